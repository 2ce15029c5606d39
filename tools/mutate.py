"""`python tools/mutate.py` makes small changes to the methods and the theory, and counts those that the tests notice.

It needs the extras `test` and `mutate`, and a system that can fork. It works on a copy of the last commit.

The population is every change in OPERATORS, made by cosmic-ray, to soilmech/soil, deck and problems: + and -, * and /,
** to *, & to |, a comparison negated or its boundary moved, a number ± 1, and and or, a `not` added or dropped, a minus
dropped, min and max. Tables, defaults and the limits of quantities are in it. Left out are the files in NOT_METHODS
(drawings, forms, mistakes, the drawing of variants, declarations of problems), those that import a view, type
annotations, and what calculates nothing: typical ranges, examples, and the rest of INERT.

A mutant meets only tests that run its module or one that imports it, the likeliest first, for --seconds. No notebook is
run, so the figure is a lower bound. A test kills only if it passes without the mutant. Mutants that break the import
are not counted, nor are those that equivalent_mutants.toml shows to change nothing.
"""

import argparse
import ast
import builtins
import gc
import hashlib
import importlib
import json
import os
import pkgutil
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import tomllib
import traceback
from collections import Counter, defaultdict
from functools import cache, partial
from importlib.machinery import SourceFileLoader
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import pytest
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.operator import Operator
from cosmic_ray.operators.provider import OperatorProvider

ROOT = Path(__file__).resolve().parent.parent
FLOOR = 0.9
SLOWEST_TEST = 3  # seconds
FOLDERS = ("soilmech/soil", "soilmech/deck", "soilmech/problems")
NOT_METHODS = re.compile(r"(__init__|.*figures|schemes|form|.*mistakes|mistake_rules|variants|sources|kinds)\.py")
INERT = {"typical", "plausible", "maxsize", "EXAMPLE", "PROBLEM", "_RULES"}
SIZES = {"size", "_length"}  # their fourth and fifth arguments are a typical range
OPERATORS = [
    *(f"ReplaceBinaryOperator_{x}" for x in ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul", "BitAnd_BitOr")),
    *(f"ReplaceComparisonOperator_{x}" for x in ("Eq_NotEq", "NotEq_Eq", "Lt_GtE", "LtE_Gt", "Gt_LtE", "GtE_Lt")),
    *(f"ReplaceComparisonOperator_{x}" for x in ("Lt_LtE", "LtE_Lt", "Gt_GtE", "GtE_Gt")),
    *("NumberReplacer", "ReplaceAndWithOr", "ReplaceOrWithAnd", "AddNot", "SwapMinAndMax"),
    *("ReplaceUnaryOperator_Delete_Not", "ReplaceUnaryOperator_Delete_USub"),
]
# These are slow, and test the machinery or run notebooks.
OTHER_TESTS = re.compile(
    r"test_(api|brows.*|cli|course|files_of_.*|fuzzing|generator|languages|lecture|lessons|look_ahead|manual"
    r"|own_problem|present_and_export|project|released|replacing|reports|rosters|site|term)\.py"
)
# These run no method, but read the declarations of them all.
RANGE_TESTS = "tests/problems/across_problems/test_ranges.py"
REFERENCE_TEST = "tests/test_manual.py::test_the_reference_is_current"
LIBRARIES = "matplotlib.pyplot pandas playwright.sync_api scipy.integrate scipy.optimize scipy.stats skfem"


class SwapMinAndMax(Operator):
    PAIRS = [("min", "max"), ("Min", "Max"), ("minimum", "maximum"), ("argmin", "argmax")]
    OTHER = dict(PAIRS + [pair[::-1] for pair in PAIRS])

    def mutation_positions(self, node):
        if node.type == "name" and node.value in self.OTHER and node.get_next_leaf() == "(":
            yield node.start_pos, node.end_pos

    def mutate(self, node, index):
        node.value = self.OTHER[node.value]
        return node

    @classmethod
    def examples(cls):
        return ()


@cache
def operator(name):
    return SwapMinAndMax() if name == "SwapMinAndMax" else OperatorProvider()[name]()


@cache
def source(path):
    return Path(path).read_text(encoding="utf-8")


class Mutant(NamedTuple):
    path: str
    line: int
    operator: str
    occurrence: int
    key: str  # it outlasts edits to other lines

    def code(self):
        return mutate_code(source(self.path), operator(self.operator), self.occurrence)

    def __str__(self):
        old, new = (" ".join(code.splitlines()[self.line - 1].split()) for code in (source(self.path), self.code()))
        return f"{self.path}:{self.line} [{self.key}]\n  - {old}\n  + {new}"


def digest(*parts):
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:10]


