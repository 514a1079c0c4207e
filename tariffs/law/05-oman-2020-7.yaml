# Oman: decision 7/2020, drinking water. Articles are numbered as in the regulation that it amends.
# The yearly prices are in rials a cubic metre.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: OM
decree: om-2020-7

shared:
  names:
    - &water
      en: Water
      ar: المياه
      fr: Eau
    - &water-additional
      en: Water, additional account
      ar: المياه، الحساب الإضافي
      fr: Eau, compte supplémentaire
  charges:
    - &citizens
      code: water
      name:
        en: Water, citizen account
        ar: المياه، حساب المواطن
        fr: Eau, compte de citoyen
      kind: per_unit
      article: '3'
      if_any: [citizen-account]
      known_through: 2021-12-31
      price: 0.550
    - &social-discount
      code: social-discount
      name:
        en: Social protection discount
        ar: خصم الحماية الاجتماعية
        fr: Remise de protection sociale
      kind: percentage
      article: '9'
      role: credit
      base: [water]
      ceiling: water_social_ceiling
      if_all: [citizen-account, social-protection]
      price: water_social_discount
  water: &water-meters [om-water-residential, om-water-non-residential, om-water-bulk, om-water-invested]
  conditions:
    - &trade
      code: trade
      text:
        en: The activity must be one of this category’s, and not one that the text places in another.
        ar: يجب أن يكون النشاط من أنشطة هذه الفئة، لا مما يضعه النص في فئة أخرى.
        fr: L’activité doit relever de cette catégorie, et non d’une autre selon le texte.
      is_presumed: true

notes:
  - code: om-water-rials
    text:
      en: The water table is headed “baisa”, but the amounts in words beside it show that its figures are rials. We read them as rials.
      ar: عنوان جدول المياه «بيسة»، لكن المبالغ المكتوبة بالحروف بجانبه تدل على أن أرقامه بالريال، فنقرؤها بالريال.
      fr: Le tableau de l’eau est intitulé « baisa », mais les montants en lettres voisins montrent qu’il s’agit de rials. Nous les lisons en rials.

