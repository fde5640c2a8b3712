"""Which machines lift a load, and the words by which descriptions are read."""

from typing import Any

from django.db import migrations, models
from django.db.models import Q

import catalogue.models.columns

# A hoist that a maintainer added counts too: a needless question costs less than a dropped load.
LIFTING = Q(key__in=["hoist", "heavy-hoist", "winch", "goods-lift", "escalator"]) | (
    Q(behaves_as="hoist") & ~Q(key="crane-travel")
)


def mark_lifting_machines(apps: Any, schema_editor: Any) -> None:
    # The history too, or the mark would count as a maintainer's change, and a revert would clear it.
    for name in ("DrivenMachine", "HistoricalDrivenMachine"):
        machines = apps.get_model("catalogue", name).objects.using(schema_editor.connection.alias)
        machines.filter(LIFTING).update(lifts_load=True)


class Migration(migrations.Migration):
    dependencies = [
        ("catalogue", "0004_shaft_ends"),
    ]

    operations = [
        migrations.AddField(
            model_name="drivenmachine",
            name="described_as",
            field=models.CharField(
                blank=True,
                help_text="Further words by which descriptions are read, separated by semicolons. Where several machines have the same words, the user is asked which is meant.",
                max_length=2000,
                validators=[catalogue.models.columns.validate_text],
                verbose_name="described as",
            ),
        ),
        migrations.AddField(
            model_name="drivenmachine",
            name="lifts_load",
            field=models.BooleanField(
                default=False,
                help_text="Its coupling must be fail-safe: the load would fall if the hubs lost hold of each other.",
                verbose_name="lifts a load",
            ),
        ),
        migrations.AddField(
            model_name="historicaldrivenmachine",
            name="described_as",
            field=models.CharField(
                blank=True,
                help_text="Further words by which descriptions are read, separated by semicolons. Where several machines have the same words, the user is asked which is meant.",
                max_length=2000,
                validators=[catalogue.models.columns.validate_text],
                verbose_name="described as",
            ),
        ),
        migrations.AddField(
            model_name="historicaldrivenmachine",
            name="lifts_load",
            field=models.BooleanField(
                default=False,
                help_text="Its coupling must be fail-safe: the load would fall if the hubs lost hold of each other.",
                verbose_name="lifts a load",
            ),
        ),
        migrations.RunPython(mark_lifting_machines, migrations.RunPython.noop),
    ]
