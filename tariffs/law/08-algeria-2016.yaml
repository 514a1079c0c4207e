# Algeria: the schedule of CREG decision D/22-15/CD. We do not hold the text: the figures are those
# carried by the PyPI package energysystemmodels, and codes 31 and 32 agree with CREG's leaflet.
# Monthly charges are in dinars, and energy in centimes.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: DZ
decree: dz-2016

shared:
  names:
    - &fixed
      en: Fixed charge
      ar: الإتاوة الثابتة
      fr: Redevance fixe
    - &capacity
      en: Capacity made available
      ar: القدرة الموضوعة تحت التصرف
      fr: Puissance ou débit mis à disposition
    - &demand
      en: Maximum demand
      ar: القدرة القصوى المستهلكة
      fr: Puissance ou débit maximal absorbé
    - &energy
      en: Energy
      ar: الطاقة
      fr: Énergie
    - &energy-peak
      en: Peak energy
      ar: طاقة ساعات الذروة
      fr: Énergie en pointe
    - &energy-full
      en: Full-hours energy
      ar: طاقة الساعات الكاملة
      fr: Énergie en heures pleines
    - &energy-night
      en: Night-time energy
      ar: الطاقة الليلية
      fr: Énergie de nuit
    - &energy-day
      en: Daytime energy
      ar: الطاقة النهارية
      fr: Énergie de jour
    - &energy-off-peak
      en: Off-peak energy
      ar: الطاقة خارج الذروة
      fr: Énergie hors pointe
    - &reactive-excess
      en: Reactive energy above half the active
      ar: الطاقة الارتكاسية الزائدة على نصف الطاقة الفعّالة
      fr: Énergie réactive au-delà de la moitié de l’active
    - &reactive-shortfall
      en: Reactive energy below half the active
      ar: مكافأة نقص الطاقة الارتكاسية عن نصف الطاقة الفعّالة
      fr: Bonification d’énergie réactive sous la moitié de l’active

decrees:
  - code: dz-2016
    name:
      en: CREG decision D/22-15/CD
      ar: قرار لجنة ضبط الكهرباء والغاز D/22-15/CD
      fr: Décision CREG D/22-15/CD
    number: D/22-15/CD
    authority:
      en: Electricity and Gas Regulatory Commission (CREG)
      ar: لجنة ضبط الكهرباء والغاز
      fr: Commission de régulation de l’électricité et du gaz (CREG)
    effective: 2016-01-01
    articles:
      - code: schedule
        name:
          en: price schedule
          ar: جدول الأسعار
          fr: barème
        summary:
          en: Electricity and gas prices before taxes, known from a secondary source.
          ar: أسعار الكهرباء والغاز دون الرسوم، منقولة عن مصدر ثانوي.
          fr: Les prix hors taxes de l’électricité et du gaz, connus par une source secondaire.

