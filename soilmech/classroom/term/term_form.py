"""Offers the lecturer's commands `variants`, `tasks`, `key` and `grade` as four buttons in a notebook."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import ipywidgets

from soilmech import problems
from soilmech.classroom.term import class_charts
from soilmech.classroom.term.batch import Batch
from soilmech.classroom.term.term_files import Term
from soilmech.classroom.variants.replacing import EARLIER
from soilmech.core.errors import InputError
from soilmech.core.language import speaking
from soilmech.core.text import Text, Words, _, language
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.tables.choices import Choices
from soilmech.tables.writing import Named, frame
from soilmech.views.answer_box import in_colour
from soilmech.views.controls import HOW_TO_START
from soilmech.views.html import Html
from soilmech.views.layout import Title

if TYPE_CHECKING:
    import pandas

TABLE, TASKS, KEY, GRADES, FEEDBACK = "class.xlsx", "tasks.pdf", "key.xlsx", "grades.xlsx", "feedback"
_Action = Callable[[Term], list[ipywidgets.Widget]]  # does a button's work, and returns what to show under it


def _labelled(words: Words, widget: ipywidgets.Widget) -> ipywidgets.Widget:
    return ipywidgets.HBox([ipywidgets.Label(str(words), layout={"width": "300px", "flex": "none"}), widget])


def _heading(title: Words, about: Words) -> ipywidgets.Widget:
    return ipywidgets.HTML(Html().render(Title(title, 2)) + Html().render(about))


def _table_widget(sheet: "pandas.DataFrame") -> ipywidgets.Widget:
    """Show a table in a scrolling box. pandas escapes what students have typed, so it is safe as HTML."""
    table = sheet.to_html(index=False, na_rep="", border=0, float_format=lambda value: Html().number(value, 6))
    style = "max-height:420px; overflow:auto; white-space:nowrap; line-height:1.4"
    return ipywidgets.HTML(f'<div class="jp-RenderedHTMLCommon" style="{style}">{table}</div>')


class TermForm:
    """The lecturer's form for a notebook: it makes the variants, the tasks and the key, and marks the answers.

    `tables` holds what each step gave, as pandas tables by their sheets' names.

    folder: where it looks for the roster and the answers, and writes its files

    >>> size = Path("roster.csv").write_text("record book,name\\n021457,A. Student\\n")
    >>> form = TermForm(".")
    >>> form.buttons["variants"].click()  # as the lecturer does
    >>> Path("class.xlsx").exists()
    True
    """

    def __init__(self, folder: str | Path = ".") -> None:
        self.folder, self.language = Path(folder).resolve(), language()
        self.tables: dict[str, pandas.DataFrame] = {}
        self.buttons: dict[str, ipywidgets.Button] = {}
        self.results: dict[str, ipywidgets.VBox] = {}
        wide = {"width": "420px"}
        self.problem, self.roster, self.table, self.answers = (ipywidgets.Dropdown(layout=wide) for _box in range(4))
        self.seed, self.credit = ipywidgets.IntText(1), ipywidgets.FloatText(0.5, step=0.25)
        self.number_column, self.name_column, self.sheet = (ipywidgets.Text() for _box in range(3))
        self.columns = ipywidgets.Textarea(placeholder="Response 1=Ka")
        self.replace, self.apart = (
            ipywidgets.Checkbox(description=str(words), indent=False, layout={"width": "auto"})
            for words in (_("Replace files that exist"), _("A file for each student"))
        )
        self.widget = ipywidgets.VBox(self._widgets()).add_class("soilmech-term")
        self.look_again()

    def _widgets(self) -> list[ipywidgets.Widget]:
        look = ipywidgets.Button(description=str(_("Look for new files")), layout={"width": "auto"})
        look.on_click(lambda _button: self.look_again())
        overrides = [
            _labelled(_("Column of the record-book numbers"), self.number_column),
            _labelled(_("Column of the names"), self.name_column),
            _labelled(_("Sheet"), self.sheet),
            _labelled(_("What other columns hold, one to a line"), self.columns),
        ]
        about = _(
            "Drag your files into the list on the left, so that they lie beside this notebook in the folder {folder}. "
            "The results appear there too; right-click one to download it.",
            folder=self.folder.name,
        )
        about_variants = _(
            "Each student gets data of their own. To add a late student, put them at the end of the list "
            "and keep the seed."
        )
        return [
            _heading(_("A term with your class"), about),
            ipywidgets.HBox([look, self.replace]),
            _labelled(_("Problem"), self.problem),
            ipywidgets.Accordion([ipywidgets.VBox(overrides)], titles=[str(_("If a file is read wrongly"))]),
            _heading(_("1. Variants"), about_variants),
            _labelled(_("List of the students"), self.roster),
            _labelled(_("Seed: any whole number"), self.seed),
            *self._button_and_result("variants", _("Make the variants"), self._variants),
            _heading(_("2. Tasks and key"), _("Hand the tasks out. Students who use the forms need the table too.")),
            _labelled(_("Table of variants"), self.table),
            self.apart,
            *self._button_and_result("tasks", _("Write the tasks"), self._tasks),
            *self._button_and_result("key", _("Write the key"), self._key),
            _heading(_("3. Marking"), _("Give the zip or the folder of handed-in files, or a sheet of answers.")),
            _labelled(_("Answers"), self.answers),
            _labelled(_("Score for a step that follows a wrong one"), self.credit),
            *self._button_and_result("grade", _("Mark the class"), self._grade),
        ]

    def look_again(self) -> None:
        """Refresh the lists of the folder's files, and keep the choices that are still there."""
        paths = sorted(self.folder.glob("[!~._]*"))
        sheets = [x.name for x in paths if x.suffix.lower() in TABLE_ENDINGS and x.name not in (KEY, GRADES)]
        deliveries = [
            x.name
            for x in paths
            if (x.is_dir() or x.suffix.lower() == ".zip") and x.name not in (EARLIER, FEEDBACK, Path(TASKS).stem)
        ]
        own = [(path.name, str(path)) for path in paths if path.suffix == ".py"]
        with speaking(self.language):
            ours = [(str(problems.get(name).title), name) for name in problems.names()]
            lists: dict[ipywidgets.Dropdown, list[tuple[str, str]]] = {
                self.problem: [(str(_("The three tasks of the assignment")), "all"), *ours, *own],
                self.roster: [(name, name) for name in sheets if not name.startswith(Path(TABLE).stem)],
                self.table: sorted(
                    [(str(_("The ten standard variants")), ""), *((x, x) for x in sheets)],
                    key=lambda option: option[1] != TABLE,
                ),
                self.answers: [(name, name) for name in deliveries + sheets],
            }
        for box, options in lists.items():
            chosen, box.options = box.value, options
            values = [value for _label, value in options]
            box.value = chosen if chosen in values else next(iter(values), None)

    def _button_and_result(self, name: str, words: Words, action: _Action) -> list[ipywidgets.Widget]:
        button = ipywidgets.Button(description=str(words), button_style="primary", layout={"width": "260px"})
        result = ipywidgets.VBox()
        self.buttons[name], self.results[name] = button, result
        button.on_click(lambda _button: self._run(action, result))
        return [button.add_class(f"soilmech-{name}"), result]

    def _choices(self) -> Choices:
        number, name, sheet = (box.value.strip() for box in (self.number_column, self.name_column, self.sheet))
        columns = [line for line in self.columns.value.splitlines() if line.strip()]
        return Choices.of([sheet] if sheet else [], number, [name] if name else [], columns)

    def _run(self, action: _Action, result: ipywidgets.VBox) -> None:
        """Run a button's action and show its messages, including an error, which Jupyter would otherwise hide."""
        lines: list[str] = []

        def tell(sign: str) -> Callable[[Text], None]:
            return lambda words: lines.append(f'<div style="line-height:1.4">{in_colour(sign, words)}</div>')

        with speaking(self.language):
            result.children, shown = [ipywidgets.HTML(in_colour("", _("Working…")))], []
            try:
                names = problems.TASKS if self.problem.value == "all" else [self.problem.value]
                batch = Batch(list(map(problems.get, names)), tell("↳"), iter, tell("✓"), self._choices())
                shown = action(Term(batch, self.replace.value))
            except InputError as error:
                with_advice = _("{error} Here, tick “Replace files that exist”.", error=error.text)
                tell("✗")(with_advice if error.name == "--force" else error.text)
            log = ipywidgets.HTML("".join(lines), layout={"max_height": "200px", "overflow": "auto", "flex": "none"})
            result.children = [log, *shown]
        self.look_again()

    def _chosen_file(self, box: ipywidgets.Dropdown) -> Path:
        if not box.value:
            raise InputError(_("There is no file to read. Put it into this folder, and press “Look for new files”."))
        return self.folder / box.value

    @property
    def _table_path(self) -> Path | None:
        return self.folder / self.table.value if self.table.value else None

    def _keep_and_show(self, sheet: Named) -> ipywidgets.Widget:
        self.tables[str(sheet.name)] = frame(sheet)
        return _table_widget(self.tables[str(sheet.name)])

    def _variants(self, term: Term) -> list[ipywidgets.Widget]:
        sheet = term.variants(self._chosen_file(self.roster), self.seed.value, self.folder / TABLE)
        self.table.value = None  # so that the new table is chosen
        return [self._keep_and_show(sheet)]

    def _tasks(self, term: Term) -> list[ipywidgets.Widget]:
        term.tasks(self._table_path, self.folder / TASKS, self.apart.value)
        return []

    def _key(self, term: Term) -> list[ipywidgets.Widget]:
        return [self._keep_and_show(term.key(self._table_path, self.folder / KEY))]

    def _grade(self, term: Term) -> list[ipywidgets.Widget]:
        answers, output = self._chosen_file(self.answers), self.folder / GRADES
        book = term.grade(answers, self._table_path, output, self.credit.value, feedback_folder=self.folder / FEEDBACK)
        self.tables |= {str(sheet.name): frame(sheet) for sheet in book.sheets()}
        charts = (class_charts.scores(book), class_charts.mistakes(book))
        images = [ipywidgets.Image(value=chart.png(), layout={"max_width": "864px"}) for chart in charts if chart]
        return [_table_widget(frame(book.shortest())), *images, _table_widget(frame(book.mistakes()))]

    def _repr_mimebundle_(self, **options: object) -> dict[str, object]:
        return {**self.widget._repr_mimebundle_(**options), "text/markdown": HOW_TO_START, "text/plain": repr(self)}

    def __repr__(self) -> str:
        return "<TermForm>"
