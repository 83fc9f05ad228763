#!/usr/bin/env python3
"""Fails if a module of a crate imports one that imports it, directly or through others.

Usage: check_imports.py CRATE/src...

It checks the files, and also the top-level modules, each with all the files below it.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]


def module_of(file: Path, source: Path) -> Module:
    parts = file.relative_to(source).with_suffix("").parts
    return parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts


def paths_in(code: str) -> Iterator[list[str]]:
    """Each path that starts at the crate, the parent or the module itself."""
    code = re.sub(r"//.*", "", code.split("#[cfg(test)]")[0])
    for stem, group in re.findall(r"\b((?:crate|super|self)(?:::\w+)*)(?:::\{([^;]*)\})?", code):
        items = re.findall(r"\w+(?:::\w+)*", group)
        if items or "::" in stem:
            yield from (f"{stem}::{item}".split("::") for item in items or [""])


def imports(source: Path) -> dict[Module, set[Module]]:
    files = {module_of(file, source): file for file in source.rglob("*.rs")}
    graph: dict[Module, set[Module]] = {}
    for module, file in files.items():
        # The root uses its children without naming itself.
        graph[module] = {child for child in files if not module and len(child) == 1}
        for start, *rest in paths_in(file.read_text(encoding="utf-8")):
            target = {"crate": (), "super": module[:-1], "self": module}[start]
            for name in rest:
                longer = target[:-1] if name == "super" else (*target, name)
                if longer not in files:
                    break
                target = longer
            graph[module] |= {target} - {module}
    return graph


def top_level(graph: dict[Module, set[Module]]) -> dict[Module, set[Module]]:
    coarse: dict[Module, set[Module]] = {}
    for module, targets in graph.items():
        coarse.setdefault(module[:1], set()).update({it[:1] for it in targets} - {module[:1]})
    return coarse


def main() -> None:
    for source in sys.argv[1:]:
        graph = imports(Path(source))
        try:
            for level in (graph, top_level(graph)):
                graphlib.TopologicalSorter(level).prepare()
        except graphlib.CycleError as error:
            names = ("::".join(module) or "the root" for module in reversed(error.args[1]))
            sys.exit(f"{source}: {' imports '.join(names)}")
        print(f"{source}: no cycle among {len(graph)} modules")


if __name__ == "__main__":
    main()