def is_inert(node):
    if node.type == "operator" and node.parent.type in ("dictorsetmaker", "parameters", "atom"):
        return True  # cosmic-ray takes the stars of unpacking for arithmetic
    while above := node.parent:
        first = above.children[0]
        if above.type in ("argument", "expr_stmt") and getattr(first, "value", "") in INERT:
            return True
        if above.type == "arglist" and node in above.children[6:9] and above.parent.get_previous_leaf().value in SIZES:
            return True
        if above.type in ("annassign", "tfpdef") and node is above.children[1 if above.type == "annassign" else 2]:
            return True
        if above.type == "funcdef" and node is above.annotation:
            return True
        node = above
    return False


@cache
def methods():
    paths = (path for folder in FOLDERS for path in Path(folder).rglob("*.py") if not NOT_METHODS.fullmatch(path.name))
    return sorted(path for path in map(str, paths) if not re.search(r"from soilmech\.(views|figures)", source(path)))


def population():
    for path in methods():
        lines, occurrences, alike = source(path).splitlines(), Counter(), Counter()
        for node in ast_nodes(get_ast(source(path))):
            for name in OPERATORS:
                for (line, _column), _end in operator(name).mutation_positions(node):
                    place = path, lines[line - 1].strip(), name
                    if not is_inert(node):
                        yield Mutant(path, line, name, occurrences[name], digest(place, alike[place]))
                    occurrences[name] += 1
                    alike[place] += 1


def forked(function, *arguments, seconds=1800):
    """The function's result from a child process, or None if it takes more of the processor's time than allowed."""
    with tempfile.TemporaryFile("w+") as result:
        if not (child := os.fork()):
            try:
                resource.setrlimit(resource.RLIMIT_CPU, (int(seconds), int(seconds) + 5))
                resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
                resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))
                os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
                json.dump(function(*arguments), result)
                result.flush()
            except BaseException:
                traceback.print_exc()
            finally:
                os._exit(0)
        if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGXCPU:
            return None
        result.seek(0)
        return json.load(result)


def import_all(*packages):
    for package in map(importlib.import_module, packages):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            importlib.import_module(module.name)


def import_theory():
    import_all(*(folder.replace("/", ".") for folder in FOLDERS))


class Run:
    """A pytest plugin that runs the chosen tests in their order, and records their times and failures."""

    def __init__(self, chosen=None, on_start=lambda test: None):
        self.chosen, self.on_start, self.seconds, self.failed = chosen, on_start, {}, []

    def __call__(self, *arguments):
        options = ["-o", "addopts=", "-p", "no:cacheprovider", "--assert=plain", "--tb=no", "-q"]
        status = pytest.main([*options, *arguments], [self])
        assert self.failed or status in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED), status
        return self.failed

    def pytest_collection_modifyitems(self, items):
        if self.chosen is not None:
            found = {item.nodeid: item for item in items}
            items[:] = [found[test] for test in self.chosen if test in found]

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        self.on_start(item.nodeid)
        start = time.process_time()
        result = yield
        signal.setitimer(signal.ITIMER_PROF, 0)
        self.seconds[item.nodeid] = time.process_time() - start
        return result

    def pytest_runtest_logreport(self, report):
        if report.failed:
            self.failed.append(report.nodeid)

    pytest_collectreport = pytest_runtest_logreport


def load_instead(paths, code_of):
    """Import the theory, with code_of(path) for these modules. Nothing on the disk changes."""
    waiting, usual = {os.path.abspath(path): path for path in paths}, SourceFileLoader.get_code

    def get_code(loader, name):
        path = waiting.pop(loader.path, None)
        return code_of(path) if path else usual(loader, name)

    SourceFileLoader.get_code = get_code
    import_theory()
    return not waiting


