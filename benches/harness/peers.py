"""The other reasoners. They get only files that fl0 has written, which import nothing."""

import functools
import hashlib
import os
import re
import select
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree

from .process import ROOT, TARGET, Command, Finished, require, run
from .results import Result

OWL = "http://www.w3.org/2002/07/owl#"
THING, NOTHING = f"{OWL}Thing", f"{OWL}Nothing"
TITLES = {"konclude": "Konclude", "hermit": "HermiT", "openllet": "Openllet", "jfact": "JFact"}
# What a JVM may take to start and to parse, on top of its time for the tests.
LOADING_SECONDS = 60

Edge = tuple[str, str]


def class_path(project: str) -> str:
    """The jars that benches/PROJECT/pom.xml asks for, which are fetched on first use."""
    pom, listed = ROOT / "benches" / project / "pom.xml", TARGET / project / "class-path"
    if not listed.exists() or listed.stat().st_mtime < pom.stat().st_mtime:
        goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"
        maven = [require("mvn", "maven"), "--batch-mode", "--quiet", f"--file={pom}", goal]
        subprocess.run([*maven, f"-Dmdep.outputFile={listed}"], check=True, stdout=sys.stderr)
    return listed.read_text()


@functools.cache
def java() -> Command:
    """The command that runs Peer.java. It finds fl0 too, once `make java` has built that."""
    source, built, jars = ROOT / "benches/peers/Peer.java", TARGET / "peers", class_path("peers")
    javac, driver = require("javac", "default-jdk-headless"), built / "Peer.class"
    if not driver.exists() or driver.stat().st_mtime < source.stat().st_mtime:
        lint = ["-Xlint:all,-path", "-Werror", "-proc:none"]
        subprocess.run([javac, *lint, "-cp", jars, "-d", f"{built}", f"{source}"], check=True)
    ours = (str(TARGET / "java" / jar) for jar in ("fl0.jar", "fl0-owlapi.jar"))
    path = os.pathsep.join([str(built), jars, *ours])
    return ["java", "-Xmx8g", "-Xss64m", "-Dfile.encoding=UTF-8", "-cp", path, "Peer"]


def robot() -> Command:
    return ["java", "-cp", class_path("robot"), "org.obolibrary.robot.CommandLineInterface"]


def digest(edges: Iterable[Edge]) -> str:
    """The SHA-256 of what `fl0 classify --format pairs` prints for the hierarchy of `edges`."""
    parents: dict[str, set[str]] = defaultdict(set)
    for sub, sup in edges:
        parents[sub].add(sup)
        parents[sup].add(THING)

    def lines(sub: str) -> bytes:
        found, stack = {sub, THING}, [sub, THING]
        while stack:
            new = parents[stack.pop()] - found
            found |= new
            stack += new
        supers = [NOTHING] if NOTHING in found else sorted(found - {sub, THING})
        return "".join(f"{sub}\t{sup}\n" for sup in supers).encode()

    inconsistent = lines(THING) == f"{THING}\t{NOTHING}\n".encode()
    total = hashlib.sha256()
    for sub in [THING] if inconsistent else sorted(parents.keys() - {NOTHING}):
        total.update(lines(sub))
    return total.hexdigest()


def owl_xml_edges(path: Path) -> Iterator[Edge]:
    for axiom in ElementTree.parse(path).getroot():
        names = [operand.attrib["IRI"] for operand in axiom.iter(f"{{{OWL}}}Class")]
        kind = axiom.tag.removeprefix(f"{{{OWL}}}")
        if kind == "SubClassOf":
            yield names[0], names[1]
        elif kind == "EquivalentClasses":
            yield from zip(names, names[1:] + names[:1], strict=True)
        else:
            yield from ((name, THING) for name in names)


def listed_edges(path: Path) -> list[Edge]:
    return re.findall(r"^([^\t\n]*)\t(.*)", path.read_text(encoding="utf-8"), re.MULTILINE)


