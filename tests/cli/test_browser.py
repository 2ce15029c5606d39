"""The installed wheel in a real browser: JupyterLab, a presentation and the static pages."""

import io
import json
import random
import re
import subprocess
import sys
import zipfile
from urllib.parse import urljoin, urlsplit

import browsing
import nbformat
import pytest
from browsing import FAULTS, assert_typeset, offline_page
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect
from support import ROOT
from term_work import hand_in, zip_of

from soilmech import solve
from soilmech.workbook_files import find_lesson

LESSONS = sorted(path.name for path in ROOT.glob("notebooks/*.ipynb"))


@pytest.fixture
def page(browser):
    with offline_page(browser) as opened:
        yield opened


@pytest.fixture(scope="module")
def lab_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


def set_up_for_other_work(folder):
    """Jupyter settings that name another folder, and a kernel of another Python that would come before ours."""
    (elsewhere := folder / "elsewhere").mkdir()
    settings = {"FileContentsManager": {"root_dir": str(elsewhere)}, "ServerApp": {"preferred_dir": str(elsewhere)}}
    kernel = {"argv": ["no-such-python", "{connection_file}"], "display_name": "Other", "language": "python"}
    for path, content in {
        ".CONFIG/jupyter_server_config.json": settings,
        "other/kernels/python3/kernel.json": kernel,
    }.items():
        (folder / path).parent.mkdir(parents=True)
        (folder / path).write_text(json.dumps(content))
    return {"JUPYTER_PATH": str(folder / "other")}


@pytest.fixture(scope="module")
def lab_address(browser, installed, lab_folder):
    with browsing.lab(lab_folder, installed | set_up_for_other_work(lab_folder)) as address:
        yield address


@pytest.fixture(scope="module")
def lab(browser, lab_address):
    with offline_page(browser) as opened:
        opened.goto(lab_address)
        yield opened


def assert_slider_changes_picture(page, key="ArrowRight"):
    sliders = page.locator(".soilmech-sliders").first
    picture = sliders.locator("img")
    expect(picture).to_have_js_property("naturalWidth", 864)
    before, source = picture.screenshot(), picture.get_attribute("src")
    sliders.locator(".noUi-handle").nth(1).press(key)
    expect(picture).not_to_have_attribute("src", source)
    expect(picture).to_have_js_property("complete", True)
    assert picture.screenshot() != before


def test_lab_opens_on_the_start_page_and_wants_its_token(lab, lab_address, page):
    expect(lab.get_by_role("heading", name="Map of the course").first).to_be_visible()
    files = urljoin(lab_address, "/api/contents")
    assert page.request.get(files).status == 403
    assert page.request.get(f"{files}?{urlsplit(lab_address).query}").status == 200


# nbval runs every lesson, and so does the site's test in a browser.
@pytest.mark.parametrize("name", ["settlement", "slopes"])
def test_a_lesson_runs_is_typeset_and_has_live_sliders(lab, name):
    browsing.open_notebook(lab, f"notebooks/{find_lesson(name).name}")
    browsing.wait_until_run(lab)
    expect(lab.locator(".soilmech-sliders img").first).to_be_attached()
    assert_typeset(lab.locator(".jp-Notebook"))
    assert lab.locator(".jp-Notebook mjx-container").count() > 1
    if name == "settlement":
        assert_slider_changes_picture(lab)


def test_a_form_diagnoses_a_wrong_step_and_reads_a_comma(lab):
    browsing.open_notebook(lab, "assignments/task-3-retaining-wall.ipynb")
    browsing.wait_until_run(lab)
    for box, words in (("record-book", "021451"), ("box-Ka", "3,0")):
        lab.locator(f".soilmech-{box} input").fill(words)
        lab.locator(f".soilmech-{box} input").press("Enter")
    expect(lab.locator(".soilmech-form")).to_contain_text("is used where")
    lab.locator(".soilmech-box-Ka input").fill("0,333")
    lab.locator(".soilmech-box-Ka input").press("Enter")
    expect(lab.locator(".soilmech-box-Ka")).to_contain_text("✓")
    assert_typeset(lab.locator(".jp-Notebook"))


def run_in_the_start_page(lab, code):
    """Types over its one open cell, runs the page, and gives that cell."""
    browsing.open_notebook(lab, "notebooks/00-start.ipynb")
    browsing.wait_until_run(lab)
    cell = lab.locator(".jp-CodeCell").nth(1)
    cell.locator(".cm-content").fill(f"variant = 2; {code}")
    browsing.run_all(lab)
    return cell


