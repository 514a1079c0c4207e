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
  readings: &readings [jo-periods, jo-slices, jo-bill-order, jo-net-metering]
  hours: &hours
    - {band: day, start: '07:00', end: '23:00', article: V, provenance: assumed}
    - {band: night, start: '23:00', end: '07:00', article: V, provenance: assumed}
    - {band: demand, start: '17:00', end: '23:00', article: V, provenance: assumed}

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
  - code: jo-bill-order
    text:
      en: 'A bill runs in this order: demand, energy, power-factor penalty, fuel clause, discounts and cash credit; then a top-up to the minimum charge; then, outside the minimum, the rural fils and the grid service fee.'
      ar: 'ترتيب الفاتورة: الحمل الأقصى، فالطاقة، فغرامة معامل القدرة، ففرق أسعار الوقود، فالحسومات والدعم النقدي؛ ثم التكملة إلى المقطوعية الدنيا؛ ثم فلس الريف وبدل خدمات الشبكة خارج المقطوعية.'
      fr: 'Ordre de la facture : puissance, énergie, pénalité de facteur de puissance, ajustement combustible, remises et aide forfaitaire ; puis le complément au minimum ; puis, hors minimum, le fils rural et la redevance de réseau.'
  - code: jo-net-metering
    text:
      en: Billed energy is imports less exports, and never below zero. The text nets them only for the minimum charge; we do so for blocks, credit bands and levies too. On a day and night tariff, exports come off the day first. In bill runs a surplus is carried forward in kWh.
      ar: الطاقة المفوترة هي المستجرّة ناقص المصدَّرة، ولا تقل عن صفر. يقتصر النص في هذه المقاصّة على المقطوعية الدنيا، ونطبّقها أيضاً على الشرائح وفئات الدعم والرسوم. وفي التعرفة النهارية والليلية تُخصم الطاقة المصدَّرة من النهار أولاً. وفي دورات الفوترة يُدوَّر الفائض بالكيلوواط ساعة.
      fr: L’énergie facturée est le soutirage moins l’injection, sans descendre sous zéro. Le texte ne compense que pour le minimum ; nous le faisons aussi pour les tranches, l’aide et les prélèvements. En tarif jour et nuit, l’injection s’impute d’abord sur le jour. Dans les cycles de facturation, l’excédent est reporté en kWh.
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
          en: 'Tariff: Bulk supply to JEPCO.'
          ar: 'التعرفة: التزويد بالجملة لشركة الكهرباء الأردنية.'
          fr: 'Tarif : Fourniture en gros à JEPCO.'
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
          en: 'Tariff: Bulk supply to EDCO.'
          ar: 'التعرفة: التزويد بالجملة لشركة توزيع الكهرباء.'
          fr: 'Tarif : Fourniture en gros à EDCO.'
      - code: I.1.3
        name:
          en: section I.1.3
          ar: البند أولاً / 1 / 3
          fr: section I.1.3
        summary:
          en: 'Tariff: Bulk supply to IDECO.'
          ar: 'التعرفة: التزويد بالجملة لشركة كهرباء محافظة إربد.'
          fr: 'Tarif : Fourniture en gros à IDECO.'
      - code: I.2
        name:
          en: section I.2
          ar: البند أولاً / 2
          fr: section I.2
        summary:
          en: 'Tariff: Bulk supply to the Harrana broadcasting station.'
          ar: 'التعرفة: التزويد بالجملة لمحطة إذاعة وتلفزيون الحرانة.'
          fr: 'Tarif : Fourniture en gros à la station de radiodiffusion de Harrana.'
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
          en: 'Tariff: Phosphate and potash mining.'
          ar: 'التعرفة: الصناعات الاستخراجية للفوسفات والبوتاس.'
          fr: 'Tarif : Extraction de phosphate et de potasse.'
      - code: II.2
        name:
          en: section II.2
          ar: البند ثانياً / 2
          fr: section II.2
        summary:
          en: 'Tariff: Large industry.'
          ar: 'التعرفة: الصناعات الكبرى.'
          fr: 'Tarif : Grande industrie.'
      - code: III.1
        name:
          en: section III.1
          ar: البند ثالثاً / 1
          fr: section III.1
        summary:
          en: 'Tariff: Households.'
          ar: 'التعرفة: المشتركون المنزليون.'
          fr: 'Tarif : Ménages.'
      - code: III.2
        name:
          en: section III.2
          ar: البند ثالثاً / 2
          fr: section III.2
        summary:
          en: 'Tariff: Standard: public buildings, places of worship, schools and charities.'
          ar: 'التعرفة: المشتركون الاعتياديون: المباني العامة ودور العبادة والمنشآت التعليمية والجمعيات.'
          fr: 'Tarif : Ordinaire : bâtiments publics, lieux de culte, écoles et associations.'
      - code: III.3
        name:
          en: section III.3
          ar: البند ثالثاً / 3
          fr: section III.3
        summary:
          en: 'Tariff: Commercial.'
          ar: 'التعرفة: المشتركون التجاريون.'
          fr: 'Tarif : Commerces.'
      - code: III.4
        name:
          en: section III.4
          ar: البند ثالثاً / 4
          fr: section III.4
        summary:
          en: 'Tariff: Banks.'
          ar: 'التعرفة: البنوك.'
          fr: 'Tarif : Banques.'
      - code: III.5
        name:
          en: section III.5
          ar: البند ثالثاً / 5
          fr: section III.5
        summary:
          en: 'Tariff: Telecommunication companies.'
          ar: 'التعرفة: شركات الاتصالات.'
          fr: 'Tarif : Sociétés de télécommunications.'
      - code: III.6
        name:
          en: section III.6
          ar: البند ثالثاً / 6
          fr: section III.6
        summary:
          en: 'Tariff: Small industry.'
          ar: 'التعرفة: الصناعات الصغيرة.'
          fr: 'Tarif : Petite industrie.'
      - code: III.7
        name:
          en: section III.7
          ar: البند ثالثاً / 7
          fr: section III.7
        summary:
          en: 'Tariff: Medium industry.'
          ar: 'التعرفة: الصناعات المتوسطة.'
          fr: 'Tarif : Moyenne industrie.'
      - code: III.8
        name:
          en: section III.8
          ar: البند ثالثاً / 8
          fr: section III.8
        summary:
          en: Tariffs for farms, flat and three-part, and who must take which.
          ar: تعرفتا المزارع، المستوية والثلاثية، ومن تُطبَّق عليه كل منهما.
          fr: Tarifs agricoles, uniforme et trinôme, et à qui chacun s’applique.
      - code: III.9
        name:
          en: section III.9
          ar: البند ثالثاً / 9
          fr: section III.9
        summary:
          en: 'Tariff: Water pumping.'
          ar: 'التعرفة: ضخ المياه.'
          fr: 'Tarif : Pompage de l’eau.'
      - code: III.10
        name:
          en: section III.10
          ar: البند ثالثاً / 10
          fr: section III.10
        summary:
          en: 'Tariff: Radio and television stations.'
          ar: 'التعرفة: محطات الإذاعة والتلفزيون.'
          fr: 'Tarif : Stations de radio et de télévision.'
      - code: III.11
        name:
          en: section III.11
          ar: البند ثالثاً / 11
          fr: section III.11
        summary:
          en: Tariffs for hotels, flat and three-part, and who must take which.
          ar: تعرفتا الفنادق، المستوية والثلاثية، ومن تُطبَّق عليه كل منهما.
          fr: Tarifs des hôtels, uniforme et trinôme, et à qui chacun s’applique.
      - code: III.12
        name:
          en: section III.12
          ar: البند ثالثاً / 12
          fr: section III.12
        summary:
          en: 'Tariff: Street lighting.'
          ar: 'التعرفة: إنارة الشوارع.'
          fr: 'Tarif : Éclairage public.'
      - code: III.13
        name:
          en: section III.13
          ar: البند ثالثاً / 13
          fr: section III.13
        summary:
          en: 'Tariff: Armed forces and security services.'
          ar: 'التعرفة: القوات المسلحة والأجهزة الأمنية.'
          fr: 'Tarif : Forces armées et services de sécurité.'
      - code: III.14
        name:
          en: section III.14
          ar: البند ثالثاً / 14
          fr: section III.14
        summary:
          en: 'Tariff: Ports.'
          ar: 'التعرفة: الموانئ.'
          fr: 'Tarif : Ports.'
      - code: III.15
        name:
          en: section III.15
          ar: البند ثالثاً / 15
          fr: section III.15
        summary:
          en: 'Tariff: Wells for both commerce and farming.'
          ar: 'التعرفة: الآبار المختلطة (تجاري وزراعي).'
          fr: 'Tarif : Puits à usage commercial et agricole.'
      - code: III.16
        name:
          en: section III.16
          ar: البند ثالثاً / 16
          fr: section III.16
        summary:
          en: The regulator sets a fuel clause for each kWh sold, shown on every bill.
          ar: تحدد الهيئة بند فرق أسعار الوقود عن كل كيلوواط ساعة مباع، ويظهر على كل فاتورة.
          fr: Le régulateur fixe un ajustement combustible par kWh vendu, porté sur chaque facture.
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
          en: The least that a consumer pays in a month.
          ar: أدنى مبلغ يدفعه المشترك في الشهر.
          fr: Le montant mensuel minimal dû par un client.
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
    end: 2022-03-31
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

