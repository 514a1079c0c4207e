"""A made-up regulator for each jurisdiction, and made-up ways to pay."""

from billing.models.payment_terms import PaymentTerms
from regulator.core.models import Jurisdiction, Licensee, Office


def name_regulator(jurisdiction: Jurisdiction) -> None:
    Office.objects.get_or_create(
        jurisdiction=jurisdiction,
        defaults={
            "name_ar": f"هيئة تنظيم المرافق، {jurisdiction.name_ar} (وهمية)",
            "name_en": f"Utilities Board, {jurisdiction.name_en} (made up)",
            "name_fr": f"Régulateur des services, {jurisdiction.name_fr} (fictif)",
            "helpline": "000 000 000",
            "email": "help@demo.invalid",
            "address_ar": "1 شارع وهمي",
            "address_en": "1 Made-up Street",
            "address_fr": "1, rue Fictive",
            "signatory_ar": "مدير شؤون المستهلكين",
            "signatory_en": "Director of Consumer Affairs",
            "signatory_fr": "Direction des usagers",
            "appeal_ar": "هنا تبيّن الهيئة الحقيقية جهة الطعن ومهلته.",
            "appeal_en": "A real regulator says here where to appeal, and by when.",
            "appeal_fr": "Un vrai régulateur indique ici où former un recours, et dans quel délai.",
        },
    )


def set_terms(licensee: Licensee) -> None:
    PaymentTerms.objects.create(
        licensee=licensee,
        instructions_ar="ادفع في أي مكتب من مكاتبنا، أو بالتحويل إلى الحساب 0000 0000 (وهمي).",
        instructions_en="Pay at any of our offices, or by transfer to account 0000 0000 (made up).",
        instructions_fr="Payez à nos guichets, ou par virement au compte 0000 0000 (fictif).",
    )
