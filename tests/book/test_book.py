"""The book's pages, opened from a disk in a browser that can reach nothing else."""

import base64
import io
import random
import re
import shutil

import pytest
from browsing import FAULTS, offline_page
from PIL import Image, ImageChops, ImageOps
from playwright.sync_api import expect

from soilmech import draw, solve, speaking, workbook_files
from soilmech.book import answers, exporting, frames, pages
from soilmech.classroom.course_file import read_course
from soilmech.core.answers import read_answer
from soilmech.core.bands import banded
from soilmech.core.category import Category
from soilmech.core.entries import Fact
from soilmech.core.quantity import Quantity
from soilmech.views.exercises import exercise
from soilmech.views.sliders import sliders

TOPICS = ("effective-stress", "revision-soil", "pile")
STRESS, REVISION, PILE = (f"{workbook_files.find_lesson(topic).stem}.html" for topic in TOPICS)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("книга з пробілом")
    (folder / "course.toml").write_text(f"version = 1\nlessons = {list(TOPICS)}")
    with speaking("uk"):
        exporting.export_course(folder, read_course(folder / "course.toml"), force=False)
    return folder


@pytest.fixture
def page(browser):
    with offline_page(browser) as opened:
        errors = []
        opened.on("pageerror", lambda error: errors.append(error))
        yield opened
        assert opened.outside == errors == []


def answer(form, words):
    form.locator("input").fill(words)
    form.locator("input").press("Enter")
    return form.get_by_role("status")


def test_a_slider_moves_the_picture_and_its_lines_and_the_other_goes_back(book, page):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto((book / PILE).as_uri())
    block = page.locator(".sliders")
    depth, side = block.locator("input").all()
    first, lines = block.locator("img").get_attribute("src"), block.locator(".working").inner_text()
    assert not [x for x in asked if "frames" in x]

    depth.fill(str(int(depth.input_value()) + 20))
    expect(block.locator("output")).to_have_text(["14,5", "0,3"])
    expect(block.locator(".working")).to_contain_text("= 392,4 кН")  # R = 4360 kPa at 14.5 m, on 0.09 m²
    assert block.locator("img").get_attribute("src") != first and len([x for x in asked if "frames" in x]) <= 5
    side.press("End")
    expect(block.locator("output")).to_have_text(["10,5", "0,4"])
    expect(block.locator(".working")).to_contain_text("= 646,4 кН")  # 4040 kPa on 0.16 m²
    block.get_by_role("button").click()
    expect(block.locator("img")).to_have_attribute("src", first)
    assert block.locator(".working").inner_text() == lines


def test_a_page_that_is_sent_on_alone_reads_and_checks_and_says_what_it_lacks(book, page, tmp_path):
    page.goto((tmp_path / shutil.copy(book / PILE, tmp_path)).as_uri())
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0 && image.alt.length > 40)")
    page.locator(".sliders input").first.press("End")
    expect(page.locator(".lost")).to_be_visible()
    expect(page.locator(".sliders output").first).to_have_text("10,5")
    shutil.copytree(book / "frames", tmp_path / "frames")
    page.locator(".sliders input").first.press("ArrowLeft")
    expect(page.locator(".lost")).to_be_hidden()


def test_a_frame_is_the_picture_that_the_package_draws_for_that_value():
    wall = solve("retaining-wall", 2)
    moved = sliders(wall, "b", ranges={"b": (1, 2)})
    _written, files = frames.drawn_ahead(moved, "")
    pictures = re.findall(rb"base64,([^\"]+)", b"".join(files.values()))
    assert len(pictures) == len(values := frames.notches(moved, "b")) and values[-1] == 2

    def ink(content):
        grey = ImageOps.invert(Image.open(io.BytesIO(content)).convert("L"))
        return grey.crop(grey.point(lambda level: level > 100).getbbox())

    def worst(notch, b):
        return ImageChops.difference(
            ink(base64.b64decode(pictures[notch])), ink(draw(wall.vary(b=b)).png())
        ).getextrema()[1]

    assert worst(-1, 2) < 50 and worst(-2, 2) > 150


def test_an_answer_is_checked_and_remembered_and_counts_in_the_contents(book, page):
    page.goto((book / PILE).as_uri())
    form, mine = page.locator(".exercise").first, page.locator("nav li:has([aria-current]) span")
    for words, sign in (
        ("752,5", "✗"),
        ("537 кПа", "?"),
        ("<b>", "?"),
        ("5 37", "?"),
        ("537.5", "✓"),
        ("0,5375 МН", "✓"),
        ("537,5 Н", "✗"),
        ("537,5 кН", "✓"),
    ):
        expect(answer(form, words)).to_contain_text(sign)  # (2600·0.35² + 1.4·31·10)/1.4 = 537.5
    expect(mine).to_have_text("1/3")
    page.locator(".exercise input").nth(1).fill("не перевірено")
    page.reload()
    expect(form.get_by_role("status")).to_contain_text("Правильно")
    expect(page.locator(".exercise input").nth(1)).to_have_value("не перевірено")

    page.goto((book / "00-course.html").as_uri())
    expect(page.locator("nav summary span")).to_have_text(["", "1/3"])
    page.get_by_role("link", name="Читати далі").click()
    form.locator("input").press("Backspace")
    form.locator("input").press("0")
    expect(form.get_by_role("status")).to_have_text("")
    expect(mine).to_have_text("0/3")