versions:
  - key: dz-31-2016
    category: dz-31
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    windows: &hours-peak-full-night
      - band: peak
        start: '17:00'
        end: '21:00'
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
      - band: full
        start: '06:00'
        end: '17:00'
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
      - band: full
        start: '21:00'
        end: '22:30'
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
      - band: night
        start: '22:30'
        end: '06:00'
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 505413.28
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 37.93
      - code: demand
        name: *demand
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: demand
        price: 189.46
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: peak
        price: 660.85
      - code: energy-full
        name: *energy-full
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: full
        price: 136.62
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: night
        price: 59.03
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: penalty
        unit: minor
        threshold: 0.5
        price: 31.01
      - code: reactive-shortfall
        name: *reactive-shortfall
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: credit
        unit: minor
        threshold: 0.5
        price: 6.20
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: night=6000 peak=4000 full=5000 demand=9 capacity=12 kvarh=1000
        expected: 543977.38

  - key: dz-32-2016
    category: dz-32
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 505413.28
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 100.94
      - code: demand
        name: *demand
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: demand
        price: 505.38
      - code: energy
        name: *energy
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        price: 136.94
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: penalty
        unit: minor
        threshold: 0.5
        price: 31.01
      - code: reactive-shortfall
        name: *reactive-shortfall
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: credit
        unit: minor
        threshold: 0.5
        price: 6.20
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: quantity=8000 demand=9 capacity=12 kvarh=1000
        expected: 521942.18

  - key: dz-41-2016
    category: dz-41
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    windows: *hours-peak-full-night
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 38673.35
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 25.85
      - code: demand
        name: *demand
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: demand
        price: 116.15
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: peak
        price: 872.02
      - code: energy-full
        name: *energy-full
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: full
        price: 193.76
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: night
        price: 102.40
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: penalty
        unit: minor
        threshold: 0.5
        price: 45.53
      - code: reactive-shortfall
        name: *reactive-shortfall
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: credit
        unit: minor
        threshold: 0.5
        price: 9.11
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: night=6000 peak=4000 full=5000 demand=9 capacity=12 kvarh=1000
        expected: 90149.55

  - key: dz-42-2016
    category: dz-42
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    windows: &hours-peak-off-peak
      - band: peak
        start: '17:00'
        end: '21:00'
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
      - band: off_peak
        start: '21:00'
        end: '17:00'
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 515.65
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 38.70
      - code: demand
        name: *demand
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: demand
        price: 180.58
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: peak
        price: 872.02
      - code: energy-off-peak
        name: *energy-off-peak
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: off_peak
        price: 180.64
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: penalty
        unit: minor
        threshold: 0.5
        price: 45.53
      - code: reactive-shortfall
        name: *reactive-shortfall
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: credit
        unit: minor
        threshold: 0.5
        price: 9.11
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: peak=3174.90 off_peak=10215.24 demand=37 capacity=80 kvarh=11784.40
        expected: 58748.85

  - key: dz-43-2016
    category: dz-43
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    windows: &hours-day-night
      - band: day
        start: '06:00'
        end: '22:30'
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
      - band: night
        start: '22:30'
        end: '06:00'
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 515.65
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 38.70
      - code: demand
        name: *demand
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: demand
        price: 154.56
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: day
        price: 428.30
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: night
        price: 102.40
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: penalty
        unit: minor
        threshold: 0.5
        price: 45.53
      - code: reactive-shortfall
        name: *reactive-shortfall
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: credit
        unit: minor
        threshold: 0.5
        price: 9.11
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: day=4000 night=5000 demand=9 capacity=12 kvarh=1000
        expected: 24304.24

  - key: dz-44-2016
    category: dz-44
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 515.65
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 38.70
      - code: demand
        name: *demand
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: demand
        price: 180.58
      - code: energy
        name: *energy
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        price: 375.62
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: penalty
        unit: minor
        threshold: 0.5
        price: 45.53
      - code: reactive-shortfall
        name: *reactive-shortfall
        kind: reactive
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: credit
        unit: minor
        threshold: 0.5
        price: 9.11
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: quantity=8000 demand=9 capacity=12 kvarh=1000
        expected: 32381.57

  - key: dz-51-2016
    category: dz-51
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    windows: *hours-peak-full-night
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 286.44
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 29.85
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: peak
        price: 811.47
      - code: energy-full
        name: *energy-full
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: full
        price: 216.45
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: night
        price: 120.50
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: night=6000 peak=4000 full=5000 capacity=12
        expected: 51155.94

  - key: dz-52-2016
    category: dz-52
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    windows: *hours-peak-off-peak
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 66.40
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 29.85
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: peak
        price: 811.47
      - code: energy-off-peak
        name: *energy-off-peak
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: off_peak
        price: 178.07
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: peak=4000 off_peak=5000 capacity=12
        expected: 41786.90

  - key: dz-53-2016
    category: dz-53
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    windows: *hours-day-night
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 66.40
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 14.81
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: day
        price: 486.98
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        measure: night
        price: 120.50
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: day=4000 night=5000 capacity=12
        expected: 25748.32

  - key: dz-54m-2016
    category: dz-54m
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 4.37
      - code: energy
        name: *energy
        kind: blocks
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        per: quarter
        tiers:
          - {up_to: 125, price: 177.87}
          - {up_to: 250, price: 417.89}
          - {up_to: 1000, price: 481.20}
          - {price: 547.96}
    examples:
      - {start: 2016-04-01, end: 2016-06-30, usage: quantity=8000 capacity=12, expected: 42868.22}

  - key: dz-54nm-2016
    category: dz-54nm
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 4.37
      - code: energy
        name: *energy
        kind: blocks
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        per: quarter
        tiers:
          - {up_to: 250, price: 417.89}
          - {up_to: 1000, price: 481.20}
          - {price: 547.96}
    examples:
      - {start: 2016-04-01, end: 2016-06-30, usage: quantity=8000 capacity=12, expected: 43168.25}

  - key: dz-gas-11-2016
    category: dz-gas-11
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 72423.80
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 5.86
      - code: demand
        name: *demand
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: demand
        price: 28.97
      - code: energy
        name: *energy
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        price: 12.42
    examples:
      - start: 2016-06-01
        end: 2016-06-30
        usage: quantity=8000 demand=9 capacity=12
        expected: 73748.45

  - key: dz-gas-21-2016
    category: dz-gas-21
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 7882.73
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 12.42
      - code: energy
        name: *energy
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        price: 20.55
    examples:
      - {start: 2016-06-01, end: 2016-06-30, usage: quantity=8000 capacity=12, expected: 9675.77}

  - key: dz-gas-22-2016
    category: dz-gas-22
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 788.23
      - code: capacity
        name: *capacity
        kind: per_unit
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: demand
        measure: capacity
        price: 3.02
      - code: energy
        name: *energy
        kind: per_unit
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        price: 42.63
    examples:
      - {start: 2016-06-01, end: 2016-06-30, usage: quantity=8000 capacity=12, expected: 4234.87}

  - key: dz-gas-23m-2016
    category: dz-gas-23m
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 28.50
      - code: energy
        name: *energy
        kind: blocks
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        per: quarter
        tiers:
          - {up_to: 1125, price: 16.82}
          - {up_to: 2500, price: 32.45}
          - {up_to: 7500, price: 40.25}
          - {price: 45.99}
    examples:
      - {start: 2016-04-01, end: 2016-06-30, usage: quantity=8000, expected: 2963.37}

  - key: dz-gas-23nm-2016
    category: dz-gas-23nm
    start: 2016-01-01
    known_through: 2016-12-31
    notes: [dz-periods, dz-slices]
    charges:
      - code: fixed
        name: *fixed
        kind: fixed
        article: schedule
        provenance: secondary
        source: energysystemmodels (PyPI)
        role: fixed
        price: 28.50
      - code: energy
        name: *energy
        kind: blocks
        article: schedule
        unit: minor
        provenance: secondary
        source: energysystemmodels (PyPI)
        per: quarter
        tiers:
          - {up_to: 2500, price: 32.45}
          - {up_to: 7500, price: 40.25}
          - {price: 45.99}
    examples:
      - {start: 2016-04-01, end: 2016-06-30, usage: quantity=8000, expected: 3139.20}
