# Algeria: executive decree 98-264. The tables in our scan are illegible, so each of the five steps
# is a draft with its structure in place and its prices empty, for staff who hold the gazette.
# Monthly charges are in dinars, and energy in centimes.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: DZ
decree: dz-1998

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

jurisdictions:
  - code: DZ
    name:
      en: Algeria
      ar: الجزائر
      fr: Algérie
    currency: DZD
    decimals: 2
    major_unit:
      en: dinar
      ar: دينار
      fr: dinar
    minor_unit:
      en: centime
      ar: سنتيم
      fr: centime
    time_zone: Africa/Algiers

licensees:
  - code: sonelgaz
    name:
      en: Sonelgaz
      ar: سونلغاز
      fr: Sonelgaz
    is_default: true

notes:
  - code: dz-periods
    text:
      en: A period's length in months counts the anniversaries of its first day, plus the days left over as a part of the next month. Whatever is stated per month is multiplied by that length; per quarter, by a third of it; per year, by a twelfth.
      ar: يُحسب طول الفترة بالأشهر بعدد المرات التي يتكرر فيها يوم بدايتها، وتُحسب الأيام المتبقية جزءاً من الشهر التالي. ويُضرب كل ما هو مقرر شهرياً في هذا الطول، وما هو مقرر لربع السنة في ثلثه، وما هو مقرر سنوياً في جزء من اثني عشر منه.
      fr: La durée d'une période en mois compte les anniversaires de son premier jour, plus les jours restants en fraction du mois suivant. Ce qui est fixé par mois est multiplié par cette durée ; par trimestre, par son tiers ; par an, par son douzième.
  - code: dz-slices
    text:
      en: When a version, season, parameter or entitlement changes inside a period, each part is priced as a bill of its own, with its share by days of the consumption and of the months. Demand, capacity and power factor are not shared out.
      ar: إذا تغيّرت النسخة أو الموسم أو قيمة معامل أو استحقاق خلال الفترة، يُحتسب كل جزء كفاتورة مستقلة بحصته من الاستهلاك والأشهر بنسبة أيامه. ولا يُوزَّع الحمل الأقصى ولا القدرة ولا معامل القدرة.
      fr: Si une version, une saison, un paramètre ou un droit change en cours de période, chaque partie est facturée à part, avec sa quote-part en jours de la consommation et des mois. La puissance et le facteur de puissance ne sont pas répartis.
  - code: dz-second-step
    text:
      en: The date of the second step is illegible in our scan. The others are six months apart, so we take it to be 1 March 1999.
      ar: تاريخ المرحلة الثانية غير مقروء في نسختنا. وبين المراحل الأخرى ستة أشهر، فنعدّه أول مارس 1999.
      fr: La date du deuxième palier est illisible sur notre copie. Les autres sont espacés de six mois ; nous retenons le 1er mars 1999.
  - code: dz-1998-structure
    text:
      en: The decree’s tables are illegible in our scan. The list of charges follows the 2016 schedule, and the last step runs until that schedule begins. Check both against the gazette when entering the prices.
      ar: جداول المرسوم غير مقروءة في نسختنا. تتبع قائمة البنود جدول 2016، وتمتد المرحلة الأخيرة إلى بدء العمل به. ينبغي مطابقة الأمرين مع الجريدة الرسمية عند إدخال الأسعار.
      fr: Les tableaux du décret sont illisibles sur notre copie. La liste des postes suit le barème de 2016, et le dernier palier court jusqu’à celui-ci. Vérifiez ces deux points au Journal officiel en saisissant les prix.
  - code: dz-form-limits
    text:
      en: We hold no text that lifts this limit, and the 2016 schedule keeps to it, so we apply it to later tariffs too.
      ar: ليس لدينا نص يرفع هذا القيد، وجدول 2016 يلتزم به، فنطبّقه على التعريفات اللاحقة أيضاً.
      fr: 'Nous n’avons aucun texte qui lève cette limite, et le barème de 2016 la respecte : nous l’appliquons donc aussi aux tarifs ultérieurs.'

