from collections import Counter
from typing import Any

from django.db import migrations


def number_positions(apps: Any, schema_editor: Any) -> None:
    """A project's selections become its positions in the order of saving, and revisions share a number."""
    selections = apps.get_model("sales", "SavedSelection").objects.using(schema_editor.connection.alias)
    places: Counter[int] = Counter()
    firsts = selections.filter(revision=1).order_by("pk").values_list("pk", "project_id", "lineage")
    for pk, project, lineage in list(firsts):
        places[project] += 1
        selections.filter(lineage=lineage).update(place=places[project])
        selections.filter(lineage=lineage, revision__gt=1).update(first_id=pk)


class Migration(migrations.Migration):
    dependencies = [("sales", "0002_offers")]

    operations = [migrations.RunPython(number_positions, migrations.RunPython.noop)]
