# Jordan: the electricity tariff in force from 15 August 2013.
# Energy prices are in fils, and demand prices and minimums in dinars.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: JO
decree: jo-2013

shared:
  names:
    - &energy
      en: Energy
      ar: الطاقة
      fr: Énergie
    - &energy-day
      en: Daytime energy
      ar: الطاقة النهارية
      fr: Énergie de jour
    - &energy-night
      en: Night-time energy
      ar: الطاقة الليلية
      fr: Énergie de nuit
    - &demand
      en: Maximum demand
      ar: الحمل الأقصى
      fr: Puissance maximale
    - &conservation-discount
      en: Conservation discount
      ar: حسم ترشيد الاستهلاك
      fr: Remise pour économies d’énergie
    - &minimum
      en: Top-up to the minimum charge
      ar: تكملة إلى المقطوعية الدنيا
      fr: Complément au minimum de facturation
  charges:
    - &power-factor
      code: power-factor
      name:
        en: Power-factor penalty
        ar: غرامة معامل القدرة
        fr: Pénalité de facteur de puissance
      kind: power_factor
      article: I.1.1.e
      note: jo-power-factor
      role: penalty
      threshold: 0.88
      base: [demand, energy-day, energy-night]
      tiers:
        - {up_to: 0.50, price: 1.50}
        - {up_to: 0.60, price: 1.20}
        - {up_to: 0.70, price: 0.95}
        - {price: 0.77}
    - &fuel-clause
      code: fuel-clause
      name:
        en: Fuel clause
        ar: فرق أسعار الوقود
        fr: Ajustement combustible
      kind: per_unit
      article: III.16
      role: levy
      unit: minor
      price: fuel_clause
    - &staff-discount
      code: staff-discount
      name:
        en: Staff discount
        ar: حسم موظفي شركات الكهرباء
        fr: Remise du personnel
      kind: percentage
      article: III.20.a
      role: credit
      base: [energy]
      if_any: [utility-staff]
      price: 75
    - &conservation
      code: conservation-discount
      name: *conservation-discount
      kind: percentage
      article: III.20.b
      role: credit
      base: [energy]
      if_any: [conservation-discount]
      price: conservation_discount
    - &conservation-three-part
      code: conservation-discount
      name: *conservation-discount
      kind: percentage
      article: III.20.b
      role: credit
      base: [demand, energy-day, energy-night]
      if_any: [conservation-discount]
      price: conservation_discount
    - &rural-fils
      code: rural-fils
      name:
        en: Rural fils
        ar: فلس الريف
        fr: Fils rural
      kind: per_unit
      article: III.17
      note: jo-rural-fils
      role: levy
      unit: minor
      price: 1
    - &minimum-ordinary
      code: minimum
      name: *minimum
      kind: minimum
      article: III.18
      role: minimum
      note: jo-minimum-2013
      price: 1.00
    - &minimum-other
      code: minimum
      name: *minimum
      kind: minimum
      article: III.18
      role: minimum
      note: jo-minimum-2013
      price: 1.25
  readings: &readings [jo-periods, jo-slices, jo-bill-order-2013, jo-exports-2013]
  hours: &hours
    - {band: day, start: '07:00', end: '23:00', article: V, provenance: assumed}
    - {band: night, start: '23:00', end: '07:00', article: V, provenance: assumed}
    - {band: demand, start: '17:00', end: '23:00', article: V, provenance: assumed}
  conditions:
    - &trade
      code: trade
      text:
        en: The activity must be one of this category’s, and not one that the text places in another.
        ar: يجب أن يكون النشاط من أنشطة هذه الفئة، لا مما يضعه النص في فئة أخرى.
        fr: L’activité doit relever de cette catégorie, et non d’une autre selon le texte.
      is_presumed: true

jurisdictions:
  - code: JO
    name:
      en: Jordan
      ar: الأردن
      fr: Jordanie
    currency: JOD
    decimals: 3
    major_unit:
      en: dinar
      ar: دينار
      fr: dinar
    minor_unit:
      en: fils
      ar: فلس
      fr: fils
    time_zone: Asia/Amman

licensees:
  - code: jepco
    name:
      en: Jordan Electric Power Company (JEPCO)
      ar: شركة الكهرباء الأردنية
      fr: Compagnie jordanienne d’électricité (JEPCO)
    is_default: true
  - code: edco
    name:
      en: Electricity Distribution Company (EDCO)
      ar: شركة توزيع الكهرباء
      fr: Compagnie de distribution d’électricité (EDCO)
  - code: ideco
    name:
      en: Irbid District Electricity Company (IDECO)
      ar: شركة كهرباء محافظة إربد
      fr: Compagnie d’électricité du gouvernorat d’Irbid (IDECO)
  - code: nepco
    name:
      en: National Electric Power Company (NEPCO)
      ar: شركة الكهرباء الوطنية
      fr: Compagnie nationale d’électricité (NEPCO)

notes:
  - code: jo-periods
    text:
      en: A period's length in months counts the anniversaries of its first day, plus the days left over as a part of the next month. Whatever is stated per month is multiplied by that length; per quarter, by a third of it; per year, by a twelfth.
      ar: يُحسب طول الفترة بالأشهر بعدد المرات التي يتكرر فيها يوم بدايتها، وتُحسب الأيام المتبقية جزءاً من الشهر التالي. ويُضرب كل ما هو مقرر شهرياً في هذا الطول، وما هو مقرر لربع السنة في ثلثه، وما هو مقرر سنوياً في جزء من اثني عشر منه.
      fr: La durée d'une période en mois compte les anniversaires de son premier jour, plus les jours restants en fraction du mois suivant. Ce qui est fixé par mois est multiplié par cette durée ; par trimestre, par son tiers ; par an, par son douzième.
  - code: jo-slices
    text:
      en: When a version, season, parameter or entitlement changes inside a period, each part is priced as a bill of its own, with its share by days of the consumption and of the months. Demand, capacity and power factor are not shared out.
      ar: إذا تغيّرت النسخة أو الموسم أو قيمة معامل أو استحقاق خلال الفترة، يُحتسب كل جزء كفاتورة مستقلة بحصته من الاستهلاك والأشهر بنسبة أيامه. ولا يُوزَّع الحمل الأقصى ولا القدرة ولا معامل القدرة.
      fr: Si une version, une saison, un paramètre ou un droit change en cours de période, chaque partie est facturée à part, avec sa quote-part en jours de la consommation et des mois. La puissance et le facteur de puissance ne sont pas répartis.
  - code: jo-minimum-2013
    text:
      en: The text gives the 1.00 dinar minimum to “ordinary consumers”. We take these to be households, standard consumers and private hospitals. The distributors’ other consumers have 1.25; bulk supply, mining and large industry have none.
      ar: يجعل النص مقطوعية الدينار الواحد «للمستهلكين الاعتياديين»، ونفهم منهم المنزليين والاعتياديين والمستشفيات الخاصة. ولباقي مشتركي شركات التوزيع 1.25 دينار، ولا مقطوعية على التزويد بالجملة والصناعات الاستخراجية والكبرى.
      fr: Le texte réserve le minimum de 1,00 dinar aux « consommateurs ordinaires ». Nous y rangeons les ménages, le tarif ordinaire et les hôpitaux privés. Les autres clients des distributeurs ont 1,25 ; la fourniture en gros, les mines et la grande industrie n’en ont pas.
  - code: jo-power-factor
    text:
      en: The power factor is given, or derived from kWh and kvarh, and rounded to two decimals. The percentage of its band applies to every 0.01 below 0.88; exactly 0.70, 0.60 and 0.50 belong to the milder band. The penalty is computed on demand plus energy.
      ar: يُعطى معامل القدرة أو يُشتق من الطاقة الفعّالة وغير الفعّالة، ويُقرَّب إلى منزلتين عشريتين. وتُطبَّق نسبة فئته على كل 0.01 دون 0.88، وتتبع القيم 0.70 و0.60 و0.50 الفئة الأخف. وتُحتسب الغرامة على مجموع الحمل الأقصى والطاقة.
      fr: Le facteur de puissance est donné, ou déduit des kWh et des kvarh, puis arrondi à deux décimales. Le taux de sa tranche vaut pour chaque 0,01 sous 0,88 ; 0,70, 0,60 et 0,50 relèvent de la tranche la plus douce. La pénalité porte sur la puissance et l’énergie.
  - code: jo-rural-fils
    text:
      en: Distributors collect the rural fils, so we do not charge it on bulk supply, mining or large industry.
      ar: تحصّل شركات التوزيع فلس الريف، ولذلك لا نحتسبه على التزويد بالجملة ولا على الصناعات الاستخراجية والكبرى.
      fr: Le fils rural est perçu par les distributeurs ; nous ne l’appliquons donc ni à la fourniture en gros, ni aux mines, ni à la grande industrie.
  - code: jo-late-interest
    text:
      en: 'Interest runs from 30 days after delivery of the bill. It is simple: 1% of the unpaid amount for each completed month, and at most 9% in each twelve months.'
      ar: 'تسري الفائدة بعد 30 يوماً من تسليم الفاتورة. وهي فائدة بسيطة: 1% من المبلغ غير المسدد عن كل شهر مكتمل، وبحد أقصى 9% في كل اثني عشر شهراً.'
      fr: 'Les intérêts courent 30 jours après la remise de la facture. Ils sont simples : 1 % de l’impayé par mois révolu, et au plus 9 % par période de douze mois.'
  - code: jo-bill-order-2013
    text:
      en: 'A bill runs in this order: demand, energy, power-factor penalty, fuel clause and discounts; then a top-up to the minimum charge; then, outside the minimum, the rural fils.'
      ar: 'ترتيب الفاتورة: الحمل الأقصى، فالطاقة، فغرامة معامل القدرة، ففرق أسعار الوقود، فالحسومات؛ ثم التكملة إلى المقطوعية الدنيا؛ ثم فلس الريف خارج المقطوعية.'
      fr: 'Ordre de la facture : puissance, énergie, pénalité de facteur de puissance, ajustement combustible et remises ; puis le complément au minimum ; puis, hors minimum, le fils rural.'
  - code: jo-exports-2013
    text:
      en: This text says nothing of exported energy. We assume that it comes off imports, the day’s first, and a bill that does so is marked as assumed.
      ar: لا يذكر هذا النص الطاقة المصدَّرة. ونفترض أنها تُخصم من المستجرّة، من النهار أولاً، وتُوسَم الفاتورة التي يجري فيها ذلك بأنها مفترضة.
      fr: Ce texte ne dit rien de l’énergie injectée. Nous supposons qu’elle se déduit du soutirage, de jour d’abord, et la facture concernée est marquée comme supposée.
  - code: jo-industries
    text:
      en: The text names industries only under the small industry tariff. We take the same ones to be medium or large industry at a higher load or voltage.
      ar: لا يسمّي النص الصناعات إلا في تعرفة الصناعات الصغيرة. ونعدّها نفسها صناعات متوسطة أو كبرى إذا ارتفع حملها أو فولتيتها.
      fr: Le texte ne nomme les industries que pour le tarif de la petite industrie. Nous les rangeons dans la moyenne ou la grande à charge ou tension supérieure.
  - code: jo-supply-cut
    text:
      en: The text allows a cut for a power factor low enough to harm the system, and gives no figure. We require at least that it be below 0.88, where the penalty begins.
      ar: يجيز النص وقف التزويد إذا أضرّ انخفاض معامل القدرة بالنظام، ولا يذكر رقماً. ونشترط على الأقل أن يقل عن 0.88، حيث تبدأ الغرامة.
      fr: Le texte permet la coupure pour un facteur de puissance nuisible au réseau, sans donner de chiffre. Nous exigeons au moins qu’il soit sous 0,88, où commence la pénalité.