versions:
  - key: jo-household-2013
    category: jo-household
    start: 2013-08-15
    end: 2022-03-31
    known_through: 2013-12-31
    nets_export: true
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
    export_order: [day]
    bears_late_interest: true
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-minimum-2013, jo-rural-fils]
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
    export_order: [day]
    bears_late_interest: true
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-minimum-2013, jo-rural-fils]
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
    export_order: [day]
    bears_late_interest: true
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-minimum-2013, jo-rural-fils]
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
    export_order: [day]
    bears_late_interest: true
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-minimum-2013, jo-rural-fils]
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
    export_order: [day]
    bears_late_interest: true
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-minimum-2013, jo-rural-fils]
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
    bears_late_interest: true
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-minimum-2013, jo-rural-fils]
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
        any_of:
          - {fact: voltage_kv, below: 6.6}
      - code: load
        text:
          en: The load must be at most 200 kW.
          ar: يجب ألا يزيد الحمل على 200 كيلوواط.
          fr: La charge ne doit pas dépasser 200 kW.
        article: III.6
        any_of:
          - {fact: load_kw, at-most: 200}

  - key: jo-medium-industry-conditions-2013
    category: jo-medium-industry
    start: 2013-08-15
    end: 2022-03-31
    article: III.7
    conditions:
      - code: voltage-or-load
        text:
          en: Supply must be at medium voltage (6.6 to 33 kV), or the load above 200 kW.
          ar: يجب أن يكون التزويد من شبكة الفولتية المتوسطة (من 6.6 إلى 33 كيلوفولت) أو أن يزيد الحمل على 200 كيلوواط.
          fr: L’alimentation doit être en moyenne tension (6,6 à 33 kV), ou la charge dépasser 200 kW.
        article: III.7
        any_of:
          - - {fact: voltage_kv, at-least: 6.6}
            - {fact: voltage_kv, at-most: 33}
          - {fact: load_kw, above: 200}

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
        any_of:
          - {fact: voltage_kv, is: 132}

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
        any_of:
          - {fact: voltage_kv, is: 132}
      - code: activity
        text:
          en: The activity must be phosphate or potash mining.
          ar: يجب أن يكون النشاط استخراج الفوسفات أو البوتاس.
          fr: L’activité doit être l’extraction de phosphate ou de potasse.
        article: II.1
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
        any_of:
          - {fact: connected_date, below: 2013-08-15}
          - {fact: capacity, at-most: 100}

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
        any_of:
          - {fact: connected_date, below: 2013-08-15}
          - {fact: capacity, above: 100}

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
        any_of:
          - {fact: connected_date, below: 2013-08-15}
          - {fact: stars, below: 4}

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
        any_of:
          - {fact: stars, at-least: 4}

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
