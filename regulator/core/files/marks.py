"""The words in cells that say what a row is: a debit, a failure, an estimate. Model-made."""

from regulator.core.files.keys import key, listed

CREDIT, DEBIT = "credit", "debit"
PAID, UNPAID, TAKEN_BACK = "paid", "unpaid", "taken-back"

_MARKS = {
    "direction": {
        CREDIT: "c | cr | crdt | credit | in | incoming | payment | receipt | deposit | paiement"
        " | versement | encaissement | دائن | إيداع | قبض | دفعة | تسديد | bij | betaling"
        " | pmt | دفع | له",
        DEBIT: "d | dr | db | dbit | debit | out | outgoing | withdrawal | refund | reversal"
        " | chargeback | retrait | remboursement | annulation | مدين | سحب | صرف | استرداد | عكس"
        " | af | debet | terugbetaling | storno | rev | rfd | عكس قيد | منه",
    },
    "payment_status": {
        PAID: "paid | ok | success | successful | succeeded | completed | complete | settled"
        " | cleared | posted | booked | approved | accepted | confirmed | received | done | valid"
        " | processed | captured | active | yes | y | true | ja"
        " | payé | payée | réglé | encaissé | validé"
        " | accepté | réussi | succès | effectué | confirmé | oui | مدفوع | مدفوعة | مسدد | مسددة"
        " | ناجح | ناجحة | نجاح | تم | تمت | تم الدفع | تم السداد | مقبول | مقبولة | مكتمل | مكتملة"
        " | محصل | مرحل | نعم | betaald | geslaagd | voltooid | verwerkt | ontvangen | gelukt"
        # The account's own state, which says nothing against its payment.
        " | actif | actief | فعال | نشط | connected | disconnected | مفصول",
        UNPAID: "failed | fail | failure | declined | rejected | refused | denied | error | unpaid"
        " | not paid | unsuccessful | expired | timeout | pending | processing | on hold | nok | ko"
        " | échec | échoué | échouée | refusé | rejeté | rejet | impayé | non payé | en attente"
        " | en cours | فشل | فشلت | فاشل | فاشلة | مرفوض | مرفوضة | غير مدفوع | غير مدفوعة"
        " | غير ناجحة | غير مسدد | معلق | معلقة | قيد الانتظار | قيد المعالجة | mislukt | geweigerd"
        " | afgewezen | onbetaald | niet betaald | in behandeling | in afwachting",
        TAKEN_BACK: "reversed | refunded | returned | bounced | dishonoured | cancelled | canceled"
        " | void | voided | charged back | annulé | annulée | remboursé | retourné | ملغى | ملغي"
        " | ملغاة | ملغية | مرتجع | مرتجعة | راجع | معكوس | معكوسة | مسترد | مستردة | geannuleerd"
        " | gestorneerd | terugbetaald | teruggeboekt",
    },
    "estimated": {
        "no": "a | act | actual | r | real | read | measured | metered | valid | validated | ok"
        " | normal | good | no consumption | réel | réelle | relevé | mesuré | فعلي | فعلية | حقيقي"
        " | حقيقية | مقروء | مقروءة | werkelijk | gemeten | opgenomen | uitgelezen | gevalideerd"
        " | geen verbruik | nee",
        "yes": "e | est | estimate | estimated | estimation | substituted | interpolated"
        " | calculated | assessed | estimé | estimée | تقدير | تقديري | تقديرية | مقدر | مقدرة"
        " | geschat | schatting | ja",
    },
}
# For each column, the code that each spelling stands for.
SPELLINGS = {
    column: {key(word): code for code, texts in codes.items() for word in listed(texts)}
    for column, codes in _MARKS.items()
}
# The codes that make a row worth something else than it would be without the column.
TELLING = {"direction": {DEBIT}, "payment_status": {UNPAID, TAKEN_BACK}, "estimated": {"yes"}}
