"""Runs programs under a time limit, and installs missing ones."""

import argparse
import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()

Command = Sequence[str | Path]


@dataclass
class Finished:
    """`status` is None if the limit was reached."""

    status: int | None
    stdout: str
    stderr: str
    wall_ms: float
    peak_mb: float


def require(program: str, package: str) -> str:
    """The path of a program, which is installed from Debian's `package` if it is missing."""
    if not shutil.which(program):
        if not shutil.which("apt-get"):
            sys.exit(f"{program} is needed: install it and put it on the PATH")
        sudo = [] if os.geteuid() == 0 else ["sudo"]
        for step in (["update"], ["install", "--yes", package]):
            subprocess.run([*sudo, "apt-get", *step], check=True, stdout=sys.stderr)
    return shutil.which(program) or sys.exit(f"the package {package} brought no {program}")


def run(command: Command, seconds: float) -> Finished:
    # The kernel would count this process's memory into that of a direct child.
    with tempfile.NamedTemporaryFile("r") as usage:
        wrapper = [require("time", "time"), "--quiet", "--format=%M", "--output", usage.name]
        start = time.perf_counter()
        child = subprocess.Popen(
            [*wrapper, *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        )
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.communicate(timeout=seconds)
        finally:
            wall_ms = (time.perf_counter() - start) * 1000
            status = child.poll()
            if status is None:
                os.killpg(child.pid, signal.SIGKILL)
        stdout, stderr = child.communicate()
        return Finished(status, stdout, stderr, wall_ms, int(usage.read() or 0) * 1024 / 1e6)


def subset_of(choices: Iterable[str]) -> Callable[[str], list[str]]:
    """Reads a command-line option that lists some of `choices`."""

    def parse(text: str) -> list[str]:
        names = [] if text == "none" else text.split(",")
        if unknown := set(names) - set(choices):
            raise argparse.ArgumentTypeError(f"no such name: {', '.join(sorted(unknown))}")
        return names

    return parse
