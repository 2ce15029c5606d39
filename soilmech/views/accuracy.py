"""Lays out the accuracy of a solution as paragraphs, equations and tables."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
import sympy

from soilmech import moved
from soilmech.core import rounding
from soilmech.core.accuracy import Accuracy
from soilmech.core.accuracy import accuracy as accuracy
from soilmech.core.accuracy.derivatives import first_uses, tidy
from soilmech.core.accuracy.monte_carlo import Run
from soilmech.core.accuracy.propagation import rho
from soilmech.core.formula import Formula
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import Text, _
from soilmech.views import equations
from soilmech.views.expressions import Dialect, expression, in_numbers
from soilmech.views.layout import Block, Equation, Grid, Paragraph, Title, note, plus_minus

_BAR = 20
_MOST_WRITTEN = 12


def _partial(result: Quantity, source: Quantity, dialect: Dialect) -> str:
    top, bottom = (dialect.symbol(str(quantity.written)) for quantity in (result, source))
    return rf"\frac{{\partial {top}}}{{\partial {bottom}}}" if dialect.stacks else f"∂{top}/∂{bottom}"


def _error_symbol(quantity: Quantity, dialect: Dialect) -> str:
    return dialect.symbol("m_" + str(quantity.written).replace("_", ""))


def _derivative(record: Accuracy, i: int, dialect: Dialect) -> Iterator[Block]:
    result, source = record.model.outputs[record.of][0], record.sources[i].quantity
    left = _partial(result, source, dialect)
    if step := record.closed_forms.get(i):
        yield Equation([left, *equations.step_sides(step, dialect)[1:]])
        return
    slope = record.slopes[record.of][i] * record.per_radian(i)
    if slope:
        for first, symbol, expr in first_uses(record.model, i):
            yield Equation([_partial(first, symbol, dialect), expression(tidy(expr), dialect, True)])
        yield Paragraph(
            _(
                "{symbol} also acts through later steps, so the whole problem is solved again with it moved a little. "
                "Any root, such as a depth or a width, moves with it:",
                symbol=source,
            )
        )
    yield Equation([left, dialect.number(*rounding.split(slope))])


def _variance(record: Accuracy, dialect: Dialect) -> Equation:
    """Write the line m² = Σ(∂f/∂x·m_x)². It is built as a formula, so that its numbers print like any other's."""
    result = record.model.outputs[record.of][0]
    active = [i for i, slope in enumerate(record.slopes[record.of]) if slope]
    values: dict[str, float] = {}
    names, parts = {}, {}
    for i in active:
        source, radian = record.sources[i], record.per_radian(i)
        slope, error = Quantity(f"g{i}", "g", ""), Quantity(f"m{i}", "m", "")
        values |= {slope.name: record.slopes[record.of][i] * radian, error.name: source.error / radian}
        names[i] = _partial(result, source.quantity, dialect) + dialect.times + _error_symbol(source.quantity, dialect)
        parts[i] = (slope, error)
    pairs = {pair: rho.at(f"{pair[0]}x{pair[1]}") for pair in combinations(active, 2) if record.correlation[pair]}
    values |= {symbol.name: record.correlation[pair] for pair, symbol in pairs.items()}

    def write() -> sympy.Expr:
        terms = [(slope * error) ** 2 for slope, error in parts.values()]
        terms += [2 * r * parts[i][0] * parts[i][1] * parts[j][0] * parts[j][1] for (i, j), r in pairs.items()]
        return sum(terms[1:], terms[0])

    printer, times = dialect(), dialect.times
    symbols = [printer.raised(dialect.brackets(name), "2") for name in names.values()]
    symbols += [times.join(["2", dialect.symbol("ρ"), names[i], names[j]]) for i, j in pairs]
    sides = [printer.raised(_error_symbol(result, dialect), "2")]
    if 0 < len(symbols) <= _MOST_WRITTEN:
        sides += [" + ".join(symbols), in_numbers(Formula(result, write, listed=False), values, dialect, 1, 4)]
    return Equation([*sides, dialect.number(*rounding.split(record.error(record.of) ** 2))])


def _bar(share: float) -> str:
    return "█" * round(_BAR * min(max(share, 0), 1))


