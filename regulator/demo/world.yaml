# What the demo is made of. Every licensee, person, account, reading and index here is made up.
#
# A group is `count` similar accounts. `use` is the range of their monthly use, `every` the months
# between readings, `shares` other measures as percentages of use, and `levels` measures that stay
# the same. Elsewhere, [group, 3] names the third person or account of a group.

seed: 2022
indices_source: Made up for the demo; not a published index

countries:
  - jurisdiction: JO
    last_month_awaits_review: true
    licensees:
      - code: demo-jo
        name_en: Central Electricity Distribution (made up)
        name_ar: شركة توزيع كهرباء الوسط (وهمية)
        name_fr: Distribution électrique du Centre (fictive)
        governorates: [عمّان, الزرقاء, البلقاء, مادبا]
      - code: demo-jo-n
        name_en: Northern Electricity Distribution (made up)
        name_ar: شركة توزيع كهرباء الشمال (وهمية)
        name_fr: Distribution électrique du Nord (fictive)
        governorates: [إربد, المفرق, جرش, عجلون]
    mark: (اسم وهمي)
    first_names: [أحمد, محمد, خالد, عمر, يوسف, سامي, ليلى, مريم, رنا, هدى, سلمى, إبراهيم]
    family_names: [النجار, الحداد, الخطيب, الصباغ, العطار, الخياط, البستاني, الدباغ]
    seasons: [120, 112, 92, 80, 86, 104, 124, 130, 106, 84, 88, 112]
    person: {status: jordanian, head_of_family: true, family_linked: true, national_aid: false, wives: 1}
    account: &plain-meter
      meter_shared_services: false
      meter_temporary: false
      meter_disconnected: false
      inverter_phases: 0
      inverter_amps: 0
    groups:
      - {code: subsidised, count: 1150, category: jo-household, use: [110, 620], entitlements: [kahraba]}
      - {code: unregistered, count: 300, category: jo-household, use: [220, 900]}
      - {code: let, count: 40, category: jo-household, use: [180, 420], person: {status: other}}
      - {code: tenants, count: 40}
      - code: aided
        count: 80
        category: jo-household
        use: [90, 300]
        entitlements: [kahraba, national-aid]
        person: {national_aid: true}
      - code: utility-staff
        count: 15
        category: jo-household
        use: [300, 700]
        entitlements: [kahraba, utility-staff]
        person: {hired_date: 2005-03-01}
      - code: vacant
        count: 30
        category: jo-household
        use: [150, 400]
        entitlements: [kahraba]
        empty_months: 7
      - code: solar
        count: 60
        category: jo-household
        use: [250, 600]
        entitlements: [kahraba]
        shares: {exported: 90}
        account: {inverter_kw: 3.6, inverter_phases: 1, inverter_amps: 16}
      - code: large-solar
        count: 15
        category: jo-household
        use: [800, 1500]
        shares: {exported: 70}
        account: {inverter_kw: 10, inverter_phases: 3, inverter_amps: 16}
      - code: no-longer-heads
        count: 3
        category: jo-household
        use: [150, 400]
        entitlements: [kahraba]
        person: {head_of_family: false}
      - {code: second-homes, count: 10, category: jo-household, use: [80, 200], held_by: subsidised, elsewhere: true}
      - code: stairwells
        count: 40
        category: jo-household
        business: خدمات عمارة
        use: [80, 350]
        account: {meter_shared_services: true}
      - {code: shops, count: 160, category: jo-commercial, business: متجر, use: [400, 4200]}
      - code: ministries
        count: 12
        category: jo-standard
        business: دائرة حكومية
        use: [4000, 14000]
        slow_payers: 60
        account: {bears_late_interest: true}
      - code: workshops
        count: 40
        category: jo-small-industry
        business: ورشة
        use: [2000, 16000]
        account: {voltage_kv: 0.4, load_kw: 90}
      - code: overgrown-workshops
        count: 3
        category: jo-small-industry
        business: ورشة
        use: [30000, 50000]
        account: {voltage_kv: 0.4, load_kw: 320}
      - code: factories
        count: 8
        category: jo-medium-industry
        business: مصنع
        use: [40000, 90000]
        shares: {off_peak: 45, partial_peak: 35, peak: 20, kvarh: 58}
        levels: {demand: 260}
        account: {voltage_kv: 11, load_kw: 400}
      - code: heavy-industry
        count: 2
        category: jo-large-industry
        business: مجمع صناعي
        use: [200000, 300000]
        shares: {off_peak: 40, partial_peak: 37, peak: 23, kvarh: 40}
        levels: {demand: 900}
        slow_payers: 100
        account: {voltage_kv: 132, load_kw: 1200}
      - {code: farms, count: 25, category: jo-agriculture, business: مزرعة, use: [1500, 7000], account: {capacity: 60}}

  - jurisdiction: OM
    licensees:
      - code: demo-om
        name_en: Coastal Power and Water (made up)
        name_ar: شركة الساحل للكهرباء والمياه (وهمية)
        name_fr: Eau et électricité du Littoral (fictive)
        governorates: [مسقط, ظفار, الداخلية, شمال الباطنة]
    mark: (اسم وهمي)
    first_names: [سالم, سعيد, حمد, ناصر, بدر, أمل, شيخة, زينب]
    family_names: [البحّار, الصيّاد, النخلي, الصايغ, الجبلي]
    seasons: [50, 52, 68, 95, 130, 150, 152, 142, 126, 102, 75, 58]
    person: {status: omani, household_size: 5, household_income: 1400}
    account: *plain-meter
    groups:
      - {code: citizens, count: 300, category: om-residential, use: [900, 3800], entitlements: [citizen-account]}
      - code: citizens-water
        count: 150
        category: om-water-residential
        use: [18, 60]
        held_by: citizens
        entitlements: [citizen-account]
      - code: protected
        count: 40
        category: om-residential
        use: [700, 2200]
        entitlements: [citizen-account, social-protection]
        person: {household_income: 420}
      - {code: residents, count: 100, category: om-residential, use: [600, 2600], person: {status: other}}
      - {code: owners, count: 5, category: om-residential, use: [1500, 3000], entitlements: [citizen-account]}
      - {code: owners-farms, count: 5, category: om-residential, use: [900, 1400], held_by: owners, entitlements: [citizen-account]}
      - {code: owners-flats, count: 5, category: om-residential, use: [300, 800], held_by: owners}
      - {code: offices, count: 50, category: om-non-residential, business: مكتب, use: [1500, 6000]}
      - {code: malls, count: 3, category: om-non-residential, business: مركز تجاري, use: [12000, 20000]}

  - jurisdiction: BE
    licensees:
      - code: demo-be
        name_en: Valley Electricity (made up)
        name_ar: كهرباء الوادي (شركة وهمية)
        name_fr: Électricité de la Vallée (fictive)
        governorates: [Bruxelles, Liège, Namur, Hainaut]
    mark: (nom fictif)
    first_names: [Anne, Luc, Marie, Pieter, Sofie, Jean, Nadia, Thomas]
    family_names: [Duchêne, Dupré, Vandenbos, Delrivière, Dumoulin]
    person: {protected_customer: false}
    account: {capacity: 9}
    indices: {NE: [1.3100, 0.0020], NC: [1.0500, 0.0035]} # the first month's value, and the step
    instalments: {count: 11, price_factor: 1.02, use_factor: 1}
    groups:
      - {code: single-rate, count: 160, category: be-normal, use: [120, 420], every: 12}
      - code: two-rate
        count: 100
        category: be-day-night
        use: [250, 650]
        every: 12
        shares: {day: 55, night: 45}
        account: {capacity: 13}
      - code: social
        count: 25
        category: be-normal
        use: [110, 300]
        every: 12
        entitlements: [social-tariff]
        person: {protected_customer: true}
      - {code: newly-protected, count: 5, category: be-normal, use: [110, 300], every: 12, person: {protected_customer: true}}
      - {code: bakeries, count: 15, category: be-30kva, business: Boulangerie, use: [1500, 6000], every: 12, account: {capacity: 40}}

  - jurisdiction: DZ
    licensees:
      - code: demo-dz
        name_en: High Plains Electricity and Gas (made up)
        name_ar: كهرباء وغاز الهضاب (شركة وهمية)
        name_fr: Électricité et gaz des Hauts Plateaux (fictive)
        governorates: [Alger, Oran, Sétif, Constantine]
    mark: (nom fictif)
    first_names: [Karim, Yacine, Amina, Samira, Rachid, Lila, Mourad]
    family_names: [Haddad, Nedjar, Fellah, Khiat, Attar]
    seasons: [110, 108, 98, 88, 86, 98, 118, 122, 100, 86, 90, 104]
    groups:
      - {code: homes, count: 280, category: dz-54m, use: [90, 420], every: 3, account: {capacity: 6}}
      - {code: homes-gas, count: 150, category: dz-gas-23m, use: [300, 1400], every: 3, held_by: homes}
      - {code: cafes, count: 40, category: dz-54nm, business: Café, use: [300, 1100], every: 3, account: {capacity: 12}}
      - code: mills
        count: 6
        category: dz-41
        business: Minoterie
        use: [40000, 90000]
        every: 3
        shares: {peak: 15, full: 55, night: 30, kvarh: 55}
        levels: {demand: 320}
        account: {capacity: 400}

