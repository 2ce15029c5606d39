"""`soilmech site`: what it writes, and the site in a real browser that can reach nothing but loopback."""

import csv
import io
import json
import re
import subprocess
import sys
import tomllib
import zipfile

import browsing
import pyodide_for_tests
import pytest
from browsing import FAULTS, assert_typeset, offline_page
from playwright.sync_api import expect
from support import ROOT

from soilmech import InputError, problems, solve, workbook_files
from soilmech.book import binding
from soilmech.rosters.variant_table import VariantTable
from soilmech.site import pyodide, tables, wheels
from soilmech.site.runtime import patching
from soilmech.site.runtime.bytecode import Bytecode
from soilmech.tables.choices import Choices

NUMBER, NAME, ADDRESS = "021457", "Secretova", "secret@mail.test"
LESSONS = [path.stem for path in workbook_files.lessons()[1:]]
WALL, OEDOMETER = (workbook_files.find_lesson(topic).stem for topic in ("retaining-wall", "oedometer"))
SOURCES = "jupyterapp.shell.currentWidget.content.widgets.map(x => [x.model.type, x.model.sharedModel.getSource()])"
CLIPPED_FORMULAS = """[...document.querySelectorAll('math[display=block]')]
    .filter(line => line.scrollWidth > line.clientWidth + 8)
    .map(line => line.querySelector('annotation').textContent)"""


def command(folder, environment, *arguments):
    line = [sys.executable, "-m", "soilmech", *map(str, arguments)]
    return subprocess.run(line, cwd=folder, env=environment, check=True, capture_output=True, encoding="utf-8").stdout


@pytest.fixture(scope="module")
def folder(tmp_path_factory, installed):
    """A lecturer's folder, with the table of a class."""
    made = tmp_path_factory.mktemp("site")
    (made / "roster.csv").write_text(f"record book,name,email\n{NUMBER},{NAME},{ADDRESS}\n021458,Other,b@mail.test\n")
    command(made, installed, "variants", "all", "--roster", "roster.csv", "--seed", 7, "-o", "class.xlsx")
    return made


@pytest.fixture(scope="module")
def runtime(folder):
    try:
        return pyodide_for_tests.folder(folder)
    except pyodide_for_tests.Unavailable as why:
        pytest.skip(str(why))


@pytest.fixture(scope="module")
def site(folder, runtime, installed):
    """The site in a subfolder of a host, as on GitHub Pages."""
    own = ["--table", "class.xlsx", "--problem", ROOT / "examples/pile.py", "--pyodide", runtime]
    said = command(folder, installed, "site", "-o", "www/course", "--lang", "uk", *own)
    with browsing.hosted(folder / "www") as host:
        host.said, host.folder, host.address = said, folder / "www/course", host.address + "course/"
        yield host


def run_in_kernel(page, code):
    """What the code prints, or its error."""
    return page.evaluate(
        """async code => {
            const run = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({code}), said = [];
            run.onIOPub = ({content}) => said.push(content.text ?? content.traceback?.join('\\n') ?? '');
            await run.done;
            return said.join('');
        }""",
        code,
    )


def test_it_publishes_numbers_and_no_names_and_says_so(site):
    assert (
        "class.xlsx" in site.said and "point-load, settlement, retaining-wall" in site.said and "pile.py" in site.said
    )
    (package,) = site.folder.rglob("soilmech-*.whl")
    inside = zipfile.ZipFile(package)
    contents = [*map(inside.read, inside.namelist()), *(x.read_bytes() for x in site.folder.rglob("*") if x.is_file())]
    assert not any(secret.encode() in content for content in contents for secret in (NAME, ADDRESS))
    assert "лише варіанти 1, 2, 3" in site.said
    assert NUMBER.encode() in inside.read("soilmech/workbook/tables/settlement.csv")


def test_the_published_table_gives_the_same_data(folder, tmp_path):
    everything = map(problems.get, problems.names())
    public = tables.published(folder / "class.xlsx", everything, Choices(), lambda _words: None)
    assert [problem.name for problem in public] == list(problems.TASKS)
    for problem, content in public.items():
        (tmp_path / "public.csv").write_bytes(content)
        theirs, ours = (VariantTable(problem, path) for path in (folder / "class.xlsx", tmp_path / "public.csv"))
        assert [(x.key, x.values()) for x in ours.variants] == [(x.key, x.values()) for x in theirs.variants]


