"""Stems of the words that give a column away, in English, French, Dutch and Arabic. Model-made.

Each is searched for in folded words with single spaces between them.
"""

import re

from regulator.core.files.text import fold


def of(text: str) -> re.Pattern[str]:
    return re.compile(fold(text))


# Energy
EXPORT = of(
    r"export|inject|feed ?in|\bfed\b|to grid|\bsold\b|wh out|outflow|backfeed|vendu|surplus"
    r"|teru?g(?:ge)?lever|مصدر(?! بيان| قراء)|تصدير|محقون|مرتجع|مباع|فائض|\b2 [89] \d\b"
)
# What may stand for exports, in a file that has no column of them.
OWN_ENERGY = of(
    r"^(?:(?:solar|pv) )?(?:generation|producti(?:on|e)|opwek|terug|retour)$|^صادر$|مولده|مرسله"
    r"|(?=.*(?:wh\b|energ|طاقه)).*(?:generat|\bpv\b|sola|produc|opwek|received|returned|reverse"
    r"|\bexp\b|terug|retour|صادر|شمسي)"
)
OUTWARDS = of(r"^(?:received|reverse|generation)$")
MINUS_A = re.compile(r"\bA ?[-−](?![\w ]\w|\w)|(?<!\w)[-−]A\b")
MULTIPLIER = of(
    r"multipl|\bmult[ip]?\b|factor|facteur|\bcoef|\bratio\b|\bconst(?:ante?)?\b|\b[cvp]tr?\b"
    r"|^(?:x )?(?:times|by|fois|maal|keer|مرات|عامل)$"
    r"|rapport (?:de )?t|vermenigv|verhouding|^(?:[kx]|m ?f|mux|t[ci])$"
    r"|معامل|مضاعف|ضرب|ضارب|ثابت|نسبه (?:محول|تحويل)"
)
# What else a round number beside a meter's indices may be.
ROUND = of(
    r"amp|break|fuse|size|volt|diam|calib|disjonc|zeker|deposit|fee\b|rent|amount|balance|days"
    r"|\bage\b|code|office|district|seq|order|book|page|type|percent|pct|\bmm\b|^a$|\ba$"
    r"|montant|jours|bedrag|dagen|امبير|قاطع|جهد|قطر|تامين|رسوم|مبلغ|رصيد|ايام|رمز|مكتب|نوع"
)
OTHER_FACTOR = of(r"power|load|loss|co2|emission|carbon|puissance|\bcos\b|قدره|حمل")
SCALE = of(
    r"(?<!pay )\bscal(?:e|er|ing)\b|exponent|exposant|divis[oe]u?r|power of (?:ten|10)|^multiplier"
)
USE = of(
    r"wh\b|consum|conso|usage|energ|verbruik|peak|night|nigth|shoulder|\bband|heures|creus|nuit"
    r"|pointe|\bh[cp]\b|\bdal|piek|\b(?:t|tariff?|rate|register) ?\d|استهلاك|طاقه|ذروه|ليل|نهار"
    r"|evening|weekend|week end|\bsoir|avond|مساء"
)
SECOND_USE = of(
    r"(?=.*(?:wh\b|quantit|conso|consum|verbruik|استهلاك)).*\b(?:t ?2|2$|laag|low\b|hc\b|creuses)"
)
FURTHER_USE = of(
    r"(?=.*(?:wh\b|\bunits\b|conso|consum|verbruik|استهلاك|كميه)).*(?:adjust|correct|additional"
    r"|\bextra\b|unbilled|(?:old|removed) meter|ancien compteur|regularis|تعديل|اضافي|تسويه|قديم)"
)
BILLED_USE = of(
    r"(?=.*(?:wh\b|\bunits\b)).*(?:total|billed|factur|\bnet\b)"
    r"|^(?:units|used|diff|difference|ecart|verschil|فرق)$"
)
TOTAL = of(
    r"(?:(?:daily|day|row|grand|dag|(?:[kmg] ?)?wh) ?)?"
    r"(?:total|totaal|tot|sum|somme|som|مجموع|اجمالي)"
    r"(?: (?:of|du|per|day|daily|jour|journalier|dag|يوم|يومي|energy|(?:[kmg] ?)?wh|ك و س))*"
    r"|daily (?:(?:[kmg] ?)?wh|usage|consumption|energy)"
)
POWER = of(r"power|demand|puissance|vermogen|قدره")
FLOW = of(r"type|direction|channel|flow|regist|obis|\bsens\b|richting|soort|canal|نوع|اتجاه|قناه")
ESTIMATE = of(r"estim|^est$|geschat|schatting|تقدير|مقدر")
ACTUAL = of(r"^(?:is )?(?:actual|reel|werkelijk|فعليه?)(?: read\w*)?$")
SPOILT = of(r"cancel|invalid|\bvoid|reject|delet|duplicat|annul|rejet|ongeldig|ملغ|مرفوض|خاطئ")
SUBSIDY = of(r"\bentit\w*ment|^(?:subsid|subvention|دعم)\w*$")

