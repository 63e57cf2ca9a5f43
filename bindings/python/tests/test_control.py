"""Limits, threads, signals and the command."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import fl0
from fl0 import Answer, Control

COMMAND = Path(sys.executable).with_name("fl0")
posix_only = pytest.mark.skipif(os.name != "posix", reason="sends a signal")


def test_limits_leave_the_reasoner_usable(endless: Path) -> None:
    reasoner = fl0.load(endless)
    with pytest.raises(TimeoutError):
        reasoner.subsumes("Start", "Done", control=Control(timeout=0.05))
    with pytest.raises(fl0.MemoryLimitError):
        reasoner.classify(control=Control(max_memory=100_000))
    assert reasoner.add("SubClassOf(:Start :Done)") == 1
    assert reasoner.subsumes("Start", "Done", control=Control(timeout=float("inf"))) is Answer.YES


@pytest.mark.parametrize("timeout", [-1, float("nan")])
def test_a_bad_limit_is_refused(timeout: float) -> None:
    with pytest.raises(fl0.InvalidError, match="timeout"):
        Control(timeout=timeout)


def test_other_threads_run_and_can_cancel(endless: Path) -> None:
    reasoner, begun = fl0.load(endless), threading.Event()
    control = Control(progress=lambda *_: begun.set())
    with ThreadPoolExecutor() as pool:
        running = pool.submit(reasoner.subsumes, "Start", "Done", control=control)
        begun.wait()
        assert reasoner.subsumes("Start", "Zero3") is Answer.YES
        control.cancel()
        assert isinstance(running.exception(), fl0.CancelledError)
    with pytest.raises(fl0.CancelledError):
        reasoner.subsumes("Start", "Zero3", control=control)


def test_an_exception_from_progress_stops_the_call(endless: Path) -> None:
    def give_up(stage: str, done: int, total: int) -> None:
        if stage == "saturating":
            raise LookupError

    reasoner = fl0.load(endless)
    with pytest.raises(LookupError):
        reasoner.classify(control=Control(progress=give_up))
    # An edit waits for all running work, so this shows that none is left.
    assert reasoner.add("SubClassOf(:Start :Done)") == 1


def test_threads_ask_and_edit_at_once(menu: fl0.Reasoner) -> None:
    def work(number: int) -> Answer:
        menu.add(f"SubClassOf(:New{number} :Falafel)")
        assert menu.classify().is_complete
        return menu.subsumes(f"New{number}", "VeganDish")

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(work, range(100))) == {Answer.YES}


@posix_only
def test_ctrl_c_stops_reasoning(endless: Path) -> None:
    reasoner = fl0.load(endless)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
            reasoner.subsumes("Start", "Done")
    finally:
        signal.signal(signal.SIGINT, before)
    assert reasoner.remove("SubClassOf(ObjectAllValuesFrom(:r :Done) :Done)") == 1


@posix_only
@pytest.mark.parametrize(
    "arguments",
    [[COMMAND, "check"], [sys.executable, "-c", "import fl0, sys; fl0.load(sys.argv[1])"]],
)
def test_ctrl_c_ends_a_wait_for_input(tmp_path: Path, arguments: list[str | Path]) -> None:
    os.mkfifo(pipe := tmp_path / "pipe")
    # A shell makes its background jobs ignore the signal, and children inherit that.
    with (
        subprocess.Popen(
            [*arguments, pipe],
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as child,
        pipe.open("w"),
    ):
        child.send_signal(signal.SIGINT)
        assert child.wait() == -signal.SIGINT


def test_the_command(root: Path, menu: fl0.Reasoner) -> None:
    def run(*arguments: str | Path) -> tuple[int, str]:
        done = subprocess.run([COMMAND, *arguments], capture_output=True, encoding="utf-8")
        return done.returncode, done.stdout

    assert run("classify", root / "examples/menu.ofn") == (0, menu.inferred())
    assert run("--version") == (0, f"fl0 {fl0.__version__}\n")
    assert run("classify", root / "gone") == (1, "")
    assert run("classify") == (2, "")


def test_writing_heeds_the_limits() -> None:
    chain = "".join(f"SubClassOf(<urn:A{n}> <urn:A{n + 1}>)" for n in range(500))
    reasoner = fl0.loads(f"Ontology({chain})")
    for form in "ofn", "owx", "ttl", "json", "tree", "dot", "pairs":
        text = reasoner.inferred(form)
        with pytest.raises(fl0.MemoryLimitError):
            reasoner.inferred(form, control=Control(max_memory=len(text) // 2))
        with pytest.raises(TimeoutError):
            reasoner.inferred(form, control=Control(timeout=0))
        assert reasoner.inferred(form, control=Control(max_memory=1 << 30)) == text
