import pytest
from django.core.management import CommandError, call_command

from catalogue.models import Size
from tests.support.server import Installation

CHANGE = "range;size;gap_mm\nrotex;14;13,5\n"


def gap():
    return Size.objects.get(range__key="rotex", size="14").gap_mm


def test_a_dry_run_tells_what_the_real_run_then_does(db, tmp_path, capsys):
    (tmp_path / "sizes.csv").write_text(CHANGE)
    call_command("import_catalogue", tmp_path, "--dry-run")
    assert "rotex · 14: gap_mm 13 -> 13.5" in capsys.readouterr().out
    assert gap() == 13
    call_command("import_catalogue", tmp_path)
    assert gap() == 13.5


@pytest.mark.parametrize("name", ["new/folder", "catalogue.xlsx", "catalogue.zip"])
@pytest.mark.usefixtures("small_catalogue")
def test_an_export_restores_the_catalogue(db, tmp_path, name):
    count = Size.objects.count()
    call_command("export_catalogue", tmp_path / name)
    Size.objects.update(gap_mm=1)
    Size.objects.create(range=Size.objects.first().range, size="extra")
    call_command("import_catalogue", tmp_path / name, "--delete-missing")
    assert (gap(), Size.objects.count()) == (13, count)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["import_catalogue", "absent.xlsx"], "absent.xlsx: No such file"),
        (["export_catalogue", "all.csv"], "Name a folder"),
        (["export_catalogue", "file/inside"], "cannot be written"),
        (["export_catalogue", "out", "--range", "none"], "no range 'none'"),
    ],
)
def test_a_wrong_argument_is_named(db, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").touch()
    with pytest.raises(CommandError, match=cause):
        call_command(*arguments)


def test_on_an_empty_data_folder_a_refusal_goes_to_standard_error_with_an_exit_code(tmp_path):
    (tmp_path / "sizes.csv").write_text(CHANGE + "rotex;19;wide\n")
    result = Installation(tmp_path).run("import_catalogue", "sizes.csv", check=False)
    assert result.returncode == 1
    assert "sizes.csv, row 3, column gap_mm: “wide” is not a number." in result.stderr
