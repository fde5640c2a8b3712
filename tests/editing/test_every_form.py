"""Walk every page. A new form fails here until it is guarded, or is listed with the reason why not."""

import re
from pathlib import Path

import pytest
from django.conf import settings
from django.contrib import admin
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, resolve, reverse

from catalogue.models import ChangeSet, Range, Rating
from couplingsite.editing import tokens
from couplingsite.editing.merging import SEEN
from couplingsite.editing.middleware import UNGUARDED
from selection.motor_lists.models import MotorList
from tests.support.forms import Editor, PageForms
from tests.support.sales import PUMP

PUBLIC_FORMS = {"sales:enquire", "sales:enquire_part"}
# Nothing that is stored stands in their fields, so there is nothing to merge.
START_EMPTY = {
    *PUBLIC_FORMS,
    "sales:save",
    "sales:copy_selection",
    "sales:enquiry_to_project",
    "motor_lists:upload",
    "motor_lists:into_project",
    "admin:catalogue_import",
    "admin:catalogue_range_copy",
    "admin:catalogue_range_paste",
    "admin:auth_user_password_change",
}
ADDS_OR_CHOOSES_ROWS = ("_add", "_changelist")
# Their forms show only in a state that the walk does not set up.
NOT_MET = {"sales:mail_enquiry", "motor_lists:step", "motor_lists:restore_row"}
NO_PAGES = re.compile(
    r"^/api/|\.(pdf|xlsx|dxf|step|css|png)$|/(history|coverage|update)/|^/(motors|start-up)/"
)
WRITE = re.compile(r'(INSERT INTO|UPDATE|DELETE FROM) "(?!editing_|django_session)')


def named_routes(patterns, namespace=""):
    for entry in patterns:
        if isinstance(entry, URLResolver):
            yield from named_routes(
                entry.url_patterns, f"{entry.namespace}:" if entry.namespace else namespace
            )
        elif entry.name:
            yield namespace + entry.name, entry.pattern


def admin_addresses(name, parameters):
    """Of the tables that share an admin class, one stands for all."""
    kinds = {}
    for model, model_admin in admin.site._registry.items():
        kind = next(each for each in type(model_admin).__mro__ if "get_urls" in vars(each))
        kinds.setdefault((kind, model_admin.form), model)
    for model in {*kinds.values(), Rating}:
        if name.startswith(f"admin:{model._meta.app_label}_{model._meta.model_name}_"):
            row = model.objects.order_by("pk").last() or model()
            row = Range.objects.get(key="buckle") if model is Range else row
            examples = {
                "object_id": row.pk,
                "id": row.pk,
                "table": "sizes",
                "name": getattr(row, "table", ""),
            }
            yield reverse(name, kwargs={each: examples[each] for each in parameters})


def addresses(ids):
    for name, pattern in named_routes(get_resolver().url_patterns):
        parameters = list(pattern.regex.groupindex)
        if name.startswith("admin:") and (name.count("_") > 1 or parameters):
            yield from admin_addresses(name, parameters)
        elif not parameters:
            yield f"{reverse(name)}?{PUMP}" if name.startswith("sales:") else reverse(name)
        elif parameters == ["pk"] and (pk := ids.get(str(pattern).partition("/")[0])):
            yield reverse(name, args=[pk])


def writing_forms(client, pages):
    """By route, one form each. Also the routes that take nothing but posts."""
    forms, post_only = {}, set()
    for address in pages:
        if NO_PAGES.search(address.partition("?")[0]):
            continue
        response = client.get(address)
        if response.status_code == 405:
            post_only.add(response.resolver_match.view_name)
        for form in PageForms(address, response.text).forms if response.status_code == 200 else ():
            if (name := resolve(form.address.partition("?")[0]).view_name) not in UNGUARDED:
                form.asks_before_leaving = "js/editing.js" in response.text
                forms.setdefault(name, form)
    return forms, post_only


def faults_of(name, form, client):
    if tokens.FIELD not in form.values:
        yield "has no token"
    if form.editable and not form.asks_before_leaving:
        yield "is left without asking"
    knows_what_it_showed = any(SEEN in each or each in ("seen_revision", "seen") for each in form.values)
    if form.editable and not (
        knows_what_it_showed or name in START_EMPTY or name.endswith(ADDS_OR_CHOOSES_ROWS)
    ):
        yield "does not merge"
    with transaction.atomic():
        if name not in PUBLIC_FORMS and "/unsent/" not in Client().post(form.address, form.values).url:
            yield "is lost when the sign-in has expired"
        first = client.post(form.address, form.values)
        with CaptureQueriesContext(connection) as queries:
            second = client.post(form.address, form.values)
        if (first.status_code, first.get("Location")) != (second.status_code, second.get("Location")):
            yield "answers a second click differently"
        if first.status_code == 302 and any(WRITE.match(each["sql"]) for each in queries):
            yield "writes at a second click"
        transaction.set_rollback(True)


@pytest.mark.usefixtures("small_catalogue")
def test_every_form_that_writes_is_guarded(anna, ben, position, new_enquiry):
    Rating.objects.filter(pk=Rating.objects.first().pk).update(t_kw_nm=1)
    motors = SimpleUploadedFile("motors.csv", b"tag,power_kw,speed_rpm\nP-1,22,1470\n")
    anna.post("/motor-lists/", {"file": motors})
    motor_list = MotorList.objects.get()
    Editor(anna, f"/motor-lists/{motor_list.pk}/columns/", "columns").save(start="")
    ids = {
        "projects": position.project_id,
        "customers": position.project.customer_id,
        "selections": position.pk,
        "inbox": new_enquiry().pk,
        "motor-lists": motor_list.pk,
    }
    table = SimpleUploadedFile("ranges.csv", b"key,rank\nrotex,7\n")
    further = [
        "/inbox/delete-old/?days=0",
        f"/motor-lists/row/?{PUMP}&list_row={motor_list.pk}-2",
        anna.post(reverse("admin:catalogue_import"), {"file": table}).url,
    ]
    forms, post_only = writing_forms(anna, [*addresses(ids), *further])
    assert {
        "admin:catalogue_import_preview",
        "admin:auth_group_change",
        "sales:edit_positions",
    } <= forms.keys()
    assert len(forms) > 40
    assert not post_only - forms.keys() - UNGUARDED - NOT_MET
    changes = ChangeSet.objects.count()
    assert not {name: faults for name, form in forms.items() if (faults := list(faults_of(name, form, anna)))}
    assert ChangeSet.objects.count() == changes


def test_no_template_has_a_posted_form_without_the_token():
    """Also those that the walk does not meet."""
    for path in Path(settings.BASE_DIR, "templates").rglob("*.html"):
        for form in re.findall(r'<form[^>]*method="post".*?</form>', path.read_text(), re.DOTALL):
            assert "{% csrf_token %}" in form, path
