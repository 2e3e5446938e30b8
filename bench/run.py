"""Runs the benchmarks: run.py PROGRAM [TOPIC...]. Exits with 1 if a target is missed.

A topic is a module in topics/ with a function `measure(bench: Bench) -> list[Row]`.
"""
import argparse
import importlib
import sys
import tempfile
from pathlib import Path

from harness import Bench, Row, machine, table


def main() -> int:
    known = sorted(path.stem for path in Path(__file__).with_name("topics").glob("[a-z]*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("topics", nargs="*", default=known, help=", ".join(known))
    options = parser.parse_args()
    if not set(options.topics) <= set(known):
        parser.error(f"the topics are {', '.join(known)}")

    print(machine())
    missed = False
    for topic in options.topics:
        with tempfile.TemporaryDirectory(prefix="durations-") as folder:
            bench = Bench(options.program.resolve(), Path(folder))
            rows: list[Row] = importlib.import_module(f"topics.{topic}").measure(bench)
        print(f"\n## {topic}\n{table(rows)}", flush=True)
        missed |= any(row.missed for row in rows)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
