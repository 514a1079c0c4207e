#import "/pdf/page.typ": *
#show: sheet.with(title: data.title, subtitle: data.subtitle, footer: data.footer)

#for each in data.notices { notice(each) }

#for part in data.tables {
  block(breakable: part.rows.len() > 14, {
    heading(part.title)
    set text(size: 9pt)
    listing(part.header, part.rows, numbers: range(1, part.header.len()))
    for note in part.at("notes", default: ()) { block(text(fill: quiet, note)) }
    if "bars" in part {
      block(above: 1.4em, text(fill: quiet, part.chart))
      bar-chart(part.bars, height: 22mm)
    }
  })
}

#block(breakable: false, { heading(data.basis); facts(data.facts) })