def test_pages_read_on_a_phone_and_on_paper(site, browser):
    with offline_page(browser, viewport={"width": 360, "height": 700}) as page:
        for name in ["index", *LESSONS, *binding.reference_names(workbook_files.lessons())]:
            page.goto(f"{site.address}{name}.html")
            assert page.locator("body").evaluate(FAULTS) == []
            assert page.evaluate("document.documentElement.scrollWidth") <= 360, name
            page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
            for width, media in ((640, "print"), (641, "screen"), (921, "screen"), (360, "screen")):
                page.set_viewport_size({"width": width, "height": 700})
                page.emulate_media(media=media)
                assert page.evaluate(CLIPPED_FORMULAS) == [], (name, width)
            for link in page.evaluate("[...document.links].map(a => a.getAttribute('href'))"):
                path, _mark, notebook = link.partition("#")[0].partition("?path=")
                assert (site.folder / path).exists() and (site.folder / "live/files" / notebook).exists(), link
        page.goto(f"{site.address}{WALL}.html")
        (picture := page.locator(".sliders img").first).click()
        assert picture.bounding_box()["width"] > 500 and page.evaluate("document.documentElement.scrollWidth") <= 360
        expect(page.locator(".to-live a").first).to_have_attribute("href", page.locator("a.live").get_attribute("href"))
        assert page.outside == []


def test_a_slider_moves_on_under_a_megabyte_and_the_search_leads_to_its_lesson(site, browser):
    with offline_page(browser) as page:
        site.sent.clear()
        page.goto(f"{site.address}{WALL}.html")
        picture = page.locator(".sliders img").last
        before = picture.get_attribute("src")
        page.locator(".sliders input").last.press("ArrowRight")
        expect(picture).not_to_have_attribute("src", before)
        assert sum(size for _path, size in site.sent) < 1e6 and not any("live" in path for path, _size in site.sent)
        page.get_by_role("link", name="Пошук").click()
        page.get_by_role("searchbox").fill("підпірна стінка")
        page.locator(f"#search a[href^='{WALL}']").click()
        expect(page.locator("a.live")).to_have_attribute("href", re.compile(WALL))
        assert page.outside == []


def test_a_click_brings_a_lesson_to_life_and_every_lesson_runs(site, browser):
    with offline_page(browser) as page:
        site.sent.clear()
        page.goto(site.address)
        page.locator(f"main a[href='{WALL}.html']").first.click()
        page.locator("a.live").click()
        browsing.wait_until_live(page)
        expect(page.locator(".jp-Notebook h1").first).to_be_in_viewport()
        assert_typeset(page.locator(".jp-Notebook"))
        assert "install" not in page.locator(".jp-Notebook").text_content()
        expect(page.get_by_role("menuitem")).to_have_count(0)

        sliders = page.locator(".soilmech-sliders").last
        picture, lines = sliders.locator("img").get_attribute("src"), sliders.inner_text()
        sliders.locator(".noUi-base").first.click(position={"x": 5, "y": 2})
        expect(sliders.locator("img")).not_to_have_attribute("src", picture)
        assert sliders.inner_text() != lines and "Скинути" in lines
        handle = sliders.locator(".noUi-handle").first
        expect(handle).to_be_focused()
        value = handle.get_attribute("aria-valuenow")
        for _notch in range(3):  # the attribute has one decimal
            page.keyboard.press("ArrowRight")
        expect(handle).not_to_have_attribute("aria-valuenow", value)
        expect(page.get_by_text("Підказка").first).to_be_attached()  # an exercise's folded hint
        (readout := sliders.locator(".widget-readout").first).click()
        page.keyboard.press("Control+a")
        page.keyboard.type("1,5")
        expect(readout).to_have_text("1.5")
        assert not page.evaluate("jupyterapp.shell.currentWidget.model.dirty")
        expect(page.get_by_text("Ваше завдання має свої дані").last).to_be_attached()

        before = page.evaluate(SOURCES)
        page.locator(".soilmech-exercise").first.get_by_text("Підказка").click()
        page.keyboard.type("24,5mdd\n")
        page.locator(".jp-RenderedMarkdown p").first.dblclick()
        page.keyboard.type("1xa\n")
        assert page.evaluate(SOURCES) == before and page.locator(".cm-content:visible").count() == 0
        page.locator(".soilmech-variants").get_by_role("button", name="7").press("Enter")
        expect(page.locator(".jp-Notebook")).to_contain_text("95,22")  # E_a of variant 7
        browsing.wait_idle(page)
        assert not page.evaluate("jupyterapp.shell.currentWidget.model.dirty")

        assert sum(size for _path, size in site.sent) < 50e6
        assert not [path for path, _size in site.sent if re.search("scipy|openblas|pandas", path)]
        assert run_in_kernel(page, "from soilmech import solve; solve('settlement', 1, E1='25 MPa'); print(1)") == "1\n"
        assert not [path for path, _size in site.sent if "scipy" in path], "pint only probes for it"

        # One kernel serves them all, since its start takes longer than a lesson.
        for name in LESSONS:
            notebook = json.loads((site.folder / f"live/files/notebooks/{name}.ipynb").read_bytes())
            cells = ["".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "code"]
            for code in cells:
                assert not (said := run_in_kernel(page, code)), f"{name}: {said[-1500:]}"
        assert [path for path, _size in site.sent if "scipy" in path] and page.outside == []


