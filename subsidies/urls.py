from django.urls import include, path

from subsidies.portal.views import applying, cases, checker, entrance, registrations

app_name = "subsidies"

_applying = [
    path("", applying.choose_meter, name="meter"),
    path("proof/<int:step>/", applying.prove_meter, name="proof"),
    path("<int:account_id>/", applying.confirm, name="confirm"),
]
_application = [
    path("", cases.application, name="application"),
    path("letter.pdf", cases.letter, name="letter"),
    path("correct/", cases.dispute, name="dispute"),
    path("withdraw/", cases.withdraw, name="withdraw"),
]
_registration = [
    path("", registrations.registration, name="registration"),
    path("cancel/", registrations.cancel, name="cancel"),
    path("bills/<int:bill_id>/", registrations.bill, name="bill"),
    path("bills/<int:bill_id>.pdf", registrations.bill_pdf, name="bill-pdf"),
]

urlpatterns = [
    path("", entrance.start, name="start"),
    path("check/<slug:code>/", checker.check, name="check"),
    path("sign-in/<slug:code>/", entrance.sign_in, name="sign-in"),
    path("code/", entrance.enter_code, name="code"),
    path("sign-out/", entrance.sign_out, name="sign-out"),
    path("home/", registrations.home, name="home"),
    path("new/<slug:code>/", include(_applying)),
    path("applications/<slug:reference>/", include(_application)),
    path("registrations/<int:registration_id>/", include(_registration)),
    path("grievances/new/", cases.lodge, name="lodge"),
    path("grievances/<slug:reference>/", cases.grievance, name="grievance"),
    path("grievances/<slug:reference>/letter.pdf", cases.grievance_letter, name="grievance-letter"),
    path("documents/<int:document_id>/", cases.document, name="document"),
]
