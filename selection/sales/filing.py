"""Putting selections into projects. Each step is taken as the sole writer."""

from collections.abc import Collection
from typing import Any

from django.utils import timezone

from couplingsite.editing.locking import sole_writer

from .customer_data import data_of
from .models import Customer, Enquiry, Project, SavedSelection
from .text import folded

QUOTED = ("article_number", "net_price", "lead_time")
KEPT_BY_A_REVISION = (
    "lineage",
    "place",
    "quantity",
    "optional",
    "archived",
    "row_key",
    "row_query",
    "row_quantity",
)


def _find_or_create_customer(name: str) -> Customer:
    return Customer.objects.get_or_create(folded_name=folded(name), defaults={"name": name})[0]


@sole_writer()
def find_or_create_project(customer: str, name: str) -> Project:
    projects = _find_or_create_customer(customer).projects
    return projects.get_or_create(folded_name=folded(name), defaults={"name": name})[0]


@sole_writer()
def describe_project(project: Project | None, *, customer: str, name: str, note: str) -> Project:
    project = project or find_or_create_project(customer, name)
    project.customer, project.name, project.note = _find_or_create_customer(customer), name, note
    project.save()
    return project


@sole_writer()
def take_up(project: Project) -> None:
    """New work brings a project out of the archive. The rest of the transaction is the sole writer."""
    project.archived, project.changed_at = False, timezone.now()
    if not Project.objects.filter(pk=project.pk).update(archived=False, changed_at=project.changed_at):
        raise Project.DoesNotExist


def _repeat_of(selections: Any, frozen: dict[str, Any], tag: str, note: str) -> SavedSelection | None:
    return selections.filter(
        superseded=False,
        tag=tag,
        note=note,
        query=frozen["query"],
        basis_json=frozen["basis_json"],
    ).first()


@sole_writer()
def add_selection(
    project: Project, frozen: dict[str, Any], *, tag: str, note: str, author: str, quantity: int = 1
) -> SavedSelection:
    take_up(project)
    return project.selections.create(
        tag=tag, note=note, author=author, place=project.next_place(), quantity=quantity, **frozen
    )


@sole_writer()
def save_selection(
    project: Project, frozen: dict[str, Any], *, tag: str, note: str, author: str, quantity: int = 1
) -> SavedSelection:
    """For a program, which has no form to tell a repeat by: an equal position is taken for one."""
    take_up(project)
    equal = _repeat_of(project.selections.filter(quantity=quantity, archived=False), frozen, tag, note)
    return equal or add_selection(project, frozen, tag=tag, note=note, author=author, quantity=quantity)


def add_revision(
    latest: SavedSelection, fields: dict[str, Any], *, tag: str, note: str, author: str
) -> SavedSelection:
    """It takes over the position. What was quoted for other parts does not carry over to the new ones."""
    kept = {name: getattr(latest, name) for name in KEPT_BY_A_REVISION}
    revised = SavedSelection(project=latest.project, tag=tag, note=note, author=author, **kept | fields)
    revised.first_id, revised.revision = latest.number, latest.revision + 1
    if revised.explanation_in("en")["designation"] == latest.explanation_in("en")["designation"]:
        for name in QUOTED:
            setattr(revised, name, getattr(latest, name))
    latest.revisions.update(superseded=True)
    revised.save()
    return revised


@sole_writer()
def revise_selection(
    earlier: SavedSelection, frozen: dict[str, Any], *, tag: str, note: str, author: str
) -> SavedSelection:
    """The new revision follows the latest one, so a colleague's revision is kept and never overwritten."""
    take_up(earlier.project)
    return _repeat_of(earlier.revisions, frozen, tag, note) or add_revision(
        earlier.revisions[0], frozen, tag=tag, note=note, author=author
    )


@sole_writer()
def turn_into_project(
    enquiry: Enquiry, customer_name: str, project_name: str, *, tag: str, author: str
) -> Project:
    """The contact's name, address and note stay in the enquiry, and are deleted with it."""
    enquiry = Enquiry.objects.get(pk=enquiry.pk)
    if enquiry.project is None:
        enquiry.project = find_or_create_project(customer_name, project_name)
        frozen, quantity = enquiry.frozen_fields(), enquiry.quantity or 1
        add_selection(enquiry.project, frozen, tag=tag, note="", author=author, quantity=quantity)
        Customer.objects.filter(pk=enquiry.project.customer_id, language="").update(language=enquiry.language)
        if enquiry.status == Enquiry.Status.NEW:
            enquiry.status = Enquiry.Status.IN_PROGRESS
        enquiry.save(update_fields=["project", "status"])
    return enquiry.project


@sole_writer()
def delete_project(project: Project) -> None:
    """Its enquiries stay, and are still known as the customer's."""
    project.enquiries.update(customer=project.customer)
    project.delete()


@sole_writer()
def delete_customer(customer: Customer, spared: Collection[str] = ()) -> None:
    """With all that holds their data, but for the enquiries and lists whose keys are `spared`."""
    for each in data_of(customer):
        if each.key not in spared:
            each.record.delete()
    customer.delete()