def test_a_form_keeps_its_answers_over_plain_http_and_grade_reads_its_file(site, folder, browser, installed):
    def enter(box, words):
        page.locator(f".soilmech-{box} input").fill(words)
        page.locator(f".soilmech-{box} input").press("Enter")

    wall = solve("retaining-wall", NUMBER, table=folder / "class.xlsx")
    typed = f"{wall['Ka']:.3f}".replace(".", ",")
    with offline_page(browser) as page:
        page.on("dialog", lambda dialog: dialog.accept())
        logged = []
        page.on("console", lambda message: logged.append(message.text))
        page.goto(site.address.replace("127.0.0.1", browsing.CLASSROOM))
        page.locator("a[href*='task-3']").click()
        browsing.wait_until_live(page)
        assert not page.evaluate("isSecureContext")
        for box, words in (("name", "Студентка"), ("record-book", NUMBER), ("box-Ka", typed), ("box-Kp", "77")):
            enter(box, words)
        expect(page.locator(".soilmech-box-Kp")).to_contain_text("✗")
        expect(page.get_by_text("Неправильно.", exact=True)).to_be_visible()
        with page.context.expect_page() as hinted:
            page.locator(f".soilmech-form a[href*='{WALL}']").click()
        expect(hinted.value.locator(":target")).to_have_id("cell-id=passive")

        page.reload()
        browsing.wait_until_live(page)
        expect(page.locator(".soilmech-box-Ka input")).to_have_value(typed)
        expect(page.locator(".soilmech-box-Ka")).to_contain_text("✓")
        page.get_by_role("button", name="Створити файл для викладача").click()
        with page.expect_download() as download:
            page.locator(".soilmech-form a[download]").click()
        download.value.save_as(folder / "handed-in" / download.value.suggested_filename)

        own = "from soilmech.classroom.browser_form import opened; print(await opened('pile.py'))"
        assert run_in_kernel(page, own) == "<Form: pile>\n"
        page.get_by_role("button", name="Звіт для друку").click()
        with page.expect_download() as printed:
            page.locator(".soilmech-form a[download$='.html']").click()
        assert all(x in printed.value.path().read_text(encoding="utf-8") for x in ("Студентка", NUMBER, typed[:4]))
        kept = "import sitecustomize as s; print(*s.Bytecode(s.bytecode._file)._modules)"
        assert "sympy/core/add.py" in run_in_kernel(page, kept)
        assert not [line for line in logged if "Traceback" in line]
        offer = "from soilmech import *; made = report(solve('retaining-wall', 2), 'mine.pdf'); print(made, made.page)"
        assert re.search(r"(?s)^Файли PDF.*<img.*2,56", run_in_kernel(page, offer))
        assert page.outside == []
    marking = ["--table", "class.xlsx", "--answers", "handed-in", "-o", "grades.csv"]
    command(folder, installed, "grade", "retaining-wall", *marking)
    row, _absent = csv.DictReader(io.StringIO((folder / "grades.csv").read_text(encoding="utf-8-sig")))
    assert (row["record book"], row["Ka score"], row["Kp score"]) == (NUMBER, "1", "0")


