# Oman: changes since the decisions of 2020, as the press reported them. Energy prices are in baisa.
# Everything here is a draft, for an officer to check against the gazette before it is published.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: OM

shared:
  names:
    - &report
      en: as reported in the press
      ar: وفق ما نشرته الصحافة
      fr: selon la presse
    - &regulator
      en: Authority for Public Services Regulation
      ar: هيئة تنظيم الخدمات العامة
      fr: Autorité de régulation des services publics
    - &sultan
      en: The Sultan of Oman
      ar: سلطان عُمان
      fr: Le sultan d’Oman
    - &ministers
      en: Council of Ministers
      ar: مجلس الوزراء
      fr: Conseil des ministres
    - &citizen
      en: Energy, citizen account
      ar: الطاقة، حساب المواطن
      fr: Énergie, compte de citoyen
    - &primary
      en: Energy, first or second account
      ar: الطاقة، الحساب الأساسي
      fr: Énergie, premier ou deuxième compte
    - &additional
      en: Energy, additional account
      ar: الطاقة، الحساب الإضافي
      fr: Énergie, compte supplémentaire
    - &summer
      en: Summer reduction
      ar: تخفيض الصيف
      fr: Réduction d’été
    - &vat
      en: Value added tax
      ar: ضريبة القيمة المضافة
      fr: Taxe sur la valeur ajoutée
  charges:
    - &first-accounts
      code: energy
      name: *primary
      kind: blocks
      unit: minor
      if_any: [citizen-account]
      article: report
      provenance: secondary
    - &further-accounts
      code: energy
      name: *additional
      kind: blocks
      unit: minor
      unless: [citizen-account]
      article: report
      provenance: secondary
    - &social-discount
      code: social-discount
      name:
        en: Social protection discount
        ar: خصم الحماية الاجتماعية
        fr: Remise de protection sociale
      kind: percentage
      article: om-2020-6/5
      role: credit
      base: [energy]
      ceiling: social_ceiling
      if_all: [citizen-account, social-protection]
      price: social_discount
    - &summer-reduction
      code: summer-reduction
      name: *summer
      kind: percentage
      role: credit
      base: [energy, social-discount]
      if_any: [citizen-account]
      article: report
      provenance: secondary
    - &first-block
      <<: *summer-reduction
      note: om-summer-by-block
      when: [{fact: quantity, at-most: 4000}]
    - &second-block
      <<: *first-block
      when: [{fact: quantity, above: 4000}, {fact: quantity, at-most: 6000}]
    - &third-block
      <<: *first-block
      when: [{fact: quantity, above: 6000}]
  seasons: &summer-months
    - code: may
      name:
        en: May
        ar: مايو
        fr: Mai
      start: 05-01
      end: 05-31
    - code: high-summer
      name:
        en: June to August
        ar: من يونيو إلى أغسطس
        fr: De juin à août
      start: 06-01
      end: 08-31

