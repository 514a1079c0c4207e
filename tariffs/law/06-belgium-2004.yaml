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
  conditions:
    - &exempt-capacity
      code: exempt-capacity
      text:
        en: Only a connection from before 1 September 1999 can have exempt kVA.
        ar: لا تُعفى قدرة إلا في توصيل سابق لأول سبتمبر 1999.
        fr: Seul un raccordement antérieur au 1er septembre 1999 peut avoir des kVA exonérés.
      article: annex.1
      any_of:
        - {fact: exempt_capacity, at-most: 0}
        - {fact: connected_date, below: 1999-09-01}
    - &one-decimal
      code: capacity-decimals
      text:
        en: Capacity must be stated in kVA to one decimal.
        ar: يجب أن تُذكر القدرة بالكيلوفولت أمبير بمنزلة عشرية واحدة.
        fr: La puissance doit être exprimée en kVA à une décimale.
      article: annex.6
      is_presumed: true
      any_of:
        - {fact: capacity_decimals, at-most: 1}
    - &no-day-use
      code: day-use
      text:
        en: The meter must record no use outside its night hours.
        ar: يجب ألا يسجّل العداد استهلاكاً خارج ساعاته الليلية.
        fr: Le compteur ne doit enregistrer aucune consommation hors de ses heures de nuit.
      article: annex.4
      is_presumed: true
      any_of:
        - {fact: annual_day_quantity, at-most: 0}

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
  - code: be-mean-month
    text:
      en: The mean ends with the month before the bill is made. A bill run takes each bill as made on the day after its period ends, whenever it is issued, so that computing it again gives the same amount.
      ar: ينتهي المتوسط بالشهر السابق لإعداد الفاتورة. وتعدّ دورة الفوترة كل فاتورة مُعدَّة في اليوم التالي لنهاية فترتها، أياً كان يوم إصدارها، حتى تعطي إعادة حسابها المبلغ نفسه.
      fr: La moyenne s’arrête au mois qui précède l’établissement de la facture. Un cycle de facturation tient chaque facture pour établie le lendemain de la fin de sa période, quelle que soit sa date d’émission, afin qu’un nouveau calcul donne le même montant.
  - code: be-nine-hours
    text:
      en: The text limits the night price to nine hours. These being maximum prices, we do not allow a shorter night either.
      ar: يحصر النص سعر الليل في تسع ساعات. ولأن الأسعار قصوى، فلا نجيز ليلاً أقصر أيضاً.
      fr: Le texte limite le prix de nuit à neuf heures. S’agissant de prix maximaux, nous n’admettons pas non plus une nuit plus courte.
  - code: be-beside
    text:
      en: We take a night-only meter to be beside another tariff when its holder has an open account on that tariff.
      ar: نعدّ العداد الليلي مقترناً بتعرفة أخرى إذا كان لصاحبه حساب مفتوح على تلك التعرفة.
      fr: Nous tenons un compteur exclusif de nuit pour associé à un autre tarif si son titulaire a un compte ouvert à ce tarif.
  - code: be-interruptions
    text:
      en: We count interruptions by the local calendar day, and over the last twelve months.
      ar: نحسب الانقطاعات باليوم التقويمي المحلي، وعلى الأشهر الاثني عشر الأخيرة.
      fr: Nous comptons les interruptions par jour civil local, et sur les douze derniers mois.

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
          en: Any low-voltage customer pays at most a yearly term, a term for each kVA above 10, and one price a kWh. On a connection from before September 1999, kVA already paid for are free.
          ar: يدفع أي مشترك بالجهد المنخفض على الأكثر حداً سنوياً، وحداً عن كل كيلوفولت أمبير فوق 10، وسعراً واحداً للكيلوواط ساعة. وتُعفى القدرة المدفوع عنها في التوصيلات السابقة لسبتمبر 1999.
          fr: Tout client basse tension paie au plus un terme annuel, un terme par kVA au-delà de 10 et un prix unique par kWh. Pour un raccordement antérieur à septembre 1999, les kVA déjà payés sont exonérés.
      - code: annex.2
        name:
          en: annex 1, point 2
          ar: الملحق 1، النقطة 2
          fr: annexe 1re, point 2
        summary:
          en: On request, a customer pays a clock fee besides the normal terms, and a lower price for nine night hours that the distributor chooses.
          ar: للمشترك، بطلب منه، أن يدفع رسم الساعة فوق الحدود العادية مقابل سعر أدنى في تسع ساعات ليلية يختارها الموزّع.
          fr: Sur demande, le client paie une redevance d’horloge en plus des termes normaux, et un prix réduit pendant neuf heures de nuit choisies par le distributeur.
      - code: annex.3.1
        name:
          en: annex 1, point 3.1
          ar: الملحق 1، النقطة 3.1
          fr: annexe 1re, point 3.1
        summary:
          en: A customer billed for at least 30 kVA pays higher yearly terms and a lower price a kWh, unless the normal tariff is cheaper.
          ar: يدفع المشترك المفوتَر بثلاثين كيلوفولت أمبير فأكثر حدوداً سنوية أعلى وسعراً أدنى للكيلوواط ساعة، ما لم تكن التعرفة العادية أرخص.
          fr: Un client facturé pour 30 kVA au moins paie des termes annuels plus élevés et un kWh moins cher, sauf si le tarif normal est plus avantageux.
      - code: annex.3.2
        name:
          en: annex 1, point 3.2
          ar: الملحق 1، النقطة 3.2
          fr: annexe 1re, point 3.2
        summary:
          en: On request, the 30 kVA tariff has a clock fee and a lower price for nine night hours, unless the day and night tariff is cheaper.
          ar: تكون تعرفة 30 كيلوفولت أمبير، عند الطلب، برسم للساعة وسعر أدنى في تسع ساعات ليلية، ما لم تكن التعرفة النهارية والليلية أرخص.
          fr: Sur demande, le tarif 30 kVA comporte une redevance d’horloge et un prix réduit pendant neuf heures de nuit, sauf si le tarif bihoraire est plus avantageux.
      - code: annex.4
        name:
          en: annex 1, point 4
          ar: الملحق 1، النقطة 4
          fr: annexe 1re, point 4
        summary:
          en: Appliances used only at night pay the lowest price for nine hours, and on request all Sunday. The meter fee is lower beside a day and night tariff.
          ar: تدفع الأجهزة التي تعمل ليلاً فقط أدنى سعر في تسع ساعات، وطوال يوم الأحد عند الطلب. ورسم العداد أقل مع تعرفة نهارية وليلية.
          fr: Les appareils utilisés seulement la nuit paient le prix le plus bas pendant neuf heures, et sur demande tout le dimanche. La redevance de comptage est moindre à côté d’un tarif bihoraire.
      - code: annex.5
        name:
          en: annex 1, point 5
          ar: الملحق 1، النقطة 5
          fr: annexe 1re, point 5
        summary:
          en: Separately metered appliances pay a lower price, and may be interrupted without notice for at most 15 hours a day and 500 a year.
          ar: تدفع الأجهزة ذات العداد المستقل سعراً أدنى، ويجوز قطعها دون إشعار 15 ساعة يومياً و500 ساعة سنوياً على الأكثر.
          fr: Les appareils comptés à part paient un prix réduit, et peuvent être interrompus sans préavis 15 heures par jour et 500 par an au plus.
      - code: annex.6
        name:
          en: annex 1, point 6
          ar: الملحق 1، النقطة 6
          fr: annexe 1re, point 6
        summary:
          en: The common parts of apartment buildings take the same tariffs, or a high-voltage one if they have a lift and their own substation. Capacity follows the circuit breaker, in kVA to one decimal.
          ar: تُطبَّق التعرفات نفسها على الأجزاء المشتركة في العمارات، أو تعرفة للجهد العالي إن كان لها مصعد ومحطة تحويل خاصة. وتُحدَّد القدرة بعيار القاطع، بالكيلوفولت أمبير وبمنزلة عشرية واحدة.
          fr: Les parties communes d’immeubles relèvent des mêmes tarifs, ou d’un tarif haute tension avec un ascenseur et une cabine propre. La puissance suit le calibre de la protection, en kVA à une décimale.
      - code: annex.7
        name:
          en: annex 1, point 7
          ar: الملحق 1، النقطة 7
          fr: annexe 1re, point 7
        summary:
          en: Yearly terms shrink with a shorter period, a started month counting whole. A bill uses the indices’ mean over the twelve months before the one in which it is made, and instalments fall between yearly bills.
          ar: تُخفَّض الحدود السنوية للفترة الأقصر، ويُحتسب الشهر المبدوء كاملاً. وتستعمل الفاتورة متوسط المؤشرين في الأشهر الاثني عشر السابقة لشهر إعدادها، وتُدفع أقساط بين الفواتير السنوية.
          fr: Les termes annuels sont réduits pour une période plus courte, tout mois commencé comptant en entier. Une facture prend la moyenne des indices des douze mois qui précèdent celui de son établissement, et des acomptes séparent les factures annuelles.
      - code: '2'
        name:
          en: article 2
          ar: المادة 2
          fr: article 2
        summary:
          en: Lowers the social tariff’s NE coefficients to 8.214 by day and 3.581 by night.
          ar: تخفض معاملَي المؤشر NE في التعرفة الاجتماعية إلى 8.214 نهاراً و3.581 ليلاً.
          fr: Abaisse les coefficients NE du tarif social à 8,214 le jour et 3,581 la nuit.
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
  - code: night_hours
    name:
      en: Hours a day at the night price
      ar: عدد الساعات اليومية بسعر الليل
      fr: Heures par jour au prix de nuit
    kind: rule
    rule: exact-hours
    bands: [night]
    article: annex.2
    note: be-nine-hours
  - code: night_hours_30kva
    name:
      en: Hours a day at the night price, 30 kVA tariff
      ar: عدد الساعات اليومية بسعر الليل، تعرفة 30 كيلوفولت أمبير
      fr: Heures par jour au prix de nuit, tarif 30 kVA
    kind: rule
    rule: exact-hours
    bands: [night]
    categories: [be-30kva-day-night]
    article: annex.3.2
    note: be-nine-hours
  - code: night_only_hours
    name:
      en: Hours a day of the night-only tariff, Sundays apart
      ar: عدد الساعات اليومية للتعرفة الليلية الحصرية، عدا الأحد
      fr: Heures par jour du tarif exclusif de nuit, hors dimanche
    kind: rule
    rule: exact-hours
    bands: [night]
    categories: [be-night-only, be-night-only-day-night]
    weekdays: '123456'
    article: annex.4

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
  - {key: be-night-hours-2004, parameter: night_hours, value: 9, start: 2004-01-01, article: annex.2}
  - {key: be-night-hours-30kva-2004, parameter: night_hours_30kva, value: 9, start: 2004-01-01, article: annex.3.2}
  - {key: be-night-only-hours-2004, parameter: night_only_hours, value: 9, start: 2004-01-01, article: annex.4}

