# Oman: decision 6/2020, electricity supply and connection. Energy prices are in baisa, and fees in
# rials. The programmes cover water too, so their conditions are in the file of decision 7/2020.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: OM
decree: om-2020-6

shared:
  conditions:
    - &trade
      code: trade
      text:
        en: The activity must be one of this category’s, and not one that the text places in another.
        ar: يجب أن يكون النشاط من أنشطة هذه الفئة، لا مما يضعه النص في فئة أخرى.
        fr: L’activité doit relever de cette catégorie, et non d’une autre selon le texte.
      is_presumed: true

notes:
  - code: om-default-accounts
    text:
      en: The holder picks the two citizen accounts. Until then, the two that consume most are used, as the Oman Observer reported; the text does not say.
      ar: يختار صاحب الحسابات حسابي المواطن. وإلى أن يختار يُعتمد الحسابان الأعلى استهلاكاً، وفق ما نشرته صحيفة «عُمان أوبزرفر»؛ ولا يذكر النص ذلك.
      fr: Le titulaire choisit ses deux comptes de citoyen. D’ici là, les deux qui consomment le plus sont retenus, selon l’Oman Observer ; le texte n’en dit rien.

decrees:
  - code: om-2020-6
    name:
      en: Decision 6/2020 (electricity tariff)
      ar: القرار 6/2020 (تعرفة الكهرباء)
      fr: Décision 6/2020 (tarif de l’électricité)
    number: 6/2020
    authority:
      en: Authority for Public Services Regulation
      ar: هيئة تنظيم الخدمات العامة
      fr: Autorité de régulation des services publics
    signed: 2020-12-16
    effective: 2021-01-01
    hijri_date: ١ من جمادى الأولى ١٤٤٢ هـ
    legal_basis:
      en: The law on the regulation and privatisation of the electricity and related water sector (Royal Decree 78/2004) and the regulation issued by decision 7/86, with the approval of the Council of Ministers.
      ar: قانون تنظيم وتخصيص قطاع الكهرباء والمياه المرتبطة به (المرسوم السلطاني 78/2004)، واللائحة الصادرة بالقرار 7/86، وموافقة مجلس الوزراء.
      fr: La loi sur la régulation et la privatisation du secteur de l’électricité et de l’eau associée (décret royal 78/2004) et le règlement issu de la décision 7/86, avec l’accord du Conseil des ministres.
    articles:
      - code: '1'
        name:
          en: article 1
          ar: المادة 1
          fr: article 1
        summary:
          en: Definitions. An Omani has at most two citizen accounts; any other residential account is an additional one.
          ar: التعريفات. للعُماني حسابا مواطن على الأكثر، وكل حساب سكني آخر حساب إضافي.
          fr: Définitions. Un Omanais a au plus deux comptes de citoyen ; tout autre compte résidentiel est un compte supplémentaire.
      - code: '2'
        name:
          en: article 2
          ar: المادة 2
          fr: article 2
        summary:
          en: The regulation covers residential customers, and others up to 100 MWh a year.
          ar: تسري اللائحة على المشتركين السكنيين، وعلى غيرهم حتى 100 ميغاواط ساعة سنوياً.
          fr: Le règlement vise les clients résidentiels, et les autres jusqu’à 100 MWh par an.
      - code: '3'
        name:
          en: article 3
          ar: المادة 3
          fr: article 3
        summary:
          en: Customers are residential or non-residential, priced by annex 1.
          ar: المشتركون فئتان، سكنية وغير سكنية، وتعرفتهما في الملحق 1.
          fr: Les clients sont résidentiels ou non, aux prix de l’annexe 1.
      - code: '4'
        name:
          en: article 4
          ar: المادة 4
          fr: article 4
        summary:
          en: Prices rise in steps until subsidies end. Each year’s are published by 1 December.
          ar: ترتفع الأسعار تدريجياً حتى ينتهي الدعم، وتُنشر أسعار كل عام في موعد أقصاه الأول من ديسمبر.
          fr: Les prix montent par paliers jusqu’à la fin des subventions. Ceux de chaque année sont publiés au plus tard le 1er décembre.
      - code: '5'
        name:
          en: article 5
          ar: المادة 5
          fr: article 5
        summary:
          en: Citizen accounts under social protection get a discount up to a monthly ceiling.
          ar: تحصل حسابات المواطنين المشمولين بالحماية الاجتماعية على خصم حتى سقف شهري.
          fr: Les comptes de citoyens sous protection sociale ont une remise jusqu’à un plafond mensuel.
      - code: '6'
        name:
          en: article 6
          ar: المادة 6
          fr: article 6
        summary:
          en: Connection is priced by annex 2, and non-residential customers must meet the technical standards.
          ar: تعرفة التوصيل في الملحق 2، وعلى الفئة غير السكنية الالتزام بالمتطلبات الفنية.
          fr: Le raccordement est tarifé par l’annexe 2, et les clients non résidentiels doivent respecter les normes techniques.
      - code: '7'
        name:
          en: article 7
          ar: المادة 7
          fr: article 7
        summary:
          en: The Authority publishes the rules for applying the tariff.
          ar: تنشر الهيئة قواعد تطبيق التعرفة.
          fr: L’Autorité publie les règles d’application du tarif.
      - code: annex-1.I.1
        name:
          en: annex 1, I.1
          ar: الملحق 1، أولاً/1
          fr: annexe 1, I.1
        summary:
          en: A citizen account pays 15 baisa a kWh up to 2,000 kWh a month, 20 up to 4,000, and 30 above that.
          ar: يدفع حساب المواطن 15 بيسة لكل كيلوواط ساعة حتى 2000 كيلوواط ساعة شهرياً، و20 حتى 4000، و30 لما زاد.
          fr: Un compte citoyen paie 15 baisas par kWh jusqu’à 2 000 kWh par mois, 20 jusqu’à 4 000, et 30 au-delà.
      - code: annex-1.I.2
        name:
          en: annex 1, I.2
          ar: الملحق 1، أولاً/2
          fr: annexe 1, I.2
        summary:
          en: An additional account pays 20 baisa a kWh up to 500 kWh a month, 25 up to 1,500, and 30 above that.
          ar: يدفع الحساب الإضافي 20 بيسة لكل كيلوواط ساعة حتى 500 كيلوواط ساعة شهرياً، و25 حتى 1500، و30 لما زاد.
          fr: Un compte supplémentaire paie 20 baisas par kWh jusqu’à 500 kWh par mois, 25 jusqu’à 1 500, et 30 au-delà.
      - code: annex-1.II
        name:
          en: annex 1, II
          ar: الملحق 1، ثانياً
          fr: annexe 1, II
        summary:
          en: Non-residential customers pay 29 baisa a kWh from May to September, and 21 in the other months. Certified farms and fisheries pay blocks of 12, 16 and 24 instead.
          ar: تدفع الفئة غير السكنية 29 بيسة لكل كيلوواط ساعة من مايو إلى سبتمبر، و21 في باقي الأشهر. وتدفع الأنشطة الزراعية والسمكية المعتمدة بدلاً من ذلك شرائح 12 و16 و24.
          fr: Les clients non résidentiels paient 29 baisas par kWh de mai à septembre, et 21 les autres mois. Les fermes et pêcheries agréées paient à la place des tranches de 12, 16 et 24.
      - code: annex-2
        name:
          en: annex 2
          ar: الملحق 2
          fr: annexe 2
        summary:
          en: Connection fees by type of meter, apart from load charges, equipment and labour.
          ar: رسوم التوصيل حسب نوع العداد، دون رسوم الأحمال والمعدات والعمالة.
          fr: Frais de raccordement par type de compteur, hors frais de puissance, matériel et main-d’œuvre.

