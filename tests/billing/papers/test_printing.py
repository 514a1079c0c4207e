import re
import shutil
import subprocess
import zipfile
from datetime import date, timedelta
from io import BytesIO, StringIO

import pytest
import segno
from django.core import mail
from django.core.management import CommandError, call_command
from django.utils import translation

from billing import papers
from billing.accounts import accounts
from billing.models import Account, Bill, Delivery
from billing.models.payment_terms import PaymentTerms
from billing.papers import bills, printing
from regulator.core.access.access import Role
from regulator.core.display import verifying
from regulator.core.models import Job, Office
from subsidies.messages import notices
from tests.billing import factories
from tests.billing.books import bill, pay, rebill
from tests.subsidies.factories import bill as bill_for_days
from tests.subsidies.factories import head, meter, register, sign_in

pytestmark = pytest.mark.usefixtures("law")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")


def pages(document):
    read = subprocess.run(["pdftotext", "-", "-"], input=document, capture_output=True, check=True)
    assert not read.stderr
    return read.stdout.decode().split("\f")[:-1]


def summary(issued):
    (table,) = (part.table for part in bills.paper(issued).sections if part.title == "Your account")
    return {row.label: row.cells[0] for row in (*table.rows, table.total)}


def print_bills(path, *more):
    month = ["--jurisdiction", "JO", "--month", "2022-05", "--language", "en"]
    call_command("print_bills", *month, "-o", path, *more, stderr=StringIO())
    return path.read_bytes()


def test_a_bill_starts_from_what_the_last_one_asked_for():
    home = factories.account()
    may = bill(home, 300, "2022-05")
    pay(home, 30_000, "2022-06-10")
    june = bill(home, 100, "2022-06")
    assert summary(may)["Amount due"] == "36.300"
    assert summary(june) == {
        "Previous balance": "36.300",
        "Payments received": "-30.000",
        "This bill": "12.100",
        "Amount due": "18.400",
    }
    corrected = summary(rebill(june, 200, on="2022-07-20"))
    assert (corrected["Fees and corrections"], corrected["Amount due"]) == ("-12.100", "30.500")


def test_a_bill_prints_the_same_whatever_happens_later():
    home = factories.account(address="1 Made-up Street")
    PaymentTerms.objects.create(licensee=home.licensee, days_to_pay=14, instructions_en="Bank A")
    Office.objects.create(jurisdiction=home.licensee.jurisdiction, name_en="Board", helpline="100")
    issued = bill(home, 300, "2022-05")
    paper, first = bills.paper(issued), papers.bill_pdf(issued).content
    assert ("Address", "1 Made-up Street") in paper.facts
    assert paper.figures[0].caption == f"Pay by {issued.issued_at + timedelta(14):%-d %B %Y}"
    assert "Bank A" in paper.sections[2].paragraphs
    Account.objects.update(address="Elsewhere")
    PaymentTerms.objects.update(days_to_pay=7, instructions_en="Bank B")
    Office.objects.update(helpline="200")
    pay(home, 5_000, "2022-06-10")
    factories.reading(home, 50, "2022-04-01", "2022-04-30")
    assert papers.bill_pdf(issued).content == first


def test_a_share_of_a_reading_is_rounded_in_the_headline_and_the_chart():
    paper = bills.paper(bill(factories.account(), "410.666667", "2022-05"))
    assert "410.667 kWh" in [each.value for each in paper.figures]
    assert [bar.text for each in paper.sections for bar in each.bars if bar.text] == ["410.7"]


def test_a_bill_keeps_its_holders_earlier_use_when_a_move_is_backdated():
    home = meter(head(), connected_date=date(2022, 1, 1))
    bill(home, 300, "2022-05")
    june = bill(home, 200, "2022-06")
    first = papers.bill_pdf(june).content
    newcomer = head(national_number="9870000001")
    accounts.change_standing(home, start_date=date(2022, 6, 1), actor=None, holder=newcomer)
    assert papers.bill_pdf(Bill.objects.get(pk=june.pk)).content == first


@needs_poppler
def test_a_households_bill_is_one_page_in_the_texts_units_with_only_its_own_notes():
    home = factories.account(entitlements="kahraba", inverter_kw=3)
    issued = bill_for_days(home, 300, "2022-05-01", "2022-06-01")
    (page,) = pages(papers.bill_pdf(issued).content)
    assert "32 days" in page and "50 fils / kWh" in page and "1.032" not in page
    assert "/tariffs/categories/jo-household/" in page


@needs_poppler
def test_a_bill_with_long_instructions_is_set_smaller_and_keeps_its_foot():
    home = factories.account()
    ways = "\n".join(f"Pay at made-up bank {n}" for n in range(30))
    PaymentTerms.objects.create(licensee=home.licensee, instructions_en=ways)
    issued = bill(home, 300)
    (page,) = pages(papers.bill_pdf(issued).content)
    assert "bank 29" in page and bills.paper(issued).reference in page


@needs_poppler
def test_an_arabic_bill_that_is_set_smaller_still_starts_from_the_right():
    home = factories.account()
    PaymentTerms.objects.create(licensee=home.licensee, instructions_ar="مصرف\n" * 30)
    issued = bill(home, 300)
    with translation.override("ar"):
        document = papers.bill_pdf(issued).content
    read = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=document, capture_output=True)
    reference = bills.paper(issued).reference
    (left,) = re.findall(rf'xMin="([\d.]+)"[^>]*>\W*{reference}', read.stdout.decode())
    assert float(left) > 300


