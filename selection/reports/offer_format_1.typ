// Offers that were issued in format 1. They must print as they did, so this layout does not change.
#import "paper.typ": *
#import "summary.typ": summary
#import "calculation.typ": calculation

#let data = json(bytes(sys.inputs.content))
#let (labels, positions) = (data.labels, data.positions)
#let has-prices = data.total.text != ""
#let bold = text.with(weight: "semibold")
#let labelled(label, value) = if value != "" { label + ": " + value } else { "" }
#let name(position) = joined(labels.position + " " + str(position.number), position.tag)

#let description(position) = {
  set block(spacing: 4.5pt)
  let tone = tones.at(position.tone)
  block(bold(breakable(joined(position.tag, position.coupling))) + if position.maker != "" { text(fill: muted, breakable(" (" + position.maker + ")")) })
  set text(size: 8pt, fill: muted)
  set par(leading: 0.45em)
  block[#bold(fill: tone.ink, tone.sign + " " + position.verdict) · #joined(labelled(labels.at("joint", default: ""), position.at("joint", default: "")), position.duty)]
  for line in position.order { block(breakable(labelled(line.label, line.text))) }
  let trade = joined(labelled(labels.article_number, position.article_number), labelled(labels.lead_time, position.lead_time))
  if trade != "" { block(text(fill: ink, breakable(trade))) }
}

#let row(..cells) = cells.pos().slice(0, if has-prices { 5 } else { 3 }).map(table.cell.with(breakable: false))

#show: paper.with(data, title: data.title, language: data.language, footer: (data.title, ..data.stamp, data.project))

#letterhead(data, data.title, data.stamp)
#block(above: 16pt, below: 16pt, grid(
  columns: (1fr, 1fr), column-gutter: 10mm,
  bold(size: 11pt, breakable(data.customer)) + linebreak() + breakable(data.address),
  facts(data.facts),
))

#let objected = positions.filter(position => position.objection != "")
#notice(labels.objections, if objected.len() > 0 { (objected.map(name).join("; "),) } else { () }, bad.ink)

#ruled(
  columns: (auto, 1fr, auto, auto, auto).slice(0, if has-prices { 5 } else { 3 }),
  align: (left, left, right, right, right),
  table.header(..row(..(labels.position, labels.coupling, labels.quantity, labels.price, labels.total).map(small))),
  ..positions.map(position => row(
    str(position.number), description(position), str(position.quantity),
    ..(position.price.text, position.total.text).map(amount => if amount == "" { "–" } else { amount }),
  )).flatten(),
  table.hline(stroke: 0.8pt + ink),
  ..row([], ..(if has-prices { labels.net_total } else { labels.total }, str(data.pieces), "", data.total.text).map(bold)),
)
#if data.total_note != "" { par(text(fill: doubtful.ink, data.total_note)) }

#if data.terms != "" {
  heading(level: 2, labels.terms)
  par(breakable(data.terms))
}

#if positions.len() > 0 { heading(labels.reservations) }
#for position in positions {
  block(width: 100%, breakable: position.reservations.map(line => line.text.len()).sum(default: 0) > 3000, stroke: (top: hairline), inset: (top: 6pt), spacing: 7pt, {
    block(below: 6pt, sticky: true, bold(breakable(joined(name(position), position.coupling))))
    set text(size: 8.5pt)
    if position.objection != "" { block(spacing: 6pt, bold(fill: bad.ink, rich(position.objection))) }
    if position.reservations.len() > 0 {
      block(above: 6pt, grid(
        columns: (23mm, 1fr), row-gutter: 5.5pt,
        ..position.reservations.map(line => (text(fill: muted, line.label), rich(line.text))).flatten(),
      ))
    } else if position.objection == "" { labels.no_reservations }
  })
}
#block(above: 14pt, small(labels.disclaimer))

#for each in data.calculations {
  pagebreak(weak: true)
  heading(labels.annex.replace("%(number)s", str(each.position.number)))
  block(below: 9pt, small(joined(..each.stamp)))
  // The calculation is as it was saved, so what today's check found must stand above it.
  if each.position.objection != "" and each.result.status != "unsuitable" {
    notice(each.position.verdict, (each.position.objection,), bad.ink)
  }
  summary(each, data.report_labels)
  calculation(each, data.report_labels)
}
