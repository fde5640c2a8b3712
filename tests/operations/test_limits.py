"""Past each limit comes a clear refusal, from a worker that the kernel allows little memory and time."""

import io
import json
import math
import re
import zipfile
from urllib.parse import urlencode

import psutil
import pytest

from couplingsite import limits
from couplingsite.limits import MEGABYTE
from selection.engine.duty import MAX_ORDERS
from selection.engine.duty.chain import MAX_MASSES
from tests.support.duties import GENERATING_SET, SMALL_MOTOR, changed
from tests.support.visitor import Visitor

pytestmark = pytest.mark.skipif(not psutil.LINUX, reason="needs Linux, to cap another process")

SELECT = "/api/v1/select"
SPARE_MEMORY = 200 * MEGABYTE
PROCESSOR_SECONDS = 5


@pytest.fixture(scope="module")
def running(new_installation):
    with new_installation(COUPLINGSITE_RATE_LIMIT="0").serve() as server:
        server.administrator = Visitor(server.url)
        server.administrator.sign_in("admin", server.password)
        yield server


@pytest.fixture
def server(running):
    (worker,) = running.workers
    memory = worker.memory_info().data + SPARE_MEMORY
    seconds = math.ceil(sum(worker.cpu_times()[:2])) + PROCESSOR_SECONDS
    worker.rlimit(psutil.RLIMIT_DATA, (memory, psutil.RLIM_INFINITY))
    worker.rlimit(psutil.RLIMIT_CPU, (seconds, psutil.RLIM_INFINITY))
    yield running
    assert running.request(SELECT, SMALL_MOTOR).status == 200
    assert running.workers == [worker], "the worker has survived"


def padded(size):
    return json.dumps(SMALL_MOTOR).encode().ljust(size)


def with_orders(count):
    orders = [{"side": "drive", "order": 0.5 * (number + 1), "amplitude_nm": 10} for number in range(count)]
    return changed(GENERATING_SET, vibration={"excitations": orders})


def chain(masses):
    return {"inertias_kgm2": [1] * masses, "stiffnesses_nm_per_rad": [1e5] * (masses - 1)}


def test_a_request_right_at_each_limit_is_answered(server):
    assert server.request(SELECT, padded(limits.JSON_BODY_BYTES)).status == 200
    assert server.request(SELECT, with_orders(MAX_ORDERS)).status == 200
    assert server.request("/api/v1/modes", chain(MAX_MASSES)).status == 200


@pytest.mark.parametrize("size", [limits.JSON_BODY_BYTES + 1, 100 * MEGABYTE])
@pytest.mark.parametrize("sent", [bytes, lambda body: iter([body])], ids=["with a length", "in chunks"])
def test_a_json_body_that_is_too_large(server, size, sent):
    answer = server.request(SELECT, sent(padded(size)))
    assert answer.status == 413
    assert "limit of 1 MB" in answer.json()["detail"]


def test_a_small_body_sent_in_chunks_is_read(server):
    assert server.request(SELECT, iter([padded(100)[:10], padded(100)[10:]])).status == 200


@pytest.mark.parametrize("body", [b"[" * 21 + b"]" * 21, b"[" * MEGABYTE, b'{"a":' * 200_000], ids=len)
def test_json_that_is_nested_too_deep(server, body):
    answer = server.request(SELECT, body)
    assert answer.status == 400
    assert "20 levels" in answer.json()["detail"]


