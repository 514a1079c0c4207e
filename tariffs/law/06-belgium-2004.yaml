# Belgium: the ministerial order of 13 May 2004 on maximum low-voltage prices. Yearly terms are in
# euros and energy in cents. The indices NE and NC have no values, and the text leaves the hours of
# the night to each distributor.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: BE
decree: be-2004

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
    - &fixed
      en: Fixed term
      ar: الحد الثابت
      fr: Terme fixe
    - &fixed-with-clock
      en: Fixed term, with the clock fee
      ar: الحد الثابت مع رسم الساعة
      fr: Terme fixe, redevance d’horloge comprise
    - &kva
      en: Capacity term
      ar: حد القدرة
      fr: Terme de puissance
    - &meter-fee
      en: Special meter fee
      ar: رسم العداد الخاص
      fr: Redevance de comptage spécial

jurisdictions:
  - code: BE
    name:
      en: Belgium
      ar: بلجيكا
      fr: Belgique
    currency: EUR
    decimals: 2
    major_unit:
      en: euro
      ar: يورو
      fr: euro
    minor_unit:
      en: cent
      ar: سنت
      fr: centime
    time_zone: Europe/Brussels

licensees:
  - code: be-licensee
    name:
      en: Placeholder licensee for Belgium (the text names none)
      ar: مرخّص له مؤقت في بلجيكا (لا يسمّي النص أحداً)
      fr: Titulaire provisoire pour la Belgique (le texte n’en nomme aucun)
    is_default: true

notes:
  - code: be-periods
    text:
      en: Yearly terms are reduced by months, and a started month is due whole. We count months by the anniversaries of the period’s first day, not by the calendar.
      ar: تُخفَّض الحدود السنوية بنسبة الأشهر، ويُستحق الشهر المبدوء كاملاً. ونعدّ الأشهر بتكرار يوم بداية الفترة، لا بأشهر التقويم.
      fr: Les termes annuels sont réduits au prorata des mois, tout mois commencé étant dû. Nous comptons les mois par les anniversaires du premier jour de la période, et non selon le calendrier.
  - code: be-slices
    text:
      en: When a version, season, parameter or entitlement changes inside a period, each part is priced as a bill of its own, with its share by days of the consumption and of the months. Demand, capacity and power factor are not shared out.
      ar: إذا تغيّرت النسخة أو الموسم أو قيمة معامل أو استحقاق خلال الفترة، يُحتسب كل جزء كفاتورة مستقلة بحصته من الاستهلاك والأشهر بنسبة أيامه. ولا يُوزَّع الحمل الأقصى ولا القدرة ولا معامل القدرة.
      fr: Si une version, une saison, un paramètre ou un droit change en cours de période, chaque partie est facturée à part, avec sa quote-part en jours de la consommation et des mois. La puissance et le facteur de puissance ne sont pas répartis.
  - code: be-cheaper-of
    text:
      en: A customer on a 30 kVA tariff is billed the cheaper of it and the ordinary tariff. The text says so from 30 kVA upward; we compare below 30 kVA too.
      ar: يُفوتَر مشترك تعرفة 30 كيلوفولت أمبير بالأرخص منها ومن التعرفة العادية. ينص القرار على ذلك من 30 كيلوفولت أمبير فأكثر، ونجري المقارنة دون ذلك أيضاً.
      fr: Un client au tarif 30 kVA paie le moins cher de ce tarif et du tarif ordinaire. Le texte le prévoit dès 30 kVA ; nous comparons aussi en dessous.
  - code: be-social-tariff
    text:
      en: The text gives only the social tariff’s NE coefficients. We assume the ordinary energy prices, with no fixed or capacity term.
      ar: لا يذكر النص من التعرفة الاجتماعية إلا معاملات المؤشر NE. ونفترض أسعار الطاقة العادية دون حد ثابت أو حد قدرة.
      fr: Le texte ne donne que les coefficients NE du tarif social. Nous supposons les prix ordinaires de l’énergie, sans terme fixe ni terme de puissance.
  - code: be-instalments
    text:
      en: The instalment formula is missing from our copy of the text. From its variables we assume ((F − T)·xi·xc + T·xi + a·E·xc) / n, where F leaves out the energy contribution a, which is zero on the social tariff.
      ar: معادلة الأقساط غير واردة في نسختنا من النص. ونفترض من متغيراتها ⁦((F − T)·xi·xc + T·xi + a·E·xc) / n⁩، حيث لا يشمل F مساهمة الطاقة a، وهي صفر في التعرفة الاجتماعية.
      fr: La formule des acomptes manque dans notre copie du texte. D’après ses variables, nous supposons ((F − T)·xi·xc + T·xi + a·E·xc) / n, où F exclut la cotisation sur l’énergie a, nulle au tarif social.