decrees:
  - code: dz-1998
    name:
      en: Executive decree 98-264
      ar: المرسوم التنفيذي 98-264
      fr: Décret exécutif 98-264
    number: 98-264
    authority:
      en: Head of Government
      ar: رئيس الحكومة
      fr: Chef du gouvernement
    signed: 1998-08-29
    effective: 1998-09-01
    hijri_date: 7 جمادى الأولى عام 1419
    legal_basis:
      en: Articles 85(4) and 125(2) of the Constitution; article 13 of law 85-07 on electricity and gas; article 5 of ordinance 95-06 on competition.
      ar: المادتان 85 (4) و125 (الفقرة 2) من الدستور، والمادة 13 من القانون 85-07 المتعلق بالكهرباء والغاز، والمادة 5 من الأمر 95-06 المتعلق بالمنافسة.
      fr: Articles 85-4 et 125, alinéa 2, de la Constitution ; article 13 de la loi 85-07 sur l’électricité et le gaz ; article 5 de l’ordonnance 95-06 sur la concurrence.
    amendments:
      - effect: repeals
        name:
          en: Executive decree 96-138 of 15 April 1996
          ar: المرسوم التنفيذي 96-138 المؤرخ في 15 أبريل 1996
          fr: Le décret exécutif 96-138 du 15 avril 1996
    articles:
      - code: '1'
        name:
          en: article 1
          ar: المادة 1
          fr: article 1
        summary:
          en: Raises the tariffs in force until 31 August 1998.
          ar: ترفع التعريفات السارية حتى 31 غشت 1998.
          fr: Relève les tarifs en vigueur jusqu’au 31 août 1998.
      - code: '2'
        name:
          en: article 2
          ar: المادة 2
          fr: article 2
        summary:
          en: Defines capacity made available and maximum demand. A tariff has at most three time bands, and the peak lasts at most four hours a day. Reactive energy above 50% of active energy is billed.
          ar: تعرّف القدرة الموضوعة تحت التصرف والقدرة القصوى. وللتعرفة ثلاث فترات على الأكثر، ولا تتجاوز الذروة أربع ساعات يومياً. وتُفوتَر الطاقة الارتكاسية الزائدة على 50% من الطاقة الفعّالة.
          fr: Définit la puissance mise à disposition et la puissance maximale. Un tarif a au plus trois plages horaires, et la pointe dure au plus quatre heures par jour. L’énergie réactive au-delà de 50 % de l’active est facturée.
      - code: '3'
        name:
          en: article 3
          ar: المادة 3
          fr: article 3
        summary:
          en: Gas is billed alike throughout the country, at prices that rise in five steps from September 1998 to September 2000.
          ar: يُفوتَر الغاز بصفة موحّدة في كامل البلاد، بأسعار ترتفع على خمس مراحل من سبتمبر 1998 إلى سبتمبر 2000.
          fr: Le gaz est facturé de même dans tout le pays, à des prix relevés en cinq étapes de septembre 1998 à septembre 2000.
      - code: 3-bis
        name:
          en: article 3 bis
          ar: المادة 3 مكرر
          fr: article 3 bis
        summary:
          en: Households pay the first gas price up to 4,500 thermies a year. The second applies above that, and to all others.
          ar: تدفع الأسر السعر الأول للغاز حتى 4500 وحدة حرارية سنوياً، ويُطبَّق الثاني على ما زاد وعلى غير الأسر.
          fr: Les ménages paient le premier prix du gaz jusqu’à 4 500 thermies par an. Le second vaut au-delà, et pour tous les autres.
      - code: '4'
        name:
          en: article 4
          ar: المادة 4
          fr: article 4
        summary:
          en: Electricity is billed alike throughout the country, at prices that rise in five steps from September 1998.
          ar: تُفوتَر الكهرباء بصفة موحّدة في كامل البلاد، بأسعار ترتفع على خمس مراحل ابتداء من سبتمبر 1998.
          fr: L’électricité est facturée de même dans tout le pays, à des prix relevés en cinq étapes à partir de septembre 1998.
      - code: 4-bis
        name:
          en: article 4 bis
          ar: المادة 4 مكرر
          fr: article 4 bis
        summary:
          en: Households pay the first electricity price up to 500 kWh a year. The second applies above that, and to all others.
          ar: تدفع الأسر السعر الأول للكهرباء حتى 500 كيلوواط ساعة سنوياً، ويُطبَّق الثاني على ما زاد وعلى غير الأسر.
          fr: Les ménages paient le premier prix de l’électricité jusqu’à 500 kWh par an. Le second vaut au-delà, et pour tous les autres.
      - code: '5'
        name:
          en: article 5
          ar: المادة 5
          fr: article 5
        summary:
          en: Prices exclude taxes.
          ar: الأسعار لا تشمل الرسوم.
          fr: Les prix sont hors taxes.
      - code: '6'
        name:
          en: article 6
          ar: المادة 6
          fr: article 6
        summary:
          en: Repeals decree 96-138.
          ar: تلغي المرسوم 96-138.
          fr: Abroge le décret 96-138.
      - code: '7'
        name:
          en: article 7
          ar: المادة 7
          fr: article 7
        summary:
          en: In force from 1 September 1998.
          ar: يسري ابتداء من أول سبتمبر 1998.
          fr: En vigueur à partir du 1er septembre 1998.