def test_a_live_kernel_draws_the_next_notch_ahead(lab):
    code = "from soilmech.lesson import *; import ipywidgets; seen = ipywidgets.Label(); "
    code += "note = lambda x: setattr(seen, 'value', f'{seen.value} {x.given.b:g}') or draw(x); "
    code += "display(seen, sliders(solve('retaining-wall', 2), 'b', picture=note))"
    cell = run_in_the_start_page(lab, code)
    cell.locator(".noUi-handle").press("ArrowRight")
    expect(cell.locator(".widget-label").first).to_have_text("1 1.05 1.1 1")


def test_a_sliders_lines_change_and_it_resets(lab):
    browsing.open_notebook(lab, "notebooks/00-start.ipynb")
    browsing.wait_until_run(lab)
    sliders = lab.locator(".soilmech-sliders").last
    expect(sliders).to_contain_text("= 2.56")
    sliders.locator(".noUi-handle").first.press("ArrowRight")
    expect(sliders).not_to_contain_text("= 2.56")
    sliders.get_by_role("button", name="Reset").click()
    expect(sliders).to_contain_text("= 2.56")


def test_the_lecturers_notebook_makes_variants_and_marks_a_class(lab, lab_folder):
    def give(number, name, content):
        with lab.expect_file_chooser() as asked:
            page.locator("button.widget-upload").nth(number).click()
        asked.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})
        expect(page).to_contain_text(name)

    browsing.open_notebook(lab, "lecturer/term.ipynb")
    browsing.wait_until_run(lab)
    page = lab.locator(".soilmech-term")
    page.locator("select").first.select_option(label="Overturning of a gravity wall")
    give(0, "class list.csv", b"id,name\n021457,First\n021458,Second\n")
    page.get_by_role("button", name="Make the variants").click()
    expect(page.locator("table").first).to_contain_text("021458")
    scan = random.Random(1).randbytes(12_000_000)  # by default a message of over 10 MB cuts the connection
    zip_of(archive := io.BytesIO(), {"a.soilmech.json": hand_in("021457", "First", {"Ka": "0.9"}), "scan.jpg": scan})
    give(1, "all.zip", archive.getvalue())
    page.get_by_role("button", name="Mark the class").click()
    expect(page.locator("img").first).to_be_visible()
    with lab.expect_download() as got:
        page.get_by_role("link", name="feedback.zip").click()
    assert zipfile.ZipFile(got.value.path()).namelist() == ["021457-First.html"]
    assert (lab_folder / "workbook/lecturer/grades.xlsx").exists()
    assert_typeset(page)


def test_the_check_sees_broken_latex_and_errors(lab):
    outputs = r"display(*map(Markdown, [r'$\frac{1}$', r'$\nosuch$', r'half of $\sigma'])); 1 / 0"
    cell = run_in_the_start_page(lab, f"from IPython.display import Markdown; {outputs}")
    expect(cell.locator("mjx-container")).to_have_count(2)
    faults = " ".join(lab.locator(".jp-Notebook").evaluate(FAULTS))
    assert all(words in faults for words in (r"error: \frac", r"error: \nosuch", r"$\sigma", "ZeroDivisionError"))


# It comes last in this JupyterLab, since in version 4.2 those lessons do not run after it.
def test_every_lesson_is_typeset_as_it_is_stored(lab):
    browsing.open_notebook(lab, "notebooks/00-start.ipynb")
    for name in LESSONS[1:]:  # the start page is open already
        with browsing.without_a_kernel(lab, f"notebooks/{name}") as notebook:
            expect(notebook.locator("mjx-container").nth(1)).to_be_attached()
            assert_typeset(notebook)


def test_a_presentation_steps_through_a_derivation_offline(page, installed, tmp_path):
    with browsing.served(["present", "earth-pressure"], tmp_path, installed) as address:
        page.goto(address)
        stepper = page.locator(".soilmech-stepper").first
        first, second = stepper.get_by_text("From the triangle ACT"), stepper.get_by_text("Open the bracket")
        expect(first).to_be_visible()
        expect(second).to_be_hidden()
        stepper.get_by_role("button", name="Next").click()
        expect(second).to_be_visible()
        expect(stepper.locator("mjx-container:visible")).to_have_count(2)
        expect(stepper).to_contain_text("Step 2 of 2")
        stepper.evaluate("node => node.scrollIntoView()")
        for part in (stepper.locator("img"), second):
            expect(part).to_be_in_viewport(ratio=1)
        stepper.get_by_role("button", name="Back").click()
        expect(second).to_be_hidden()
        expect(first).to_have_css("font-size", "24px")
        assert_slider_changes_picture(page, "ArrowUp")  # Right is the clicker's
        assert_typeset(page.locator("#rendered_cells"))
        expect(page.locator(".celltag_next-lesson")).to_be_hidden()
        expect(page.locator("a[href$='.ipynb']").first).to_have_css("pointer-events", "none")
        assert "import" not in page.locator("#rendered_cells").inner_text() and page.outside == []