def test_work_moves_to_a_phone_and_the_calculator_fits_it(site, browser):
    work = {"retaining-wall": {"answers": {"Ka": "9,9"}}}
    file = {"format": "soilmech-hand-in", "version": 1, "record_book": NUMBER, "name": "Оля", "problems": work}
    with offline_page(browser, viewport={"width": 390, "height": 800}, color_scheme="dark") as page:
        page.add_init_script("navigator.storage.persist = () => { window.isAsked = true; }")
        page.goto(site.address)
        page.locator("a[href*='task-3']").click()
        browsing.wait_until_live(page)
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Відкрити раніше створений файл").click()
        chooser.value.set_files({"name": "a.json", "mimeType": "text/plain", "buffer": json.dumps(file).encode()})
        expect(page.locator(".soilmech-box-Ka")).to_contain_text("✗")
        expect(page.locator(".soilmech-form")).to_contain_text("через сім днів")
        browsing.enter(page, "box-Kp", "1")
        assert page.evaluate("window.isAsked") and page.evaluate(browsing.OUT_OF_VIEW) == []
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")

        page.goto(site.address)
        page.get_by_role("link", name="Калькулятор").click()
        browsing.wait_until_live(page)
        expect(page.locator(".soilmech-results img")).to_be_visible()  # the lecturer's pile
        page.get_by_label("Тема").select_option(index=2)
        browsing.enter(page, "for-H", "-7,25")
        expect(page.locator(".soilmech-refused")).to_have_count(1)
        page.reload()
        browsing.wait_until_live(page)
        expect(page.locator(".soilmech-for-H input")).to_have_value("-7,25")
        browsing.enter(page, "for-H", "725 см")
        expect(picture := page.locator(".soilmech-results img")).to_be_visible()
        assert page.evaluate(browsing.OUT_OF_VIEW) == [] and page.outside == []
        picture.click()
        assert picture.bounding_box()["width"] > 800


def test_an_ipad_gets_the_pyodide_that_ios_can_run(site, browser):
    """An iPad calls itself a Mac. Pyodide looks at the platform, and on iOS leaves out what crashes Safari."""
    assert "/iPad|iPhone|iPod/.test(navigator.platform)" in (site.folder / "live/pyodide/pyodide.asm.js").read_text()
    with offline_page(browser) as page:
        as_ipad = "{platform: {value: 'MacIntel'}, maxTouchPoints: {value: 5}}"
        page.add_init_script(f"Object.defineProperties(navigator, {as_ipad})")
        page.goto(f"{site.address}live/notebooks/index.html?path=notebooks/{WALL}.ipynb&edit")
        browsing.wait_until_live(page)
        code = "import js, pyodide_js; print(js.navigator.platform, pyodide_js._module._PyEM_CountArgsPtr)"
        assert run_in_kernel(page, code) == "iPad 0\n"

        expect(page.get_by_role("menuitem")).to_have_text(["Редагування", "Виконати", "Ядро"])
        for typed, notices in (("1 2", 1), ("021457", 0)):  # the first is an error in Python
            page.locator(".cm-content", has_text="variant =").first.fill(f"variant = {typed}")
            page.evaluate("async () => { await jupyterapp.commands.execute('runmenu:run-all'); }")
            expect(page.locator("#soilmech-starting")).to_have_count(notices)
        expect(page.locator(".jp-Notebook")).to_contain_text("95,22")