bands:
  - code: peak
    name:
      en: Peak
      ar: الذروة
      fr: Pointe
  - code: full
    name:
      en: Full hours
      ar: الساعات الكاملة
      fr: Heures pleines
  - code: night
    name:
      en: Night
      ar: الليل
      fr: Nuit
  - code: day
    name:
      en: Day
      ar: النهار
      fr: Jour
    parts: [peak, full]
  - code: off_peak
    name:
      en: Off-peak
      ar: خارج الذروة
      fr: Hors pointe
    parts: [full, night]

categories:
  - code: dz-31
    name:
      en: 'Electricity 31: peak, full and night hours'
      ar: 'الكهرباء 31: ساعات الذروة والساعات الكاملة والليل'
      fr: 'Électricité 31 : pointe, heures pleines et nuit'
  - code: dz-32
    name:
      en: 'Electricity 32: single rate'
      ar: 'الكهرباء 32: سعر وحيد'
      fr: 'Électricité 32 : poste unique'
  - code: dz-41
    name:
      en: 'Electricity 41: peak, full and night hours'
      ar: 'الكهرباء 41: ساعات الذروة والساعات الكاملة والليل'
      fr: 'Électricité 41 : pointe, heures pleines et nuit'
  - code: dz-42
    name:
      en: 'Electricity 42: peak and off-peak'
      ar: 'الكهرباء 42: الذروة وخارج الذروة'
      fr: 'Électricité 42 : pointe et hors pointe'
  - code: dz-43
    name:
      en: 'Electricity 43: day and night'
      ar: 'الكهرباء 43: النهار والليل'
      fr: 'Électricité 43 : jour et nuit'
  - code: dz-44
    name:
      en: 'Electricity 44: single rate'
      ar: 'الكهرباء 44: سعر وحيد'
      fr: 'Électricité 44 : poste unique'
  - code: dz-51
    name:
      en: 'Electricity 51: peak, full and night hours'
      ar: 'الكهرباء 51: ساعات الذروة والساعات الكاملة والليل'
      fr: 'Électricité 51 : pointe, heures pleines et nuit'
  - code: dz-52
    name:
      en: 'Electricity 52: peak and off-peak'
      ar: 'الكهرباء 52: الذروة وخارج الذروة'
      fr: 'Électricité 52 : pointe et hors pointe'
  - code: dz-53
    name:
      en: 'Electricity 53: day and night'
      ar: 'الكهرباء 53: النهار والليل'
      fr: 'Électricité 53 : jour et nuit'
  - code: dz-54m
    name:
      en: 'Electricity 54: households'
      ar: 'الكهرباء 54: الأسر'
      fr: 'Électricité 54 : ménages'
  - code: dz-54nm
    name:
      en: 'Electricity 54: non-households'
      ar: 'الكهرباء 54: غير الأسر'
      fr: 'Électricité 54 : non-ménages'
  - code: dz-gas-11
    name:
      en: 'Gas 11: single rate'
      ar: 'الغاز 11: سعر وحيد'
      fr: 'Gaz 11 : poste unique'
    service: gas
    unit: thermie
  - code: dz-gas-21
    name:
      en: 'Gas 21: single rate'
      ar: 'الغاز 21: سعر وحيد'
      fr: 'Gaz 21 : poste unique'
    service: gas
    unit: thermie
  - code: dz-gas-22
    name:
      en: 'Gas 22: single rate'
      ar: 'الغاز 22: سعر وحيد'
      fr: 'Gaz 22 : poste unique'
    service: gas
    unit: thermie
  - code: dz-gas-23m
    name:
      en: 'Gas 23: households'
      ar: 'الغاز 23: الأسر'
      fr: 'Gaz 23 : ménages'
    service: gas
    unit: thermie
  - code: dz-gas-23nm
    name:
      en: 'Gas 23: non-households'
      ar: 'الغاز 23: غير الأسر'
      fr: 'Gaz 23 : non-ménages'
    service: gas
    unit: thermie