decrees:
  - code: jo-2013
    name:
      en: Electricity tariff of 2013
      ar: التعرفة الكهربائية لسنة 2013
      fr: Tarif de l’électricité de 2013
    authority:
      en: Council of Ministers
      ar: مجلس الوزراء
      fr: Conseil des ministres
    signed: 2013-06-19
    effective: 2013-08-15
    legal_basis:
      en: Article 18 (electricity prices) of the Jordan Electric Power Company’s concession agreement.
      ar: المادة 18 (أسعار الكهرباء) من اتفاقية امتياز شركة الكهرباء الأردنية.
      fr: Article 18 (prix de l’électricité) de la convention de concession de la Compagnie jordanienne d’électricité.
    amendments:
      - effect: repeals
        name:
          en: The tariff in Official Gazette 5162 of 17 June 2012
          ar: التعرفة المنشورة في العدد 5162 من الجريدة الرسمية بتاريخ 17 حزيران 2012
          fr: Le tarif paru au Journal officiel n° 5162 du 17 juin 2012
    articles:
      - code: I.1.1
        name:
          en: section I.1.1
          ar: البند أولاً / 1 / 1
          fr: section I.1.1
        summary:
          en: JEPCO buys in bulk at 73.26 fils a kWh by day, 63.21 by night, and 2.98 dinars a month for each kW of maximum demand. A low power factor is penalised.
          ar: تشتري شركة الكهرباء الأردنية بالجملة بسعر 73.26 فلساً لكل كيلوواط ساعة نهاراً و63.21 ليلاً، و2.98 دينار شهرياً لكل كيلوواط من الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة.
          fr: JEPCO achète en gros à 73,26 fils par kWh le jour, 63,21 la nuit, et 2,98 dinars par mois et par kW de puissance maximale. Un facteur de puissance trop bas est pénalisé.
      - code: I.1.1.e
        name:
          en: section I.1.1.e
          ar: البند أولاً / 1 / 1 / هـ
          fr: section I.1.1.e
        summary:
          en: A penalty for each 0.01 by which the power factor falls below 0.88.
          ar: غرامة عن كل 0.01 ينخفض بها معامل القدرة عن 0.88.
          fr: Une pénalité par 0,01 de facteur de puissance en dessous de 0,88.
      - code: I.1.2
        name:
          en: section I.1.2
          ar: البند أولاً / 1 / 2
          fr: section I.1.2
        summary:
          en: EDCO buys in bulk at 66.23 fils a kWh by day, 56.18 by night, and 2.98 dinars a month for each kW of maximum demand. A low power factor is penalised.
          ar: تشتري شركة توزيع الكهرباء بالجملة بسعر 66.23 فلساً لكل كيلوواط ساعة نهاراً و56.18 ليلاً، و2.98 دينار شهرياً لكل كيلوواط من الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة.
          fr: EDCO achète en gros à 66,23 fils par kWh le jour, 56,18 la nuit, et 2,98 dinars par mois et par kW de puissance maximale. Un facteur de puissance trop bas est pénalisé.
      - code: I.1.3
        name:
          en: section I.1.3
          ar: البند أولاً / 1 / 3
          fr: section I.1.3
        summary:
          en: IDECO buys in bulk at 60.52 fils a kWh by day, 50.47 by night, and 2.98 dinars a month for each kW of maximum demand. A low power factor is penalised.
          ar: تشتري شركة كهرباء محافظة إربد بالجملة بسعر 60.52 فلساً لكل كيلوواط ساعة نهاراً و50.47 ليلاً، و2.98 دينار شهرياً لكل كيلوواط من الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة.
          fr: IDECO achète en gros à 60,52 fils par kWh le jour, 50,47 la nuit, et 2,98 dinars par mois et par kW de puissance maximale. Un facteur de puissance trop bas est pénalisé.
      - code: I.2
        name:
          en: section I.2
          ar: البند أولاً / 2
          fr: section I.2
        summary:
          en: The Harrana broadcasting station, supplied in bulk, pays a flat 140 fils a kWh.
          ar: تدفع محطة إذاعة وتلفزيون الحرانة، المزوّدة بالجملة، تعرفة مستوية قدرها 140 فلساً لكل كيلوواط ساعة.
          fr: La station de Harrana, fournie en gros, paie un prix uniforme de 140 fils par kWh.
      - code: II
        name:
          en: section II
          ar: البند ثانياً
          fr: section II
        summary:
          en: Bulk buyers and large industry pay within 30 days, or owe interest. With the regulator’s approval, large industry can be cut off for a low power factor.
          ar: يسدد المشترون بالجملة والصناعات الكبرى خلال 30 يوماً وإلا ترتبت فائدة. ويجوز بموافقة الهيئة وقف تزويد الصناعات الكبرى لانخفاض معامل القدرة.
          fr: Les acheteurs en gros et la grande industrie paient sous 30 jours, sous peine d’intérêts. Avec l’accord du régulateur, la grande industrie peut être coupée pour un facteur de puissance trop bas.
      - code: II.1
        name:
          en: section II.1
          ar: البند ثانياً / 1
          fr: section II.1
        summary:
          en: Phosphate and potash mines supplied at 132 kV pay 237 fils a kWh by day, 176 by night, and 2.98 dinars a month for each kW of maximum demand. A low power factor is penalised.
          ar: تدفع مناجم الفوسفات والبوتاس المزوّدة على 132 كيلوفولت 237 فلساً لكل كيلوواط ساعة نهاراً و176 ليلاً، و2.98 دينار شهرياً لكل كيلوواط من الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة.
          fr: Les mines de phosphate et de potasse alimentées en 132 kV paient 237 fils par kWh le jour, 176 la nuit, et 2,98 dinars par mois et par kW de puissance maximale. Un facteur de puissance trop bas est pénalisé.
      - code: II.2
        name:
          en: section II.2
          ar: البند ثانياً / 2
          fr: section II.2
        summary:
          en: Other industries supplied at 132 kV pay 108 fils a kWh by day, 87 by night, and 2.98 dinars a month for each kW of maximum demand. A low power factor is penalised.
          ar: تدفع الصناعات الأخرى المزوّدة على 132 كيلوفولت 108 فلساً لكل كيلوواط ساعة نهاراً و87 ليلاً، و2.98 دينار شهرياً لكل كيلوواط من الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة.
          fr: Les autres industries alimentées en 132 kV paient 108 fils par kWh le jour, 87 la nuit, et 2,98 dinars par mois et par kW de puissance maximale. Un facteur de puissance trop bas est pénalisé.
      - code: III.1
        name:
          en: section III.1
          ar: البند ثالثاً / 1
          fr: section III.1
        summary:
          en: Homes, houses on farms and their lifts pay by seven monthly blocks, from 33 fils a kWh for the first 160 kWh to 235 above 1,000.
          ar: تدفع المنازل والبيوت داخل المزارع ومصاعدها وفق سبع شرائح شهرية، من 33 فلساً لكل كيلوواط ساعة لأول 160 كيلوواط ساعة إلى 235 لما زاد على 1000.
          fr: Les logements, les maisons de ferme et leurs ascenseurs paient selon sept tranches mensuelles, de 33 fils par kWh pour les 160 premiers kWh à 235 au-delà de 1 000.
      - code: III.2
        name:
          en: section III.2
          ar: البند ثالثاً / 2
          fr: section III.2
        summary:
          en: Public buildings, places of worship, hospitals, schools, clubs, unions, charities and manual slaughterhouses pay by seven monthly blocks, from 36 fils a kWh for the first 160 kWh to 247 above 1,000.
          ar: تدفع المباني العامة ودور العبادة والمستشفيات والمنشآت التعليمية والنوادي والنقابات والجمعيات الخيرية والمسالخ اليدوية وفق سبع شرائح شهرية، من 36 فلساً لكل كيلوواط ساعة لأول 160 كيلوواط ساعة إلى 247 لما زاد على 1000.
          fr: Les bâtiments publics, lieux de culte, hôpitaux, écoles, clubs, syndicats, œuvres de bienfaisance et abattoirs manuels paient selon sept tranches mensuelles, de 36 fils par kWh pour les 160 premiers kWh à 247 au-delà de 1 000.
      - code: III.3
        name:
          en: section III.3
          ar: البند ثالثاً / 3
          fr: section III.3
        summary:
          en: Shops, restaurants, ordinary bakeries, clinics, pharmacies and the other listed trades pay 105 fils a kWh up to 2,000 kWh a month, and 146 above that.
          ar: تدفع المحلات والمطاعم والمخابز العادية والعيادات والصيدليات وسائر الأنشطة المذكورة 105 فلساً لكل كيلوواط ساعة حتى 2000 كيلوواط ساعة شهرياً، و146 لما زاد.
          fr: Les magasins, restaurants, boulangeries ordinaires, cabinets, pharmacies et autres activités énumérées paient 105 fils par kWh jusqu’à 2 000 kWh par mois, et 146 au-delà.
      - code: III.4
        name:
          en: section III.4
          ar: البند ثالثاً / 4
          fr: section III.4
        summary:
          en: Every branch of a bank licensed by the Central Bank pays a flat 265 fils a kWh.
          ar: يدفع كل فرع لبنك مرخّص من البنك المركزي تعرفة مستوية قدرها 265 فلساً لكل كيلوواط ساعة.
          fr: Chaque agence d’une banque agréée par la Banque centrale paie un prix uniforme de 265 fils par kWh.
      - code: III.5
        name:
          en: section III.5
          ar: البند ثالثاً / 5
          fr: section III.5
        summary:
          en: Every branch of a licensed telecommunication company pays 238 fils a kWh up to 2,000 kWh a month, and 278 above that.
          ar: يدفع كل فرع لشركة اتصالات مرخّصة 238 فلساً لكل كيلوواط ساعة حتى 2000 كيلوواط ساعة شهرياً، و278 لما زاد.
          fr: Chaque site d’une société de télécommunications agréée paie 238 fils par kWh jusqu’à 2 000 kWh par mois, et 278 au-delà.
      - code: III.6
        name:
          en: section III.6
          ar: البند ثالثاً / 6
          fr: section III.6
        summary:
          en: Industry at low voltage up to 200 kW, including workshops, mills and automatic bakeries, pays 57 fils a kWh up to 10,000 kWh a month, and 66 above that.
          ar: تدفع الصناعات المزوّدة بالفولتية المنخفضة حتى 200 كيلوواط، ومنها الورش والمطاحن والمخابز الآلية، 57 فلساً لكل كيلوواط ساعة حتى 10000 كيلوواط ساعة شهرياً، و66 لما زاد.
          fr: L’industrie en basse tension jusqu’à 200 kW, dont les ateliers, moulins et boulangeries automatiques, paie 57 fils par kWh jusqu’à 10 000 kWh par mois, et 66 au-delà.
      - code: III.7
        name:
          en: section III.7
          ar: البند ثالثاً / 7
          fr: section III.7
        summary:
          en: Industry at medium voltage, or at low voltage above 200 kW, pays 72 fils a kWh by day, 61 by night, and 3.79 dinars a month for each kW of maximum demand. A low power factor is penalised. The distributor may cut supply if it harms the system, and restores it at a level agreed with the regulator.
          ar: تدفع الصناعات المزوّدة بالفولتية المتوسطة، أو بالمنخفضة فوق 200 كيلوواط، 72 فلساً لكل كيلوواط ساعة نهاراً و61 ليلاً، و3.79 دينار شهرياً لكل كيلوواط من الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة. وللموزّع وقف التزويد إذا أضرّ بالنظام، ويعيده عند مقدار يُتفق عليه مع الهيئة.
          fr: L’industrie en moyenne tension, ou en basse tension au-delà de 200 kW, paie 72 fils par kWh le jour, 61 la nuit, et 3,79 dinars par mois et par kW de puissance maximale. Un facteur de puissance trop bas est pénalisé. Le distributeur peut couper la fourniture s’il nuit au réseau, et la rétablit à un niveau convenu avec le régulateur.
      - code: III.8
        name:
          en: section III.8
          ar: البند ثالثاً / 8
          fr: section III.8
        summary:
          en: Farms pay a flat 60 fils a kWh. Those connected before 15 August 2013 may choose the three-part tariff, which is compulsory for later ones above 100 kVA. The distributor may cut supply for a harmful power factor.
          ar: تدفع المزارع تعرفة مستوية قدرها 60 فلساً لكل كيلوواط ساعة. وللمربوطة قبل 15 آب 2013 اختيار التعرفة الثلاثية، وهي إجبارية لما رُبط بعد ذلك وزاد على 100 كيلوفولت أمبير. وللموزّع وقف التزويد إذا أضرّ انخفاض معامل القدرة بالنظام.
          fr: Les exploitations agricoles paient un prix uniforme de 60 fils par kWh. Celles raccordées avant le 15 août 2013 peuvent choisir le tarif trinôme, obligatoire pour les suivantes au-delà de 100 kVA. Le distributeur peut couper la fourniture pour un facteur de puissance nuisible.
      - code: III.9
        name:
          en: section III.9
          ar: البند ثالثاً / 9
          fr: section III.9
        summary:
          en: The Water Authority’s drinking-water pumps and treatment plants pay a flat 76 fils a kWh.
          ar: تدفع مضخات مياه الشرب ومحطات التنقية التابعة لسلطة المياه تعرفة مستوية قدرها 76 فلساً لكل كيلوواط ساعة.
          fr: Les pompes d’eau potable et stations d’épuration de l’Autorité de l’eau paient un prix uniforme de 76 fils par kWh.
      - code: III.10
        name:
          en: section III.10
          ar: البند ثالثاً / 10
          fr: section III.10
        summary:
          en: Radio and television stations pay a flat 140 fils a kWh.
          ar: تدفع محطات الإذاعة والتلفزيون تعرفة مستوية قدرها 140 فلساً لكل كيلوواط ساعة.
          fr: Les stations de radio et de télévision paient un prix uniforme de 140 fils par kWh.
      - code: III.11
        name:
          en: section III.11
          ar: البند ثالثاً / 11
          fr: section III.11
        summary:
          en: Hotels pay a flat 146 fils a kWh. From four stars, those connected before 15 August 2013 may choose the three-part tariff, and later ones must take it. The distributor may cut supply for a harmful power factor.
          ar: تدفع الفنادق تعرفة مستوية قدرها 146 فلساً لكل كيلوواط ساعة. وللفنادق ذات أربع نجوم فأكثر المربوطة قبل 15 آب 2013 اختيار التعرفة الثلاثية، وهي إجبارية لما رُبط منها بعد ذلك. وللموزّع وقف التزويد إذا أضرّ انخفاض معامل القدرة بالنظام.
          fr: Les hôtels paient un prix uniforme de 146 fils par kWh. À partir de quatre étoiles, ceux raccordés avant le 15 août 2013 peuvent choisir le tarif trinôme, et les suivants y sont tenus. Le distributeur peut couper la fourniture pour un facteur de puissance nuisible.
      - code: III.12
        name:
          en: section III.12
          ar: البند ثالثاً / 12
          fr: section III.12
        summary:
          en: The lighting of streets and public squares pays a flat 92 fils a kWh.
          ar: تُطبَّق على إنارة الشوارع والساحات العامة تعرفة مستوية قدرها 92 فلساً لكل كيلوواط ساعة.
          fr: L’éclairage des rues et des places publiques paie un prix uniforme de 92 fils par kWh.
      - code: III.13
        name:
          en: section III.13
          ar: البند ثالثاً / 13
          fr: section III.13
        summary:
          en: The armed forces, public security, gendarmerie, civil defence and intelligence pay a flat 118 fils a kWh.
          ar: تدفع القوات المسلحة والأمن العام والدرك والدفاع المدني والمخابرات تعرفة مستوية قدرها 118 فلساً لكل كيلوواط ساعة.
          fr: L’armée, la sûreté publique, la gendarmerie, la protection civile et le renseignement paient un prix uniforme de 118 fils par kWh.
      - code: III.14
        name:
          en: section III.14
          ar: البند ثالثاً / 14
          fr: section III.14
        summary:
          en: Ports pay a flat 129 fils a kWh.
          ar: تدفع الموانئ تعرفة مستوية قدرها 129 فلساً لكل كيلوواط ساعة.
          fr: Les ports paient un prix uniforme de 129 fils par kWh.
      - code: III.15
        name:
          en: section III.15
          ar: البند ثالثاً / 15
          fr: section III.15
        summary:
          en: A well used for both commerce and farming pays the first commercial price on two thirds of its energy, and the flat agricultural price on the rest.
          ar: تدفع البئر المستعملة للتجارة والزراعة معاً سعر الشريحة التجارية الأولى عن ثلثي طاقتها، والسعر الزراعي المستوي عن الباقي.
          fr: Un puits à usage commercial et agricole paie le premier prix commercial sur deux tiers de son énergie, et le prix agricole uniforme sur le reste.
      - code: III.16
        name:
          en: section III.16
          ar: البند ثالثاً / 16
          fr: section III.16
        summary:
          en: The regulator sets a fuel clause for each kWh sold, shown on every bill. It starts at zero and is reviewed with the cost of fuel, and the regulator runs its account at NEPCO.
          ar: تحدد الهيئة فرق أسعار الوقود عن كل كيلوواط ساعة مباع، ويظهر على كل فاتورة. يبدأ صفراً ويُراجَع بحسب كلفة الوقود، وتدير الهيئة حسابه لدى شركة الكهرباء الوطنية.
          fr: Le régulateur fixe un ajustement combustible par kWh vendu, porté sur chaque facture. Nul au départ, il est revu selon le coût du combustible, et le régulateur en gère le compte chez NEPCO.
      - code: III.17
        name:
          en: section III.17
          ar: البند ثالثاً / 17
          fr: section III.17
        summary:
          en: Distributors collect one fils a kWh for rural electrification.
          ar: تحصّل شركات التوزيع فلساً واحداً عن كل كيلوواط ساعة لكهربة الريف.
          fr: Les distributeurs perçoivent un fils par kWh pour l’électrification rurale.
      - code: III.18
        name:
          en: section III.18
          ar: البند ثالثاً / 18
          fr: section III.18
        summary:
          en: Ordinary consumers pay at least 1.00 dinar a month, and all others 1.25.
          ar: يدفع المستهلكون الاعتياديون ديناراً واحداً شهرياً على الأقل، وباقي الفئات 1.25 دينار.
          fr: Les consommateurs ordinaires paient au moins 1,00 dinar par mois, et tous les autres 1,25.
      - code: III.19
        name:
          en: section III.19
          ar: البند ثالثاً / 19
          fr: section III.19
        summary:
          en: Government departments and large institutions pay within 30 days, or owe interest.
          ar: تسدد الدوائر الحكومية والمؤسسات الكبيرة خلال 30 يوماً، وإلا ترتبت عليها فائدة.
          fr: Les administrations et les grandes institutions paient sous 30 jours, sous peine d’intérêts.
      - code: III.20.a
        name:
          en: section III.20.a
          ar: البند ثالثاً / 20 / أ
          fr: section III.20.a
        summary:
          en: Electricity companies’ staff hired before 15 August 2013 keep a 75% discount.
          ar: يحتفظ موظفو شركات الكهرباء المعيّنون قبل 15 آب 2013 بحسم قدره 75%.
          fr: Le personnel des sociétés d’électricité engagé avant le 15 août 2013 garde une remise de 75 %.
      - code: III.20.b
        name:
          en: section III.20.b
          ar: البند ثالثاً / 20 / ب
          fr: section III.20.b
        summary:
          en: With the regulator’s approval, a licensee may give a discount for saving energy and lowering demand.
          ar: يجوز للمرخّص له، بموافقة الهيئة، منح حسم مقابل ترشيد الاستهلاك وخفض الحمل الأقصى.
          fr: Avec l’accord du régulateur, un titulaire peut accorder une remise pour économies d’énergie et baisse de la pointe.
      - code: III.21
        name:
          en: section III.21
          ar: البند ثالثاً / 21
          fr: section III.21
        summary:
          en: Bills are collected monthly.
          ar: تُحصَّل الفواتير شهرياً.
          fr: Les factures sont recouvrées chaque mois.
      - code: III.22
        name:
          en: section III.22
          ar: البند ثالثاً / 22
          fr: section III.22
        summary:
          en: Consumers are treated alike, whatever their nationality.
          ar: يُعامل المشتركون بالتساوي أياً كانت جنسياتهم.
          fr: Les clients sont traités de même, quelle que soit leur nationalité.
      - code: IV
        name:
          en: section IV
          ar: البند رابعاً
          fr: section IV
        summary:
          en: Maximum demand is the highest half-hour mean load in the peak period.
          ar: الحمل الأقصى هو أعلى متوسط للحمل في نصف ساعة خلال فترة الذروة.
          fr: La puissance maximale est la plus forte moyenne sur une demi-heure en période de pointe.
      - code: V
        name:
          en: section V
          ar: البند خامساً
          fr: section V
        summary:
          en: The regulator sets the day, night and peak periods.
          ar: تحدد الهيئة الفترة النهارية والليلية وفترة الذروة.
          fr: Le régulateur fixe les périodes de jour, de nuit et de pointe.
      - code: VI
        name:
          en: section VI
          ar: البند سادساً
          fr: section VI
        summary:
          en: The regulator issues instructions and interpretations.
          ar: تصدر الهيئة التعليمات والتفسيرات.
          fr: Le régulateur publie les instructions et les interprétations.
      - code: VII
        name:
          en: section VII
          ar: البند سابعاً
          fr: section VII
        summary:
          en: In force from 15 August 2013.
          ar: يُعمل بها اعتباراً من 15 آب 2013.
          fr: En vigueur à partir du 15 août 2013.