def test_answers_that_a_released_site_kept_in_the_browser_come_back(site, browser):
    """The record is what the site of 38fd9a7, with the same table and address, left in Chromium's IndexedDB."""
    kept = json.loads((ROOT / "tests/released/38fd9a7/browser-store.json").read_bytes())
    restore = """({name, version, store, keys, values}) => new Promise(done => {
        const opening = indexedDB.open(name, version);
        opening.onupgradeneeded = () => {
            const files = opening.result.createObjectStore(store);
            keys.forEach((key, i) => files.put(values[i], key));
        };
        opening.onsuccess = () => done(opening.result.close());
    })"""
    with offline_page(browser) as page:
        page.goto(site.address)
        page.evaluate(restore, kept)
        page.locator("a[href*='task-3']").click()
        browsing.wait_until_live(page)
        for box, words in (("name", "Перша Студентка"), ("record-book", NUMBER), ("box-Ka", "0,589"), ("box-Kp", "77")):
            expect(page.locator(f".soilmech-{box} input")).to_have_value(words)
        expect(page.locator(".soilmech-box-Ka")).to_contain_text("✓")
        expect(page.locator(".soilmech-box-Kp")).to_contain_text("✗")


def test_an_uploaded_spreadsheet_lies_beside_the_lesson_and_outlasts_a_restart(site, browser):
    with offline_page(browser) as page:
        page.goto(f"{site.address}live/notebooks/index.html?path=notebooks/{OEDOMETER}.ipynb&edit")
        sheet = {"name": "lab.csv", "mimeType": "text/csv", "buffer": b"sigma,tau\n100,62\n"}
        page.locator("#soilmech-bar input").set_input_files(sheet)
        browsing.wait_until_live(page)
        read = "from soilmech import read_rows; print(read_rows('lab.csv', 'direct-shear', 'readings')[0]['tau'])"
        assert run_in_kernel(page, read) == "62.0\n"
        page.evaluate("async () => { await jupyterapp.shell.currentWidget.sessionContext.restartKernel(); }")
        assert run_in_kernel(page, f"print('read_rows' in dir()); {read}") == "False\n62.0\n"


def test_a_lessons_former_page_is_its_present_one(site, browser):
    for lesson in workbook_files.lessons():
        for former in workbook_files.former_names(lesson):
            assert (site.folder / f"{former}.html").read_bytes() == (site.folder / f"{lesson.stem}.html").read_bytes()
    with offline_page(browser) as page:
        page.goto(f"{site.address}06-retaining-wall.html#cell-id=passive")
        expect(page.locator(":target")).to_have_id("cell-id=passive")


def test_a_former_live_address_and_work_kept_under_it_lead_to_the_lesson(site, browser):
    live, former = f"{site.address}live/notebooks/index.html?path=", "notebooks/06-retaining-wall.ipynb"
    notes = {"cell_type": "markdown", "id": "a", "metadata": {}, "source": "My notes on [this](13-oedometer.ipynb)"}
    kept = json.loads((site.folder / f"live/files/notebooks/{WALL}.ipynb").read_bytes()) | {"cells": [notes]}
    with offline_page(browser) as page:
        page.on("dialog", lambda dialog: dialog.accept())
        restore = page.get_by_role("button", name="Відновити урок")
        page.goto(live + former)
        restore.wait_for()
        expect(page).to_have_url(f"{live}notebooks/{WALL}.ipynb")

        file = {"name": "06-retaining-wall.ipynb", "type": "notebook", "format": "json", "content": kept}
        page.evaluate("([path, file]) => jupyterapp.serviceManager.contents.save(path, file)", [former, file])
        page.reload()
        expect(page).to_have_url(live + former)
        restore.wait_for()
        with page.context.expect_page() as linked:
            page.locator("p:has-text('My notes on') a[data-commandlinker-args]").click()
        expect(linked.value).to_have_url(re.compile(OEDOMETER))
        linked.value.close()

        restore.click()
        expect(page.locator(".soilmech-variants [aria-pressed=true]")).to_have_text("2")
        expect(page).to_have_url(f"{live}notebooks/{WALL}.ipynb")


