"""Compares fl0 with ELK and Konclude on ontologies as they were published."""

import argparse
import json
import lzma
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from . import peers
from .ours import Fl0
from .process import Command
from .results import Result

PEERS = {"elk": "ELK", "konclude": "Konclude"}
# Below this, a peer's time is mostly its set-up.
LEAST_PEER_MS = 200


def cell(result: Result, ours: Result) -> str:
    if not result.ok:
        return f"over {result.limit:g} s" if result.status == "timeout" else result.status
    return f"{result.median():,.0f} ms" + ("" if result.digest == ours.digest else " ≠")


def measure(fl0: Fl0, file: Path, work: Path, seconds: float) -> tuple[dict[str, Result], int, int]:
    """The result of each system, the number of classes, and that of the open ones."""
    if file.suffix == ".xz":
        (work / "unpacked").write_bytes(lzma.decompress(file.read_bytes()))
        file = work / "unpacked"
    # The peers get the same axioms, without imports that they would download.
    copy = work / "copy.ofn"
    subprocess.run([fl0.tasks, "write", file, copy], check=True, stdout=subprocess.DEVNULL)
    results = fl0.classify(copy, seconds, {"fl0": []})
    results |= {peer: peers.classify(peer, copy, seconds) for peer in PEERS}
    check: Command = [fl0.command, "check", copy, "--format=json", "--quiet"]
    report = json.loads(subprocess.run(check, check=False, stdout=subprocess.PIPE).stdout)
    return results, report["classes"], report["open_classes"]


def main() -> int:
    parser = argparse.ArgumentParser(prog="benches/run owl", description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--limit", type=float, default=60, help="seconds for one process")
    args = parser.parse_args()
    ratios: dict[str, list[float]] = {peer: [] for peer in PEERS}
    print("| Ontology | Classes | Open | fl0 | ELK | Konclude |\n|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        fl0 = Fl0.build("release", Path(folder))
        for file in args.files:
            results, classes, open_classes = measure(fl0, file, Path(folder), args.limit)
            ours = results["fl0"]
            cells = " | ".join(cell(result, ours) for result in results.values())
            print(f"| {file.name} | {classes:,} | {open_classes:,} | {cells} |", flush=True)
            for peer, all_ratios in ratios.items():
                theirs = results[peer]
                is_same = ours.ok and theirs.ok and theirs.digest == ours.digest
                if is_same and theirs.median() >= LEAST_PEER_MS:
                    all_ratios.append(theirs.median() / ours.median())
    print("\n≠ marks a hierarchy that differs from fl0's.")
    for peer, all_ratios in ratios.items():
        if all_ratios:
            mean = statistics.geometric_mean(all_ratios)
            print(f"{PEERS[peer]}: {mean:.1f} times fl0's time on {len(all_ratios)} files")
    return 0


if __name__ == "__main__":
    sys.exit(main())
