# Jordan: the electricity tariff in force from 1 April 2022. The Arabic text prevails, and sections
# are numbered as it numbers them. Energy prices are in fils, and other amounts in dinars.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: JO
decree: jo-2022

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
    - &energy-subsidised
      en: Subsidised energy
      ar: الطاقة بالتعرفة المدعومة
      fr: Énergie subventionnée
    - &grid-fee-name
      en: Grid service fee
      ar: بدل خدمات الشبكة
      fr: Redevance de réseau
  charges:
    - &power-factor
      code: power-factor
      name:
        en: Power-factor penalty
        ar: غرامة معامل القدرة
        fr: Pénalité de facteur de puissance
      kind: power_factor
      article: I.1.d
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
        en: Fuel clause tariff
        ar: تعرفة بند فرق أسعار الوقود
        fr: Tarif de la clause combustible
      kind: per_unit
      article: II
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
      article: IX.a
      role: credit
      base: [energy]
      if_any: [utility-staff]
      price: 75
    - &conservation
      code: conservation-discount
      name: *conservation-discount
      kind: percentage
      article: IX.b
      role: credit
      base: [energy]
      if_any: [conservation-discount]
      price: conservation_discount
    - &conservation-three-part
      code: conservation-discount
      name: *conservation-discount
      kind: percentage
      article: IX.b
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
      article: VI
      note: jo-rural-fils
      role: levy
      unit: minor
      price: 1
    - &minimum-household
      code: minimum
      name: *minimum
      kind: minimum
      article: VII
      role: minimum
      note: jo-minimum-floor
      price: 1.75
    - &minimum-other
      code: minimum
      name: *minimum
      kind: minimum
      article: VII
      role: minimum
      price: 2.00
    - &cash-credit
      code: cash-credit
      name:
        en: Cash credit
        ar: الدعم النقدي الثابت
        fr: Aide forfaitaire
      kind: banded
      article: I.6.3.c
      role: credit
      if_any: [kahraba]
      unless: [service-meter, shared-services]
      tiers:
        - {up_to: 50, price: 0}
        - {up_to: 200, price: 2.50}
        - {up_to: 600, price: 2.00}
        - {price: 0}
    - &grid-fee
      code: grid-fee
      name: *grid-fee-name
      kind: per_unit
      article: V
      note: jo-grid-fee
      role: levy
      measure: inverter_kw
      price: 2
    - &grid-fee-household
      code: grid-fee
      name: *grid-fee-name
      kind: per_unit
      article: I.6.3.d
      note: jo-grid-fee
      role: levy
      measure: inverter_kw
      unless: [national-aid]
      price: 2
  readings: &readings [jo-periods, jo-slices, jo-bill-order, jo-net-metering]
  hours: &hours
    - {band: day, start: '07:00', end: '23:00', article: XII}
    - {band: night, start: '23:00', end: '07:00', article: XII}
    - {band: demand, start: '17:00', end: '23:00', article: XII, provenance: assumed}
  texts:
    - &head-of-family-text
      en: You must be the head of a family.
      ar: يجب أن تكون رب أسرة.
      fr: Vous devez être chef de famille.
    - &small-inverter
      en: Any renewable energy system on the meter must have an inverter of at most single-phase 16 A.
      ar: يجب ألا يزيد محوّل العكس في أي نظام طاقة متجددة مربوط بالعداد على طور واحد و16 أمبير.
      fr: Toute installation d’énergie renouvelable doit avoir un onduleur monophasé de 16 A au plus.
  conditions:
    - &status
      code: status
      text:
        en: You must be Jordanian, a Jordanian woman married to a foreigner, from the Gaza Strip, or the holder of a temporary Jordanian passport.
        ar: يجب أن تكون أردنياً، أو أردنية متزوجة من غير أردني، أو من أبناء قطاع غزة، أو من حملة جوازات السفر الأردنية المؤقتة.
        fr: Vous devez être Jordanien, Jordanienne mariée à un étranger, originaire de la bande de Gaza ou titulaire d’un passeport jordanien temporaire.
      article: I.6.2.d
      note: jo-registration-date
      any_of:
        - {fact: status, is: [jordanian, jordanian-married-to-foreigner, gaza, temporary-passport]}
    - &head-of-family
      code: head-of-family
      text: *head-of-family-text
      article: I.6.2.d
      any_of:
        - {fact: head_of_family, is: 'yes'}
    - &family-link
      code: family-link
      text:
        en: If you are from the Gaza Strip or hold a temporary passport, your family link must be registered with the Civil Status Department.
        ar: إذا كنت من أبناء قطاع غزة أو من حملة الجوازات المؤقتة، فيجب أن تكون قد أجريت الربط الأسري لدى دائرة الأحوال المدنية.
        fr: Si vous êtes de la bande de Gaza ou titulaire d’un passeport temporaire, votre lien familial doit être enregistré à l’état civil.
      article: I.6.2.d
      any_of:
        - {fact: status, is-not: [gaza, temporary-passport]}
        - {fact: family_linked, is: 'yes'}
    - &household-meter
      code: category
      text:
        en: The meter must be a household one.
        ar: يجب أن يكون العداد منزلياً.
        fr: Le compteur doit être un compteur de ménage.
      article: I.6.2
      any_of:
        - {fact: meter_category, is: jo-household}
    - &temporary-meter
      code: temporary-meter
      text:
        en: The meter must not be a temporary one for a home under construction.
        ar: يجب ألا يكون العداد مؤقتاً لمنزل قيد الإنشاء.
        fr: Le compteur ne doit pas être un compteur provisoire de chantier.
      article: I.6.2
      any_of:
        - {fact: meter_temporary, is: 'no'}
    - &disconnected
      code: disconnected
      text:
        en: The meter must not be disconnected. If it is, ask your distributor to reconnect it first.
        ar: يجب ألا يكون العداد مفصولاً. وإن كان مفصولاً فاطلب من شركة التوزيع إعادة وصله أولاً.
        fr: Le compteur ne doit pas être coupé. S’il l’est, demandez d’abord son rétablissement à votre distributeur.
      article: I.6.2
      any_of:
        - {fact: meter_disconnected, is: 'no'}
    - &inverter
      code: inverter
      text:
        en: Any renewable energy system on the meter must have an inverter of at most single-phase 16 A, unless you are Jordanian and receive national aid.
        ar: يجب ألا يزيد محوّل العكس في أي نظام طاقة متجددة مربوط بالعداد على طور واحد و16 أمبير، إلا إذا كنت أردنياً من منتفعي المعونة الوطنية.
        fr: Toute installation d’énergie renouvelable doit avoir un onduleur monophasé de 16 A au plus, sauf si vous êtes Jordanien et recevez l’aide nationale.
      article: I.6.2.c
      any_of:
        - {fact: inverter_phases, is: 0}
        - {fact: inverter_amps, is: 0}
        - - {fact: inverter_phases, at-most: 1}
          - {fact: inverter_amps, at-most: 16}
        - - {fact: national_aid, is: 'yes'}
          - &jordanian {fact: status, is: [jordanian, jordanian-married-to-foreigner]}
    - &own-meter
      code: service-meter
      text:
        en: The meter must not be one for a building’s shared services. Those are subsidised with no application.
        ar: يجب ألا يكون العداد عداد خدمات لعمارة، فتلك تُدعم دون طلب.
        fr: Le compteur ne doit pas être celui des parties communes d’un immeuble, subventionné sans demande.
      article: I.6.3.a
      is_presumed: true
      any_of:
        - {fact: meter_shared_services, is: 'no'}
    - &trade
      code: trade
      text:
        en: The activity must be one of this category’s, and not one that the text places in another.
        ar: يجب أن يكون النشاط من أنشطة هذه الفئة، لا مما يضعه النص في فئة أخرى.
        fr: L’activité doit relever de cette catégorie, et non d’une autre selon le texte.
      is_presumed: true
    - &arrears
      code: arrears
      text:
        en: You must have paid what you owe on an earlier subsidised meter from the day its subsidy began.
        ar: يجب أن تكون قد سددت الذمم المترتبة على اشتراكك المدعوم السابق منذ بدء الدعم عليه.
        fr: Vous devez avoir réglé les dettes d’un ancien compteur subventionné depuis le début de sa subvention.
      article: I.6.3.f
      any_of:
        - {fact: subsidy_arrears, at-most: 0}

