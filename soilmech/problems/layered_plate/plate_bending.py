"""Classical bending of a rectangular plate of unit stiffness: Navier's series, and Argyris elements from scikit-fem.

A solution is a function of arrays x and y that gives the rows w, −∂²w/∂x² and −∂²w/∂y². Divide them by D.
With `twist=True` a fourth row is −∂²w/∂x∂y.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sympy import pi, sin

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck.sources import TIMOSHENKO
from soilmech.deck.symbols import span

Field = Callable[..., np.ndarray]
_TERMS, _MOST_TERMS = 100, 1000  # along the shorter side, and along the longer
_CELLS, _MOST_CELLS = 6, 14
_POWERS = np.array(
    [(i, j) for i in range(6) for j in range(6 - i)]
).T  # of x and y in an element, in scikit-fem's order

a = span.but("a", "a", _("side of the plate along x"), typical=(1, 6))
b = span.but("b", "b", _("side of the plate along y"), typical=(1, 8))
m = Quantity("m", "m", _("number of half-waves along x"), gt=0, typical=(1, 9))
n = m.but("n", "n", _("number of half-waves along y"))
q_mn = Quantity("q_mn", "q_mn", _("amplitude of a wave of the load"), "kPa", typical=(1, 100))
centre, extent = (
    a.but("centre", "x_0", _("position of the patch's centre")),
    a.but("extent", "u", _("size of the patch")),
)

wave_share = Formula(
    Quantity("share", "c_m", _("amplitude of a wave of a unit patch")),
    lambda: 4 / (m * pi) * sin(m * pi * centre / a) * sin(m * pi * extent / (2 * a)),
)
wave_deflection = Formula(
    Quantity("Dw", "Dw_mn", _("amplitude of a wave of the deflection, times D"), "kN*m^2"),
    lambda: q_mn / (pi**4 * (m**2 / a**2 + n**2 / b**2) ** 2),
    source=TIMOSHENKO,
)


@dataclass(frozen=True)
class Patch:
    """A uniform pressure on a rectangle."""

    pressure: float
    x: tuple[float, float]
    y: tuple[float, float]


def navier(size: tuple[float, float], patches: Sequence[Patch]) -> Field:
    """The solution by Navier's series, for four simply supported edges."""
    ms, ns = (np.arange(1.0, min(_TERMS * side / min(size), _MOST_TERMS) + 1) for side in size)

    def shares(waves: np.ndarray, ends: tuple[float, float], side: float) -> np.ndarray:
        return wave_share(m=waves, centre=sum(ends) / 2, extent=ends[1] - ends[0], a=side)

    load = sum(
        patch.pressure * np.outer(shares(ms, patch.x, size[0]), shares(ns, patch.y, size[1])) for patch in patches
    )
    amplitudes = wave_deflection(q_mn=load, m=ms[:, None], n=ns, a=size[0], b=size[1])
    along_x, along_y = ms * np.pi / size[0], ns * np.pi / size[1]

    def field(x: ArrayLike, y: ArrayLike, twist: bool = False) -> np.ndarray:
        # The points of a grid share few values of x and of y, and the sum over m is made once for each.
        (xs, of_x), (ys, of_y) = (np.unique(np.asarray(v, float), return_inverse=True) for v in (x, y))
        waves_x, waves_y = np.sin(np.outer(xs, along_x)), np.sin(np.outer(ys, along_y))
        pairs = [(waves_x, waves_y), (waves_x * along_x**2, waves_y), (waves_x, waves_y * along_y**2)]
        if twist:
            pairs.append((-np.cos(np.outer(xs, along_x)) * along_x, np.cos(np.outer(ys, along_y)) * along_y))
        return np.array([((in_x @ amplitudes)[of_x] * in_y[of_y]).sum(axis=1) for in_x, in_y in pairs])

    return field


def _grid(side: float, shortest: float, marks: Sequence[float]) -> tuple[float, ...]:
    """Mesh lines through the marks, with no slivers; cells grow gradually away from a small gap between marks."""
    cell = side / min(round(_CELLS * side / shortest), _MOST_CELLS)
    lines = [0.0, side]
    for mark in marks:
        if min(abs(mark - line) for line in lines) > 0.004 * shortest:
            lines.append(mark)
    lines.sort()
    while True:
        gaps = np.diff(lines)
        neighbours = np.minimum(np.append(gaps[1:], side), np.insert(gaps[:-1], 0, side))
        if not (wide := np.flatnonzero((gaps > 1.34 * cell) | (gaps > 3.5 * neighbours))).size:
            return tuple(lines)
        lines.insert(wide[0] + 1, lines[wide[0]] + gaps[wide[0]] / 2)


