"""Prints every shape of the benchmarks and of the shared growth file, each as `NAME<TAB>AXIOMS`.

Usage: shapes.py SHARED/acceptance/growth/shapes.py
"""

import runpy
import sys
from pathlib import Path

# Large enough that work which is quadratic in the input is far past a small limit.
SIZE = 4000


def main() -> None:
    ours = runpy.run_path(str(Path(__file__).parents[2] / "benches/harness/shapes.py"))
    for name, shape in ours["SHAPES"].items():
        if shape.axioms:
            print(name, " ".join(shape.axioms(i, SIZE) for i in range(SIZE)), sep="\t")
    for name, axioms in runpy.run_path(sys.argv[1])["SHAPES"].items():
        print(name, " ".join(axioms(SIZE)).replace("\n", " "), sep="\t")


if __name__ == "__main__":
    main()