notes:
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
  - code: jo-minimum-floor
    text:
      en: The minimum charge is a floor at any consumption, and never a cap. The 85 and 14 kWh in the text only describe where it bites, so a subsidised bill for 50 kWh is higher than one for 51.
      ar: المقطوعية الدنيا حد أدنى عند أي استهلاك وليست سقفاً. وما ورد في النص من 85 و14 كيلوواط ساعة وصف لموضع أثرها فقط، ولذلك تزيد الفاتورة المدعومة عند 50 كيلوواط ساعة عليها عند 51.
      fr: 'Le minimum est un plancher quelle que soit la consommation, jamais un plafond. Les 85 et 14 kWh du texte indiquent seulement où il joue : une facture subventionnée de 50 kWh dépasse donc celle de 51.'
  - code: jo-grid-fee
    text:
      en: The text names no period for the grid service fee. We charge it each month.
      ar: لا يحدد النص مدة لبدل خدمات الشبكة، ونحتسبه شهرياً.
      fr: Le texte ne donne pas de période pour la redevance de réseau. Nous la facturons chaque mois.
  - code: jo-vacancy
    text:
      en: After three billed months in a row that each import under 50 kWh, later months are unsubsidised and the registration is shown as frozen. The first month above 50 kWh is subsidised again. Service meters are left out of this rule.
      ar: بعد ثلاثة أشهر مفوترة متتالية يقل الاستجرار في كل منها عن 50 كيلوواط ساعة، تُحتسب الأشهر اللاحقة دون دعم ويظهر التسجيل مجمّداً. ويعود الدعم من أول شهر يزيد فيه الاستجرار على 50 كيلوواط ساعة. ولا تسري هذه القاعدة على عدادات الخدمات.
      fr: Après trois mois facturés de suite sous 50 kWh soutirés, les mois suivants ne sont plus subventionnés et l’inscription apparaît gelée. Le premier mois au-dessus de 50 kWh l’est de nouveau. Les compteurs des parties communes échappent à cette règle.
  - code: jo-registration-date
    text:
      en: A registration for the subsidy takes effect on the day of application, and no earlier than 1 April 2022.
      ar: يسري التسجيل للدعم من يوم تقديم الطلب، وليس قبل 1 نيسان 2022.
      fr: Une inscription à la subvention prend effet le jour de la demande, et au plus tôt le 1er avril 2022.
  - code: jo-fuel-clause-unknown
    text:
      en: The English text of 2022 says that the fuel clause has moved each month since 1 January 2017. No text gives its values, so we assume zero until staff enter them.
      ar: يذكر النص الإنجليزي لسنة 2022 أن فرق أسعار الوقود يتغير شهرياً منذ 1 كانون الثاني 2017. ولا يورد أي نص قيمه، فنفترضه صفراً إلى أن يدخلها الموظفون.
      fr: 'Selon le texte anglais de 2022, l’ajustement combustible varie chaque mois depuis le 1er janvier 2017. Aucun texte n’en donne les valeurs : nous le supposons nul jusqu’à leur saisie.'