@cache
def marked(path):
    """The module, made to report each statement and lambda that it runs. A tracer would slow sympy threefold."""
    text, tree = source(path).splitlines(), ast.parse(source(path))

    def mark(node):
        inner = getattr(node, "body", None)
        last = inner[0].lineno - 1 if isinstance(inner, list) else node.end_lineno
        lines = " ".join(digest(line.strip()) for line in text[node.lineno - 1 : last])
        return ast.parse(f"_ran({(path, lines)})").body[0]

    for node in list(ast.walk(tree)):
        if isinstance(node, ast.Lambda):
            node.body = ast.BoolOp(ast.Or(), [mark(node).value, node.body])
        elif isinstance(node, ast.stmt | ast.match_case) and not isinstance(node, ast.ClassDef):
            for block in (getattr(node, name, []) for name in ("body", "orelse")):
                block[:] = [x for statement in block for x in (mark(statement), statement)]
    return compile(ast.fix_missing_locations(tree), os.path.abspath(path), "exec")


def trace(file):
    """For each test of the file that passes in time: its time, and the lines that it runs in each module."""
    ran = defaultdict(set)

    def on_start(test):
        builtins._ran = ran[test].add
        signal.setitimer(signal.ITIMER_PROF, SLOWEST_TEST)

    def lines(test):
        found = defaultdict(list)
        for path, digests in ran[test]:
            found[path] += digests.split()
        return found

    builtins._ran = ran[""].add
    load_instead(methods(), marked)
    signal.signal(signal.SIGPROF, lambda *_: pytest.fail("too slow"))
    run = Run(on_start=on_start)
    run(file, "-k", "not solved_for_each_of_its_symbols")  # that takes minutes, and holds for any formula
    return {test: (seconds, lines(test)) for test, seconds in run.seconds.items() if test not in run.failed}


def baseline(file):
    stored = Path("..", f"baseline-{digest(file, source(file))}.json")
    if not stored.exists():
        print("tracing", file, file=sys.stderr)
        list(map(marked, methods()))  # once, and not in each child
        stored.write_text(json.dumps(forked(trace, file)))
    return json.loads(stored.read_text())


@cache
def baselines():
    return {file: baseline(file) for file in test_files()}


def test_files():
    return sorted(str(path) for path in Path("tests").rglob("test_*.py") if not OTHER_TESTS.fullmatch(path.name))


@cache
def imported_by(path):
    statements = [node for node in ast.walk(ast.parse(source(path))) if isinstance(node, ast.ImportFrom)]
    names = {name for node in statements for x in node.names for name in (node.module, f"{node.module}.{x.name}")}
    return {f"{name.replace('.', '/')}.py" for name in names}


def likeliest_tests(mutant):
    """Tests with their times. First come the quick ones that run the line, from files about little else."""
    line = digest(source(mutant.path).splitlines()[mutant.line - 1].strip())
    near = {mutant.path} | {path for path in methods() if mutant.path in imported_by(path)}
    ranked = []
    for file, tests in baselines().items():
        on_line = {test for test, (_seconds, lines) in tests.items() if line in lines.get(mutant.path, ())}
        close = {test for test, (_seconds, lines) in tests.items() if near & lines.keys()}
        named = mutant.path in imported_by(file)
        if not close and not named:
            continue
        share = max(len(close) / len(tests), 0.2 * named)
        for test, (seconds, lines) in tests.items():
            # A formula is built once, and a solution may be shared, so a test can depend on lines that it does not run.
            if test in close or named or (not lines and share >= 0.2):
                weight = 30 if test in on_line else 3 if on_line else 1
                ranked.append(((seconds + 0.03) / weight / share, test, seconds))
    return [(test, seconds) for _rank, test, seconds in sorted(ranked)]


def first_failure(tests):
    files = dict.fromkeys(test.partition("::")[0] for test in tests)
    return next(iter(Run(tests)("-x", *files)), "") if tests else ""


def meet(mutant, batches):
    text = mutant.code()
    try:
        code = compile(text, os.path.abspath(mutant.path), "exec")
        is_loaded = load_instead([mutant.path], lambda path: code)
    except Exception:
        return "breaks the import", ""
    assert is_loaded, f"{mutant.path} was not imported from the copy"
    killer = next(filter(None, map(first_failure, batches)), "")
    return "killed" if killer else "survived", killer