def histogram(record: Accuracy, bins: int) -> tuple[np.ndarray, np.ndarray]:
    """Shares of the draws, and the bins' edges in the stated unit. The outer bins take in the far tails."""
    values = record.monte_carlo.values(record.of) / record.model.outputs[record.of][0].scale
    low, high = np.quantile(values, [0.002, 0.998])
    lower, upper = np.quantile(values, [0.25, 0.75])
    if upper > lower:  # a long tail would squeeze the bulk of the draws into one bin
        low, high = max(low, lower - 6 * (upper - lower)), min(high, upper + 6 * (upper - lower))
    if high - low <= 1e-9 * abs(high):
        low, high = low - 0.5, high + 0.5
    counts, edges = np.histogram(values.clip(low, high), bins, (low, high))
    return counts / len(values), edges


def notes(record: Accuracy) -> Iterator[Text]:
    """Warnings where the random draws do not bear out the linear estimate."""
    run = record.monte_carlo
    if run.impossible:
        yield _(
            "{count} of {draws} draws are impossible for the method, which may mean failure; the figures are of the "
            "rest alone. The first: {reason}",
            count=run.impossible,
            draws=run.draws,
            reason=run.reason,
        )
    for name in record.slopes:
        if lost := run.draws - run.impossible - len(run.values(name)):
            yield _("{name} has no finite value in {count} draws, which are not in its mean.", name=name, count=lost)
    if unsteady := [name for name in record.slopes if run.percentiles(name) and run.summary(name)[1] is None]:
        yield _(
            "The mean and standard deviation of {names} would change with the seed, because the draws have a long tail "
            "or are too few. The median and the 5th to 95th percentiles are given instead.",
            names=", ".join(unsteady),
        )
    if record.of and (spread := run.spread(record.of)) and abs(record.error(record.of) - spread) > 0.15 * spread:
        yield _("The linear estimate and the draws disagree: at errors this large the result is not linear.")


def _working(record: Accuracy, dialect: Dialect) -> Iterator[Block]:
    result = record.model.outputs[record.of][0]
    yield Paragraph(_("Partial derivatives of {symbol}, in kN, m, years and radians:", symbol=result))
    for i in range(min(len(record.sources), _MOST_WRITTEN)):
        yield from _derivative(record, i, dialect)
    yield Paragraph(_("The variance, and the mean square error:"))
    yield _variance(record, dialect)
    yield Equation([_error_symbol(result, dialect), equations.amount(result.of(record.error(record.of)), dialect)])
    rows = [
        [source.quantity, plus_minus(source.quantity, source.value, source.error), round(100 * share, 1), _bar(share)]
        for source, share in zip(record.sources, record.shares().values(), strict=True)
    ]
    yield Grid([_("Input"), _("Value"), _("Share, %"), ""], rows)


def _drawn(run: Run, name: str, quantity: Quantity) -> Text | None:
    """The draws as a mean with its error where those are steady, and otherwise as percentiles."""
    mean, spread = run.summary(name)
    if mean is not None and spread is not None:
        return plus_minus(quantity, mean, spread if spread > 1e-12 * abs(mean) else 0.0)
    if found := run.percentiles(name):
        low, median, high = (Amount(quantity, value, 3) for value in found)
        return _("median {median}; 90 % from {low} to {high}", median=median, low=low, high=high)
    return None


def accuracy_blocks(record: Accuracy, dialect: Dialect) -> Iterator[Block]:
    """The working of one result's error, and every result beside its random draws."""
    yield Title(_("Accuracy"), 2)
    if record.of:
        yield from _working(record, dialect)
    run, rows = record.monte_carlo, []
    for name in record.slopes:
        quantity, value = record.model.outputs[name]
        rows.append([quantity, plus_minus(quantity, value, record.error(name)), _drawn(run, name, quantity)])
    yield Paragraph(_("Every result, beside {draws} random draws (seed {seed}):", draws=run.draws, seed=str(run.seed)))
    yield Grid([_("Result"), _("Linear estimate"), _("Monte Carlo")], rows)
    if not dialect.stacks and record.of and len(run.values(record.of)):  # elsewhere the histogram is drawn
        shares, edges = histogram(record, 12)
        bars = [
            [float(edge), round(100 * s, 1), _bar(s / shares.max())] for edge, s in zip(edges, shares, strict=False)
        ]
        yield Grid([_("{symbol} from", symbol=record.model.outputs[record.of][0].heading), _("Draws, %"), ""], bars)
    yield from map(note, notes(record))


moved.keep_names(__name__)
