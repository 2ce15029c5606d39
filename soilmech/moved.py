"""The import paths of earlier releases. Programs and notebooks that use them keep working."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

_FORCES = "problems.deck_forces.inputs problems.deck_forces.governing problems.deck_forces.simple_span"
_TRENCH = "problems.slurry_trench.guide_wall problems.slurry_trench.limiting_depth problems.slurry_trench.design"
_PLATE = "problems.layered_plate.inputs problems.layered_plate.bent_plate problems.layered_plate.deflection_check"
_PLATE += " problems.layered_plate.moments problems.layered_plate.stresses"
# Each old module, with the modules that now hold its names. The first that has a name wins.
MOVED = {
    "assignments": "solving stock problems workbook_files",
    "calculator.boxes": "input_boxes.boxes",
    "calculator.inputs_page": "input_boxes.inputs_page",
    "calculator.lists": "input_boxes.lists",
    "calculator.upload": "input_boxes.upload",
    "classroom.accounts": "tables.summary rosters.table rosters.sheet",
    "classroom.answer_sheets": "classroom.term.answer_sheets",
    "classroom.archives": "classroom.platforms.archives",
    "classroom.assigned": "classroom.forms.assigned_variant",
    "classroom.batches": "classroom.term.batch",
    "classroom.browser_form": "classroom.forms.browser_form",
    "classroom.causes": "classroom.marking.causes",
    "classroom.choices": "tables.choices",
    "classroom.class_charts": "classroom.term.page.class_charts",
    "classroom.columns": "classroom.term.sheet_headings",
    "classroom.explaining": "classroom.marking.number_matching",
    "classroom.feedback": "classroom.term.feedback",
    "classroom.form": "classroom.forms.form",
    "classroom.form_page": "classroom.forms.answer_page",
    "classroom.generator": "classroom.variants.generator",
    "classroom.gradebook": "classroom.term.gradebook",
    "classroom.grading": "classroom.term.grading",
    "classroom.hand_in": "classroom.forms.hand_in classroom.forms.saved_answers",
    "classroom.headers": "tables.headings rosters.roles",
    "classroom.locating": "tables.header",
    "classroom.marking": "classroom.marking.marker classroom.marking.rule_checks",
    "classroom.mistakes": "classroom.marking.ways",
    "classroom.old_worksheets": "classroom.platforms.old_worksheets",
    "classroom.people": "rosters.roles rosters.identity",
    "classroom.questions": "classroom.forms.questions",
    "classroom.replacing": "classroom.variants.replacing",
    "classroom.reworking": "classroom.marking.reworking",
    "classroom.rows": "rosters.sheet tables.cells",
    "classroom.solving": "solving",
    "classroom.spreadsheets": "tables.cells tables.header tables.writing files.refusals",
    "classroom.stock": "stock",
    "classroom.students": "classroom.term.students",
    "classroom.submissions": "classroom.platforms.submissions",
    "classroom.tables": "rosters.table rosters.sheet rosters.identity tables.table",
    "classroom.term": "classroom.term.term_files",
    "classroom.term_form": "classroom.term.page.term_form classroom.term.page.folder",
    "classroom.variant_table": "rosters.variant_table tables.inputs readings",
    "classroom.ways": "classroom.marking.ways",
    "classroom.worksheet": "classroom.forms.worksheet",
    "classroom.writing": "tables.writing",
    "cli.options": "cli.parser cli.given_data",
    "core.inverse": "core.formula",
    "core.numbers": "core.rounding",
    "core.numerals": "core.number_reading",
    "core.shown": "core.displayable",
    "core.solution": "core.problem core.entries",
    "core.spellings": "core.unit_spellings",
    "core.text": "core.language",
    "core.unused": "core.unused_inputs",
    "deck.deck_forces": f"problems.deck_forces.method {_FORCES} problems.deck_forces",
    "deck.deck_slab": "problems.deck_slab.method problems.deck_slab.checks problems.deck_slab",
    "deck.envelopes": "problems.deck_forces.envelopes",
    "deck.estimates": "deck.hand_methods",
    "deck.formwork": "problems.formwork.method deck.construction problems.formwork",
    "deck.laminate": "problems.layered_plate.laminate",
    "deck.layered_plate": f"problems.layered_plate.method {_PLATE} problems.layered_plate",
    "deck.load_tests": "studies.load_tests",
    "deck.panels": "problems.layered_plate.panels",
    "deck.plate_bending": "problems.layered_plate.plate_bending",
    "deck.rc_section": "problems.rc_section.method problems.rc_section",
    "deck.section": "deck.section",
    "deck.slab": "problems.deck_slab.slab deck.forces deck.precast",
    "deck.stages": "problems.deck_slab.stages deck.symbols",
    "figures.scatter": "figures.settlement_errors",
    "files": "files.refusals files.reading files.writing files.input_files files.notebooks",
    "problems.deck_forces.method": _FORCES,
    "problems.deck_forces.places": "problems.deck_forces.governing",
    "problems.deck_slab.method": "problems.deck_slab.checks",
    "in_browser": "site.runtime.on_demand site.runtime.startup views.pandoc",
    "problems.direct_shear.method": "problems.direct_shear.readings",
    "problems.direct_shear.student": "problems.direct_shear.t_distribution",
    "problems.effective_stress.method": "problems.effective_stress.inputs",
    "problems.gravity_wall.method": "problems.gravity_wall.sliding problems.gravity_wall.forces",
    "problems.gravity_wall.thrust": "problems.gravity_wall.thrust",
    "problems.layered_plate.diagrams": "problems.layered_plate.schemes",
    "problems.layered_plate.method": _PLATE,
    "problems.point_load.scattered": "problems.point_load.many_forces_figures",
    "problems.settlement.inputs": "foundations.summation.inputs",
    "problems.settlement.method": "foundations.summation.loading",
    "problems.settlement.neighbours": "foundations.summation.neighbours",
    "problems.settlement.stresses": "foundations.summation.stresses",
    "problems.settlement.sublayers": "foundations.summation.sublayers",
    "problems.settlement.zone": "foundations.summation.zone",
    "problems.slurry_trench.method": _TRENCH,
    "problems.soil_classification.classes": "soil.classes",
    "problems.soil_classification.grading": "problems.soil_classification.sieve_sheet",
    "problems.soil_classification.phases": "soil.phases",
    "problems.soil_classification.resistance": "problems.soil_classification.resistance",
    "problems.triaxial.method": "problems.triaxial.readings",
    "site.bytecode": "site.runtime.bytecode",
    "site.notebooks": "classroom.course_pages",
    "soil.abutment": "problems.abutment.method problems.abutment",
    "soil.bag_effect": "problems.slurry_trench.bag_effect",
    "soil.deformation": "soil.deformation_symbols",
    "soil.models": "",
    "soil.models.compression": "problems.compression soil.compression",
    "soil.models.consolidation": "problems.consolidation.method soil.consolidation problems.consolidation",
    "soil.models.consolidation_first_term": "problems.consolidation_first_term soil.consolidation",
    "soil.models.half_plane": "problems.half_plane.method soil.half_plane problems.half_plane",
    "soil.models.half_plane_strip": "problems.half_plane_strip.method problems.half_plane_strip",
    "soil.models.laletin": "problems.laletin",
    "soil.models.moduli": "soil.moduli",
    "soil.models.monitoring": "problems.monitoring",
    "soil.models.oedometer": "problems.oedometer.method problems.oedometer",
    "soil.models.popov": "problems.popov",
    "soil.models.quick_settlement": "problems.quick_settlement",
    "soil.models.sublayer": "problems.sublayer soil.summation",
    "soil.models.symbols": "soil.deformation_symbols",
    "soil.models.tilt": "problems.tilt",
    "soil.moduli": "soil.moduli",
    "soil.point_load": "problems.point_load.method problems.point_load",
    "soil.retaining_wall": "problems.retaining_wall.method problems.retaining_wall",
    "soil.settlement": "problems.settlement.method foundations.summation.zone soil.summation problems.settlement",
    "soil.slurry_trench": f"problems.slurry_trench.method {_TRENCH} problems.slurry_trench",
    "soil.trench": "problems.slurry_trench.trench",
    "soil.trench_diagram": "problems.slurry_trench.trench_diagram",
    "views.accuracy": "views.json_output",
    "views.data": "views.json_output views.input_help",
    "views.drawing.marks": "views.drawing.panel",
    "views.figures": "problems views.pictures",
    "views.figures.abutment": "problems.abutment.figures",
    "views.figures.accuracy": "views.accuracy_chart",
    "views.figures.consolidation": "problems.consolidation.figures",
    "views.figures.coulomb": "figures.coulomb",
    "views.figures.deck_forces": "problems.deck_forces.figures",
    "views.figures.deck_slab": "problems.deck_slab.figures",
    "views.figures.formwork": "problems.formwork.figures",
    "views.figures.general": "views.charts",
    "views.figures.half_plane": "problems.half_plane.figures figures.half_plane",
    "views.figures.half_plane_strip": "problems.half_plane_strip.figures",
    "views.figures.isobars": "figures.isobars",
    "views.figures.layered_plate": "problems.layered_plate.figures",
    "views.figures.load_tests": "studies.load_test_figures",
    "views.figures.models": "studies.settlement_models",
    "views.figures.oedometer": "problems.oedometer.figures",
    "views.figures.point_load": "problems.point_load.figures",
    "views.figures.pressure": "figures.pressure",
    "views.figures.rc_section": "problems.rc_section.figures",
    "views.figures.retaining_wall": "problems.retaining_wall.figures",
    "views.figures.sections": "figures.sections",
    "views.figures.settlement": "problems.settlement.figures",
    "views.figures.slurry_trench": "problems.slurry_trench.figures",
    "views.fitting": "book.page_widths",
    "views.pages": "book.exporting book.binding",
    "views.printable": "views.report_page",
    "views.printing": "views.expressions",
    "workbook_files": "workbook_files course.copies",
}
STILL_THERE = (
    "classroom.marking",
    "classroom.term",
    "cli.options",
    "core.inverse",
    "core.text",
    "deck.section",
    "files",
    "problems.deck_forces.method",
    "problems.deck_slab.method",
    "problems.direct_shear.method",
    "problems.effective_stress.method",
    "problems.gravity_wall.method",
    "problems.gravity_wall.thrust",
    "problems.layered_plate.method",
    "problems.settlement.method",
    "problems.slurry_trench.method",
    "problems.soil_classification.grading",
    "problems.soil_classification.resistance",
    "problems.triaxial.method",
    "site.notebooks",
    "soil.moduli",
    "views.accuracy",
    "workbook_files",
)  # these have lost only some names
# Names that changed, as "old module.old name": the new name in one of that module's successors.
RENAMED = {
    "classroom.rows.Row": "StudentRow",
    "classroom.spreadsheets.ENDINGS": "TABLE_ENDINGS",
    "classroom.tables.Part": "StudentSheet",
    "classroom.tables.Row": "StudentRow",
    "classroom.tables.Table": "StudentTable",
    "deck.section.Part": "ConcretePart",
    "deck.section.Row": "SteelRow",
    "problems.gravity_wall.thrust.Row": "SliceForce",
    "problems.soil_classification.resistance.Row": "AtVoidRatio",
    "site.notebooks.worksheet_path": "form_path",
    "soil.moduli.Part": "CompressedLayer",
    "workbook_files.in_order_of_study": "lessons",
}
_ORIGINALS: dict[tuple[str, str], Any] = {}


def _homes(old: str) -> list[ModuleType]:
    return [import_module(f"soilmech.{home}") for home in MOVED[old.removeprefix("soilmech.")].split()]


class _OldModule(ModuleType):
    """Stands for a module that is gone or has lost names, and loads its successors on first use."""

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return [name for name in dir(self) if not name.startswith("_")]
        # Tools that search all modules ask for dunders, and `from package import module` for the module: load nothing.
        if not name.startswith("__") and not PathFinder.find_spec(name, vars(self).get("__path__", [])):
            new_name = RENAMED.get(f"{self.__name__}.{name}".removeprefix("soilmech."), name)
            for home in _homes(self.__name__):
                if new_name in vars(home):
                    return vars(home)[new_name]
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")

    def __dir__(self) -> list[str]:
        renamed = [old.rpartition(".")[2] for old in RENAMED if f"soilmech.{old}".rpartition(".")[0] == self.__name__]
        return sorted({*renamed, *(name for home in (self, *_homes(self.__name__)) for name in vars(home))})

    def __setattr__(self, name: str, value: Any) -> None:
        """A constant that is changed here changes for the code that reads it."""
        if name.startswith("__") or name in vars(self) or not hasattr(self, name):
            return super().__setattr__(name, value)
        old = getattr(self, name)
        _ORIGINALS.setdefault((self.__name__, name), old)
        for home in _homes(self.__name__):
            if vars(home).get(name) is old:
                setattr(home, name, value)

    def __delattr__(self, name: str) -> None:
        """Put a changed constant back: that is how mock.patch undoes its change."""
        if (self.__name__, name) not in _ORIGINALS:
            return super().__delattr__(name)
        setattr(self, name, _ORIGINALS[self.__name__, name])


def keep_modules(package: str) -> None:
    """Give a package back the modules that have left it."""
    for old in (f"soilmech.{path}" for path in MOVED if path not in STILL_THERE):
        parent, _dot, name = old.rpartition(".")
        if parent == package and old not in sys.modules:
            module = sys.modules[old] = vars(sys.modules[parent])[name] = _OldModule(old)
            module.__spec__, module.__path__ = ModuleSpec(old, None, is_package=True), []
            keep_modules(old)


def keep_names(module: str) -> None:
    """Give a module back the names that have left it."""
    sys.modules[module].__class__ = _OldModule
