"""The series against those of release 1.0.0, on two threads."""

import shlex
import sys
from fractions import Fraction
from pathlib import Path

from measure import Run, fastest, measure, print_header, print_row

ROWS_COMPARED = 100
LARGE_JOBS = (
    "--order 1000 --digits 500",
    "--order 240",
    "--order 120 --frame lagrangian",
    "--order 300 --digits 30 --frame lagrangian",
)
SMALL_JOBS = (
    "--order 36",
    "--order 36 --digits 30 --frame lagrangian",
    "--order 200 --digits 200",
    "--order 60 --u0 'cos z + sin 2z/3'",
    "--order 40 --digits 30 --frame lagrangian --u0 'cos z + sin 2z/3'",
)


def instruction_sets() -> list[str]:
    flags = Path("/proc/cpuinfo").read_text(encoding="ascii").split()
    return [name for name, flag in (("avx512", "avx512ifma"), ("avx2", "avx2")) if flag in flags]


def require_overlap(ours: Run, theirs: Run) -> None:
    """The last fractions must be equal, and the last balls must meet."""
    for lines in zip(*(run.tail.splitlines()[-ROWS_COMPARED:] for run in (ours, theirs))):
        one, other = (line.split(",") for line in lines)
        radii = sum(map(Fraction, one[4:] + other[4:]))
        if one[:3] != other[:3] or abs(Fraction(one[3]) - Fraction(other[3])) > radii:
            sys.exit(f"the results differ in {one[:3]}")


def compare_job(commands: tuple[Path, Path], job: str, instructions: str) -> None:
    words = ("series", *shlex.split(job), "--instructions", instructions, "--threads", "2")
    # In turns, so that neither alone pays for cold memory or a busy host.
    rounds = [[measure(command, *words) for command in commands] for _ in range(2)]
    ours, theirs = map(fastest, zip(*rounds))
    require_overlap(ours, theirs)
    cells = [f"{run.seconds:.3g} s, {run.mebibytes:.0f} MiB" for run in (ours, theirs)]
    print_row(f"`{job}`", instructions, *cells, f"{theirs.seconds / ours.seconds:.1f}")


def compare_series(build: Path, release: Path) -> None:
    commands = (build / "tools/command/hlsing", release / "examples/cli/hlsing")
    print_header("Flags of `hlsing series`", "Instructions", "Now", "1.0.0", "Ratio")
    for instructions in instruction_sets():
        for job in LARGE_JOBS + SMALL_JOBS:
            compare_job(commands, job, instructions)
    for job in SMALL_JOBS:
        compare_job(commands, job, "portable")
