"""The lists from which a problem is chosen. The topic comes first, so that only its few problems need to be loaded."""

from collections.abc import Callable, Sequence

import ipywidgets

from soilmech import problems
from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.views.controls import Guard, group


class ProblemChoice:
    """Offers our problems by topic, and before them the lecturer's `own`. `on_choice` hears of the user's choices."""

    def __init__(self, own: Sequence[Problem], on_choice: Callable[[Problem], None], guard: Guard) -> None:
        self._topics: dict[str, Sequence[problems.AnyProblem]] = (
            {str(_("Your lecturer's problems")): own} if own else {}
        )
        self._topics |= {str(topic.title): topic.problems for topic in problems.TOPICS}
        self._on_choice, self._is_setting = on_choice, False
        self.topic = ipywidgets.Dropdown(options=list(self._topics), value=None, description=str(_("Topic")))
        self.problem = ipywidgets.Dropdown(description=str(_("Problem")))
        self.topic.observe(guard(self._topic_chosen), "value")
        self.problem.observe(guard(self._problem_chosen), "value")
        self.widget = group("column", [self.topic, self.problem])
        for box in (self.topic, self.problem):
            box.add_class("soilmech-input").add_class("soilmech-wide").add_class("soilmech-choice")

    def named(self, name: str) -> Problem:
        """Return the problem of that name, or else the first one."""
        listed = [x for topic in self._topics.values() for x in topic]
        return problems.get(next((x for x in listed if getattr(x, "name", x) == name), listed[0]))

    def everything(self) -> list[Problem]:
        """Load and return every problem."""
        return [problems.get(x) for topic in self._topics.values() for x in topic]

    def show(self, problem: Problem) -> None:
        """Set the lists to a problem."""
        topic = next(title for title, listed in self._topics.items() if problem in listed or problem.name in listed)
        self._is_setting = True
        if topic != self.topic.value or problem not in dict(self.problem.options).values():
            self.topic.value = topic
            self.problem.options = [(str(x.title), x) for x in map(problems.get, self._topics[topic])]
        self.problem.value, self._is_setting = problem, False

    def _topic_chosen(self) -> None:
        if not self._is_setting:
            self._on_choice(problems.get(self._topics[self.topic.value][0]))

    def _problem_chosen(self) -> None:
        if not self._is_setting:
            self._on_choice(self.problem.value)