decrees:
  - code: jo-2022
    name:
      en: Electricity tariff of 2022
      ar: التعرفة الكهربائية لسنة 2022
      fr: Tarif de l’électricité de 2022
    authority:
      en: Council of Commissioners of the Energy and Minerals Regulatory Commission
      ar: مجلس مفوضي هيئة تنظيم قطاع الطاقة والمعادن
      fr: Conseil des commissaires de la Commission de régulation de l’énergie et des mines
    effective: 2022-04-01
    legal_basis:
      en: Articles 7(b), 9(b) and 47 of the General Electricity Law, No. 64 of 2002, as amended.
      ar: المواد 7/ب و9/ب و47 من قانون الكهرباء العام رقم 64 لسنة 2002 وتعديلاته.
      fr: Articles 7(b), 9(b) et 47 de la loi générale sur l’électricité n° 64 de 2002, modifiée.
    amendments:
      - effect: amends
        name:
          en: The tariff of 2013, replaced for end consumers only
          ar: تعرفة سنة 2013، وتحل محلها للمشتركين النهائيين فقط
          fr: Le tarif de 2013, remplacé pour les seuls clients finals
        target: jo-2013
    articles:
      - code: I.1
        name:
          en: section I.1
          ar: البند أولاً / 1
          fr: section I.1
        summary:
          en: Phosphate and potash mines supplied at 132 kV pay 237 fils a kWh by day, 170 by night, and nothing for maximum demand. A low power factor is penalised.
          ar: تدفع مناجم الفوسفات والبوتاس المزوّدة على 132 كيلوفولت 237 فلساً لكل كيلوواط ساعة نهاراً و170 ليلاً، ولا شيء عن الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة.
          fr: Les mines de phosphate et de potasse alimentées en 132 kV paient 237 fils par kWh le jour, 170 la nuit, et rien pour la puissance maximale. Un facteur de puissance trop bas est pénalisé.
      - code: I.1.d
        name:
          en: section I.1.d
          ar: البند أولاً / 1 / د
          fr: section I.1.d
        summary:
          en: A penalty for each 0.01 by which the power factor falls below 0.88.
          ar: غرامة عن كل 0.01 ينخفض بها معامل القدرة عن 0.88.
          fr: Une pénalité par 0,01 de facteur de puissance en dessous de 0,88.
      - code: I.2
        name:
          en: section I.2
          ar: البند أولاً / 2
          fr: section I.2
        summary:
          en: Other industries supplied at 132 kV pay 124 fils a kWh by day, 109 by night, and nothing for maximum demand. A low power factor is penalised.
          ar: تدفع الصناعات الأخرى المزوّدة على 132 كيلوفولت 124 فلساً لكل كيلوواط ساعة نهاراً و109 ليلاً، ولا شيء عن الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة.
          fr: Les autres industries alimentées en 132 kV paient 124 fils par kWh le jour, 109 la nuit, et rien pour la puissance maximale. Un facteur de puissance trop bas est pénalisé.
      - code: I.3
        name:
          en: section I.3
          ar: البند أولاً / 3
          fr: section I.3
        summary:
          en: Industry at medium voltage, or at low voltage above 200 kW, pays 68 fils a kWh by day, 65 by night, and nothing for maximum demand. A low power factor is penalised. The distributor may cut supply if it harms the system, and restores it at a level agreed with the regulator.
          ar: تدفع الصناعات المزوّدة بالفولتية المتوسطة، أو بالمنخفضة فوق 200 كيلوواط، 68 فلساً لكل كيلوواط ساعة نهاراً و65 ليلاً، ولا شيء عن الحمل الأقصى. ويُغرَّم انخفاض معامل القدرة. وللموزّع وقف التزويد إذا أضرّ بالنظام، ويعيده عند مقدار يُتفق عليه مع الهيئة.
          fr: L’industrie en moyenne tension, ou en basse tension au-delà de 200 kW, paie 68 fils par kWh le jour, 65 la nuit, et rien pour la puissance maximale. Un facteur de puissance trop bas est pénalisé. Le distributeur peut couper la fourniture s’il nuit au réseau, et la rétablit à un niveau convenu avec le régulateur.
      - code: I.4
        name:
          en: section I.4
          ar: البند أولاً / 4
          fr: section I.4
        summary:
          en: Industry at low voltage up to 200 kW, including workshops, mills and all bakeries, pays 60 fils a kWh up to 10,000 kWh a month, and 68 above that.
          ar: تدفع الصناعات المزوّدة بالفولتية المنخفضة حتى 200 كيلوواط، ومنها الورش والمطاحن والمخابز كلها، 60 فلساً لكل كيلوواط ساعة حتى 10000 كيلوواط ساعة شهرياً، و68 لما زاد.
          fr: L’industrie en basse tension jusqu’à 200 kW, dont les ateliers, moulins et toutes les boulangeries, paie 60 fils par kWh jusqu’à 10 000 kWh par mois, et 68 au-delà.
      - code: I.5
        name:
          en: section I.5
          ar: البند أولاً / 5
          fr: section I.5
        summary:
          en: Radio and television stations, Harrana among them, pay a flat 152 fils a kWh. Mines, large industry and Harrana pay within 30 days or owe interest, and with the regulator’s approval can be cut off for a harmful power factor.
          ar: تدفع محطات الإذاعة والتلفزيون، ومنها الحرانة، تعرفة مستوية قدرها 152 فلساً لكل كيلوواط ساعة. وتسدد المناجم والصناعات الكبرى والحرانة خلال 30 يوماً وإلا ترتبت فائدة، ويجوز بموافقة الهيئة وقف تزويدها إذا أضرّ انخفاض معامل القدرة بالنظام.
          fr: Les stations de radio et de télévision, dont Harrana, paient un prix uniforme de 152 fils par kWh. Les mines, la grande industrie et Harrana paient sous 30 jours sous peine d’intérêts, et peuvent être coupées, avec l’accord du régulateur, pour un facteur de puissance nuisible.
      - code: I.6.1
        name:
          en: section I.6.1
          ar: البند أولاً / 6 / 1
          fr: section I.6.1
        summary:
          en: Homes that are not registered for the subsidy pay 120 fils a kWh up to 1,000 kWh a month, and 150 above that.
          ar: تدفع المنازل غير المسجلة للدعم 120 فلساً لكل كيلوواط ساعة حتى 1000 كيلوواط ساعة شهرياً، و150 لما زاد.
          fr: Les logements non inscrits à la subvention paient 120 fils par kWh jusqu’à 1 000 kWh par mois, et 150 au-delà.
      - code: I.6.2
        name:
          en: section I.6.2
          ar: البند أولاً / 6 / 2
          fr: section I.6.2
        summary:
          en: Homes registered for the subsidy pay 50 fils a kWh up to 300 kWh a month, 100 up to 600, and 200 above that. Temporary and disconnected meters cannot be registered.
          ar: تدفع المنازل المسجلة للدعم 50 فلساً لكل كيلوواط ساعة حتى 300 كيلوواط ساعة شهرياً، و100 حتى 600، و200 لما زاد. ولا تُسجَّل العدادات المؤقتة والمفصولة.
          fr: Les logements inscrits à la subvention paient 50 fils par kWh jusqu’à 300 kWh par mois, 100 jusqu’à 600, et 200 au-delà. Les compteurs provisoires ou coupés ne peuvent être inscrits.
      - code: I.6.2.c
        name:
          en: section I.6.2.c
          ar: البند أولاً / 6 / 2 / ج
          fr: section I.6.2.c
        summary:
          en: A subsidised meter’s inverter may be at most single-phase 16 A. Jordanians on national aid are exempt.
          ar: لا يزيد محوّل العكس على العداد المدعوم على طور واحد و16 أمبير، ويُستثنى الأردنيون المنتفعون من المعونة الوطنية.
          fr: L’onduleur d’un compteur subventionné est au plus monophasé de 16 A. Les Jordaniens qui reçoivent l’aide nationale en sont exemptés.
      - code: I.6.2.d
        name:
          en: section I.6.2.d
          ar: البند أولاً / 6 / 2 / د
          fr: section I.6.2.d
        summary:
          en: Heads of family may apply if they are Jordanian, or are from Gaza or hold a temporary passport and have registered their family link. Each has one meter, or one for each wife.
          ar: يحق التقدم لرب الأسرة الأردني، ولأبناء غزة وحملة الجوازات المؤقتة بعد الربط الأسري. ولكل منهم عداد واحد، أو عداد لكل زوجة.
          fr: Peuvent demander les chefs de famille jordaniens, et ceux de Gaza ou à passeport temporaire dont le lien familial est enregistré. Chacun a un compteur, ou un par épouse.
      - code: I.6.3.a
        name:
          en: section I.6.3.a
          ar: البند أولاً / 6 / 3 / أ
          fr: section I.6.3.a
        summary:
          en: Shared-services meters are subsidised with no application.
          ar: تُدعم عدادات الخدمات دون طلب.
          fr: Les compteurs des parties communes sont subventionnés sans demande.
      - code: I.6.3.b
        name:
          en: section I.6.3.b
          ar: البند أولاً / 6 / 3 / ب
          fr: section I.6.3.b
        summary:
          en: The poorest Syrian refugee families are subsidised for six months.
          ar: تُدعم أسر اللاجئين السوريين الأشد فقراً لستة أشهر.
          fr: Les familles de réfugiés syriens les plus pauvres sont subventionnées six mois.
      - code: I.6.3.c
        name:
          en: section I.6.3.c
          ar: البند أولاً / 6 / 3 / ج
          fr: section I.6.3.c
        summary:
          en: A subsidised bill is credited 2.50 dinars a month from 51 to 200 kWh, and 2.00 from 201 to 600. Refugees and service meters get no credit.
          ar: يُخصم من الفاتورة المدعومة 2.50 دينار شهرياً من 51 إلى 200 كيلوواط ساعة، وديناران من 201 إلى 600. ولا يشمل ذلك اللاجئين وعدادات الخدمات.
          fr: Une facture subventionnée est créditée de 2,50 dinars par mois de 51 à 200 kWh, et de 2,00 de 201 à 600. Les réfugiés et les parties communes en sont exclus.
      - code: I.6.3.d
        name:
          en: section I.6.3.d
          ar: البند أولاً / 6 / 3 / د
          fr: section I.6.3.d
        summary:
          en: A home with a renewable energy system pays 2 dinars for each kW of its inverter. Jordanians on national aid are exempt.
          ar: يدفع المنزل الذي له نظام طاقة متجددة دينارين لكل كيلوواط من قدرة محوّل العكس، ويُعفى الأردنيون المنتفعون من المعونة الوطنية.
          fr: Un logement doté d’une installation renouvelable paie 2 dinars par kW d’onduleur. Les Jordaniens qui reçoivent l’aide nationale en sont exemptés.
      - code: I.6.3.e
        name:
          en: section I.6.3.e
          ar: البند أولاً / 6 / 3 / هـ
          fr: section I.6.3.e
        summary:
          en: An extra meter for work or study in another governorate, and registration by a distributor.
          ar: عداد إضافي للعمل أو الدراسة في محافظة أخرى، والتسجيل عن طريق شركة التوزيع.
          fr: Un compteur de plus pour travailler ou étudier dans un autre gouvernorat, et l’inscription par le distributeur.
      - code: I.6.3.f
        name:
          en: section I.6.3.f
          ar: البند أولاً / 6 / 3 / و
          fr: section I.6.3.f
        summary:
          en: Cancelling the subsidy, and moving it to another meter once its debts are paid.
          ar: إلغاء الدعم، ونقله إلى عداد آخر بعد سداد ذممه.
          fr: La résiliation de la subvention, et son transfert à un autre compteur après paiement des dettes.
      - code: I.6.3.g
        name:
          en: section I.6.3.g
          ar: البند أولاً / 6 / 3 / ز
          fr: section I.6.3.g
        summary:
          en: Debts from before the subsidy remain owed.
          ar: تبقى الذمم السابقة للدعم مستحقة.
          fr: Les dettes antérieures à la subvention restent dues.
      - code: I.6.3.h
        name:
          en: section I.6.3.h
          ar: البند أولاً / 6 / 3 / ح
          fr: section I.6.3.h
        summary:
          en: A vacant home loses the subsidy until its consumption rises again.
          ar: يتوقف الدعم عن المنزل غير المأهول إلى أن يرتفع استهلاكه.
          fr: Un logement vacant perd la subvention jusqu’à la reprise de sa consommation.
      - code: I.6.3.i
        name:
          en: section I.6.3.i
          ar: البند أولاً / 6 / 3 / ط
          fr: section I.6.3.i
        summary:
          en: The subsidy system decides applications; distributors do not.
          ar: يبتّ نظام الدعم في الطلبات، لا شركات التوزيع.
          fr: Le système de subvention statue sur les demandes, pas les distributeurs.
      - code: I.6.3.j
        name:
          en: section I.6.3.j
          ar: البند أولاً / 6 / 3 / ي
          fr: section I.6.3.j
        summary:
          en: A distributor cannot cancel a subsidy for debt.
          ar: لا يحق لشركة التوزيع إلغاء الدعم بسبب الذمم.
          fr: Un distributeur ne peut pas retirer une subvention pour dettes.
      - code: I.6.3.k
        name:
          en: section I.6.3.k
          ar: البند أولاً / 6 / 3 / ك
          fr: section I.6.3.k
        summary:
          en: A committee hears objections and grievances.
          ar: تنظر لجنة في الاعتراضات والتظلّمات.
          fr: Un comité examine les objections et les réclamations.
      - code: I.6.3.l
        name:
          en: section I.6.3.l
          ar: البند أولاً / 6 / 3 / ل
          fr: section I.6.3.l
        summary:
          en: The chairman decides, finally, the cases that the text does not cover.
          ar: يبتّ رئيس المجلس نهائياً في الحالات التي لم يرد عليها نص.
          fr: Le président tranche en dernier ressort les cas non prévus.
      - code: I.7
        name:
          en: section I.7
          ar: البند أولاً / 7
          fr: section I.7
        summary:
          en: Public buildings, places of worship, government hospitals, schools, clubs, unions, charities and manual slaughterhouses pay by seven monthly blocks, from 42 fils a kWh for the first 160 kWh to 256 above 1,000.
          ar: تدفع المباني العامة ودور العبادة والمستشفيات الحكومية والمنشآت التعليمية والنوادي والنقابات والجمعيات الخيرية والمسالخ اليدوية وفق سبع شرائح شهرية، من 42 فلساً لكل كيلوواط ساعة لأول 160 كيلوواط ساعة إلى 256 لما زاد على 1000.
          fr: Les bâtiments publics, lieux de culte, hôpitaux publics, écoles, clubs, syndicats, œuvres de bienfaisance et abattoirs manuels paient selon sept tranches mensuelles, de 42 fils par kWh pour les 160 premiers kWh à 256 au-delà de 1 000.
      - code: I.8
        name:
          en: section I.8
          ar: البند أولاً / 8
          fr: section I.8
        summary:
          en: The armed forces, public security, gendarmerie, civil defence and intelligence pay a flat 146 fils a kWh.
          ar: تدفع القوات المسلحة والأمن العام والدرك والدفاع المدني والمخابرات تعرفة مستوية قدرها 146 فلساً لكل كيلوواط ساعة.
          fr: L’armée, la sûreté publique, la gendarmerie, la protection civile et le renseignement paient un prix uniforme de 146 fils par kWh.
      - code: I.9
        name:
          en: section I.9
          ar: البند أولاً / 9
          fr: section I.9
        summary:
          en: Private hospitals pay a flat 140 fils a kWh.
          ar: تدفع المستشفيات الخاصة تعرفة مستوية قدرها 140 فلساً لكل كيلوواط ساعة.
          fr: Les hôpitaux privés paient un prix uniforme de 140 fils par kWh.
      - code: I.10
        name:
          en: section I.10
          ar: البند أولاً / 10
          fr: section I.10
        summary:
          en: Shops, restaurants, clinics, pharmacies and the other listed trades pay 120 fils a kWh up to 2,000 kWh a month, and 152 above that.
          ar: تدفع المحلات والمطاعم والعيادات والصيدليات وسائر الأنشطة المذكورة 120 فلساً لكل كيلوواط ساعة حتى 2000 كيلوواط ساعة شهرياً، و152 لما زاد.
          fr: Les magasins, restaurants, cabinets, pharmacies et autres activités énumérées paient 120 fils par kWh jusqu’à 2 000 kWh par mois, et 152 au-delà.
      - code: I.11
        name:
          en: section I.11
          ar: البند أولاً / 11
          fr: section I.11
        summary:
          en: Farms pay a flat 55 fils a kWh. Those connected before 14 March 2008 may choose the three-part tariff, which is compulsory for later ones above 100 kVA. The distributor may cut supply for a harmful power factor.
          ar: تدفع المزارع تعرفة مستوية قدرها 55 فلساً لكل كيلوواط ساعة. وللمربوطة قبل 14 آذار 2008 اختيار التعرفة الثلاثية، وهي إجبارية لما رُبط بعد ذلك وزاد على 100 كيلوفولت أمبير. وللموزّع وقف التزويد إذا أضرّ انخفاض معامل القدرة بالنظام.
          fr: Les exploitations agricoles paient un prix uniforme de 55 fils par kWh. Celles raccordées avant le 14 mars 2008 peuvent choisir le tarif trinôme, obligatoire pour les suivantes au-delà de 100 kVA. Le distributeur peut couper la fourniture pour un facteur de puissance nuisible.
      - code: I.12
        name:
          en: section I.12
          ar: البند أولاً / 12
          fr: section I.12
        summary:
          en: Government drinking-water pumps and treatment plants pay a flat 95 fils a kWh.
          ar: تدفع مضخات مياه الشرب ومحطات التنقية الحكومية تعرفة مستوية قدرها 95 فلساً لكل كيلوواط ساعة.
          fr: Les pompes d’eau potable et stations d’épuration publiques paient un prix uniforme de 95 fils par kWh.
      - code: I.13
        name:
          en: section I.13
          ar: البند أولاً / 13
          fr: section I.13
        summary:
          en: A well used for both commerce and farming pays the first commercial price on two thirds of its energy, and the flat agricultural price on the rest.
          ar: تدفع البئر المستعملة للتجارة والزراعة معاً سعر الشريحة التجارية الأولى عن ثلثي طاقتها، والسعر الزراعي المستوي عن الباقي.
          fr: Un puits à usage commercial et agricole paie le premier prix commercial sur deux tiers de son énergie, et le prix agricole uniforme sur le reste.
      - code: I.14
        name:
          en: section I.14
          ar: البند أولاً / 14
          fr: section I.14
        summary:
          en: Every branch of a bank licensed by the Central Bank pays a flat 285 fils a kWh.
          ar: يدفع كل فرع لبنك مرخّص من البنك المركزي تعرفة مستوية قدرها 285 فلساً لكل كيلوواط ساعة.
          fr: Chaque agence d’une banque agréée par la Banque centrale paie un prix uniforme de 285 fils par kWh.
      - code: I.15
        name:
          en: section I.15
          ar: البند أولاً / 15
          fr: section I.15
        summary:
          en: Every branch of a licensed telecommunication company pays 135 fils a kWh up to 2,000 kWh a month, and 178 above that.
          ar: يدفع كل فرع لشركة اتصالات مرخّصة 135 فلساً لكل كيلوواط ساعة حتى 2000 كيلوواط ساعة شهرياً، و178 لما زاد.
          fr: Chaque site d’une société de télécommunications agréée paie 135 fils par kWh jusqu’à 2 000 kWh par mois, et 178 au-delà.
      - code: I.16
        name:
          en: section I.16
          ar: البند أولاً / 16
          fr: section I.16
        summary:
          en: Hotels pay a flat 82 fils a kWh. From four stars, those connected before 14 March 2008 may choose the three-part tariff, and later ones must take it. The distributor may cut supply for a harmful power factor.
          ar: تدفع الفنادق تعرفة مستوية قدرها 82 فلساً لكل كيلوواط ساعة. وللفنادق ذات أربع نجوم فأكثر المربوطة قبل 14 آذار 2008 اختيار التعرفة الثلاثية، وهي إجبارية لما رُبط منها بعد ذلك. وللموزّع وقف التزويد إذا أضرّ انخفاض معامل القدرة بالنظام.
          fr: Les hôtels paient un prix uniforme de 82 fils par kWh. À partir de quatre étoiles, ceux raccordés avant le 14 mars 2008 peuvent choisir le tarif trinôme, et les suivants y sont tenus. Le distributeur peut couper la fourniture pour un facteur de puissance nuisible.
      - code: I.17
        name:
          en: section I.17
          ar: البند أولاً / 17
          fr: section I.17
        summary:
          en: Ports pay a flat 159 fils a kWh.
          ar: تدفع الموانئ تعرفة مستوية قدرها 159 فلساً لكل كيلوواط ساعة.
          fr: Les ports paient un prix uniforme de 159 fils par kWh.
      - code: I.18
        name:
          en: section I.18
          ar: البند أولاً / 18
          fr: section I.18
        summary:
          en: The lighting of streets and public squares pays a flat 114 fils a kWh.
          ar: تُطبَّق على إنارة الشوارع والساحات العامة تعرفة مستوية قدرها 114 فلساً لكل كيلوواط ساعة.
          fr: L’éclairage des rues et des places publiques paie un prix uniforme de 114 fils par kWh.
      - code: II
        name:
          en: section II
          ar: البند ثانياً
          fr: section II
        summary:
          en: Each month the regulator sets a fuel clause for every kWh sold, which bills must show under the name “fuel clause tariff”.
          ar: تحدد الهيئة شهرياً فرق أسعار الوقود عن كل كيلوواط ساعة مباع، ويجب أن يظهر على الفواتير باسم «تعرفة بند فرق أسعار الوقود».
          fr: Chaque mois, le régulateur fixe un ajustement par kWh vendu, que les factures portent sous le nom de « tarif de la clause combustible ».
      - code: III
        name:
          en: section III
          ar: البند ثالثاً
          fr: section III
        summary:
          en: Each month the regulator sets the price of public and private vehicle charging. The text gives no figure.
          ar: تحدد الهيئة شهرياً سعر شحن المركبات العام والخاص، ولا يذكر النص رقماً.
          fr: Chaque mois, le régulateur fixe le prix de la recharge publique et privée des véhicules. Le texte ne donne aucun chiffre.
      - code: IV
        name:
          en: section IV
          ar: البند رابعاً
          fr: section IV
        summary:
          en: The regulator prices temporary connections for premises under construction, by their activity. The text gives no figure.
          ar: تحدد الهيئة تعرفة الاشتراكات المؤقتة للمنشآت قيد الإنشاء بحسب نشاطها، ولا يذكر النص رقماً.
          fr: Le régulateur tarife les raccordements provisoires de chantier selon l’activité. Le texte ne donne aucun chiffre.
      - code: V
        name:
          en: section V
          ar: البند خامساً
          fr: section V
        summary:
          en: A fee on renewable energy systems, except in small and medium industry and farming.
          ar: بدل على نظم الطاقة المتجددة، باستثناء الصناعات الصغيرة والمتوسطة والزراعة.
          fr: Une redevance sur les installations renouvelables, sauf dans la petite et moyenne industrie et l’agriculture.
      - code: VI
        name:
          en: section VI
          ar: البند سادساً
          fr: section VI
        summary:
          en: Distributors collect one fils a kWh for rural electrification.
          ar: تحصّل شركات التوزيع فلساً واحداً عن كل كيلوواط ساعة لكهربة الريف.
          fr: Les distributeurs perçoivent un fils par kWh pour l’électrification rurale.
      - code: VII
        name:
          en: section VII
          ar: البند سابعاً
          fr: section VII
        summary:
          en: Households pay at least 1.75 dinars a month, and all others 2.00. For a home that exports, the minimum is judged on imports less exports.
          ar: تدفع المنازل 1.75 دينار شهرياً على الأقل، وباقي الفئات دينارين. وتُحتسب المقطوعية للمنزل المصدِّر على الطاقة المستجرّة ناقص المصدَّرة.
          fr: Les ménages paient au moins 1,75 dinar par mois, et tous les autres 2,00. Pour un logement qui injecte, le minimum s’apprécie sur le soutirage moins l’injection.
      - code: VIII
        name:
          en: section VIII
          ar: البند ثامناً
          fr: section VIII
        summary:
          en: Government departments and large institutions pay within 30 days, or owe interest.
          ar: تسدد الدوائر الحكومية والمؤسسات الكبيرة خلال 30 يوماً، وإلا ترتبت عليها فائدة.
          fr: Les administrations et les grandes institutions paient sous 30 jours, sous peine d’intérêts.
      - code: IX.a
        name:
          en: section IX.a
          ar: البند تاسعاً / أ
          fr: section IX.a
        summary:
          en: Electricity companies’ staff hired before 15 August 2013 keep a 75% discount.
          ar: يحتفظ موظفو شركات الكهرباء المعيّنون قبل 15 آب 2013 بحسم قدره 75%.
          fr: Le personnel des sociétés d’électricité engagé avant le 15 août 2013 garde une remise de 75 %.
      - code: IX.b
        name:
          en: section IX.b
          ar: البند تاسعاً / ب
          fr: section IX.b
        summary:
          en: With the regulator’s approval, a licensee may give a discount for saving energy and lowering demand.
          ar: يجوز للمرخّص له، بموافقة الهيئة، منح حسم مقابل ترشيد الاستهلاك وخفض الحمل الأقصى.
          fr: Avec l’accord du régulateur, un titulaire peut accorder une remise pour économies d’énergie et baisse de la pointe.
      - code: X
        name:
          en: section X
          ar: البند عاشراً
          fr: section X
        summary:
          en: Bills are collected monthly.
          ar: تُحصَّل الفواتير شهرياً.
          fr: Les factures sont recouvrées chaque mois.
      - code: XI
        name:
          en: section XI
          ar: البند حادي عشر
          fr: section XI
        summary:
          en: Maximum demand is the highest half-hour mean load in the peak period.
          ar: الحمل الأقصى هو أعلى متوسط للحمل في نصف ساعة خلال فترة الذروة.
          fr: La puissance maximale est la plus forte moyenne sur une demi-heure en période de pointe.
      - code: XII
        name:
          en: section XII
          ar: البند ثاني عشر
          fr: section XII
        summary:
          en: Day is from 07:00 to 23:00 and night is the rest. The regulator sets the peak period.
          ar: النهار من 07:00 إلى 23:00 والليل ما عدا ذلك، وتحدد الهيئة فترة الذروة.
          fr: Le jour va de 7 h à 23 h, la nuit couvre le reste. Le régulateur fixe la période de pointe.
      - code: XIII
        name:
          en: section XIII
          ar: البند ثالث عشر
          fr: section XIII
        summary:
          en: The regulator issues instructions and interpretations.
          ar: تصدر الهيئة التعليمات والتفسيرات.
          fr: Le régulateur publie les instructions et les interprétations.
      - code: XIV
        name:
          en: section XIV
          ar: البند رابع عشر
          fr: section XIV
        summary:
          en: In force from 1 April 2022, until the regulator ends it.
          ar: يُعمل بها اعتباراً من 1 نيسان 2022 إلى أن تنهيها الهيئة.
          fr: En vigueur du 1er avril 2022 jusqu’à décision du régulateur.