bands:
  - code: day
    name:
      en: Day
      ar: النهار
      fr: Jour
  - code: night
    name:
      en: Night
      ar: الليل
      fr: Nuit

categories:
  - code: jo-household
    name:
      en: Households
      ar: المشتركون المنزليون
      fr: Ménages
  - code: jo-standard
    name:
      en: 'Standard: public buildings, places of worship, schools and charities'
      ar: 'المشتركون الاعتياديون: المباني العامة ودور العبادة والمنشآت التعليمية والجمعيات'
      fr: 'Ordinaire : bâtiments publics, lieux de culte, écoles et associations'
  - code: jo-private-hospital
    name:
      en: Private hospitals
      ar: المستشفيات الخاصة
      fr: Hôpitaux privés
  - code: jo-commercial
    name:
      en: Commercial
      ar: المشتركون التجاريون
      fr: Commerces
  - code: jo-bank
    name:
      en: Banks
      ar: البنوك
      fr: Banques
  - code: jo-telecom
    name:
      en: Telecommunication companies
      ar: شركات الاتصالات
      fr: Sociétés de télécommunications
  - code: jo-small-industry
    name:
      en: Small industry
      ar: الصناعات الصغيرة
      fr: Petite industrie
  - code: jo-medium-industry
    name:
      en: Medium industry
      ar: الصناعات المتوسطة
      fr: Moyenne industrie
  - code: jo-large-industry
    name:
      en: Large industry
      ar: الصناعات الكبرى
      fr: Grande industrie
  - code: jo-mining
    name:
      en: Phosphate and potash mining
      ar: الصناعات الاستخراجية للفوسفات والبوتاس
      fr: Extraction de phosphate et de potasse
  - code: jo-agriculture
    name:
      en: Agriculture, flat tariff
      ar: الزراعة، التعرفة المستوية
      fr: Agriculture, tarif uniforme
    capacity_in_kva: true
  - code: jo-agriculture-three-part
    name:
      en: Agriculture, three-part tariff
      ar: الزراعة، التعرفة الثلاثية
      fr: Agriculture, tarif trinôme
    capacity_in_kva: true
  - code: jo-mixed
    name:
      en: Wells for both commerce and farming
      ar: الآبار المختلطة (تجاري وزراعي)
      fr: Puits à usage commercial et agricole
  - code: jo-water-pumping
    name:
      en: Water pumping
      ar: ضخ المياه
      fr: Pompage de l’eau
  - code: jo-hotel
    name:
      en: Hotels, flat tariff
      ar: الفنادق، التعرفة المستوية
      fr: Hôtels, tarif uniforme
  - code: jo-hotel-three-part
    name:
      en: Hotels, three-part tariff
      ar: الفنادق، التعرفة الثلاثية
      fr: Hôtels, tarif trinôme
  - code: jo-broadcasting
    name:
      en: Radio and television stations
      ar: محطات الإذاعة والتلفزيون
      fr: Stations de radio et de télévision
  - code: jo-street-lighting
    name:
      en: Street lighting
      ar: إنارة الشوارع
      fr: Éclairage public
  - code: jo-armed-forces
    name:
      en: Armed forces and security services
      ar: القوات المسلحة والأجهزة الأمنية
      fr: Forces armées et services de sécurité
  - code: jo-ports
    name:
      en: Ports
      ar: الموانئ
      fr: Ports
  - code: jo-bulk-jepco
    name:
      en: Bulk supply to JEPCO
      ar: التزويد بالجملة لشركة الكهرباء الأردنية
      fr: Fourniture en gros à JEPCO
  - code: jo-bulk-edco
    name:
      en: Bulk supply to EDCO
      ar: التزويد بالجملة لشركة توزيع الكهرباء
      fr: Fourniture en gros à EDCO
  - code: jo-bulk-ideco
    name:
      en: Bulk supply to IDECO
      ar: التزويد بالجملة لشركة كهرباء محافظة إربد
      fr: Fourniture en gros à IDECO
  - code: jo-bulk-harrana
    name:
      en: Bulk supply to the Harrana broadcasting station
      ar: التزويد بالجملة لمحطة إذاعة وتلفزيون الحرانة
      fr: Fourniture en gros à la station de radiodiffusion de Harrana