def test_a_presentation_wants_its_token_and_serves_only_its_own_pictures(page, installed, tmp_path):
    for name in ("shown here.png", "private.png"):
        (tmp_path / name).write_bytes((ROOT / "docs/pictures/form-en.png").read_bytes())
    nbformat.write(new_notebook(cells=[new_markdown_cell("![wall](shown%20here.png)")]), tmp_path / "own.ipynb")
    with browsing.served(["present", "own.ipynb"], tmp_path, installed) as address:
        assert page.request.get(urljoin(address, "/"), max_redirects=0).status in (302, 403)
        assert page.request.get(address, headers={"Host": "other.test"}).status == 403
        page.goto(address)
        expect(page.get_by_alt_text("wall")).not_to_have_js_property("naturalWidth", 0)
        assert page.request.get(urljoin(address, "/voila/files/private.png")).status == 403


SCREEN = {"width": 1280, "height": 720}
SHOWN = """() => [...document.querySelectorAll('#rendered_cells :is(p, li, img, tr, .soilmech-sliders)')].map(x => {
    const {top, bottom, height} = x.getBoundingClientRect();
    return !height || !x.checkVisibility() ? null : top >= 0 && bottom <= innerHeight - 40;
})"""


def test_a_clicker_shows_a_whole_lesson_and_each_slider_fits_the_screen(page, installed, tmp_path):
    page.set_viewport_size(SCREEN)
    with browsing.served(["present", "retaining-wall", "--lang", "uk"], tmp_path, installed) as address:
        page.goto(address)
        expect(page.locator(".soilmech-exercise")).to_have_count(3)
        assert_typeset(page.locator("#rendered_cells"))
        seen = page.evaluate(SHOWN)
        for press in range(90):
            page.keyboard.press(("PageDown", "ArrowRight")[press % 2])
            page.wait_for_timeout(150)
            seen = [was or now for was, now in zip(seen, page.evaluate(SHOWN), strict=True)]
        assert False not in seen
        for stepper in page.locator(".soilmech-stepper").all():
            expect(stepper.locator("button").last).to_be_disabled()
        for sliders in page.locator(".soilmech-sliders").all():
            sliders.evaluate("node => node.scrollIntoView()")
            for part in sliders.locator("img, .noUi-handle, p").all():
                expect(part).to_be_in_viewport(ratio=0.99)
            assert sliders.locator("img").bounding_box()["height"] > 400
        for _press in range(90):
            page.keyboard.press("PageUp")
            page.wait_for_timeout(100)
        expect(page.locator("h1")).to_be_in_viewport()


def test_a_presentation_in_russian_changes_its_variant_and_keeps_its_place(page, installed_short, tmp_path):
    page.set_viewport_size(SCREEN)
    with browsing.served(["present", "--lang", "ru"], tmp_path, installed_short) as address:
        page.goto(address)
        page.get_by_role("link", name=". Подпорная стен").click()
        expect(page.locator(".soilmech-exercise")).to_have_count(3)
        page.locator(".soilmech-sliders").last.evaluate("node => node.scrollIntoView()")
        page.locator("summary").last.evaluate("node => node.click()")
        shown = page
        for digit, thrust in (("7", "95,22"), ("2", f"{solve('retaining-wall', 2)['Ea']:.4g}".replace(".", ","))):
            shown.locator(".soilmech-variants").get_by_role("button", name=digit).dblclick()
            expect(shown.locator(".soilmech-sliders img").last).to_be_in_viewport()  # while the other is worked
            shown = page.frame_locator(f"iframe.ready[src*='variant={digit}']")
            expect(shown.locator("#rendered_cells")).to_contain_text(thrust)
            expect(shown.locator(".soilmech-variants button:disabled")).to_have_text(digit)
            expect(shown.locator(".soilmech-sliders").last).to_be_in_viewport(ratio=0.95)
            expect(shown.locator("details").last).to_have_attribute("open", "")
        assert page.locator("iframe").count() == 1 and "variant=2" in page.url
        expect(shown.locator(".soilmech-sliders").first).to_contain_text("Сбросить")
        page.reload()
        expect(page.locator(".soilmech-sliders").last).to_be_in_viewport(ratio=0.95)
    page.keyboard.press("7")
    expect(page.locator("body")).to_have_attribute("data-cut-off", re.compile("Программа остановлена"))
    expect(page.locator(".soilmech-stepper .widget-output:not(:visible)")).to_have_count(0)


