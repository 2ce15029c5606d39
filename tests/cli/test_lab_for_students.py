"""JupyterLab as a student meets it: pages open ready, stray keys do nothing, and a dead form says so."""

import json
from urllib.parse import urlsplit

import browsing
import nbformat
import pytest
from browsing import OUT_OF_VIEW, assert_typeset, enter, offline_page, open_notebook, wait_until_run
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from soilmech.workbook_files import find_lesson

WALL, FORM = f"notebooks/{find_lesson('retaining-wall').name}", "assignments/task-3-retaining-wall.ipynb"
PANEL = "jupyterapp.shell.currentWidget"
KERNEL = f"{PANEL}.sessionContext.session.kernel"
SOURCES = f"{PANEL}.content.widgets.map(cell => [cell.model.type, cell.model.sharedModel.getSource()])"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("student")


@pytest.fixture(scope="module")
def lab(browser, installed_short, folder):
    with browsing.lab(folder, installed_short) as address, offline_page(browser) as page:
        page.goto(address)
        wait_until_run(page)
        yield page


def opened(page, path):
    open_notebook(page, path)
    wait_until_run(page)


def saved_bytes(page, click):
    with page.expect_download() as download:
        click.click()
    return download.value.path().read_bytes()


def test_the_calculator_by_keyboard_with_a_spreadsheet_and_a_report(lab):
    lab.get_by_role("link", name="the calculator").click()
    page = lab.locator(".soilmech-calculator")
    expect(page.locator(".soilmech-results img")).to_be_visible()
    before = lab.evaluate(SOURCES)
    page.get_by_label("Topic").select_option(label="Soil, water and strength")
    page.get_by_label("Problem", exact=True).first.select_option(index=4)
    expect(page.locator(".soilmech-list-readings")).to_be_visible()

    with lab.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Take from a spreadsheet").press("Enter")
    sheet = b"Normal stress;Peak;Residual\n100;70;50\n200;120;100\n"
    chooser.value.set_files({"name": "box.csv", "mimeType": "text/csv", "buffer": sheet})
    page.get_by_label("Peak").select_option(index=2)
    expect(page.locator(".soilmech-results")).to_contain_text("26.57°")
    page.get_by_role("button", name="Add a row").press("Space")
    expect(page.locator(".soilmech-for-sigma input").nth(2)).to_be_focused()
    lab.keyboard.type("0,3 MPa")
    lab.keyboard.press("Tab")
    lab.keyboard.type("-1\n")
    expect(page.locator(".soilmech-refused")).to_have_count(1)
    expect(page.locator(".soilmech-results")).to_be_hidden()
    lab.keyboard.press("Control+a")
    lab.keyboard.type("170\n")
    expect(page.locator(".soilmech-results")).to_contain_text("20 kPa")
    assert_typeset(page)

    assert b'sigma = "0,3 MPa"' in saved_bytes(lab, page.get_by_role("link", name="Save the inputs"))
    page.get_by_role("button", name="Report as PDF").press("Enter")
    assert saved_bytes(lab, page.get_by_role("link", name="direct-shear.pdf")).startswith(b"%PDF")
    lab.set_viewport_size({"width": 390, "height": 800})
    lab.wait_for_function(f"!{OUT_OF_VIEW}.length")
    with lab.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open saved inputs").click()
    chooser.value.set_files({"name": "a.toml", "mimeType": "text/plain", "buffer": b"widht = 2"})
    expect(page.get_by_text("a.toml does not fit")).to_be_in_viewport()
    assert lab.evaluate(OUT_OF_VIEW) == [] and page.bounding_box()["width"] > 250
    lab.set_viewport_size({"width": 1280, "height": 800})
    assert lab.evaluate(SOURCES) == before and not lab.evaluate(f"{PANEL}.model.dirty")


def test_a_stray_key_spoils_no_form_and_a_busy_kernel_leaves_no_mark(lab):
    opened(lab, FORM)
    before = lab.evaluate(SOURCES)
    for box, words in (("name", "Olha"), ("record-book", "№ 021451"), ("box-Ka", "0,333")):
        enter(lab, box, words)
    mark = lab.locator(".soilmech-box-Ka b")
    expect(mark).to_have_text("✓")
    lab.locator(".soilmech-form h2").click()
    lab.keyboard.type("24,5mdd")
    lab.locator(".jp-Notebook:visible h1").dblclick()
    assert lab.evaluate(SOURCES) == before and lab.locator(".jp-Notebook:visible .cm-content:visible").count() == 0

    lab.evaluate(f"() => {{ {KERNEL}.sendShellMessage = () => ({{}}); }}")  # it hears nothing
    lab.locator(".soilmech-box-Ka input").press("7")
    expect(mark).to_be_hidden()
    expect(lab.get_by_text("Right so far")).to_be_hidden()
    lab.evaluate(f"() => {{ delete {KERNEL}.sendShellMessage; }}")