entitlements:
  - code: utility-staff
    name:
      en: Electricity company staff
      ar: موظفو شركات الكهرباء
      fr: Personnel des sociétés d’électricité
  - code: conservation-discount
    name:
      en: Approved conservation discount
      ar: حسم معتمد لترشيد الاستهلاك
      fr: Remise approuvée pour économies d’énergie
    parameter: conservation_discount

fact_values:
  - fact: activity
    code: phosphate
    name:
      en: Phosphate mining
      ar: استخراج الفوسفات
      fr: Extraction de phosphate
  - fact: activity
    code: potash
    name:
      en: Potash mining
      ar: استخراج البوتاس
      fr: Extraction de potasse
  - fact: activity
    code: home
    name:
      en: Home
      ar: منزل
      fr: Logement
  - fact: activity
    code: farm-house
    name:
      en: House on a farm
      ar: بيت سكني داخل مزرعة
      fr: Maison dans une exploitation agricole
  - fact: activity
    code: residential-services
    name:
      en: Lift or shared services of a residential building
      ar: مصعد أو خدمات عمارة سكنية
      fr: Ascenseur ou parties communes d’un immeuble d’habitation
  - fact: activity
    code: public-building
    name:
      en: Public building
      ar: مبنى عام
      fr: Bâtiment public
  - fact: activity
    code: manual-slaughterhouse
    name:
      en: Manual slaughterhouse
      ar: مسلخ يدوي
      fr: Abattoir manuel
  - fact: activity
    code: place-of-worship
    name:
      en: Place of worship (mosque, church)
      ar: دار عبادة (مسجد، كنيسة)
      fr: Lieu de culte (mosquée, église)
  - fact: activity
    code: government-hospital
    name:
      en: Government hospital
      ar: مستشفى حكومي
      fr: Hôpital public
  - fact: activity
    code: private-hospital
    name:
      en: Private hospital
      ar: مستشفى خاص
      fr: Hôpital privé
  - fact: activity
    code: club
    name:
      en: Sports, social or cultural club
      ar: نادٍ رياضي أو اجتماعي أو ثقافي
      fr: Club sportif, social ou culturel
  - fact: activity
    code: union-office
    name:
      en: Trade union office
      ar: مكتب نقابة
      fr: Bureau de syndicat
  - fact: activity
    code: charity
    name:
      en: Charity, not run for profit
      ar: جمعية خيرية غير ربحية
      fr: Œuvre de bienfaisance sans but lucratif
  - fact: activity
    code: school
    name:
      en: School or other educational establishment
      ar: مدرسة أو منشأة تعليمية
      fr: École ou autre établissement d’enseignement
  - fact: activity
    code: institution-services
    name:
      en: Lift or shared services of a public or charitable building
      ar: مصعد أو خدمات مبنى عام أو خيري
      fr: Ascenseur ou parties communes d’un bâtiment public ou caritatif
  - fact: activity
    code: shop
    name:
      en: Shop
      ar: محل تجاري
      fr: Magasin
  - fact: activity
    code: restaurant
    name:
      en: Restaurant
      ar: مطعم
      fr: Restaurant
  - fact: activity
    code: amusement
    name:
      en: Place of entertainment
      ar: ملهى
      fr: Lieu de divertissement
  - fact: activity
    code: cinema
    name:
      en: Cinema
      ar: دار سينما
      fr: Cinéma
  - fact: activity
    code: bakery
    name:
      en: Ordinary bakery
      ar: مخبز عادي
      fr: Boulangerie ordinaire
  - fact: activity
    code: sweet-shop
    name:
      en: Sweet shop
      ar: محل بيع حلويات
      fr: Confiserie
  - fact: activity
    code: photo-studio
    name:
      en: Photographic studio
      ar: استوديو تصوير
      fr: Studio de photographie
  - fact: activity
    code: clinic
    name:
      en: Doctor’s clinic
      ar: عيادة طبيب
      fr: Cabinet médical
  - fact: activity
    code: pharmacy
    name:
      en: Pharmacy
      ar: صيدلية
      fr: Pharmacie
  - fact: activity
    code: radiology
    name:
      en: X-ray centre
      ar: مركز أشعة
      fr: Centre de radiologie
  - fact: activity
    code: laboratory
    name:
      en: Laboratory
      ar: مختبر
      fr: Laboratoire
  - fact: activity
    code: tailor
    name:
      en: Tailor’s shop
      ar: محل خياطة
      fr: Boutique de tailleur
  - fact: activity
    code: shoe-shop
    name:
      en: Shoe shop
      ar: محل بيع أحذية
      fr: Magasin de chaussures
  - fact: activity
    code: commercial-lift
    name:
      en: Lift in a commercial building
      ar: مصعد في بناية تجارية
      fr: Ascenseur d’un immeuble commercial
  - fact: activity
    code: water-selling
    name:
      en: Private pump for selling water
      ar: مضخة خاصة لبيع المياه
      fr: Pompe privée pour la vente d’eau
  - fact: activity
    code: manual-water-bottling
    name:
      en: Water purified and bottled by hand
      ar: محل تنقية مياه وتعبئتها يدوياً
      fr: Purification et embouteillage manuel d’eau
  - fact: activity
    code: cold-store
    name:
      en: Cold store for food
      ar: ثلاجة كبيرة لحفظ المواد الغذائية
      fr: Entrepôt frigorifique alimentaire
  - fact: activity
    code: car-wash
    name:
      en: Car wash or greasing station
      ar: مغسلة أو مشحمة سيارات
      fr: Station de lavage ou de graissage
  - fact: activity
    code: tyre-shop
    name:
      en: Tyre repair shop
      ar: محل بناشر
      fr: Atelier de réparation de pneus
  - fact: activity
    code: car-repair
    name:
      en: Car mechanic, electrician or upholsterer
      ar: محل ميكانيك أو كهرباء أو تنجيد سيارات
      fr: Mécanique, électricité ou sellerie automobile
  - fact: activity
    code: fridge-repair
    name:
      en: Refrigerator repair shop
      ar: محل تصليح ثلاجات
      fr: Atelier de réparation de réfrigérateurs
  - fact: activity
    code: engineering-office
    name:
      en: Engineering office
      ar: مكتب هندسي
      fr: Bureau d’études
  - fact: activity
    code: bank
    name:
      en: Licensed bank
      ar: بنك مرخّص
      fr: Banque agréée
  - fact: activity
    code: telecom
    name:
      en: Licensed telecommunication company
      ar: شركة اتصالات مرخّصة
      fr: Société de télécommunications agréée
  - fact: activity
    code: textile-factory
    name:
      en: Textile factory
      ar: مصنع نسيج
      fr: Usine textile
  - fact: activity
    code: workshop
    name:
      en: Small workshop
      ar: ورشة صغيرة
      fr: Petit atelier
  - fact: activity
    code: automatic-bakery
    name:
      en: Automatic or semi-automatic bakery
      ar: مخبز آلي أو نصف آلي
      fr: Boulangerie automatique ou semi-automatique
  - fact: activity
    code: automatic-slaughterhouse
    name:
      en: Mechanised slaughterhouse
      ar: مسلخ آلي
      fr: Abattoir mécanisé
  - fact: activity
    code: sweet-factory
    name:
      en: Sweet factory
      ar: مصنع حلويات
      fr: Fabrique de confiserie
  - fact: activity
    code: film-processing
    name:
      en: Film processing works
      ar: معمل تحميض أفلام
      fr: Atelier de développement de films
  - fact: activity
    code: garment-factory
    name:
      en: Sewing workshop or factory
      ar: مشغل أو مصنع خياطة
      fr: Atelier ou usine de confection
  - fact: activity
    code: grain-mill
    name:
      en: Grain mill
      ar: مطحنة حبوب
      fr: Minoterie
  - fact: activity
    code: feed-mill
    name:
      en: Animal feed mill
      ar: جاروشة أعلاف
      fr: Moulin à aliments pour bétail
  - fact: activity
    code: hatchery
    name:
      en: Hatchery
      ar: مزرعة تفقيس
      fr: Couvoir
  - fact: activity
    code: olive-press
    name:
      en: Olive press
      ar: معصرة زيتون
      fr: Pressoir à olives
  - fact: activity
    code: blacksmith
    name:
      en: Blacksmith’s workshop
      ar: محددة
      fr: Forge
  - fact: activity
    code: carpentry
    name:
      en: Carpenter’s workshop
      ar: منجرة
      fr: Menuiserie
  - fact: activity
    code: brickworks
    name:
      en: Brick or tile works
      ar: معمل طوب أو بلاط
      fr: Briqueterie ou fabrique de carrelage
  - fact: activity
    code: stone-cutting
    name:
      en: Stone-cutting works
      ar: منشار حجر
      fr: Scierie de pierre
  - fact: activity
    code: shoe-factory
    name:
      en: Shoe factory
      ar: مصنع أحذية
      fr: Usine de chaussures
  - fact: activity
    code: aluminium-workshop
    name:
      en: Aluminium workshop
      ar: مشغل ألمنيوم
      fr: Atelier d’aluminium
  - fact: activity
    code: food-factory
    name:
      en: Food industry
      ar: صناعة مواد غذائية
      fr: Industrie alimentaire
  - fact: activity
    code: farm
    name:
      en: Farm
      ar: مزرعة
      fr: Exploitation agricole
  - fact: activity
    code: irrigation
    name:
      en: Irrigation pump
      ar: مضخة ري
      fr: Pompe d’irrigation
  - fact: activity
    code: livestock
    name:
      en: Livestock farm
      ar: مزرعة مواشٍ
      fr: Élevage de bétail
  - fact: activity
    code: poultry
    name:
      en: Poultry or bird farm
      ar: مزرعة دواجن أو طيور
      fr: Élevage de volailles ou d’oiseaux
  - fact: activity
    code: water-pumping
    name:
      en: Public drinking-water pump
      ar: مضخة مياه شرب حكومية
      fr: Pompe publique d’eau potable
  - fact: activity
    code: treatment-plant
    name:
      en: Public water treatment plant
      ar: محطة تنقية حكومية
      fr: Station d’épuration publique
  - fact: activity
    code: mixed-well
    name:
      en: Well for both commerce and farming
      ar: بئر لأغراض تجارية وزراعية
      fr: Puits à usage commercial et agricole
  - fact: activity
    code: broadcasting
    name:
      en: Radio or television station
      ar: محطة إذاعة أو تلفزيون
      fr: Station de radio ou de télévision
  - fact: activity
    code: harrana
    name:
      en: The Harrana broadcasting station
      ar: محطة إذاعة وتلفزيون الحرانة
      fr: Station de radiodiffusion de Harrana
  - fact: activity
    code: hotel
    name:
      en: Hotel
      ar: فندق
      fr: Hôtel
  - fact: activity
    code: street-lighting
    name:
      en: Lighting of streets and squares
      ar: إنارة الشوارع والساحات
      fr: Éclairage des rues et des places
  - fact: activity
    code: armed-forces
    name:
      en: Armed forces or security services
      ar: القوات المسلحة أو الأجهزة الأمنية
      fr: Forces armées ou services de sécurité
  - fact: activity
    code: port
    name:
      en: Port
      ar: ميناء
      fr: Port

