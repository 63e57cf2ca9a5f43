"""Measures fl0 beside other reasoners, and prints each target beside its figure."""

import argparse
import os
import re
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from . import baseline, limits, plot, rivals, scaling
from .markdown import Section, machine, table, targets
from .ours import Fl0
from .process import ROOT, TARGET, subset_of
from .results import Results
from .suite import Suite

DOCS = ROOT / "docs/performance.md"
SOURCES = (ROOT / "benches/sources.txt").read_text(encoding="utf-8")

# Later questions pick their files by the times of the first.
QUESTIONS: dict[str, tuple[Callable[[Suite], None], Callable[[Suite], Section]]] = {
    "reasoning": (rivals.measure_reasoning, rivals.reasoning),
    "files": (rivals.measure_files, rivals.files),
    "size": (scaling.measure_size, scaling.size),
    "owlapi": (rivals.measure_owlapi, rivals.owlapi),
    "baseline": (baseline.measure, baseline.section),
    "growth": (scaling.measure_growth, scaling.growth),
    "services": (scaling.measure_services, scaling.services),
    "stopping": (limits.measure_stopping, limits.stopping),
    "memory": (limits.measure_memory, limits.memory),
}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benches/run",
        description=__doc__,
        epilog=SOURCES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add, shared = parser.add_argument, os.environ.get("FL0_SHARED", ROOT.parent / "shared")
    add("folder", nargs="?", type=Path, default=shared, help="ontologies (default: the test data)")
    text = f"some of {', '.join(QUESTIONS)}, with commas between; or none (default: all)"
    add("--only", type=subset_of(QUESTIONS), default=list(QUESTIONS), metavar="LIST", help=text)
    add("--match", default="", metavar="REGEX", help="run only the inputs with such a name")
    add("--limit", type=float, default=20, metavar="SECONDS", help="for one run (default: 20)")
    add("--keep", action="store_true", help="keep the results that this run does not replace")
    add("--out", type=Path, default=TARGET / "bench", metavar="FOLDER", help="for the results")
    add("--update-docs", action="store_true", help="put the figures into docs/performance.md")
    return parser.parse_args()


def update_docs(name: str, section: Section, image: Path) -> None:
    (DOCS.parent / "performance").mkdir(exist_ok=True)
    shutil.copy(image, DOCS.parent / "performance")
    shown = f"![The plot for {name}](performance/{image.name})\n\n"
    text = "\n" + targets(section.verdicts) + table(section.brief or section.rows) + shown
    place = re.compile(rf"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", re.DOTALL)
    DOCS.write_text(place.sub(lambda _: text, DOCS.read_text("utf-8"), count=1), "utf-8")


def main() -> int:
    args = arguments()
    if not args.folder.is_dir():
        sys.exit(f"{args.folder} is not a folder.\n\n{SOURCES}")
    work = args.out.resolve() / "inputs"
    if not args.keep:
        shutil.rmtree(work, ignore_errors=True)
    work.mkdir(parents=True, exist_ok=True)
    results = Results(args.out / "results.json", args.keep)
    suite = Suite(Fl0.build("release", work), args.folder, args.match, args.limit, work, results)
    for name in args.only:
        QUESTIONS[name][0](suite)

    sections = {name: QUESTIONS[name][1](suite) for name in QUESTIONS if results[name]}
    report = f"Measured on {machine()}, with a time limit of {args.limit:g} s.\n\n"
    for name, section in sections.items():
        image = args.out / f"{name}.svg"
        plot.draw(section.plot, image)
        report += f"## {name}\n\n{targets(section.verdicts)}{table(section.rows)}"
        report += f"![]({image.name})\n\n"
        if args.update_docs:
            update_docs(name, section, image)
    (args.out / "report.md").write_text(report, encoding="utf-8")
    verdicts = [verdict for section in sections.values() for verdict in section.verdicts]
    print(f"\n{targets(verdicts)}The report is {args.out / 'report.md'}\n\n{SOURCES}")
    # The first verdict of these two questions is about the answers.
    answers = (sections[name].verdicts[0] for name in ("reasoning", "baseline") if name in sections)
    return 0 if all(verdict.met for verdict in answers) else 1


if __name__ == "__main__":
    sys.exit(main())
