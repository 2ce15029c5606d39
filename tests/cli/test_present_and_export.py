"""What `present` and `export` accept. The browser tests use them for real."""

import json

import pytest

from soilmech import workbook_files


@pytest.mark.parametrize("command", ["present", "export"])
@pytest.mark.parametrize("content", ["", "[]", '{"nbformat": 4}', '{"nbformat": 4, "metadata": {}, "cells": [{}]}'])
def test_unknown_lessons_and_broken_notebooks_are_refused(refused, tmp_path, monkeypatch, command, content):
    monkeypatch.chdir(tmp_path)
    assert "did you mean settlement?" in refused(command, "setlement")
    (tmp_path / "mine.ipynb").write_text(content)
    assert "not a Jupyter notebook" in refused(command, "mine.ipynb")


def test_export_takes_ones_own_notebook_and_overwrites_nothing(cli, refused, tmp_path):
    notebook = json.loads(workbook_files.find_lesson(0).read_bytes())
    notebook["cells"][0]["source"] = "# Моя лекція\n\n[one](01-point-load.ipynb), [two](02-absent.ipynb)"
    (mine := tmp_path / "лекція 1.ipynb").write_text(json.dumps(notebook))
    assert cli("export", mine, 1, "-o", tmp_path).status == 0
    page = mine.with_suffix(".html").read_text(encoding="utf-8")
    link = f'<a href="{workbook_files.find_lesson("point-load").stem}.html">one</a>, two'
    assert "<title>Моя лекція</title>" in page and link in page
    assert "--force" in refused("export", 2, 1, "-o", tmp_path) and len(list(tmp_path.glob("*.html"))) == 2