parameters:
  - code: fuel_clause
    name:
      en: Fuel clause (fils a kWh)
      ar: فرق أسعار الوقود (فلس لكل كيلوواط ساعة)
      fr: Ajustement combustible (fils par kWh)
    article: III.16
    is_monthly: true
  - code: conservation_discount
    name:
      en: Approved conservation discount (%)
      ar: حسم ترشيد الاستهلاك المعتمد (%)
      fr: Remise approuvée pour économies d’énergie (%)
    article: III.20.b
  - code: late_interest_rate
    name:
      en: Late interest (% a month)
      ar: فائدة التأخير (% شهرياً)
      fr: Intérêts de retard (% par mois)
    kind: rule
    article: III.19
    note: jo-late-interest
  - code: late_interest_cap
    name:
      en: Most late interest (% a year)
      ar: الحد الأقصى لفائدة التأخير (% سنوياً)
      fr: Plafond des intérêts de retard (% par an)
    kind: rule
    article: III.19
    note: jo-late-interest
  - code: late_interest_grace_days
    name:
      en: Days to pay before interest runs
      ar: مهلة السداد قبل سريان الفائدة (أيام)
      fr: Délai de paiement avant intérêts (jours)
    kind: rule
    article: III.19
    note: jo-late-interest
  - code: supply_cut_large
    name:
      en: Power factor below which mining and large industry may be cut off, with the regulator’s approval
      ar: معامل القدرة الذي يجوز دونه وقف تزويد الصناعات الاستخراجية والكبرى بموافقة الهيئة
      fr: Facteur de puissance autorisant la coupure des mines et de la grande industrie, avec l’accord du régulateur
    kind: rule
    rule: approved-supply-cut
    categories: [jo-mining, jo-large-industry]
    article: II
    note: jo-supply-cut
  - code: supply_cut_medium
    name:
      en: Power factor below which medium industry may be cut off
      ar: معامل القدرة الذي يجوز دونه وقف تزويد الصناعات المتوسطة
      fr: Facteur de puissance autorisant la coupure de la moyenne industrie
    kind: rule
    rule: supply-cut
    categories: [jo-medium-industry]
    article: III.7
    note: jo-supply-cut
  - code: supply_cut_farms
    name:
      en: Power factor below which farms may be cut off
      ar: معامل القدرة الذي يجوز دونه وقف تزويد المزارع
      fr: Facteur de puissance autorisant la coupure des exploitations agricoles
    kind: rule
    rule: supply-cut
    categories: [jo-agriculture, jo-agriculture-three-part]
    article: III.8
    note: jo-supply-cut
  - code: supply_cut_hotels
    name:
      en: Power factor below which hotels may be cut off
      ar: معامل القدرة الذي يجوز دونه وقف تزويد الفنادق
      fr: Facteur de puissance autorisant la coupure des hôtels
    kind: rule
    rule: supply-cut
    categories: [jo-hotel, jo-hotel-three-part]
    article: III.11
    note: jo-supply-cut