versions:
  - key: be-normal-2004
    category: be-normal
    start: 2004-01-01
    known_through: 2004-06-30
    started_months: true
    is_maximum_price: true
    notes: [be-periods, be-slices, be-mean-month]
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
    notes: [be-periods, be-slices, be-mean-month]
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
    notes: [be-periods, be-slices, be-mean-month, be-cheaper-of]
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
    notes: [be-periods, be-slices, be-mean-month, be-cheaper-of]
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
    notes: [be-periods, be-slices, be-mean-month]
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
    notes: [be-periods, be-slices, be-mean-month]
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
    notes: [be-periods, be-slices, be-mean-month]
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

  - key: be-normal-conditions-2004
    category: be-normal
    start: 2004-01-01
    article: annex.1
    conditions:
      - *exempt-capacity
      - *one-decimal

  - key: be-day-night-conditions-2004
    category: be-day-night
    start: 2004-01-01
    article: annex.2
    conditions:
      - {<<: *exempt-capacity, article: annex.2}
      - *one-decimal

  - key: be-30kva-conditions-2004
    category: be-30kva
    start: 2004-01-01
    article: annex.3.1
    conditions:
      - {<<: *exempt-capacity, article: annex.3.1}
      - *one-decimal

  - key: be-30kva-day-night-conditions-2004
    category: be-30kva-day-night
    start: 2004-01-01
    article: annex.3.2
    conditions:
      - {<<: *exempt-capacity, article: annex.3.2}
      - *one-decimal

  - key: be-night-only-conditions-2004
    category: be-night-only
    start: 2004-01-01
    article: annex.4
    conditions:
      - code: beside-normal
        text:
          en: The higher meter fee is not for a customer whose other account is on a day and night tariff.
          ar: لا يُطبَّق رسم العداد الأعلى على مشترك حسابه الآخر على تعرفة نهارية وليلية.
          fr: La redevance de comptage la plus élevée ne vaut pas pour un client dont l’autre compte est au tarif bihoraire.
        article: annex.4
        note: be-beside
        is_presumed: true
        moves_to: [be-night-only-day-night]
        any_of:
          - {fact: other_category, is-not: [be-day-night, be-30kva-day-night]}
      - *no-day-use

  - key: be-night-only-day-night-conditions-2004
    category: be-night-only-day-night
    start: 2004-01-01
    article: annex.4
    conditions:
      - code: beside-day-night
        text:
          en: The lower meter fee is only for a customer who also has an account on a day and night tariff.
          ar: رسم العداد الأدنى لمن له أيضاً حساب على تعرفة نهارية وليلية فقط.
          fr: La redevance de comptage réduite est réservée au client qui a aussi un compte au tarif bihoraire.
        article: annex.4
        note: be-beside
        moves_to: [be-night-only]
        any_of:
          - {fact: other_category, is: [be-day-night, be-30kva-day-night]}
      - *no-day-use

  - key: be-interruptible-conditions-2004
    category: be-interruptible
    start: 2004-01-01
    article: annex.5
    conditions:
      - code: daily-interruption
        text:
          en: The distributor may interrupt supply for at most 15 hours a day.
          ar: للموزّع قطع التزويد 15 ساعة في اليوم على الأكثر.
          fr: Le distributeur peut interrompre la fourniture 15 heures par jour au plus.
        article: annex.5
        note: be-interruptions
        any_of:
          - {fact: daily_interruption_hours, at-most: 15}
      - code: yearly-interruption
        text:
          en: The distributor may interrupt supply for at most 500 hours a year.
          ar: للموزّع قطع التزويد 500 ساعة في السنة على الأكثر.
          fr: Le distributeur peut interrompre la fourniture 500 heures par an au plus.
        article: annex.5
        note: be-interruptions
        any_of:
          - {fact: annual_interruption_hours, at-most: 500}
