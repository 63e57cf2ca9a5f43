"""What has been measured."""

import json
import statistics
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

Status = Literal["ok", "timeout", "memory", "failed", "not run"]


@dataclass
class Result:
    """One system on one input. Times are in milliseconds."""

    status: Status = "ok"
    # The time limit that was reached, in seconds.
    limit: float = 0
    # Whether the result comes from expected.tsv.
    recorded: bool = False
    times: dict[str, list[float]] = field(default_factory=dict)
    peak_mb: float = 0
    digest: str = ""
    wrong_answers: int = 0
    open_classes: int = 0

    @property
    def ok(self) -> bool:
        return self.status == "ok"

    def median(self, what: str = "reason") -> float:
        return statistics.median(self.times[what])


Table = dict[str, dict[str, Result]]


class Results:
    """Results by experiment, input and system. They are saved as they come."""

    def __init__(self, path: Path, keep: bool) -> None:
        self.path = path
        self.tables: dict[str, Table] = {}
        if keep and path.exists():
            for experiment, table in json.loads(path.read_text()).items():
                self.tables[experiment] = {
                    name: {system: Result(**cell) for system, cell in row.items()}
                    for name, row in table.items()
                }

    def __getitem__(self, experiment: str) -> Table:
        return self.tables.get(experiment, {})

    def finished(self, experiment: str, name: str, system: str = "fl0") -> Result | None:
        result = self[experiment].get(name, {}).get(system)
        return result if result and result.ok else None

    def put(self, experiment: str, name: str, system: str, result: Result) -> None:
        self.tables.setdefault(experiment, {}).setdefault(name, {})[system] = result
        self.path.write_text(json.dumps(self.tables, default=asdict))
        medians = [f"{k} {result.median(k):.4g} ms" for k, times in result.times.items() if times]
        print(
            f"{experiment}: {name}: {system}: {', '.join(medians[:8]) or result.status}", flush=True
        )
