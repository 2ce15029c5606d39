"""A form on a site. Its Python forgets every file at a reload, so the answers are copied to the browser's own store.

JupyterLite's files would not do: a site served over plain http, as in a classroom, has none.
"""

from collections.abc import Callable
from pathlib import Path

from soilmech import problems, workbook_files
from soilmech.classroom.forms.form import Form
from soilmech.classroom.forms.saved_answers import SAVED, SavedAnswers
from soilmech.core.text import Text, _
from soilmech.files.writing import write_file
from soilmech.views.answer_box import in_colour

# This script passes `received` each stored file, and each that another tab saves later. It returns a function to save.
_STORE = """async (received, failed) => {
    const name = 'soilmech ' + new URL('.', location).pathname, tabs = new BroadcastChannel(name);
    const done = request => new Promise((ok, fail) => {
        request.onsuccess = () => ok(request.result);
        request.onerror = () => fail(request.error);
    });
    tabs.onmessage = message => received(...message.data);
    let base;
    const files = mode => base.transaction('files', mode).objectStore('files');
    try {
        const opening = indexedDB.open(name);
        opening.onupgradeneeded = () => opening.result.createObjectStore('files');
        base = await done(opening);
        for (const file of await done(files('readonly').getAll())) received(...file);
    } catch {}
    return async (...file) => {
        tabs.postMessage(file);
        try { await done(files('readwrite').put(file, file[0])); } catch { failed(); }
    };
}"""


class _InBrowser(SavedAnswers):
    store: Callable[[str, str], None]  # takes a file's name and its text

    def write(self, path: Path, content: bytes) -> None:
        super().write(path, content)
        self.store(path.name, content.decode())

    def received(self, name: str, text: str) -> None:
        write_file(self.folder / SAVED / name, text.encode(), force=True)

    def whereabouts(self) -> Text:
        return _("Click its name to download it.")


async def opened(source: str) -> Form:
    """Open the form of one of our problems, or of a lecturer's file in the workbook, with its saved answers."""
    from pyodide.code import run_js
    from pyodide.ffi import create_proxy

    def failed() -> None:
        words = _("This browser does not keep your answers. Make the file to hand in before you close the page.")
        form.trouble.value = in_colour("✗", words)

    problem = problems.get(workbook_files.ROOT / source if source.endswith(".py") else source)
    saved, table = _InBrowser(workbook_files.ASSIGNMENTS), workbook_files.ROOT / "tables" / f"{problem.name}.csv"
    saved.store = await run_js(_STORE)(create_proxy(saved.received), create_proxy(failed))
    form = Form(problem, table=table if table.exists() else None, folder=saved)
    return form
