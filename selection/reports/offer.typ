// An offer for many positions. All of its words come as JSON from sales/offers/pdf.py.
#import "paper.typ": *
#import "summary.typ": summary
#import "calculation.typ": calculation

#let data = json(bytes(sys.inputs.content))
#let (labels, positions) = (data.labels, data.positions)
#let changes = data.at("changes", default: (summary: "", marks: (:)))
#let has-prices = (positions + data.lines).any(item => item.price.text != "")
#let accent = rgb(data.company.accent)
#let bold = text.with(weight: "semibold")
#let labelled(label, value) = if value != "" { label + ": " + value } else { "" }
#let name(position) = joined(labels.position + " " + str(position.number), position.tag)
#let verdict(label, tone, word) = if tone == "" { labelled(label, word) } else {
  label + ": " + bold(fill: tones.at(tone).ink, tones.at(tone).sign + sym.space.nobreak + word)
}

#let longest(key) = calc.max(11, ..(positions + data.lines).map(it => it.at(key).text.clusters().len()))
#let layout-of-row = (
  columns: (8mm, 1fr, 14mm) + if has-prices { ("price", "total").map(key => 5mm + 1.7mm * longest(key)) },
  align: (left, left, right, right, right),
)

// The first line of an item stands in the columns. Its details run under them, across the page.
#let item(it, title, details) = {
  let mark = changes.marks.at(str(it.number), default: "")
  let price = if it.price.text == "" { small(labels.on_request) } else { it.price.text }
  let total = if it.total.text == "" { "–" } else if it.optional { text(fill: muted, "(" + it.total.text + ")") } else { it.total.text }
  let details = details.filter(line => line != "") + if mark != "" { (text(fill: accent, "▸ " + breakable(mark)),) }
  block(breakable: false, width: 100%, stroke: (bottom: hairline), inset: (y: 4pt), spacing: 0pt, {
    set text(size: 9pt)
    let title = title + if it.optional { text(size: 8pt, fill: accent, " · " + labels.outside_the_total) }
    grid(..layout-of-row, str(it.number), title, str(it.quantity), ..if has-prices { (price, total) })
    if details.len() > 0 {
      set text(size: 7.8pt, fill: muted)
      set par(leading: 0.42em)
      block(above: 4pt, inset: (left: 8mm), details.join(linebreak()))
    }
  })
}

#let position-item(it) = item(
  it,
  bold(breakable(joined(it.tag, it.coupling))) + if it.maker != "" { text(fill: muted, breakable(" (" + it.maker + ")")) },
  (
    breakable(joined(it.machine, it.duty, ..it.figures.map(figure => figure.label + " " + figure.text))),
    ..it.order.map(line => breakable(labelled(line.label, line.text))),
    joined(
      verdict(labels.coupling, it.coupling_tone, it.coupling_verdict), verdict(labels.joint, it.joint_tone, it.joint),
      ..((labels.article_number, it.article_number), (labels.lead_time, it.lead_time))
        .filter(pair => pair.last() != "").map(pair => text(fill: ink, breakable(labelled(..pair)))),
    ),
  ),
)

#show: paper.with(data, title: data.title, language: data.language, footer: (data.title, ..data.stamp, data.project))

#letterhead(data, data.title, data.stamp)
#block(above: 14pt, below: 12pt, grid(
  columns: (1fr, 1fr), column-gutter: 10mm,
  bold(size: 11pt, breakable(data.customer)) + linebreak() + breakable(joined(labelled(labels.contact, data.contact), data.address, with: "\n")),
  facts(data.facts),
))
#if data.covering_text != "" { par(breakable(data.covering_text)) }
#notice(labels.changes, if changes.summary != "" { (changes.summary,) } else { () }, accent)

#let objected = positions.filter(position => position.objection != "")
#notice(labels.objections, if objected.len() > 0 { (objected.map(name).join("; "),) } else { () }, bad.ink)

#let headings = (labels.position, labels.description, labels.quantity) + if has-prices { (labels.price, labels.total) }
#grid(
  columns: 1fr,
  grid.header(block(width: 100%, stroke: (bottom: 0.8pt + ink), inset: (y: 4pt), grid(..layout-of-row, ..headings.map(small)))),
  ..(positions.map(position-item) + data.lines.map(line => item(line, breakable(line.text), ()))).map(grid.cell.with(breakable: false)),
)
#block(above: 7pt, breakable: false, width: 100%, {
  let sums = if data.sums.len() > 0 { data.sums } else { ((key: "net", label: labels.total, amount: data.total),) }
  grid(..layout-of-row, row-gutter: 6pt, ..sums.enumerate().map(((index, sum)) => {
    let style = if sum.key in ("net", "gross") { bold } else { text }
    let pieces = if index == 0 and data.lines.len() == 0 { str(data.pieces) } else { "" }
    ([], align(right, style(sum.label)), style(pieces)) + if has-prices { (grid.cell(colspan: 2, style(sum.amount.text)),) }
  }).flatten())
  if data.total_note != "" { align(right, text(size: 8.5pt, fill: doubtful.ink, data.total_note)) }
})

#{
  set text(size: 8.5pt)
  set par(leading: 0.48em)
  if data.to_confirm.len() > 0 {
    heading(level: 2, labels.please_confirm)
    ruled(
      columns: (28mm, 1fr),
      ..data.to_confirm.map(row => (labels.position + " " + row.positions, rich(row.text))).flatten().map(table.cell.with(breakable: false)),
    )
  }
  if data.design_basis != "" {
    heading(level: 2, labels.design_basis)
    block(breakable: data.design_basis.len() > 2000, par(rich(data.design_basis)))
  }
  if data.terms != "" {
    heading(level: 2, labels.terms)
    par(breakable(data.terms))
  }
}
#block(above: 10pt, small(labels.disclaimer))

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
