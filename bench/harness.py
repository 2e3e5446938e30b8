"""Times the program, and tabulates results against their targets."""
import os
import platform
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

DATA = Path(__file__).resolve().parents[1] / "data"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Row:
    measure: str
    result: float
    unit: str
    under: float | None = None

    @property
    def missed(self) -> bool:
        return self.under is not None and self.result >= self.under


@dataclass(frozen=True)
class Bench:
    """What a topic is given: the program, and a scratch folder to run it in."""

    program: Path
    folder: Path

    def cost(self, *arguments: str | Path, runs: int = 5) -> Cost:
        """The median wall time and the highest peak of resident memory."""
        costs = [self._run_once(arguments) for _ in range(runs)]
        return Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))

    def _run_once(self, arguments: tuple[str | Path, ...]) -> Cost:
        # A child's peak starts from its parent's size, so a small launcher must stand between.
        launcher = shutil.which("time") or sys.exit("the benchmarks need GNU time: apt-get install time")
        peak = self.folder / "peak-kilobytes"
        started = time.perf_counter()
        subprocess.run([launcher, "-f", "%M", "-o", peak, self.program, *arguments], cwd=self.folder,
                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True)
        return Cost(time.perf_counter() - started, int(peak.read_text()) * 1024 / 1e6)


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.machine()}, {len(os.sched_getaffinity(0))} cores"


def table(rows: list[Row]) -> str:
    """In Markdown, ready for the documentation."""
    cells = [("measure", "result", "target")]
    for row in rows:
        result = f"{row.result:,.0f}" if row.result >= 100 else f"{row.result:.3g}"
        target = "" if row.under is None else f"under {row.under:g} {row.unit}"
        cells.append((row.measure, f"{result} {row.unit}", target + (": MISSED" if row.missed else "")))
    widths = [max(map(len, column)) for column in zip(*cells)]
    lines = ["| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in cells]
    lines.insert(1, "|" + "|".join("-" * (width + 2) for width in widths) + "|")
    return "\n".join(lines)
