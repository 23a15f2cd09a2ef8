"""Prints the man page hlsing(3), for the version and from the headers that are the arguments."""

from __future__ import annotations

import re
import sys
import textwrap
from pathlib import Path

import roff
from c_headers import ENUM, PARAMETER_DOC, squeeze

WIDTH = 72
# A comment, and the macro, type or function that it describes, if it is not the file's own.
DOCUMENTED = re.compile(
    r"^/\*\*\s(.*?)\*/\n(#define \w+ [^\n]+|(?:typedef|HLSING_API)(?:/\*.*?\*/|[^;])+;)?",
    re.M | re.S,
)
ENUMERATOR = re.compile(r"(\w+ = -?\d+),?\s*(?:/\*\*<(.*?)\*/)?", re.S)


def render_prose(text: str) -> list[str]:
    lines = []
    for paragraph in filter(str.strip, re.split(r"\n\n|\n(?=- )", text)):
        if paragraph.startswith("    "):
            lines += roff.verbatim(paragraph.rstrip())
        elif paragraph.startswith("- "):
            lines += [r".IP \(bu 2", roff.literal(squeeze(paragraph[2:]))]
        else:
            lines += [".PP", roff.literal(squeeze(paragraph))]
    return lines


def render_comment(comment: str) -> list[str]:
    prose, *tags = re.split(r"(?=@(?:param|return|since)\b)", comment)
    lines = render_prose(prose.replace("@file", "").lstrip("\n"))
    for tag in map(squeeze, tags):
        if match := PARAMETER_DOC.fullmatch(tag):
            lines += roff.item(f"{match[2].replace(',', ', ')} [{match[1]}]", match[3])
        else:
            sentence = tag.replace("@return", "Returns").replace("@since", "Since")
            lines += [".PP", roff.literal(sentence + ".")]
    return lines


def render_entry(comment: str, code: str) -> list[str]:
    comment = re.sub(r"^ \* ?", "", comment, flags=re.M)
    if not code:
        return render_comment(comment)
    declaration = squeeze(code).removeprefix("HLSING_API ").replace("( ", "(")
    details = render_comment(comment)
    if match := ENUM.fullmatch(declaration):
        declaration = f"typedef enum {match[1]} {match[1]};"
        for constant, meaning in ENUMERATOR.findall(code):
            details += roff.item(constant, squeeze(meaning))
    # Lines break between parameters only.
    glued = re.sub(r"(?<!,) ", "\0", declaration)
    wrapped = textwrap.fill(glued, WIDTH, subsequent_indent="    ", break_long_words=False)
    title = [".PP", ".nf", roff.bold(wrapped.replace("\0", " ")), ".fi"]
    return [*title, ".RS 4", *details[details[:1] == [".PP"] :], ".RE"]


def render_page(version: str, headers: list[Path]) -> str:
    synopsis = "#include <hlsing/hlsing.h>\n\ncc program.c $(pkg-config --cflags --libs hlsing)"
    body = [".SH SYNOPSIS", *roff.verbatim(synopsis)]
    # The rules in base.h hold for all the others.
    for header in sorted(headers, key=lambda path: (path.name != "base.h", path.name)):
        entries = DOCUMENTED.findall(header.read_text("utf-8"))
        if any(code for _, code in entries):
            body += [f".SH hlsing/{header.name}"]
            body += [line for comment, code in entries for line in render_entry(comment, code)]
    return roff.page(3, version, "the C interface of libhlsing", body)


if __name__ == "__main__":
    sys.stdout.write(render_page(sys.argv[1], [Path(name) for name in sys.argv[2:]]))
