"""A quiz bank, read and marked here by Moodle's rules for Cloze questions, with none of the code that wrote it."""

import base64
import html
import re
from pathlib import Path
from xml.dom import minidom

import pytest
from spreadsheets import read
from support import PROBLEMS, ROOT
from term_work import WALL, write_lines

from soilmech import problems
from soilmech.classroom.platforms.quiz_bank import question_of
from soilmech.core.category import Category

pytestmark = pytest.mark.usefixtures("in_empty_folder")
BOX = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):(.+?)(?<!\\)\}", re.S)
ANSWER = re.compile(r"(=|%-?\d+%)?(.+?)(?:(?<![\\&])(?<!&amp;)#(.*))?", re.S)
NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"


def decoded(words):
    return html.unescape(words or "").replace("\\}", "}").replace("\\#", "#")


def questions_in(path):
    for node in minidom.parse(str(path)).getElementsByTagName("question"):
        if node.getAttribute("type") == "cloze":
            (body,) = node.getElementsByTagName("questiontext")
            files = {
                x.getAttribute("name"): base64.b64decode(x.firstChild.data) for x in body.getElementsByTagName("file")
            }
            yield body.getElementsByTagName("text")[0].firstChild.data, files


def marked(box, typed):
    """Return the share of the marks and the feedback that Moodle gives: those of the first answer that fits."""
    for credit, answer, feedback in (ANSWER.fullmatch(each).groups() for each in box[2].split("~")):
        if box[1] == "MULTICHOICE":
            fits = html.unescape(decoded(answer)) == typed
        else:
            value, tolerance = re.fullmatch(rf"({NUMBER}|\*)(?::({NUMBER}))?", answer).groups()
            fits = value == "*" or abs(float(typed) - float(value)) <= float(tolerance or 0) + 1e-14 * abs(float(value))
        if fits:
            return 1 if credit == "=" else int((credit or "%0%").strip("%")) / 100, decoded(feedback)
    return 0, ""


def key_of(solution, digits=3):
    asked = {name: x for name, x in solution.questions.items() if name not in solution.problem.optional}
    return [
        str(x.of(value)) if isinstance(x, Category) else f"{value / x.scale:.{digits}g}" for x, value in asked.values()
    ]


def solved(text, problem):
    return question_of(problems.get(problem), *map(int, re.search(r"#(\d+)\.(\d+)\]", text).groups()))


DESIGNS = ("footing", "pile-group", "project")  # a quiz refuses a problem with choices


@pytest.mark.slow
@pytest.mark.parametrize("problem", [*(x for x in PROBLEMS if x not in DESIGNS), str(ROOT / "examples/pile.py")])
def test_the_key_scores_in_full_and_a_wrong_number_does_not(problem, cli):
    assert cli("quiz", problem, "--count", 2, "--seed", 7, "-o", "bank.xml").status == 0
    (first, _files), (second, _files) = questions = list(questions_in("bank.xml"))
    assert first.split("<small>")[0] != second.split("<small>")[0]
    for text, files in questions:
        boxes, key = BOX.findall(text), key_of(solved(text, problem))
        assert "{" not in BOX.sub("", text) and list(files) == re.findall(r'@@PLUGINFILE@@/([^"]+)', text)
        assert all(content.startswith(b"\x89PNG") for content in files.values())
        for box, typed in zip(boxes, key, strict=True):
            assert marked(box, typed)[0] == 1
            assert box[1] == "MULTICHOICE" or marked(box, 3 * float(typed) + 7)[0] == 0


def test_a_wall_worked_by_hand_from_the_questions_own_text(cli):
    from math import radians, tan

    cli("quiz", WALL, "--count", 5, "--seed", 7, "-o", "bank.xml")
    for text, files in questions_in("bank.xml"):
        plain = re.sub("<[^>]*>", " ", text.split("<img")[0])
        angle = float(re.search(r"φ\s+(?:=\s+)?([\d.]+)", plain)[1])
        active, box = tan(radians(45 - angle / 2)) ** 2, BOX.findall(text)[0]
        assert [marked(box, active * factor)[0] for factor in (0.991, 1.009, 1.03)] == [1, 1, 0] and files
        assert marked(box, f"{active:.2g}")[0] == 1
        credit, feedback = marked(box, 1 / active)
        assert credit == 0 and "this mistake is made" in feedback


