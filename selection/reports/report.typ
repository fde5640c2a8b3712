// The report. All of its words come as JSON from pdf.py.
#import "parts.typ": *
#import "summary.typ": first-page

#let data = json(bytes(sys.inputs.content))
#let (result, labels, company) = (data.result, data.labels, data.company)
#let accent = rgb(company.accent)
#let margin = (left: 22mm, right: 16mm, top: 17mm, bottom: 20mm)

#set document(title: labels.report + ": " + result.title.replace("\u{1f}", ""), author: company.name)
#set text(font: "Source Sans Pro", size: 9.5pt, fill: ink, lang: result.language, number-width: "tabular", ligatures: false)
#set par(leading: 0.55em, spacing: 0.9em)
#set list(spacing: 0.6em)
#show link: body => underline(text(fill: accent, body))
#show heading.where(level: 1): set text(size: 13pt, weight: "semibold", fill: accent)
#show heading.where(level: 1): set block(above: 18pt, below: 8pt)
#show heading.where(level: 2): set text(size: 10.5pt, weight: "semibold")
#show heading.where(level: 2): set block(above: 12pt, below: 5pt)
#set page(paper: "a4", margin: margin, footer: context small(grid(
  columns: (1fr, auto), column-gutter: 10mm,
  box(clip: true, width: 100%, height: 0.7em, outset: (y: 2.5pt), (..data.stamp, data.subject).filter(text => text != "").join(" · ")),
  labels.page.replace("%(number)s", str(here().page())).replace("%(pages)s", str(counter(page).final().first())),
)))

#first-page(data, 297mm - margin.top - margin.bottom)
#pagebreak(weak: true)

= #labels.inputs
#if result.inputs.any(group => group.lines.any(line => line.mark != "")) { block(sticky: true, small(labels.marks)) }
#for group in result.inputs {
  heading(level: 2, group.title)
  ruled(
    columns: (72mm, 1fr, auto),
    ..group.lines.map(line => (
      text(fill: muted, rich(line.label)), rich(line.text), text(fill: doubtful.ink, style: "italic", line.mark),
    )).flatten(),
  )
}

#if result.basis.len() > 0 {
  heading(labels.basis)
  lines(result.basis)
  heading(level: 2, labels.factors)
  ruled(
    columns: (58mm, auto, auto, 1fr),
    ..result.factors.map(factor => (
      text(fill: muted, factor.label),
      rich(factor.symbol + if factor.value.starts-with("≥") { " " } else { " = " } + factor.value),
      factor.step,
      small(factor.source),
    )).flatten(),
  )
}

#if result.checks.len() > 0 { heading(labels.working) }
#for check in result.checks {
  block(width: 100%, breakable: check.equations.len() > 12, stroke: (top: hairline), inset: (top: 7pt), spacing: 8pt, {
    block(sticky: true, below: 7pt, grid(
      columns: (1fr, auto, 13mm, 24mm), align: (left, right, right, right),
      text(weight: "semibold", rich(check.title)), rich(check.summary), check.percent, badge(check.verdict, check.verdict_label),
    ))
    for equation in check.equations { block(inset: (left: 5mm), spacing: 7pt, rich(equation)) }
    if check.notes.len() > 0 { block(inset: (left: 5mm), spacing: 7pt, small(rich(check.notes.join(" ")))) }
  })
}
#if result.smaller != none {
  block(width: 100%, stroke: (top: hairline), inset: (top: 7pt))[#text(weight: "semibold", result.smaller.label) #rich(result.smaller.text)]
}

#for section in result.sections {
  heading(section.title)
  for paragraph in section.paragraphs { block(sticky: section.figures.len() > 0, rich(paragraph)) }
  for pair in section.figures.chunks(2) {
    block(breakable: false, above: 12pt, grid(
      columns: (1fr, 1fr), column-gutter: 8mm,
      ..pair.map(figure => heading(level: 2, rich(figure.title)) + picture(figure)),
    ))
  }
  section.tables.map(data-table).join()
}

#block(breakable: false, width: 100%, above: 18pt, {
  if result.sources.len() > 0 {
    heading(labels.sources)
    list(..result.sources.map(rich))
  }
  par[#link(data.link, labels.live). #labels.live_note]
  if data.print_link { par(text(size: 7pt, fill: muted, data.link)) }
  block(above: 15mm, grid(
    columns: (1fr, 1fr), column-gutter: 14mm, stroke: (top: 0.5pt + ink), inset: (top: 4pt),
    small(labels.prepared), small(labels.reviewed),
  ))
})
