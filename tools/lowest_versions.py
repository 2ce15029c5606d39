"""`python tools/lowest_versions.py [PYTEST OPTIONS]` tests the package with the lowest versions that it declares.

They are really installed, in a new environment. Run it with the lowest Python too. It leaves out the site, whose
versions are fixed, and the stored outputs of the notebooks, which hold the last digits of other versions.
"""

import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).parent.parent


def requirements():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    lowest = [requirement.replace(">=", "==") for requirement in (*project["dependencies"], *extras["report"])]
    return lowest + [tool for tool in extras["test"] if not tool.startswith("soilmech")]


def main(options):
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = str(Path(folder, "Scripts" if sys.platform == "win32" else "bin", "python"))
        install = [python, "-m", "pip", "install", "--quiet", "--only-binary=:all:", ".", *requirements()]
        test = [python, "-m", "pytest", "--ignore=tests/site/test_site.py", *(options or ["-n2", "tests"])]
        return subprocess.call(install, cwd=ROOT) or subprocess.call(test, cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