categories:
  - code: om-residential
    name:
      en: Electricity, residential
      ar: الكهرباء، الفئة السكنية
      fr: Électricité, résidentiel
  - code: om-non-residential
    name:
      en: Electricity, non-residential
      ar: الكهرباء، الفئة غير السكنية
      fr: Électricité, non résidentiel
  - code: om-agriculture
    name:
      en: Electricity, farms and fisheries
      ar: الكهرباء، الأنشطة الزراعية والسمكية
      fr: Électricité, agriculture et pêche

entitlements:
  - code: citizen-account
    name:
      en: Citizen account
      ar: حساب المواطن
      fr: Compte de citoyen
    is_subsidy: true
  - code: social-protection
    name:
      en: Social protection
      ar: الحماية الاجتماعية
      fr: Protection sociale
    is_subsidy: true

fact_values:
  - fact: status
    code: omani
    name:
      en: Omani
      ar: عُماني
      fr: Omanais
  - fact: status
    code: foreign
    name:
      en: Another nationality
      ar: جنسية أخرى
      fr: Autre nationalité

parameters:
  - code: social_discount
    name:
      en: Social protection discount on electricity (%)
      ar: خصم الحماية الاجتماعية على الكهرباء (%)
      fr: Remise de protection sociale sur l’électricité (%)
    article: '5'
  - code: social_ceiling
    name:
      en: Ceiling of the social protection discount (kWh a month)
      ar: سقف خصم الحماية الاجتماعية (كيلوواط ساعة شهرياً)
      fr: Plafond de la remise de protection sociale (kWh par mois)
    article: '5'
  - code: connection_single_phase
    name:
      en: 'Connection fee: single-phase meter'
      ar: 'رسم التوصيل: عداد أحادي الطور'
      fr: 'Frais de raccordement : compteur monophasé'
    article: annex-2
    kind: fee
  - code: connection_three_phase
    name:
      en: 'Connection fee: three-phase meter'
      ar: 'رسم التوصيل: عداد ثلاثي الأطوار'
      fr: 'Frais de raccordement : compteur triphasé'
    article: annex-2
    kind: fee
  - code: connection_ct
    name:
      en: 'Connection fee: three-phase meter with current transformer, up to 500 kVA'
      ar: 'رسم التوصيل: عداد ثلاثي الأطوار بمحوّل تيار، حتى 500 كيلوفولت أمبير'
      fr: 'Frais de raccordement : compteur triphasé à transformateur de courant, jusqu’à 500 kVA'
    article: annex-2
    kind: fee
  - code: connection_ct_large
    name:
      en: 'Connection fee: three-phase meter with current transformer, above 500 kVA'
      ar: 'رسم التوصيل: عداد ثلاثي الأطوار بمحوّل تيار، فوق 500 كيلوفولت أمبير'
      fr: 'Frais de raccordement : compteur triphasé à transformateur de courant, au-delà de 500 kVA'
    article: annex-2
    kind: fee
  - code: connection_ct_limit_kva
    name:
      en: Largest load in the lower class of connection fee (kVA)
      ar: أعلى حمل في الفئة الأدنى من رسوم التوصيل (كيلوفولت أمبير)
      fr: Puissance maximale de la classe inférieure de raccordement (kVA)
    article: annex-2
    kind: rule