def test_a_course_is_presented_and_its_own_notebook_gets_the_variants(page, installed, tmp_path):
    cells = [new_markdown_cell("# Mine"), new_code_cell("variant = 3"), new_code_cell("print('It is', 11 * variant)")]
    nbformat.write(new_notebook(cells=cells), tmp_path / "own.ipynb")
    (tmp_path / "course.toml").write_text('lessons = ["own.ipynb", "pile"]')
    with browsing.served(["present", "--course", "course.toml"], tmp_path, installed) as address:
        page.goto(address)
        expect(page.get_by_role("link")).to_have_text(["Mine", re.compile("One pile")])
        page.get_by_role("link", name="Mine").click()
        expect(page.locator("#rendered_cells")).to_contain_text("It is 33")
        expect(page.locator(".soilmech-variants")).to_be_visible()
        page.keyboard.press("8")
        expect(page.frame_locator("iframe.ready").locator("#rendered_cells")).to_contain_text("It is 88")


def test_the_whole_book_reads_from_a_disk(page, installed, tmp_path):
    line = [sys.executable, "-m", "soilmech", "export", "-o", "pages"]
    told = subprocess.run(line, cwd=tmp_path, env=installed, check=True, capture_output=True, encoding="utf-8").stderr
    assert f"Drawing the lessons: {len(LESSONS) - 1} of {len(LESSONS) - 1}" in told
    for path in (tmp_path / "pages").glob("*.html"):
        page.goto(path.as_uri())
        assert page.locator("body").evaluate(FAULTS) == [], path
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0 && image.alt.length > 40)")
        for link in page.evaluate("[...document.links].filter(a => !a.hash).map(a => a.getAttribute('href'))"):
            assert (tmp_path / "pages" / link).exists()
        if path.with_suffix(".ipynb").name in LESSONS[1:]:
            assert page.locator(".exercise").count() >= 3 and (
                "revision" in path.name or page.locator(".sliders").count()
            )
            assert page.locator("math").count()
        for knob in page.locator(".sliders input").all():
            shown = (readout := knob.locator("+ output")).inner_text()
            knob.press("End" if knob.get_attribute("value") == "0" else "Home")
            expect(readout).not_to_have_text(shown)
    page.goto((tmp_path / "pages" / "00-start.html").as_uri())
    expect(page.get_by_role("heading", name="What to hand in")).to_be_in_viewport()
    page.get_by_role("link", name="Begin here").click()
    assert page.url.endswith(LESSONS[1].replace(".ipynb", ".html")) and page.outside == []


# Variant 1, a right box and one to get wrong: K for r/z = 0.5 from the printed table, R by hand, and K_a = tan²30°.
FILLED = {
    "task-1-point-load": ("Kh2", "0,273", "Kh3"),
    "task-2-settlement": ("R", "228,4", "p0"),
    "task-3-retaining-wall": ("Ka", "0,333", "Kp"),
}


def test_the_forms_in_ukrainian_keep_their_answers_over_a_restart(page, installed_short, tmp_path):
    def enter(box, words):
        page.locator(f".soilmech-{box} input").fill(words)
        page.locator(f".soilmech-{box} input").press("Enter")

    with browsing.lab(tmp_path, {**installed_short, "SOILMECH_LANG": "uk"}) as address:
        page.goto(address)
        browsing.wait_idle(page)
        page.get_by_role("heading", name="Мапа курсу").click()
        page.get_by_role("menuitem", name="Виконати").click()  # as the instructions name them
        expect(page.get_by_text("Запустити всі клітинки", exact=True).last).to_be_visible()
        page.keyboard.press("Escape")
        for is_restarted in (False, True):  # opening a notebook shuts the last one's kernel down
            for task, (right, typed, wrong) in FILLED.items():
                browsing.open_notebook(page, f"assignments/{task}.ipynb")
                browsing.wait_until_run(page)
                if not is_restarted:
                    enter("name", "Студент")
                    enter("record-book", "021451")
                    enter(f"box-{right}", typed)
                    enter(f"box-{wrong}", "7,77")
                expect(page.locator(f".soilmech-box-{right}")).to_contain_text("✓")
                expect(page.locator(f".soilmech-box-{wrong}")).to_contain_text("✗")
                expect(page.locator(f".soilmech-box-{right} input")).to_have_value(typed)
                expect(page.locator(".soilmech-form")).to_contain_text("Підказка")
        page.get_by_role("button", name="Створити файл для викладача").click()
        expect(page.locator(".soilmech-form a[download]")).to_be_visible()
        page.locator(".soilmech-form a[href*='-retaining-wall.ipynb']").click()
        place = page.locator(".jp-Notebook:visible .jp-Cell.jp-mod-active")
        expect(place).to_contain_text("асивн")
        expect(place).to_be_in_viewport()
    (handed_in,) = tmp_path.glob("workbook/assignments/*.soilmech.json")
    assert len(json.loads(handed_in.read_bytes())["problems"]) == 3
