"""Each refusal and each note comes on one side of its rule's edge, and not on the other.

A row holds changes to the problem's first case, the input that is moved, a value on the quiet side, one just across the
edge, and words of what is then said.
"""

import re
from functools import cache

import pytest

from soilmech import InputError, problems, stock


def rows(table):
    return [pytest.param(name, *row, id=f"{name} {row[1]} {row[4]}") for name, some in table.items() for row in some]


@cache
def first_case(name):
    problem = problems.get(name)
    return problem, stock.example(problem)


def solved(name, changes):
    problem, values = first_case(name)
    return problem.solve(values, changes)


def neighbours(count):
    return [{"x": 30 * i, "y": 0, "b": 1, "l": 1, "p": 100} for i in range(1, count + 1)]


RIBBED = {"rib_b": 150, "rib_h": 100}
STRANDS = {"Ap": 1, "a_p": 25, "P": 80}
STRANDS_ABOVE = {"Ap": 1, "a_p": 60}
SOIL = {"h": 20, "gamma": 19, "phi": 20, "c": 15}
SAND = dict.fromkeys(("wL", "wP", "LL", "PL"))
ALONG = {"x": 0, "y": 3, "b": 1, "l": 1, "p": 100}
ROUND_PIT = {"shape": "circle", "method": "sp22", "neighbours": [ALONG]}
SHEARED = [{"sigma": 100 * i, "tau": 20 + 40 * i + i % 2} for i in range(1, 7)]
SEALED = {"layers.2.aquiclude": True, "new_water_depth": 2}
ONE_SOIL = {"layers": [SOIL]}
REFUSALS = {
    "settlement": [
        ({"method": "sp22"}, "pit_b", 1.2, 1.19, "the pit holds the footing"),
        ({"method": "sp22", "l": 2}, "pit_l", 2, 1.99, "the pit's width"),
        ({"method": "sp22", "l": 2, "pit_b": 3}, "pit_l", 3, 2.99, "the pit's width"),
        ({"method": "sp22"}, "pit_l", 1.2, 1.19, "the pit's width"),
        ({}, "l", 1.2, 1.19, "the longer side"),
        ({}, "db", 1.2, 1.21, "the basement ends"),
        ({"l": 2}, "shape", "rectangle", "circle", "a rectangle needs"),
        ({}, "shape", "circle", "rectangle", "a rectangle needs"),
        ({"water_depth": 0.2}, "p", 10.1, 10, "would float"),
        ({"water_depth": 2}, "layers.1.gamma", 10.1, 10, "heavier than water"),
        ({"water_depth": 2}, "layers.1.gamma_sub", 19.9, 20, "must be below"),
        ({"l": 4, "neighbours": [ALONG]}, "neighbours.1.y", 2.5, 2.49, "overlaps the footing"),
        ({"shape": "circle", "neighbours": [ALONG]}, "neighbours.1.y", 1.1, 1.09, "overlaps the footing"),
        ({"shape": "circle", "neighbours": [ALONG | {"x": 0.86}]}, "neighbours.1.y", 0.99, 0.97, "overlaps the"),
        (ROUND_PIT, "pit_b", 5, 5.01, "round pit crosses neighbour 1"),
        (ROUND_PIT, "pit_b", 7.08, 7.06, "round pit crosses neighbour 1"),  # the far corner is √(0.5² + 3.5²) away
        ({}, "neighbours", neighbours(50), neighbours(51), "at most 50"),
        ({"l": 1.2, "neighbours": neighbours(1)}, "neighbours.1.x", 1.101, 1.09, "of 1.1 m or more"),
        ({"neighbours": neighbours(2)}, "neighbours.2.x", 31, 30.9, "overlaps number 1"),
        ({"neighbours": neighbours(1), "water_depth": 0.2}, "neighbours.1.p", 10.1, 10, "neighbour would float"),
    ],
    "point-load": [({"points": [{"x": 0, "y": 0, "z": 1}]}, "points.1.z", 0.01, 0, "right under a force")],
    "permeability": [({"V": None, "H": None, "d": 1, "H1": 100}, "H2", 99, 100, "below H_1 = 100")],
    "retaining-wall": [({}, "h0", 5, 5.01, "the embedment")],
    "abutment": [
        ({}, "layers", [{"h": 2.5, "gamma": 20, "phi": 30}], [{"h": 2.49, "gamma": 20, "phi": 30}], "end at 2.49 m"),
        ({}, "phi_base", 30, None, "base soil is missing"),
        ({}, "gamma_base", 20, None, "base soil is missing"),
    ],
    "slurry-trench": [
        ({}, "guide_depth", 11.9, 12, "must be below"),
        ({"phi": 40}, "alpha", 49, 50, "below 90° − φ = 50"),
        ({"q1": 50}, "load_b", 2, None, "needs its width"),
        ({"q1": 50, "load_b": 2}, "load_angle", 0, 10, "would cross the trench"),
        ({}, "phi", 30, None, "soil is missing"),
        ({}, "gamma", 18, None, "soil is missing"),
    ],
    "compression": [({"E": None, "m0": 0.2}, "e0", 0.7, None, "exactly one way"), ({}, "mv", None, 0.1, "exactly one")],
    "oedometer": [
        ({}, "p2", 400, 401, "the readings run"),
        ({"readings.1.p": 10}, "p1", 10, 9, "the readings run"),
        ({}, "readings.3.p", 51, 50, "each pressure"),
        ({}, "readings.3.e", 0.755, 0.756, "each void ratio"),
    ],
    "consolidation": [
        ({"mv": None, "p": None}, "s_final", 3999, 4000, "whole thickness"),
        ({"t": None}, "U_target", 0.5, None, "t is missing"),
        ({"cv": None}, "kf", 0.005, None, "cv is missing"),
    ],
    "sublayer": [({}, "p", 40.6, 40.4, "below 40.5 kPa")],  # 0.9·36/0.8 = 40.5
    "rc-section": [
        ({"hf": 50}, "bf", 600, 599, "599 is not allowed: it must be at least b = 600"),
        ({"bf": 900}, "hf", 199, 200, "inside the section"),
        ({"bf": 900}, "hf", 50, None, "both bf and hf"),
        ({}, "a", 9.1, 8.9, "inside the section"),
        ({}, "a_c", 170, 172, "nearer to the compressed face"),
        (STRANDS_ABOVE, "a_c", 139, 141, "nearer to the compressed face"),
        ({}, "b", 55, 53, "do not fit"),
        ({}, "bars", "3Ø40", "3Ø41", "write 3Ø18"),
        ({}, "bars", "3Ø3", "3Ø2", "write 3Ø18"),
        ({}, "bars", "Ø12@13", "Ø12@12", "write 3Ø18"),
    ],
    "formwork": [
        (RIBBED, "rib_b", 599, 600, "600 is not allowed: it must be below b = 600"),
        (RIBBED, "rib_h", 199, 200, "200 is not allowed: it must be below h_2 = 200"),
        (RIBBED, "rib_h", 100, None, "both rib_b and rib_h"),
        (STRANDS, "P0", 80, 79, "P0 = 79"),
        (STRANDS, "a_p", 25, None, "needs all of"),
        (STRANDS, "P", 80, 0, "needs all of"),
        ({}, "P0", None, 80, "needs all of"),
        ({}, "bars", "4Ø8", None, "bars is missing"),
    ],
    "deck-slab": [
        ({}, "M_span_min", 17.27, 17.28, "smaller end"),
        ({}, "M_support_min", -18.71, -18.72, "smaller end"),
        ({}, "M_span_reversed", 23.7, 23.8, "is larger"),
        ({}, "M_support_reversed", -25.8, -25.9, "is larger"),
        ({}, "M_support_service", -0.5, 0.5, "one sign"),
        ({}, "stirrups_in_plate", False, True, "do not count"),
        (STRANDS, "mode", "flat", "idle", "Idle formwork"),
        ({}, "mode", "flat", "ribbed", "a ribbed plate needs"),
    ],
    "deck-forces": [
        ({"vehicle": "own"}, "wheel", 50, None, "wheel is missing"),
        ({"vehicle": "A-15"}, "kerb", 2.54, 2.56, "2.48 m wide, and A-15 needs 2.5 m"),  # the deck is 7.6 m wide
        ({"vehicle": "A-15"}, "kerb", 2, 4, "is 0 m wide"),
    ],
    "layered-plate": [
        ({"a": 2}, "b", 40, 40.1, "20 times"),
        ({"b": 2}, "a", 40, 40.1, "20 times"),
        ({"a": 2, "b": 1, "girders": 2}, "overhang", 0.9, 0.91, "at most 0.9 m"),
        ({"a": 2, "wheel": 50}, "along", 0.02, 0.0199, "a hundredth"),
        ({"a": 2, "wheel": 50}, "across", 0.02, 0.0199, "a hundredth"),
        ({}, "x", 1.8, 1.81, "at most"),
        ({}, "y", 3.6, 3.61, "at most"),
        ({"q": 0}, "wheel", 50, None, "no load"),
        ({}, "edges", "FFSS", "FFFS", "free to move"),
        ({}, "edges", "SFSF", "SFFF", "free to move"),
        ({}, "edges", "FSFS", "FSFF", "free to move"),
    ],
    "soil-classification": [
        ({"rho_s": 2.5, "w": 42}, "rho", 1.775, 1.7755, "more water than the voids"),  # e = 1, so S_r = 1.05
        ({}, "wP", 33, 33.1, "cannot exceed"),
        ({"e_max": 0.9}, "e_min", 0.5, 0.9, "must be below"),
        ({}, "grading.6.retained", 67, 67.1, "add up to 100"),
        ({}, "grading.6.retained", 65, 64.9, "add up to 100"),
    ],
    "effective-stress": [({}, "z", 10, 10.01, "layers end"), ({}, "layers.1.gamma_sat", 17, 16.9, "adds weight")],
    "sheet-pile": [({}, "s", 11.9, 12, "must be below")],
    "triaxial": [
        ({}, "readings.1.deviator", 171.6, 171.8, "is 169 kPa"),
        ({}, "readings.1.deviator", 166.4, 166.2, "give only one"),
        ({}, "readings.1.u", 100, 100.1, "must be at most"),
        ({}, "readings.1.sigma1", 100.1, 100, "must be above"),
    ],
    "bearing-capacity": [
        ({}, "e", 0.79, 0.8, "so below 0.8 m"),
        ({"l": 3}, "e_l", 1.49, 1.5, "so below 1.5 m"),
        ({"e": None}, "M", 495, 497, "so below 496 kN"),  # 620·1.6/2 = 496
        ({"phi": 0, "phi_II": None}, "c", 0.5, 0, "some cohesion"),
        ({"method": "vesic"}, "delta", 0, 0.5, "only with method = sp22"),
        ({"delta": 5}, "F_h", None, 10, "not both"),
    ],
    "gravity-wall": [
        ({}, "h0", 5, 5.01, "the embedment"),
        ({}, "h_front", 5, 5.01, "may not cover"),
        ({}, "b_top", 3.1, 3.11, "may not overhang"),
        ({}, "layers.2.h", 3, 2.99, "must reach the base"),
    ],
    "slope": [
        ({}, "crack_depth", 7.9, 8, "must be below"),
        ({"crack_water": True}, "crack_depth", 0.5, 0, "depth too"),
        (ONE_SOIL, "z", 4, 4.01, "which is 4 m"),
        ({"z": 1}, "layers.1.h", 8, 7.9, "needs one soil"),
        ({}, "layers", [SOIL] * 20, [SOIL] * 21, "at most 20"),
        ({"R": None}, "layers.2.h", 5.61, 5.59, "y = −0.6015 m"),  # √(4² + 13²) − 13 = 0.601 under the toe
        ({"x0": -1, "R": None}, "layers.2.h", 5, 4.99, "needs at least 5 m"),
        ({"layers.1.phi": 0}, "layers.1.c", 0.5, 0, "needs cohesion"),
        ({"water_depth": 4}, "layers.2.gamma", 10.1, 10, "full weight"),
        ({"water_depth": 4}, "ru", 0, 0.2, "one way only"),
        ({"x0": 3, "y0": 8.5}, "R", 6, 5.4, "a radius above 5.408 m"),  # (1.5·8.5 − 3)/√(1 + 1.5²)
        ({}, "y0", 13, None, "needs both x0 and y0"),
    ],
}
NOTES = {
    "point-load": [({}, "points", None, [{"x": 1, "y": 0, "z": 2}], "z_0 and r_0 are not used")],
    "settlement": [
        ({"d": 3}, "db", 2, 2.01, "2 m at most"),
        ({}, "stop", "exact", "sublayer", "takes whole sublayers"),
        ({"b": 0.5, "p": 240}, "l", 5, 0.5, "becomes a square"),
        ({"p": 260}, "widen", True, False, "no longer linear"),
        ({"layers.1.phi": 0, "layers.1.h": 200}, "p", 80, 150, "No width up to 100 m"),
        ({"layers.1.E": 20000}, "layers.2.E", 20000, 7000, "as weak or as stiff"),
        ({}, "layers.1.c", 0, None, "has no c"),
        ({}, "pit_b", None, 3, "The pit counts only"),
        ({}, "pit_l", None, 3, "The pit counts only"),
        ({"pit_b": 3}, "method", "sp22", "snip83", "The pit counts only"),
        ({"neighbours": neighbours(1)}, "neighbours.1.p", 20.7, 20.6, "weighs less"),  # 1.2·17.2 = 20.64
    ],
    "abutment": [({}, "layers", None, [{"h": 3, "gamma": 20, "phi": 30}], "The layers are used")],
    "slurry-trench": [
        ({}, "layers", None, [SOIL], "The layers are used"),
        ({}, "q", 0, 0.1, "only a guide wall holds it"),
        ({}, "q_right", None, 5, "The same for the right wall"),
        ({}, "alpha", 0, 1, "The same for the right wall"),
        (ONE_SOIL, "depth", 20, 20.1, "required depth lies below"),
        ({"alpha": 5, "K_left": 0.3}, "K_right", 0.36, None, "K is Coulomb's"),
        ({"q1": 20, "load_b": 2, "load_l": 3}, "load_angle", 0, 10, "skewed in plan"),
    ],
    "half-plane": [({}, "r", 20, 20.1, "beyond the fixed one")],
    "half-plane-strip": [({}, "d", 6, 5.99, "close to the load")],
    "tilt": [
        ({}, "a", 20, 20.1, "table ends"),
        ({"a": 6}, "e", 1, 1.01, "outside the kern"),
        ({"b": None}, "e", 0.5, 0.51, "outside the kern"),
    ],
    "popov": [({}, "l", 20, 20.1, "table ends")],
    "oedometer": [({}, "readings.2.E", None, 5000, "are not used")],
    "consolidation": [({}, "s_final", None, 100, "give the final settlement")],
    "rc-section": [
        ({}, "M", 0.5, -0.5, "moment hogs"),
        ({"bf": 900, "hf": 50}, "M", 20, -20, "flange is in tension"),
        ({}, "As", None, 7, "which is also given"),
    ],
    "formwork": [(STRANDS, "P0", 90, None, "force after losses"), ({}, "keys", True, False, "no projecting bars")],
    "deck-slab": [
        ({}, "M_span_reversed", 0, 0.5, "no reversal"),
        ({}, "M_support_reversed", 0.5, -0.5, "no reversal"),
        ({}, "M_span_service", 23.7, 23.8, "is larger than"),
        ({}, "M_span_permanent", 12.59, 12.6, "is larger than"),
        ({}, "concrete", "B40", "B35", "is assumed for B35"),
        ({"M_span_fatigue": 10}, "M_span_min", 3.49, 3.51, "Above ρ = 0.35"),
        ({}, "Q_service", 50, 0, "stands in for it"),
        ({"mode": "flat"}, "Rsh", 1.5, None, "half of R_b,sh"),
        ({"mode": "flat"}, "bent", None, "2Ø12", "Bent bars are not counted"),
        ({}, "strip", 600, 1000, "are scaled"),
    ],
    "deck-forces": [
        ({"a_M": 1}, "a_Q", 0.6, None, "rule for a_M and a_Q"),
        ({"wheel": 60}, "vehicle", "own", "A-15", "is not confirmed by a code's text; check it"),
        ({}, "dynamic", 1.25, 1.3, "dynamic = "),
        ({}, "wheel", None, 60, "replaces both"),
        ({"b_k": 1}, "b_kQ", 0.6, None, "rule for b_k and b_kQ"),
    ],
    "layered-plate": [
        ({}, "overhang", 0, 0.2, "two or more girders"),
        ({"overhang": 0.2, "b": 1.8}, "girders", 2, 1, "two or more girders"),
        ({}, "wheel", None, 50, "one place only"),
        ({}, "edges", "SSSS", "CSSS", "exact only for supported"),
        ({}, "edges", "FSSS", "FSCS", "depends on the mesh"),
    ],
    "soil-classification": [
        ({}, "grading.6.retained", 66, 66.5, "shares add up to"),
        (SAND | {"e_min": 0.5}, "e_max", 0.69, 0.68, "outside e_min to e_max"),  # e = 2.71·1.22/1.96 − 1 = 0.687
        (SAND | {"e_max": 0.9}, "e_min", 0.68, 0.69, "outside e_min to e_max"),
    ],
    "effective-stress": [
        ({}, "layers.2.gamma_sat", 19.6, None, "Layer 2 has no γ_sat"),
        ({}, "water_depth", 1.5, None, "No water table is given"),
        (SEALED, "new_water_depth", 2.99, 3, "on different sides"),
        (SEALED | {"new_water_depth": 4}, "z", 3, 3.01, "on different sides"),
        (SEALED | {"new_water_depth": 4, "layers.3.piezometric_depth": 5}, "z", 6.5, 6.49, "on different sides"),
        (SEALED, "z", 2.99, 3, "on the aquiclude's top"),
        (SEALED | {"z": 3, "new_water_depth": None}, "water_depth", 3, 2.9, "on the aquiclude's top"),
        (SEALED | {"layers.3.piezometric_depth": 5}, "z", 6.51, 6.5, "on a boundary where u jumps"),
    ],
    "permeability": [
        ({"V": None, "H": None, "H1": 100, "H2": 50}, "d", 10, 10.1, "wider than the sample"),
        ({}, "layers.3.k", 0.006, None, "Layer 3 is of the soil that was tested"),
    ],
    "sheet-pile": [({}, "F_req", 3, None, "Give the required factor")],
    "direct-shear": [
        ({}, "alpha_I", 0.85, 0.84, "α_I is below α_II"),
        ({}, "readings", SHEARED, SHEARED[:5], "at least six tests"),
    ],
    "bearing-capacity": [
        ({}, "c_II", 2, None, "stands for it"),
        ({}, "phi_II", 31, None, "stands for it"),
        ({}, "phi_II", 28, 27.9, "is below φ or c"),
        ({}, "c_II", 1, 0.9, "is below φ or c"),
        ({"b": 1.8}, "e", 0.3, 0.301, "outside the core"),
        ({"b": 1.8, "e": 0.15, "l": 3}, "e_l", 0.25, 0.251, "outside the core"),
        ({}, "delta", 0, 5, "N_γ for an inclined load"),
        ({}, "F_h", None, 20, "With the same M or F_h"),
        ({"e": None}, "M", None, 20, "With the same M or F_h"),
        ({}, "method", "sp22", "vesic", "single factor of safety"),
    ],
    "gravity-wall": [
        ({}, "h_front", 0.5, 0, "No water stands in front"),
        ({"water_depth": 3}, "h_front", 2, 2.01, "higher in front"),
        ({}, "h0", 0, 0.5, "The small wedge of soil"),
        ({}, "p_allowed", 200, None, "the ground may take"),
        ({}, "layers.2.h", 3.1, 3, "No layer is given under"),
        ({"gamma_req": 1.6}, "F_req", 1.6, 1.5, "a textbook's default"),
    ],
    "slope": [({}, "slices", 6, None, "thin slices"), ({}, "F_req", 1.5, None, "for one circle")],
}


@pytest.mark.parametrize(("name", "case", "moved", "allowed", "refused", "words"), rows(REFUSALS))
def test_a_refusal_begins_at_its_edge(name, case, moved, allowed, refused, words):
    solved(name, case | {moved: allowed})
    with pytest.raises(InputError, match=re.escape(words)):
        solved(name, case | {moved: refused})


@pytest.mark.parametrize(("name", "case", "moved", "quiet", "noted", "words"), rows(NOTES))
def test_a_note_begins_at_its_edge(name, case, moved, quiet, noted, words):
    def said(value):
        entries = solved(name, case | {moved: value}).entries
        return " ".join(str(getattr(entry, part, "")) for entry in entries for part in ("text", "reason"))

    assert [words in said(quiet), words in said(noted)] == [False, True]
