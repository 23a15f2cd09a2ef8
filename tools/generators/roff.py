"""Writes text in the markup of man pages."""

from __future__ import annotations

import re


def literal(text: str) -> str:
    """Text of which nothing is markup, and whose hyphens and quotes can be pasted into code."""
    for plain, escaped in {"\\": r"\e", "-": r"\-", "'": r"\(aq", "^": r"\(ha"}.items():
        text = text.replace(plain, escaped)
    return re.sub(r"^\.", r"\\&.", text, flags=re.M)


def bold(text: str) -> str:
    return rf"\fB{literal(text)}\fR"


def item(tag: str, text: str) -> list[str]:
    return [".TP", bold(tag), *([literal(text)] if text else [])]


def verbatim(text: str) -> list[str]:
    return [".PP", ".nf", literal(text), ".fi"]


def page(section: int, version: str, summary: str, body: list[str]) -> str:
    head = [f'.TH HLSING {section} "" "libhlsing {version}"', ".nh", ".ad l"]
    name = [".SH NAME", rf"hlsing \- {literal(summary)}"]
    see_also = [".SH SEE ALSO", f"{bold('hlsing')}({3 if section == 1 else 1})"]
    text = "\n".join(head + name + body + see_also) + "\n"
    # A heading starts a paragraph by itself.
    return re.sub(r"^(\.S[HS] .*\n)\.PP\n", r"\1", text, flags=re.M)
