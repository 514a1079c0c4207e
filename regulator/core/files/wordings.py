"""Headings as clerks write them, in English, Arabic, French and Dutch. The list is model-made.

These count only where no heading of `aliases` gives the column, and the order of their words does
not matter. Where two of them give one optional column, the earlier here is taken.
"""

from regulator.core.files.keys import listed

_HEADINGS = {
    "ref": "bill no | invoice no | n° facture | رقم الفاتورة | factuurnummer | referentie",
    "account": "acct | acct no | acc no | a/c | a/c no | account code | account ref | subscriber"
    " | subscriber no | subscription | subscription no | customer no | customer account"
    " | customer account no | consumer no | contract | contract no | contract account"
    " | abonné | n° abonné | n° abonnement | n° client | code client | code abonné | compte client"
    " | référence client | réf client | référence abonné | contrat | n° contrat | n° police"
    " | المشترك | رقم العميل | رقم الزبون | رقم العقد | رقم حساب المشترك | رقم اشتراك الكهرباء"
    " | klantnummer | klantnr | klant nr | abonneenummer | abonnementsnummer | contractnummer"
    " | aansluitnummer | aansluiting | ean | ean code | code ean | rekeningnummer | rekening"
    " | billing no | رقم الفوترة",
    "category": "tariff | tariff code | tariff type | tariff class | tariff name | rate class"
    " | customer category | customer class | category code | tarif | code tarif | type de tarif"
    " | التعرفة | التعريفة | نوع التعرفة | رمز التعرفة | نوع الاشتراك | صفة الاشتراك | رمز الفئة"
    " | categorie | tarief | tariefcode | tariefcategorie | tarieftype",
    "start": "from date | date from | period from | first day | begin | begin date | starting date"
    " | billing start | billing period start | service from | période du | premier jour"
    " | date début période | الفترة من | أول يوم | اليوم الأول | تاريخ بداية الفترة | بداية الدورة"
    " | van | vanaf | begindatum | startdatum | datum van | periode van | begin periode",
    "end": "to date | date to | period to | until | till | through | last day | ending date"
    " | billing end | billing period end | service to | période au | jusqu'au | dernier jour"
    " | date fin période | الفترة إلى | حتى | لغاية | آخر يوم | اليوم الأخير | تاريخ نهاية الفترة"
    " | نهاية الدورة | tot | t/m | tot en met | einde | eind | einddatum | datum tot | periode tot",
    "billed_on": "invoice date | date facture | factuurdatum",
    "billed": "bill amount | invoice amount | total billed | bill total | invoice total | amount"
    " | montant | montant facture | total facturé | المبلغ | إجمالي الفاتورة | قيمة الاستهلاك"
    " | bedrag | factuurbedrag | gefactureerd | gefactureerd bedrag",
    "quantity": "energy | energy used | energy consumed | energy consumption | total consumption"
    " | consumed | units consumed | total usage | use | volume | active energy | import"
    " | imported | imported energy | import energy | offtake | conso | énergie | énergie active"
    " | énergie consommée | consommation totale | quantité consommée | prélèvement"
    " | الطاقة | الطاقة المستهلكة | الكمية المستهلكة | الاستهلاك الكلي | إجمالي الاستهلاك"
    " | مجموع الاستهلاك | استهلاك الطاقة | الطاقة المستوردة | الطاقة المستجرة | الطاقة الفعالة"
    " | verbruik | totaal verbruik | hoeveelheid | afname | energieverbruik",
    "day": "day consumption | day usage | day energy | daytime | consommation jour"
    " | استهلاك النهار | dag | dagverbruik | verbruik dag | afname dag",
    "night": "night consumption | night usage | night energy | nighttime | consommation nuit"
    " | استهلاك الليل | nacht | nachtverbruik | verbruik nacht | afname nacht",
    "peak": "peak consumption | peak usage | peak energy | on peak | consommation pointe"
    " | استهلاك الذروة | piek | piekverbruik",
    "off_peak": "off peak consumption | off peak usage | off peak energy | استهلاك خارج الذروة"
    " | dal | dalverbruik",
    "exported": "exported energy | export energy | exports | exported quantity | feed in"
    " | fed in | injected | injected energy | energy to grid | solar export | énergie exportée"
    " | exportation | injecté | injectée | production injectée | المصدرة | الطاقة المحقونة"
    " | الطاقة المصدرة للشبكة | كمية التصدير | injectie | teruglevering | teruggeleverd",
    "demand": "peak demand | billing demand | puissance max | puissance atteinte | حمل الذروة"
    " | piekvermogen | maximaal vermogen",
    "power": "avg | average | mean | avg power | avg demand | load | average load",
    "capacity": "contracted capacity | contract capacity | subscribed power | aansluitvermogen",
    "kvarh": "reactive | lagging reactive | lagging current reactive power | réactif"
    " | reactieve energie | blindverbruik",
    "power_factor": "cos φ | arbeidsfactor | عامل القدرة",
    "previous": "prev | prev rdg | prev reading | previous read | previous meter reading"
    " | old reading | old index | opening reading | start reading | start index | initial reading"
    " | ancien relevé | relevé précédent | index début | index initial | index ancien"
    " | قراءة العداد السابقة | القراءة القديمة | المؤشر السابق | البيان السابق | السابق"
    " | vorige stand | vorige meterstand | beginstand | oude stand | oude meterstand"
    " | vorige index | oude index",
    "current": "curr | curr rdg | curr reading | current read | current meter reading | new reading"
    " | new index | present reading | closing reading | end reading | end index | final reading"
    " | nouveau relevé | relevé actuel | index fin | index final | index nouveau"
    " | قراءة العداد الحالية | القراءة الجديدة | القراءة اللاحقة | المؤشر الحالي | البيان الجديد"
    " | الحالي | huidige stand | huidige meterstand | eindstand | nieuwe stand"
    " | nieuwe meterstand | huidige index | nieuwe index",
    "multiplier": "meter multiplier | multiplying factor | multiplication factor | meter factor"
    " | meter constant | ct ratio | ct multiplier | mult | mf | coeff | coef"
    " | coefficient multiplicateur | coefficient de lecture | coefficient compteur"
    " | facteur multiplicateur | facteur de multiplication | constante compteur | معامل العداد"
    " | ثابت العداد | معامل ضرب العداد | عامل الضرب | مضاعف العداد | ثابت الضرب | معامل التحويل"
    " | vermenigvuldigingsfactor | vermenigvuldiger | meterfactor | meterconstante",
    "estimated": "estimated reading | estimated flag | actual/estimated | reading type | read type"
    " | type de relevé | type d'index | nature du relevé | نوع القراءة | قراءة تقديرية | تقديري"
    " | est | e/a | مقدر | geschat | soort opname | type opname",
    "meter": "meter no | meter serial | meter serial no | n° compteur | meternummer",
    "date": "payment date | date paid | transaction date | txn date | receipt date"
    " | collection date | date règlement | date versement | date encaissement | date opération"
    " | payé le | تاريخ السداد | تاريخ التسديد | تاريخ الدفعة | تاريخ التحصيل | تاريخ القبض"
    " | تاريخ الحركة | تاريخ العملية | betaaldatum | datum betaling | betalingsdatum | datum"
    " | posting date | booking date | boekingsdatum | value date | date valeur | valutadatum"
    " | process date",
    "time": "tijd | uur | tijdstip | الساعة",
    "amount": "amount paid | payment amount | payment | amount received | received | amt | sum"
    " | transaction amount | credit | credit amount | paid in | montant payé | montant réglé"
    " | montant versé | montant encaissé | montant paiement | versement | règlement | somme"
    " | montant crédit | المبلغ المدفوع | المدفوع | قيمة الدفعة | مبلغ الدفعة | الدفعة | القيمة"
    " | المبلغ المسدد | المبلغ المحصل | دائن | المبلغ الدائن | bedrag | betaald bedrag | bij",
    "debit": "debit amount | paid out | withdrawal | withdrawals | montant débit | مدين"
    " | المبلغ المدين | debet | af",
    "direction": "d/c | c/d | dr/cr | cr/dr | debit/credit | credit/debit indicator"
    " | cdtdbtind | sens | مدين/دائن | طبيعة الحركة | af bij | debet/credit | richting",
    "payment_status": "status | transaction status | txn status | result | statut | état"
    " | statut paiement | état paiement | résultat | الحالة | حالة الدفع | حالة الدفعة"
    " | حالة العملية | حالة الحركة | حالة السداد | النتيجة | betaalstatus",
    "reference": "receipt no | payment reference | payment ref | ref no | reference no"
    " | transaction id | transaction reference | txn id | voucher no | n° reçu | n° quittance"
    " | quittance | référence paiement | رقم الوصل | الوصل | رقم السند | رقم سند القبض"
    " | رقم العملية | رقم الحركة | referentie | ontvangstnummer",
    "currency": "ccy | currency code | munt | valuta | munteenheid",
    "note": "opmerking | ملاحظات",
    "holder": "national id | national no | civil no | n° national | رقم الهوية"
    " | rijksregisternummer",
    "national_number": "national no | civil id | n° national | رقم الهوية | rijksregisternummer",
    "name": "customer name | subscriber name | holder name | nom abonné | nom client | naam",
    "phone": "mobile no | tel | gsm | portable | n° téléphone | رقم الجوال | الجوال | رقم الخلوي"
    " | الموبايل | رقم الموبايل | telefoon | telefoonnummer",
    "connected": "aansluitdatum | date mise en service | تاريخ الاشتراك",
    "licensee": "netbeheerder",
    # These stand in for `start` and `end`.
    "month": "billing month | bill month | consumption month | period | billing period | période"
    " | mois de facturation | mois de consommation | الفترة | شهر الفاتورة | شهر الاستهلاك"
    " | الدورة | maand | periode | year month",
    "index": "meter reading | meter index | reading | relevé | قراءة العداد | القراءة | meterstand",
    "year": "année | an | السنة | العام | jaar",
    "previous_date": "previous reading date | previous read date | prev read date | prev date"
    " | prev rdg date | prev reading date | last reading date | last read date | old reading date"
    " | previous index date | date ancien relevé | date relevé précédent | date ancien index"
    " | date index précédent | date dernier relevé | تاريخ القراءة السابقة | التاريخ السابق"
    " | datum vorige stand | datum vorige meterstand | datum vorige opname | vorige opnamedatum"
    " | vorige datum | datum beginstand | datum oude stand",
    "current_date": "current reading date | current read date | curr read date | new reading date"
    " | curr rdg date | present reading date | current index date | reading date | read date"
    " | date nouveau relevé | date relevé actuel | date nouvel index | date index actuel"
    " | date relevé | تاريخ القراءة الحالية | التاريخ الحالي | تاريخ القراءة | datum huidige stand"
    " | datum huidige meterstand | datum huidige opname | huidige opnamedatum | opnamedatum"
    " | huidige datum | datum nieuwe stand | datum nieuwe meterstand | datum eindstand",
}

WORDINGS = {name: listed(headings) for name, headings in _HEADINGS.items()}