decrees:
  - code: om-2020-7
    name:
      en: Decision 7/2020 (water tariff)
      ar: القرار 7/2020 (تعرفة المياه)
      fr: Décision 7/2020 (tarif de l’eau)
    number: 7/2020
    authority:
      en: Authority for Public Services Regulation
      ar: هيئة تنظيم الخدمات العامة
      fr: Autorité de régulation des services publics
    signed: 2020-12-16
    effective: 2021-01-01
    hijri_date: ١ من جمادى الأولى ١٤٤٢ هـ
    legal_basis:
      en: The law on the regulation and privatisation of the electricity and related water sector (Royal Decree 78/2004) and Royal Decree 131/2020 on the water and wastewater sector, with the approval of the Council of Ministers and the Ministry of Finance.
      ar: قانون تنظيم وتخصيص قطاع الكهرباء والمياه المرتبطة به (المرسوم السلطاني 78/2004)، والمرسوم السلطاني 131/2020 في شأن قطاع المياه والصرف الصحي، وموافقة مجلس الوزراء ووزارة المالية.
      fr: La loi sur la régulation et la privatisation du secteur de l’électricité et de l’eau associée (décret royal 78/2004) et le décret royal 131/2020 sur l’eau et l’assainissement, avec l’accord du Conseil des ministres et du ministère des Finances.
    amendments:
      - effect: amends
        name:
          en: The drinking water tariff regulation, issued by decision 2/2019
          ar: لائحة تعرفة التزود بالمياه الصالحة للشرب الصادرة بالقرار 2/2019
          fr: Le règlement tarifaire de l’eau potable, issu de la décision 2/2019
    articles:
      - code: '2'
        name:
          en: article 2
          ar: المادة 2
          fr: article 2
        summary:
          en: Accounts are non-residential, citizen (at most two) or additional.
          ar: الحسابات غير سكنية، أو حسابات مواطنين (اثنان على الأكثر)، أو إضافية.
          fr: Les comptes sont non résidentiels, de citoyen (deux au plus) ou supplémentaires.
      - code: '3'
        name:
          en: article 3
          ar: المادة 3
          fr: article 3
        summary:
          en: Non-residential water rises from 0.990 rials a m³ in 2021 to 1.320 in 2024. Citizen accounts start at 0.550, and additional ones at 0.660, rising by 0.110 a year. Each year’s prices are published by 1 December.
          ar: ترتفع مياه الفئة غير السكنية من 0.990 ريال للمتر المكعب في 2021 إلى 1.320 في 2024. وتبدأ حسابات المواطنين من 0.550، والإضافية من 0.660 بزيادة 0.110 سنوياً. وتُنشر أسعار كل عام في موعد أقصاه الأول من ديسمبر.
          fr: L’eau non résidentielle passe de 0,990 rial le m³ en 2021 à 1,320 en 2024. Les comptes citoyens partent de 0,550, et les supplémentaires de 0,660, plus 0,110 par an. Les prix de chaque année sont publiés au plus tard le 1er décembre.
      - code: '5'
        name:
          en: article 5
          ar: المادة 5
          fr: article 5
        summary:
          en: Bulk water is priced each year at its actual cost.
          ar: تُسعَّر المياه بالجملة سنوياً بتكلفتها الفعلية.
          fr: L’eau en gros est facturée chaque année à son coût réel.
      - code: '6'
        name:
          en: article 6
          ar: المادة 6
          fr: article 6
        summary:
          en: The Authority sets the price for invested networks.
          ar: تحدد الهيئة سعر الشبكات المستثمرة.
          fr: L’Autorité fixe le prix des réseaux concédés.
      - code: '8'
        name:
          en: article 8
          ar: المادة 8
          fr: article 8
        summary:
          en: Licensees whose water business is unrelated to electricity are priced by their licences.
          ar: تعرفة المرخّص لهم بأنشطة المياه غير المرتبطة بالكهرباء وفق تراخيصهم.
          fr: Les titulaires dont l’activité d’eau n’est pas liée à l’électricité sont tarifés par leur licence.
      - code: '9'
        name:
          en: article 9
          ar: المادة 9
          fr: article 9
        summary:
          en: Citizen accounts under social protection get a discount up to a monthly ceiling.
          ar: تحصل حسابات المواطنين المشمولين بالحماية الاجتماعية على خصم حتى سقف شهري.
          fr: Les comptes de citoyens sous protection sociale ont une remise jusqu’à un plafond mensuel.

categories:
  - code: om-water-residential
    name:
      en: Water, residential
      ar: المياه، الفئة السكنية
      fr: Eau, résidentiel
    service: water
    unit: m3
  - code: om-water-non-residential
    name:
      en: Water, non-residential
      ar: المياه، الفئة غير السكنية
      fr: Eau, non résidentiel
    service: water
    unit: m3
  - code: om-water-bulk
    name:
      en: Water, bulk supply
      ar: المياه، التزود بالجملة
      fr: Eau, fourniture en gros
    service: water
    unit: m3
  - code: om-water-invested
    name:
      en: Water, invested networks
      ar: المياه، الشبكات المستثمرة
      fr: Eau, réseaux concédés
    service: water
    unit: m3

parameters:
  - code: water_social_discount
    name:
      en: Social protection discount on water (%)
      ar: خصم الحماية الاجتماعية على المياه (%)
      fr: Remise de protection sociale sur l’eau (%)
    article: '9'
  - code: water_social_ceiling
    name:
      en: Ceiling of the social protection discount (m³ a month)
      ar: سقف خصم الحماية الاجتماعية (متر مكعب شهرياً)
      fr: Plafond de la remise de protection sociale (m³ par mois)
    article: '9'
  - code: water_bulk_price
    name:
      en: Price of bulk water (baisa a m³)
      ar: سعر المياه بالجملة (بيسة لكل متر مكعب)
      fr: Prix de l’eau en gros (baisas par m³)
    article: '5'
  - code: water_invested_price
    name:
      en: Price for invested networks (baisa a m³)
      ar: سعر الشبكات المستثمرة (بيسة لكل متر مكعب)
      fr: Prix des réseaux concédés (baisas par m³)
    article: '6'