programmes:
  - code: utility-staff
    name:
      en: Discount for electricity company staff
      ar: حسم موظفي شركات الكهرباء
      fr: Remise du personnel des sociétés d’électricité
    entitlement: utility-staff
    route: staff
    summary:
      en: For staff of the electricity companies who were hired before 15 August 2013.
      ar: لموظفي شركات الكهرباء المعيّنين قبل 15 آب 2013.
      fr: Pour le personnel des sociétés d’électricité engagé avant le 15 août 2013.

values:
  - key: jo-fuel-clause-2013
    parameter: fuel_clause
    value: 0
    start: 2013-08-15
    end: 2016-12-31
    article: III.16

  - key: jo-late-interest-rate-2013
    parameter: late_interest_rate
    value: 1
    start: 2013-08-15
    end: 2022-03-31
    article: III.19

  - key: jo-late-interest-cap-2013
    parameter: late_interest_cap
    value: 9
    start: 2013-08-15
    end: 2022-03-31
    article: III.19

  - key: jo-late-interest-grace-days-2013
    parameter: late_interest_grace_days
    value: 30
    start: 2013-08-15
    end: 2022-03-31
    article: III.19

  - key: jo-supply-cut-large-2013
    parameter: supply_cut_large
    value: 0.88
    start: 2013-08-15
    end: 2022-03-31
    article: II

  - key: jo-supply-cut-medium-2013
    parameter: supply_cut_medium
    value: 0.88
    start: 2013-08-15
    end: 2022-03-31
    article: III.7

  - key: jo-supply-cut-farms-2013
    parameter: supply_cut_farms
    value: 0.88
    start: 2013-08-15
    end: 2022-03-31
    article: III.8

  - key: jo-supply-cut-hotels-2013
    parameter: supply_cut_hotels
    value: 0.88
    start: 2013-08-15
    end: 2022-03-31
    article: III.11

