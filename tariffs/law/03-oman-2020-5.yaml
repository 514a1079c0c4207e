# Oman: decision 5/2020, the cost-reflective electricity tariff. The text gives a formula and no
# figures, so the four parameters have no values.
# Names, summaries, translations and notes are model-made, and need review by a lawyer and a
# native speaker. docs/law-format.md describes the format.
format: 1
jurisdiction: OM
decree: om-2020-5

jurisdictions:
  - code: OM
    name:
      en: Oman
      ar: عُمان
      fr: Oman
    currency: OMR
    decimals: 3
    major_unit:
      en: rial
      ar: ريال
      fr: rial
    minor_unit:
      en: baisa
      ar: بيسة
      fr: baisa
    time_zone: Asia/Muscat

licensees:
  - code: om-licensee
    name:
      en: Placeholder licensee for Oman (the text names none)
      ar: مرخّص له مؤقت في عُمان (لا يسمّي النص أحداً)
      fr: Titulaire provisoire pour Oman (le texte n’en nomme aucun)
    is_default: true

notes:
  - code: om-periods
    text:
      en: A period's length in months counts the anniversaries of its first day, plus the days left over as a part of the next month. Whatever is stated per month is multiplied by that length; per quarter, by a third of it; per year, by a twelfth.
      ar: يُحسب طول الفترة بالأشهر بعدد المرات التي يتكرر فيها يوم بدايتها، وتُحسب الأيام المتبقية جزءاً من الشهر التالي. ويُضرب كل ما هو مقرر شهرياً في هذا الطول، وما هو مقرر لربع السنة في ثلثه، وما هو مقرر سنوياً في جزء من اثني عشر منه.
      fr: La durée d'une période en mois compte les anniversaires de son premier jour, plus les jours restants en fraction du mois suivant. Ce qui est fixé par mois est multiplié par cette durée ; par trimestre, par son tiers ; par an, par son douzième.
  - code: om-slices
    text:
      en: When a version, season, parameter or entitlement changes inside a period, each part is priced as a bill of its own, with its share by days of the consumption and of the months. Demand, capacity and power factor are not shared out.
      ar: إذا تغيّرت النسخة أو الموسم أو قيمة معامل أو استحقاق خلال الفترة، يُحتسب كل جزء كفاتورة مستقلة بحصته من الاستهلاك والأشهر بنسبة أيامه. ولا يُوزَّع الحمل الأقصى ولا القدرة ولا معامل القدرة.
      fr: Si une version, une saison, un paramètre ou un droit change en cours de période, chaque partie est facturée à part, avec sa quote-part en jours de la consommation et des mois. La puissance et le facteur de puissance ne sont pas répartis.
  - code: om-annual-use
    text:
      en: The text speaks of 100 MWh a year. We measure it over the last twelve months.
      ar: يتحدث النص عن 100 ميغاواط ساعة في السنة، ونقيسها على الأشهر الاثني عشر الأخيرة.
      fr: Le texte parle de 100 MWh par an. Nous les mesurons sur les douze derniers mois.

decrees:
  - code: om-2020-5
    name:
      en: Decision 5/2020 (cost-reflective tariff)
      ar: القرار 5/2020 (التعرفة المنعكسة عن التكلفة)
      fr: Décision 5/2020 (tarif reflétant les coûts)
    number: 5/2020
    authority:
      en: Authority for Public Services Regulation
      ar: هيئة تنظيم الخدمات العامة
      fr: Autorité de régulation des services publics
    signed: 2020-12-16
    effective: 2021-01-01
    hijri_date: ١ من جمادى الأولى ١٤٤٢ هـ
    legal_basis:
      en: The law on the regulation and privatisation of the electricity and related water sector (Royal Decree 78/2004), with the approval of the Council of Ministers.
      ar: قانون تنظيم وتخصيص قطاع الكهرباء والمياه المرتبطة به (المرسوم السلطاني 78/2004)، وموافقة مجلس الوزراء.
      fr: La loi sur la régulation et la privatisation du secteur de l’électricité et de l’eau associée (décret royal 78/2004), avec l’accord du Conseil des ministres.
    amendments:
      - effect: repeals
        name:
          en: Decision 3/2016, the earlier cost-reflective tariff
          ar: القرار 3/2016 بشأن التعرفة المنعكسة عن التكلفة السابقة
          fr: Décision 3/2016, l’ancien tarif reflétant les coûts
    articles:
      - code: '1'
        name:
          en: article 1
          ar: المادة 1
          fr: article 1
        summary:
          en: Government, commercial, industrial, tourist, farm and fishery customers above 100 MWh a year pay this tariff.
          ar: تُطبَّق هذه التعرفة على المشتركين الحكوميين والتجاريين والصناعيين والسياحيين والزراعيين والسمكيين فوق 100 ميغاواط ساعة سنوياً.
          fr: Les clients publics, commerciaux, industriels, touristiques, agricoles et de la pêche de plus de 100 MWh par an paient ce tarif.
      - code: '2'
        name:
          en: article 2
          ar: المادة 2
          fr: article 2
        summary:
          en: The tariff is the sum of four costs, which the Authority may set by period or as fixed amounts.
          ar: التعرفة مجموع أربع تكاليف، وللهيئة تحديدها حسب الفترات أو بمبالغ ثابتة.
          fr: Le tarif est la somme de quatre coûts, que l’Autorité peut fixer par période ou en montants fixes.
      - code: '3'
        name:
          en: article 3
          ar: المادة 3
          fr: article 3
        summary:
          en: The Authority publishes next year’s costs by the end of December.
          ar: تنشر الهيئة تكاليف العام التالي قبل نهاية ديسمبر.
          fr: L’Autorité publie les coûts de l’année suivante avant la fin de décembre.
      - code: '4'
        name:
          en: article 4
          ar: المادة 4
          fr: article 4
        summary:
          en: The Authority publishes the rules for applying the tariff.
          ar: تنشر الهيئة قواعد تطبيق التعرفة.
          fr: L’Autorité publie les règles d’application du tarif.

