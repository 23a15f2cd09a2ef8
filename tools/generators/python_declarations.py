"""Renders the declarations through which the Python package calls the library."""

from __future__ import annotations

import os
import re
import textwrap

from c_headers import Api, Function, HeaderError, Parameter

WIDTH = 100
NUMBERS = ("int", "int64_t", "double")
PREAMBLE = '''\
"""Written by tools/generators/regenerate from the public headers, without the prefix of each name.

A function has a result, whether it reports progress, and the direction, type and name of each
parameter.
"""
'''


def short(name: str) -> str:
    return name[len("hlsing_") :]


def wrapped(start: str, items: list[str], end: str) -> str:
    line = ", ".join(items) + end
    if len(start + line) <= WIDTH:
        return start + line
    glued = re.sub(r"(?<!,) ", "\0", line)
    lines = textwrap.wrap(glued, WIDTH - 8, break_on_hyphens=False)
    return "\n        ".join([start, *lines]).replace("\0", " ")


def type_name(api: Api, base: str, is_pointer: bool) -> str:
    if is_pointer and base in ("char", "void"):
        return "string" if base == "char" else "address"
    if base in (*NUMBERS, "char", "void"):
        return base
    if base in (*api.enums, *api.handles, *(each.name for each in api.callbacks)):
        return short(base)
    raise HeaderError(f"there is no Python type for '{base}'")


def render_parameter(api: Api, each: Parameter) -> str:
    name = type_name(api, each.base, each.stars > 0) + "[]" * each.is_array
    return f'"{each.direction} {name} {each.name}"'


def render_function(api: Api, function: Function) -> str:
    base = function.result.removeprefix("const ").rstrip(" *")
    result = type_name(api, base, function.result.endswith("*"))
    start = f'    "{short(function.name)}": ("{result}", {function.reports_progress}, ['
    return wrapped(start, [render_parameter(api, each) for each in function.parameters], "]),")


def render_enum(api: Api, name: str) -> str:
    """Its members are spelt as the command spells them."""
    members = api.members[name]
    prefix = os.path.commonprefix(members).rpartition("_")[0] + "_"
    words = [each.removeprefix(prefix).lower().replace("_", "-") for each in members]
    items = [f'"{word}": {api.constants[each]}' for word, each in zip(words, members)]
    return wrapped(f'    "{short(name)}": {{', items, "},")


def render_declarations(api: Api) -> str:
    members = {each for names in api.members.values() for each in names}
    table = "dict[str, tuple[str, bool, list[str]]] = {"
    return "\n".join(
        [
            PREAMBLE,
            *(
                f"{short(name)} = {value.strip('()')}"
                for name, value in api.constants.items()
                if name not in members
            ),
            "\nENUMS = {",
            *(render_enum(api, name) for name in api.enums),
            "}\n\nCALLBACKS: " + table,
            *(render_function(api, each) for each in api.callbacks),
            "}\n\nFUNCTIONS: " + table,
            *(render_function(api, each) for each in api.functions),
            "}\n",
        ]
    )
