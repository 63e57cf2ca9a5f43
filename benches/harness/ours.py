"""Builds and runs fl0."""

import hashlib
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .peers import unfinished
from .process import ROOT, Command, run
from .results import Result

LIMIT_REACHED = 3
# Short runs are repeated until they have taken this long together.
REPEAT_MS = 1000
MOST_RUNS = 5


@dataclass
class Fl0:
    command: Path
    tasks: Path
    # The output of the latest classification.
    output: Path

    @staticmethod
    def build(profile: str, work: Path) -> "Fl0":
        cargo = ["cargo", "build", "--locked", "--profile", profile, "--bin=fl0", "--bench=tasks"]
        cargo.append("--message-format=json-render-diagnostics")
        log = subprocess.run(cargo, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
        made = [
            message for message in map(json.loads, log.splitlines()) if message.get("executable")
        ]
        paths = {message["target"]["name"]: Path(message["executable"]) for message in made}
        return Fl0(paths["fl0"], paths["tasks"], work / "output")

    def extract(self, source: Path, to: Path, flip: bool) -> bool:
        flags = ["--flip"] if flip else []
        done = subprocess.run([self.command, "extract", source, "-o", to, *flags], check=False)
        return done.returncode == 0

    def classify(
        self, file: Path, seconds: float, settings: dict[str, list[str]], form: str = "pairs"
    ) -> dict[str, Result]:
        """Runs each named list of flags. They take turns, so that a drift in speed hits all."""
        results = {name: self.once(file, seconds, flags, form) for name, flags in settings.items()}
        for _ in range(MOST_RUNS - 1):
            for name, flags in settings.items():
                if wants_more(results[name]):
                    results[name] = merged(results[name], self.once(file, seconds, flags, form))
        return results

    def once(self, file: Path, seconds: float, flags: list[str], form: str = "pairs") -> Result:
        # Replacing a file makes some file systems flush it first, which the peers are spared.
        self.output.unlink(missing_ok=True)
        command: Command = [self.command, "classify", file, "--format", form, *flags]
        done = run([*command, "-o", self.output, "--stats", "--quiet"], seconds)
        if done.status == LIMIT_REACHED:
            return Result("memory")
        if done.status != 0:
            return unfinished(done, seconds)
        with self.output.open("rb") as written:
            digest = hashlib.file_digest(written, "sha256").hexdigest()
        stats = json.loads(done.stderr.splitlines()[-1])
        times = {"reason": [stats["reason_ms"]], "wall": [done.wall_ms]}
        left = stats["open_classes"]
        return Result(times=times, peak_mb=done.peak_mb, digest=digest, open_classes=left)

    def task(self, arguments: Command, seconds: float) -> Result:
        """Runs a measurement of benches/tasks."""
        done = run([self.tasks, *arguments], seconds)
        if done.status != 0:
            return unfinished(done, seconds)
        return Result(times=json.loads(done.stdout), peak_mb=done.peak_mb)


def wants_more(result: Result) -> bool:
    walls = result.times.get("wall", [])
    return result.ok and sum(walls) < REPEAT_MS * (3 if len(walls) < 3 else 1)


def merged(earlier: Result, latest: Result) -> Result:
    if latest.ok:
        latest.times = {what: times + latest.times[what] for what, times in earlier.times.items()}
        latest.peak_mb = max(earlier.peak_mb, latest.peak_mb)
        latest.wrong_answers = earlier.wrong_answers + (earlier.digest != latest.digest)
    return latest