categories:
  - code: om-cost-reflective
    name:
      en: Electricity, cost-reflective
      ar: الكهرباء، التعرفة المنعكسة عن التكلفة
      fr: Électricité, tarif reflétant les coûts

fact_values:
  - fact: activity
    code: home
    name:
      en: Home
      ar: مسكن
      fr: Logement
  - fact: activity
    code: government
    name:
      en: Government use
      ar: استخدام حكومي
      fr: Usage administratif
  - fact: activity
    code: commerce
    name:
      en: Commerce
      ar: نشاط تجاري
      fr: Commerce
  - fact: activity
    code: industry
    name:
      en: Industry
      ar: نشاط صناعي
      fr: Industrie
  - fact: activity
    code: tourism
    name:
      en: Tourism
      ar: نشاط سياحي
      fr: Tourisme
  - fact: activity
    code: farm
    name:
      en: Farm
      ar: نشاط زراعي
      fr: Exploitation agricole
  - fact: activity
    code: fishery
    name:
      en: Fishery
      ar: نشاط سمكي
      fr: Pêcherie

parameters:
  - code: crt_bulk
    name:
      en: Bulk supply cost (baisa a kWh)
      ar: تكلفة التزويد بالجملة (بيسة لكل كيلوواط ساعة)
      fr: Fourniture en gros (baisas par kWh)
    article: '2'
  - code: crt_transmission
    name:
      en: Transmission cost (baisa a kWh)
      ar: تكلفة النقل (بيسة لكل كيلوواط ساعة)
      fr: Transport (baisas par kWh)
    article: '2'
  - code: crt_distribution
    name:
      en: Distribution cost (baisa a kWh)
      ar: تكلفة التوزيع (بيسة لكل كيلوواط ساعة)
      fr: Distribution (baisas par kWh)
    article: '2'
  - code: crt_supply
    name:
      en: Supply cost (rials a year)
      ar: تكلفة التزويد (ريال سنوياً)
      fr: Commercialisation (rials par an)
    article: '2'

deadlines:
  - code: om-cost-reflective-yearly
    name:
      en: Publish next year’s cost-reflective tariff
      ar: نشر التعرفة المنعكسة عن التكلفة للعام التالي
      fr: Publier le tarif reflétant les coûts de l’année suivante
    article: '3'
    day: 31
    month: 12
    categories: [om-cost-reflective]

versions:
  - key: om-cost-reflective-2021
    category: om-cost-reflective
    start: 2021-01-01
    known_through: 2021-12-31
    notes: [om-periods, om-slices]
    charges:
      - code: bulk
        name:
          en: Bulk supply
          ar: التزويد بالجملة
          fr: Fourniture en gros
        kind: per_unit
        article: '2'
        unit: minor
        price: crt_bulk
      - code: transmission
        name:
          en: Transmission
          ar: النقل
          fr: Transport
        kind: per_unit
        article: '2'
        unit: minor
        price: crt_transmission
      - code: distribution
        name:
          en: Distribution
          ar: التوزيع
          fr: Distribution
        kind: per_unit
        article: '2'
        unit: minor
        price: crt_distribution
      - code: supply
        name:
          en: Supply
          ar: التزويد
          fr: Commercialisation
        kind: fixed
        article: '2'
        role: fixed
        per: year
        price: crt_supply
    examples:
      - start: 2021-03-01
        end: 2021-03-31
        usage: quantity=50000 param.crt_bulk=14 param.crt_transmission=3.5 param.crt_distribution=10.6 param.crt_supply=50
        expected: 1409.167