def test_the_first_forms_link_has_the_second_forms_answers(lab):
    opened(lab, "assignments/task-1-point-load.ipynb")
    enter(lab, "record-book", "021451")
    enter(lab, "name", "Olha")
    lab.get_by_role("button", name="Make the file to hand in").click()
    expect(link := lab.locator(".soilmech-form a[download]")).to_be_visible()
    address = link.get_attribute("href")
    lab.evaluate("async path => { await jupyterapp.commands.execute('docmanager:open', {path}); }", FORM)
    enter(lab, "box-Kp", "2,99")
    expect(link).not_to_have_attribute("href", address)
    lab.evaluate(f"() => {PANEL}.close()")
    assert json.loads(saved_bytes(lab, link))["problems"]["retaining-wall"]["answers"]["Kp"] == "2,99"


def test_a_lesson_follows_its_variant_and_stays_a_notebook(lab):
    opened(lab, WALL)
    notebook = lab.locator(".jp-Notebook:visible")
    notebook.locator(".soilmech-variants").get_by_role("button", name="7").press("Enter")
    expect(notebook).to_contain_text("95.22")  # E_a of variant 7
    browsing.wait_idle(lab)
    (cell := notebook.locator(".soilmech-variant-cell .cm-content")).fill("variant = ДМ-210451")
    cell.press("Control+Enter")
    expect(notebook).to_contain_text("96.31")  # that of variant 1
    expect(notebook.locator("[aria-pressed=true]")).to_have_text("1")
    browsing.wait_idle(lab)

    before = lab.evaluate(SOURCES)
    notebook.locator(".soilmech-exercise").first.get_by_text("Type your answer").click()
    lab.keyboard.type("24,5")
    assert lab.evaluate(SOURCES) == before
    (readout := notebook.locator(".soilmech-sliders").last.locator(".widget-readout").first).click()
    lab.keyboard.press("Control+a")
    lab.keyboard.type("0,7\n")
    expect(readout).to_have_text("0.7")


def test_a_notebook_with_code_in_view_or_from_elsewhere_does_not_run_itself(lab, folder):
    code = "from soilmech import solve; open('ran', 'w')"
    for path, metadata in (("assignments/own.ipynb", {}), ("sent/a.ipynb", {"jupyter": {"source_hidden": True}})):
        (file := folder / "workbook" / path).parent.mkdir(exist_ok=True)
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(new_notebook(cells=[new_code_cell(code, metadata=metadata)], metadata=kernel), file)
        open_notebook(lab, path)
        lab.evaluate(f"async () => {{ await {KERNEL}.requestExecute({{code: '1'}}).done; }}")
        assert not (file.parent / "ran").exists()


def test_over_a_real_restart_of_the_server(browser, installed_short, tmp_path):
    with offline_page(browser) as page:
        with browsing.lab(tmp_path, installed_short) as address:
            page.goto(address)
            opened(page, WALL)
            page.locator(".soilmech-box-exercise input").first.fill("12,5")
            page.evaluate(
                f"""async () => {{  // with a cell of the owner's, so that it will not run by itself
                    {PANEL}.model.sharedModel.addCell({{cell_type: 'code', source: '1'}});
                    await {PANEL}.context.save();
                }}"""
            )
            opened(page, FORM)
            for box, words in (("name", "Olha"), ("record-book", "021451"), ("box-Ka", "0,333")):
                enter(page, box, words)
            expect(page.locator(".soilmech-box-Ka")).to_contain_text("✓")
        expect(page.get_by_role("alert").filter(has_text="lost its connection")).to_be_visible()
        expect(page.locator(".soilmech-form")).to_have_count(0)

        assert "widget-view" in (tmp_path / "workbook" / WALL).read_text(encoding="utf-8")
        with browsing.lab(tmp_path, installed_short, urlsplit(address).port) as again:
            page.goto(again)
            opened(page, FORM)
            expect(page.locator(".soilmech-box-Ka input")).to_have_value("0,333")
            expect(page.locator(".soilmech-box-Ka")).to_contain_text("✓")
            open_notebook(page, WALL)
            assert_typeset(notebook := page.locator(".jp-Notebook:visible"))
            expect(notebook.locator(".soilmech-ui")).to_have_count(0)
            browsing.run_all(page)
            expect(page.locator(".soilmech-box-exercise input").first).to_have_value("12,5")
