"""The quantities that the checks of a reinforced section share."""

from soilmech.core.inputs import specs
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import InputName, Text, _, joined


def size(name: str, written: str, meaning: Text, low: float, high: float, **limits: float) -> Quantity:
    """A dimension of a section, in millimetres; positive unless the limits say otherwise."""
    return Quantity(
        name, written, meaning, "mm", typical=(low, high), plausible=None, whole=False, **limits or {"gt": 0}
    )


b = size("b", "b", _("width of the section"), 200, 1200)
h = size("h", "h", _("depth of the section"), 100, 500)
h0 = size("h0", "h_0", _("effective depth"), 120, 450)
a = size("a", "a", _("distance from the tension face to the centre of its bars"), 20, 70)
a_c = size("a_c", "a′", _("distance from the compressed face to the centre of its bars"), 20, 70)
x = size("x", "x", _("depth of the compression zone"), 10, 100, ge=0)
d = size("d", "d", _("diameter of the bars"), 8, 28)
y_i = size("y", "y_i", _("depth of a part's centre below the compressed face"), 20, 300, ge=0)
span = Quantity("l", "l", _("span"), "m", gt=0, typical=(1, 4))

As = Quantity("As", "A_s", _("area of the tension bars"), "cm^2", ge=0, typical=(2, 30))
As_c = As.but("As_c", "A′_s", _("area of the compression bars"), typical=(2, 12))
Ap = As.but("Ap", "A_p", _("area of the prestressed steel"), typical=(1, 6))

Rb = Quantity("Rb", "R_b", _("design strength of the concrete in compression"), "MPa", gt=0, lt=100, typical=(10.5, 30))
Rbt = Rb.but("Rbt", "R_bt", _("design strength of the concrete in tension"), typical=(0.85, 1.5))
Rb_sh = Rb.but("Rb_sh", "R_b,sh", _("design strength of the concrete in shear"), typical=(1.95, 4.75))
Eb = Quantity("Eb", "E_b", _("modulus of the concrete"), "MPa", gt=0, typical=(27000, 40000))
Rs = Quantity("Rs", "R_s", _("design strength of the bars"), "MPa", gt=0, typical=(200, 600))
Rsc = Rs.but("Rsc", "R_sc", _("design strength of the bars in compression"), typical=(200, 350))
Rp = Rs.but("Rp", "R_p", _("design strength of the prestressed steel"), typical=(600, 1100))
Es = Eb.but("Es", "E_s", _("modulus of the steel"), typical=(186000, 206000))

M = Quantity("M", "M", _("bending moment"), "kN*m", typical=(5, 120), plausible=(0.01, 1e5))
M_I = M.but("M_I", "M_I", _("design moment"))
M_II = M.but("M_II", "M_II", _("service moment"))
Q = Quantity("Q", "Q", _("design shear force"), "kN", ge=0, typical=(20, 150), plausible=(0.1, 1e4))
Q_II = Q.but("Q_II", "Q_II", _("service shear force"))
P = Quantity("P", "P", _("prestressing force after losses"), "kN", ge=0, typical=(50, 300))
sigma_s = Quantity("sigma_s", "σ_s", _("stress in the tension bars"), "MPa", typical=(50, 300))
sigma_b = sigma_s.but("sigma_b", "σ_b", _("stress in the concrete"), typical=(1, 15))
sigma_wet = sigma_s.but("sigma_wet", "σ_s1", _("stress that the wet stage left in the bars"), typical=(20, 100))
deflection_ratio = Quantity("deflection_ratio", "n_f", _("span over the allowed deflection"), gt=0, typical=(200, 600))


def unconfirmed(work: Solution, *names: str) -> None:
    """Say which of these inputs stand at defaults that we could not confirm in the text of a code."""
    known = specs(work.problem.inputs)
    left = [name for name in names if work.inputs.get(name) == known[name].default is not None]
    if left:
        amounts = {name: quantity.of(getattr(work.given, name)) for name in left if (quantity := known[name].quantity)}
        values = (Text("{name} = {value}", name=InputName(name, x.quantity), value=x) for name, x in amounts.items())
        listed = joined(values, "; ")
        work.note(_("These defaults are not confirmed by a code's text[[; check them]]: {values}.", values=listed))


def passed_or_input(value: float | None, name: str, work: Solution) -> float:
    """The value that the caller passed. Programs that pass none get the problem's input of that name."""
    return getattr(work.given, name) if value is None else value
