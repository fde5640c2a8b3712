"""Calling typst, in this process or in one of its own. It imports no Django, so that one starts quickly."""

import json
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

import font_source_sans_pro
import typst


@cache
def fonts(of_the_system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=of_the_system, font_paths=[font_source_sans_pro.font_directory])


class Job(NamedTuple):
    layout: str
    content: str
    timestamp: int
    with_system_fonts: bool

    def run(self, tagged: bool = True) -> bytes:
        compiler = typst.Compiler(
            str(Path(__file__).with_name(self.layout)), font_paths=fonts(self.with_system_fonts)
        )
        pdf = compiler.compile(
            sys_inputs={"content": self.content}, timestamp=self.timestamp, pdf_tags=tagged
        )
        assert isinstance(pdf, bytes)
        return pdf

    def run_apart(self) -> bytes:
        """For a long document. Typst takes about a megabyte a page, which a worker would never give back."""
        command = [sys.executable, "-P", __file__]
        return subprocess.run(
            command, input=json.dumps(self).encode(), stdout=subprocess.PIPE, check=True
        ).stdout


if __name__ == "__main__":
    # Tags for screen readers would make a long file four times as large.
    sys.stdout.buffer.write(Job(*json.load(sys.stdin)).run(tagged=False))