programmes:
  - code: citizen-account
    name:
      en: Citizen account
      ar: حساب المواطن
      fr: Compte de citoyen
    entitlement: citizen-account
    counts_by_service: true
    defaults_to_highest_use: true
    summary:
      en: 'For Omanis: lower prices on up to two electricity accounts and two water accounts.'
      ar: 'للعُمانيين: أسعار أقل على حسابين للكهرباء وحسابين للمياه على الأكثر.'
      fr: 'Pour les Omanais : des prix réduits sur deux comptes d’électricité et deux comptes d’eau au plus.'
  - code: social-protection
    name:
      en: Social protection discount
      ar: خصم الحماية الاجتماعية
      fr: Remise de protection sociale
    entitlement: social-protection
    summary:
      en: 'For Omani households on a low income: a discount on a citizen account.'
      ar: 'للأسر العُمانية محدودة الدخل: خصم على حساب المواطن.'
      fr: 'Pour les ménages omanais à revenus modestes : une remise sur un compte de citoyen.'

deadlines:
  - code: om-electricity-yearly
    name:
      en: Publish next year’s electricity tariffs
      ar: نشر تعرفة الكهرباء للعام التالي
      fr: Publier les tarifs d’électricité de l’année suivante
    article: '4'
    day: 1
    month: 12
    categories: [om-residential, om-non-residential, om-agriculture]
  - code: om-electricity-additional-unsubsidised
    name:
      en: End the electricity subsidy on additional accounts
      ar: إنهاء دعم الكهرباء للحسابات الإضافية
      fr: Mettre fin à la subvention d’électricité des comptes supplémentaires
    article: '4'
    day: 31
    month: 12
    year: 2023
  - code: om-electricity-non-residential-unsubsidised
    name:
      en: End the non-residential electricity subsidy
      ar: إنهاء دعم الكهرباء للفئة غير السكنية
      fr: Mettre fin à la subvention d’électricité non résidentielle
    article: '4'
    day: 31
    month: 12
    year: 2023
  - code: om-electricity-citizens-unsubsidised
    name:
      en: End the electricity subsidy on citizen accounts
      ar: إنهاء دعم الكهرباء لحسابات المواطنين
      fr: Mettre fin à la subvention d’électricité des comptes de citoyens
    article: '4'
    day: 31
    month: 12
    year: 2025

