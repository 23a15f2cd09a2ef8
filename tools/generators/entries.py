"""Renders the exported functions, which shield the library's own from the host's environment."""

from __future__ import annotations

from c_headers import Api, Function, Parameter

NOTICE = """\
/* Written by tools/generators/regenerate from the public headers.
 * {} */
/* clang-format off */
"""
ENTRY_MACROS = """\
#define SHIELDED(statement) hl_enter_library(); statement; hl_leave_library()
#define FUNCTION(type, name, parameters, arguments) \\
    type hl_inner_##name parameters; \\
    type name parameters { SHIELDED(type outcome = hl_inner_##name arguments); return outcome; }
#define PROCEDURE(type, name, parameters, arguments) \\
    type hl_inner_##name parameters; \\
    type name parameters { SHIELDED(hl_inner_##name arguments); }
"""


def declare(each: Parameter) -> str:
    const, brackets = "const " * each.is_const, "[]" * each.is_array
    return f"{const}{each.base} {'*' * each.stars}{each.name}{brackets}"


def parameters_of(function: Function) -> str:
    return ", ".join(map(declare, function.parameters)) or "void"


def render_relay(callback: Function) -> str:
    """A callback that calls the host's in the host's environment. Its user_data comes last."""
    name = callback.name.removeprefix("hlsing_")
    arguments = [each.name for each in callback.parameters[:-1]] + ["host->user_data"]
    return f"""\
typedef struct {{ {callback.name} function; void *user_data; }} {name}_closure;

static {callback.result} relay_{name}({parameters_of(callback)})
{{
    const {name}_closure *host = user_data;
    hl_leave_library();
    const {callback.result} outcome = host->function({", ".join(arguments)});
    hl_enter_library();
    return outcome;
}}
"""


def relayed(api: Api, function: Function) -> list[Parameter]:
    """A setter's callback would outlive its closure, so whoever calls that one must relay it."""
    callbacks = [] if "_set_" in function.name else [each.name for each in api.callbacks]
    return [each for each in function.parameters if each.base in callbacks]


def render_entry(api: Api, function: Function) -> str:
    arguments = [each.name for each in function.parameters]
    for each in relayed(api, function):
        at, name = arguments.index(each.name), each.base.removeprefix("hlsing_")
        arguments[at : at + 2] = [
            f"{each.name} != NULL ? relay_{name} : NULL",
            f"&({name}_closure){{{each.name}, {arguments[at + 1]}}}",
        ]
    macro = "PROCEDURE" if function.result == "void" else "FUNCTION"
    signature = f"{function.result}, {function.name}, ({parameters_of(function)})"
    return f"{macro}({signature}, ({', '.join(arguments)}))\n"


def render_entries(api: Api) -> str:
    used = {each.base for function in api.functions for each in relayed(api, function)}
    return "\n".join(
        [
            NOTICE.format("The exported functions: each runs its namesake in entries.h, shielded."),
            "#include <hlsing/flint.h>\n#include <hlsing/hlsing.h>\n",
            '#include "base/environment.h"\n',
            ENTRY_MACROS,
            *(render_relay(each) for each in api.callbacks if each.name in used),
            "".join(render_entry(api, each) for each in api.functions),
        ]
    )


def render_inner_names(api: Api) -> str:
    notice = NOTICE.format(
        "Read before every source of the library but entries.c, so that what they define and call\n"
        " * under a public name is hidden, and only the host goes through the entries."
    )
    names = [f"#define {each.name} hl_inner_{each.name}\n" for each in api.functions]
    return "".join([notice, "#define HLSING_API\n\n", *names])
