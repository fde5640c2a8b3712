// What follows the buyer's page: the inputs, every check with its numbers, the charts and the sources.
#import "parts.typ": *

#let inputs(result, labels) = {
  heading(labels.inputs)
  if result.inputs.any(group => group.lines.any(line => line.mark != "")) { block(sticky: true, small(labels.marks)) }
  for group in result.inputs {
    heading(level: 2, group.title)
    ruled(
      columns: (72mm, 1fr, auto), align: (left, left, right),
      ..group.lines.map(line => (
        text(fill: muted, rich(line.label)), rich(line.text), text(fill: doubtful.ink, style: "italic", line.mark),
      )).flatten(),
    )
  }
}

#let basis(result, labels) = if result.basis.len() > 0 {
  heading(labels.basis)
  lines(result.basis)
  if result.factors.len() > 0 {
    heading(level: 2, labels.factors)
    ruled(
      columns: (58mm, auto, 1fr, auto),
      ..result.factors.map(factor => (
        text(fill: muted, factor.label),
        rich(factor.symbol + if factor.value.starts-with("≥") { " " } else { " = " } + factor.value),
        rich(factor.step),
        small(if factor.source != "" { "[" + factor.source_number + "]" }),
      )).flatten(),
    )
  }
}

#let working(result, labels) = {
  if result.checks.len() > 0 { heading(labels.working) }
  for check in result.checks {
    block(width: 100%, breakable: check.equations.len() > 12, stroke: (top: hairline), inset: (top: 7pt), spacing: 8pt, {
      block(sticky: true, below: 7pt, grid(
        columns: (1fr, auto, 13mm, 24mm), align: (left, right, right, right),
        text(weight: "semibold", rich(check.title)), rich(check.summary), check.percent, badge(check.verdict, check.verdict_label),
      ))
      for equation in check.equations { block(inset: (left: 5mm), spacing: 7pt, rich(equation)) }
      if check.notes.len() > 0 { block(inset: (left: 5mm), spacing: 7pt, small(rich(check.notes.join(" ")))) }
    })
  }
  if result.smaller != none {
    block(width: 100%, stroke: (top: hairline), inset: (top: 7pt))[#text(weight: "semibold", result.smaller.label) #rich(result.smaller.text)]
  }
}

// A short one, such as the fitting sheet, is kept on one page.
#let is-long(content) = (
  content.figures.len() > 0 or content.paragraphs.len() + content.tables.map(table => table.rows.len()).sum(default: 0) > 16
)

#let section(content) = block(width: 100%, above: 18pt, breakable: is-long(content), {
  heading(content.title)
  for (number, paragraph) in content.paragraphs.enumerate(start: 1) {
    block(sticky: number == content.paragraphs.len() and content.figures.len() + content.tables.len() > 0, rich(paragraph))
  }
  for pair in content.figures.chunks(2) {
    block(breakable: false, above: 12pt, grid(
      columns: (1fr, 1fr), column-gutter: 8mm,
      ..pair.map(figure => heading(level: 2, rich(figure.title)) + picture(figure)),
    ))
  }
  content.tables.map(data-table).join()
})

#let request(result, labels) = if result.request != "" {
  heading(labels.request)
  block(width: 100%, fill: sunken, radius: 3pt, inset: 9pt, rich(result.request))
}

#let calculation(data, labels, closing: none) = {
  let result = data.result
  inputs(result, labels)
  basis(result, labels)
  working(result, labels)
  if data.why_recommended != "" { par(rich(data.why_recommended)) }
  result.sections.map(section).join()
  request(result, labels)
  block(breakable: false, width: 100%, above: 18pt, {
    if result.sources.len() > 0 {
      heading(labels.sources)
      enum(numbering: "[1]", spacing: 0.6em, ..result.sources.map(rich))
    }
    if data.link == none { par(labels.no_link) } else {
      par[#link(data.link, labels.live). #labels.live_note]
      // In pieces that may break anywhere, but without a character between them, which a copy would keep.
      if data.print_link { par(text(size: 7pt, fill: muted, data.link.clusters().chunks(6).map(piece => box(piece.join())).join())) }
    }
    closing
  })
}