def test_a_spoilt_lesson_can_be_restored_and_a_wrong_link_is_explained(site, browser):
    with offline_page(browser) as page:
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(f"{site.address}live/notebooks/index.html?path=notebooks/{WALL}.ipynb")
        page.get_by_role("link", name="Редагувати код").click()
        expect(page).to_have_url(re.compile("&edit"))
        restore, cell = page.get_by_role("button", name="Відновити урок"), page.locator(".cm-content:visible")
        restore.wait_for()
        cell.fill("spoilt")
        page.evaluate("() => jupyterapp.shell.currentWidget.context.save()")
        page.reload()
        expect(cell).to_have_text("spoilt")
        restore.click()
        expect(cell).to_have_text("variant = 2")

        page.goto(f"{site.address}live/notebooks/index.html?path=notebooks/absent.ipynb")
        expect(page.locator("#soilmech-starting")).to_contain_text("немає такої сторінки")
        expect(page.locator(".jp-Dialog")).to_be_hidden()
        page.goto(f"{site.address}live/", wait_until="commit")
        expect(page).to_have_url(f"{site.address}index.html")


@pytest.mark.parametrize("lost", ["pyodide.js", "pyodide.asm.wasm", "jlab_core*"])
def test_a_start_that_fails_says_so_at_once(lost, site, browser):
    with offline_page(browser) as page:
        page.route(f"**/{lost}", lambda route: route.abort())
        page.goto(f"{site.address}live/notebooks/index.html?path=notebooks/{OEDOMETER}.ipynb")
        expect(page.locator("#soilmech-starting")).to_contain_text("з’єднання", timeout=20_000)


def test_kept_bytecode_counts_only_for_its_own_source(tmp_path, monkeypatch):
    def value(code):
        exec(code, names := {})
        return names["x"]

    (file := tmp_path / "kept").write_bytes(b"{\xda\x04a.")  # cut short
    first = Bytecode(str(file))
    assert value(first.compiled("a.py", b"x = 1")) == 1
    first.keep()
    assert value(Bytecode(str(file)).compiled("a.py", b"x = 2")) == 2
    monkeypatch.setattr("soilmech.site.runtime.bytecode.compile", None, raising=False)
    assert value(Bytecode(str(file)).compiled("a.py", b"x = 1")) == 1


def test_by_default_pyodide_comes_from_its_own_distribution(runtime):
    settings = patching._python([], dict.fromkeys(wheels.LATER, wheels.Wheel("a.whl", b"")), has_pyodide=False)
    assert settings["indexURL"] == "https://cdn.jsdelivr.net/pyodide/v0.27.7/full/"
    locked = json.loads((runtime / pyodide.LOCK).read_bytes())["packages"]
    wanted = [[pyodide.OFFICIAL + locked[name]["file_name"], locked[name]["sha256"]] for name in ("openblas", "scipy")]
    assert json.loads(settings["env"]["SOILMECH_ON_DEMAND"])["scipy"] == wanted


def test_the_packages_that_it_carries_are_held_at_their_versions():
    extra = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]["site"]
    pinned = {requirement.partition("==")[0].replace("-", "_") for requirement in extra}
    assert {name.replace("-", "_") for name in (*wheels.AT_START, *wheels.LATER)} <= pinned


def test_a_damaged_pyodide_is_named(runtime, tmp_path):
    for name, content in pyodide.files_in(runtime).items():
        (tmp_path / name).write_bytes(content[:9] if name.startswith("numpy") else content)
    with pytest.raises(InputError, match="numpy.*damaged"):
        pyodide.files_in(tmp_path)
    next(tmp_path.glob("scipy*")).unlink()
    with pytest.raises(InputError, match="lacks scipy"):
        pyodide.files_in(tmp_path)


def test_refusals_leave_the_folder_as_it_was(refused, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "names.csv").write_text("name,N,z0,r0\nFirst Student,400,2,1\n")
    (tmp_path / "roster.csv").write_text("record book,name\n021457,First Student\n")
    assert "0.27.7" in refused("site", "-o", "out", "--pyodide", ".")
    assert "no names" in refused("site", "-o", "out", "--table", "names.csv")
    assert "roster.csv" in refused("site", "-o", "out", "--table", "roster.csv")
    assert ".py" in refused("site", "-o", "out", "--problem", "roster.csv")
    (tmp_path / "a.csv").write_text("record book,N,z0,r0\n021457,400,2,1\n")
    assert "another table" in refused("site", "-o", "out", "--table", "a.csv", "--table", "a.csv")
    assert not (tmp_path / "out").exists()
    (tmp_path / "index.html").write_text("mine")
    assert "--force" in refused("site", "-o", ".") and (tmp_path / "index.html").read_text() == "mine"
