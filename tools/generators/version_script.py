"""Renders the linker's version script, which names every exported function."""

from __future__ import annotations

import re

from c_headers import Api, HeaderError

PREAMBLE = """\
/* Written by tools/generators/regenerate. A function keeps its version for ever, and a new one
 * joins the last.
 * So after a release, append an empty version such as `HLSING_1.2 { };` before adding one. */
"""
VERSION = re.compile(r"^(HLSING_[\d.]+) \{(.*?)\}", re.M | re.S)


def render_version_script(api: Api, earlier: str) -> str:
    versions = VERSION.findall(earlier)
    if not versions:
        raise HeaderError("the version script has no version")
    unplaced = {function.name for function in api.functions}
    paragraphs = [PREAMBLE]
    parent = ""
    for version, body in versions:
        is_last = version == versions[-1][0]
        names = unplaced if is_last else unplaced & set(re.findall(r"\w+", body))
        unplaced = unplaced - names
        lines = [f"{version} {{", *(["global:"] if names else [])]
        lines += [f"    {name};" for name in sorted(names)]
        lines += [f"}} {parent};"] if parent else ["local:", "    *;", "};"]
        paragraphs.append("\n".join(lines) + "\n")
        parent = version
    return "\n".join(paragraphs)