deadlines:
  - code: om-water-yearly
    name:
      en: Publish next year’s water tariffs
      ar: نشر تعرفة المياه للعام التالي
      fr: Publier les tarifs de l’eau de l’année suivante
    article: '3'
    day: 1
    month: 12
    categories: [om-water-residential, om-water-non-residential]
  - code: om-water-additional-unsubsidised
    name:
      en: End the water subsidy on additional accounts
      ar: إنهاء دعم المياه للحسابات الإضافية
      fr: Mettre fin à la subvention de l’eau des comptes supplémentaires
    article: '3'
    day: 31
    month: 12
    year: 2024
  - code: om-water-citizens-unsubsidised
    name:
      en: End the water subsidy on citizen accounts
      ar: إنهاء دعم المياه لحسابات المواطنين
      fr: Mettre fin à la subvention de l’eau des comptes de citoyens
    article: '3'
    day: 31
    month: 12
    year: 2025

versions:
  - key: om-water-residential-2021
    category: om-water-residential
    start: 2021-01-01
    end: 2021-12-31
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - *citizens
      - code: water
        name: *water-additional
        kind: per_unit
        article: '3'
        unless: [citizen-account]
        price: 0.660
      - *social-discount
    examples:
      - {start: 2021-03-01, end: 2021-03-31, usage: quantity=42.5, expected: 28.050}
      - start: 2021-03-01
        end: 2021-03-31
        usage: quantity=42.5
        entitlements: [citizen-account]
        expected: 23.375
      - start: 2021-03-01
        end: 2021-03-31
        usage: quantity=50 param.water_social_discount=20 param.water_social_ceiling=30
        entitlements: [citizen-account, social-protection]
        expected: 24.200

  - key: om-water-residential-2022
    category: om-water-residential
    start: 2022-01-01
    end: 2022-12-31
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - *citizens
      - code: water
        name: *water-additional
        kind: per_unit
        article: '3'
        unless: [citizen-account]
        price: 0.770
      - *social-discount
    examples:
      - {start: 2022-03-01, end: 2022-03-31, usage: quantity=42.5, expected: 32.725}

  - key: om-water-residential-2023
    category: om-water-residential
    start: 2023-01-01
    end: 2023-12-31
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - *citizens
      - code: water
        name: *water-additional
        kind: per_unit
        article: '3'
        unless: [citizen-account]
        price: 0.880
      - *social-discount
    examples:
      - {start: 2023-03-01, end: 2023-03-31, usage: quantity=42.5, expected: 37.400}

  - key: om-water-residential-2024
    category: om-water-residential
    start: 2024-01-01
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - *citizens
      - code: water
        name: *water-additional
        kind: per_unit
        article: '3'
        unless: [citizen-account]
        price: 0.990
      - *social-discount
    examples:
      - {start: 2024-03-01, end: 2024-03-31, usage: quantity=42.5, expected: 42.075}

  - key: om-water-non-residential-2021
    category: om-water-non-residential
    start: 2021-01-01
    end: 2021-12-31
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - code: water
        name: *water
        kind: per_unit
        article: '3'
        note: om-water-rials
        price: 0.990
    examples:
      - {start: 2021-03-01, end: 2021-03-31, usage: quantity=42.5, expected: 42.075}

  - key: om-water-non-residential-2022
    category: om-water-non-residential
    start: 2022-01-01
    end: 2022-12-31
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - code: water
        name: *water
        kind: per_unit
        article: '3'
        note: om-water-rials
        price: 1.100
    examples:
      - {start: 2022-03-01, end: 2022-03-31, usage: quantity=42.5, expected: 46.750}

  - key: om-water-non-residential-2023
    category: om-water-non-residential
    start: 2023-01-01
    end: 2023-12-31
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - code: water
        name: *water
        kind: per_unit
        article: '3'
        note: om-water-rials
        price: 1.210
    examples:
      - {start: 2023-03-01, end: 2023-03-31, usage: quantity=42.5, expected: 51.425}

  - key: om-water-non-residential-2024
    category: om-water-non-residential
    start: 2024-01-01
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - code: water
        name: *water
        kind: per_unit
        article: '3'
        note: om-water-rials
        price: 1.320
    examples:
      - {start: 2024-03-01, end: 2024-03-31, usage: quantity=42.5, expected: 56.100}

  - key: om-water-bulk-2021
    category: om-water-bulk
    start: 2021-01-01
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - code: water
        name: *water
        kind: per_unit
        article: '5'
        unit: minor
        price: water_bulk_price

  - key: om-water-invested-2021
    category: om-water-invested
    start: 2021-01-01
    known_through: 2024-12-31
    notes: [om-periods, om-slices]
    charges:
      - code: water
        name: *water
        kind: per_unit
        article: '6'
        unit: minor
        price: water_invested_price

