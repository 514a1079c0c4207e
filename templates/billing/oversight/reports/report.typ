#import "/pdf/page.typ": *

#show: sheet.with(title: data.title, footer: data.title, landscape: data.rows.len() > 0 and data.header.len() > 5)

#facts(data.facts.slice(1), across: 2)

= #data.totals_title
#facts(data.totals, across: 2)

#for chart in data.charts {
  let values = chart.values.map(float)
  let (high, low) = (calc.max(1e-9, ..values), calc.min(0, ..values))
  let share(value) = value / (high - low) * 100%
  // A negative bar runs back from the line of zero.
  let bar(value) = grid(
    columns: (share(calc.min(value, 0) - low), share(calc.abs(value))),
    [], rect(width: 100%, height: 9pt, fill: if value < 0 { quiet } else { brand }),
  )
  block(breakable: false, {
    heading(chart.title + if chart.unit != "" { " (" + chart.unit + ")" })
    set text(size: 9pt)
    grid(
      columns: (2fr, 3fr, auto),
      gutter: 0.8em,
      align: (start + horizon, start + horizon, right + horizon),
      ..chart.labels.zip(values, chart.texts).map(((label, value, figure)) => (
        [#label], bar(value), [#figure],
      )).flatten(),
    )
  })
}

#v(1em)
#if "notice" in data { notice(data.notice) }
#if data.rows.len() > 0 {
  set text(size: 8.5pt)
  listing(data.header, data.rows, numbers: data.numbers, total: data.total, wide: none)
}
