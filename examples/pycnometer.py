"""A lecturer's own lab, with rows of readings: the density of a soil's grains. Copy this file and change it."""

from dataclasses import dataclass

from soilmech import Formula, InputError, Lab, Mistake, Problem, Quantity, Total, number, rows

m_s = Quantity("m_s", "m_s", "mass of the dry soil", "g", gt=0, typical=(14, 16))
m_1 = Quantity("m_1", "m_1", "mass of the flask with soil and water", "g", gt=0, typical=(135, 150))
m_2 = Quantity("m_2", "m_2", "mass of the flask with water alone", "g", gt=0, typical=(125, 135))
rho_w = Quantity("rho_w", "ρ_w", "density of water", "g/cm^3")
rho = Quantity("rho", "ρ", "density of the grains in one trial", "g/cm^3")
rho_s = Quantity("rho_s", "ρ_s", "density of the grains", "g/cm^3")
n = Quantity("n", "n", "number of trials", whole=True)

one_trial = Formula(rho, lambda: rho_w * m_s / (m_s + m_2 - m_1), as_stated=True)
mean = Formula(rho_s, lambda: Total(rho) / n, as_stated=True)


@dataclass(kw_only=True)
class Trial:  # one row of the sheet at the bench
    m_s: float = number(m_s)
    m_1: float = number(m_1)
    m_2: float = number(m_2)


@dataclass(kw_only=True)
class Sheet:
    trials: tuple[Trial, ...] = rows("parallel trials", Trial)


def method(given, work):
    found = []
    for row, trial in enumerate(given.trials, 1):
        if not trial.m_2 < trial.m_1 < trial.m_2 + trial.m_s:  # impossible: refuse, and name the cell
            words = f"Trial {row}: {m_1.label(trial.m_1)}, but it must lie between m_2 and m_2 + m_s."
            raise InputError(words, f"trials.{row}.m_1")
        found.append(work.step(one_trial, rho.at(row), rho_w="1 g/cm^3", m_s=trial.m_s, m_1=trial.m_1, m_2=trial.m_2))
    work.step(mean, rho=found, n=len(found))
    if max(found) - min(found) > 0.03:  # doubtful: only a note
        work.note("The trials differ by more than 0.03 g/cm³. Repeat them.")


def generate(random):
    """Make up the readings for a student who missed the lab: one soil, and a balance with some scatter."""
    density, trials = random.uniform(2.64, 2.76), []
    for _trial in range(2):
        soil, flask = random.uniform(14, 16), random.uniform(125, 135)
        both = flask + soil * (1 - 1 / density) + random.uniform(-0.01, 0.01)
        trials.append({"m_s": round(soil, 2), "m_1": round(both, 2), "m_2": round(flask, 2)})
    return {"trials": trials}


upside_down = Mistake("upside-down", "The ratio is upside down.", steps={"rho#": lambda step, known: 1 / step.value})

PROBLEM = Problem(
    "pycnometer",
    "Lab: the density of the grains",
    Sheet,
    method,
    results=("rho#", "rho_s"),  # the sign # stands for the number of each row
    lab=Lab(generate),
    mistakes=[upside_down],
)
