"""The other headings under which each known column is found.

Case, accents, spaces, punctuation, the forms of alef and the Arabic article do not count, so one
spelling of each is enough.
"""

_HEADINGS = {
    # Usage
    "ref": "reference | réf | المرجع | الرقم المرجعي | رقم المرجع",
    "category": "tariff category | catégorie | catégorie tarifaire | الفئة | فئة التعرفة"
    " | فئة الاشتراك | فئة المشترك | التصنيف | الصنف",
    "start": "start date | from | period start | début | date de début | date début | du"
    " | début de période | البداية | تاريخ البداية | تاريخ البدء | البدء | من | من تاريخ"
    " | بداية الفترة",
    "end": "end date | to | period end | fin | date de fin | date fin | au | fin de période"
    " | النهاية | تاريخ النهاية | تاريخ الانتهاء | الانتهاء | إلى | إلى تاريخ | نهاية الفترة",
    "entitlements": "entitlement | droits | droit | الاستحقاقات | الاستحقاق",
    "billed_on": "billing date | bill date | date de facturation | facturé le | تاريخ الفوترة"
    " | تاريخ الفاتورة",
    "billed": "billed amount | amount billed | facturé | montant facturé | المبلغ المفوتر"
    " | المفوتر | قيمة الفاتورة | مبلغ الفاتورة",
    # Measures
    "quantity": "kwh | m3 | thermies | consumption | usage | qty | quantité | consommation"
    " | الكمية | الاستهلاك | كمية الاستهلاك | ك.و.س | كيلوواط ساعة | كيلووات ساعة",
    "day": "jour | النهار | نهاري | الاستهلاك النهاري",
    "night": "nuit | الليل | ليلي | الاستهلاك الليلي",
    "peak": "pointe | heures de pointe | الذروة",
    "full": "pleines | heures pleines | الساعات الكاملة | الفترة الكاملة",
    "off_peak": "hors pointe | heures hors pointe | خارج الذروة",
    "exported": "export | exporté | exportée | injection | énergie injectée | المصدر"
    " | الطاقة المصدرة | الكمية المصدرة | التصدير",
    "demand": "maximum demand | max demand | puissance maximale | puissance appelée"
    " | الحمل الأقصى | أقصى حمل | الطلب | الطلب الأقصى",
    "capacity": "kva | capacité | puissance souscrite | puissance mise à disposition | القدرة"
    " | السعة | الاستطاعة | القدرة التعاقدية",
    "exempt_capacity": "puissance exonérée | capacité exonérée | القدرة المعفاة | السعة المعفاة",
    "kvarh": "reactive energy | énergie réactive | الطاقة غير الفعالة | الطاقة الردية",
    "power_factor": "pf | cos phi | facteur de puissance | معامل القدرة",
    "inverter_kw": "inverter | onduleur | puissance de l'onduleur | قدرة العاكس | العاكس",
    # Accounts and people
    "account": "account number | account no | compte | numéro de compte | n° de compte"
    " | abonnement | الاشتراك | رقم الاشتراك | الحساب | رقم الحساب | رقم المشترك",
    "licensee": "distributor | titulaire de licence | distributeur | المرخص له | شركة التوزيع"
    " | الموزع",
    "holder": "account holder | national number | titulaire | numéro national | صاحب الاشتراك"
    " | صاحب الحساب | الرقم الوطني | الرقم المدني",
    "national_number": "national id | numéro national | الرقم الوطني | الرقم المدني",
    "name": "full name | nom | nom complet | الاسم | الاسم الكامل | اسم المشترك",
    "connected": "connection date | connected on | raccordé le | raccordement"
    " | date de raccordement | تاريخ التوصيل | تاريخ الربط",
    "jurisdiction": "juridiction | الولاية التنظيمية",
    "governorate": "gouvernorat | wilaya | province | المحافظة",
    "phone": "mobile | phone number | téléphone | الهاتف | رقم الهاتف",
    "email": "courriel | adresse électronique | البريد الإلكتروني",
    "address": "adresse | العنوان",
    "meter": "meter number | compteur | numéro de compteur | العداد | رقم العداد",
    "voltage": "tension | الجهد | مستوى الجهد",
    "stars": "étoiles | النجوم | عدد النجوم",
    # Readings, payments and parameter values
    "previous": "previous reading | previous index | précédent | ancien index | index précédent"
    " | السابقة | القراءة السابقة",
    "current": "current reading | current index | actuel | nouvel index | index actuel | الحالية"
    " | القراءة الحالية",
    "multiplier": "multiplicateur | coefficient | معامل الضرب | المضاعف",
    "estimated": "estimé | estimée | تقديرية | مقدرة",
    "date": "التاريخ",
    "time": "heure | الوقت",
    "month": "mois | الشهر",
    "amount": "montant | المبلغ",
    "currency": "devise | monnaie | العملة",
    "reference": "ref | المرجع | الرقم المرجعي | رقم المرجع",
    "parameter": "paramètre | المعامل",
    "value": "valeur | القيمة",
    # Facts
    "programme": "program | البرنامج",
    "status": "statut | الصفة | الحالة | الوضع",
    "head_of_family": "chef de famille | رب الأسرة | رب العائلة",
    "family_linked": "lien familial | الربط العائلي | الربط الأسري",
    "national_aid": "aide nationale | المعونة الوطنية",
    "wives": "épouses | nombre d'épouses | الزوجات | عدد الزوجات",
    "registered_meters": "compteurs enregistrés | compteurs inscrits | العدادات المسجلة",
    "subsidy_arrears": "arriérés | arriérés de subvention | متأخرات الدعم | المتأخرات",
    "meter_category": "catégorie du compteur | فئة العداد",
    "meter_shared_services": "compteur des communs | services communs | عداد خدمات"
    " | عداد الخدمات المشتركة",
    "meter_temporary": "compteur provisoire | compteur temporaire | عداد مؤقت",
    "meter_disconnected": "compteur coupé | compteur débranché | عداد مفصول",
    "inverter_phases": "phases de l'onduleur | أطوار العاكس | عدد أطوار العاكس",
    "inverter_amps": "ampérage de l'onduleur | تيار العاكس | أمبير العاكس",
    "meter_in_family_name": "compteur au nom de la famille | العداد باسم أحد أفراد الأسرة"
    " | العداد باسم الأسرة",
    "other_governorate": "autre gouvernorat | محافظة أخرى",
    "refugee_listed": "réfugié inscrit | لاجئ مدرج | لاجئ مسجل",
    "hired_date": "hire date | date d'embauche | تاريخ التعيين",
    "citizen_account": "compte citoyen | اشتراك مواطن | حساب مواطن",
    "household_income": "revenu du ménage | revenus du ménage | دخل الأسرة",
    "household_size": "taille du ménage | عدد أفراد الأسرة | حجم الأسرة",
    "protected_customer": "client protégé | مشترك محمي | عميل محمي",
    "expected": "attendu | المتوقع",
    "expected_reasons": "motifs attendus | الأسباب المتوقعة",
    "why": "pourquoi | السبب",
}

ALIASES = {name: tuple(headings.split(" | ")) for name, headings in _HEADINGS.items()}
PREFIX_ALIASES = {"param.": ("parameter.", "paramètre.", "معامل.", "المعامل.")}

# A heading may end with one of these. Any other unit could change what the numbers mean.
UNITS = (
    "kwh", "kw", "kva", "kvarh", "m3", "thermies", "ك.و.س", "كيلوواط ساعة", "كيلوواط", "م3",
)  # fmt: skip
