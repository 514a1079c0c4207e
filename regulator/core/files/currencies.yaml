# What people write beside an amount. A word under several codes may mean any of them.
# `minor` gives the words for a part of the main unit, by the number of decimals that they shift.
JOD:
  signs: [JD, JDs, د.أ, د.ا, دينار أردني, دينار, دنانير, dinar, dinars, Jordanian dinar, Jordanian dinars, dinar jordanien]
  minor: {3: [fils, fls, فلس, فلسا, فلوس], 2: [piastre, piastres, piaster, piasters, qirsh, قرش, قروش]}
OMR:
  signs: [RO, ر.ع, ريال عماني, ريال, rial, rials, riyal, riyals, Omani rial]
  minor: {3: [baisa, baisas, baiza, baizas, bz, bzs, بيسة]}
EUR:
  signs: [€, euro, euros, يورو]
  minor: {2: [cent, cents, ct, eurocent, eurocents, centen, centime, centimes, سنت]}
DZD:
  signs: [DA, د.ج, دينار جزائري, دينار, دنانير, dinar, dinars, dinar algérien]
  minor: {2: [centime, centimes, cDA, سنتيم]}
USD:
  signs: [$, US$, dollar, dollars, دولار]
  minor: {2: [cent, cents, ¢, سنت]}
GBP: {signs: [£], minor: {2: [pence]}}
AED: {signs: [د.إ.م, درهم, dirham, dirhams], minor: {}}
SAR: {signs: [SR, ر.س, ريال سعودي], minor: {}}
KWD: {signs: [KD, د.ك, دينار كويتي], minor: {}}
BHD: {signs: [BD, د.ب], minor: {}}
IQD: {signs: [د.ع], minor: {}}
TND: {signs: [د.ت], minor: {3: [millime, millimes, مليم]}}
EGP: {signs: [ج.م, جنيه], minor: {}}
ILS: {signs: [₪, شيكل], minor: {}}
CHF: {signs: [], minor: {}}
