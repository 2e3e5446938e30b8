"""A random trial, written in a random mix of forms, reads back as the same counts.

DURATIONS_ROUND_TRIPS raises the number of seeds.
"""
import csv
import io
import os
from random import Random

from support import random_arms

from .reading import Reading
from .writers import stata, workbook

PARTS = 4
SEEDS = int(os.environ.get("DURATIONS_ROUND_TRIPS", 120))
# Duration, outcome, total, successes, failures, the unit, and the two outcomes.
LANGUAGES = [
    ("duration", "cured", "n", "cures", "failures", "days", "No", "Yes"),
    ("Treatment duration (days)", "Outcome", "Patients", "Successes", "Not cured", "days", "Failed", "Cured"),
    ("Durée (jours)", "Guérison", "Effectif", "Succès", "Échecs", "jours", "Non", "Oui"),
    ("Dauer [Tage]", "Geheilt", "Anzahl", "Erfolge", "Misserfolge", "Tage", "Nein", "Ja"),
    ("Duración", "Curado", "Pacientes", "Éxitos", "Fracasos", "días", "No", "Sí"),
    ("Duração (dias)", "Desfecho", "Total", "Sucessos", "Falhas", "dias", "Falha", "Cura"),
    ("Durata", "Esito", "Pazienti", "Guariti", "Fallimenti", "giorni", "Fallito", "Guarito"),
]


def duration_speller(random, unit):
    return random.choice([lambda d: d, lambda d: d, float, lambda d: f"{d},0", lambda d: f"{d}d", lambda d: f"Day {d}",
                          lambda d: f"{d} {unit}", lambda d: f"{d // 7} weeks" if d % 7 == 0 else f"{d} days"])


def patient_table(random, arms, language):
    spell = duration_speller(random, language[5])
    words = random.choice([(0, 1), (0.0, 1.0), "NY", (False, True), language[6:], [word.upper() for word in language[6:]]])
    rows = [[spell(d), words[i < events]] for d, n, events in arms for i in range(n)]
    missing = random.choice([0, 0, 3])
    for _ in range(missing):
        rows.append(list(random.choice(rows[:300])))
        rows[-1][random.randrange(2)] = random.choice(["", "NA", "N/A", ".", "NULL", "#N/A"])
    if random.random() < 0.7:
        random.shuffle(rows)
    names = list(language[:2])
    extras = {"id": lambda i: 1001 + i, "age": lambda i: random.randint(18, 90), "sex": lambda i: random.randrange(2),
              "comment": lambda i: random.choice(["none", 'seen, "twice"', "a;b|c", "two\nlines", "Müller"])}
    for name in random.sample(sorted(extras), random.randint(0, 3)):
        names.append(name)
        for i, row in enumerate(rows):
            row.append(extras[name](i))
    return names, rows, missing


def count_table(random, arms, language):
    spell = duration_speller(random, language[5])
    names, cells = random.choice([
        ([language[2], language[3]], lambda n, e: [n, e]), ([language[3], language[4]], lambda n, e: [e, n - e]),
        ([language[2], language[3], "%"], lambda n, e: [n, e, f"{100 * e / n:.1f}"]), ([language[1]], lambda n, e: [f"{e}/{n}"])])
    rows = [[spell(d), *cells(n, events)] for d, n, events in arms]
    if random.random() < 0.4:
        rows.append(["Total", *cells(sum(arm[1] for arm in arms), sum(arm[2] for arm in arms))])
    return [language[0], *names], rows, 0


def surrounded(random, rows, pad):
    top = random.choice([[], [], [["A synthetic trial"], []], [["# exported 3 March 2024"]], [["Study", "ABC-1"], ["Final data"]]])
    foot = random.choice([[], [], [[], []], [[], ["Note: per protocol"]], [["* one patient withdrew consent"]]])
    rows = [*top, *rows, *foot]
    width = max(map(len, rows))
    return [[""] * (pad - 1) + row + [""] * (width - len(row)) for row in rows] if pad else rows


def encoded(random, text):
    encoding = random.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-16-le"])
    return text.replace("\n", random.choice(["\n", "\r\n", "\r"])).encode(encoding)


def as_delimited(random, names, rows):
    separator, space, out = random.choice(",;\t|"), random.choice(["", "", " ", "\u00a0"]), io.StringIO()
    out.write(random.choice(["", "", f"sep={separator}\n"]))
    writer = csv.writer(out, delimiter=separator, lineterminator="\n", quoting=random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    writer.writerows(surrounded(random, [names, *([f"{cell}{space}" for cell in row] for row in rows)], random.randrange(3)))
    return encoded(random, out.getvalue())


def as_aligned(random, names, rows):
    table = [[" ".join(str(cell).replace('"', "").split()) or "NA" for cell in row] for row in [names, *rows]]
    widths, justify = [max(map(len, column)) for column in zip(*table)], random.choice([str.ljust, str.rjust])
    lines = ["  ".join(map(justify, row, widths)) for row in table]
    return encoded(random, "".join(" ".join(row) + "\n" for row in surrounded(random, [[line] for line in lines], 0)))


def as_workbook(random, names, rows):
    table = [[None if cell == "" else cell for cell in row] for row in surrounded(random, [names, *rows], random.randrange(3))]
    return workbook({**random.choice([{}, {"Read me": [["About the trial"]]}]), "Data": table}, inline=random.random() < 0.5)


def as_stata(random, names, rows):
    """Columns with text become strings, or codes with value labels."""
    labels, columns = {}, []
    for name, cells in zip(names, zip(*rows)):
        if any(isinstance(cell, str) for cell in cells):
            cells = list(map(str, cells))
            if random.random() < 0.5:
                texts = sorted(set(cells) - {""})
                labels[name] = dict(enumerate(texts, 1))
                cells = [texts.index(cell) + 1 if cell else None for cell in cells]
        columns.append(cells)
    return stata(names, list(zip(*columns)), labels, order=random.choice("<>"))


def random_file(seed):
    random = Random(seed)
    arms = random_arms(random)
    names, rows, missing = random.choice([patient_table, count_table])(random, arms, random.choice(LANGUAGES))
    order, case = random.sample(range(len(names)), len(names)), random.choice([str, str.upper, str.lower])
    write = random.choice([as_delimited, as_delimited, as_delimited, as_aligned, as_workbook, as_stata])
    return write(random, [case(names[i]) for i in order], [[row[i] for i in order] for row in rows]), arms, missing


class RoundTrip(Reading):
    def check(self, part):
        for seed in range(part, SEEDS, PARTS):
            with self.subTest(seed=seed):
                content, arms, missing = random_file(seed)
                self.reads(content, "--unit", "days", arms=arms, excluded=missing)


for number in range(PARTS):
    setattr(RoundTrip, f"test_part_{number}", lambda self, part=number: self.check(part))
