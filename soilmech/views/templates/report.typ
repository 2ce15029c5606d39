#set page(paper: "a4", margin: (left: 25mm, right: 15mm, y: 20mm)$if(numbered)$, numbering: "1"$endif$)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 11pt, lang: "$lang$")
#let horizontalrule = pagebreak()
#let divider() = pagebreak()
#set par(spacing: 0.9em)
#set table(inset: (x: 4pt, y: 4pt), stroke: (x, y) => (bottom: if y == 0 { 0.7pt } else { 0.3pt + gray }))
#show table: set text(size: 9.5pt)
#set figure(numbering: none)
#show figure.where(kind: image): set block(above: 2em, below: 1.6em)
#show figure.where(kind: table): set block(breakable: true, below: 1.4em)
#show table: it => {
  let columns = if type(it.columns) == int { it.columns } else { it.columns.len() }
  block(it, breakable: it.children.len() > ($short$ + 1) * columns)
}
#show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"))
#show math.equation.where(block: true): it => pad(left: 1.5em, align(left, it))
#show math.equation.where(block: true): set align(left)
#show heading.where(level: 1): set block(above: 2em, below: 1em)
#show heading.where(level: 2): set block(above: 1.4em, below: 0.8em)

$body$
