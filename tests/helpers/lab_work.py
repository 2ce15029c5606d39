"""What a student does in a lab's form."""

from soilmech import Form, speaking

TINS = {
    "rho_s": "2,70",
    "tins": [{"tin": "20", "wet": "70", "dry": "60"}, {"tin": "20", "wet": "70,2", "dry": "60"}],
    "rings": [{"ring": "40", "full": "135", "V": "50"}, {"ring": "41", "full": "136,5", "V": "50"}],
    "cone": [{"tin": "15", "wet": "42", "dry": "35"}, {"tin": "16", "wet": "43,1", "dry": "36"}],
    "thread": [{"tin": "15", "wet": "27", "dry": "25"}, {"tin": "14", "wet": "26,1", "dry": "24"}],
}
SIEVES = {
    "grading": [
        {"d": d, "mass": mass} for d, mass in {"2": "30", "0,5": "120", "0,25": "210", "0,1": "100", "0": "40"}.items()
    ]
}


def opened(lab, number="021457", name="Olena Shevchenko", language="en", folder="."):
    form = Form(lab, language, folder=folder)
    form.name.value, form.record_book.value = name, number
    return form


def type_in(form, readings):
    form.bench.page.fill(readings)
    form.bench.use_button.click()


def answer_all(form):
    """Type every right answer to four digits, and return what was typed."""
    solution = form.page.questions.solution
    for name, box in form.page.boxes.items():
        if name in solution.questions:
            value = solution[name]
            with speaking(form.language):
                box.field.value = str(box.quantity.options[value]) if isinstance(value, str) else f"{value:.4g}"
    form.check_button.click()
    return form.page.typed
