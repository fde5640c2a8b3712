from typing import Any

from django.db import migrations, models

STATUS = 3  # its place in a stored result


def note_statuses(apps: Any, schema_editor: Any) -> None:
    chunks = apps.get_model("motor_lists", "Chunk").objects.using(schema_editor.connection.alias)
    for pk in list(chunks.values_list("pk", flat=True)):
        statuses = (result[STATUS] for result in chunks.values_list("results", flat=True).get(pk=pk))
        chunks.filter(pk=pk).update(
            statuses="".join("x" if each == "skipped" else each[0] for each in statuses)
        )


class Migration(migrations.Migration):
    dependencies = [
        ("motor_lists", "0002_choices_and_corrections"),
    ]

    operations = [
        migrations.AddField(
            model_name="chunk",
            name="statuses",
            field=models.TextField(blank=True, default=""),
        ),
        migrations.AddField(
            model_name="motorlist",
            name="settings",
            field=models.JSONField(default=dict),
        ),
        migrations.RunPython(note_statuses, migrations.RunPython.noop),
    ]
