"""Copying a range as the start of a new one."""

from catalogue.models import RANGE_TABLES, CatalogueRow, ChangeSet, Range, change_set


def copy_range(original: Range, key: str, name: str) -> Range:
    """The copy is a draft. It shares the original's factor tables, hub materials and sources."""
    with change_set(ChangeSet.Kind.COPY) as recording:
        recording.subject = f"{original.name} → {name}"
        duplicate = Range.objects.get(pk=original.pk)
        duplicate.pk, duplicate.key, duplicate.name, duplicate.draft = None, key, name, True
        duplicate.save(force_insert=True)
        new_ids: dict[type[CatalogueRow], dict[int, int]] = {Range: {original.pk: duplicate.pk}}
        for model in RANGE_TABLES.values():
            new_ids[model] = _copy_rows(model, original, new_ids)
        return duplicate


def _copy_rows(
    model: type[CatalogueRow], original: Range, new_ids: dict[type[CatalogueRow], dict[int, int]]
) -> dict[int, int]:
    rows = {row.pk: row for row in model.with_references().filter(range=original).order_by("id")}
    for row in rows.values():
        row.pk = None
        for column in model.columns():
            if column.name.endswith("article_number"):
                setattr(row, column.name, "")  # it would order the original's part
        for name, target in model.references().items():
            if target in new_ids:
                setattr(row, f"{name}_id", new_ids[target].get(row.serializable_value(name)))
    model.objects.bulk_create(rows.values())
    return {old_id: row.pk for old_id, row in rows.items()}
