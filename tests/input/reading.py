"""What the tests of input share: one synthetic trial, and checks that a file gives it or is refused."""
from support import Case, patients_csv

ARMS = [(8, 30, 17), (10, 31, 22), (14, 29, 24), (16, 30, 26), (21, 32, 29)]
FLIPPED = [(d, n, n - events) for d, n, events in ARMS]
PATIENTS = [(d, int(i < events)) for d, n, events in ARMS for i in range(n)]
PLAIN = patients_csv(ARMS, "duration,cured")


def arms_of(report):
    return [(arm["duration"], arm["n"], arm["events"]) for arm in report["input"]["arms"]]


def patients(header, row="{d},{y}", words="01", **more):
    """A row for each patient. `row` may use i, and any function of (i, d, y) given by name."""
    rows = [row.format(i=i + 1, d=d, y=words[y], **{name: make(i, d, y) for name, make in more.items()})
            for i, (d, y) in enumerate(PATIENTS)]
    return "\n".join([header, *rows, ""] if header else [*rows, ""])


def counts(header, row, arms=ARMS):
    """A row for each arm, from d, n, the events e, the others f, and the percentage p."""
    rows = [row.format(d=d, n=n, e=e, f=n - e, p=100 * e / n) for d, n, e in arms]
    return "\n".join([header, *rows, ""] if header else [*rows, ""])


class Reading(Case):
    """Content is text, bytes or a path. The name has no extension, so the content alone tells the format."""

    def file(self, content):
        return self.write("trial", content) if isinstance(content, (str, bytes)) else content

    def report(self, content, *options, **keywords):
        return self.analyse(self.file(content), "--method", "point", *options, **keywords)

    def reads(self, content, *options, arms=ARMS, excluded=0, unit=None, noting=None):
        report = self.report(content, *options)
        self.assertEqual(arms_of(report), arms)
        self.assertEqual(report["input"]["excluded"], excluded)
        if unit:
            self.assertEqual(report["input"]["unit"], unit)
        if noting:
            self.assertIn(noting, " ".join(report["input"]["assumptions"]))
        return report

    def refuses(self, content, *saying, options=(), **keywords):
        return self.refused("analyse", self.file(content), "--method", "point", *options, saying=saying, **keywords)

    def each(self, cases, check):
        for case in cases:
            with self.subTest(case=repr(case)[:120]):
                check(case)