notes:
  - code: om-vat-scope
    text:
      en: The reports give the standard rate, and list neither electricity nor water among the exemptions. We tax every line of every bill. Check whether any accounts are relieved of it.
      ar: تذكر التقارير النسبة الأساسية، ولا تعدّ الكهرباء ولا المياه بين الإعفاءات. لذلك نطبّق الضريبة على كل بنود كل فاتورة. يلزم التحقق من إعفاء أي حسابات منها.
      fr: Les articles donnent le taux normal et ne citent ni l’électricité ni l’eau parmi les exonérations. Nous taxons chaque ligne de chaque facture. Vérifiez si certains comptes en sont dispensés.
  - code: om-wider-blocks
    text:
      en: The report speaks of blocks at 12 and 16 baisa, where decision 6/2020 has 15 and 20; we follow the report. It gives no third price, so the decision’s 30 is kept.
      ar: يتحدث التقرير عن شريحتين بسعر 12 و16 بيسة، وفي القرار 6/2020 هما 15 و20؛ وقد أخذنا بالتقرير. ولا يذكر سعراً ثالثاً، فأبقينا سعر القرار وهو 30.
      fr: "L’article parle de tranches à 12 et 16 baisas, là où la décision 6/2020 dit 15 et 20 ; nous le suivons. Il ne donne pas de troisième prix : celui de la décision, 30, est conservé."
  - code: om-any-nationality
    text:
      en: From 2022 a person’s first two electricity accounts have the lower prices, whatever their nationality. They still hold the entitlement named citizen account. Water is unchanged.
      ar: اعتباراً من 2022 تسري الأسعار الأدنى على أول حسابي كهرباء للشخص أياً كانت جنسيته. ويبقى اسم الاستحقاق «حساب المواطن». ولم يتغير شيء في المياه.
      fr: Depuis 2022, les deux premiers comptes d’électricité d’une personne ont les prix les plus bas, quelle que soit sa nationalité. Le droit garde le nom de compte de citoyen. Rien ne change pour l’eau.
  - code: om-prices-already-current
    text:
      en: The report says that these prices were already being charged, so they may have applied before 2025. It does not say since when.
      ar: يذكر التقرير أن هذه الأسعار كانت مطبّقة من قبل، فقد تكون سارية قبل 2025. ولا يذكر منذ متى.
      fr: "L’article dit que ces prix étaient déjà appliqués : ils ont donc pu valoir avant 2025. Il ne dit pas depuis quand."
  - code: om-summer-by-block
    text:
      en: The block that the month’s use reaches sets one percentage for the whole bill, before tax.
      ar: الشريحة التي يبلغها استهلاك الشهر تحدد نسبة واحدة للفاتورة كلها، قبل الضريبة.
      fr: La tranche atteinte par la consommation du mois fixe un seul pourcentage pour toute la facture, avant taxe.
  - code: om-summer-2023
    text:
      en: The report covers July and August, and says that 15% applied before, without saying from when. No earlier month of 2023 is entered.
      ar: يشمل التقرير يوليو وأغسطس، ويذكر أن نسبة 15% كانت مطبّقة قبلهما دون أن يحدد بدايتها. ولم يُدخل أي شهر سابق من 2023.
      fr: L’article couvre juillet et août, et dit que 15 % s’appliquaient avant, sans dire depuis quand. Aucun mois antérieur de 2023 n’est saisi.

