# A distributor that sends its own bills, so that Mizan only checks them. All of it is made up.
#
# Its accounts are numbered from `first_number`, and the first `subsidised` hold the entitlement.
# A mistake names accounts by their place, from 1. Its last two returns have not come.

jurisdiction: JO
licensee:
  code: demo-jo-s
  name_en: Southern Electricity Distribution (made up)
  name_ar: شركة توزيع كهرباء الجنوب (وهمية)
  name_fr: Distribution électrique du Sud (fictive)
governorates: [الكرك, الطفيلة, معان, العقبة]
category: jo-household
entitlement: kahraba
first_number: 9000001
count: 240
subsidised: 180
use: [120, 580]
months_ago: [13, 3]
settled_until: 5

mistakes:
  - {months_ago: 6, kind: withheld, places: [3, 17, 44], refunded_in: 5}
  - {months_ago: 5, kind: given, places: [201, 202]}
  - {months_ago: 7, kind: withheld, places: [60, 61], corrected: true}
  - {months_ago: 3, kind: twice, places: [9]}
  - {months_ago: 3, kind: stranger, places: [900]}
  - {months_ago: 3, kind: given, places: [203]}

reply: Our system missed these registrations. We refunded them the next month (made up).
closing: The refunds are matched in the later return (made up).
source: Made up for the demo
levy_cost: {levy: fuel-clause, amount: "150"}
supply_costs: {om-residential: 0.033, om-non-residential: 0.029, jo-household: 0.105}
