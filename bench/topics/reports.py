"""What each format costs beyond the analysis, which is all that CSV needs."""
from harness import DATA, Bench, Row

FORMATS = "json", "text", "md", "html", "svg", "png", "pdf"


def measure(bench: Bench) -> list[Row]:
    def extra(label: str, formats: tuple[str, ...], *options: str) -> list[Row]:
        command = "analyse", str(DATA / "example.csv"), *options, "-o", "report"
        analysis = bench.cost(*command, "--format", "csv").seconds
        return [Row(f"{label}{name} report, beyond the analysis",
                    max(bench.cost(*command, "--format", name).seconds - analysis, 0), "s", under=1)
                for name in formats]

    return extra("", FORMATS) + extra("101 levels: ", ("pdf",), "--step", "0.12")