decrees:
  - code: om-press-vat
    name:
      en: Royal Decree 121/2020 (value added tax)
      ar: المرسوم السلطاني 121/2020 (ضريبة القيمة المضافة)
      fr: Décret royal 121/2020 (taxe sur la valeur ajoutée)
    number: 121/2020
    signed: 2020-10-12
    published: 2020-10-18
    authority: *sultan
    effective: 2021-04-16
    url: https://www.omanobserver.om/budget-2021-vat-to-be-imposed-from-april/
    articles:
      - code: report
        name: *report
        summary:
          en: Most goods and services bear a tax of 5% from 16 April 2021.
          ar: تخضع معظم السلع والخدمات لضريبة بنسبة 5% اعتباراً من 16 أبريل 2021.
          fr: La plupart des biens et services supportent une taxe de 5 % à partir du 16 avril 2021.

  - code: om-press-2021
    name:
      en: Wider blocks for citizens, 2021
      ar: توسيع شرائح المواطنين، 2021
      fr: Élargissement des tranches des citoyens, 2021
    authority: *regulator
    effective: 2021-05-01
    url: https://www.khaleejtimes.com/utilities/oman-adjusts-electricity-tariffs-to-ease-burden-on-citizens
    articles:
      - code: report
        name: *report
        summary:
          en: The first two blocks reach 4,000 and 6,000 kWh. It was announced in August, and goes back to May.
          ar: تمتد الشريحتان الأوليان إلى 4000 و6000 كيلوواط ساعة. أُعلن ذلك في أغسطس، بأثر رجعي من مايو.
          fr: Les deux premières tranches vont jusqu’à 4 000 et 6 000 kWh. Annoncée en août, la mesure remonte à mai.

  - code: om-press-2022
    name:
      en: Residential electricity tariff, 2022
      ar: تعرفة الكهرباء السكنية، 2022
      fr: Tarif résidentiel de l’électricité, 2022
    authority: *regulator
    effective: 2022-01-01
    url: https://gulfnews.com/world/gulf/oman/oman-announces-new-power-tariff-cuts-for-all-consumers-1.85305973
    articles:
      - code: report
        name: *report
        summary:
          en: One scale for anyone’s first two accounts and another for further ones, whatever the nationality.
          ar: سلّم أسعار لأول حسابين لأي شخص وآخر لما زاد عليهما، أياً كانت الجنسية.
          fr: Un barème pour les deux premiers comptes de chacun et un autre pour les suivants, sans égard à la nationalité.

  - code: om-press-2025
    name:
      en: Electricity tariff regulation, 2025
      ar: لائحة تعرفة الكهرباء، 2025
      fr: Règlement tarifaire de l’électricité, 2025
    authority: *regulator
    effective: 2025-01-01
    url: https://www.zawya.com/en/economy/gcc/oman-new-electricity-tariffs-come-into-effect-on-wednesday-vg1dfrv1
    articles:
      - code: report
        name: *report
        summary:
          en: Residential scales for first and further accounts, and one price all year for non-residential use.
          ar: سلّما أسعار سكنيان للحسابات الأساسية والإضافية، وسعر واحد طوال العام للفئة غير السكنية.
          fr: Des barèmes résidentiels pour les premiers comptes et les suivants, et un prix unique toute l’année hors résidentiel.

  - code: om-press-summer-2022
    name:
      en: Summer reduction, 2022
      ar: تخفيض الصيف، 2022
      fr: Réduction d’été, 2022
    authority: *ministers
    effective: 2022-05-01
    url: https://www.zawya.com/en/world/middle-east/15-power-tariff-reduction-in-may-and-august-ico9sicd
    articles:
      - code: report
        name: *report
        summary:
          en: First and second residential accounts get 15% off from May to August.
          ar: تُخفَّض فواتير الحسابات السكنية الأساسية 15% من مايو إلى أغسطس.
          fr: Les deux premiers comptes résidentiels ont 15 % de réduction de mai à août.

  - code: om-press-summer-2023
    name:
      en: Summer reduction, 2023
      ar: تخفيض الصيف، 2023
      fr: Réduction d’été, 2023
    authority: *regulator
    effective: 2023-07-01
    url: https://www.voiceofgulf.com/authority-for-public-services-regulation-initiates-review-of-summer-electricity-bills/
    articles:
      - code: report
        name: *report
        summary:
          en: First and second residential accounts get 30% off in July and August.
          ar: تُخفَّض فواتير الحسابات السكنية الأساسية 30% في يوليو وأغسطس.
          fr: Les deux premiers comptes résidentiels ont 30 % de réduction en juillet et août.

  - code: om-press-summer-2024
    name:
      en: Summer reduction, 2024
      ar: تخفيض الصيف، 2024
      fr: Réduction d’été, 2024
    authority: *regulator
    effective: 2024-05-01
    url: https://www.muscatdaily.com/2024/06/02/apsr-reduces-electricity-bills-for-the-summer-months/
    articles:
      - code: report
        name: *report
        summary:
          en: First and second accounts get 15, 10 or 5% off in May, and 20, 15 or 10% from June to August, by block.
          ar: تُخفَّض فواتير الحسابات الأساسية 15 أو 10 أو 5% في مايو، و20 أو 15 أو 10% من يونيو إلى أغسطس، حسب الشريحة.
          fr: Les deux premiers comptes ont 15, 10 ou 5 % de réduction en mai, et 20, 15 ou 10 % de juin à août, selon la tranche.

  - code: om-press-summer-2025
    name:
      en: Summer reduction, 2025
      ar: تخفيض الصيف، 2025
      fr: Réduction d’été, 2025
    authority: *regulator
    effective: 2025-05-01
    url: https://www.arabianbusiness.com/industries/energy/oman-electricity-bills-summer-2025
    articles:
      - code: report
        name: *report
        summary:
          en: First and second accounts get 15, 10 or 5% off in May, and 20, 15 or 10% from June to August, by block.
          ar: تُخفَّض فواتير الحسابات الأساسية 15 أو 10 أو 5% في مايو، و20 أو 15 أو 10% من يونيو إلى أغسطس، حسب الشريحة.
          fr: Les deux premiers comptes ont 15, 10 ou 5 % de réduction en mai, et 20, 15 ou 10 % de juin à août, selon la tranche.

