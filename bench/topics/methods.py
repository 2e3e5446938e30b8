"""The profile interval, and adjustment for covariates."""
import math
import random
from pathlib import Path

from harness import DATA, Bench, Row


def adjusted_trial(bench: Bench, patients: int) -> Path:
    """Synthetic, with ages to a decimal place, so that few patients share a cell."""
    draw = random.Random(1)
    lines = ["duration,cured,age,sex,site"]
    for _ in range(patients):
        days, age, sex, site = draw.randrange(8, 21, 2), draw.gauss(55, 15), draw.randrange(2), draw.randrange(5)
        logit = 0.8 + 0.15 * (days - 8) - 0.03 * (age - 55) + 0.3 * sex + 0.2 * (site - 2)
        lines.append(f"{days},{int(draw.random() < 1 / (1 + math.exp(-logit)))},{age:.1f},{'FM'[sex]},{'ABCDE'[site]}")
    path = bench.folder / f"adjusted-{patients}.csv"
    path.write_text("\n".join(lines) + "\n")
    return path


def measure(bench: Bench) -> list[Row]:
    profile = bench.cost("analyse", DATA / "example.csv", "--method", "profile", "--format", "json", runs=15)
    study = bench.cost("simulate", "--scenario", "all", "--method", "profile", "--threads", "1", runs=1)
    adjust = ("--adjust", "age,sex,site", "--replicates", "2000", "--format", "json")
    usual, large = (bench.cost("analyse", adjusted_trial(bench, patients), *adjust, runs=runs)
                    for patients, runs in ((1000, 3), (10000, 1)))
    adjusted_profile = bench.cost("analyse", adjusted_trial(bench, 1000), *adjust, "--method", "profile", runs=3)
    return [
        Row("the example by profile, start to JSON", 1000 * profile.seconds, "ms", under=50),
        Row("simulated trials by profile, one thread", 16000 / study.cpu_seconds, "a second", at_least=1000),
        Row("1,000 patients, three covariates, 2,000 replicates: time", usual.seconds, "s", under=5),
        Row("the same: peak memory", usual.megabytes, "MB", under=100),
        Row("cost of 10 times the patients", large.cpu_seconds / usual.cpu_seconds, "times", under=12),
        Row("1,000 patients, three covariates, by profile", adjusted_profile.seconds, "s"),
    ]
