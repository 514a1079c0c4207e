# Jordan: the time-of-use tariff of July 2024, as the press reported it. Energy prices are in fils.
# Everything here is a draft, for an officer to check against the gazette before it is published.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: JO
decree: jo-press-2024

shared:
  names:
    - &report
      en: as reported in the press
      ar: وفق ما نشرته الصحافة
      fr: selon la presse
    - &regulator
      en: Energy and Minerals Regulatory Commission
      ar: هيئة تنظيم قطاع الطاقة والمعادن
      fr: Commission de régulation de l’énergie et des mines
  source: &reported
    article: report
    provenance: secondary
    source: Jordan Times
  charges:
    - &off-peak
      <<: *reported
      code: energy-off-peak
      name:
        en: Off-peak energy
        ar: الطاقة خارج الذروة
        fr: Énergie en heures creuses
      kind: per_unit
      unit: minor
      measure: off_peak
    - &partial
      <<: *reported
      code: energy-partial
      name:
        en: Partial-peak energy
        ar: الطاقة في الذروة الجزئية
        fr: Énergie en pointe partielle
      kind: per_unit
      unit: minor
      measure: partial_peak
    - &peak
      <<: *reported
      code: energy-peak
      name:
        en: Peak energy
        ar: الطاقة في الذروة
        fr: Énergie de pointe
      kind: per_unit
      unit: minor
      measure: peak
    - &power-factor
      code: power-factor
      name:
        en: Power-factor penalty
        ar: غرامة معامل القدرة
        fr: Pénalité de facteur de puissance
      kind: power_factor
      article: jo-2022/I.1.d
      note: jo-power-factor
      role: penalty
      threshold: 0.88
      base: [energy-off-peak, energy-partial, energy-peak]
      tiers:
        - {up_to: 0.50, price: 1.50}
        - {up_to: 0.60, price: 1.20}
        - {up_to: 0.70, price: 0.95}
        - {price: 0.77}
    - &fuel-clause
      code: fuel-clause
      name:
        en: Fuel clause tariff
        ar: تعرفة بند فرق أسعار الوقود
        fr: Tarif de la clause combustible
      kind: per_unit
      article: jo-2022/II
      role: levy
      unit: minor
      price: fuel_clause
    - &conservation
      code: conservation-discount
      name:
        en: Conservation discount
        ar: حسم ترشيد الاستهلاك
        fr: Remise pour économies d’énergie
      kind: percentage
      article: jo-2022/IX.b
      role: credit
      base: [energy-off-peak, energy-partial, energy-peak]
      if_any: [conservation-discount]
      price: conservation_discount
    - &minimum
      code: minimum
      name:
        en: Top-up to the minimum charge
        ar: تكملة إلى المقطوعية الدنيا
        fr: Complément au minimum de facturation
      kind: minimum
      article: jo-2022/VII
      role: minimum
      price: 2.00
    - &rural-fils
      code: rural-fils
      name:
        en: Rural fils
        ar: فلس الريف
        fr: Fils rural
      kind: per_unit
      article: jo-2022/VI
      note: jo-rural-fils
      role: levy
      unit: minor
      price: 1
    - &grid-fee
      code: grid-fee
      name:
        en: Grid service fee
        ar: بدل خدمات الشبكة
        fr: Redevance de réseau
      kind: per_unit
      article: jo-2022/V
      note: jo-grid-fee
      role: levy
      measure: inverter_kw
      price: 2
  version: &timed
    draft: true
    start: 2024-07-01
    known_through: 2024-12-31
    nets_export: true
    export_order: [off_peak, partial_peak, peak]
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-time-of-use]
    windows:
      - {<<: *reported, band: off_peak, start: '05:00', end: '14:00'}
      - {<<: *reported, band: partial_peak, start: '14:00', end: '17:00'}
      - {<<: *reported, band: peak, start: '17:00', end: '23:00'}
      - {<<: *reported, band: partial_peak, start: '23:00', end: '05:00'}

notes:
  - code: jo-time-of-use
    text:
      en: The report gives only the hours and the energy prices. We carry over the 2022 penalties, levies, discount and minimum, and take exports off the off-peak band first, since it holds most daylight.
      ar: لا يذكر التقرير إلا الساعات وأسعار الطاقة. فأبقينا غرامات 2022 ورسومها وحسمها ومقطوعيتها الدنيا، ونطرح الطاقة المصدَّرة من فترة خارج الذروة أولاً لأنها تضم معظم ساعات النهار.
      fr: L’article ne donne que les heures et les prix de l’énergie. Nous reprenons les pénalités, prélèvements, remise et minimum de 2022, et déduisons d’abord les injections des heures creuses, qui couvrent l’essentiel du jour.

