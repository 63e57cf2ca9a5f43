"""Sets what was measured beside each target. What was not measured gives no verdict."""

from collections.abc import Callable
from statistics import median

from ..markdown import Verdict, Verdicts, at_most, figure, none_of
from ..peers import TITLES
from ..results import Result
from .experiments import CHAIN, COPIES, GALEN, LARGE, RUNAWAY, WHOLE, Bench

# Two timings of one program differ by about this factor, or by this many milliseconds.
NOISE_FACTOR, NOISE_MS = 1.1, 0.2


def each_at_least(what: str, factors: dict[str, float], bound: float) -> Verdicts:
    """The least of some factors counts, and every input that falls short is named."""
    ranked = sorted(factors, key=factors.__getitem__)
    short = [name for name in ranked if factors[name] < bound]
    if ranked:
        named = ", ".join(f"{figure(factors[name])}× on {name}" for name in short or ranked[:1])
        share = f"{len(ranked) - len(short)} of {len(ranked)} files; least " * (len(ranked) > 1)
        yield Verdict(what, f"≥ {bound:g}×", share + named, not short)


def ours(bench: Bench, table: str = "classification") -> dict[str, Result]:
    rows = bench.results[table].items()
    return {name: row["fl0"] for name, row in rows if "fl0" in row and row["fl0"].ok}


def expected_digest(bench: Bench, name: str) -> str:
    """The recorded digest, or else that of the most trusted peer that finished, or else ours."""
    row = bench.results["classification"].get(name, {})
    found = (row[system].digest for system in ("konclude", "hermit", "fl0") if system in row)
    recorded = bench.inputs[name].expected.get("sha256") if name in bench.inputs else None
    return recorded or next(filter(None, found), "")


def differs(bench: Bench, name: str, result: Result) -> bool:
    expected = expected_digest(bench, name)
    return result.wrong_answers > 0 or bool(result.digest and expected not in ("", result.digest))


def answers(bench: Bench) -> Verdicts:
    wrong, unfinished, runs = set(), set(), 0
    for table, rows in bench.results.tables.items():
        for name, row in rows.items():
            for result in (row[system] for system in row.keys() - TITLES.keys()):
                runs += 1
                as_pairs = table in ("classification", "optimisations", "threads")
                if differs(bench, name, result) if as_pairs else result.wrong_answers:
                    wrong.add(name)
                if result.status == "failed" or not (result.ok or table == "optimisations"):
                    unfinished.add(f"{name} ({table})")
    if runs:
        for what, names in (("wrong or changing answers", wrong), ("no result", unfinished)):
            yield none_of(f"Inputs with {what}", sorted(names))


def runaway(bench: Bench) -> Verdicts:
    if result := bench.results.finished("classification", RUNAWAY):
        yield at_most(f"{RUNAWAY}: whole process", result.median("wall") / 1000, 10, " s")
        yield at_most(f"{RUNAWAY}: memory", result.peak_mb, 2000, " MB")
    if result := bench.results.finished("subsumption", RUNAWAY):
        longest = (
            f"all {len(result.times['first'])}; longest {figure(max(result.times['first']))} ms"
        )
        yield Verdict(f"{RUNAWAY}: single tests", "all end", longest, True)


def konclude(bench: Bench) -> Verdicts:
    factors = {}
    for name, result in ours(bench).items():
        peer = bench.results["classification"][name].get("konclude")
        if peer and peer.status in ("ok", "timeout"):
            ms = peer.median() if peer.ok else peer.limit * 1000
            if ms >= 100:
                factors[name] = ms / result.median()
    yield from each_at_least("Faster than Konclude, where it needs 100 ms or more", factors, 20)


