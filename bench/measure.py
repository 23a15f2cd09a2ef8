"""Runs programs, measures them and reads back the number by which runs are compared."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

TAIL_BYTES = 1 << 22


@dataclass
class Run:
    seconds: float
    processor_seconds: float
    mebibytes: float
    tail: str
    """The end of the output, which goes to a real file and counts in the time."""

    def last_number(self) -> float:
        return float(self.tail.splitlines()[-1].replace(" ", ""))

    def slope_at_zero(self, order: int) -> float:
        """dW/dz at z = 0, from the rows of this order in the CSV of `hlsing series`."""
        rows = [line.split(",") for line in self.tail.splitlines()[1:]]
        wanted = [str(order), "sin"]
        return float(sum(int(row[2]) * Fraction(row[3]) for row in rows if row[:2] == wanted))


def run_once(command: list[str], environment: dict[str, str]) -> Run:
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as peak:
        # A child of Python would count Python's own memory in its peak; one of time(1) does not.
        timed = ["/usr/bin/time", "--format=%M %U %S", "--output", peak.name, *command]
        start = time.perf_counter()
        subprocess.run(timed, stdout=output, env=os.environ | environment, check=True)
        seconds = time.perf_counter() - start
        output.seek(max(output.seek(0, os.SEEK_END) - TAIL_BYTES, 0))
        kibibytes, user, system = map(float, peak.read().split())
        return Run(seconds, user + system, kibibytes / 1024, output.read().decode())


def fastest(runs: Iterable[Run]) -> Run:
    return min(runs, key=lambda run: run.seconds)


def measure(*words: str | int | Path, environment: dict[str, str] | None = None) -> Run:
    """The fastest of up to seven runs, as many as start within four seconds."""
    command = [str(word) for word in words]
    runs: list[Run] = []
    while len(runs) < 7 and sum(run.seconds for run in runs) < 4:
        runs.append(run_once(command, environment or {}))
    return fastest(runs)


def require_agreement(ours: float, theirs: float) -> None:
    if not abs(ours - theirs) <= 1e-12 * abs(ours) or ours == 0:
        sys.exit(f"the results differ: {ours} and {theirs}")


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row(*["---"] * len(titles))


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
