"""The recursion for u0 = sin(z)^2 in SymPy, exactly, to the order given. Prints dW/dz at 0.

Order n is x^-(n+1) times a polynomial in x = exp(2iz); the odd fields have their i taken out.
Sparse polynomials are SymPy's fastest form, far ahead of its trigonometric expressions.
"""

import sys

from sympy import QQ, ring
from sympy.polys.rings import PolyElement

POLYNOMIALS, X = ring("x", QQ)


def slope(p: PolyElement, n: int) -> PolyElement:
    return POLYNOMIALS({(j,): 2 * (j - n - 1) * c for (j,), c in p.items()})


def velocity(p: PolyElement, n: int) -> PolyElement:
    return POLYNOMIALS({(j,): -c / (2 * abs(j - n - 1)) for (j,), c in p.items() if j != n + 1})


def advection(v: list[PolyElement], gradient: list[PolyElement], n: int) -> PolyElement:
    return sum((v[k] * gradient[n - 1 - k] for k in range(n)), POLYNOMIALS(0))


def solve_to(order: int) -> float:
    v: list[PolyElement] = []
    du: list[PolyElement] = []
    dw: list[PolyElement] = []
    for n in range(order + 1):
        du.append(slope(advection(v, du, n) / (2 * n) if n > 0 else -(1 + X**2) / 4, n))
        w = (du[n] + advection(v, dw, n)) / (2 * n + 1)
        dw.append(slope(w, n))
        v.append(velocity(w, n))
    return float(-dw[order](1))


print(solve_to(int(sys.argv[1])))
