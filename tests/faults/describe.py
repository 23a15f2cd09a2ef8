"""Writes the table of public functions that call.h declares, so that none escapes the tests."""

from __future__ import annotations

import sys
from pathlib import Path

from c_headers import Api, Function, Parameter, read_headers

FLINT_TYPES = ("fmpq_t", "arb_t")
RESULTS = {"void": "", "const char *": "result.text = ", "double": "result.real = "}


def kind_of(api: Api, parameter: Parameter) -> str:
    base = parameter.base
    if base in api.handles or base in FLINT_TYPES:
        return "NEW_HANDLE" if parameter.stars == 2 else "HANDLE"
    if any(base == callback.name for callback in api.callbacks):
        return "CALLBACK"
    if base == "void":
        return "USER_DATA"
    if base == "char":
        return "STRING" if parameter.stars else "BYTES" if parameter.is_const else "BUFFER"
    if parameter.is_array:
        return "ARRAY"
    if parameter.stars:
        return "REFERENCE"
    if base in api.enums:
        return "ENUMERATION"
    return {"int": "INTEGER", "int64_t": "WIDE_INTEGER", "double": "REAL"}[base]


def argument(kind: str, parameter: Parameter, index: int) -> str:
    if kind == "CALLBACK":
        return f"({parameter.base})arguments[{index}].callback"
    if kind in ("INTEGER", "WIDE_INTEGER", "ENUMERATION"):
        return f"({parameter.base})arguments[{index}].integer"
    return f"arguments[{index}].{'real' if kind == 'REAL' else 'pointer'}"


def describe_parameter(kind: str, parameter: Parameter, previous: Parameter | None) -> str:
    is_stride = bool(previous and previous.is_array and parameter.name.endswith("stride"))
    flags = [
        parameter.direction != "out",
        parameter.direction != "in",
        parameter.is_optional,
        is_stride or "the length of" in parameter.doc,
    ]
    size = f"sizeof({parameter.base})" if kind in ("ARRAY", "REFERENCE") else "0"
    fields = [f'"{parameter.name}"', f'"{parameter.base}"', kind, size]
    return "{" + ", ".join(fields + [str(flag).lower() for flag in flags]) + "}"


def describe_function(api: Api, function: Function) -> tuple[str, str]:
    """Its caller, and its entry in the table."""
    name, parameters = function.name, function.parameters
    kinds = [kind_of(api, each) for each in parameters]
    arguments = ", ".join(map(argument, kinds, parameters, range(len(kinds))))
    caller = (
        f"static outcome call_{name}(const value arguments[])\n{{\n"
        "    (void)arguments;\n    outcome result = {0};\n"
        f"    {RESULTS.get(function.result, 'result.integer = ')}{name}({arguments});\n"
        "    return result;\n}\n"
    )
    listed = ",\n      ".join(map(describe_parameter, kinds, parameters, [None, *parameters]))
    flags = f'{function.result == "hlsing_status"}, {function.reports_progress}'.lower()
    entry = f'    {{"{name}", call_{name}, {flags}, {len(kinds)},\n     {{{listed or "{0}"}}}}},'
    return caller, entry


def main(output: str) -> None:
    api = read_headers()
    callers, entries = zip(*(describe_function(api, each) for each in api.functions))
    lines = [
        '#include "faults/call.h"\n',
        *callers,
        "const function FUNCTIONS[] = {",
        *entries,
        "    {0},\n};\n",
    ]
    Path(output).write_text("\n".join(lines), "utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
