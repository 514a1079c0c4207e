// The page style and parts that every PDF shares. All wording comes translated, in `data`.

#let data = json(bytes(sys.inputs.data))
#let reader = json(bytes(sys.inputs.reader))

#let ink = rgb("#1b2a2f")
#let quiet = rgb("#526267")
#let brand = rgb("#0f5257")
#let rule = rgb("#d5dddd")
#let wash = rgb("#f3f6f5")

// Keeps an identifier, a date in digits or a signed number in order inside Arabic text.
#let isolated(body) = box(text(dir: ltr, body))

// A link to a page of the site, if it has a public address.
#let linked(site, path, body) = if "" in (site, path) { body } else { link(site + path, body) }

#let drawing(svg, ..size) = image(bytes(svg), format: "svg", ..size)

#let letterhead(name) = {
  let office = reader.office
  let contacts = (office.helpline, office.email).filter(each => each != "").map(isolated)
  let lines = (office.address, contacts.join([ · ])).filter(each => each not in ("", none))
  let words = stack(
    spacing: 0.8em,
    text(size: 12pt, fill: brand, weight: "semibold", name),
    ..lines.map(each => text(size: 8.5pt, fill: quiet, each)),
  )
  if office.logo == "" { return words }
  let logo = drawing(office.logo, height: 16mm)
  grid(columns: (auto, 1fr), column-gutter: 1em, align: horizon, logo, words)
}

// `given` is what regulator.core.display.verifying.stamp returns.
#let stamp(given) = grid(
  columns: (auto, 1fr),
  column-gutter: 1.2em,
  align: horizon,
  drawing(given.qr, width: 20mm),
  text(size: 8pt, fill: quiet)[
    #given.text #isolated(given.page) \
    #text(size: 9.5pt, fill: ink, weight: "semibold", isolated(given.reference))
  ],
)

// The foot of a letter: how to confirm it, and who signs for the regulator.
#let signed(given) = block(above: 2.5em, breakable: false, grid(
  columns: (3fr, 2fr),
  column-gutter: 2em,
  align: (start + horizon, center + horizon),
  stamp(given), text(weight: "semibold", reader.office.signatory),
))

#let sheet(title: "", subtitle: none, issuer: none, footer: none, landscape: false, body) = {
  set document(title: title)
  set text(
    font: "IBM Plex Sans Arabic",
    size: 10pt,
    fill: ink,
    lang: reader.language,
    dir: if reader.rtl { rtl } else { ltr },
  )
  set par(leading: 0.8em)
  set page(
    paper: "a4",
    flipped: landscape,
    margin: (x: 18mm, top: 18mm, bottom: 22mm),
    footer: context {
      set text(size: 8pt, fill: quiet)
      grid(
        columns: (1fr, auto),
        gutter: 1em,
        footer, isolated(counter(page).display("1 / 1", both: true)),
      )
    },
  )
  show heading: set text(size: 12pt, weight: "semibold", fill: brand)
  show heading: set block(above: 1.6em, below: 0.9em)

  letterhead(if issuer == none { reader.office.name } else { issuer })
  block(above: 0.9em, line(length: 100%, stroke: 1.5pt + brand))
  block(above: 1.4em, below: 1.2em, text(size: 18pt, weight: "semibold", title))
  if subtitle != none { block(below: 1.4em, text(fill: quiet, subtitle)) }
  body
}

// Pairs of a label and its value, `across` of them to a line.
#let facts(pairs, across: 1) = grid(
  columns: (auto, 1fr) * across,
  column-gutter: 1.4em,
  row-gutter: 0.95em,
  ..pairs.map(((name, value)) => (text(fill: quiet, name), [#value])).flatten(),
)

// `numbers` lists the columns that hold figures, from 0. The column `wide` takes the spare room.
#let listing(header, rows, numbers: (), wide: 0, total: none) = table(
  columns: range(header.len()).map(column => if column == wide { 1fr } else { auto }),
  align: (column, _) => if column in numbers { right } else { start },
  inset: (x: 6pt, y: 7pt),
  stroke: (_, _) => (bottom: 0.5pt + rule),
  fill: (_, row) => if row == 0 or (total != none and row == rows.len() + 1) { wash },
  table.header(..header.map(cell => text(size: 9pt, weight: "semibold", cell))),
  ..rows.flatten().map(cell => [#cell]),
  ..if total != none { total.map(cell => text(weight: "semibold", [#cell])) },
)

#let notice(body) = block(width: 100%, fill: wash, inset: 10pt, radius: 3pt, body)

// Each bar is (label: text, value: a number or its text, text: the value as shown).
#let bar-chart(bars, height: 30mm) = if bars.len() > 0 {
  let values = bars.map(bar => float(bar.value))
  let (high, low) = (calc.max(0, ..values), calc.min(0, ..values))
  let scale = height / if high == low { 1 } else { high - low }
  let bar(value) = rect(width: 62%, height: calc.abs(value) * scale, fill: brand)
  set text(size: 7.5pt, dir: ltr)
  block(breakable: false, grid(
    columns: (1fr,) * bars.len(),
    align: (_, row) => center + if row == 0 { bottom } else { top },
    stroke: (_, row) => if row == 0 { (bottom: 0.5pt + quiet) },
    ..bars.zip(values).map(((one, value)) => stack(
      spacing: 4pt, one.text, bar(calc.max(value, 0)),
    )),
    ..values.map(value => bar(calc.min(value, 0))),
    ..bars.map(one => pad(top: 5pt, text(fill: quiet, one.label))),
  ))
}
