"""Vertical stress in an elastic half-space under loads on its surface. Compression is positive and z points down."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeAlias

from sympy import Abs, Expr, Rational, atan2, cos, pi, sqrt

from soilmech.core.compiling import in_blocks
from soilmech.core.formula import Formula, Total
from soilmech.core.interpolation import interpolate
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.sources import BOUSSINESQ, FLAMANT, KIM, LOVE
from soilmech.soil.symbols import b, l, sigma_z, z
from soilmech.soil.symbols import p as pressure

if TYPE_CHECKING:  # numpy is slow to load, and plain numbers do without it
    from numpy import ndarray

Numbers: TypeAlias = "float | ndarray"

N = Quantity("N", "N", _("vertical force"), "kN", typical=(100, 2000))
P = Quantity("P", "P", _("force on one metre of the line"), "kN/m", typical=(20, 500))
p = pressure.but(meaning=_("pressure on the loaded area"), ge=-1e9)
r = Quantity("r", "r", _("distance from the load's axis"), "m", typical=(0.5, 6))
x = Quantity("x", "x", _("horizontal distance from the load's centre"), "m", typical=(-6, 6))
y = x.but("y", "y")
below = z.but(gt=0)
R = Quantity("R", "R", _("distance from the force"), "m", gt=0, typical=(1, 8))
beta = Quantity("beta", "β", _("angle of the ray to the vertical"), "deg", ge=0, le=90, typical=(5, 80))
rho = R.but("rho", "ρ", _("distance from the loaded line"))
offset = x.but("offset", "t", _("horizontal distance from one line of the strip"))
sigma_R = sigma_z.but("sigma_R", "σ_R", _("stress along the ray"))
K = Quantity("K", "K", _("Boussinesq's coefficient"), ge=0, typical=(0.01, 0.47))
xi = Quantity("xi", "ξ", _("relative depth 2z/b"), ge=0, typical=(0, 12))
eta = Quantity("eta", "η", _("ratio of the sides l/b"), gt=0, typical=(1, 10))
alpha = Quantity("alpha", "α", _("share of the pressure that reaches the depth"), typical=(0.05, 1))

boussinesq = Formula(K, lambda: 3 / (2 * pi * (1 + (r / below) ** 2) ** Rational(5, 2)), source=BOUSSINESQ)
point_stress = Formula(sigma_z, lambda: K * N / below**2, _("stress under a vertical force"), source=KIM.at("(1)"))
point = Formula(sigma_z, lambda: boussinesq.written * (N / below**2), point_stress.title, source=BOUSSINESQ)
line = Formula(
    sigma_z, lambda: 2 * P * below**3 / (pi * (x**2 + below**2) ** 2), _("stress under a line load"), source=FLAMANT
)

x_force, y_force = (
    x.but("x_force", "x", _("place along the x axis")),
    x.but("y_force", "y", _("place along the y axis")),
)
x_point, y_point = x_force.but("x_point", "x_M"), y_force.but("y_point", "y_M")
sigma_share = sigma_z.but("sigma_share", "σ_z,i", _("stress from one force"))
sigma_sum = sigma_z.but("sigma_sum", meaning=_("stress from all the forces"))
distance_in_line = Formula(r, lambda: Abs(x_point - x_force))
distance_in_plan = Formula(r, lambda: sqrt((x_point - x_force) ** 2 + (y_point - y_force) ** 2))
superposition = Formula(sigma_sum, lambda: Total(sigma_share))


def _strip_edge(offset: Expr) -> Expr:
    return atan2(offset, below) + offset * below / (offset**2 + below**2)


strip = Formula(sigma_z, lambda: p / pi * (_strip_edge(x + b / 2) - _strip_edge(x - b / 2)), _("stress under a strip"))


def _corner_share(width: Expr, length: Expr, depth: Expr) -> Expr:
    """Love's solution, times 2π. It is odd in both sides, which the corner-point method relies on."""
    diagonal = sqrt(width**2 + length**2 + depth**2)
    area = length if width == 1 else width * length
    return atan2(area, depth * diagonal) + area * depth / diagonal * (
        1 / (width**2 + depth**2) + 1 / (length**2 + depth**2)
    )


_side_b, _side_l = (side.but(meaning=_("side of the rectangle"), ge=-1e9) for side in (b, l))
corner = Formula(
    sigma_z,
    lambda: p / (2 * pi) * _corner_share(_side_b, _side_l, below),
    _("stress under a rectangle's corner"),
    source=LOVE,
)

