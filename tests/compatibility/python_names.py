"""Write down what a released commit offers to Python programs:

    .venv/bin/python -m tests.compatibility.python_names 2 a32fe35

The commit's code is unpacked and imported in another process. ``version-2/python-names.json`` then has a line
for each module's public names, and for the public members of its classes. A line's value is the parameters of
what can be called, the value of an enum's member, or null.
A release that has front doors promises only these.
"""

import argparse
import ast
import dis
import enum
import inspect
import json
import os
import subprocess
import sys
import tempfile
from functools import cache
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import django

PACKAGES = ("catalogue", "couplingsite", "selection")
SOME_DEFAULT = "..."


def is_ours(thing):
    return (getattr(thing, "__module__", None) or "").partition(".")[0] in PACKAGES


def default_text(value):
    """A plain default as Python writes it. Of any other, only its being there is promised."""
    if isinstance(value, enum.Enum):
        value = value.value
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return repr(value) if type(value) in (type(None), bool, int, float, str) or value == () else SOME_DEFAULT


def parameters(signature):
    """Such as ``["duty", "limit=3", "*", "strict=False", "**options"]``."""
    texts, keywords_only = [], False
    for each in signature.parameters.values():
        if each.kind is each.KEYWORD_ONLY and not keywords_only:
            texts.append("*")
        keywords_only = each.kind >= each.VAR_POSITIONAL
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        default = "" if each.default is each.empty else f"={default_text(each.default)}"
        texts.append(stars + each.name + default)
    return texts


def function_of(found):
    """The function of ours behind a function or any kind of method, or None."""
    found = found.__func__ if isinstance(found, staticmethod | classmethod) else found
    return found if callable(found) and inspect.isfunction(inspect.unwrap(found)) and is_ours(found) else None


def constructor_of(cls):
    """None for a class that is built as Django or Python says."""
    builders = (cls.__init__, cls.__new__)
    is_built_by_us = any(map(is_ours, builders)) or hasattr(cls, "model_fields") or hasattr(cls, "_fields")
    return inspect.signature(cls) if is_built_by_us and not issubclass(cls, enum.Enum) else None


def _set_on_self(cls):
    code = getattr(inspect.unwrap(vars(cls).get("__init__")), "__code__", None)
    instructions = list(dis.get_instructions(code)) if code else []
    return {
        store.argval
        for load, store in pairwise(instructions)
        if store.opname == "STORE_ATTR" and load.argval == "self"
    }


@cache
def members(cls):
    """The public attributes, fields and methods that our code gives a class or its instances."""
    names = set()
    for base in filter(is_ours, cls.__mro__):
        names |= {*vars(base), *vars(base).get("__annotations__", ()), *_set_on_self(base)}
    return sorted(name for name in names if not name.startswith("_"))


def _defined_names(path):
    """The names that a module defines, without those that it imports."""
    names = []
    for node in ast.parse(path.read_text("utf-8")).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            stored = (each for target in targets for each in ast.walk(target) if isinstance(each, ast.Name))
            names += [each.id for each in stored if isinstance(each.ctx, ast.Store)]
    return names


def _describe_class(cls):
    for name in members(cls):
        found = inspect.getattr_static(cls, name, None)
        if issubclass(cls, enum.Enum) and name in cls.__members__:
            yield name, default_text(cls[name])
        else:
            function = function_of(found)
            yield name, parameters(inspect.signature(function)) if function else None


def describe(root):
    """``"module"``, ``"module:name"`` or ``"module:Class.member"`` -> what is promised of it."""
    doors = [root / name / "__init__.py" for name in PACKAGES if hasattr(import_module(name), "__all__")]
    for path in doors or sorted(path for package in PACKAGES for path in (root / package).rglob("*.py")):
        if {"migrations", "released"} & set(path.relative_to(root).parts) or path.stem == "build_hook":
            continue
        module = import_module(
            ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        )
        assert Path(module.__file__) == path, f"{module} is not the release's"
        yield module.__name__, None
        for name in dict.fromkeys([*_defined_names(path), *vars(module).get("__all__", ())]):
            if name.startswith("_"):
                continue
            found, address = getattr(module, name), f"{module.__name__}:{name}"
            if isinstance(found, type) and (doors or found.__module__ == module.__name__):
                signature = constructor_of(found)
                yield address, signature and parameters(signature)
                yield from ((f"{address}.{member}", promise) for member, promise in _describe_class(found))
            else:
                function = function_of(found)
                yield address, parameters(inspect.signature(function)) if function else None


def print_description():
    django.setup()
    lines = [f"{json.dumps(address)}: {json.dumps(promise)}" for address, promise in describe(Path.cwd())]
    print("{", ",\n".join(lines), "}", sep="\n")


def names_of_commit(commit):
    """The text of ``python-names.json``."""
    here = Path(__file__).resolve()
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit], cwd=here.parents[2])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        program = f"import runpy; runpy.run_path({str(here)!r})['print_description']()"
        settings = os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings"}
        return subprocess.check_output([sys.executable, "-c", program], cwd=folder, env=settings, text=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("version", type=int)
    parser.add_argument("commit")
    options = parser.parse_args()
    target = Path(__file__).with_name(f"version-{options.version}") / "python-names.json"
    target.write_text(names_of_commit(options.commit), "utf-8")


if __name__ == "__main__":
    main()