categories:
  - code: jo-ev
    name:
      en: Electric vehicle charging
      ar: شحن المركبات الكهربائية
      fr: Recharge des véhicules électriques
  - code: jo-temporary
    name:
      en: Temporary connections
      ar: الاشتراكات المؤقتة
      fr: Raccordements provisoires

entitlements:
  - code: kahraba
    name:
      en: Household electricity subsidy
      ar: دعم الكهرباء المنزلي
      fr: Subvention d’électricité des ménages
    is_subsidy: true
    freezes_when_vacant: true
  - code: kahraba-refugee
    name:
      en: Subsidised tariff for Syrian refugees
      ar: التعرفة المدعومة للاجئين السوريين
      fr: Tarif subventionné des réfugiés syriens
    is_subsidy: true
    freezes_when_vacant: true
  - code: service-meter
    name:
      en: Shared-services meter
      ar: عداد الخدمات
      fr: Compteur des parties communes
    is_subsidy: true
  - code: shared-services
    name:
      en: No cash credit for shared services
      ar: استثناء عداد الخدمات من الدعم النقدي
      fr: Parties communes, sans aide forfaitaire
  - code: national-aid
    name:
      en: Beneficiary of national aid
      ar: منتفع من المعونة الوطنية
      fr: Bénéficiaire de l’aide nationale

