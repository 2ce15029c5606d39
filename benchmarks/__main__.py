"""Prints the figures behind docs/performance.md, and exits 1 if a target is missed."""

import sys
from importlib import import_module

NAMES = ["sliders", "rendering", "stresses", "startup", "scaling", "classroom", "slopes", "site", "book"]


def main(names: list[str]) -> int:
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark is called {', '.join(unknown)}; choose from {', '.join(NAMES)}.")
    print("| What | Ours | Compared with | Ratio | Target |\n|---|--:|--:|--:|---|")
    missed = 0
    for name in names or NAMES:
        for row in import_module(f"benchmarks.{name}").measure():
            print(row, flush=True)
            missed += not row.met
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