values:
  - key: om-social-discount-2021
    parameter: social_discount
    value: 33
    start: 2021-01-01
    article: '5'
    provenance: secondary
    source: Oman Observer

  - key: om-social-ceiling-2021
    parameter: social_ceiling
    value: 4000
    start: 2021-01-01
    article: '5'
    provenance: secondary
    source: Oman Observer

  - key: om-connection-single-phase-2021
    parameter: connection_single_phase
    value: 10
    start: 2021-01-01
    article: annex-2

  - key: om-connection-three-phase-2021
    parameter: connection_three_phase
    value: 40
    start: 2021-01-01
    article: annex-2
  - {key: om-connection-ct-2021, parameter: connection_ct, value: 200, start: 2021-01-01, article: annex-2}
  - {key: om-connection-ct-large-2021, parameter: connection_ct_large, value: 500, start: 2021-01-01, article: annex-2}

  - key: om-connection-ct-limit-2021
    parameter: connection_ct_limit_kva
    value: 500
    start: 2021-01-01
    article: annex-2

versions:
  - key: om-residential-2021
    category: om-residential
    start: 2021-01-01
    known_through: 2021-04-30
    notes: [om-periods, om-slices]
    charges:
      - code: energy
        name:
          en: Energy, citizen account
          ar: الطاقة، حساب المواطن
          fr: Énergie, compte de citoyen
        kind: blocks
        article: annex-1.I.1
        unit: minor
        if_any: [citizen-account]
        tiers:
          - {up_to: 2000, price: 15}
          - {up_to: 4000, price: 20}
          - {price: 30}
      - code: energy
        name:
          en: Energy, additional account
          ar: الطاقة، الحساب الإضافي
          fr: Énergie, compte supplémentaire
        kind: blocks
        article: annex-1.I.2
        unit: minor
        unless: [citizen-account]
        tiers:
          - {up_to: 500, price: 20}
          - {up_to: 1500, price: 25}
          - {price: 30}
      - code: social-discount
        name:
          en: Social protection discount
          ar: خصم الحماية الاجتماعية
          fr: Remise de protection sociale
        kind: percentage
        article: '5'
        role: credit
        base: [energy]
        ceiling: social_ceiling
        if_all: [citizen-account, social-protection]
        price: social_discount
    examples:
      - start: 2021-03-01
        end: 2021-03-31
        usage: quantity=4500
        entitlements: [citizen-account]
        expected: 85.000
      - {start: 2021-03-01, end: 2021-03-31, usage: quantity=1501, expected: 35.030}
      - start: 2021-03-01
        end: 2021-03-31
        usage: quantity=4500 param.social_discount=33 param.social_ceiling=4000
        entitlements: [citizen-account, social-protection]
        expected: 61.900

  - key: om-non-residential-2021
    category: om-non-residential
    start: 2021-01-01
    known_through: 2021-12-31
    notes: [om-periods, om-slices]
    seasons:
      - code: winter
        name:
          en: Winter
          ar: الشتاء
          fr: Hiver
        start: 10-01
        end: 04-30
      - code: summer
        name:
          en: Summer
          ar: الصيف
          fr: Été
        start: 05-01
        end: 09-30
    charges:
      - code: energy
        name:
          en: Energy, October to April
          ar: الطاقة، من أكتوبر إلى أبريل
          fr: Énergie, d’octobre à avril
        kind: per_unit
        article: annex-1.II
        unit: minor
        season: winter
        price: 21
      - code: energy
        name:
          en: Energy, May to September
          ar: الطاقة، من مايو إلى سبتمبر
          fr: Énergie, de mai à septembre
        kind: per_unit
        article: annex-1.II
        unit: minor
        season: summer
        price: 29
    examples:
      - {start: 2021-03-01, end: 2021-03-31, usage: quantity=6000, expected: 126.000}
      - {start: 2021-09-01, end: 2021-09-30, usage: quantity=6000, expected: 174.000}
      - {start: 2021-04-16, end: 2021-05-15, usage: quantity=6000, expected: 150.000}

  - key: om-agriculture-2021
    category: om-agriculture
    start: 2021-01-01
    known_through: 2021-12-31
    notes: [om-periods, om-slices]
    charges:
      - code: energy
        name:
          en: Energy
          ar: الطاقة
          fr: Énergie
        kind: blocks
        article: annex-1.II
        unit: minor
        tiers:
          - {up_to: 3000, price: 12}
          - {up_to: 6000, price: 16}
          - {price: 24}
    examples:
      - {start: 2021-03-01, end: 2021-03-31, usage: quantity=7000, expected: 108.000}

