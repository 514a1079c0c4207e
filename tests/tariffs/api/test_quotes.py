import pytest

pytestmark = pytest.mark.usefixtures("law")
ROW = {"ref": "a", "category": "jo-household", "start": "2022-05-01", "end": "2022-05-31"}


@pytest.fixture
def post(client):
    return lambda body: client.post("/api/v1/quotes/", body, "application/json")


@pytest.mark.parametrize("quantity", [50.5, "50.5", "٥٠٫٥"])
@pytest.mark.parametrize("entitlements", ["kahraba", ["kahraba"]])
def test_anyone_can_price_a_row(post, quantity, entitlements):
    response = post(ROW | {"quantity": quantity, "entitlements": entitlements})
    assert (response.status_code, response.json()["total"]) == (200, "1.801")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({}, "needs a value"),
        ({"quantty": 1}, "quantty"),
        ({"quantity": -1}, "quantity"),
        ({"quantity": True}, "quantity"),
        ({"quantity": 1, "end": "2022-04-01"}, "before it starts"),
        ({"quantity": 1, "start": None}, "start"),
        ({"quantity": 1, "end": "9999-12-31"}, "9999"),
    ],
)
def test_a_refused_row_is_a_400_that_names_the_cause(post, change, cause):
    response = post(ROW | change)
    assert (response.status_code, response.json()["ref"]) == (400, "a")
    assert cause in response.json()["error"]


@pytest.mark.parametrize("body", [[ROW], "{", ROW | {"quantity": {"kwh": 1}}])
def test_anything_but_one_flat_object_is_refused(post, body):
    response = post(body)
    assert (response.status_code, list(response.json())) == (400, ["error"])


def test_an_unknown_key_is_among_the_warnings(post):
    assert "colour" in post(ROW | {"quantity": 1, "colour": "red"}).json()["warnings"][-1]


def test_a_quote_costs_one_query(post, django_assert_num_queries):
    post(ROW | {"quantity": 1})
    with django_assert_num_queries(1):
        post(ROW | {"quantity": 700, "entitlements": "kahraba"})


def test_the_schema_describes_the_answer_as_it_is(client, post):
    shapes = client.get("/api/v1/schema/?format=json").json()["components"]["schemas"]
    answer = post(ROW | {"quantity": 1}).json()
    assert set(answer) == set(shapes["Quote"]["properties"])
    assert set(answer["lines"][0]) == set(shapes["QuoteLine"]["properties"])
