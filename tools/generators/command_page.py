"""Prints the man page hlsing(1), from the help of the command whose path is the argument."""

from __future__ import annotations

import re
import subprocess
import sys

import roff

# A flag and its help, which starts in column 24: on the next line, if the flag is long.
OPTION = re.compile(r"^  (\S.{20}(?= \S)|\S.*(?=\n {3}))\s+(.*)$", re.M)
EXIT_STATUS = {
    "0": "Done. That includes an inconclusive analysis, so scripts should read the verdict.",
    "1": "Bad data, a limit, or output that could not be written.",
    "2": "Bad usage.",
}


def ask(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def items(entries: list[tuple[str, str]]) -> list[str]:
    return [line for term, text in entries for line in roff.item(term.strip(), text)]


def render_page(program: str) -> str:
    usage, summary, listing = ask(program, "--help").split("\n\n")[:3]
    commands = dict(re.findall(r"^  (\S+) +(.*)$", listing, re.M))
    helps = {name: ask(program, name, "--help") for name in commands}
    options = {name: OPTION.findall(text) for name, text in helps.items()}
    first, *others = options.values()
    common = [each for each in first if all(each in other for other in others)]

    body = [".SH SYNOPSIS", roff.bold(usage.removeprefix("Usage: "))]
    body += [".br", roff.bold("hlsing --help | --version"), ".SH COMMANDS"]
    for name, text in helps.items():
        body += [".SS " + roff.literal(text.splitlines()[0].removeprefix("Usage: "))]
        body += [roff.literal(commands[name] + ".")]
        body += items([each for each in options[name] if each not in common])
    body += [".SH OPTIONS OF EVERY COMMAND", *items(common)]
    body += [".SH EXIT STATUS", *items(list(EXIT_STATUS.items()))]
    return roff.page(1, ask(program, "--version").split()[-1], summary.rstrip("."), body)


if __name__ == "__main__":
    sys.stdout.write(render_page(sys.argv[1]))
