// A bill or a statement: billing.papers.layout.Paper.
#import "/pdf/page.typ": *

#set document(title: data.title + " " + data.number)
#set text(
  font: "IBM Plex Sans Arabic",
  size: 9.5pt,
  fill: ink,
  lang: reader.language,
  dir: if reader.rtl { rtl } else { ltr },
)
#set par(leading: 0.7em)
#set page(
  paper: "a4",
  margin: (x: 16mm, top: 17mm, bottom: 19mm),
  background: place(top, rect(width: 100%, height: 5mm, fill: brand)),
  footer: context text(size: 8pt, fill: quiet, grid(
    columns: (1fr, auto),
    [#data.issuer · #isolated(data.number)], isolated(counter(page).display("1 / 1", both: true)),
  )),
)
#show heading: set text(size: 10.5pt, weight: "semibold", fill: brand)
#show heading: set block(above: 1.7em, below: 0.9em)

#let small(body) = text(size: 8pt, fill: quiet, body)
#let bold(body) = text(weight: "semibold", body)

#let labelled(pairs, columns) = grid(
  columns: columns,
  column-gutter: 1.2em,
  row-gutter: 1.2em,
  ..pairs.map(((name, value)) => stack(spacing: 0.75em, small(name), [#value])),
)

#let headline(figures) = grid(
  columns: (1fr,) * figures.len(),
  column-gutter: 6pt,
  inset: 11pt,
  fill: (column, _) => if column == 0 { brand } else { wash },
  ..figures.enumerate().map(((place, one)) => {
    set text(fill: white) if place == 0
    stack(
      spacing: 9pt,
      one.label,
      text(size: 17pt, bold(one.value)),
      ..if one.caption != "" { (small(one.caption),) },
    )
  }),
)

#let callout(one) = block(
  width: 100%,
  spacing: 5pt,
  inset: 8pt,
  fill: if one.is_warning { rgb("#fdf2d6") } else { rgb("#e4f0ef") },
  one.text,
)

#let entries(listed) = {
  let width = listed.header.len()
  let cells(row) = if row.cells == () {
    (table.cell(colspan: width, text(fill: brand, bold(row.label))),)
  } else {
    ((row.label, ..row.details.map(small)).join(linebreak()), ..row.cells)
  }
  set table.cell(breakable: false)
  table(
    columns: (1fr,) + (auto,) * (width - 1),
    align: (column, _) => if column == 0 { start } else { right },
    inset: (x: 7pt, y: 6.5pt),
    stroke: (_, _) => (bottom: 0.5pt + rule),
    fill: (_, row) => if row == 0 { wash },
    table.header(..listed.header.map(cell => small(bold(cell)))),
    ..listed.rows.map(cells).flatten(),
    table.hline(stroke: 1pt + ink),
    table.cell(colspan: width - 1, bold(listed.total.label)),
    bold(listed.total.cells.first()),
  )
}

// Floats only size the bars; the figures shown are the exact text.
#let chart(bars) = {
  let size(one) = if one.value == none { 0 } else { float(one.value) }
  let highest = calc.max(1e-9, ..bars.map(size))
  set text(size: 7.5pt, dir: ltr)
  block(breakable: false, grid(
    columns: (1fr,) * bars.len(),
    align: center + bottom,
    stroke: (_, row) => if row == 0 { (bottom: 0.5pt + quiet) },
    ..bars.map(one => stack(spacing: 4pt, one.text, rect(
      width: 8mm,
      height: 17mm * size(one) / highest,
      fill: if one.is_current { brand } else { brand.lighten(60%) },
    ))),
    ..bars.map(one => pad(top: 5pt, text(fill: quiet, one.label))),
  ))
}

#grid(
  columns: (1fr, auto),
  align: (start + bottom, end + bottom),
  column-gutter: 2em,
  row-gutter: 10pt,
  text(size: 13pt, fill: brand, bold(data.issuer)), text(size: 19pt, bold(data.title)),
  text(fill: quiet, data.country), text(fill: quiet, isolated(data.number)),
)
#line(length: 100%, stroke: 0.5pt + rule)
#labelled(data.facts, (4fr, 5fr, 4fr))
#v(2pt)
#headline(data.figures)
#for one in data.notices { callout(one) }

// Only a table, or small print too long for a page, runs on to the next one.
#let runs-on(section) = section.table != none or section.items.len() > 12

#for section in data.sections {
  block(width: 100%, above: 1.8em, breakable: runs-on(section), {
    heading(section.title + if section.unit != "" { " (" + section.unit + ")" })
    if section.text != "" { block(sticky: true, small(section.text)) }
    if section.facts != () { labelled(section.facts, (1fr,) * 4) }
    if section.table != none { entries(section.table) }
    if section.bars != () { chart(section.bars) }
    for (place, item) in section.items.enumerate() {
      set text(size: 8pt, fill: quiet)
      block(above: if place == 0 { 1.4em } else { 1.2em }, item)
    }
  })
}