def test_a_megabyte_of_unfinished_strings(server):
    assert server.request(SELECT, b'"\\' * (MEGABYTE // 2)).status == 400


def test_a_megabyte_of_unknown_keys_gets_a_short_answer(server):
    answer = server.request(SELECT, SMALL_MOTOR | {f"{number:x}": 0 for number in range(80_000)})
    assert answer.status == 422
    assert len(answer.body) < MEGABYTE


@pytest.mark.parametrize(
    ("route", "body", "field", "limit"),
    [
        (SELECT, with_orders(MAX_ORDERS + 1), "vibration.excitations", MAX_ORDERS),
        (SELECT, with_orders(15_000), "vibration.excitations", MAX_ORDERS),
        ("/api/v1/modes", chain(MAX_MASSES + 1), "inertias_kgm2", MAX_MASSES),
        ("/api/v1/modes", chain(50_000), "inertias_kgm2", MAX_MASSES),
        (SELECT, changed(SMALL_MOTOR, wanted={"range": "x" * 500_000}), "wanted.range", 100),
    ],
)
def test_too_many_orders_masses_or_characters(server, route, body, field, limit):
    answer = server.request(route, body)
    assert answer.status == 422
    fault = answer.json()["detail"][0]
    assert fault["field"] == field
    assert str(limit) in fault["msg"]


def test_too_many_orders_pasted_into_the_page(server):
    query = urlencode({"power_kw": 75, "speed_rpm": 1500, "order_paste": "1\t1\n" * 3000})
    assert re.search(rf'class="error".*\b{MAX_ORDERS}\b', server.request(f"/?{query}").text)


def test_an_address_that_is_too_long(server):
    answer = server.request("/?power_kw=" + "1" * limits.ADDRESS_CHARACTERS)
    assert answer.status == 414
    assert "32000 characters" in answer.text


def test_too_many_fields(server):
    answer = server.request("/?" + "a&" * (limits.FORM_FIELDS + 1))
    assert answer.status == 400
    assert "too many fields or files: the limits are 10000 and 100" in answer.text


def zip_bomb():
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/workbook.xml", "w") as part,
    ):
        for _ in range(3 * limits.UNPACKED_BYTES // MEGABYTE):
            part.write(bytes(MEGABYTE))
    return packed.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "told"),
    [
        pytest.param(
            "ratings.csv",
            lambda: bytes(limits.UPLOAD_BYTES + 1),
            "too large: the limit is 10 MB",
            id="just too large",
        ),
        pytest.param(
            "ratings.csv", lambda: bytes(10 * limits.UPLOAD_BYTES), "limit of 10 MB", id="far too large"
        ),
        pytest.param("catalogue.xlsx", zip_bomb, "than 100 MB", id="too large unpacked"),
        pytest.param(
            "nema_frames.csv",
            lambda: b"frame,shaft_in\n" + b"a,1\n" * 2_000_000,
            f"more than {limits.IMPORT_ROWS:,}",
            id="rows",
        ),
        pytest.param(
            "nema_frames.csv",
            lambda: b"frame,shaft_in" + b",x" * 4_000_000,
            "more than 500 columns",
            id="columns",
        ),
        pytest.param(
            "nema_frames.csv", lambda: b"frame,shaft_in\n" + b"a" * 5001 + b",1", "is too long", id="a cell"
        ),
    ],
)
def test_a_catalogue_upload_past_a_limit(server, name, content, told):
    response = server.administrator.upload_catalogue({name: content()})
    if response.is_redirect:
        response = server.administrator.get(response.headers["Location"])
    assert response.status_code in {200, 413}
    assert re.search(told, response.text)


@pytest.mark.parametrize(
    ("content", "told"),
    [
        pytest.param(lambda: bytes(limits.UPLOAD_BYTES + 1), "the limit is 10 MB", id="too large"),
        pytest.param(
            lambda: b"power_kw,speed_rpm\n" + b"5,960\n" * 1_500_000, "more than 10,?000", id="rows"
        ),
    ],
)
def test_a_motor_list_past_a_limit(server, content, told):
    form = server.administrator.open_form("/motor-lists/")
    response = server.administrator.submit("/motor-lists/", form, files={"file": ("motors.csv", content())})
    assert re.search(told, response.text)


@pytest.mark.parametrize(
    ("field", "limit"), [("name", limits.SHORT_TEXT_CHARACTERS), ("note", limits.LONG_TEXT_CHARACTERS)]
)
def test_an_enquiry_with_too_long_a_text_comes_back_with_that_text(server, field, limit):
    text = "x" * 900_000
    response = Visitor(server.url).write_enquiry("power_kw=22&speed_rpm=1470", **{field: text})()
    assert f"at most {limit} characters" in response.text
    assert text in response.text
