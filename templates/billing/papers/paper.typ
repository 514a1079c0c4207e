// Bills or a statement, each a billing.papers.layout.Paper. A bill takes one page.
#import "/pdf/page.typ": *

#set document(title: data.papers.first().title + " " + data.papers.first().number, date: none)
#set text(
  font: "IBM Plex Sans Arabic",
  size: 9pt,
  fill: ink,
  lang: reader.language,
  dir: if reader.rtl { rtl } else { ltr },
)
#set par(leading: 0.65em, spacing: 0.9em)
#let margin = (x: 15mm, top: 14mm, bottom: 15mm)
#let room = (width: 210mm - 2 * margin.x, height: 297mm - margin.top - margin.bottom)
#set page(paper: "a4", margin: margin, background: place(top, rect(width: 100%, height: 4mm, fill: brand)))

#let small = text.with(size: 7.5pt, fill: quiet)
#let bold = text.with(weight: "semibold")
#show heading: set text(size: 9.5pt, weight: "semibold", fill: brand)
#show heading: set block(above: 0pt, below: 0.8em)

// Links are wasted on a printer.
#let site = if data.papers.len() == 1 { data.site } else { "" }

// A real heading serves screen readers, and costs time that a batch for the printer can save.
#let titled(words) = if data.papers.len() == 1 { heading(outlined: false, words) } else {
  block(below: 0.8em, sticky: true, text(size: 9.5pt, fill: brand, bold(words)))
}

#let labelled(pairs, columns) = grid(
  columns: columns,
  column-gutter: 1.2em,
  row-gutter: 1em,
  ..pairs.map(((name, value)) => stack(spacing: 0.7em, small(name), [#value])),
)

#let headline(figures) = grid(
  columns: (1fr,) * figures.len(),
  column-gutter: 5pt,
  inset: 9pt,
  fill: (column, _) => if column == 0 { brand } else { wash },
  ..figures.enumerate().map(((place, one)) => {
    set text(fill: white) if place == 0
    stack(
      spacing: 8pt,
      one.label,
      text(size: if figures.len() > 3 { 13pt } else { 16pt }, bold(one.value)),
      ..if one.caption != "" { (if place == 0 { bold(one.caption) } else { small(one.caption) },) },
    )
  }),
)

#let callout(one) = block(
  width: 100%,
  spacing: 5pt,
  inset: 6.5pt,
  fill: if one.is_warning { rgb("#fdf2d6") } else { rgb("#e4f0ef") },
  one.text,
)

#let entries(listed) = {
  let width = listed.header.len()
  let cells(row) = if row.cells == () {
    (table.cell(colspan: width, text(fill: brand, bold(row.label))),)
  } else {
    let label = (row.label, ..row.details.map(small)).join(linebreak())
    (label, ..row.cells).map(cell => if row.is_subtotal { small(bold(cell)) } else { cell })
  }
  // Digits are of one width, so the column of amounts need not be measured, which is slow.
  let figures = (..listed.rows, listed.total).map(row => row.cells.last(default: "").codepoints().len())
  let amounts = 12pt + 5.5pt * calc.max(10, ..figures)
  set table.cell(breakable: false)
  table(
    columns: (1fr,) + (auto,) * (width - 2) + (amounts,),
    align: (start,) + (right,) * (width - 1),
    inset: (x: 6pt, y: 5.2pt),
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
  set text(size: 7pt, dir: ltr)
  let tops = bars.map(one => 10mm * size(one) / highest)
  // Two shapes and one line of labels take less time to set than a cell for each.
  let drawn(is-current, fill) = place(bottom + left, curve(fill: fill, ..for (at, one) in bars.enumerate() {
    if one.is_current != is-current { continue }
    let (x, y) = ((at + 0.5) * 100% / bars.len(), 10mm - tops.at(at))
    (
      curve.move((x - 4mm, 10mm)),
      curve.line((x - 4mm, y)),
      curve.line((x + 4mm, y)),
      curve.line((x + 4mm, 10mm)),
    )
  }))
  block(breakable: false, {
    block(width: 100%, below: 4pt, stroke: (bottom: 0.5pt + quiet), {
      drawn(false, brand.lighten(60%))
      drawn(true, brand)
      grid(
        columns: (1fr,) * bars.len(),
        align: center + bottom,
        inset: tops.map(top => (bottom: top + 3pt)),
        ..bars.map(one => one.text),
      )
    })
    text(fill: quiet, bars.map(one => h(1fr) + one.label + h(1fr)).join())
  })
}

// Only a table, or small print too long for a page, runs on to the next one.
#let part(section) = block(
  width: 100%,
  above: 1.4em,
  breakable: section.table != none or section.items.len() > 12,
  {
    titled(section.title + if section.unit != "" { " (" + section.unit + ")" })
    if section.text != "" { block(sticky: true, small(section.text)) }
    if section.facts != () { labelled(section.facts, (1fr,) * 4) }
    if section.table != none { entries(section.table) }
    if section.bars != () { chart(section.bars) }
    for paragraph in section.paragraphs { par(paragraph) }
    set text(size: 7.5pt, fill: quiet)
    for (at, item) in section.items.enumerate() {
      par(linked(site, section.item_urls.at(at, default: ""), item))
    }
    if section.url != "" { par[#section.link_text: #isolated(section.url)] }
  },
)

#let body(paper) = {
  grid(
    columns: (1fr, auto),
    align: (start + bottom, end + bottom),
    column-gutter: 2em,
    row-gutter: 9pt,
    text(size: 13pt, fill: brand, bold(paper.issuer)), text(size: 17pt, bold(paper.title)),
    text(fill: quiet, paper.country), text(fill: quiet, isolated(paper.number)),
  )
  line(length: 100%, stroke: 0.5pt + rule)
  labelled(paper.facts, (4fr, 5fr, 4fr))
  v(2pt)
  headline(paper.figures)
  for one in paper.notices.filter(one => one.is_printed) { callout(one) }
  let narrow = paper.sections.filter(section => section.is_narrow)
  for section in paper.sections {
    if not section.is_narrow { part(section) } else if section == narrow.first() {
      block(above: 1.4em, grid(columns: (1fr,) * narrow.len(), gutter: 2em, ..narrow.map(part)))
    }
  }
  if paper.stamp != none { block(above: 1.4em, breakable: false, stamp(paper.stamp)) }
}

// `height` is reckoned in billing/papers/fitting.py, which follows the sizes in this file.
// A bill that is a little too long is made smaller. One that would become unreadable runs on.
#let fitted(paper) = {
  let share = room.height / (paper.height * 1pt)
  if share >= 1 or share < 0.65 { return body(paper) }
  // `place` would hand its own `left` down to right-to-left text.
  let whole = align(start + top, body(paper))
  let sheet = block(width: room.width / share, height: room.height / share, whole)
  place(top + left, scale(share * 100%, origin: top + left, sheet))
}

#for paper in data.papers {
  if paper.stamp != none { page(fitted(paper)) } else {
    let footer = context small(grid(
      columns: (1fr, auto),
      [#paper.issuer · #isolated(paper.number)], isolated(counter(page).display("1 / 1", both: true)),
    ))
    page(footer: footer, body(paper))
  }
}
