import pytest
from django.contrib import admin

from regulator.core.access.access import Role
from regulator.core.display import own_work


@pytest.mark.parametrize("role", Role)
def test_a_roles_menu_leads_with_at_most_a_dozen_links_that_it_may_open(law, staff, rf, role):
    request = rf.get("/admin/")
    request.user = staff(role, licensee="jepco") if role == Role.LICENSEE else staff(role, "JO")
    menu = admin.site.get_app_list(request)
    shown = [link for section in menu if not section["is_folded"] for link in section["models"]]
    assert len(shown) == len(own_work.of([role])) <= 12
    assert menu[-1]["is_folded"]