decrees:
  - code: be-2004
    name:
      en: Ministerial order of 13 May 2004
      ar: القرار الوزاري المؤرخ في 13 مايو 2004
      fr: Arrêté ministériel du 13 mai 2004
    number: '2004011240'
    authority:
      en: Economy, SMEs, Self-Employed and Energy
      ar: وزارة الاقتصاد والمؤسسات الصغيرة والمتوسطة والمهن الحرة والطاقة
      fr: Économie, PME, Classes moyennes et Énergie
    signed: 2004-05-13
    published: 2004-06-09
    effective: 2004-01-01
    url: https://www.ejustice.just.fgov.be/eli/arrete/2004/05/13/2004011240/justel
    amendments:
      - effect: amends
        name:
          en: The ministerial order of 12 December 2001 on maximum electricity prices
          ar: القرار الوزاري المؤرخ في 12 ديسمبر 2001 بشأن الأسعار القصوى للكهرباء
          fr: L’arrêté ministériel du 12 décembre 2001 sur les prix maximaux de l’électricité
      - effect: amends
        name:
          en: The ministerial order of 15 May 2003 on maximum prices for protected residential customers
          ar: القرار الوزاري المؤرخ في 15 مايو 2003 بشأن الأسعار القصوى للمشتركين السكنيين المحميين
          fr: L’arrêté ministériel du 15 mai 2003 sur les prix maximaux des clients protégés résidentiels
    articles:
      - code: '1'
        name:
          en: article 1
          ar: المادة 1
          fr: article 1
        summary:
          en: Replaces the low-voltage annex of the 2001 order.
          ar: تستبدل ملحق الجهد المنخفض في قرار 2001.
          fr: Remplace l’annexe basse tension de l’arrêté de 2001.
      - code: annex.1
        name:
          en: annex 1, point 1
          ar: الملحق 1، النقطة 1
          fr: annexe 1re, point 1
        summary:
          en: Normal tariff.
          ar: التعرفة العادية.
          fr: Tarif normal.
      - code: annex.2
        name:
          en: annex 1, point 2
          ar: الملحق 1، النقطة 2
          fr: annexe 1re, point 2
        summary:
          en: Day and night tariff.
          ar: التعرفة النهارية والليلية.
          fr: Tarif bihoraire.
      - code: annex.3.1
        name:
          en: annex 1, point 3.1
          ar: الملحق 1، النقطة 3.1
          fr: annexe 1re, point 3.1
        summary:
          en: 30 kVA normal tariff.
          ar: تعرفة 30 كيلوفولت أمبير العادية.
          fr: Tarif 30 kVA normal.
      - code: annex.3.2
        name:
          en: annex 1, point 3.2
          ar: الملحق 1، النقطة 3.2
          fr: annexe 1re, point 3.2
        summary:
          en: 30 kVA day and night tariff.
          ar: تعرفة 30 كيلوفولت أمبير النهارية والليلية.
          fr: Tarif 30 kVA bihoraire.
      - code: annex.4
        name:
          en: annex 1, point 4
          ar: الملحق 1، النقطة 4
          fr: annexe 1re, point 4
        summary:
          en: The tariff for appliances used only at night.
          ar: تعرفة الأجهزة التي تعمل ليلاً فقط.
          fr: Le tarif des appareils utilisés seulement la nuit.
      - code: annex.5
        name:
          en: annex 1, point 5
          ar: الملحق 1، النقطة 5
          fr: annexe 1re, point 5
        summary:
          en: Interruptible tariff.
          ar: التعرفة القابلة للقطع في ساعات الذروة.
          fr: Tarif à effacement en heures de pointe.
      - code: annex.6
        name:
          en: annex 1, point 6
          ar: الملحق 1، النقطة 6
          fr: annexe 1re, point 6
        summary:
          en: The common parts of buildings, and how capacity is determined.
          ar: الأجزاء المشتركة في المباني، وكيفية تحديد القدرة.
          fr: Les parties communes d’immeubles, et la détermination de la puissance.
      - code: annex.7
        name:
          en: annex 1, point 7
          ar: الملحق 1، النقطة 7
          fr: annexe 1re, point 7
        summary:
          en: Short periods, the twelve-month mean of the indices, and instalments.
          ar: الفترات القصيرة، ومتوسط المؤشرين في اثني عشر شهراً، والأقساط.
          fr: Les périodes courtes, la moyenne des paramètres sur douze mois et les acomptes.
      - code: '2'
        name:
          en: article 2
          ar: المادة 2
          fr: article 2
        summary:
          en: Changes the coefficients of the social tariff.
          ar: تعدّل معاملات التعرفة الاجتماعية.
          fr: Modifie les coefficients du tarif social.
      - code: '3'
        name:
          en: article 3
          ar: المادة 3
          fr: article 3
        summary:
          en: Takes effect on 1 January 2004.
          ar: يسري اعتباراً من 1 يناير 2004.
          fr: Prend effet le 1er janvier 2004.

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
  - code: be-normal
    name:
      en: Normal tariff
      ar: التعرفة العادية
      fr: Tarif normal
    capacity_in_kva: true
  - code: be-day-night
    name:
      en: Day and night tariff
      ar: التعرفة النهارية والليلية
      fr: Tarif bihoraire
    capacity_in_kva: true
  - code: be-30kva
    name:
      en: 30 kVA normal tariff
      ar: تعرفة 30 كيلوفولت أمبير العادية
      fr: Tarif 30 kVA normal
    capacity_in_kva: true
  - code: be-30kva-day-night
    name:
      en: 30 kVA day and night tariff
      ar: تعرفة 30 كيلوفولت أمبير النهارية والليلية
      fr: Tarif 30 kVA bihoraire
    capacity_in_kva: true
  - code: be-night-only
    name:
      en: Night-only tariff, beside a normal tariff
      ar: التعرفة الليلية الحصرية، مع تعرفة عادية
      fr: Tarif exclusif de nuit, associé à un tarif normal
    capacity_in_kva: true
  - code: be-night-only-day-night
    name:
      en: Night-only tariff, beside a day and night tariff
      ar: التعرفة الليلية الحصرية، مع تعرفة نهارية وليلية
      fr: Tarif exclusif de nuit, associé à un tarif bihoraire
    capacity_in_kva: true
  - code: be-interruptible
    name:
      en: Interruptible tariff
      ar: التعرفة القابلة للقطع في ساعات الذروة
      fr: Tarif à effacement en heures de pointe
    capacity_in_kva: true

