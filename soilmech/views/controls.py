"""The controls that forms and the calculator share: buttons, links to download, uploads, and the style of them all."""

import base64
import html
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import ipywidgets

from soilmech.core.errors import InputError
from soilmech.core.language import speaking
from soilmech.core.text import Text, Words
from soilmech.files.refusals import MOST_BYTES, too_big

# A saved notebook has no live widget, and whoever opens it has not chosen a language yet.
HOW_TO_START = (
    "This opens in a few seconds. If it does not, choose **Run → Run All Cells**.\n\n"
    "Откроется через несколько секунд. Если нет, выберите в меню **Выполнить → Запустить все ячейки**.\n\n"
    "Відкриється за кілька секунд. Якщо ні, виберіть у меню **Виконати → Запустити всі клітинки**."
)
Guard = Callable[[Callable[[], None]], Callable[..., None]]  # makes a callback that shows the action's refusal


def guarded(action: Callable[[], None], language: str, show: Callable[[Text], None]) -> Callable[..., None]:
    """Make a callback that speaks the language and has a refusal shown, which Jupyter would hide."""

    def callback(*_event: object) -> None:
        with speaking(language):
            try:
                action()
            except InputError as error:
                show(error.text)

    return callback


@cache
def _stylesheet() -> str:
    return Path(__file__).with_name("controls.css").read_text(encoding="utf-8")


def group(kind: str, children: Sequence[ipywidgets.Widget] = ()) -> ipywidgets.Box:
    """Put widgets in a box that controls.css lays out by its class, soilmech-KIND."""
    return ipywidgets.Box(list(children)).add_class(f"soilmech-{kind}")


def styled(kind: str, children: Sequence[ipywidgets.Widget]) -> ipywidgets.VBox:
    """Stack widgets as a whole output. It carries the stylesheet, so that it looks the same in any notebook."""
    style = ipywidgets.HTML(f"<style>{_stylesheet()}</style>", layout={"display": "none"})
    return ipywidgets.VBox([*children, style]).add_class("soilmech-ui").add_class(f"soilmech-{kind}")


def set_class(widget: ipywidgets.DOMWidget, name: str, is_on: bool) -> None:
    """Give the widget the class soilmech-NAME, or take it away."""
    (widget.add_class if is_on else widget.remove_class)(f"soilmech-{name}")


def labelled(words: Words, box: ipywidgets.ValueWidget) -> Any:
    """Give a box or a list its label, which stands beside it or, on a phone, above it."""
    box.description = str(words)
    return box.add_class("soilmech-input").add_class("soilmech-wide")


def offer_options(
    box: ipywidgets.Dropdown, options: Sequence[tuple[Words, str]], preferred: Sequence[str | None]
) -> None:
    """Fill a list anew, and choose the first of the `preferred` values that it holds, or else its first line."""
    values = [value for _label, value in options]
    with box.hold_trait_notifications():
        box.options = [(str(label), value) for label, value in options]
    box.value = next((value for value in preferred if value in values), next(iter(values), None))


def button(words: Words, on_click: Callable[..., None], style: str = "", tooltip: Words = "") -> ipywidgets.Button:
    """Make a button as wide as its words."""
    made = ipywidgets.Button(description=str(words), button_style=style, tooltip=str(tooltip))
    made.on_click(on_click)
    return made


def upload_button(
    words: Words, endings: Sequence[str], on_file: Callable[[Path, bytes], None], guard: Guard
) -> ipywidgets.FileUpload:
    """Make a button that asks for a file, and gives `on_file` its name and content."""

    def received() -> None:
        for file in made.value:
            made.value = ()  # so that the same file can be given again
            if len(file["content"]) > MOST_BYTES:
                raise too_big(Path(file["name"]))
            on_file(Path(file["name"]), bytes(file["content"]))

    made = ipywidgets.FileUpload(description=str(words), tooltip=str(words), accept=",".join(endings), icon="")
    made.observe(guard(received), "value")
    return made


def download_link(name: str, content: bytes, words: Words = "") -> str:
    """Write HTML for a link that downloads the content as a file of that name."""
    address = f"data:application/octet-stream;base64,{base64.b64encode(content).decode()}"
    return f'<a download="{html.escape(name)}" href="{address}">{html.escape(str(words or name))}</a>'
