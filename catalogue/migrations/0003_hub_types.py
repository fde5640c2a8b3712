"""Hubs that maintainers entered before there was a type, and whose names say that they have no plain bore."""

import re
from typing import Any

from django.db import migrations

BUSH = re.compile(
    r"taper[\W_]*(bush|lock|buchse)|(spann|kegel)buchse|\b(T[BL]|bush(ing)?|buchse)[\W_]*\d{4}\b", re.I
)
CLAMP = re.compile(r"clamp|keyless|without key|no key|shrink|klemm|spann(ring|satz)|ohne nut", re.I)


def set_hub_types(apps: Any, schema_editor: Any) -> None:
    # The history too, or the next edit of such a hub would seem to have changed its type.
    for name in ("Hub", "HistoricalHub"):
        hubs = apps.get_model("catalogue", name).objects.using(schema_editor.connection.alias)
        for part in set(hubs.values_list("part", flat=True)):
            if BUSH.search(part):
                number = re.search(r"(?<!\d)\d{4}(?!\d)", part)
                hubs.filter(part=part).update(hub_type="taper-bush", bush=number[0] if number else "")
            elif CLAMP.search(part):
                hubs.filter(part=part, keyed=False).update(hub_type="clamping")


class Migration(migrations.Migration):
    dependencies = [("catalogue", "0002_machines_and_makers")]
    operations = [migrations.RunPython(set_hub_types, migrations.RunPython.noop)]
