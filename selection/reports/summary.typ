// The first page: all that a buyer needs.
#import "parts.typ": *

#let verdict(result, tone) = block(width: 100%, fill: tones.at(tone).ground, radius: 3pt, inset: 10pt, spacing: 11pt, grid(
  columns: (1fr, auto), column-gutter: 6mm, align: (left, right + horizon),
  {
    if result.role_label != "" { block(below: 7pt, text(fill: muted, result.role_label)) }
    block(below: 8pt, text(size: 17pt, weight: "semibold", rich(result.title)))
    if result.headline != "" { block(below: 7pt, text(size: 11pt, weight: "semibold", rich(result.headline))) }
    rich(joined(result.lead, result.why_recommended, with: " "))
    if result.origin != "" { block(above: 7pt, small(rich(result.origin))) }
  },
  badge(tone, result.status_label, size: 11pt),
))

#let verdicts(result) = if result.joint_verdict != none {
  block(spacing: 12pt, grid(
    columns: (auto, auto, 1fr), column-gutter: 3mm, row-gutter: 8pt, align: horizon,
    ..(result.coupling_verdict, result.joint_verdict).map(each => (
      text(weight: "semibold", each.label),
      if each.tone == "" { text(fill: muted, each.word) } else { badge(each.tone, each.word, size: 8pt) },
      text(fill: muted, each.text),
    )).flatten(),
  ))
}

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

#let limits(result, labels) = {
  if result.assumed.len() > 0 {
    block(above: 12pt, below: 7pt, breakable: false, ruled(
      columns: (auto, 1fr, 1fr),
      table.header(text(size: 10.5pt, weight: "semibold", if result.status == "suitable" { labels.assumed } else { labels.assumes }), small(labels.typical), small(labels.limit)),
      ..result.assumed.map(value => (value.label, value.typical, value.limit).map(rich)).flatten(),
    ))
  }
  if result.whatever_inertia != "" { par(rich(result.whatever_inertia)) }
}

#let unconfirmed(marked) = {
  marked.map(line => line.mark).dedup().map(mark => {
    mark + ": " + marked.filter(line => line.mark == mark).map(line => line.label).dedup().join("; ")
  })
}

#let reservations(result, marked, labels) = {
  notice(labels.remedies, result.remedies, bad.ink)
  let (mends, fails) = (result.mends.map(mend => mend.text), result.status == "unsuitable")
  if fails { notice(labels.mends, mends, ink) }
  notice(labels.open_points, result.open_points, doubtful.ink)
  notice(labels.warnings, result.warnings, doubtful.ink)
  if not fails { notice(labels.joint_mends, mends, ink) }
  notice(labels.unconfirmed, unconfirmed(marked) + (result.assumption,).filter(text => text != ""), muted)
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

#let summary(data, labels) = {
  let result = data.result
  facts(data.facts)
  verdict(result, data.tone)
  verdicts(result)
  order(result, labels)
  limits(result, labels)
  reservations(result, data.unconfirmed, labels)
}

#let first-page(head, data, labels, height) = layout(area => {
  let fits(body) = measure(body, width: area.width).height <= height
  let opening = head + summary(data, labels)
  let closing = block(above: 10pt, small[#labels.disclaimer #if data.link != none { link(data.link, labels.live) }])
  // The overview repeats later pages, so it gives way when the reservations need the room.
  let (whole, short) = (opening + overview(data.result, labels) + closing, opening + closing)
  let compact = text.with(size: 8.5pt)
  let fitting = (whole, compact(whole), short).find(fits)
  if fitting == none { compact(short) } else { fitting }
})