versions:
  - key: jo-household-2013
    category: jo-household
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: blocks
        article: III.1
        unit: minor
        tiers:
          - {up_to: 160, price: 33}
          - {up_to: 300, price: 72}
          - {up_to: 500, price: 86}
          - {up_to: 600, price: 114}
          - {up_to: 750, price: 141}
          - {up_to: 1000, price: 168}
          - {price: 235}
      - *fuel-clause
      - *staff-discount
      - *conservation
      - *minimum-ordinary
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 425.530
      - {start: 2013-09-01, end: 2013-09-30, usage: quantity=3 param.fuel_clause=0, expected: 1.003}

  - key: jo-standard-2013
    category: jo-standard
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges: &standard-charges
      - code: energy
        name: *energy
        kind: blocks
        article: III.2
        unit: minor
        tiers:
          - {up_to: 160, price: 36}
          - {up_to: 300, price: 79}
          - {up_to: 500, price: 95}
          - {up_to: 600, price: 125}
          - {up_to: 750, price: 152}
          - {up_to: 1000, price: 176}
          - {price: 247}
      - *fuel-clause
      - *conservation
      - *minimum-ordinary
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 449.680

  - key: jo-private-hospital-2013
    category: jo-private-hospital
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges: *standard-charges
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 449.680

  - key: jo-commercial-2013
    category: jo-commercial
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: blocks
        article: III.3
        unit: minor
        tiers:
          - {up_to: 2000, price: 105}
          - {price: 146}
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 262.715

  - key: jo-bank-2013
    category: jo-bank
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III.4
        unit: minor
        price: 265
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 623.770

  - key: jo-telecom-2013
    category: jo-telecom
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: blocks
        article: III.5
        unit: minor
        tiers:
          - {up_to: 2000, price: 238}
          - {price: 278}
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 574.255

  - key: jo-small-industry-2013
    category: jo-small-industry
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: blocks
        article: III.6
        unit: minor
        tiers:
          - {up_to: 10000, price: 57}
          - {price: 66}
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=12345 param.fuel_clause=0
        expected: 737.115

  - key: jo-agriculture-2013
    category: jo-agriculture
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III.8
        unit: minor
        price: 60
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 143.045

  - key: jo-water-pumping-2013
    category: jo-water-pumping
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III.9
        unit: minor
        price: 76
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 180.565

  - key: jo-broadcasting-2013
    category: jo-broadcasting
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III.10
        unit: minor
        price: 140
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 330.645

  - key: jo-hotel-2013
    category: jo-hotel
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III.11
        unit: minor
        price: 146
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 344.715

  - key: jo-street-lighting-2013
    category: jo-street-lighting
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III.12
        unit: minor
        price: 92
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 218.085

  - key: jo-armed-forces-2013
    category: jo-armed-forces
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III.13
        unit: minor
        price: 118
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 279.055

  - key: jo-ports-2013
    category: jo-ports
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III.14
        unit: minor
        price: 129
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 304.850

  - key: jo-mixed-2013
    category: jo-mixed
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    notes: *readings
    charges:
      - code: energy-commercial
        name:
          en: Energy, two thirds at the commercial price
          ar: الطاقة، الثلثان بالسعر التجاري
          fr: Énergie, deux tiers au prix commercial
        kind: per_unit
        article: III.15
        unit: minor
        share: 2/3
        price: 105
      - code: energy-agricultural
        name:
          en: Energy, one third at the agricultural price
          ar: الطاقة، الثلث بالسعر الزراعي
          fr: Énergie, un tiers au prix agricole
        kind: per_unit
        article: III.15
        unit: minor
        share: 1/3
        price: 60
      - *fuel-clause
      - code: conservation-discount
        name: *conservation-discount
        kind: percentage
        article: III.20.b
        role: credit
        base: [energy-commercial, energy-agricultural]
        if_any: [conservation-discount]
        price: conservation_discount
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=10000 param.fuel_clause=0
        expected: 910.000

  - key: jo-medium-industry-2013
    category: jo-medium-industry
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    export_order: [day]
    notes: *readings
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: III.7
        role: demand
        measure: demand
        price: 3.79
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: III.7
        unit: minor
        measure: day
        price: 72
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: III.7
        unit: minor
        measure: night
        price: 61
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 13103.900
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.70 param.fuel_clause=0
        expected: 14897.232
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.69 param.fuel_clause=0
        expected: 15439.371

  - key: jo-agriculture-three-part-2013
    category: jo-agriculture-three-part
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    export_order: [day]
    notes: *readings
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: III.8
        role: demand
        measure: demand
        price: 3.79
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: III.8
        unit: minor
        measure: day
        price: 59
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: III.8
        unit: minor
        measure: night
        price: 49
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 11003.900

  - key: jo-hotel-three-part-2013
    category: jo-hotel-three-part
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    export_order: [day]
    notes: *readings
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: III.11
        role: demand
        measure: demand
        price: 3.79
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: III.11
        unit: minor
        measure: day
        price: 133
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: III.11
        unit: minor
        measure: night
        price: 117
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 22943.900

  - key: jo-mining-2013
    category: jo-mining
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    export_order: [day]
    bears_late_interest: true
    late_interest_article: II
    notes: [jo-periods, jo-slices, jo-bill-order-2013, jo-exports-2013, jo-minimum-2013, jo-rural-fils]
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: II.1
        role: demand
        measure: demand
        price: 2.98
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: II.1
        unit: minor
        measure: day
        price: 237
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: II.1
        unit: minor
        measure: night
        price: 176
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 37581.800

  - key: jo-large-industry-2013
    category: jo-large-industry
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    export_order: [day]
    bears_late_interest: true
    late_interest_article: II
    notes: [jo-periods, jo-slices, jo-bill-order-2013, jo-exports-2013, jo-minimum-2013, jo-rural-fils]
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: II.2
        role: demand
        measure: demand
        price: 2.98
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: II.2
        unit: minor
        measure: day
        price: 108
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: II.2
        unit: minor
        measure: night
        price: 87
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 18096.800

  - key: jo-bulk-jepco-2013
    category: jo-bulk-jepco
    start: 2013-08-15
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    export_order: [day]
    bears_late_interest: true
    late_interest_article: II
    notes: [jo-periods, jo-slices, jo-bill-order-2013, jo-exports-2013, jo-minimum-2013, jo-rural-fils]
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: I.1.1
        role: demand
        measure: demand
        price: 2.98
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: I.1.1
        unit: minor
        measure: day
        price: 73.26
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: I.1.1
        unit: minor
        measure: night
        price: 63.21
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 12857.450

  - key: jo-bulk-edco-2013
    category: jo-bulk-edco
    start: 2013-08-15
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    export_order: [day]
    bears_late_interest: true
    late_interest_article: II
    notes: [jo-periods, jo-slices, jo-bill-order-2013, jo-exports-2013, jo-minimum-2013, jo-rural-fils]
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: I.1.2
        role: demand
        measure: demand
        price: 2.98
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: I.1.2
        unit: minor
        measure: day
        price: 66.23
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: I.1.2
        unit: minor
        measure: night
        price: 56.18
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 11697.500

  - key: jo-bulk-ideco-2013
    category: jo-bulk-ideco
    start: 2013-08-15
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    export_order: [day]
    bears_late_interest: true
    late_interest_article: II
    notes: [jo-periods, jo-slices, jo-bill-order-2013, jo-exports-2013, jo-minimum-2013, jo-rural-fils]
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: I.1.3
        role: demand
        measure: demand
        price: 2.98
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: I.1.3
        unit: minor
        measure: day
        price: 60.52
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: I.1.3
        unit: minor
        measure: night
        price: 50.47
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 10755.350

  - key: jo-bulk-harrana-2013
    category: jo-bulk-harrana
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
    netting_is_assumed: true
    bears_late_interest: true
    late_interest_article: II
    notes: [jo-periods, jo-slices, jo-bill-order-2013, jo-exports-2013, jo-minimum-2013, jo-rural-fils]
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.2
        unit: minor
        price: 140
      - *fuel-clause
      - *conservation
    examples:
      - start: 2013-09-01
        end: 2013-09-30
        usage: quantity=2345 param.fuel_clause=0
        expected: 328.300