entitlements:
  - code: social-tariff
    name:
      en: Social tariff
      ar: التعرفة الاجتماعية
      fr: Tarif social
    is_subsidy: true

parameters:
  - code: NE
    name:
      en: Price index NE
      ar: مؤشر الأسعار NE
      fr: Paramètre d’indexation NE
    article: annex.7
    provenance: secondary
    source: Arrêté ministériel du 12 décembre 2001
    is_monthly: true
    mean_months: 12
    mean_decimals: 4
    mean_ties_down: true
  - code: NC
    name:
      en: Price index NC
      ar: مؤشر الأسعار NC
      fr: Paramètre d’indexation NC
    article: annex.7
    provenance: secondary
    source: Arrêté ministériel du 12 décembre 2001
    is_monthly: true
    mean_months: 12
    mean_decimals: 4
    mean_ties_down: true
  - code: energy_contribution
    name:
      en: Energy contribution (euros a kWh)
      ar: مساهمة الطاقة (يورو لكل كيلوواط ساعة)
      fr: Cotisation sur l’énergie (euros par kWh)
    article: annex.7
    provenance: assumed
    note: be-instalments
    kind: rule

programmes:
  - code: social-tariff
    name:
      en: Social tariff
      ar: التعرفة الاجتماعية
      fr: Tarif social
    entitlement: social-tariff
    attested_fact: protected_customer
    summary:
      en: For protected residential customers on a modest income or in a precarious situation.
      ar: للمشتركين السكنيين المحميين من ذوي الدخل المحدود أو الأوضاع الهشة.
      fr: Pour les clients résidentiels protégés, à revenus modestes ou en situation précaire.

