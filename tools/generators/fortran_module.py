"""Renders the Fortran module from the declarations in the C headers."""

from __future__ import annotations

import re
from collections import Counter
from pathlib import Path
from string import Template

from c_headers import Api, Function, HeaderError
from fortran_wrappers import indented, number_type, wrap_function

TOOLS = Path(__file__).resolve().parent
WIDTH = 100
LONGEST_NAME = 63


def continued(line: str) -> list[str]:
    """Breaks a long statement at spaces outside its strings."""
    lines = []
    margin = " " * (len(line) - len(line.lstrip()) + 8)
    while len(line) > WIDTH:
        spaces = [
            at
            for at in range(len(margin) + 1, len(line))
            if line[at] == " " and line.count("'", 0, at) % 2 == 0
        ]
        if not spaces:
            break
        fitting = [at for at in spaces if at <= WIDTH - 2] or spaces[:1]
        at = ([at for at in fitting if line[at - 1] in ",)"] or fitting)[-1]
        lines.append(line[:at] + " &")
        line = margin + line[at + 1 :]
    return [*lines, line]


def block(paragraphs: list[list[str]], depth: int = 1) -> str:
    margin = "    " * depth
    return "\n\n".join(
        "\n".join(part for line in lines for part in continued(margin + line))
        for lines in paragraphs
    )


def declare_constant(name: str, value: str) -> str:
    number = value.strip("()")
    if re.fullmatch(r"-?(0|[1-9]\d*)", number):
        kind, suffix = ("c_int", "") if abs(int(number)) < 2**31 else ("c_int64_t", "_c_int64_t")
        return f"integer({kind}), parameter, public :: {name} = {number}{suffix}"
    if re.fullmatch(r"-?(\d+\.\d*(e[-+]?\d+)?|\d+e[-+]?\d+)", number):
        return f"real(c_double), parameter, public :: {name} = {number}_c_double"
    raise HeaderError(f"{name}: no Fortran constant is known for '{value}'")


def check_names(api: Api) -> None:
    names = [*api.constants, *api.handles, *(each.name for each in api.callbacks + api.functions)]
    for name, count in Counter(map(str.lower, names)).items():
        if count > 1:
            raise HeaderError(f"{name} names two things in Fortran, which ignores case")
        if len(name) > LONGEST_NAME:
            raise HeaderError(f"{name} is too long for Fortran")


def wrap_callback(api: Api, callback: Function) -> tuple[list[str], list[str]]:
    """The abstract interface that users implement, and the C function that relays to it."""
    *parameters, data = callback.parameters
    if callback.result != "int" or data.name != "user_data":
        raise HeaderError(f"{callback.name}: a callback returns int and takes user_data last")
    dummies: dict[str, str] = {}
    actuals: list[str] = []
    declarations: list[str] = []
    copies: list[str] = []
    for each in parameters:
        number = number_type(api, each.base)
        if (each.base, each.stars, each.is_const) == ("char", 1, True):
            dummies[each.name] = "character(len=*)"
            declarations += [
                f"type(c_ptr), value :: {each.name}",
                f"character(len=:), allocatable :: own_{each.name}",
            ]
            copies.append(f"call copy_string(own_{each.name}, {each.name})")
            actuals.append(f"own_{each.name}")
        elif number and not each.stars and not each.is_array:
            dummies[each.name] = number
            declarations.append(f"{number}, value :: {each.name}")
            actuals.append(each.name)
        else:
            raise HeaderError(f"{callback.name}: no Fortran type is known for '{each.name}'")

    short, names = callback.name.removeprefix("hlsing_"), ", ".join([*dummies, "user_data"])
    interface = [
        "import",
        "implicit none",
        *(f"{kind}, intent(in) :: {name}" for name, kind in dummies.items()),
        "class(*), intent(inout), optional :: user_data",
        "integer(c_int) :: outcome",
    ]
    relay = [
        *declarations,
        "type(c_ptr), value :: user_data",
        "integer(c_int) :: outcome",
        "type(callback_closure), pointer :: closure",
        "call c_f_pointer(user_data, closure)",
        *copies,
        f"outcome = closure%{short}({', '.join([*actuals, 'closure%user_data'])})",
    ]
    return (
        [f"function {callback.name}({names}) result(outcome)", *indented(interface), "end function"],
        [
            f"function relay_{short}({names}) result(outcome) bind(c, name='')",
            *indented(relay),
            "end function",
        ],
    )


def render_module(api: Api) -> str:
    check_names(api)
    callbacks = [wrap_callback(api, each) for each in api.callbacks]
    handle = indented(["type(c_ptr) :: handle = c_null_ptr"])
    pointers = [
        f"procedure({each.name}), pointer, nopass :: {each.name.removeprefix('hlsing_')} => null()"
        for each in api.callbacks
    ]
    return Template((TOOLS / "hlsing.f90.in").read_text(encoding="utf-8")).substitute(
        constants=block([[declare_constant(*each) for each in api.constants.items()]]),
        exports=block([[f"public :: {each.name}" for each in api.callbacks + api.functions]]),
        interfaces=block([interface for interface, _ in callbacks], 2),
        callback_pointers=block([pointers], 2),
        handles=block(
            [
                [f"type, public :: {name}", *handle, "end type"]
                for name in api.handles
                if name != "hlsing_context"
            ]
        ),
        relays=block([relay for _, relay in callbacks]),
        wrappers=block([wrap_function(api, each) for each in api.functions]),
    )