fact_values:
  - fact: status
    code: jordanian
    name:
      en: Jordanian
      ar: أردني
      fr: Jordanien
  - fact: status
    code: jordanian-married-to-foreigner
    name:
      en: Jordanian woman married to a foreigner
      ar: أردنية متزوجة من غير أردني
      fr: Jordanienne mariée à un étranger
  - fact: status
    code: gaza
    name:
      en: From the Gaza Strip
      ar: من أبناء قطاع غزة
      fr: Originaire de la bande de Gaza
  - fact: status
    code: temporary-passport
    name:
      en: Holder of a temporary Jordanian passport
      ar: حامل جواز سفر أردني مؤقت
      fr: Titulaire d’un passeport jordanien temporaire
  - fact: status
    code: syrian-refugee
    name:
      en: Syrian refugee
      ar: لاجئ سوري
      fr: Réfugié syrien
  - fact: status
    code: foreign
    name:
      en: Another nationality
      ar: جنسية أخرى
      fr: Autre nationalité
  - fact: activity
    code: automatic-water-bottling
    name:
      en: Automatic or semi-automatic water bottling
      ar: محل تعبئة مياه آلي أو نصف آلي
      fr: Embouteillage d’eau automatique ou semi-automatique
  - fact: activity
    code: fish-farm
    name:
      en: Fish farm
      ar: مزرعة أسماك
      fr: Pisciculture

parameters:
  - code: ev_price
    name:
      en: Price of electric vehicle charging (fils a kWh)
      ar: سعر شحن المركبات الكهربائية (فلس لكل كيلوواط ساعة)
      fr: Prix de la recharge des véhicules (fils par kWh)
    article: III
    is_monthly: true
  - code: temporary_price
    name:
      en: Price for temporary connections (fils a kWh)
      ar: سعر الاشتراكات المؤقتة (فلس لكل كيلوواط ساعة)
      fr: Prix des raccordements provisoires (fils par kWh)
    article: IV
  - code: vacancy_quantity
    name:
      en: Consumption below which a home is vacant (kWh a month)
      ar: الاستهلاك الذي يُعدّ المنزل دونه غير مأهول (كيلوواط ساعة شهرياً)
      fr: Consommation sous laquelle un logement est vacant (kWh par mois)
    kind: rule
    article: I.6.3.h
    note: jo-vacancy
  - code: vacancy_months
    name:
      en: Vacant months before the subsidy is frozen
      ar: أشهر الشغور قبل تجميد الدعم
      fr: Mois de vacance avant le gel de la subvention
    kind: rule
    article: I.6.3.h
    note: jo-vacancy
  - code: supply_cut_harrana
    name:
      en: Power factor below which the Harrana station may be cut off, with the regulator’s approval
      ar: معامل القدرة الذي يجوز دونه وقف تزويد محطة الحرانة بموافقة الهيئة
      fr: Facteur de puissance autorisant la coupure de la station de Harrana, avec l’accord du régulateur
    kind: rule
    rule: approved-supply-cut
    categories: [jo-broadcasting]
    activities: [harrana]
    article: I.5
    note: jo-supply-cut

programmes:
  - code: kahraba
    name:
      en: Household electricity subsidy
      ar: دعم الكهرباء المنزلي
      fr: Subvention d’électricité des ménages
    entitlement: kahraba
    open_to_tenants: true
    summary:
      en: 'For heads of family: a lower price and a monthly credit on the electricity of their home.'
      ar: 'لأرباب الأسر: سعر أقل ودعم نقدي شهري على كهرباء المنزل.'
      fr: 'Pour les chefs de famille : un prix réduit et une aide mensuelle sur l’électricité du logement.'
  - code: kahraba-extra-meter
    name:
      en: Subsidy on an extra meter, for work or study
      ar: دعم عداد إضافي للعمل أو الدراسة
      fr: Subvention d’un compteur de plus, pour le travail ou les études
    entitlement: kahraba
    open_to_tenants: true
    distributor_may_register: true
    summary:
      en: For families with a member who works or studies in another governorate.
      ar: للأسر التي يعمل أحد أفرادها أو يدرس في محافظة أخرى.
      fr: Pour les familles dont un membre travaille ou étudie dans un autre gouvernorat.
  - code: kahraba-refugee
    name:
      en: Subsidised tariff for Syrian refugees
      ar: التعرفة المدعومة للاجئين السوريين
      fr: Tarif subventionné des réfugiés syriens
    entitlement: kahraba-refugee
    route: staff
    open_to_tenants: true
    attested_fact: refugee_listed
    summary:
      en: For listed Syrian refugee families, from April to September 2022.
      ar: لأسر اللاجئين السوريين المدرجة في القائمة، من نيسان إلى أيلول 2022.
      fr: Pour les familles de réfugiés syriens inscrites sur la liste, d’avril à septembre 2022.
  - code: service-meter
    name:
      en: Shared-services meter
      ar: عداد الخدمات
      fr: Compteur des parties communes
    entitlement: service-meter
    route: automatic
    summary:
      en: For the meters of residential buildings’ shared services. No application is needed.
      ar: لعدادات خدمات العمارات السكنية، دون حاجة إلى طلب.
      fr: Pour les compteurs des parties communes d’immeubles, sans demande.
  - code: shared-services
    name:
      en: No cash credit for shared services
      ar: استثناء عداد الخدمات من الدعم النقدي
      fr: Parties communes, sans aide forfaitaire
    entitlement: shared-services
    route: automatic
    summary:
      en: A meter known to supply a building’s shared services gets no cash credit, whatever else it is registered for.
      ar: لا يُمنح الدعم النقدي لعداد يُعرف أنه عداد خدمات لعمارة، أيًا كان الدعم المسجل عليه.
      fr: Un compteur connu pour alimenter les parties communes d’un immeuble ne reçoit pas l’aide forfaitaire, quelle que soit son inscription.
  - code: national-aid
    name:
      en: Grid fee exemption for national aid
      ar: إعفاء منتفعي المعونة الوطنية من بدل خدمات الشبكة
      fr: Exemption de la redevance de réseau pour l’aide nationale
    entitlement: national-aid
    route: automatic
    summary:
      en: For Jordanian households on national aid. No application is needed.
      ar: للأسر الأردنية المنتفعة من المعونة الوطنية، دون حاجة إلى طلب.
      fr: Pour les ménages jordaniens qui reçoivent l’aide nationale, sans demande.

