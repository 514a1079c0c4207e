#import "/pdf/page.typ": *
#show: sheet.with(title: data.title, subtitle: data.subtitle, footer: data.subtitle)
#set heading(numbering: (number) => isolated(str(number)))

#for part in data.parts {
  block(breakable: part.rows.len() > 12, above: 1.8em, {
    heading(part.title)
    set text(size: 9pt)
    block(text(fill: quiet, part.notes.join(linebreak())))
    table(
      columns: (5fr, 3fr, 3fr),
      align: start,
      inset: (x: 5pt, y: 6pt),
      stroke: 0.5pt + rule,
      fill: (_, row) => if row == 0 { wash },
      table.header(..data.header.map(cell => text(weight: "semibold", cell))),
      ..part.rows.map(((label, terms, price, source, path)) => (
        { label; if terms != "" { linebreak(); text(size: 8pt, fill: quiet, terms) } },
        text(weight: "semibold", price),
        text(size: 7.5pt, fill: quiet, linked(data.site, path, source)),
      )).flatten(),
    )
  })
}
