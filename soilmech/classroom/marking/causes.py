"""Names the cause of each wrong number, and withdraws a cause that may be a coincidence.

A mistake is named if it gives the wrong number and all the student's numbers before it, and no later right step
contradicts it. Failing that, it may have been made in this one box alone, and must then fit almost exactly. If two
mistakes fit equally well, both are named as possible. If more do, none is named.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from soilmech.classroom.marking.number_matching import Explainer, Trail, Ways
from soilmech.classroom.marking.reworking import acts_on
from soilmech.classroom.marking.ways import mistakes
from soilmech.core.answers import Answer
from soilmech.core.rounding import TOLERANCE
from soilmech.core.ways import Way, applies

# Each of these is a share of the student's number.
_CLOSE = 0.005  # a cause must fit more closely than a right answer has to, or chance would often supply one
_RIVAL = 0.015  # another cause that comes this near puts the first in doubt
_FAR_OUT = 0.35  # a borderline choice, such as one sublayer more, can move a number nearly this far
_LAST_DIGIT = 0.0005  # a cause that fits this closely beats every rival that does not
_EXACT = 0.002  # a cause must fit this closely if one number is the only evidence for it


class Finding(NamedTuple):
    """What explains a wrong number: `mistakes` that together give it, or two `possible` ones that each do."""

    mistakes: Ways = ()
    possible: Ways = ()
    is_made_once: bool = False  # the student's other numbers do not show this mistake
    is_exact: bool = True


@dataclass
class Inquiry:
    """The search for the cause of one wrong answer."""

    explainer: Explainer
    suspects: Sequence[Way]  # the mistakes to try
    name: str  # the step whose answer is wrong
    answer: Answer
    earlier: list[str]  # the answered steps before it, except the settled ones
    ticked: list[str]  # the later steps that are right, or follow from a wrong one
    also_wrong: list[str]  # the later steps that are wrong
    slip: Ways  # the slip of unit that gives the answer, if one does
    settled: frozenset[str] = frozenset()  # steps whose numbers are taken as they are, and need no more explaining
    ignored: frozenset[str] = frozenset()  # steps whose numbers the working does not use

    def __post_init__(self) -> None:
        self._to_the_end = Trail(self.ignored, self.settled.union(self.also_wrong, [self.name] if self.slip else []))
        self._trail = self._to_the_end._replace(until=self.name)

    def _gives(self, ways: Ways, tolerance: float = TOLERANCE) -> bool:
        return self.explainer.gives(ways, self._trail, self.name, self.answer, tolerance)

    def _is_near(self, ways: Ways) -> bool:
        value = self.explainer.following(ways, self._trail).get(self.name)
        return value is not None and self.answer.fits(value, _FAR_OUT)

    def _allows(self, ways: Ways, name: str) -> bool:
        trail = self._trail if name in self.earlier else self._to_the_end
        return self.explainer.allows(ways, trail, name)

    def _moves(self, ways: Ways, cause: Way) -> bool:
        without, with_it = (self.explainer.following(x, self._trail).get(self.name) for x in (ways, (*ways, cause)))
        return with_it != without

    def _cannot_reach(self, cause: Way, steps: list[str]) -> bool:
        """Tell whether the mistake changes only later or settled steps, and so cannot explain this one."""
        later = self.settled.union(steps[steps.index(self.name) + 1 :] if self.name in steps else ())
        met = self.explainer.names.union(steps)  # a search's trial steps count as earlier ones
        own = [{step for step in met if applies(key, step)} for key in cause.steps]
        return not self.explainer.changes_inputs(cause) and all(found and found <= later for found in own)

    def _rests_on_a_word(self, cause: Way) -> bool:
        """Tell whether a wrongly chosen word is the only evidence of a mistake in a step that was left blank."""
        answered = (acts_on(cause, step) for step in self.explainer.answers)
        return self.explainer.is_a_word(self.name) and bool(cause.steps) and not any(answered)

    def _candidates(self, so_far: list[Ways]) -> Iterator[Ways]:
        """Add to each way of working each mistake that brings this step near the answer."""
        alike: dict[float | None, list[Ways]] = {}  # to save time, ways that give the same value are screened once
        for ways in so_far:
            alike.setdefault(self.explainer.following(ways, self._trail).get(self.name), []).append(ways)
        steps = list(self.explainer.plain())
        for cause in (x for x in self.suspects if not (self._cannot_reach(x, steps) or self._rests_on_a_word(x))):
            for group in alike.values():
                if cause not in group[0] and self._is_near((*group[0], cause)):
                    yield from ((*ways, cause) for ways in group if self._moves(ways, cause))

    def _chosen(self, best: list[Ways], tolerance: float) -> Finding:
        """Decide what to tell the student when several ways of working, each ending in a mistake, do equally well."""
        # The last digit decides only if the answer has three digits, and an earlier one shows how the student rounds.
        if self.earlier and abs(self.answer.value) >= 100 * self.answer.last_digit:
            best = [ways for ways in best if self._gives(ways, _LAST_DIGIT)] or best
        rivals = {ways[-1].name: ways[-1] for ways in best}
        close = [ways for ways in best if self._gives(ways, tolerance)]
        if not close or len(rivals) > 2:
            return Finding()
        is_exact = any(self._gives(ways, _EXACT) for ways in close)
        if len(rivals) == 2:
            return Finding(possible=tuple(rivals.values()), is_exact=is_exact)
        return Finding(close[0][-1:], is_exact=is_exact)

    def _new_cause(self, so_far: list[Ways]) -> Finding:
        """Find a mistake to add to `so_far`, the ways that give the earlier numbers. The best explains most steps."""
        fitting = {
            ways: sum(self._allows(ways, name) for name in self.also_wrong)
            for ways in self._candidates(so_far)
            if self._gives(ways, _RIVAL) and all(self._allows(ways, name) for name in self.earlier + self.ticked)
        }
        best = [ways for ways, explained in fitting.items() if explained == max(fitting.values())]
        found = self._chosen(best, TOLERANCE if self.slip else _CLOSE)
        return Finding() if found.possible and max(fitting.values()) < len(self.also_wrong) else found

    def _possible_once(self) -> dict[frozenset[str], list[Way]]:
        """List the mistakes that may have been made in this box alone, under the answered steps that they override.

        If the student has answered another step of the same kind, any mistake may be. Otherwise it must belong to this
        step, or to a finer step that is right in its own box, as when a force is found and then left out of the sum.
        """
        causes = [cause for cause in self.suspects if "*" not in cause.steps]
        typed = (name for name in (*self.earlier, *self.ticked) if name in self.explainer.answers)
        has_twin = any(self.explainer.are_alike(name, self.name) for name in typed)
        groups = {frozenset[str](): [cause for cause in causes if has_twin or acts_on(cause, self.name)]}
        finer = [name for name in self.earlier if name not in self.explainer.solution.questions]
        for cause in (cause for cause in causes if len(cause.steps) == 1):
            if own := frozenset(name for name in finer if acts_on(cause, name)):
                groups.setdefault(own, []).append(cause)
        return groups

    def _made_once(self, so_far: list[Ways]) -> Finding:
        """Find a mistake that gives this number from the student's earlier ones, though their other boxes lack it."""
        if self.explainer.is_a_word(self.name) or abs(self.answer.value) < 50 * self.answer.last_digit:
            return Finding()  # a word, or a number with so few digits, would fit by chance
        for ignored, suspects in self._possible_once().items():
            alone = replace(
                self, suspects=suspects, settled=self.settled.union(self.earlier) - ignored, ignored=ignored
            )
            found = alone._chosen([ways for ways in alone._candidates(so_far) if alone._gives(ways, _CLOSE)], _EXACT)
            if found.mistakes:
                return found._replace(is_made_once=True)
        return Finding()

    def finding(self, known: Ways) -> Finding:
        """Explain the answer by the `known` mistakes of earlier steps, or else a new mistake, or else a unit slip."""
        so_far = [method + known for method in self.explainer.agreeing(known, self._trail, self.earlier)]
        for ways in so_far if known else ():
            if self._gives(ways):
                needed = [x for x in known if not self._gives(tuple(way for way in ways if way is not x))]
                return Finding(tuple(needed) or known[-1:])
        if known and any(self._is_near(ways) for ways in so_far):
            return Finding()  # a second mistake is named only where the first leaves the number far out
        found = self._new_cause(so_far)
        if found.mistakes or found.possible:
            return found
        if known:  # after another mistake numbers may be of any size, so a power of ten proves little
            return Finding()
        if not self.slip:
            return self._made_once(so_far)
        has_rival = any(self._is_near((*ways, cause)) for ways in so_far for cause in self.suspects)
        return Finding(self.slip if not has_rival and any(self._allows(ways, self.name) for ways in so_far) else ())

    def causes(self, known: Ways) -> Ways:
        """Return just the mistakes of the `finding`."""
        return self.finding(known).mistakes