values:
  - key: jo-fuel-clause-2017
    parameter: fuel_clause
    value: 0
    start: 2017-01-01
    end: 2022-03-31
    article: II
    provenance: assumed
    note: jo-fuel-clause-unknown

  - {key: jo-fuel-clause-2022, parameter: fuel_clause, value: 0, start: 2022-04-01, article: II, provenance: assumed}
  - {key: jo-late-interest-rate-2022, parameter: late_interest_rate, value: 1, start: 2022-04-01, article: VIII}
  - {key: jo-late-interest-cap-2022, parameter: late_interest_cap, value: 9, start: 2022-04-01, article: VIII}

  - key: jo-late-interest-grace-days-2022
    parameter: late_interest_grace_days
    value: 30
    start: 2022-04-01
    article: VIII
  - {key: jo-vacancy-quantity-2022, parameter: vacancy_quantity, value: 50, start: 2022-04-01, article: I.6.3.h}
  - {key: jo-vacancy-months-2022, parameter: vacancy_months, value: 3, start: 2022-04-01, article: I.6.3.h}
  - {key: jo-supply-cut-large-2022, parameter: supply_cut_large, value: 0.88, start: 2022-04-01, article: I.5}
  - {key: jo-supply-cut-medium-2022, parameter: supply_cut_medium, value: 0.88, start: 2022-04-01, article: I.3}
  - {key: jo-supply-cut-farms-2022, parameter: supply_cut_farms, value: 0.88, start: 2022-04-01, article: I.11}
  - {key: jo-supply-cut-hotels-2022, parameter: supply_cut_hotels, value: 0.88, start: 2022-04-01, article: I.16}
  - {key: jo-supply-cut-harrana-2022, parameter: supply_cut_harrana, value: 0.88, start: 2022-04-01, article: I.5}

versions:
  - key: jo-household-2022
    category: jo-household
    start: 2022-04-01
    end: 2022-09-30
    known_through: 2024-06-30
    nets_export: true
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-registration-date]
    charges:
      - code: energy
        name: *energy-subsidised
        kind: blocks
        article: I.6.2
        unit: minor
        if_any: [kahraba, service-meter, kahraba-refugee]
        tiers:
          - {up_to: 300, price: 50}
          - {up_to: 600, price: 100}
          - {price: 200}
      - code: energy
        name: *energy
        kind: blocks
        article: I.6.1
        unit: minor
        unless: [kahraba, service-meter, kahraba-refugee]
        tiers:
          - {up_to: 1000, price: 120}
          - {price: 150}
      - *fuel-clause
      - *staff-discount
      - *conservation
      - *cash-credit
      - *minimum-household
      - *rural-fils
      - *grid-fee-household
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=100 param.fuel_clause=0
        entitlements: [kahraba]
        expected: 2.600
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=100 param.fuel_clause=0
        entitlements: [kahraba, service-meter]
        expected: 5.100
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=300 param.fuel_clause=0
        entitlements: [kahraba]
        expected: 13.300
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=300 param.fuel_clause=0
        expected: 36.300
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=50 param.fuel_clause=0
        entitlements: [kahraba]
        expected: 2.550
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=51 param.fuel_clause=0
        entitlements: [kahraba]
        expected: 1.801
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=601 param.fuel_clause=0
        entitlements: [kahraba]
        expected: 45.801
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=180 param.fuel_clause=0
        entitlements: [kahraba-refugee]
        expected: 9.180
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=550 param.fuel_clause=0
        entitlements: [kahraba, utility-staff]
        expected: 8.550
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=700 exported=450 inverter_kw=3.6 param.fuel_clause=0
        entitlements: [kahraba]
        expected: 17.950

  - key: jo-household-2022-10
    category: jo-household
    start: 2022-10-01
    known_through: 2024-06-30
    nets_export: true
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-registration-date]
    charges:
      - code: energy
        name: *energy-subsidised
        kind: blocks
        article: I.6.2
        unit: minor
        if_any: [kahraba, service-meter]
        tiers:
          - {up_to: 300, price: 50}
          - {up_to: 600, price: 100}
          - {price: 200}
      - code: energy
        name: *energy
        kind: blocks
        article: I.6.1
        unit: minor
        unless: [kahraba, service-meter]
        tiers:
          - {up_to: 1000, price: 120}
          - {price: 150}
      - *fuel-clause
      - *staff-discount
      - *conservation
      - *cash-credit
      - *minimum-household
      - *rural-fils
      - *grid-fee-household
    examples:
      - start: 2022-10-01
        end: 2022-10-31
        usage: quantity=180 param.fuel_clause=0
        entitlements: [kahraba-refugee]
        expected: 21.780
      - start: 2023-01-15
        end: 2023-02-14
        usage: quantity=600 param.fuel_clause=0
        entitlements: [kahraba]
        expected: 43.600

  - key: jo-standard-2022
    category: jo-standard
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: blocks
        article: I.7
        unit: minor
        tiers:
          - {up_to: 160, price: 42}
          - {up_to: 300, price: 92}
          - {up_to: 500, price: 109}
          - {up_to: 600, price: 145}
          - {up_to: 750, price: 169}
          - {up_to: 1000, price: 190}
          - {price: 256}
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 475.415

  - key: jo-private-hospital-2022
    category: jo-private-hospital
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.9
        unit: minor
        price: 140
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 330.645

  - key: jo-commercial-2022
    category: jo-commercial
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: blocks
        article: I.10
        unit: minor
        tiers:
          - {up_to: 2000, price: 120}
          - {price: 152}
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2500 param.fuel_clause=10
        expected: 343.500

  - key: jo-bank-2022
    category: jo-bank
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.14
        unit: minor
        price: 285
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 670.670

  - key: jo-telecom-2022
    category: jo-telecom
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: blocks
        article: I.15
        unit: minor
        tiers:
          - {up_to: 2000, price: 135}
          - {price: 178}
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 333.755

  - key: jo-small-industry-2022
    category: jo-small-industry
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: blocks
        article: I.4
        unit: minor
        tiers:
          - {up_to: 10000, price: 60}
          - {price: 68}
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=9000 exported=2000 inverter_kw=40 param.fuel_clause=0
        expected: 427.000

  - key: jo-agriculture-2022
    category: jo-agriculture
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.11
        unit: minor
        price: 55
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 131.320

  - key: jo-water-pumping-2022
    category: jo-water-pumping
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.12
        unit: minor
        price: 95
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 225.120

  - key: jo-broadcasting-2022
    category: jo-broadcasting
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    late_interest_article: I.5
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.5
        unit: minor
        price: 152
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 358.785

  - key: jo-hotel-2022
    category: jo-hotel
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.16
        unit: minor
        price: 82
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 194.635

  - key: jo-street-lighting-2022
    category: jo-street-lighting
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.18
        unit: minor
        price: 114
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 269.675

  - key: jo-armed-forces-2022
    category: jo-armed-forces
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.8
        unit: minor
        price: 146
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 344.715

  - key: jo-ports-2022
    category: jo-ports
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: I.17
        unit: minor
        price: 159
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=2345 param.fuel_clause=0
        expected: 375.200

  - key: jo-ev-2022
    category: jo-ev
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: III
        unit: minor
        price: ev_price
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=320 param.ev_price=120 param.fuel_clause=0
        expected: 38.720

  - key: jo-temporary-2022
    category: jo-temporary
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy
        name: *energy
        kind: per_unit
        article: IV
        unit: minor
        price: temporary_price
      - *fuel-clause
      - *conservation
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=320 param.temporary_price=185 param.fuel_clause=0
        expected: 59.520

  - key: jo-mixed-2022
    category: jo-mixed
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    notes: *readings
    charges:
      - code: energy-commercial
        name:
          en: Energy, two thirds at the commercial price
          ar: الطاقة، الثلثان بالسعر التجاري
          fr: Énergie, deux tiers au prix commercial
        kind: per_unit
        article: I.13
        unit: minor
        share: 2/3
        price: 120
      - code: energy-agricultural
        name:
          en: Energy, one third at the agricultural price
          ar: الطاقة، الثلث بالسعر الزراعي
          fr: Énergie, un tiers au prix agricole
        kind: per_unit
        article: I.13
        unit: minor
        share: 1/3
        price: 55
      - *fuel-clause
      - code: conservation-discount
        name: *conservation-discount
        kind: percentage
        article: IX.b
        role: credit
        base: [energy-commercial, energy-agricultural]
        if_any: [conservation-discount]
        price: conservation_discount
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: quantity=10000 param.fuel_clause=0
        expected: 993.333

  - key: jo-medium-industry-2022
    category: jo-medium-industry
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    export_order: [day]
    notes: *readings
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: I.3
        role: demand
        measure: demand
        price: 0
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: I.3
        unit: minor
        measure: day
        price: 68
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: I.3
        unit: minor
        measure: night
        price: 65
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 11250.000

  - key: jo-agriculture-three-part-2022
    category: jo-agriculture-three-part
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    export_order: [day]
    notes: *readings
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: I.11
        role: demand
        measure: demand
        price: 0
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: I.11
        unit: minor
        measure: day
        price: 55
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: I.11
        unit: minor
        measure: night
        price: 49
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
      - *minimum-other
      - *rural-fils
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 8970.000

  - key: jo-hotel-three-part-2022
    category: jo-hotel-three-part
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    export_order: [day]
    notes: *readings
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: I.16
        role: demand
        measure: demand
        price: 0
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: I.16
        unit: minor
        measure: day
        price: 82
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: I.16
        unit: minor
        measure: night
        price: 82
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
      - *minimum-other
      - *rural-fils
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 13695.000

  - key: jo-mining-2022
    category: jo-mining
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    export_order: [day]
    bears_late_interest: true
    late_interest_article: I.5
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-rural-fils]
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: I.1
        role: demand
        measure: demand
        price: 0
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: I.1
        unit: minor
        measure: day
        price: 237
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: I.1
        unit: minor
        measure: night
        price: 170
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
      - *minimum-other
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 36090.000

  - key: jo-large-industry-2022
    category: jo-large-industry
    start: 2022-04-01
    known_through: 2024-06-30
    nets_export: true
    export_order: [day]
    bears_late_interest: true
    late_interest_article: I.5
    notes: [jo-periods, jo-slices, jo-bill-order, jo-net-metering, jo-rural-fils]
    windows: *hours
    charges:
      - code: demand
        name: *demand
        kind: per_unit
        article: I.2
        role: demand
        measure: demand
        price: 0
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: I.2
        unit: minor
        measure: day
        price: 124
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: I.2
        unit: minor
        measure: night
        price: 109
      - *power-factor
      - *fuel-clause
      - *conservation-three-part
      - *minimum-other
      - *grid-fee
    examples:
      - start: 2022-05-01
        end: 2022-05-31
        usage: day=120000 night=45000 demand=410 power_factor=0.91 param.fuel_clause=0
        expected: 19785.000

