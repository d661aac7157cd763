"""The page that lists the public interface, written from its docstrings."""

import inspect
import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any

# What the public calls return. Readers hold these, but never import them.
RETURNED = [
    "structures.beam_result.BeamResult",
    "structures.network_result.NetworkResult",
    "structures.network_result.MemberResult",
    "structures.truss.TrussResult",
    "structures.rod.RodResult",
    "structures.curved_result.GirderResult",
    "structures.diagram.Diagram",
    "core.working.Working",
    "practice.exercise.Exercise",
    "practice.sheet.Answers",
]
OPENING = """# The interface

Every public name, with its own documentation. [The library](library.md) is the guided tour. The
examples are tested."""


def page() -> str:
    package = import_module("courselib")
    named = {name: getattr(package, name) for name in package.__all__}
    modules = {name: each for name, each in named.items() if isinstance(each, ModuleType)}
    blocks = [OPENING, "## Models, labs and errors"]
    for name in (name for name in named if name not in modules):
        blocks += _entry(f"cl.{name}", named[name])
    for name, module in modules.items():
        blocks += [f"## `cl.{name}`", _prose(module)]
        for inner in module.__all__:
            blocks += _entry(f"{name}.{inner}", getattr(module, inner))
    blocks.append("## What the calls return")
    for path in RETURNED:
        module_name, name = path.rsplit(".", 1)
        blocks += _entry(name, getattr(import_module(f"courselib.{module_name}"), name), False)
    return "\n\n".join(blocks) + "\n"


def _entry(title: str, thing: Any, called: bool = True) -> Iterator[str]:
    yield f"### `{title}`"
    if isinstance(thing, Mapping):
        yield "A dictionary, with the keys " + ", ".join(f"`{key}`" for key in thing) + "."
        return
    if called and not (inspect.isclass(thing) and issubclass(thing, Exception)):
        yield f"`{title}{_signature(thing)}`"
    yield _prose(thing)
    for name, member in inspect.getmembers_static(thing) if inspect.isclass(thing) else ():
        member = getattr(member, "__func__", member)
        is_call = inspect.isfunction(member)
        if name[0] != "_" and (is_call or isinstance(member, property | cached_property)):
            body = _prose(member).replace("\n", "\n  ")
            if body:
                yield f"`.{name}{_signature(member) if is_call else ''}`\n: {body}"


def _signature(thing: Any) -> str:
    """Names and defaults. The types say little, since a scalar may be a symbol."""
    given = inspect.signature(thing).parameters.values()
    kept = [each for each in given if each.name not in ("self", "cls", "others")]
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in kept]))


def _prose(thing: Any) -> str:
    paragraphs = re.split(r"\n\n+", inspect.getdoc(thing) or "")
    return "\n\n".join(f"```pycon\n{p}\n```" if p.startswith(">>>") else p for p in paragraphs)