def single_tests(bench: Bench) -> Verdicts:
    results = ours(bench, "subsumption")
    pooled: dict[str, list[float]] = {"hermit": [], "tests": [], "first": []}
    for name, result in results.items():
        if peer := bench.results.finished("subsumption", name, "hermit"):
            pooled["hermit"] += peer.times["tests"]
            for what in ("tests", "first"):
                pooled[what] += result.times[what][: len(peer.times["tests"])]
    for what, how in (("tests", "asked in turn"), ("first", "fl0 starting afresh for each")):
        if pooled["hermit"]:
            factor = median(pooled["hermit"]) / median(pooled[what])
            count = f"{len(pooled['hermit']):,} tests"
            yield from each_at_least(f"Median test, faster than HermiT: {how}", {count: factor}, 10)
    if results:
        slowest = max(results, key=lambda name: results[name].median("classified"))
        micros = results[slowest].median("classified") * 1000
        yield at_most("A test after classification", micros, 1, " µs", f" on {slowest}")


def threads(bench: Bench) -> Verdicts:
    rows = bench.results["threads"].items()
    times = {
        name: (row["one"].median(), row["two"].median())
        for name, row in rows
        if all(result.ok for result in row.values()) and len(row) == 2
    }
    large = {name: one / two for name, (one, two) in times.items() if one > 100}
    yield from each_at_least("Two threads against one, over 100 ms", large, 1.3)
    slower = [
        f"{figure(two / one)}× on {name}"
        for name, (one, two) in times.items()
        if name not in large and two > max(one * NOISE_FACTOR, one + NOISE_MS)
    ]
    if len(times) > len(large):
        what = "Small files that two threads slow down"
        yield none_of(what, slower)


def scale(bench: Bench) -> Verdicts:
    results = ours(bench, "scale")
    one, many = results.get(LARGE), results.get(f"{LARGE} × {COPIES}")
    if one and many:
        what = f"{COPIES} copies of {LARGE}"
        for part, title in (("reason", "reasoning"), ("wall", "whole process")):
            ratio = many.median(part) / (COPIES * one.median(part))
            detail = f" ({figure(many.median(part) / 1000)} s)"
            yield at_most(f"{what} against {COPIES} runs: {title}", ratio, 1.5, "×", detail)
        yield at_most(f"{what}: memory", many.peak_mb, 4000, " MB")
    if long := results.get("counter-16"):
        yield at_most("Counter of 16 bits", long.median("wall") / 1000, 5, " s")
        if short := results.get("counter-12"):
            yield at_most("Counter: 16 bits against 12", long.median() / short.median(), 32, "×")
    if chain := results.get(f"chain-{CHAIN}"):
        detail = f" ({figure(chain.median('wall') / 1000)} s)"
        yield at_most(f"Chain of {CHAIN:,} subclasses: memory", chain.peak_mb, 2000, " MB", detail)


def whole(bench: Bench) -> Verdicts:
    we, peer = (bench.results.finished("whole", WHOLE, s) for s in ("fl0", "konclude"))
    if we and peer:
        factor = {WHOLE: peer.median("wall") / we.median("wall")}
        yield from each_at_least("From file to written taxonomy, faster than Konclude", factor, 5)
        yield at_most(
            "Memory of that run, against Konclude's", we.peak_mb, round(peer.peak_mb), " MB"
        )


def in_process(bench: Bench) -> Verdicts:
    if result := bench.results.finished("edits", LARGE):
        for edit in (what for what in result.times if what != "full"):
            share = 100 * result.median(edit) / result.median("full")
            detail = (
                f" ({figure(result.median(edit))} ms; longest {figure(max(result.times[edit]))})"
            )
            what = f"{LARGE}: {edit} about a leaf, against a full classification"
            yield at_most(what, share, 10, "%", detail)
    if result := bench.results.finished("explanations", GALEN):
        detail = f" (median {figure(result.median('explain'))})"
        what = f"{GALEN}: one justification, longest of {len(result.times['explain'])}"
        yield at_most(what, max(result.times["explain"]), 100, " ms", detail)


CHECKS: list[Callable[[Bench], Verdicts]] = [
    answers,
    runaway,
    konclude,
    single_tests,
    threads,
    scale,
    whole,
    in_process,
]


def judge(bench: Bench) -> list[Verdict]:
    return [verdict for check in CHECKS for verdict in check(bench)]
