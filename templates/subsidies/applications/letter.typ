#import "/pdf/page.typ": *
#show: sheet.with(title: data.title, subtitle: data.subtitle, footer: data.footer)

#facts(data.facts)

#for section in data.sections {
  heading(section.heading)
  if "text" in section { par(section.text) }
  for point in section.at("points", default: ()) {
    list.item[#point.text #linebreak() #text(size: 8.5pt, fill: quiet, point.source)]
  }
}

#signed(data.stamp)
