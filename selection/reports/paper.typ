// The paper that reports and offers are printed on.
#import "parts.typ": *

#let margin = (left: 22mm, right: 16mm, top: 17mm, bottom: 20mm)

#let paper(data, title: "", language: "en", footer: (), body) = {
  let accent = rgb(data.company.accent)
  set document(title: plain(title), author: data.company.name)
  set text(font: "Source Sans Pro", size: 9.5pt, fill: ink, lang: language, number-width: "tabular", ligatures: false)
  set par(leading: 0.55em, spacing: 0.9em)
  set list(spacing: 0.6em)
  show link: body => underline(text(fill: accent, body))
  show heading.where(level: 1): set text(size: 13pt, weight: "semibold", fill: accent)
  show heading.where(level: 1): set block(above: 18pt, below: 8pt)
  show heading.where(level: 2): set text(size: 10.5pt, weight: "semibold")
  show heading.where(level: 2): set block(above: 12pt, below: 5pt)
  set page(paper: "a4", margin: margin, footer: context small(grid(
    columns: (1fr, auto), column-gutter: 10mm,
    box(clip: true, width: 100%, height: 0.7em, outset: (y: 2.5pt), footer.filter(text => text != "").join(" · ")),
    data.labels.page.replace("%(number)s", str(here().page())).replace("%(pages)s", str(counter(page).final().first())),
  )))
  body
}

#let letterhead(data, title, stamp) = {
  let (company, logo) = (data.company, data.company.logo)
  grid(
    columns: (1fr, auto), column-gutter: 10mm, align: (left + bottom, right + bottom),
    {
      if logo != none {
        let width = calc.min(55mm, 13mm * logo.aspect)
        block(below: 7pt, image(bytes(logo.svg), format: "svg", width: width, alt: company.name))
      }
      block(below: 5pt, text(size: if logo != none { 10pt } else { 14pt }, weight: "semibold", breakable(company.name)))
      small(breakable(joined(company.address, company.email)))
    },
    {
      block(below: 6pt, text(size: 15pt, weight: "semibold", fill: rgb(company.accent), title))
      small(joined(..stamp))
    },
  )
  block(above: 7pt, below: 9pt, line(length: 100%, stroke: 1.2pt + rgb(company.accent)))
  if data.font_warning != "" { block(below: 9pt, small(text(fill: doubtful.ink, data.font_warning))) }
}
