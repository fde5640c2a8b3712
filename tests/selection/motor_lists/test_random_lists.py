"""Random duties in random mixes of plants’ forms never give another coupling than a clean file."""

import csv
import io
import random

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from couplingsite.spreadsheets.sheets import as_text
from tests.support.workbooks import FORMATS, Page, Styled, struck

NAMES = ["tag", "power_kw", "speed_rpm", "drive_shaft_mm", "temperature_c", "load_kind"]
HEADINGS = {
    "tag": ["Tag", "Equipment ID No", "Repère", "Pos."],
    "power_kw": ["Motor power", "Nennleistung", "Puissance", "Potencia", "Potência", "Potenza", "Moc"],
    "speed_rpm": ["Full load speed", "Drehzahl", "Vitesse", "Velocidad", "Rotação", "Velocità", "Obroty"],
    "drive_shaft_mm": ["Shaft dia", "Wellen-Ø", "Arbre", "Eje", "Eixo", "Albero"],
    "temperature_c": ["Ambient", "Umgebungstemperatur", "Temperatura ambiente"],
    "load_kind": ["Driven machine", "Arbeitsmaschine", "Machine entraînée"],
}
UNITS = {
    "power_kw": {"kW": lambda kw: kw, "W": lambda kw: kw * 1000, "MW": lambda kw: kw / 1000},
    "speed_rpm": dict.fromkeys(["rpm", "1/min", "tr/min"], lambda rpm: rpm),
    "drive_shaft_mm": {"mm": lambda mm: mm, "cm": lambda mm: mm / 10},
    "temperature_c": {"°C": lambda c: c, "°F": lambda c: c * 1.8 + 32},
}
MACHINES = {
    "": [""],
    "centrifugal-pump": ["Pump", "Kreiselpumpe"],
    "belt-conveyor": ["Förderband", "belt conveyor"],
}


def duty(chance, number):
    power, speed = chance.randint(4, 1600) / 8, chance.choice([740, 985, 1470, 1780, 2950])
    shaft = round(130 * (power / speed) ** 0.29) + 10
    figures = [power, speed, shaft, chance.randrange(0, 80, 5), chance.choice(list(MACHINES))]
    return dict(zip(NAMES, [f"P-{number}", *figures], strict=True))


def written(chance, name, value, unit, is_workbook):
    if name not in UNITS:
        return chance.choice(MACHINES[value]) if name == "load_kind" else value
    own = chance.choice(list(UNITS[name]))
    figure, other = (round(float(UNITS[name][each](value)), 9) for each in (unit, own))
    forms = [figure, figure, f"{as_text(other)} {own}"]
    if is_workbook:
        forms.append(Styled(other, f'General" {own}"', f"{as_text(other)} {own}"))
    if unit == "mm":
        forms += [f"{value}k6", f"Ø{value} m6", f"{value}x210"]
    if name == "speed_rpm":
        forms.append(f"{value}-{value + 20}")
    return chance.choice(forms)


def add_section(chance, page, duties, is_workbook):
    names = chance.sample(NAMES, len(NAMES))
    units = [chance.choice(list(UNITS.get(name, [""]))) for name in names]
    words, pattern = (
        [chance.choice(HEADINGS[name]) for name in names],
        chance.choice(["{} ({})", "{}\n[{}]", "{} {}", ""]),
    )
    page.rows += chance.choice([[], [["Area North"]], [["Motor list"], []]])
    if pattern:
        page.rows.append(
            [pattern.format(word, unit) if unit else word for word, unit in zip(words, units, strict=True)]
        )
    else:
        page.rows += [words, units]
    for each in duties:
        cells = [
            written(chance, name, each[name], unit, is_workbook)
            for name, unit in zip(names, units, strict=True)
        ]
        page.rows.append(cells)
        old = [{"tag": "old", "power_kw": 1, "speed_rpm": 900}.get(name) for name in names]
        if is_workbook and chance.random() < 0.2:
            page.rows.append(old)
            page.hidden_rows.add(len(page.rows))
        elif is_workbook and chance.random() < 0.2:
            page.rows.append([cell if cell.value else None for cell in struck(*old)])
    if chance.random() < 0.5:
        page.rows.append([{"tag": "Total", "power_kw": 999}.get(name) for name in names])


def as_csv(rows, separator=","):
    text = io.StringIO()
    for row in rows:
        cells = [as_text(cell) if isinstance(cell, float) else cell for cell in row]
        csv.writer(text, delimiter=separator).writerow(cells)
    return text.getvalue()


def messy_file(chance, duties):
    save, page, cut = chance.choice([*FORMATS, None, None]), Page([]), chance.randint(1, len(duties))
    for part in filter(None, (duties[:cut], duties[cut:])):
        add_section(chance, page, part, bool(save))
    if save:
        return save(*chance.choice([[], [Page([NAMES, ["old", 1, 900]], "Old", hidden=True)]]), page)
    return as_csv(page.rows, chance.choice(",;\t")).encode(chance.choice(["utf-8", "utf-16", "cp1252"]))


@settings(phases=[Phase.generate])  # a smaller seed is no simpler case
@given(st.integers(0, 2**32))
def test_any_mix_of_forms_gives_the_clean_file_s_result_or_names_the_cause(batch, seed):
    chance = random.Random(seed)
    duties = [duty(chance, number) for number in range(4)]
    clean = batch(
        as_csv(
            [NAMES, *([f"{v:.4f}" if isinstance(v, float) else v for v in each.values()] for each in duties)]
        )
    )
    rows = [row for row in batch(messy_file(chance, duties)) if row["status"] != "skipped"]
    assert [row["tag"] for row in rows] == [row["tag"] for row in clean]
    for row, expected in zip(rows, clean, strict=True):
        if "can be read in two ways" not in row["reason"]:
            names = ("status", "coupling", "utilisation", "not_checked")
            assert [row[name] for name in names] == [expected[name] for name in names], row["reason"]
