"""Synthetic trials. Arms are (duration, patients, events)."""
import math


def random_arms(random):
    """Five to eight arms on a rising curve, with no arm small enough to invite separation."""
    first, gap = random.randint(3, 9), random.randint(1, 3)
    low, high, bend = random.uniform(0.45, 0.75), random.uniform(0.8, 0.92), random.uniform(0.2, 0.9)
    arms = []
    for index in range(random.randint(5, 8)):
        patients = random.randint(60, 120)
        rate = high - (high - low) * math.exp(-bend * index)
        arms.append((first + gap * index, patients, sum(random.random() < rate for _ in range(patients))))
    return arms


def counts_csv(arms):
    return "duration,n,events\n" + "".join(f"{d!r},{n},{events}\n" for d, n, events in arms)


def patients_csv(arms, header="duration,outcome", row="{d},{y}", words=("0", "1"), end="\n", random=None):
    """A row for each patient, shuffled if a generator is given."""
    rows = [row.format(d=d, y=words[i < events]) for d, n, events in arms for i in range(n)]
    if random:
        random.shuffle(rows)
    return end.join([header, *rows, ""])
