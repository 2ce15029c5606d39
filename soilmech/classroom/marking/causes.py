"""Names the cause of a wrong number.

A cause must explain that number and all the student's numbers before it, and no later ticked step may contradict it.
Failing that, a mistake may have been made in this one box, and must then give the number to its last digit. Where
two causes fit equally well both are named as possible, and with more none is.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from soilmech.classroom.marking.number_matching import Explainer, Trail, Ways
from soilmech.classroom.marking.reworking import acts_on
from soilmech.core.answers import Answer
from soilmech.core.rounding import TOLERANCE
from soilmech.core.ways import Way, applies

_CLOSE = 0.005  # a cause must fit more closely than a right answer need, or chance would often find one
_RIVAL = 0.015  # another cause that comes this near puts the first in doubt
_FAR_OUT = 0.35  # a borderline choice, such as one sublayer more, can move a number nearly this far
_LAST_DIGIT = 0.0005  # a cause that fits so well puts out the rivals that do not
_EXACT = 0.002  # the fit that is asked where one number alone speaks for a cause


class Finding(NamedTuple):
    """The mistakes that together give a number, or else two `possible` ones of which either does."""

    mistakes: Ways = ()
    possible: Ways = ()
    is_made_once: bool = False  # the student's other numbers are free of it
    is_exact: bool = True


@dataclass
class Inquiry:
    """The search for the cause of the wrong `answer` at the step `name`.

    `ticked` and `also_wrong` are the steps after it. `slip` is the slip of unit that gives the answer, if one does.
    The steps in `settled` are wrong by a mistake that was made there alone, and the working goes on from them.
    It does not go on from those in `ignored`.
    """

    explainer: Explainer
    suspects: Sequence[Way]
    name: str
    answer: Answer
    earlier: list[str]
    ticked: list[str]
    also_wrong: list[str]
    slip: Ways
    settled: frozenset[str] = frozenset()
    ignored: frozenset[str] = frozenset()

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
        """Whether all that the mistake changes lies after this step, or is settled."""
        later = self.settled.union(steps[steps.index(self.name) + 1 :] if self.name in steps else ())
        met = self.explainer.names.union(steps)  # a search's trial steps count as earlier ones
        own = [{step for step in met if applies(key, step)} for key in cause.steps]
        return not self.explainer.changes_inputs(cause) and all(found and found <= later for found in own)

    def _rests_on_a_word(self, cause: Way) -> bool:
        """Whether a wrong choice among a few words is all that speaks for a slip in a number that was left blank."""
        answered = (applies(key, step) for key in cause.steps for step in self.explainer.answers)
        return self.explainer.is_a_word(self.name) and bool(cause.steps) and not any(answered)

    def _candidates(self, so_far: list[Ways]) -> Iterator[Ways]:
        """Each way of working with each mistake that may matter. One way tries a mistake for all that are alike."""
        alike: dict[Any, list[Ways]] = {}
        for ways in so_far:
            alike.setdefault(self.explainer.following(ways, self._trail).get(self.name), []).append(ways)
        steps = list(self.explainer.plain())
        for cause in (x for x in self.suspects if not (self._cannot_reach(x, steps) or self._rests_on_a_word(x))):
            for group in alike.values():
                if cause not in group[0] and self._is_near((*group[0], cause)):
                    yield from ((*ways, cause) for ways in group if self._moves(ways, cause))

    def _chosen(self, best: list[Ways], tolerance: float) -> Finding:
        """Of the ways of working that do equally well, each ending in a mistake, what can be told to the student."""
        # With fewer digits, or no earlier number to show how the student rounds, any near cause might fit so well.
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
        """`so_far` are the ways of working that give all the earlier numbers."""
        fitting = {
            ways: sum(self._allows(ways, name) for name in self.also_wrong)
            for ways in self._candidates(so_far)
            if self._gives(ways, _RIVAL) and all(self._allows(ways, name) for name in self.earlier + self.ticked)
        }
        best = [ways for ways, explained in fitting.items() if explained == max(fitting.values())]
        found = self._chosen(best, TOLERANCE if self.slip else _CLOSE)
        return Finding() if found.possible and max(fitting.values()) < len(self.also_wrong) else found

    def _possible_once(self) -> dict[frozenset[str], list[Way]]:
        """The mistakes that may have been made in this box alone, by the student's numbers that they set aside.

        Among boxes of one kind it may be any mistake. Elsewhere it must be one of this very step, or of a finer step
        that is right in its own box, as when a force is found and then left out of the sum.
        """
        causes = [cause for cause in self.suspects if "*" not in cause.steps]
        typed = (name for name in (*self.earlier, *self.ticked) if name in self.explainer.answers)
        has_twin = any(self.explainer.are_alike(name, self.name) for name in typed)
        groups = {frozenset[str](): [cause for cause in causes if has_twin or acts_on(cause, self.name)]}
        finer = [name for name in self.earlier if not self.explainer.is_asked(name)]
        for cause in (cause for cause in causes if len(cause.steps) == 1):
            if own := frozenset(name for name in finer if acts_on(cause, name)):
                groups.setdefault(own, []).append(cause)
        return groups

    def _made_once(self, so_far: list[Ways]) -> Finding:
        """A mistake that gives this number from the student's earlier ones, whatever it would do to the other boxes."""
        if self.explainer.is_a_word(self.name) or abs(self.answer.value) < 50 * self.answer.last_digit:
            return Finding()  # so few digits would fit by chance
        for ignored, suspects in self._possible_once().items():
            alone = replace(
                self, suspects=suspects, settled=self.settled.union(self.earlier) - ignored, ignored=ignored
            )
            found = alone._chosen([ways for ways in alone._candidates(so_far) if alone._gives(ways, _CLOSE)], _EXACT)
            if found.mistakes:
                return found._replace(is_made_once=True)
        return Finding()

    def finding(self, known: Ways) -> Finding:
        """Those of the `known` mistakes that give the number, or else a new mistake, or else the slip of unit."""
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
        """The mistakes of the `finding`."""
        return self.finding(known).mistakes
