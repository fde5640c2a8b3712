// The report on one selection. All of its words come as JSON from pdf.py.
#import "paper.typ": *
#import "summary.typ": first-page
#import "calculation.typ": calculation

#let data = json(bytes(sys.inputs.content))
#let labels = data.labels

#show: paper.with(
  data, title: labels.report + ": " + data.result.title, language: data.result.language, footer: (..data.stamp, data.subject),
)

#first-page(letterhead(data, labels.report, data.stamp), data, labels, 297mm - margin.top - margin.bottom)
#pagebreak(weak: true)
#calculation(data, labels, closing: block(above: 15mm, grid(
  columns: (1fr, 1fr), column-gutter: 14mm, stroke: (top: 0.5pt + ink), inset: (top: 4pt),
  small(labels.prepared), small(labels.reviewed),
)))
