"""Putting selections into projects. Each step may be repeated by a double click without effect."""

from typing import Any

from django.db import transaction

from .models import Customer, Enquiry, Project, SavedSelection
from .text import folded


def _find_or_create_customer(name: str) -> Customer:
    return Customer.objects.get_or_create(folded_name=folded(name), defaults={"name": name})[0]


def find_or_create_project(customer: str, name: str) -> Project:
    projects = _find_or_create_customer(customer).projects
    return projects.get_or_create(folded_name=folded(name), defaults={"name": name})[0]


@transaction.atomic
def describe_project(project: Project | None, *, customer: str, name: str, note: str) -> Project:
    project = project or find_or_create_project(customer, name)
    project.customer, project.name, project.note = _find_or_create_customer(customer), name, note
    project.save()
    return project


def _take_up(project: Project) -> None:
    """New work brings a project out of the archive. The write also makes a second saver wait."""
    project.archived = False
    project.save(update_fields=["archived", "changed_at"])


def _repeat_of(selections: Any, frozen: dict[str, Any], tag: str, note: str) -> SavedSelection | None:
    return selections.filter(
        superseded=False,
        archived=False,
        tag=tag,
        note=note,
        query=frozen["query"],
        basis_json=frozen["basis_json"],
    ).first()


@transaction.atomic
def save_selection(
    project: Project, frozen: dict[str, Any], *, tag: str, note: str, author: str
) -> SavedSelection:
    _take_up(project)
    return _repeat_of(project.selections, frozen, tag, note) or project.selections.create(
        tag=tag, note=note, author=author, **frozen
    )


@transaction.atomic
def revise_selection(
    earlier: SavedSelection, frozen: dict[str, Any], *, tag: str, note: str, author: str
) -> SavedSelection:
    """The new revision follows the latest one, so a colleague's revision is kept and never overwritten."""
    _take_up(earlier.project)
    if repeat := _repeat_of(earlier.revisions, frozen, tag, note):
        return repeat
    number = earlier.revisions.update(superseded=True, archived=False) + 1
    return earlier.project.selections.create(
        lineage=earlier.lineage, revision=number, tag=tag, note=note, author=author, **frozen
    )


@transaction.atomic
def turn_into_project(
    enquiry: Enquiry, customer_name: str, project_name: str, *, tag: str, author: str
) -> Project:
    """The contact's name, address and note stay in the enquiry, and are deleted with it."""
    enquiry = Enquiry.objects.select_for_update().get(pk=enquiry.pk)
    if enquiry.project is None:
        enquiry.project = find_or_create_project(customer_name, project_name)
        save_selection(enquiry.project, enquiry.frozen_fields(), tag=tag, note="", author=author)
        if enquiry.status == Enquiry.Status.NEW:
            enquiry.status = Enquiry.Status.IN_PROGRESS
        enquiry.save(update_fields=["project", "status"])
    return enquiry.project


@transaction.atomic
def delete_customer(customer: Customer) -> None:
    Enquiry.objects.filter(project__customer=customer).delete()
    customer.delete()
