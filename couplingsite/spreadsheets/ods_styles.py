"""The styles of an OpenDocument spreadsheet, as far as they change what a cell says."""

import math
import re
from typing import NamedTuple

from couplingsite.spreadsheets.archives import Attributes
from couplingsite.spreadsheets.sheets import too_much_content

MAX_STYLES = 100_000
MAX_CODE = 255
_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style")
_CONDITION = re.compile(r"value\(\) ?(<=|>=|!=|<|>|=) ?(-?[\d.]+)")


class Style(NamedTuple):
    """None leaves it as the surrounding text has it."""

    is_struck: bool | None = None
    is_raised: bool | None = None
    number_style: str = ""
    is_hidden: bool = False


class Styles:
    """A number style is written as Excel's code, so that one function reads the figures of both."""

    def __init__(self) -> None:
        self.styles: dict[str, Style] = {}
        self.codes: dict[str, str] = {}
        self.name = self.number_style = self.kind = self.code = ""
        self.cases: list[tuple[str, str, str]] = []  # a comparison, its figure, and the code that applies

    def __getitem__(self, name: str | None) -> Style:
        return self.styles.get(name or "", Style())

    def start(self, tag: str, attributes: Attributes) -> None:
        if len(self.styles) + len(self.codes) > MAX_STYLES:
            raise too_much_content()
        if tag in ("style", "default-style"):
            self.name, inherited = attributes.get("name", ""), self[attributes.get("parent-style-name")]
            self.change(inherited, number_style=attributes.get("data-style-name", inherited.number_style))
        elif tag in _NUMBER_STYLES:
            self.number_style, self.kind, self.code, self.cases = attributes.get("name", ""), tag, "", []
        elif self.number_style:
            self.add_to_code(tag, attributes)
        elif tag == "text-properties":
            self.note_font(attributes)
        elif tag == "table-properties" and attributes.get("display") == "false":
            self.change(self[self.name], is_hidden=True)

    def end(self, tag: str, text: str) -> None:
        if tag == "style":
            self.name = ""
        elif tag in _NUMBER_STYLES:
            self.codes[self.number_style], self.number_style = self.whole_code(), ""
        elif self.number_style and tag in ("text", "currency-symbol") and len(self.code) < MAX_CODE:
            is_percent = self.kind == "percentage-style"
            self.code += "".join(
                sign if is_percent and sign == "%" else f"\\{sign}" for sign in text[:MAX_CODE]
            )

    def change(self, style: Style, **changes: bool | str) -> None:
        if self.name:
            self.styles[self.name] = style._replace(**changes)  # type: ignore[arg-type]

    def note_font(self, attributes: Attributes) -> None:
        if lines := {attributes.get(f"text-line-through-{part}") for part in ("style", "type")} - {None}:
            self.change(self[self.name], is_struck="none" not in lines)
        if position := attributes.get("text-position"):
            self.change(self[self.name], is_raised=bool(re.match(r"super|[1-9]", position)))

    def add_to_code(self, tag: str, attributes: Attributes) -> None:
        if len(self.code) + len(self.cases) > MAX_CODE:
            return
        if tag == "number":
            is_whole = attributes.get("decimal-places") == "0" and attributes.get("grouping") != "true"
            digits = min(int(attributes.get("min-integer-digits", 1)), 20)
            thousands = round(math.log(float(attributes.get("display-factor", 1)), 1000))
            self.code += ("0" * max(digits, 1) if is_whole else "0.0") + "," * thousands
        elif tag in ("fraction", "scientific-number"):
            self.code += "0.0"
        elif tag == "map" and (found := _CONDITION.fullmatch(attributes.get("condition", ""))):
            code = self.codes.get(attributes.get("apply-style-name", ""), "")
            self.cases.append((found[1].replace("!=", "<>"), found[2], code))

    def whole_code(self) -> str:
        if self.cases and self.cases[0][:2] in ((">=", "0"), (">", "0")):
            return self.cases[0][2]  # the others are for negative figures, which keep their own sign
        return ";".join([*(f"[{sign}{figure}]{code}" for sign, figure, code in self.cases), self.code])[
            :MAX_CODE
        ]
