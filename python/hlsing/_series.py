"""Series in time, and the singularities that they show."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._declarations import EXACT, LIMIT
from ._library import Handle, Library, to_c
from ._numbers import Array, Number, Value, as_array, as_text, read_ball

Expression = Union[str, Number]
Field = Literal["u", "v", "w", "psi", "jacobian"]
Frame = Literal["eulerian", "lagrangian"]
Variable = Literal["auto", "t", "tau"]

PAPER_U0 = "sin(z)^2"
PAPER_ORDER = 36


@dataclass(frozen=True)
class Series:
    """`terms[n, "sin", k]` multiplies variable^n sin(2 pi k z / period). Zeros are left out.

    In tau = t^2, the fields v and w stand for v/t and w/t.
    """

    field: Field
    frame: Frame
    variable: Variable
    order: int
    period: float
    terms: dict[tuple[int, str, int], Value[Fraction]] = dataclasses.field(repr=False)


@dataclass(frozen=True, eq=False)
class Landscape:
    """The nearest singularity at each phase of the variable; provisional unless converged."""

    variable: Variable
    phase: Array
    radius: Value[Array]
    z: Array
    label: NDArray[np.complex128]
    converged: NDArray[np.bool_]
    order: NDArray[np.intc]


def make_problem(
    library: Library,
    u0: Expression,
    w0: Expression,
    period: Optional[Expression],
    variable: Variable = "auto",
    digits: Optional[int] = None,
) -> Handle:
    problem: Handle = library.problem_parse(as_text(u0), as_text(w0))
    if isinstance(period, (float, np.floating)):
        library.problem_set_period(problem, period)
    elif period is not None:
        library.problem_parse_period(problem, as_text(period))
    library.problem_set_variable(problem, variable)
    library.problem_set_digits(problem, EXACT if digits is None else digits)
    return problem


def read_sequence(library: Library, sequence: Handle) -> list[Value[Fraction]]:
    terms = []
    for power in range(library.sequence_length(sequence)):
        _, length = library.sequence_get_text(0, sequence, power)
        text, _ = library.sequence_get_text(length + 1, sequence, power)
        terms.append(read_ball(*text.decode().strip("[]").split(" +/- ")))
    return terms


def series(
    u0: Expression = PAPER_U0,
    w0: Expression = 0,
    *,
    order: int = PAPER_ORDER,
    field: Field = "w",
    frame: Optional[Frame] = None,
    digits: Optional[int] = None,
    period: Optional[Expression] = None,
    variable: Variable = "auto",
    threads: Optional[int] = None,
) -> Series:
    """Computes the Taylor coefficients of a field: exactly, or as rigorous balls of `digits`.

    The frame is Eulerian unless the field needs particles.
    """
    to_c(field, "field", "field")  # refused now, and not after the work
    frame = frame or ("lagrangian" if field in ("psi", "jacobian") else "eulerian")
    pieces: list[bytes] = []

    def write(text: bytes, *_: object) -> bool:
        try:
            pieces.append(text)
        except MemoryError:
            return True
        return False

    with Library(threads) as library:
        problem = make_problem(library, u0, w0, period, variable, digits)
        library.series_write_csv(library.series_compute(problem, frame, order), field, write, None)
        variable, length = library.problem_variable(problem), library.problem_period(problem)
    rows = (line.split(",") for line in b"".join(pieces).decode().splitlines()[1:])
    terms = {(int(n), basis, int(k)): read_ball(*ball) for n, basis, k, *ball in rows}
    return Series(field, frame, variable, order, length, terms)


def trajectory(
    u0: Expression = PAPER_U0,
    w0: Expression = 0,
    *,
    label: float,
    order: int = PAPER_ORDER,
    field: Field = "jacobian",
    derivative: Optional[int] = 0,
    digits: Optional[int] = None,
    period: Optional[Expression] = None,
    variable: Variable = "auto",
    threads: Optional[int] = None,
) -> list[Value[Fraction]]:
    """Computes the Taylor coefficients of a field on one particle, as estimate() takes them.

    They count powers of tau = t^2 if w0 = 0, unless the variable is "t". The derivative is in the
    label, and None means the first that does not vanish. Most labels need `digits`.
    """
    with Library(threads) as library:
        problem = make_problem(library, u0, w0, period, variable, digits)
        times = LIMIT if derivative is None else derivative
        sequence = library.trajectory_compute(problem, field, times, label, order)
        return read_sequence(library, sequence)


def landscape(
    u0: Expression = PAPER_U0,
    w0: Expression = 0,
    *,
    phases: Optional[ArrayLike] = None,
    order: int = PAPER_ORDER,
    digits: int = 30,
    tolerance: Optional[float] = None,
    period: Optional[Expression] = None,
    variable: Variable = "auto",
    threads: Optional[int] = None,
) -> Landscape:
    """Maps the singularities in complex time, by default at each degree from 0 to pi.

    The lower half plane is the mirror image. The tolerance is the relative error that counts as
    converged.
    """
    angles = np.linspace(0, np.pi, 181) if phases is None else as_array(phases, "phases").copy()
    with Library(threads) as library:
        problem = make_problem(library, u0, w0, period, variable, digits)
        roots = library.roots_create(library.series_compute(problem, "lagrangian", order))
        if tolerance is not None:
            library.roots_set_tolerance(roots, tolerance)
        found = library.roots_find_landscape(roots, angles)
        variable = library.problem_variable(problem)
    radius, error, z, real, imaginary, converged, orders = found
    labels = real + 1j * imaginary
    return Landscape(variable, angles, Value(radius, error), z, labels, converged != 0, orders)