versions:
  - key: om-residential-2021-05-press
    draft: true
    category: om-residential
    decree: om-press-2021
    start: 2021-05-01
    end: 2021-12-31
    known_through: 2021-12-31
    notes: [om-periods, om-slices]
    charges:
      - <<: *first-accounts
        name: *citizen
        source: Khaleej Times, 2021-08-02
        note: om-wider-blocks
        tiers:
          - {up_to: 4000, price: 12}
          - {up_to: 6000, price: 16}
          - {price: 30}
      - <<: *further-accounts
        article: om-2020-6/annex-1.I.2
        provenance: text
        tiers:
          - {up_to: 500, price: 20}
          - {up_to: 1500, price: 25}
          - {price: 30}
      - *social-discount
    examples:
      - start: 2021-10-01
        end: 2021-10-31
        usage: quantity=7000
        entitlements: [citizen-account]
        expected: 110.000
      - start: 2021-10-01
        end: 2021-10-31
        usage: quantity=7000
        expected: 200.000

  - key: om-residential-2022-press
    draft: true
    category: om-residential
    decree: om-press-2022
    start: 2022-01-01
    end: 2024-12-31
    known_through: 2022-12-31
    notes: [om-periods, om-slices, om-any-nationality]
    charges:
      - <<: *first-accounts
        source: Zawya, 2022-06-13; Gulf News
        tiers:
          - {up_to: 4000, price: 14}
          - {up_to: 6000, price: 17}
          - {price: 30}
      - <<: *further-accounts
        source: Gulf News
        tiers:
          - {up_to: 4000, price: 20}
          - {up_to: 6000, price: 25}
          - {price: 30}
      - *social-discount
    examples:
      - start: 2022-03-01
        end: 2022-03-31
        usage: quantity=7000
        entitlements: [citizen-account]
        expected: 120.000
      - start: 2022-03-01
        end: 2022-03-31
        usage: quantity=7000
        expected: 160.000

  - key: om-residential-2025-press
    draft: true
    category: om-residential
    decree: om-press-2025
    start: 2025-01-01
    known_through: 2025-12-31
    notes: [om-periods, om-slices, om-any-nationality, om-prices-already-current]
    charges:
      - <<: *first-accounts
        source: Zawya
        tiers:
          - {up_to: 4000, price: 14}
          - {up_to: 6000, price: 18}
          - {price: 32}
      - <<: *further-accounts
        source: Zawya
        tiers:
          - {up_to: 4000, price: 22}
          - {up_to: 6000, price: 26}
          - {price: 32}
      - *social-discount
    examples:
      - start: 2025-03-01
        end: 2025-03-31
        usage: quantity=7000
        entitlements: [citizen-account]
        expected: 124.000
      - start: 2025-03-01
        end: 2025-03-31
        usage: quantity=7000
        expected: 172.000

  - key: om-non-residential-2025-press
    draft: true
    category: om-non-residential
    decree: om-press-2025
    start: 2025-01-01
    known_through: 2025-12-31
    notes: [om-periods, om-slices, om-prices-already-current]
    charges:
      - code: energy
        name:
          en: Energy
          ar: الطاقة
          fr: Énergie
        kind: per_unit
        unit: minor
        price: 25
        article: report
        provenance: secondary
        source: Zawya
    examples:
      - {start: 2025-07-01, end: 2025-07-31, usage: quantity=6000, expected: 150.000}

