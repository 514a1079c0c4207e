#import "/pdf/page.typ": *

#show: sheet.with(title: data.title)
