"""Runs fl0 beside other reasoners, compares the answers, and writes a report."""

import argparse
import re
import sys
from pathlib import Path

from .. import inputs, markdown
from ..inputs import Input
from ..ours import Fl0
from ..peers import TITLES
from ..process import TARGET, require, subset_of
from ..results import Result, Results
from . import report, targets
from .experiments import EXPERIMENTS, GALEN, Bench


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="benches/run paper", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, help="ontologies (default: GALEN and generated families)")
    for flag, choices in (("--only", EXPERIMENTS), ("--peers", TITLES)):
        text = f"some of {', '.join(choices)}, with commas between; or none (default: all)"
        add(flag, type=subset_of(choices), default=list(choices), metavar="LIST", help=text)
    add("--match", default="", metavar="REGEX", help="run only the inputs with such a name")
    add("--limit", type=float, default=20, metavar="SECONDS", help="for one run (default: 20)")
    add("--flip", action="store_true", help="read the folder's files with --flip")
    add(
        "--no-recorded",
        action="store_true",
        help="run peers even where expected.tsv has a time-out",
    )
    add(
        "--keep",
        action="store_true",
        help="keep the earlier results that this run does not replace",
    )
    add("--out", type=Path, default=TARGET / "paper", metavar="FOLDER", help="for the results")
    add("--profile", default="release", help="the cargo profile (default: release)")
    args = parser.parse_args()
    if args.folder and not (args.folder.is_dir() and inputs.find(args.folder)):
        parser.error(f"{args.folder} is not a folder with ontologies")
    return args


def default_files(work: Path) -> dict[str, Path]:
    require("Konclude", "konclude")
    if not inputs.GALEN.exists():
        sys.exit(f"{inputs.GALEN} is missing: install Debian's konclude, or name a folder")
    families = {
        "counter-8": inputs.counter(8),
        "chain-1000": inputs.chain(1000),
        "definitions-500": inputs.definitions(500),
    }
    made = {
        name: inputs.write(work / f"{name}.source", axioms) for name, axioms in families.items()
    }
    return {GALEN: inputs.GALEN, **made}


def main() -> int:
    args = arguments()
    work = args.out / "inputs"
    work.mkdir(parents=True, exist_ok=True)
    fl0 = Fl0.build(args.profile, work)
    files = inputs.find(args.folder) if args.folder else default_files(work)
    expected = inputs.read_expected(args.folder) if args.folder else {}
    everything = {name: Input(name, work / f"{name}.ofn", expected.get(name, {})) for name in files}
    results = Results(args.out / "results.json", args.keep)
    chosen = {}
    for name in filter(re.compile(args.match).search, files):
        if fl0.extract(files[name], everything[name].path, args.flip or not args.folder):
            chosen[name] = everything[name]
        else:
            results.put("classification", name, "fl0", Result("failed"))

    bench = Bench(fl0, chosen, args.peers, args.limit, not args.no_recorded, work, results)
    for name in args.only:
        EXPERIMENTS[name](bench)

    bench.inputs = everything
    verdicts = targets.judge(bench)
    (args.out / "report.md").write_text(report.markdown(bench, verdicts), encoding="utf-8")
    print(f"\n{markdown.targets(verdicts)}The report is {args.out / 'report.md'}")
    return 0 if all(verdict.met for verdict in targets.answers(bench)) else 1


if __name__ == "__main__":
    sys.exit(main())
