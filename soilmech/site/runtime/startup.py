"""What a site's Python does before JupyterLite takes it over."""

import importlib
import json
import logging
import os
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from soilmech.files.kept import BrowserStore, KeptFiles
from soilmech.site.runtime.on_demand import ON_DEMAND, OnDemand


def _keep_nulls() -> None:
    """JupyterLite drops None from a widget's messages, so that what was once hidden would never show again."""
    from js import JSON

    kind = importlib.import_module("pyodide_kernel.comm").Comm
    publish = kind.publish_msg

    def publish_msg(self: Any, msg_type: str, data: Any = None, *more: Any, **keys: Any) -> None:
        publish(self, msg_type, JSON.parse(json.dumps(data or {})), *more, **keys)

    kind.publish_msg = publish_msg


def start(answers: str = "", save: Callable[[str, str], bool] | None = None) -> None:
    """Put the hooks in place, and import what every page needs. `save` keeps a file of the folder `answers`."""
    if save:
        KeptFiles.browser = BrowserStore(Path(answers), save)
    sys.meta_path.insert(0, OnDemand(json.loads(os.environ[ON_DEMAND])))
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)  # it would tell of building its cache
    installer: Any = ModuleType("unused")  # the kernel imports one, which a site does not load
    installer.piplite = installer
    sys.modules |= dict.fromkeys(("piplite", "piplite.piplite"), installer)
    for name in ("pyodide_kernel", "sympy", "matplotlib.figure", "ipywidgets"):  # while the page is still loading
        importlib.import_module(name)
    _keep_nulls()