def without_imports(file: Path) -> Path:
    if re.search(rb"^\s*<?Import\b", file.read_bytes(), re.MULTILINE):
        raise ValueError(f"{file} has imports, which a peer would download")
    return file


def classify(peer: str, file: Path, seconds: float) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "hierarchy.owl.xml")
        if peer == "konclude":
            # With one worker it hangs.
            command = [require("Konclude", "konclude"), "classification", "-w", "2", "-v"]
            done = run([*command, "-i", without_imports(file), "-o", out], seconds)
        else:
            done = run([*java(), "classify", peer, file, out], seconds)
        # Konclude exits with 0 after an error, and takes an inconsistency for one.
        inconsistent = "is inconsistent" in done.stdout and "parsers failed" not in done.stdout
        if done.status != 0 or ("{error}" in done.stdout and not inconsistent):
            return unfinished(done, seconds)
        if peer == "konclude":
            phases = re.findall(r">> Finished [a-z ]+ in (\d+) ms", done.stdout)
            ms = sum(map(float, phases))
            edges = [(THING, NOTHING)] if inconsistent else list(owl_xml_edges(out))
        else:
            ms = float(done.stdout.split()[-1])
            edges = listed_edges(out)
    times = {"reason": [ms], "wall": [done.wall_ms]}
    return Result(times=times, peak_mb=done.peak_mb, digest=digest(edges))


class Warm:
    """One JVM that classifies file after file with a reasoner, and is replaced if it fails."""

    def __init__(self, peer: str) -> None:
        self.command = [*java(), "warm", peer]
        self.child: subprocess.Popen[str] | None = None

    def __enter__(self) -> "Warm":
        return self

    def __exit__(self, *_: object) -> None:
        if self.child:
            self.child.kill()
            self.child.communicate()
        self.child = None

    def classify(self, file: Path, runs: int, seconds: float) -> Result:
        """The first half of the runs does not count."""
        pipe = subprocess.PIPE
        child = self.child or subprocess.Popen(self.command, stdin=pipe, stdout=pipe, text=True)
        self.child = child
        assert child.stdin and child.stdout
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder, "edges")
            print(without_imports(file), out, runs, sep="\t", file=child.stdin, flush=True)
            is_ready = select.select([child.stdout], [], [], seconds)[0]
            if times := [float(ms) for ms in child.stdout.readline().split()] if is_ready else []:
                return Result(
                    times={"reason": times[runs // 2 :]}, digest=digest(listed_edges(out))
                )
        self.__exit__()
        return Result("failed") if is_ready else Result("timeout", limit=seconds)


def subsumes(peer: str, file: Path, tests: Path, seconds: float) -> Result:
    """Runs the tests in turn on one reasoner, as many as end within `seconds`."""
    command: Command = [*java(), "subsumes", peer, file, tests, str(seconds)]
    done = run(command, seconds + LOADING_SECONDS)
    if done.status != 0:
        return unfinished(done, seconds)
    setup = re.findall(r"^[\d.E-]+$", done.stdout, re.MULTILINE)
    answers = re.findall(r"^([\d.E-]+)\t(yes|no)$", done.stdout, re.MULTILINE)
    if not answers:
        return Result("timeout", limit=seconds)
    expected = (line.split("\t")[2] for line in tests.read_text(encoding="utf-8").splitlines())
    return Result(
        times={"setup": [float(setup[0])], "tests": [float(ms) for ms, _ in answers]},
        wrong_answers=sum(got != right for (_, got), right in zip(answers, expected, strict=False)),
    )


def unfinished(done: Finished, seconds: float) -> Result:
    if done.status is None:
        return Result("timeout", limit=seconds)
    print(done.stdout[-1000:], done.stderr[:1000], file=sys.stderr)
    return Result("memory" if "OutOfMemoryError" in done.stderr else "failed")
