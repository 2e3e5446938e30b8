"""The first thing a user runs: the example, with every default."""
from harness import DATA, Bench, Row


def measure(bench: Bench) -> list[Row]:
    cost = bench.cost("analyse", DATA / "example.csv")
    alone = bench.cost("analyse", DATA / "example.csv", "--threads", "1")
    return [
        Row("example, 10,000 replicates: time", cost.seconds, "s", under=0.5),
        Row("example, 10,000 replicates: peak memory", cost.megabytes, "MB", under=30),
        Row("the same on one thread: time", alone.seconds, "s"),
    ]