def _doubtful(explainer: Explainer, found: dict[str, Finding], unexplained: str, order: list[str]) -> Iterator[str]:
    """Name the steps whose cause may be a coincidence, now that a step shows a mistake that we do not know.

    A cause is doubtful at a step of the same kind as the unexplained one. So is a cause that explains only one box,
    if it fits roughly, or leads away from the unexplained number, or does nothing for that number in the next box.
    """
    boxes = Counter(way for finding in found.values() for way in finding.mistakes)
    for name, finding in found.items():
        is_lone = all(boxes[way] == 1 for way in finding.mistakes)
        gains = [explainer.gain(way, unexplained) for way in finding.mistakes]
        is_next = order.index(unexplained) == order.index(name) + 1
        fails = any(gain < 0 or (is_next and gain == 0) for gain in gains)
        if explainer.are_alike(name, unexplained) or (is_lone and (fails or not finding.is_exact)):
            yield name


def findings(explainer: Explainer, numbers: Mapping[str, Answer], wrong: Mapping[str, Ways]) -> dict[str, Finding]:
    """Explain the `wrong` steps, each given with any slip of unit. Stop at the first that has no single cause."""
    order, found = list(numbers), dict.fromkeys(wrong, Finding())
    known, settled = tuple[Way, ...](), frozenset[str]()
    for name, slip in wrong.items():
        earlier, later = [x for x in order[: order.index(name)] if x not in settled], order[order.index(name) + 1 :]
        ticked, also_wrong = [x for x in later if x not in wrong], [x for x in later if x in wrong]
        suspects = mistakes(explainer.solution.problem, explainer.solution)
        inquiry = Inquiry(explainer, suspects, name, numbers[name], earlier, ticked, also_wrong, slip, settled)
        finding = found[name] = inquiry.finding(known)
        if finding.possible:
            break
        if not finding.mistakes:
            return found | dict.fromkeys(_doubtful(explainer, found, name, order), Finding())
        before = [x for x in settled if found[x].mistakes == finding.mistakes and explainer.are_alike(x, name)]
        if finding.is_made_once and before:
            # A mistake made twice, yet not everywhere, is more likely another one that gives the same numbers.
            return found | dict.fromkeys((*before, name), Finding())
        if finding.is_made_once:
            settled |= {name}
        else:
            known += tuple(x for x in finding.mistakes if x not in known and x not in slip)
    return found