decrees:
  - code: jo-press-2024
    name:
      en: Time-of-use tariff, 2024
      ar: التعرفة المرتبطة بالزمن، 2024
      fr: Tarif horaire, 2024
    authority: *regulator
    effective: 2024-07-01
    url: https://jordantimes.com/news/local/time-based-electricity-tariff-go-effect-monday%E2%80%94-emrc
    articles:
      - code: report
        name: *report
        summary:
          en: Three daily bands for industry, mining, telecoms and vehicle charging, and as a choice for water pumping.
          ar: ثلاث فترات يومية للصناعة والتعدين والاتصالات وشحن المركبات، واختيارياً لضخ المياه.
          fr: Trois plages par jour pour l’industrie, les mines, les télécoms et la recharge des véhicules, et au choix pour le pompage de l’eau.

bands:
  - code: off_peak
    name:
      en: Off-peak
      ar: خارج الذروة
      fr: Heures creuses
  - code: partial_peak
    name:
      en: Partial peak
      ar: الذروة الجزئية
      fr: Pointe partielle
  - code: peak
    name:
      en: Peak
      ar: الذروة
      fr: Pointe

categories:
  - code: jo-ev-public
    name:
      en: Public vehicle charging, before commission
      ar: محطات شحن المركبات العامة، دون العمولة
      fr: Recharge publique des véhicules, hors commission
  - code: jo-water-pumping-timed
    name:
      en: Water pumping, time of use (optional)
      ar: ضخ المياه، التعرفة الزمنية (اختيارية)
      fr: Pompage de l’eau, tarif horaire (au choix)

versions:
  - <<: *timed
    key: jo-medium-industry-2024-press
    category: jo-medium-industry
    charges:
      - {<<: *off-peak, price: 59}
      - {<<: *partial, price: 69}
      - {<<: *peak, price: 79}
      - *power-factor
      - *fuel-clause
      - *conservation
      - *minimum
      - *rural-fils
    examples:
      - start: 2024-07-01
        end: 2024-07-31
        usage: off_peak=3000 partial_peak=2000 peak=1000 power_factor=0.9 param.fuel_clause=0
        expected: 400.000

  - <<: *timed
    key: jo-large-industry-2024-press
    category: jo-large-industry
    bears_late_interest: true
    late_interest_article: jo-2022/I.5
    charges:
      - {<<: *off-peak, price: 110}
      - {<<: *partial, price: 120}
      - {<<: *peak, price: 130}
      - *power-factor
      - *fuel-clause
      - *conservation
      - *minimum
      - *grid-fee
    examples:
      - start: 2024-07-01
        end: 2024-07-31
        usage: off_peak=3000 partial_peak=2000 peak=1000 power_factor=0.9 param.fuel_clause=0
        expected: 700.000

  - <<: *timed
    key: jo-mining-2024-press
    category: jo-mining
    bears_late_interest: true
    late_interest_article: jo-2022/I.5
    charges:
      - {<<: *off-peak, price: 206}
      - {<<: *partial, price: 216}
      - {<<: *peak, price: 226}
      - *power-factor
      - *fuel-clause
      - *conservation
      - *minimum
      - *grid-fee
    examples:
      - start: 2024-07-01
        end: 2024-07-31
        usage: off_peak=3000 partial_peak=2000 peak=1000 power_factor=0.9 param.fuel_clause=0
        expected: 1276.000

  - <<: *timed
    key: jo-telecom-2024-press
    category: jo-telecom
    charges:
      - {<<: *off-peak, price: 132}
      - {<<: *partial, price: 142}
      - {<<: *peak, price: 152}
      - *fuel-clause
      - *conservation
      - *minimum
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2024-07-01
        end: 2024-07-31
        usage: off_peak=3000 partial_peak=2000 peak=1000 param.fuel_clause=0
        expected: 838.000

  - <<: *timed
    key: jo-ev-2024-press
    category: jo-ev
    charges:
      - {<<: *off-peak, price: 108}
      - {<<: *partial, price: 118}
      - {<<: *peak, price: 160}
      - *fuel-clause
      - *conservation
      - *minimum
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2024-07-01
        end: 2024-07-31
        usage: off_peak=3000 partial_peak=2000 peak=1000 param.fuel_clause=0
        expected: 726.000

  - <<: *timed
    key: jo-ev-public-2024-press
    category: jo-ev-public
    charges:
      - {<<: *off-peak, price: 103}
      - {<<: *partial, price: 113}
      - {<<: *peak, price: 133}
      - *fuel-clause
      - *conservation
      - *minimum
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2024-07-01
        end: 2024-07-31
        usage: off_peak=3000 partial_peak=2000 peak=1000 param.fuel_clause=0
        expected: 674.000

  - <<: *timed
    key: jo-water-pumping-timed-2024-press
    category: jo-water-pumping-timed
    charges:
      - {<<: *off-peak, price: 86}
      - {<<: *partial, price: 96}
      - {<<: *peak, price: 106}
      - *fuel-clause
      - *conservation
      - *minimum
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2024-07-01
        end: 2024-07-31
        usage: off_peak=3000 partial_peak=2000 peak=1000 param.fuel_clause=0
        expected: 562.000