relative_depth = Formula(xi, lambda: 2 * z / b)
side_ratio = Formula(eta, lambda: l / b)
alpha_strip = Formula(alpha, lambda: 2 / pi * (atan2(1, xi) + xi / (1 + xi**2)), _("α under a strip's axis"))
alpha_circle = Formula(alpha, lambda: 1 - xi**3 / (1 + xi**2) ** Rational(3, 2), _("α under a circle's centre"))
alpha_rectangle = Formula(
    alpha,
    lambda: 2 / pi * _corner_share(1, eta, xi),
    _("α under a rectangle's centre: four corners"),
    source=LOVE,
)
under_centre = Formula(sigma_z, lambda: alpha * p, _("stress under the centre"))
under_corner = Formula(sigma_z, lambda: alpha * p / 4, corner.title)
corner_depth = Formula(xi, lambda: z / b, _("relative depth for a corner"))

a = Quantity("a", "a", _("radius of the loaded circle"), "m", gt=0, typical=(0.5, 4))
t = Quantity("t", "t", _("angle round the rim in radians"), typical=(0, 3))


def _rim() -> Expr:
    """Each thin sector seen from the point is part of a circle centred on it, for which α is known."""
    ray = sqrt(a**2 + r**2 - 2 * a * r * cos(t) + below**2)
    return p / pi * (a * (a - r * cos(t)) * (ray**2 + ray * below + below**2) / (ray**3 * (ray + below)))


circle_rim = Formula(sigma_z, _rim, _("stress under a circle: the integrand from t = 0 to π"))


def points(forces: Iterable[tuple[float, float, float]], x: Numbers, y: Numbers, z: Numbers) -> Any:
    """σ_z under several forces, each given as (N, x, y)."""
    return sum(point(N=force, r=((x - x0) ** 2 + (y - y0) ** 2) ** 0.5, z=z) for force, x0, y0 in forces)


def _four_corners(p: Numbers, b: Numbers, l: Numbers, x: Numbers, y: Numbers, z: Numbers) -> Any:
    return sum(corner(p=p, b=b / 2 + i * x, l=l / 2 + j * y, z=z) for i in (1, -1) for j in (1, -1))


def rectangle(p: Numbers, b: Numbers, l: Numbers, x: Numbers, y: Numbers, z: Numbers) -> Any:
    """σ_z under a rectangle at any point, by the corner-point method. From the centre, x runs along b and y along l."""
    side_ratio(b=b, l=l)  # refuses a side that is not positive
    return in_blocks(_four_corners, p, b, l, x, y, z)


def circle(p: Numbers, b: Numbers, r: Numbers, z: Numbers) -> Any:
    """σ_z under a circle of diameter b at any point, by Gauss's rule on panels that shrink towards the nearest rim."""
    import numpy as np

    nodes, weights = np.polynomial.legendre.leggauss(10)
    edges = np.array([0, *np.geomspace(1e-7, np.pi, 20)])
    p, b, r, z = (np.asarray(value, dtype=float)[..., None] for value in (p, b, r, z))
    total = 0
    for start, half in zip(edges, np.diff(edges) / 2, strict=False):
        total = total + half * circle_rim(p=p, a=b / 2, r=abs(r), z=z, t=start + half * (1 + nodes)) @ weights
    return total


def exact_alpha(xi: Numbers, eta: float | None = None, circular: bool = False) -> Any:
    """α under the centre; with no η the footing is a strip."""
    if circular:
        return alpha_circle(xi=xi)
    return alpha_strip(xi=xi) if eta is None else alpha_rectangle(xi=xi, eta=eta)


_TABLE_COLUMNS = (1, 1.4, 1.8, 2.4, 3.2, 5, 10)  # the code's table counts η ≥ 10 as a strip


@lru_cache(maxsize=1024)
def _printed(xi: float, eta: float | None, circular: bool) -> float:
    return round(exact_alpha(xi, eta, circular), 3)


def tabulated_alpha(xi: float, eta: float | None = None, circular: bool = False) -> float:
    """α as a student interpolates it in the code's table: rows 0.4 apart, three decimals."""

    def column(ratio: float | None) -> float:
        rows = [0.4 * (xi // 0.4 + i) for i in (0, 1)]
        return interpolate(xi, rows, [_printed(row, ratio, circular) for row in rows])

    if eta is None or circular:
        return column(None)
    return interpolate(eta, _TABLE_COLUMNS, [*map(column, _TABLE_COLUMNS[:-1]), column(None)])