rulebooks:
  - key: om-non-residential-conditions-2021
    category: om-non-residential
    start: 2021-01-01
    article: '2'
    conditions:
      - &annual-quantity
        code: annual-quantity
        text:
          en: Use in the last twelve months must be at most 100 MWh. Above that, the cost-reflective tariff applies.
          ar: يجب ألا يزيد الاستهلاك في الأشهر الاثني عشر الأخيرة على 100 ميغاواط ساعة، وإلا طُبّقت التعرفة المنعكسة عن التكلفة.
          fr: La consommation des douze derniers mois ne doit pas dépasser 100 MWh. Au-delà, le tarif reflétant les coûts s’applique.
        article: '2'
        note: om-annual-use
        moves_to: [om-cost-reflective]
        any_of:
          - {fact: annual_quantity, at-most: 100000}
      - <<: *trade
        article: '1'
        any_of:
          - {fact: activity, is: [government, commerce, industry, tourism, farm, fishery]}

  - key: om-agriculture-conditions-2021
    category: om-agriculture
    start: 2021-01-01
    article: annex-1.II
    conditions:
      - *annual-quantity
      - code: certified
        text:
          en: The farm or fishery must be certified by the competent body.
          ar: يجب أن يكون النشاط الزراعي أو السمكي معتمداً من الجهة المختصة.
          fr: L’exploitation agricole ou de pêche doit être agréée par l’organisme compétent.
        article: annex-1.II
        moves_to: [om-non-residential, om-cost-reflective]
        any_of:
          - {fact: certified, is: 'yes'}
      - <<: *trade
        article: annex-1.II
        any_of:
          - {fact: activity, is: [farm, fishery]}

  - key: om-cost-reflective-conditions-2021
    category: om-cost-reflective
    start: 2021-01-01
    article: om-2020-5/1
    conditions:
      - code: annual-quantity
        text:
          en: Use in the last twelve months must be above 100 MWh.
          ar: يجب أن يزيد الاستهلاك في الأشهر الاثني عشر الأخيرة على 100 ميغاواط ساعة.
          fr: La consommation des douze derniers mois doit dépasser 100 MWh.
        article: om-2020-5/1
        note: om-annual-use
        moves_to: [om-agriculture, om-non-residential]
        any_of:
          - {fact: annual_quantity, above: 100000}
      - <<: *trade
        article: om-2020-5/1
        any_of:
          - {fact: activity, is: [government, commerce, industry, tourism, farm, fishery]}

  - key: om-residential-conditions-2021
    category: om-residential
    start: 2021-01-01
    article: '1'
    conditions:
      - <<: *trade
        article: '1'
        any_of:
          - {fact: activity, is: [home]}