# A power in a title that is about the connection, and not the unit of the figures.
RATING = of(r"contract|souscri|subscri|capac|install|\bmax|peak|inverter|aansluit|تعاقد|اقصي|kva")

# Money
MINOR = of(r"decimal|fraction|minor|sub ?unit|\bmil(?:s|l?imes?)?\b|^f$|^ف$|كسر|كسور|جزء")
TAKEN_BACK = of(
    r"refund(?!able| iban| account)|revers|cancel|\bvoid|bounce|reject"
    r"|fail|chargeback|delet|rembours|annul|rejet|impay"
    r"|storn|mislukt|geweigerd|مرتجع|ملغ|الغاء|مسترد|استرداد|مرفوض|معكوس|فاشل"
)
OUTGOING = of(r"debit|debet|^d[rb]$|withdraw|return|terug|مدين\b")
ERROR = of(r"^error|^rc$|\bresp code|reason code|erreur|\bfout|خطا\b")
DONE = of(
    r"succe|cleared|settled|confirm|approved|valid|\bpaid\b|\bpaye|betaald|مدفوع|مسدد|ناجح"
    r"|^(?:is )?(?:posted|completed|received|accepted|processed|encaisse|ontvangen)$"
    r"|^تم (?:دفع|سداد)"
)
SUM = of(r"amount|\bamt\b|montant|bedrag|مبلغ")
TAKEN_IN = of(r"collected|received|encaiss|ontvangen|محصل|مستلم|مقبوض")
EARLIER = of(r"prev|last|to date|total|cumul|ytd|dernier|vorig|unpaid|سابق|اخر|اجمالي|غير")
EXCHANGE = of(r"exchange|\bfx\b|taux change|taux de change|wisselkoers|سعر صرف")
CHARGE = of(r"^(?:fees?|charges?|invoice|adjustment|frais|facture|kosten|factuur|رسوم|عموله)$")
# Under one of these, 1 is the usual word for “yes”, and under the next, zeros for “no fault”.
STANDING = of(r"statu|etat|\bstate\b|حاله")
RESPONSE = of(r"result|response|reponse|نتيجه|استجابه")
STATUS = of(
    r"status|statut|result|outcome|response|direction|\bsign\b|\bsens\b|^s h$|حاله|نتيجه"
    r"|(?:payment|transaction|txn) state|etat"
)
CURRENCY = of(r"\bcurr?\b|currenc|\bccy|devise|monnaie|\bmunt|valuta|عمله")
PAYMENT = of(
    r"pay|cheque|check|transfer|transaction|card|debit|paiement|virement|prelevement|betaling"
    r"|incasso|دفع|شيك|حواله|قيد"
)
CARD = of(r"direct debit|debit card|carte (?:de )?debit|بطاقه (?:مدين|سحب)\w*")

# Any file
MARK = of(
    r"type|kind|flag|mark|\bind|qualit|source|nature|soort|\b(?:d ?c|e a|a e)\b|نوع|طبيعه|statu"
    r"|حاله|حركه"
)
UNIT = of(r"\bunit|\buom\b|eenheid|وحده|measure|mesure")
READING = of(r"read|index|releve|stand|قراء")
REMARK = of(r"note|remar|comment|observ|opmerk|ملاحظ|street|address|adres|\brue\b")
PROSE = of(
    r"^(?!.*(?:\b(?:id|no|number|code|type)\b|رقم|رمز)).*(?:note|remar|comment|observ|opmerk|descr"
    r"|details|narrat|memo|libell|motif|omschrijv|mededel|\bname\b|\bnom\b|naam|payer"
    r"|ملاحظ|^بيان$|وصف|تفاصيل|\bاسم)"
)
COUNT = of(r"\b(?:no|number|tariff|limit|capacity|رقم)\b|\brate\b(?! \d)")
# With one of these, a heading is a label or a price, and no figure of the row's own.
LABEL = of(
    r"date|datum|\btime(?!s$)|\bid\b|\bname|\bnom\b|file|batch|price|\bprix|cost|iban|\bsms\b|mail"
    r"|تاريخ|سعر|اسم"
)
# With one of these, it tells how or by whom, so that “debit” under it is a kind of card.
MEANS = of(
    r"\bby\b|\bpar\b|method|\bmode\b|card|carte|channel|direct debit|\bno\b|number|\brate\b"
    r"|طريقه|وسيله|بطاقه|رقم"
)
# With one of these, a status is of something else than the row.
ELSE = of(
    r"account|customer|subscri|contract|client|compte|abonn|marital|\bbill\b|supply|connection"
    r"|\bsms\b|mail|اشتراك|مشترك|حساب"
)
# Under one of these, a letter is only a name.
LETTERED = of(
    r"block|bloc|class|categor|zone|grade|group|sect|route|build|wing|area|region|branch|unit|tari"
    r"|phase|cycle|shift|batiment|entrance|door|stair|floor|flat|reader|initials"
    r"|فئه|منطقه"
)