rulebooks:
  - key: jo-small-industry-conditions-2013
    category: jo-small-industry
    start: 2013-08-15
    end: 2022-03-31
    article: III.6
    conditions:
      - code: voltage
        text:
          en: Supply must be at low voltage.
          ar: يجب أن يكون التزويد من شبكة الفولتية المنخفضة.
          fr: L’alimentation doit être en basse tension.
        article: III.6
        moves_to: [jo-medium-industry, jo-large-industry, jo-mining]
        any_of:
          - {fact: voltage_kv, below: 6.6}
      - code: load
        text:
          en: The load must be at most 200 kW.
          ar: يجب ألا يزيد الحمل على 200 كيلوواط.
          fr: La charge ne doit pas dépasser 200 kW.
        article: III.6
        moves_to: [jo-medium-industry]
        any_of:
          - {fact: load_kw, at-most: 200}
      - <<: *trade
        article: III.6
        any_of:
          - fact: activity
            is: &industries
              [textile-factory, workshop, automatic-bakery, automatic-slaughterhouse, sweet-factory,
                film-processing, garment-factory, grain-mill, feed-mill, hatchery, olive-press,
                blacksmith, carpentry, brickworks, stone-cutting, shoe-factory, aluminium-workshop,
                food-factory]

  - key: jo-medium-industry-conditions-2013
    category: jo-medium-industry
    start: 2013-08-15
    end: 2022-03-31
    article: III.7
    conditions:
      - code: voltage-or-load
        text:
          en: Supply must be at medium voltage (6.6 to 33 kV), or at low voltage with a load above 200 kW.
          ar: يجب أن يكون التزويد من شبكة الفولتية المتوسطة (من 6.6 إلى 33 كيلوفولت)، أو من المنخفضة بحمل يزيد على 200 كيلوواط.
          fr: L’alimentation doit être en moyenne tension (6,6 à 33 kV), ou en basse tension avec une charge de plus de 200 kW.
        article: III.7
        moves_to: [jo-small-industry, jo-large-industry, jo-mining]
        any_of:
          - - {fact: voltage_kv, at-least: 6.6}
            - {fact: voltage_kv, at-most: 33}
          - - {fact: voltage_kv, below: 6.6}
            - {fact: load_kw, above: 200}
      - <<: *trade
        article: III.7
        note: jo-industries
        any_of:
          - {fact: activity, is: *industries}
          - {fact: activity, is: [phosphate, potash]}

  - key: jo-large-industry-conditions-2013
    category: jo-large-industry
    start: 2013-08-15
    end: 2022-03-31
    article: II.2
    conditions:
      - code: voltage
        text:
          en: Supply must be direct from the 132 kV network.
          ar: يجب أن يكون التزويد مباشرة من شبكة 132 كيلوفولت.
          fr: L’alimentation doit venir directement du réseau 132 kV.
        article: II.2
        moves_to: [jo-medium-industry, jo-small-industry]
        any_of:
          - {fact: voltage_kv, is: 132}
      - <<: *trade
        article: II.2
        note: jo-industries
        any_of:
          - {fact: activity, is: *industries}

  - key: jo-mining-conditions-2013
    category: jo-mining
    start: 2013-08-15
    end: 2022-03-31
    article: II.1
    conditions:
      - code: voltage
        text:
          en: Supply must be direct from the 132 kV network.
          ar: يجب أن يكون التزويد مباشرة من شبكة 132 كيلوفولت.
          fr: L’alimentation doit venir directement du réseau 132 kV.
        article: II.1
        moves_to: [jo-medium-industry, jo-small-industry]
        any_of:
          - {fact: voltage_kv, is: 132}
      - code: activity
        text:
          en: The activity must be phosphate or potash mining.
          ar: يجب أن يكون النشاط استخراج الفوسفات أو البوتاس.
          fr: L’activité doit être l’extraction de phosphate ou de potasse.
        article: II.1
        moves_to: [jo-large-industry]
        any_of:
          - {fact: activity, is: [phosphate, potash]}

  - key: jo-agriculture-conditions-2013
    category: jo-agriculture
    start: 2013-08-15
    end: 2022-03-31
    article: III.8
    conditions:
      - code: three-part-compulsory
        text:
          en: A farm above 100 kVA connected on or after 15 August 2013 must be on the three-part tariff.
          ar: تُطبَّق التعرفة الثلاثية إجبارياً على المزرعة التي يزيد حملها على 100 كيلوفولت أمبير والمربوطة اعتباراً من 15 آب 2013.
          fr: Une exploitation de plus de 100 kVA raccordée à partir du 15 août 2013 relève du tarif trinôme.
        article: III.8
        moves_to: [jo-agriculture-three-part]
        any_of:
          - {fact: connected_date, below: 2013-08-15}
          - {fact: capacity, at-most: 100}
      - <<: *trade
        article: III.8
        any_of:
          - {fact: activity, is: [farm, irrigation, livestock, poultry]}

  - key: jo-agriculture-three-part-conditions-2013
    category: jo-agriculture-three-part
    start: 2013-08-15
    end: 2022-03-31
    article: III.8
    conditions:
      - code: three-part-open
        text:
          en: The farm must have been connected before 15 August 2013, or be above 100 kVA.
          ar: يجب أن تكون المزرعة مربوطة قبل 15 آب 2013 أو أن يزيد حملها على 100 كيلوفولت أمبير.
          fr: L’exploitation doit avoir été raccordée avant le 15 août 2013, ou dépasser 100 kVA.
        article: III.8
        moves_to: [jo-agriculture]
        any_of:
          - {fact: connected_date, below: 2013-08-15}
          - {fact: capacity, above: 100}
      - <<: *trade
        article: III.8
        any_of:
          - {fact: activity, is: [farm, irrigation, livestock, poultry]}

  - key: jo-hotel-conditions-2013
    category: jo-hotel
    start: 2013-08-15
    end: 2022-03-31
    article: III.11
    conditions:
      - code: three-part-compulsory
        text:
          en: A hotel of four stars or more connected on or after 15 August 2013 must be on the three-part tariff.
          ar: تُطبَّق التعرفة الثلاثية إجبارياً على الفندق المصنّف أربع نجوم فأكثر والمربوط اعتباراً من 15 آب 2013.
          fr: Un hôtel de quatre étoiles ou plus raccordé à partir du 15 août 2013 relève du tarif trinôme.
        article: III.11
        moves_to: [jo-hotel-three-part]
        any_of:
          - {fact: connected_date, below: 2013-08-15}
          - {fact: stars, below: 4}
      - <<: *trade
        article: III.11
        any_of:
          - {fact: activity, is: [hotel]}

  - key: jo-hotel-three-part-conditions-2013
    category: jo-hotel-three-part
    start: 2013-08-15
    end: 2022-03-31
    article: III.11
    conditions:
      - code: stars
        text:
          en: The hotel must have four stars or more.
          ar: يجب أن يكون الفندق مصنّفاً أربع نجوم فأكثر.
          fr: L’hôtel doit avoir au moins quatre étoiles.
        article: III.11
        moves_to: [jo-hotel]
        any_of:
          - {fact: stars, at-least: 4}
      - <<: *trade
        article: III.11
        any_of:
          - {fact: activity, is: [hotel]}

  - key: jo-utility-staff-2013
    programme: utility-staff
    start: 2013-08-15
    end: 2022-03-31
    article: III.20.a
    conditions:
      - code: hired-date
        text:
          en: You must have been hired by an electricity company before 15 August 2013.
          ar: يجب أن تكون معيّناً في إحدى شركات الكهرباء قبل 15 آب 2013.
          fr: Vous devez avoir été engagé par une société d’électricité avant le 15 août 2013.
        article: III.20.a
        any_of:
          - {fact: hired_date, below: 2013-08-15}
      - code: category
        text:
          en: The meter must be a household one.
          ar: يجب أن يكون العداد منزلياً.
          fr: Le compteur doit être un compteur de ménage.
        article: III.20.a
        any_of:
          - {fact: meter_category, is: jo-household}

  - key: jo-household-conditions-2013
    category: jo-household
    start: 2013-08-15
    end: 2022-03-31
    article: III.1
    conditions:
      - <<: *trade
        article: III.1
        any_of:
          - {fact: activity, is: [home, farm-house, residential-services]}

  - key: jo-standard-conditions-2013
    category: jo-standard
    start: 2013-08-15
    end: 2022-03-31
    article: III.2
    conditions:
      - <<: *trade
        article: III.2
        any_of:
          - fact: activity
            is:
              [public-building, manual-slaughterhouse, place-of-worship, government-hospital,
                private-hospital, club, union-office, charity, school, institution-services]

  - key: jo-private-hospital-conditions-2013
    category: jo-private-hospital
    start: 2013-08-15
    end: 2022-03-31
    article: III.2
    conditions:
      - <<: *trade
        article: III.2
        any_of:
          - {fact: activity, is: [private-hospital]}

  - key: jo-commercial-conditions-2013
    category: jo-commercial
    start: 2013-08-15
    end: 2022-03-31
    article: III.3
    conditions:
      - <<: *trade
        article: III.3
        any_of:
          - fact: activity
            is:
              [shop, restaurant, amusement, cinema, bakery, sweet-shop, photo-studio, clinic,
                pharmacy, radiology, laboratory, tailor, shoe-shop, commercial-lift, water-selling,
                manual-water-bottling, cold-store, car-wash, tyre-shop, car-repair, fridge-repair,
                engineering-office]

  - key: jo-bank-conditions-2013
    category: jo-bank
    start: 2013-08-15
    end: 2022-03-31
    article: III.4
    conditions:
      - <<: *trade
        article: III.4
        any_of:
          - {fact: activity, is: [bank]}

  - key: jo-telecom-conditions-2013
    category: jo-telecom
    start: 2013-08-15
    end: 2022-03-31
    article: III.5
    conditions:
      - <<: *trade
        article: III.5
        any_of:
          - {fact: activity, is: [telecom]}

  - key: jo-water-pumping-conditions-2013
    category: jo-water-pumping
    start: 2013-08-15
    end: 2022-03-31
    article: III.9
    conditions:
      - <<: *trade
        article: III.9
        any_of:
          - {fact: activity, is: [water-pumping, treatment-plant]}

  - key: jo-broadcasting-conditions-2013
    category: jo-broadcasting
    start: 2013-08-15
    end: 2022-03-31
    article: III.10
    conditions:
      - <<: *trade
        article: III.10
        any_of:
          - {fact: activity, is: [broadcasting]}

  - key: jo-street-lighting-conditions-2013
    category: jo-street-lighting
    start: 2013-08-15
    end: 2022-03-31
    article: III.12
    conditions:
      - <<: *trade
        article: III.12
        any_of:
          - {fact: activity, is: [street-lighting]}

  - key: jo-armed-forces-conditions-2013
    category: jo-armed-forces
    start: 2013-08-15
    end: 2022-03-31
    article: III.13
    conditions:
      - <<: *trade
        article: III.13
        any_of:
          - {fact: activity, is: [armed-forces]}

  - key: jo-ports-conditions-2013
    category: jo-ports
    start: 2013-08-15
    end: 2022-03-31
    article: III.14
    conditions:
      - <<: *trade
        article: III.14
        any_of:
          - {fact: activity, is: [port]}

  - key: jo-mixed-conditions-2013
    category: jo-mixed
    start: 2013-08-15
    end: 2022-03-31
    article: III.15
    conditions:
      - <<: *trade
        article: III.15
        any_of:
          - {fact: activity, is: [mixed-well]}

  - key: jo-bulk-harrana-conditions-2013
    category: jo-bulk-harrana
    start: 2013-08-15
    end: 2022-03-31
    article: I.2
    conditions:
      - <<: *trade
        article: I.2
        any_of:
          - {fact: activity, is: [harrana]}