licensee_login: demo-jo

corrections:
  - {account: [subsidised, 2], months_ago: 3, percent: 70, reason: The meter was misread (made up).}
  - {account: [shops, 1], months_ago: 2, percent: 115, reason: The meter was misread (made up).}

fees:
  - {account: [residents, 1], code: connection_single_phase}
  - {account: [offices, 1], code: connection_three_phase}
  - {account: [malls, 1], code: connection_ct}

discounts:
  - {account: [workshops, 1], entitlement: conservation-discount, percent: 5, approved: true, grounds: Replaced its motors with efficient ones (made up).}
  - {account: [factories, 1], entitlement: conservation-discount, percent: 3, grounds: Moved its furnace out of the peak hours (made up).}

draft:
  category: jo-commercial
  percent: 4
  decree:
    code: demo-decision
    name_en: Demo decision (made up)
    name_ar: قرار تجريبي (وهمي)
    name_fr: Décision de démonstration (fictive)
    authority_en: Nobody; it is made up
    authority_ar: لا جهة له؛ فهو وهمي
    authority_fr: Personne ; elle est fictive
  article: {code: "1", name_en: Article 1, name_ar: المادة 1, name_fr: Article 1}

document: A made-up letter from an employer, for the demo.
applications:
  - {programme: kahraba, person: [unregistered, 11], days_ago: 12}
  - {programme: kahraba, person: [unregistered, 12], days_ago: 9}
  - {programme: kahraba, person: [unregistered, 13], days_ago: 2}
  - {programme: kahraba, person: [tenants, 11], account: [let, 11], days_ago: 5}
  - {programme: kahraba-extra-meter, person: [subsidised, 3], account: [second-homes, 3], days_ago: 6, with_document: true}
  - {programme: kahraba-extra-meter, person: [subsidised, 4], account: [second-homes, 4], days_ago: 4, with_document: true}
  - {programme: kahraba-extra-meter, person: [subsidised, 5], account: [second-homes, 5], days_ago: 1}
  - programme: kahraba
    person: [large-solar, 1]
    days_ago: 14
    grievance: نظام الطاقة الشمسية معطّل منذ أشهر، وأرجو إعادة النظر. (نص وهمي)
  - programme: kahraba
    person: [let, 20]
    days_ago: 16
    grievance: قيدي في الأحوال المدنية غير صحيح، وقد طلبت تصحيحه. (نص وهمي)
    recommendation: ثبت للجنة أن القيد غير صحيح، وتوصي بمنح الدعم من تاريخ الطلب. (نص وهمي)
  - {programme: social-tariff, person: [newly-protected, 2], days_ago: 3}

trials:
  - {kind: holder, person: [unregistered, 1]}
  - {kind: tenant, person: [tenants, 1], account: [let, 1]}
  - {kind: beneficiary, person: [subsidised, 1]}
  - {kind: frozen, person: [vacant, 1]}
  - {kind: several, person: [owners, 1], account: [owners-flats, 1]}
  - {kind: holder, person: [newly-protected, 1]}