rulebooks:
  - key: jo-kahraba-2022
    programme: kahraba
    start: 2022-04-01
    article: I.6.2
    conditions:
      - *status
      - *head-of-family
      - *family-link
      - *household-meter
      - *own-meter
      - *temporary-meter
      - *disconnected
      - *inverter
      - code: meter-limit
        text:
          en: You can have one subsidised meter, or one for each wife (living, or deceased and with children).
          ar: يُدعم عداد واحد لرب الأسرة، أو عداد لكل زوجة (على قيد الحياة، أو متوفاة ولها أولاد).
          fr: Vous avez droit à un compteur subventionné, ou à un par épouse (vivante, ou décédée en laissant des enfants).
        article: I.6.2.d
        any_of:
          - {fact: registered_meters, below: 1}
          - {fact: registered_meters, below: {fact: wives}}
      - *arrears

  - key: jo-kahraba-extra-meter-2022
    programme: kahraba-extra-meter
    start: 2022-04-01
    article: I.6.3.e
    conditions:
      - *status
      - *head-of-family
      - *family-link
      - *household-meter
      - *own-meter
      - *temporary-meter
      - *disconnected
      - *inverter
      - *arrears
      - code: meter-owner
        text:
          en: The meter must be in your name or in that of a member of your family.
          ar: يجب أن يكون العداد باسمك أو باسم أحد أفراد أسرتك.
          fr: Le compteur doit être à votre nom ou à celui d’un membre de votre famille.
        article: I.6.3.e
        any_of:
          - {fact: meter_in_family_name, is: 'yes'}
      - code: governorate
        text:
          en: The meter must be in another governorate, where you or one of your children works or studies.
          ar: يجب أن يكون العداد في محافظة أخرى تعمل فيها أنت أو يعمل أو يدرس فيها أحد أبنائك.
          fr: Le compteur doit se trouver dans un autre gouvernorat, où vous ou l’un de vos enfants travaillez ou étudiez.
        article: I.6.3.e
        any_of:
          - {fact: other_governorate, is: 'yes'}
      - code: document
        text:
          en: You must send an employer’s letter with proof of social security or civil pension cover, or proof of enrolment for a student.
          ar: يجب إرفاق كتاب من جهة العمل مع ما يثبت الشمول بالضمان الاجتماعي أو التقاعد المدني، أو إثبات قيد للطالب.
          fr: Vous devez joindre une lettre de l’employeur avec la preuve d’une couverture sociale ou de retraite civile, ou un certificat de scolarité.
        article: I.6.3.e
        needs_document: true

  - key: jo-kahraba-refugee-2022
    programme: kahraba-refugee
    start: 2022-04-01
    end: 2022-09-30
    article: I.6.3.b
    conditions:
      - code: status
        text:
          en: You must be a Syrian refugee.
          ar: يجب أن تكون لاجئاً سورياً.
          fr: Vous devez être réfugié syrien.
        article: I.6.3.b
        any_of:
          - {fact: status, is: syrian-refugee}
      - code: head-of-family
        text: *head-of-family-text
        article: I.6.3.b
        any_of:
          - {fact: head_of_family, is: 'yes'}
      - code: refugee-list
        text:
          en: You must be on the list of the poorest families registered with the UN refugee agency.
          ar: يجب أن تكون في قائمة الأسر الأشد فقراً المسجلة لدى المفوضية السامية لشؤون اللاجئين.
          fr: Vous devez figurer sur la liste des familles les plus pauvres enregistrées auprès du HCR.
        article: I.6.3.b
        any_of:
          - {fact: refugee_listed, is: 'yes'}
      - *household-meter
      - *own-meter
      - *temporary-meter
      - *disconnected
      - code: inverter
        text: *small-inverter
        article: I.6.2.c
        any_of:
          - {fact: inverter_phases, is: 0}
          - {fact: inverter_amps, is: 0}
          - - {fact: inverter_phases, at-most: 1}
            - {fact: inverter_amps, at-most: 16}
      - code: meter-limit
        text:
          en: You can have one subsidised meter.
          ar: يُدعم عداد واحد فقط لرب الأسرة.
          fr: Vous avez droit à un seul compteur subventionné.
        article: I.6.2.d
        any_of:
          - {fact: registered_meters, below: 1}

  - key: jo-service-meter-2022
    programme: service-meter
    start: 2022-04-01
    article: I.6.3.a
    conditions:
      - *household-meter
      - &of-shared-services
        code: not-a-service-meter
        text:
          en: The meter must supply a residential building’s shared services.
          ar: يجب أن يكون العداد عداد خدمات لعمارة سكنية.
          fr: Le compteur doit alimenter les parties communes d’un immeuble d’habitation.
        article: I.6.3.a
        any_of:
          - {fact: meter_shared_services, is: 'yes'}
      - *temporary-meter
      - *disconnected
      - code: inverter
        text: *small-inverter
        article: I.6.3.a
        any_of:
          - {fact: inverter_phases, is: 0}
          - {fact: inverter_amps, is: 0}
          - - {fact: inverter_phases, at-most: 1}
            - {fact: inverter_amps, at-most: 16}

  - key: jo-shared-services-2022
    programme: shared-services
    start: 2022-04-01
    article: I.6.3.c
    conditions:
      - *household-meter
      - *of-shared-services

  - key: jo-national-aid-2022
    programme: national-aid
    start: 2022-04-01
    article: I.6.3.d
    conditions:
      - code: status
        text:
          en: You must be Jordanian.
          ar: يجب أن تكون أردنياً.
          fr: Vous devez être Jordanien.
        article: I.6.3.d
        any_of:
          - *jordanian
      - code: national-aid
        text:
          en: You must receive National Aid Fund support, supplementary support, Takaful 1 or 3, or the Royal Makruma.
          ar: يجب أن تكون منتفعاً من صندوق المعونة الوطنية أو الدعم التكميلي أو تكافل 1 أو 3 أو المكرمة الملكية.
          fr: Vous devez bénéficier du Fonds d’aide nationale, de l’aide complémentaire, de Takaful 1 ou 3, ou de la Makruma royale.
        article: I.6.3.d
        any_of:
          - {fact: national_aid, is: 'yes'}
      - *household-meter

  - key: jo-utility-staff-2022
    programme: utility-staff
    start: 2022-04-01
    article: IX.a
    conditions:
      - code: hired-date
        text:
          en: You must have been hired by an electricity company before 15 August 2013.
          ar: يجب أن تكون معيّناً في إحدى شركات الكهرباء قبل 15 آب 2013.
          fr: Vous devez avoir été engagé par une société d’électricité avant le 15 août 2013.
        article: IX.a
        any_of:
          - {fact: hired_date, below: 2013-08-15}
      - code: category
        text:
          en: The meter must be a household one.
          ar: يجب أن يكون العداد منزلياً.
          fr: Le compteur doit être un compteur de ménage.
        article: IX.a
        any_of:
          - {fact: meter_category, is: jo-household}

  - key: jo-small-industry-conditions-2022
    category: jo-small-industry
    start: 2022-04-01
    article: I.4
    conditions:
      - code: voltage
        text:
          en: Supply must be at low voltage.
          ar: يجب أن يكون التزويد من شبكة الفولتية المنخفضة.
          fr: L’alimentation doit être en basse tension.
        article: I.4
        moves_to: [jo-medium-industry, jo-large-industry, jo-mining]
        any_of:
          - {fact: voltage_kv, below: 6.6}
      - code: load
        text:
          en: The load must be at most 200 kW.
          ar: يجب ألا يزيد الحمل على 200 كيلوواط.
          fr: La charge ne doit pas dépasser 200 kW.
        article: I.4
        moves_to: [jo-medium-industry]
        any_of:
          - {fact: load_kw, at-most: 200}
      - <<: *trade
        article: I.4
        any_of:
          - fact: activity
            is: &industries
              [textile-factory, workshop, bakery, automatic-bakery, automatic-water-bottling,
                automatic-slaughterhouse, sweet-factory, film-processing, garment-factory,
                grain-mill, feed-mill, hatchery, olive-press, blacksmith, carpentry, brickworks,
                stone-cutting, shoe-factory, aluminium-workshop, food-factory]

  - key: jo-medium-industry-conditions-2022
    category: jo-medium-industry
    start: 2022-04-01
    article: I.3
    conditions:
      - code: voltage-or-load
        text:
          en: Supply must be at medium voltage (6.6 to 33 kV), or at low voltage with a load above 200 kW.
          ar: يجب أن يكون التزويد من شبكة الفولتية المتوسطة (من 6.6 إلى 33 كيلوفولت)، أو من المنخفضة بحمل يزيد على 200 كيلوواط.
          fr: L’alimentation doit être en moyenne tension (6,6 à 33 kV), ou en basse tension avec une charge de plus de 200 kW.
        article: I.3
        moves_to: [jo-small-industry, jo-large-industry, jo-mining]
        any_of:
          - - {fact: voltage_kv, at-least: 6.6}
            - {fact: voltage_kv, at-most: 33}
          - - {fact: voltage_kv, below: 6.6}
            - {fact: load_kw, above: 200}
      - <<: *trade
        article: I.3
        note: jo-industries
        any_of:
          - {fact: activity, is: *industries}
          - {fact: activity, is: [phosphate, potash]}

  - key: jo-large-industry-conditions-2022
    category: jo-large-industry
    start: 2022-04-01
    article: I.2
    conditions:
      - code: voltage
        text:
          en: Supply must be direct from the 132 kV network.
          ar: يجب أن يكون التزويد مباشرة من شبكة 132 كيلوفولت.
          fr: L’alimentation doit venir directement du réseau 132 kV.
        article: I.2
        moves_to: [jo-medium-industry, jo-small-industry]
        any_of:
          - {fact: voltage_kv, is: 132}
      - <<: *trade
        article: I.2
        note: jo-industries
        any_of:
          - {fact: activity, is: *industries}

  - key: jo-mining-conditions-2022
    category: jo-mining
    start: 2022-04-01
    article: I.1
    conditions:
      - code: voltage
        text:
          en: Supply must be direct from the 132 kV network.
          ar: يجب أن يكون التزويد مباشرة من شبكة 132 كيلوفولت.
          fr: L’alimentation doit venir directement du réseau 132 kV.
        article: I.1
        moves_to: [jo-medium-industry, jo-small-industry]
        any_of:
          - {fact: voltage_kv, is: 132}
      - code: activity
        text:
          en: The activity must be phosphate or potash mining.
          ar: يجب أن يكون النشاط استخراج الفوسفات أو البوتاس.
          fr: L’activité doit être l’extraction de phosphate ou de potasse.
        article: I.1
        moves_to: [jo-large-industry]
        any_of:
          - {fact: activity, is: [phosphate, potash]}

  - key: jo-agriculture-conditions-2022
    category: jo-agriculture
    start: 2022-04-01
    article: I.11
    conditions:
      - code: three-part-compulsory
        text:
          en: A farm above 100 kVA connected on or after 14 March 2008 must be on the three-part tariff.
          ar: تُطبَّق التعرفة الثلاثية إجبارياً على المزرعة التي يزيد حملها على 100 كيلوفولت أمبير والمربوطة اعتباراً من 14 آذار 2008.
          fr: Une exploitation de plus de 100 kVA raccordée à partir du 14 mars 2008 relève du tarif trinôme.
        article: I.11
        moves_to: [jo-agriculture-three-part]
        any_of:
          - {fact: connected_date, below: 2008-03-14}
          - {fact: capacity, at-most: 100}
      - <<: *trade
        article: I.11
        any_of:
          - {fact: activity, is: [farm, irrigation, livestock, poultry, fish-farm]}

  - key: jo-agriculture-three-part-conditions-2022
    category: jo-agriculture-three-part
    start: 2022-04-01
    article: I.11
    conditions:
      - code: three-part-open
        text:
          en: The farm must have been connected before 14 March 2008, or be above 100 kVA.
          ar: يجب أن تكون المزرعة مربوطة قبل 14 آذار 2008 أو أن يزيد حملها على 100 كيلوفولت أمبير.
          fr: L’exploitation doit avoir été raccordée avant le 14 mars 2008, ou dépasser 100 kVA.
        article: I.11
        moves_to: [jo-agriculture]
        any_of:
          - {fact: connected_date, below: 2008-03-14}
          - {fact: capacity, above: 100}
      - <<: *trade
        article: I.11
        any_of:
          - {fact: activity, is: [farm, irrigation, livestock, poultry, fish-farm]}

  - key: jo-hotel-conditions-2022
    category: jo-hotel
    start: 2022-04-01
    article: I.16
    conditions:
      - code: three-part-compulsory
        text:
          en: A hotel of four stars or more connected on or after 14 March 2008 must be on the three-part tariff.
          ar: تُطبَّق التعرفة الثلاثية إجبارياً على الفندق المصنّف أربع نجوم فأكثر والمربوط اعتباراً من 14 آذار 2008.
          fr: Un hôtel de quatre étoiles ou plus raccordé à partir du 14 mars 2008 relève du tarif trinôme.
        article: I.16
        moves_to: [jo-hotel-three-part]
        any_of:
          - {fact: connected_date, below: 2008-03-14}
          - {fact: stars, below: 4}
      - <<: *trade
        article: I.16
        any_of:
          - {fact: activity, is: [hotel]}

  - key: jo-hotel-three-part-conditions-2022
    category: jo-hotel-three-part
    start: 2022-04-01
    article: I.16
    conditions:
      - code: stars
        text:
          en: The hotel must have four stars or more.
          ar: يجب أن يكون الفندق مصنّفاً أربع نجوم فأكثر.
          fr: L’hôtel doit avoir au moins quatre étoiles.
        article: I.16
        moves_to: [jo-hotel]
        any_of:
          - {fact: stars, at-least: 4}
      - <<: *trade
        article: I.16
        any_of:
          - {fact: activity, is: [hotel]}

  - key: jo-household-conditions-2022
    category: jo-household
    start: 2022-04-01
    article: I.6.2
    conditions:
      - <<: *trade
        article: I.6.2
        any_of:
          - {fact: activity, is: [home, farm-house, residential-services]}

  - key: jo-standard-conditions-2022
    category: jo-standard
    start: 2022-04-01
    article: I.7
    conditions:
      - <<: *trade
        article: I.7
        any_of:
          - fact: activity
            is:
              [public-building, manual-slaughterhouse, place-of-worship, government-hospital, club,
                union-office, charity, school, institution-services]

  - key: jo-private-hospital-conditions-2022
    category: jo-private-hospital
    start: 2022-04-01
    article: I.9
    conditions:
      - <<: *trade
        article: I.9
        any_of:
          - {fact: activity, is: [private-hospital]}

  - key: jo-commercial-conditions-2022
    category: jo-commercial
    start: 2022-04-01
    article: I.10
    conditions:
      - <<: *trade
        article: I.10
        any_of:
          - fact: activity
            is:
              [shop, restaurant, amusement, cinema, sweet-shop, photo-studio, clinic, pharmacy,
                radiology, laboratory, tailor, shoe-shop, commercial-lift, water-selling,
                manual-water-bottling, cold-store, car-wash, tyre-shop, car-repair, fridge-repair,
                engineering-office]

  - key: jo-bank-conditions-2022
    category: jo-bank
    start: 2022-04-01
    article: I.14
    conditions:
      - <<: *trade
        article: I.14
        any_of:
          - {fact: activity, is: [bank]}

  - key: jo-telecom-conditions-2022
    category: jo-telecom
    start: 2022-04-01
    article: I.15
    conditions:
      - <<: *trade
        article: I.15
        any_of:
          - {fact: activity, is: [telecom]}

  - key: jo-water-pumping-conditions-2022
    category: jo-water-pumping
    start: 2022-04-01
    article: I.12
    conditions:
      - <<: *trade
        article: I.12
        any_of:
          - {fact: activity, is: [water-pumping, treatment-plant]}

  - key: jo-broadcasting-conditions-2022
    category: jo-broadcasting
    start: 2022-04-01
    article: I.5
    conditions:
      - <<: *trade
        article: I.5
        any_of:
          - {fact: activity, is: [broadcasting, harrana]}
      - code: late-interest
        text:
          en: The Harrana station’s account must be marked as bearing interest on late payment.
          ar: يجب أن يُسجَّل على اشتراك محطة الحرانة أن التأخر في السداد يرتّب فائدة.
          fr: Le compte de la station de Harrana doit être marqué comme portant intérêt en cas de retard.
        article: I.5
        is_presumed: true
        any_of:
          - {fact: activity, is-not: harrana}
          - {fact: bears_late_interest, is: 'yes'}

  - key: jo-street-lighting-conditions-2022
    category: jo-street-lighting
    start: 2022-04-01
    article: I.18
    conditions:
      - <<: *trade
        article: I.18
        any_of:
          - {fact: activity, is: [street-lighting]}

  - key: jo-armed-forces-conditions-2022
    category: jo-armed-forces
    start: 2022-04-01
    article: I.8
    conditions:
      - <<: *trade
        article: I.8
        any_of:
          - {fact: activity, is: [armed-forces]}

  - key: jo-ports-conditions-2022
    category: jo-ports
    start: 2022-04-01
    article: I.17
    conditions:
      - <<: *trade
        article: I.17
        any_of:
          - {fact: activity, is: [port]}

  - key: jo-mixed-conditions-2022
    category: jo-mixed
    start: 2022-04-01
    article: I.13
    conditions:
      - <<: *trade
        article: I.13
        any_of:
          - {fact: activity, is: [mixed-well]}