@cache
def fails_anyway(test):
    return forked(lambda: import_theory() or first_failure([test]))


def judge(mutant, seconds):
    batches, spent = defaultdict(list), 0
    for test, cost in likeliest_tests(mutant):
        if spent + cost <= seconds:
            # Most mutants die in the first batch, and the files of the others are then not collected.
            batches[(spent > 0.5) + (spent > 3)].append(test)
            spent += cost
    tests = [*batches.values(), [*baselines().get(RANGE_TESTS, ()), REFERENCE_TEST]]
    while True:
        outcome, killer = forked(meet, mutant, tests, seconds=3 * seconds + 30) or ("timed out", "")
        if not killer or not fails_anyway(killer):
            return outcome, killer
        tests = [[test for test in batch if killer not in (test, test.partition("::")[0])] for batch in tests]


def enter_copy(folder, commit):
    """Move to a fresh copy of the commit, and import all that no mutant changes."""
    tree = folder / "tree"
    shutil.rmtree(tree, ignore_errors=True)
    tree.mkdir(parents=True)
    subprocess.run(
        ["tar", "-xC", tree], input=subprocess.check_output(["git", "archive", commit], cwd=ROOT), check=True
    )
    os.chdir(tree)
    sys.path[0] = os.getcwd()
    os.environ |= {"OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONPATH": os.getcwd()}
    sys.dont_write_bytecode = False
    for library in LIBRARIES.split():
        importlib.import_module(library)
    import_all("soilmech.core", "soilmech.views", "soilmech.classroom", "soilmech.cli")
    sys.modules["soilmech.core.units"].registry()


def equivalents():
    """The kind of each mutant that changes nothing, by its key."""
    kinds = tomllib.loads(source(ROOT / "tools" / "equivalent_mutants.toml"))
    return {key: kind for kind, reasons in kinds.items() for key in reasons}


def report(sample, results):
    equivalent = equivalents()
    counts = Counter()
    for mutant in sample:
        outcome = results[mutant.key][0]
        if outcome == "survived" and mutant.key in equivalent:
            outcome = equivalent[mutant.key]
        elif outcome in ("survived", "timed out"):
            print(outcome, mutant)
        counts[outcome] += 1
    killed = counts["killed"] + counts["timed out"]
    counted = killed + counts["survived"]
    print(", ".join(f"{outcome}: {count}" for outcome, count in counts.most_common()))
    print(f"Killed {killed} of {counted}: {killed / max(counted, 1):.1%}")
    return killed >= FLOOR * counted


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=250, help="mutants in the sample")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=15, help="of tests for each mutant")
    parser.add_argument("--commit", default="HEAD")
    parser.add_argument("--folder", type=Path, help="keeps the results; name it again to resume")
    parser.add_argument("--survivors", action="store_true", help="try the folder's survivors again")
    options = parser.parse_args()
    folder = (options.folder or Path(tempfile.mkdtemp(prefix="mutants-"))).resolve()
    enter_copy(folder, options.commit)
    mutants = sorted(population(), key=lambda mutant: digest(options.seed, mutant.key))
    sample, stored = mutants[: options.count], folder / f"seed-{options.seed}.json"
    print(f"{len(sample)} of {len(mutants)} mutants, seed {options.seed}, in {folder}", flush=True)
    results = json.loads(stored.read_text()) if stored.exists() else {}
    settled = {key for key, (outcome, _killer) in results.items() if outcome != "survived" or not options.survivors}
    settled |= results.keys() & equivalents().keys()
    waiting = [mutant for mutant in sample if mutant.key not in settled]
    gc.freeze()
    with get_context("fork").Pool(options.jobs) as pool:
        pool.map(baseline, test_files(), chunksize=1)
        for mutant, result in zip(waiting, pool.imap(partial(judge, seconds=options.seconds), waiting), strict=True):
            results[mutant.key] = result
            stored.write_text(json.dumps(results, indent=0))
            print(f"{mutant.path}:{mutant.line}", *result, file=sys.stderr)
    return 0 if report(sample, results) else 1


if __name__ == "__main__":
    sys.exit(main())