def test_the_qr_code_is_drawn_square_for_square(settings):
    settings.PUBLIC_URL = "https://mizan.example"
    drawn = re.findall(r"M(\d+) (\d+)H(\d+)", verifying.stamp("A-1")["qr"])
    dark = {(x, int(y)) for first, y, end in drawn for x in range(int(first), int(end))}
    rows = segno.make_qr("https://mizan.example/verify/?ref=A-1", error="m", mask=2).matrix
    assert dark == {(x, y) for y, row in enumerate(rows) for x, bit in enumerate(row) if bit}


def test_a_bills_reference_is_confirmed_but_its_number_alone_is_not(client):
    issued = bill(factories.account(name="Made Up"), 300)
    reference = bills.paper(issued).reference
    page = client.get("/verify/", {"ref": reference.lower()}).text
    assert "36.300" in page and "Made Up" not in page and issued.account.number not in page
    for guess in (issued.number, f"{issued.number}-00000000"):
        assert "No document of ours" in client.get("/verify/", {"ref": guess}).text
    rebill(issued, 200, on="2022-07-01")
    assert "Do not pay" in client.get("/verify/", {"ref": reference}).text


def test_a_tenant_is_not_shown_the_holders_balance(client):
    tenant = head()
    held = register(tenant, meter(head()))
    url = f"/apply/registrations/{held.pk}/bills/{bill_for_days(held.account).pk}/"
    page = sign_in(client, tenant).get(url).text
    assert "Total of this bill" in page and "Previous balance" not in page


@needs_poppler
def test_the_months_standing_bills_come_as_one_pdf_or_in_batches(tmp_path, monkeypatch):
    monkeypatch.setattr(printing, "BATCH", 2)
    for licensee in ("jepco", "jepco", "edco"):
        factories.reading(factories.account(licensee=licensee), 100)
    rebill(bill(factories.account(licensee="jepco"), 300), 200, on="2022-07-01")
    printed = pages(print_bills(tmp_path / "all.pdf"))
    standing = [each.number for each in Bill.objects.standing()]
    assert [sum(f"{number}-" in page for page in printed) for number in standing] == [1] * 4
    assert len(printed) == 4
    archive = zipfile.ZipFile(BytesIO(print_bills(tmp_path / "some.zip", "--licensee", "jepco")))
    assert {name: len(pages(archive.read(name))) for name in archive.namelist()} == {
        "jepco-2022-05-0001.pdf": 2,
        "jepco-2022-05-0002.pdf": 1,
    }


@needs_poppler
def test_a_batch_says_how_to_pay_in_its_own_language_and_not_the_operators():
    home = factories.account()
    PaymentTerms.objects.create(
        licensee=home.licensee, instructions_en="At the bank", instructions_fr="Au guichet"
    )
    issued, stream = bill(home, 300), BytesIO()
    work = printing.Printing(home.licensee.jurisdiction, issued.month, language="fr")
    work.write(stream, format="pdf")
    assert "Au guichet" in pages(stream.getvalue())[0]


def test_an_address_in_the_other_script_and_a_helpline_keep_their_order():
    home = factories.account(name="رنا", address="12 Made-up Street (rear)")
    Office.objects.create(jurisdiction=home.licensee.jurisdiction, name_en="B", helpline="06 100")
    issued = bill(home, 300)
    assert ("Customer", "\u2068رنا\u2069") in bills.paper(issued).facts
    with translation.override("ar"):
        paper = bills.paper(issued)
    assert [value for _label, value in paper.facts[:2]] == ["رنا", f"\u2068{home.address}\u2069"]
    assert "\u206606\N{NO-BREAK SPACE}100\u2069" in paper.sections[2].paragraphs[-1]


def test_a_month_with_no_bills_writes_no_file(tmp_path):
    with pytest.raises(CommandError, match="No bill stands"):
        print_bills(tmp_path / "all.pdf")
    assert not list(tmp_path.iterdir())


def test_customers_are_told_once_and_the_delivery_is_recorded_when_the_message_goes(tmp_path):
    factories.reading(meter(head(email="")), 100)
    issued = bill(meter(head()), 300)
    for _again in range(2):
        print_bills(tmp_path / "all.pdf", "--notify")
    assert not Delivery.objects.exists()
    notices.send_due()
    (message,) = mail.outbox
    assert "36.300" in message.body and "أيار" in message.body
    delivery = Delivery.objects.get()
    assert (delivery.bill, delivery.delivered_date) == (
        issued,
        issued.licensee.jurisdiction.today(),
    )


def test_a_licensee_prints_only_its_own_bills_and_a_tariff_officer_none(client, staff):
    own, other = (bill(factories.account(licensee=code), 300) for code in ("jepco", "edco"))
    url = "/admin/billing/bill/print-month/"
    client.force_login(staff(Role.TARIFF_OFFICER, "JO"))
    assert client.get(url).status_code == 403
    client.force_login(staff(Role.LICENSEE, licensee="jepco"))
    assert client.post(url, {"licensee": other.licensee_id, "month": "2022-05"}).status_code == 200
    client.post(url, {"licensee": own.licensee_id, "month": "2022-05"})
    assert "Bills printed: 1." in Job.objects.get().message


@needs_poppler
def test_a_printed_bills_citations_link_to_their_articles(settings, tmp_path):
    settings.PUBLIC_URL = "https://mizan.example"
    bill(factories.account(), 300, "2022-05")
    document = print_bills(tmp_path / "bills.pdf")
    assert b"(https://mizan.example/tariffs/decrees/jo-2022/#article-" in document
    assert len(pages(document)) == 1