rulebooks:
  # Electricity and water share these programmes, and each cites its own decision.
  - key: om-citizen-account-2021
    programme: citizen-account
    start: 2021-01-01
    article: om-2020-6/1
    conditions:
      - &omani
        code: status
        text:
          en: You must be Omani.
          ar: يجب أن تكون عُمانياً.
          fr: Vous devez être Omanais.
        article: om-2020-6/1
        any_of:
          - {fact: status, is: omani}
      - &residential
        code: category
        text:
          en: The account must be a residential one, for electricity or water.
          ar: يجب أن يكون الحساب سكنياً، للكهرباء أو للمياه.
          fr: Le compte doit être résidentiel, pour l’électricité ou l’eau.
        article: om-2020-6/1
        any_of:
          - {fact: meter_category, is: [om-residential, om-water-residential]}
      - &two-accounts
        code: meter-limit
        text:
          en: You can have two citizen accounts for electricity, and two for water.
          ar: لك حسابا مواطن للكهرباء وحسابان للمياه على الأكثر.
          fr: Vous avez droit à deux comptes de citoyen pour l’électricité, et à deux pour l’eau.
        article: om-2020-6/1
        note: om-default-accounts
        any_of:
          - {fact: registered_meters, below: 2}
      - &omani-water {<<: *omani, article: '2', only_for: *water-meters}
      - &residential-water {<<: *residential, article: '2', only_for: *water-meters}
      - {<<: *two-accounts, article: '2', only_for: *water-meters}

  - key: om-social-protection-2021
    programme: social-protection
    start: 2021-01-01
    article: om-2020-6/5
    conditions:
      - *omani
      - *residential
      - &citizen-account
        code: citizen-account
        text:
          en: The account must be one of your citizen accounts.
          ar: يجب أن يكون الحساب أحد حسابات المواطن الخاصة بك.
          fr: Le compte doit être l’un de vos comptes de citoyen.
        article: om-2020-6/5
        any_of:
          - {fact: citizen_account, is: 'yes'}
      - &income
        code: income
        text:
          en: Your household’s monthly income must be at most 500 rials; 750 for five or more members, 1,000 for seven or more, and 1,250 for nine or more.
          ar: يجب ألا يزيد دخل أسرتك الشهري على 500 ريال؛ أو 750 لخمسة أفراد فأكثر، و1000 لسبعة فأكثر، و1250 لتسعة فأكثر.
          fr: Le revenu mensuel de votre ménage ne doit pas dépasser 500 rials ; 750 dès cinq personnes, 1 000 dès sept et 1 250 dès neuf.
        article: om-2020-6/5
        provenance: secondary
        source: Nama Dhofar Services
        any_of:
          - {fact: household_income, at-most: 500}
          - - {fact: household_size, at-least: 5}
            - {fact: household_income, at-most: 750}
          - - {fact: household_size, at-least: 7}
            - {fact: household_income, at-most: 1000}
          - - {fact: household_size, at-least: 9}
            - {fact: household_income, at-most: 1250}
      - *omani-water
      - *residential-water
      - {<<: *citizen-account, article: '9', only_for: *water-meters}
      - {<<: *income, article: '9', only_for: *water-meters}

  - key: om-water-residential-conditions-2021
    category: om-water-residential
    start: 2021-01-01
    article: '2'
    conditions:
      - <<: *trade
        article: '2'
        any_of:
          - {fact: activity, is: [home]}

  - key: om-water-non-residential-conditions-2021
    category: om-water-non-residential
    start: 2021-01-01
    article: '2'
    conditions:
      - <<: *trade
        article: '2'
        any_of:
          - {fact: activity, is: [government, commerce, industry, tourism, farm, fishery]}