parameters:
  - code: most_bands
    name:
      en: Most time bands in a tariff
      ar: أقصى عدد من الفترات الزمنية في التعريفة
      fr: Nombre maximal de postes horaires d’un tarif
    kind: rule
    rule: most-bands
    bands: [peak, full, night, off_peak, day]
    article: '2'
    note: dz-form-limits
  - code: most_peak_hours
    name:
      en: Most peak hours a day
      ar: أقصى عدد من ساعات الذروة في اليوم
      fr: Durée maximale de la pointe (heures par jour)
    kind: rule
    rule: most-hours
    bands: [peak]
    article: '2'
    note: dz-form-limits

values:
  - {key: dz-most-bands-1998, parameter: most_bands, value: 3, start: 1998-09-01, article: '2'}
  - {key: dz-most-peak-hours-1998, parameter: most_peak_hours, value: 4, start: 1998-09-01, article: '2'}

versions:
  - key: dz-31-1998-09
    category: dz-31
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-31
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: demand
        name: *demand
        kind: per_unit
        article: '4'
        role: demand
        measure: demand
        price:
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: '4'
        unit: minor
        measure: peak
        price:
      - code: energy-full
        name: *energy-full
        kind: per_unit
        article: '4'
        unit: minor
        measure: full
        price:
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: '4'
        unit: minor
        measure: night
        price:
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: '2'
        role: penalty
        unit: minor
        threshold: 0.5
        price:

  - key: dz-31-1999-03
    category: dz-31
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-31

  - key: dz-31-1999-09
    category: dz-31
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-31

  - key: dz-31-2000-03
    category: dz-31
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-31

  - key: dz-31-2000-09
    category: dz-31
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-31

  - key: dz-32-1998-09
    category: dz-32
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-32
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: demand
        name: *demand
        kind: per_unit
        article: '4'
        role: demand
        measure: demand
        price:
      - code: energy
        name: *energy
        kind: per_unit
        article: '4'
        unit: minor
        price:
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: '2'
        role: penalty
        unit: minor
        threshold: 0.5
        price:

  - key: dz-32-1999-03
    category: dz-32
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-32

  - key: dz-32-1999-09
    category: dz-32
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-32

  - key: dz-32-2000-03
    category: dz-32
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-32

  - key: dz-32-2000-09
    category: dz-32
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-32

  - key: dz-41-1998-09
    category: dz-41
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-41
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: demand
        name: *demand
        kind: per_unit
        article: '4'
        role: demand
        measure: demand
        price:
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: '4'
        unit: minor
        measure: peak
        price:
      - code: energy-full
        name: *energy-full
        kind: per_unit
        article: '4'
        unit: minor
        measure: full
        price:
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: '4'
        unit: minor
        measure: night
        price:
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: '2'
        role: penalty
        unit: minor
        threshold: 0.5
        price:

  - key: dz-41-1999-03
    category: dz-41
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-41

  - key: dz-41-1999-09
    category: dz-41
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-41

  - key: dz-41-2000-03
    category: dz-41
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-41

  - key: dz-41-2000-09
    category: dz-41
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-41

  - key: dz-42-1998-09
    category: dz-42
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-42
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: demand
        name: *demand
        kind: per_unit
        article: '4'
        role: demand
        measure: demand
        price:
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: '4'
        unit: minor
        measure: peak
        price:
      - code: energy-off-peak
        name: *energy-off-peak
        kind: per_unit
        article: '4'
        unit: minor
        measure: off_peak
        price:
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: '2'
        role: penalty
        unit: minor
        threshold: 0.5
        price:

  - key: dz-42-1999-03
    category: dz-42
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-42

  - key: dz-42-1999-09
    category: dz-42
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-42

  - key: dz-42-2000-03
    category: dz-42
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-42

  - key: dz-42-2000-09
    category: dz-42
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-42

  - key: dz-43-1998-09
    category: dz-43
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-43
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: demand
        name: *demand
        kind: per_unit
        article: '4'
        role: demand
        measure: demand
        price:
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: '4'
        unit: minor
        measure: day
        price:
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: '4'
        unit: minor
        measure: night
        price:
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: '2'
        role: penalty
        unit: minor
        threshold: 0.5
        price:

  - key: dz-43-1999-03
    category: dz-43
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-43

  - key: dz-43-1999-09
    category: dz-43
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-43

  - key: dz-43-2000-03
    category: dz-43
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-43

  - key: dz-43-2000-09
    category: dz-43
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-43

  - key: dz-44-1998-09
    category: dz-44
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-44
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: demand
        name: *demand
        kind: per_unit
        article: '4'
        role: demand
        measure: demand
        price:
      - code: energy
        name: *energy
        kind: per_unit
        article: '4'
        unit: minor
        price:
      - code: reactive-excess
        name: *reactive-excess
        kind: reactive
        article: '2'
        role: penalty
        unit: minor
        threshold: 0.5
        price:

  - key: dz-44-1999-03
    category: dz-44
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-44

  - key: dz-44-1999-09
    category: dz-44
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-44

  - key: dz-44-2000-03
    category: dz-44
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-44

  - key: dz-44-2000-09
    category: dz-44
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-44

  - key: dz-51-1998-09
    category: dz-51
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-51
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: '4'
        unit: minor
        measure: peak
        price:
      - code: energy-full
        name: *energy-full
        kind: per_unit
        article: '4'
        unit: minor
        measure: full
        price:
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: '4'
        unit: minor
        measure: night
        price:

  - key: dz-51-1999-03
    category: dz-51
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-51

  - key: dz-51-1999-09
    category: dz-51
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-51

  - key: dz-51-2000-03
    category: dz-51
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-51

  - key: dz-51-2000-09
    category: dz-51
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-51

  - key: dz-52-1998-09
    category: dz-52
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-52
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: energy-peak
        name: *energy-peak
        kind: per_unit
        article: '4'
        unit: minor
        measure: peak
        price:
      - code: energy-off-peak
        name: *energy-off-peak
        kind: per_unit
        article: '4'
        unit: minor
        measure: off_peak
        price:

  - key: dz-52-1999-03
    category: dz-52
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-52

  - key: dz-52-1999-09
    category: dz-52
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-52

  - key: dz-52-2000-03
    category: dz-52
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-52

  - key: dz-52-2000-09
    category: dz-52
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-52

  - key: dz-53-1998-09
    category: dz-53
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-53
      - code: fixed
        name: *fixed
        kind: fixed
        article: '4'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: energy-day
        name: *energy-day
        kind: per_unit
        article: '4'
        unit: minor
        measure: day
        price:
      - code: energy-night
        name: *energy-night
        kind: per_unit
        article: '4'
        unit: minor
        measure: night
        price:

  - key: dz-53-1999-03
    category: dz-53
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-53

  - key: dz-53-1999-09
    category: dz-53
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-53

  - key: dz-53-2000-03
    category: dz-53
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-53

  - key: dz-53-2000-09
    category: dz-53
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-53

  - key: dz-54m-1998-09
    category: dz-54m
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-54m
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: energy
        name: *energy
        kind: blocks
        article: 4-bis
        unit: minor
        per: year
        tiers:
          - {up_to: 500}
          - {}

  - key: dz-54m-1999-03
    category: dz-54m
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-54m

  - key: dz-54m-1999-09
    category: dz-54m
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-54m

  - key: dz-54m-2000-03
    category: dz-54m
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-54m

  - key: dz-54m-2000-09
    category: dz-54m
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-54m

  - key: dz-54nm-1998-09
    category: dz-54nm
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-54nm
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '4'
        role: demand
        measure: capacity
        price:
      - code: energy
        name: *energy
        kind: per_unit
        article: 4-bis
        unit: minor
        price:

  - key: dz-54nm-1999-03
    category: dz-54nm
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-54nm

  - key: dz-54nm-1999-09
    category: dz-54nm
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-54nm

  - key: dz-54nm-2000-03
    category: dz-54nm
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-54nm

  - key: dz-54nm-2000-09
    category: dz-54nm
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-54nm

  - key: dz-gas-11-1998-09
    category: dz-gas-11
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-gas-11
      - code: fixed
        name: *fixed
        kind: fixed
        article: '3'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '3'
        role: demand
        measure: capacity
        price:
      - code: demand
        name: *demand
        kind: per_unit
        article: '3'
        role: demand
        measure: demand
        price:
      - code: energy
        name: *energy
        kind: per_unit
        article: '3'
        unit: minor
        price:

  - key: dz-gas-11-1999-03
    category: dz-gas-11
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-gas-11

  - key: dz-gas-11-1999-09
    category: dz-gas-11
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-11

  - key: dz-gas-11-2000-03
    category: dz-gas-11
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-11

  - key: dz-gas-11-2000-09
    category: dz-gas-11
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-11

  - key: dz-gas-21-1998-09
    category: dz-gas-21
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-gas-21
      - code: fixed
        name: *fixed
        kind: fixed
        article: '3'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '3'
        role: demand
        measure: capacity
        price:
      - code: energy
        name: *energy
        kind: per_unit
        article: '3'
        unit: minor
        price:

  - key: dz-gas-21-1999-03
    category: dz-gas-21
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-gas-21

  - key: dz-gas-21-1999-09
    category: dz-gas-21
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-21

  - key: dz-gas-21-2000-03
    category: dz-gas-21
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-21

  - key: dz-gas-21-2000-09
    category: dz-gas-21
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-21

  - key: dz-gas-22-1998-09
    category: dz-gas-22
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-gas-22
      - code: fixed
        name: *fixed
        kind: fixed
        article: '3'
        role: fixed
        price:
      - code: capacity
        name: *capacity
        kind: per_unit
        article: '3'
        role: demand
        measure: capacity
        price:
      - code: energy
        name: *energy
        kind: per_unit
        article: '3'
        unit: minor
        price:

  - key: dz-gas-22-1999-03
    category: dz-gas-22
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-gas-22

  - key: dz-gas-22-1999-09
    category: dz-gas-22
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-22

  - key: dz-gas-22-2000-03
    category: dz-gas-22
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-22

  - key: dz-gas-22-2000-09
    category: dz-gas-22
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-22

  - key: dz-gas-23m-1998-09
    category: dz-gas-23m
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-gas-23m
      - code: fixed
        name: *fixed
        kind: fixed
        article: '3'
        role: fixed
        price:
      - code: energy
        name: *energy
        kind: blocks
        article: 3-bis
        unit: minor
        per: year
        tiers:
          - {up_to: 4500}
          - {}

  - key: dz-gas-23m-1999-03
    category: dz-gas-23m
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-gas-23m

  - key: dz-gas-23m-1999-09
    category: dz-gas-23m
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-23m

  - key: dz-gas-23m-2000-03
    category: dz-gas-23m
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-23m

  - key: dz-gas-23m-2000-09
    category: dz-gas-23m
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-23m

  - key: dz-gas-23nm-1998-09
    category: dz-gas-23nm
    draft: true
    start: 1998-09-01
    end: 1999-02-28
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: &charges-gas-23nm
      - code: fixed
        name: *fixed
        kind: fixed
        article: '3'
        role: fixed
        price:
      - code: energy
        name: *energy
        kind: per_unit
        article: 3-bis
        unit: minor
        price:

  - key: dz-gas-23nm-1999-03
    category: dz-gas-23nm
    draft: true
    start: 1999-03-01
    end: 1999-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure, dz-second-step]
    charges: *charges-gas-23nm

  - key: dz-gas-23nm-1999-09
    category: dz-gas-23nm
    draft: true
    start: 1999-09-01
    end: 2000-02-29
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-23nm

  - key: dz-gas-23nm-2000-03
    category: dz-gas-23nm
    draft: true
    start: 2000-03-01
    end: 2000-08-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-23nm

  - key: dz-gas-23nm-2000-09
    category: dz-gas-23nm
    draft: true
    start: 2000-09-01
    end: 2015-12-31
    notes: [dz-periods, dz-slices, dz-1998-structure]
    charges: *charges-gas-23nm