values:
  - key: be-energy-contribution-2004
    parameter: energy_contribution
    value: 0.0019088
    start: 2004-01-01
    article: annex.7
    provenance: secondary
    source: Loi du 22 juillet 1993, modifiée en 2003

versions:
  - key: be-normal-2004
    category: be-normal
    start: 2004-01-01
    known_through: 2004-06-30
    started_months: true
    is_maximum_price: true
    notes: [be-periods, be-slices]
    options:
      - code: 30kva
        name:
          en: 30 kVA normal tariff
          ar: تعرفة 30 كيلوفولت أمبير العادية
          fr: Tarif 30 kVA normal
        measure: capacity
        at_least: 30
      - code: normal
        name:
          en: Normal tariff
          ar: التعرفة العادية
          fr: Tarif normal
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: annex.3.1
        role: fixed
        per: year
        option: 30kva
        unless: [social-tariff]
        price: 39.99 NE
      - code: capacity
        name: *kva
        kind: per_unit
        article: annex.3.1
        role: demand
        measure: capacity
        per: year
        floor: 30
        less_measure: exempt_capacity
        option: 30kva
        unless: [social-tariff]
        price: 20.33 NE
      - code: energy
        name: *energy
        kind: per_unit
        article: annex.3.1
        unit: minor
        option: 30kva
        unless: [social-tariff]
        price: 5.532 NE + 1.698 NC
      - code: fixed
        name: *fixed
        kind: fixed
        article: annex.1
        role: fixed
        per: year
        option: normal
        unless: [social-tariff]
        price: 9.72 NE
      - code: capacity
        name: *kva
        kind: per_unit
        article: annex.1
        role: demand
        measure: capacity
        per: year
        threshold: 10
        less_measure: exempt_capacity
        option: normal
        unless: [social-tariff]
        price: 3.50 NE
      - code: energy
        name: *energy
        kind: per_unit
        article: annex.1
        unit: minor
        option: normal
        unless: [social-tariff]
        price: 8.214 NE + 1.698 NC
      - code: energy
        name:
          en: Energy, social tariff
          ar: الطاقة، التعرفة الاجتماعية
          fr: Énergie, tarif social
        kind: per_unit
        article: '2'
        unit: minor
        provenance: assumed
        note: be-social-tariff
        if_any: [social-tariff]
        price: 8.214 NE + 1.698 NC
    examples:
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=3500 capacity=9.2 param.NE=1.3125 param.NC=1.0847
        expected: 454.55
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=6000 capacity=17.3 exempt_capacity=5 param.NE=1.3125 param.NC=1.0847
        expected: 780.69
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=60000 capacity=40 param.NE=1.3125 param.NC=1.0847
        expected: 6581.36
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=8000 capacity=40 param.NE=1.3125 param.NC=1.0847
        expected: 1160.39
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=3500 capacity=9.2 param.NE=1.3125 param.NC=1.0847
        entitlements: [social-tariff]
        expected: 441.79
      - start: 2004-02-10
        end: 2004-06-10
        usage: quantity=1200 capacity=9.2 param.NE=1.3125 param.NC=1.0847
        expected: 156.79

  - key: be-day-night-2004
    category: be-day-night
    start: 2004-01-01
    known_through: 2004-06-30
    started_months: true
    is_maximum_price: true
    notes: [be-periods, be-slices]
    charges:
      - code: fixed
        name: *fixed-with-clock
        kind: fixed
        article: annex.2
        role: fixed
        per: year
        unless: [social-tariff]
        price: 9.72 NE + 26.00 NE
      - code: capacity
        name: *kva
        kind: per_unit
        article: annex.2
        role: demand
        measure: capacity
        per: year
        threshold: 10
        less_measure: exempt_capacity
        unless: [social-tariff]
        price: 3.50 NE
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: annex.2
        unit: minor
        measure: day
        unless: [social-tariff]
        price: 8.214 NE + 1.698 NC
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: annex.2
        unit: minor
        measure: night
        unless: [social-tariff]
        price: 3.581 NE + 1.396 NC
      - code: energy-day
        name:
          en: Daytime energy, social tariff
          ar: الطاقة النهارية، التعرفة الاجتماعية
          fr: Énergie de jour, tarif social
        kind: per_unit
        article: '2'
        unit: minor
        measure: day
        provenance: assumed
        note: be-social-tariff
        if_any: [social-tariff]
        price: 8.214 NE + 1.698 NC
      - code: energy-night
        name:
          en: Night-time energy, social tariff
          ar: الطاقة الليلية، التعرفة الاجتماعية
          fr: Énergie de nuit, tarif social
        kind: per_unit
        article: '2'
        unit: minor
        measure: night
        provenance: assumed
        note: be-social-tariff
        if_any: [social-tariff]
        price: 3.581 NE + 1.396 NC
    examples:
      - start: 2004-01-01
        end: 2004-12-31
        usage: day=1600 night=1900 capacity=9.2 param.NE=1.3125 param.NC=1.0847
        expected: 366.91
      - start: 2004-01-01
        end: 2004-12-31
        usage: day=1600 night=1900 capacity=9.2 param.NE=1.3125 param.NC=1.0847
        entitlements: [social-tariff]
        expected: 320.03

  - key: be-30kva-2004
    category: be-30kva
    start: 2004-01-01
    known_through: 2004-06-30
    started_months: true
    is_maximum_price: true
    notes: [be-periods, be-slices, be-cheaper-of]
    options:
      - code: 30kva
        name:
          en: 30 kVA normal tariff
          ar: تعرفة 30 كيلوفولت أمبير العادية
          fr: Tarif 30 kVA normal
      - code: normal
        name:
          en: Normal tariff
          ar: التعرفة العادية
          fr: Tarif normal
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: annex.3.1
        role: fixed
        per: year
        option: 30kva
        price: 39.99 NE
      - code: capacity
        name: *kva
        kind: per_unit
        article: annex.3.1
        role: demand
        measure: capacity
        per: year
        floor: 30
        less_measure: exempt_capacity
        option: 30kva
        price: 20.33 NE
      - code: energy
        name: *energy
        kind: per_unit
        article: annex.3.1
        unit: minor
        option: 30kva
        price: 5.532 NE + 1.698 NC
      - code: fixed
        name: *fixed
        kind: fixed
        article: annex.1
        role: fixed
        per: year
        option: normal
        price: 9.72 NE
      - code: capacity
        name: *kva
        kind: per_unit
        article: annex.1
        role: demand
        measure: capacity
        per: year
        threshold: 10
        less_measure: exempt_capacity
        option: normal
        price: 3.50 NE
      - code: energy
        name: *energy
        kind: per_unit
        article: annex.1
        unit: minor
        option: normal
        price: 8.214 NE + 1.698 NC
    examples:
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=60000 capacity=22 param.NE=1.3125 param.NC=1.0847
        expected: 6314.52

  - key: be-30kva-day-night-2004
    category: be-30kva-day-night
    start: 2004-01-01
    known_through: 2004-06-30
    started_months: true
    is_maximum_price: true
    notes: [be-periods, be-slices, be-cheaper-of]
    options:
      - code: 30kva-day-night
        name:
          en: 30 kVA day and night tariff
          ar: تعرفة 30 كيلوفولت أمبير النهارية والليلية
          fr: Tarif 30 kVA bihoraire
      - code: day-night
        name:
          en: Day and night tariff
          ar: التعرفة النهارية والليلية
          fr: Tarif bihoraire
    charges:
      - code: fixed
        name: *fixed-with-clock
        kind: fixed
        article: annex.3.2
        role: fixed
        per: year
        option: 30kva-day-night
        price: 39.99 NE + 26.00 NE
      - code: capacity
        name: *kva
        kind: per_unit
        article: annex.3.2
        role: demand
        measure: capacity
        per: year
        floor: 30
        less_measure: exempt_capacity
        option: 30kva-day-night
        price: 20.33 NE
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: annex.3.2
        unit: minor
        measure: day
        option: 30kva-day-night
        price: 5.532 NE + 1.698 NC
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: annex.3.2
        unit: minor
        measure: night
        option: 30kva-day-night
        price: 3.581 NE + 1.396 NC
      - code: fixed
        name: *fixed-with-clock
        kind: fixed
        article: annex.2
        role: fixed
        per: year
        option: day-night
        price: 9.72 NE + 26.00 NE
      - code: capacity
        name: *kva
        kind: per_unit
        article: annex.2
        role: demand
        measure: capacity
        per: year
        threshold: 10
        less_measure: exempt_capacity
        option: day-night
        price: 3.50 NE
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: annex.2
        unit: minor
        measure: day
        option: day-night
        price: 8.214 NE + 1.698 NC
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: annex.2
        unit: minor
        measure: night
        option: day-night
        price: 3.581 NE + 1.396 NC
    examples:
      - start: 2004-01-01
        end: 2004-12-31
        usage: day=50000 night=20000 capacity=45 param.NE=1.3125 param.NC=1.0847
        expected: 7081.50
      - start: 2004-01-01
        end: 2004-12-31
        usage: day=3000 night=20000 capacity=45 param.NE=1.3125 param.NC=1.0847
        expected: 1829.20

  - key: be-night-only-2004
    category: be-night-only
    start: 2004-01-01
    known_through: 2004-06-30
    started_months: true
    is_maximum_price: true
    notes: [be-periods, be-slices]
    charges:
      - code: fixed
        name: *meter-fee
        kind: fixed
        article: annex.4
        role: fixed
        per: year
        price: 26.00 NE
      - code: energy
        name: *energy
        kind: per_unit
        article: annex.4
        unit: minor
        price: 2.577 NE + 1.396 NC
    examples:
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=12500 param.NE=1.3125 param.NC=1.0847
        expected: 646.20

  - key: be-night-only-day-night-2004
    category: be-night-only-day-night
    start: 2004-01-01
    known_through: 2004-06-30
    started_months: true
    is_maximum_price: true
    notes: [be-periods, be-slices]
    charges:
      - code: fixed
        name: *meter-fee
        kind: fixed
        article: annex.4
        role: fixed
        per: year
        price: 12.39 NE
      - code: energy
        name: *energy
        kind: per_unit
        article: annex.4
        unit: minor
        price: 2.577 NE + 1.396 NC
    examples:
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=12500 param.NE=1.3125 param.NC=1.0847
        expected: 628.33

  - key: be-interruptible-2004
    category: be-interruptible
    start: 2004-01-01
    known_through: 2004-06-30
    started_months: true
    is_maximum_price: true
    notes: [be-periods, be-slices]
    charges:
      - code: fixed
        name: *meter-fee
        kind: fixed
        article: annex.5
        role: fixed
        per: year
        price: 26.00 NE
      - code: energy
        name: *energy
        kind: per_unit
        article: annex.5
        unit: minor
        price: 3.246 NE + 1.698 NC
    examples:
      - start: 2004-01-01
        end: 2004-12-31
        usage: quantity=9000 param.NE=1.3125 param.NC=1.0847
        expected: 583.33

rulebooks:
  - key: be-social-tariff-2004
    programme: social-tariff
    start: 2004-01-01
    article: '2'
    conditions:
      - code: category
        text:
          en: The meter must be on the normal tariff or the day and night tariff.
          ar: يجب أن يكون العداد على التعرفة العادية أو التعرفة النهارية والليلية.
          fr: Le compteur doit être au tarif normal ou au tarif bihoraire.
        article: '2'
        any_of:
          - {fact: meter_category, is: [be-normal, be-day-night]}
      - code: protected-customer
        text:
          en: You must be a protected residential customer, with an accepted attestation.
          ar: يجب أن تكون مشتركاً سكنياً محمياً بشهادة مقبولة.
          fr: Vous devez être client résidentiel protégé, avec une attestation acceptée.
        article: '2'
        any_of:
          - {fact: protected_customer, is: 'yes'}