@lru_cache(maxsize=4)
def _assembled(xs: tuple[float, ...], ys: tuple[float, ...]) -> tuple[Any, Any, Any]:
    """The basis and the two parts of the stiffness, which a slider on the layers or the load can use again."""
    from skfem import Basis, BilinearForm, ElementTriArgyris, MeshTri
    from skfem.helpers import dd, ddot, trace

    basis = Basis(MeshTri.init_tensor(np.array(xs), np.array(ys)), ElementTriArgyris(), intorder=6)
    whole = BilinearForm(lambda u, v, _w: ddot(dd(u), dd(v))).assemble(basis)
    return basis, whole, BilinearForm(lambda u, v, _w: trace(dd(u)) * trace(dd(v))).assemble(basis)


def finite_elements(
    size: tuple[float, float],
    patches: Sequence[Patch],
    nu: float,
    edges: str,
    girders: Sequence[float] = (),
    girder_stiffness: float | None = None,
) -> Field:
    """The solution by finite elements.

    `edges` has S, C or F for x = 0, x = a, y = 0 and y = b. Girders run along y; their stiffness is EI/D.
    """
    from skfem import BilinearForm, FacetBasis, LinearForm, condense, solve

    # The element's polynomials are in the mesh's own coordinates, which therefore stay small and centred.
    unit, middle = max(size) / 2, np.array(size) / 2
    marks = ([*girders, *(end for p in patches for end in p.x)], [end for p in patches for end in p.y])
    lines = [(np.array(_grid(size[i], min(size), marks[i])) - middle[i]) / unit for i in (0, 1)]
    basis, whole, trace = _assembled(tuple(lines[0]), tuple(lines[1]))
    stiffness, load = (1 - nu) * whole + nu * trace, basis.zeros()

    def nearest(axis: int, position: float) -> float:
        return lines[axis][np.abs(lines[axis] * unit + middle[axis] - position).argmin()]

    for patch in patches:
        (x0, x1), (y0, y1) = ([nearest(axis, end) for end in ends] for axis, ends in enumerate((patch.x, patch.y)))
        inside = LinearForm(lambda v, w: v * ((x0 < w.x[0]) & (w.x[0] < x1) & (y0 < w.x[1]) & (w.x[1] < y1)))  # noqa: B023
        force = patch.pressure * np.ptp(patch.x) * np.ptp(patch.y)
        load += inside.assemble(basis) * force * unit**2 / ((x1 - x0) * (y1 - y0))

    def facets(axis: int, position: float) -> np.ndarray:
        return basis.mesh.facets_satisfying(lambda point: np.isclose(point[axis], nearest(axis, position)))

    supports = list(zip(edges, (0, 0, 1, 1), (0, size[0], 0, size[1]), strict=True))
    for position in girders:
        if girder_stiffness is None:
            supports.append(("S", 0, position))
        else:
            line = FacetBasis(basis.mesh, basis.elem, facets=facets(0, position), intorder=6)
            stiffness += (
                girder_stiffness / unit * BilinearForm(lambda u, v, _w: u.hess[1, 1] * v.hess[1, 1]).assemble(line)
            )
    fixed = []
    for kind, axis, position in supports:
        along, across = "yx"[axis], "xy"[axis]
        names = ["u", f"u_{along}", f"u_{along}{along}"]
        if kind == "C":
            names += [f"u_{across}", "u_xy", "u_n"]
        if kind != "F":
            fixed.append(basis.get_dofs(facets(axis, position)).all(names))
    deflection = solve(*condense(stiffness, load, D=np.unique(np.concatenate(fixed))))
    return _polynomials(basis, deflection, lines, middle, unit)


def _polynomials(
    basis: Any, deflection: np.ndarray, lines: Sequence[np.ndarray], middle: np.ndarray, unit: float
) -> Field:
    """The solution as one polynomial for each triangle, which is far quicker to evaluate than the basis."""
    coefficients = np.einsum("cpk,kc->cp", basis.elem.V, deflection[basis.element_dofs])

    def place(points: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The column and row of the mesh, and the side of the cell's diagonal."""
        x, y = (np.interp(at, line, np.arange(len(line))) for at, line in zip(points, lines, strict=True))
        return x.astype(int), y.astype(int), np.where(x % 1 > y % 1, 1, 0)

    triangles = np.zeros((len(lines[0]), len(lines[1]), 2), int)
    triangles[place(basis.mesh.p[:, basis.mesh.t].mean(axis=1))] = np.arange(len(coefficients))

    def field(x: ArrayLike, y: ArrayLike, twist: bool = False) -> np.ndarray:
        points = (np.array([x, y], float) - middle[:, None]) / unit * (1 - 1e-12)
        own, (i, j) = coefficients[triangles[place(points)]], _POWERS
        xs, ys = (np.vander(at, 6, increasing=True) for at in points)
        # A negative power only ever meets a zero factor.
        bends = [i * (i - 1) * xs[:, i - 2] * ys[:, j], j * (j - 1) * xs[:, i] * ys[:, j - 2]]
        if twist:
            bends.append(i * j * xs[:, i - 1] * ys[:, j - 1])
        terms = [xs[:, i] * ys[:, j], *(-bend / unit**2 for bend in bends)]
        return np.array([(own * term).sum(axis=1) for term in terms])

    return field
