"""Run notebooks and store their outputs: python tools/store_outputs.py [NOTEBOOK ...]. Review the diff afterwards."""

import base64
import io
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

ROOT = Path(__file__).parent.parent
WIDGET = "application/vnd.jupyter.widget-view+json"


def pictures(notebook):
    """Each output that holds a picture, with that picture's pixels."""
    for data in (output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])):
        if "image/png" in data:
            image = Image.open(io.BytesIO(base64.b64decode(data["image/png"])))
            yield data, (image.size, image.convert("RGBA").tobytes())


def store(path):
    notebook = nbformat.read(path, as_version=4)
    stored = {pixels: data["image/png"] for data, pixels in pictures(notebook)}
    settings = {"record_timing": False, "store_widget_state": False, "resources": {"metadata": {"path": path.parent}}}
    NotebookClient(notebook, kernel_name="python3", timeout=120, **settings).execute()
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # With no live widget behind it Jupyter would show an error in place of the still picture.
            output.get("data", {}).pop(WIDGET, None)
    for data, pixels in pictures(notebook):  # another compressor would rewrite megabytes for nothing
        data["image/png"] = stored.get(pixels, data["image/png"])
    nbformat.write(notebook, path)


if __name__ == "__main__":
    paths = [Path(name) for name in sys.argv[1:]] or [
        *ROOT.glob("notebooks/*.ipynb"),
        *ROOT.glob("assignments/*.ipynb"),
        *ROOT.glob("lecturer/*.ipynb"),
    ]
    with ProcessPoolExecutor() as pool:
        failures = [(path, job.exception()) for path, job in [(path, pool.submit(store, path)) for path in paths]]
    for path, error in failures:
        print(
            path.name,
            "stored" if error is None else f"failed: {str(error)[:600]} … {str(error).strip().splitlines()[-1]}",
        )
    sys.exit(any(error for _path, error in failures))
