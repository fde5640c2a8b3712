// The first page: all that a buyer needs.
#import "parts.typ": *

#let letterhead(data) = {
  let (company, logo) = (data.company, data.company.logo)
  grid(
    columns: (1fr, auto), column-gutter: 10mm, align: (left + bottom, right + bottom),
    {
      if logo != none {
        let width = calc.min(55mm, 13mm * logo.aspect)
        block(below: 7pt, image(bytes(logo.svg), format: "svg", width: width, alt: company.name))
      }
      block(below: 5pt, text(size: if logo != none { 10pt } else { 14pt }, weight: "semibold", breakable(company.name)))
      small(breakable(company.email))
    },
    {
      block(below: 6pt, text(size: 15pt, weight: "semibold", fill: rgb(company.accent), data.labels.report))
      small(data.stamp.join(" · "))
    },
  )
  block(above: 7pt, below: 9pt, line(length: 100%, stroke: 1.2pt + rgb(company.accent)))
  grid(
    columns: (auto, 1fr), column-gutter: 6mm, row-gutter: 6pt,
    ..data.facts.map(fact => (text(fill: muted, fact.label), breakable(fact.text))).flatten(),
  )
}

#let verdict(result) = block(width: 100%, fill: tones.at(result.status).ground, radius: 3pt, inset: 10pt, spacing: 11pt, grid(
  columns: (1fr, auto), column-gutter: 6mm, align: (left, right + horizon),
  {
    if result.role_label != "" { block(below: 7pt, text(fill: muted, result.role_label)) }
    block(below: 8pt, text(size: 17pt, weight: "semibold", rich(result.title)))
    rich(result.lead)
  },
  badge(result.status, result.status_label, size: 11pt),
))

#let order(result, labels) = if result.order.len() > 0 {
  grid(
    columns: (1fr, 74mm), column-gutter: 8mm,
    {
      heading(level: 2, if result.status == "unsuitable" { labels.as_checked } else { labels.order })
      lines(result.order, label-width: 22mm)
      for note in result.notes { par(text(weight: "semibold", rich(note))) }
    },
    picture(result.drawing),
  )
} else {
  for note in result.notes { par(rich(note)) }
}

#let unconfirmed(result) = {
  let marked = result.inputs.map(group => group.lines).flatten().filter(line => line.mark != "")
  marked.map(line => line.mark).dedup().map(mark => {
    mark + ": " + marked.filter(line => line.mark == mark).map(line => line.label).dedup().join("; ")
  })
}

#let reservations(result, labels) = {
  notice(labels.remedies, result.remedies, bad.ink)
  notice(labels.open_points, result.open_points, doubtful.ink)
  notice(labels.warnings, result.warnings, doubtful.ink)
  notice(labels.unconfirmed, unconfirmed(result) + (result.assumption,).filter(text => text != ""), muted)
  let unchecked = result.not_checked.map(line => line.label)
  if unchecked.len() > 0 { notice(labels.not_checked, (unchecked.join(". ") + ".",), muted) }
}

#let overview(result, labels) = if result.checks.len() > 0 {
  heading(level: 2, labels.checks)
  ruled(
    columns: (auto, 26mm, auto, 1fr, auto), align: (left, horizon, right, left, right),
    ..result.checks.map(check => (
      rich(check.title), bar(check), check.percent, rich(check.summary), badge(check.verdict, check.verdict_label, size: 7pt),
    )).flatten(),
  )
}

#let first-page(data, height) = layout(area => {
  let (result, labels) = (data.result, data.labels)
  let fits(body) = measure(body, width: area.width).height <= height
  let opening = letterhead(data) + verdict(result) + order(result, labels) + reservations(result, labels)
  let closing = block(above: 10pt, small[#labels.disclaimer #link(data.link, labels.live)])
  // The overview repeats later pages, so it gives way when the reservations need the room.
  let whole = opening + overview(result, labels) + closing
  let compact = text(size: 8.5pt, whole)
  if fits(whole) { whole } else if fits(compact) { compact } else { opening + closing }
})