def test_a_browser_that_keeps_nothing_still_checks(book, page):
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw new Error('denied'); }})")
    page.goto((book / PILE).as_uri())
    expect(answer(page.locator(".exercise").first, "537,5")).to_contain_text("✓")


def test_the_page_gives_the_verdict_that_the_notebook_gives(page):
    chance, cases = random.Random(3), []
    for _case in range(150):
        quantity = Quantity("x", "x", "length", chance.choice(["m", "mm", "", "percent"]), typical=(0, 100))
        shown = chance.choice([1, 1, -1]) * 10 ** chance.uniform(-5, 4)
        value = shown * quantity.scale
        right = Fact(quantity, banded(value, 0.9 * value, 1.05 * value) if chance.random() < 0.2 else value, "")
        rule = answers._right_numbers(right)
        for factor in (1, 0.85, 0.97, 0.985, 0.992, 1.008, 1.02, 1.2, -1):
            for digits in range(1, 5):
                number = float(f"{shown * factor:.{digits}g}")
                typed = f"{number:.10f}".rstrip("0").rstrip(".").replace(".", chance.choice(".,"))
                cases.append([typed, rule, "right" if read_answer(quantity, typed).fits(right.value) else "wrong"])
    page.set_content(pages.page("", "", "", "", "").decode())
    assert page.evaluate("cases => cases.filter(([typed, rule, due]) => verdictOn(typed, rule) !== due)", cases) == []
    assert 0.2 < sum(due == "right" for _typed, _rule, due in cases) / len(cases) < 0.8

    rule = answers._right_numbers(Fact(Quantity("k", "k", "permeability", "m/s"), 2.5e-5 * 365.25 * 86400, ""))
    for typed in ("2,5e-5", "2.5·10⁻⁵", "2,5*10^-5 m/s", "k = 0,000025", "1/40000"):
        assert page.evaluate("([typed, rule]) => verdictOn(typed, rule)", [typed, rule]) == "right", typed


def test_a_compound_unit_may_be_spelled_out():
    with speaking("uk"):
        assert answers._usual_units("m^3/day/m")["м³/(добу·м)"] == answers._usual_units("m/day")["м/добу"] == 1


def test_a_word_is_chosen_from_a_list(page):
    kind = Category("kind", "type of soil", {"sand": "a sand", "clay": "a <clay>"})
    form = answers.with_a_box(exercise(None, [Fact(kind, kind.place("clay"), "")])).partition("\n")[0]
    page.set_content(pages.page("", form, "", "", "").decode())
    for option, sign in (("a sand", "✗"), ("a <clay>", "✓")):
        page.locator("select").select_option(label=option)
        expect(page.get_by_role("status")).to_contain_text(sign)


def test_the_search_finds_a_word_by_its_beginning_with_no_server(book, page):
    page.goto((book / STRESS).as_uri())
    page.get_by_role("link", name="Пошук").click()
    page.get_by_role("searchbox").fill("ґґґґґ")
    expect(page.locator("#search")).to_contain_text("Нічого не знайдено")
    page.get_by_role("searchbox").fill("грунтами")
    expect(page.locator(f"#search a[href^='{STRESS}']")).to_be_visible()
    page.get_by_role("searchbox").fill("Ростверком")
    page.locator(f"#search a[href^='{PILE}']").click()
    expect(page.locator("h1")).to_contain_text("паля")
    page.go_back()
    expect(page.locator("#search mark").first).to_contain_text(re.compile("ростверк", re.I))


def test_the_pages_of_reference_come_from_the_lessons(book, page):
    page.goto((book / "symbols.html").as_uri())
    row = page.locator("tr", has_text="en: effective stress ·")
    expect(row).to_contain_text("ефективне напруження, кПа")
    expect(row.locator("a").first).to_have_attribute("href", STRESS)
    page.goto((book / "glossary.html").as_uri())
    expect(page.locator("main p", has_text="en: Effective stress ·")).to_contain_text("ru: Эффективн")
    assert not re.search("[а-я]", " ".join(page.locator("[lang=en]").all_text_contents()))
    page.goto((book / "formulas-8.html").as_uri())
    formulas = page.locator(".formula annotation").all_text_contents()
    assert any(re.fullmatch(r"F_\{?R\}? = R \\cdot A", x.replace("\\mathrm", "")) for x in formulas)


def test_every_page_has_the_contents_and_fits_a_phone_and_paper(book, page):
    page.set_viewport_size({"width": 390, "height": 800})
    for path in book.glob("*.html"):
        page.goto(path.as_uri())
        assert page.locator("body").evaluate(FAULTS) == [] and page.evaluate("document.body.scrollWidth") <= 390
        links = page.locator("nav a").evaluate_all("links => links.map(a => a.getAttribute('href'))")
        assert links == ["00-course.html", STRESS, REVISION, "formulas-1.html", PILE, "formulas-8.html", *links[-2:]]
        expect(page.locator("nav")).to_be_hidden()
    page.goto((book / PILE).as_uri())
    page.locator("footer").scroll_into_view_if_needed()
    page.get_by_text("☰").click()
    expect(page.locator("nav [aria-current]")).to_be_in_viewport()
    page.emulate_media(media="print")
    expect(page.locator("header, main button").filter(visible=True)).to_have_count(0)
