// The report's colours and small building blocks.

#let ink = rgb("#1a2029")
#let muted = rgb("#56606e")
#let hairline = 0.5pt + rgb("#cfd4dc")
#let sunken = rgb("#eef0f3")

#let good = (ink: rgb("#16703c"), ground: rgb("#e4f4ea"), sign: "✓")
#let doubtful = (ink: rgb("#835400"), ground: rgb("#fdf2d9"), sign: "?")
#let bad = (ink: rgb("#b3261e"), ground: rgb("#fcebe9"), sign: "×")
#let tones = (
  suitable: good, pass: good,
  open: doubtful, warn: doubtful + (sign: "!"),
  unsuitable: bad, fail: bad,
)

// Lets a long name without spaces break, rather than run off the page.
#let long-word = regex("[^\s\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}]{28,}")
#let breakable(string) = if string.contains(long-word) {
  show long-word: word => word.text.clusters().map(box).join()
  string
} else { string }

#let joined(..texts, with: " · ") = texts.pos().filter(text => text != "").join(with, default: "")

#let plain(string) = string.replace("\u{1f}", "")

// Every second piece between the marks that pdf.py sets is a subscript.
#let rich(string) = {
  for (index, piece) in string.split("\u{1f}").enumerate() {
    if calc.odd(index) { sub(typographic: false, size: 0.72em, baseline: 0.22em, piece) } else { breakable(piece) }
  }
}

#let small(body) = text(size: 8pt, fill: muted, body)

#let badge(verdict, word, size: 8pt) = {
  let tone = tones.at(verdict)
  box(
    fill: tone.ground, stroke: 0.4pt + tone.ink, radius: 1em, inset: (x: 0.7 * size), outset: (y: 0.35 * size),
    text(size: size, weight: "semibold", fill: tone.ink, tone.sign + " " + word),
  )
}

#let bar(check) = if check.bar != none {
  box(width: 100%, height: 5pt, fill: sunken, rect(width: check.bar * 1%, height: 100%, fill: tones.at(check.verdict).ink))
}

#let ruled(..arguments) = table(
  stroke: (x, y) => (bottom: hairline),
  inset: (x, y) => (left: if x == 0 { 0pt } else { 8pt }, right: 0pt, y: 3.8pt),
  ..arguments,
)

#let lines(entries, label-width: 58mm) = ruled(
  columns: (label-width, 1fr),
  ..entries.map(entry => (text(fill: muted, rich(entry.label)), rich(entry.text))).flatten(),
)

#let facts(entries) = grid(
  columns: (auto, 1fr), column-gutter: 6mm, row-gutter: 6pt,
  ..entries.map(fact => (text(fill: muted, fact.label), breakable(fact.text))).flatten(),
)

#let notice(title, texts, colour) = if texts.len() > 0 {
  block(width: 100%, stroke: (left: 2pt + colour), inset: (left: 8pt, y: 2pt), spacing: 9pt, {
    block(below: 5pt, sticky: true, text(weight: "semibold", fill: colour, title))
    if texts.len() == 1 { rich(texts.first()) } else { list(..texts.map(rich)) }
  })
}

#let picture(figure) = block(breakable: false, {
  image(bytes(figure.svg), format: "svg", width: 100%, alt: figure.title)
  block(above: 4pt, small(rich(figure.description)))
})

#let data-table(data) = block(breakable: data.rows.len() > 12, above: 12pt, {
  heading(level: 2, rich(data.title))
  ruled(
    columns: (if data.head.len() > 4 { auto } else { 1fr },) + (data.head.len() - 1) * (1fr,),
    table.header(..data.head.map(cell => small(rich(cell)))),
    ..data.rows.flatten().map(rich),
  )
})