riders:
  - key: om-vat-2021-press
    draft: true
    code: vat
    name: *vat
    decree: om-press-vat
    start: 2021-04-16
    charges:
      - code: vat
        name: *vat
        kind: percentage
        role: tax
        price: 5
        article: report
        provenance: secondary
        source: Oman Observer, 2021-01-02; Aurifer
        note: om-vat-scope

  - key: om-summer-reduction-2022-press
    draft: true
    code: summer-reduction
    name: *summer
    decree: om-press-summer-2022
    categories: [om-residential]
    start: 2022-05-01
    end: 2022-08-31
    charges:
      - <<: *summer-reduction
        price: 15
        source: Zawya, 2022-06-13

  - key: om-summer-reduction-2023-press
    draft: true
    code: summer-reduction
    name: *summer
    decree: om-press-summer-2023
    categories: [om-residential]
    start: 2023-07-01
    end: 2023-08-31
    charges:
      - <<: *summer-reduction
        price: 30
        source: Voice of Gulf
        note: om-summer-2023

  - key: om-summer-reduction-2024-press
    draft: true
    code: summer-reduction
    name: *summer
    decree: om-press-summer-2024
    categories: [om-residential]
    start: 2024-05-01
    end: 2024-08-31
    seasons: *summer-months
    charges:
      - {<<: *first-block, season: may, price: 15, source: 'Muscat Daily, 2024-06-02'}
      - {<<: *second-block, season: may, price: 10, source: 'Muscat Daily, 2024-06-02'}
      - {<<: *third-block, season: may, price: 5, source: 'Muscat Daily, 2024-06-02'}
      - {<<: *first-block, season: high-summer, price: 20, source: 'Muscat Daily, 2024-06-02'}
      - {<<: *second-block, season: high-summer, price: 15, source: 'Muscat Daily, 2024-06-02'}
      - {<<: *third-block, season: high-summer, price: 10, source: 'Muscat Daily, 2024-06-02'}

  - key: om-summer-reduction-2025-press
    draft: true
    code: summer-reduction
    name: *summer
    decree: om-press-summer-2025
    categories: [om-residential]
    start: 2025-05-01
    end: 2025-08-31
    seasons: *summer-months
    charges:
      - {<<: *first-block, season: may, price: 15, source: 'Arabian Business, 2025-04-30'}
      - {<<: *second-block, season: may, price: 10, source: 'Arabian Business, 2025-04-30'}
      - {<<: *third-block, season: may, price: 5, source: 'Arabian Business, 2025-04-30'}
      - {<<: *first-block, season: high-summer, price: 20, source: 'Arabian Business, 2025-04-30'}
      - {<<: *second-block, season: high-summer, price: 15, source: 'Arabian Business, 2025-04-30'}
      - {<<: *third-block, season: high-summer, price: 10, source: 'Arabian Business, 2025-04-30'}

rulebooks:
  - key: om-citizen-account-2022-press
    draft: true
    programme: citizen-account
    start: 2022-01-01
    article: om-press-2022/report
    conditions:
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
        article: om-press-2022/report
        provenance: secondary
        source: Gulf News
        note: om-default-accounts
        any_of:
          - {fact: registered_meters, below: 2}
      - code: status
        text:
          en: For a water account, you must be Omani.
          ar: لحساب المياه، يجب أن تكون عُمانياً.
          fr: Pour un compte d’eau, vous devez être Omanais.
        article: om-2020-7/2
        only_for: &water-meters [om-water-residential, om-water-non-residential, om-water-bulk, om-water-invested]
        any_of:
          - {fact: status, is: omani}
      - {<<: *residential, article: om-2020-7/2, only_for: *water-meters}
      - <<: *two-accounts
        article: om-2020-7/2
        provenance: text
        source: ''
        only_for: *water-meters