def test_a_courses_weights_and_tolerances_and_a_lecturers_own_words(cli):
    source = (ROOT / "examples/pile.py").read_text(encoding="utf-8")
    Path("pile.py").write_text(
        re.sub(r'(Mistake\(\s*"[^"]*",\s*)"', r'\1"<b> ~ {1:SA:=x} # \\\\ ', source), encoding="utf-8"
    )
    Path("c.toml").write_text(
        '[[assignment]]\nproblem = [{name = "retaining-wall", weights = {Ka = 0.5}, tolerances = {Ka = 0.1}},'
        '{name = "pile.py"}]'
    )
    cli("quiz", "c.toml", "--count", 1, "-o", "bank.xml", "--lang", "uk")
    (wall, _sketch), (pile, _none) = questions_in("bank.xml")
    boxes, ka = BOX.findall(wall), solved(wall, WALL)["Ka"]
    assert [box[0] for box in boxes[:2]] == ["1", "2"] and [marked(boxes[0], ka + x)[0] for x in (0.09, 0.11)] == [1, 0]
    feedback = [decoded(ANSWER.fullmatch(x)[3]) for box in BOX.findall(pile) for x in box[2].split("~")]
    assert any("&lt;b&gt; ~ {1:SA:=x} # \\ " in words for words in feedback)


@pytest.mark.parametrize(
    "words",
    [
        "Surname|First name|Question|Response|Right answer|part",
        "Прізвище|Ім'я|Питання|Відповідь|Правильна відповідь|частина",
    ],
)
def test_a_banks_responses_are_marked_for_each_students_own_question(words, cli):
    last, first, question, response, right, part = words.split("|")

    def summary(typed):
        return "; ".join(f"{part} {number}: {x}" for number, x in enumerate(typed, 1))

    cli("quiz", WALL, "--count", 3, "--seed", 7, "-o", "bank.xml")
    lines = [[last, first, "Email", f"{question} 1", f"{response} 1", f"{right} 1"]]
    for i, (text, _files) in enumerate(questions_in("bank.xml")):
        key = key_of(solved(text, WALL), 4)
        typed = [summary(key), summary([f"{1 / float(key[0]):.3f}", *[""] * (len(key) - 1)]), "-"][i]
        lines.append(
            [
                f"Doe{'abc'[i]}",
                "Anna",
                f"s{i}@uni.example",
                re.sub("<[^>]*>", "\n", BOX.sub("___", text)),
                typed,
                summary(key),
            ]
        )
    write_lines("responses.csv", lines)
    assert cli("grade", WALL, "--answers", "responses.csv", "-o", "g.csv").status == 0
    rows = read("g.csv")
    assert [row["%"] for row in rows] == ["100", "0", "0"] and "this mistake is made" in rows[1]["Ka diagnosis"]


def test_a_lecturers_own_question_is_marked_for_each_students_variant(cli):
    def graded(*options):
        result = cli(
            "grade", WALL, "--table", "t.csv", "--answers", "responses.csv", "-o", "g.csv", "--force", *options
        )
        return result.err, [(row["score"], row["out of"]) for row in read("g.csv")]

    # Ka = tan²(45° − φ/2), and Ea is the area of the diagram, by hand.
    Path("t.csv").write_text(
        "id,H,h0,b,q,gamma,phi,c\n20210457,6.2,1.7,1.05,12.5,18.8,15,27\n20210458,3,1,0.8,0,18,30,0\n"
    )
    rows = [
        ["Alder", "Anna", "20210457", "part 1: 0.589; part 2: 53.9"],
        ["Birch", "Boris", "20210458", "part 1: 0.333; part 2: 27"],
    ]
    write_lines("responses.csv", [["Surname", "First name", "ID number", "Response 1"], *rows])
    said, scores = graded()
    assert "question text" in said and "1 → Ka, 2 → Ea" in said and scores == [("2", "2")] * 2
    assert graded("--column", "Response 1=Ka,G")[1] == [("1", "2")] * 2
    assert "Unknown name Q" in graded("--column", "Response 1=Ka,Q")[0]


@pytest.mark.parametrize("count", [0, 5000])
def test_a_count_out_of_range_is_refused(count, refused):
    assert "from 1 to 1000" in refused("quiz", WALL, "--count", count)
