"""Recognising columns and values, and refusing to guess."""
from support import warning_codes

from .reading import ARMS, FLIPPED, PLAIN, Reading, counts, patients

# Columns that would be rivals if the others were not recognised by name.
RIVALS = {"a": lambda i, d, y: i % 2, "b": lambda i, d, y: 5 + 3 * (i % 4)}


class Names(Reading):
    def test_six_languages(self):
        self.each([("DURATION", "CURED", "days"), ("Treatment length [weeks]", "Clinical cure", "weeks"),
                   ("durationWeeks", "outcome_d28", "weeks"), ("Durée (jours)", "Guérison", "days"),
                   ("Semaines de traitement", "Succès", "weeks"), ("Behandlungsdauer (Wochen)", "Geheilt", "weeks"),
                   ("Duración (días)", "Curado", "days"), ("Duração (meses)", "Desfecho", "months"),
                   ("Durata (giorni)", "Guarito", "days"), ("Dose (mg/kg)", "Response", "mg/kg"),
                   ("Randomised duration", "Outcome at follow-up visit", "days")],
                  lambda names: self.reads(patients(f"a,b,{names[0]},{names[1]}", "{a},{b},{d},{y}", **RIVALS), unit=names[2]))

    def test_by_values(self):
        self.reads(patients("kesto,parantunut"))
        self.reads(patients("id,arm,bp,x", "{i},{d},120/80,{y}"))

    def test_redcap(self):
        self.reads(patients("record_id,redcap_event_name,age,duration,symptom_duration,cured,outcome_complete",
                            "{i},day_28_arm_1,50,{d},{b},{y},2", **RIVALS))
        self.reads(patients('Record ID,Event Name,Allocated duration,"Was the patient cured?",Complete?',
                            "{i},Day 28,{d} days,{y},Complete", ("No", "Yes")))

    def test_an_arm_beside_its_duration(self):
        self.reads(patients("arm,duration,cured", "{d} days,{d},{y}"))
        self.reads(patients("year,day,duration,cured", "202{a},28,{d},{y}", **RIVALS))

    def test_two_plausible_durations(self):
        taken = {"t": lambda i, d, y: d - i % 3}
        for header in "planned_duration,actual_duration,cured", "arm,duration,cured":
            text = patients(header, "{d},{t},{y}", **taken)
            self.refuses(text, "--duration", *header.split(",")[:2])
            self.reads(text, "--duration", "1")

    def test_two_plausible_outcomes(self):
        self.refuses(patients("duration,cure_day14,cure_day28", "{d},{a},{y}", **RIVALS), "--outcome", "cure_day28")
        self.refuses(patients("duration,u,v", "{d},{a},{y}", "21", **RIVALS), "--outcome")

    def test_codes_for_durations(self):
        code = {"c": lambda i, d, y: [arm[0] for arm in ARMS].index(d) + 1}
        for name in "duration_group", "Duration (1=8 days; 2=10 days)", "arm":
            self.refuses(patients(f"{name},cured", "{c},{y}", **code), "--duration")

    def test_durations_that_might_be_codes(self):
        arms = [(i, n, e) for i, (_, n, e) in enumerate(ARMS, 1)]
        self.reads(counts("duration,n,events", "{d},{n},{e}", arms), arms=arms, noting="not as codes")

    def test_names_that_sound_bad(self):
        def check(name):
            text = patients(f'duration,"{name}"', words="10")
            self.refuses(text, "--unfavourable", "--favourable")
            self.reads(text, "--unfavourable", arms=FLIPPED)
        self.each(["relapse", "Death", "treatment_failure", "not cured", "non-response", "txfail", "DTHFL", "poor outcome",
                   "reinfected", "Échec", "Rückfall", "Fracaso", "Óbito", "Ricaduta", "death or not cured", "Outcome (failure)",
                   "Outcome (0=cure, 1=failure)", "status 1=dead", "cured (0 = yes; 1 = no)"], check)
        self.reads(patients("duration,relapse"), "--favourable")

    def test_names_that_sound_good(self):
        self.each(["relapse_free", "no relapse", "relapse-free survival", "cure without relapse",
                   "Outcome (1=cure, 0=failure)", "Cured (0=no, 1=yes)"],
                  lambda name: self.reads(patients(f'duration,"{name}"')))

    def test_repeated_identifiers(self):
        text = patients("patient_id,duration,cured", "P{i},{d},{y}")
        self.assertNotIn("repeated-identifiers", warning_codes(self.reads(text)))
        self.assertIn("repeated-identifiers", warning_codes(self.reads(text.replace("P7,", "P6,"))))

    def test_many_durations(self):
        report = self.report(patients("duration,cured", "{t},{y}", t=lambda i, d, y: d + i % 10 / 10))
        self.assertIn("many-durations", warning_codes(report))


class Durations(Reading):
    def test_spellings(self):
        self.each(["{d}.0", "{d} days", "{d}d", "Day {d}", "{d}-day course", "{d} Tage", "J{d}", "{d}\u00a0días", "0{d}"],
                  lambda form: self.reads(patients("duration,cured", form + ",{y}"), unit="days"))

    def test_numbers_in_words(self):
        words = {8: "Eight days", 10: "ten-day course", 14: "two weeks", 16: "sixteen days", 21: "twenty-one days"}
        text = patients("duration,cured", "{t},{y}", t=lambda i, d, y: words[d])
        self.reads(text, unit="days")
        self.reads(text.replace("twenty-one", "thirty five"), arms=[*ARMS[:-1], (35, 32, 29)])
        self.each(["eight", "one two days", "twenty ten days", "one hundred days", "seven to ten days"],
                  lambda cell: self.refuses(f"{text}{cell},1\n", ":154:"))

    def test_days_and_weeks(self):
        text = patients("duration,cured", "{d} days,{y}").replace("21 days", "3 weeks").replace("14 days,1", "2 wk,1")
        self.reads(text, unit="days", noting="converted")

    def test_units_with_no_exact_ratio(self):
        self.refuses(patients("duration,cured", "{d} days,{y}") + "1 month,1\n", ":154:", "no exact ratio")

    def test_bare_numbers_among_weeks(self):
        text = PLAIN.replace("21,", "3 weeks,")
        self.refuses(text, "--unit")
        self.reads(text, "--unit", "days")

    def test_strays(self):
        self.each(["210,1\n", "999,1\n999,0\n", "-9,1\n-9,1\n"], lambda rows: self.refuses(PLAIN + rows, ":154:", "--duration"))
        self.reads(PLAIN + "210,1\n", "--duration", "duration", arms=[*ARMS, (210, 1, 1)])
        self.reads(PLAIN.replace("21,", "100,"), arms=[*ARMS[:-1], (100, 32, 29)])


class Outcomes(Reading):
    def test_spellings(self):
        self.each([("0.0", "1.0"), "NY", "ny", "FT", "NO", "NJ", "NS", ("FALSE", "TRUE"), ("FAILED", "cured"), ("Nein", "Ja"),
                   ("non", "OUI"), ("No", "Sí"), ("Não", "Sim"), ("FALSCH", "WAHR"), ("Échec", "Guéri"),
                   ("Not cured", "Cured"), ("Clinical failure", "Clinical cure"), ("Relapse", "Relapse-free"),
                   ("Non-responder", "Responder"), ("Unfavourable", "Favourable"), ("Unchecked", "Checked"), ("2 - No", "1 - Yes")],
                  lambda words: self.reads(patients("duration,outcome", words=words)))

    def test_words_keep_their_sense(self):
        text = patients("duration,relapse", words=("Relapsed", "Cured"))
        self.reads(text)
        self.reads(text, "--unfavourable", arms=FLIPPED)

    def test_missing(self):
        marks = ["", " ", "NA", "n/a", ".", "NULL", "#N/A", "#NULL!", "NaN", ".a", "._"]
        self.reads(PLAIN + "".join(f"8,{mark}\n{mark},1\n" for mark in marks), excluded=2 * len(marks))

    def test_codes_need_the_event(self):
        for words in "21", "12", "BA", "FS", ("0", "-1"):
            text = patients("duration,status", words=words)
            self.refuses(text, "--event")
            self.reads(text, f"--event={words[1]}")

    def test_typos(self):
        self.each([("01", "2"), ("01", "O"), ("01", "11"), ("01", "0.5"), ("NY", "j"), (("failed", "cured"), "curde"),
                   (("no", "yes"), "?"), ("01", "#VALUE!")],
                  lambda case: self.refuses(patients("duration,outcome", words=case[0]) + f"8,{case[1]}\n", ":154:", case[1]))
        self.refuses(patients("duration,status", words="21") + "8,3\n", ":154:", options=["--event", "1"])


class Counts(Reading):
    def test_layouts(self):
        self.each([("events,duration,total", "{e},{d},{n}"), ("failures,successes,days", "{f},{e},{d}"),
                   ("Days,Cured,Patients,Percent", "{d},{e},{n},{p:.0f}%"), ("duration,% cured,n,cured", "{d},{p:.0f},{n},{e}"),
                   ("duration,cured,not cured,total", "{d},{e},{f},{n}"), ("duration,No,Yes", "{d},{f},{e}"),
                   ("duration,events,non-events", "{d},{e},{f}"), ("duration,No. of patients,No. cured", "{d},{n},{e}"),
                   ("Dauer;Anzahl;Geheilt", "{d};{n};{e}"), ("dose,r,n", "{d},{e},{n}"), ("días,curados,no curados", "{d},{e},{f}"),
                   ("Jours;Nb patients;Nb guéris", "{d};{n};{e}"), ("duration,cured", "{d},{e}/{n}"),
                   ("duration,Cured n/N (%)", "{d},{e}/{n} ({p:.1f})"), ("duration,cured", "{d},{p:.0f}% ({e}/{n})"),
                   ("duration,N,Cured n (%)", "{d},{n},{e} ({p:.1f})"), ("duration,N,cured", "{d},{n}.0,{e} ({p:.0f}%)"),
                   ("duration,cured,Freq", "{d},1,{e}\n{d},0,{f}"), ("duration,outcome,n", "{d},cured,{e}\n{d},failed,{f}")],
                  lambda layout: self.reads(counts(*layout)))

    def test_counts_of_bad_events(self):
        for name in "failures", "no_deaths", "No. failed", "non-events":
            text = counts(f"duration,n,{name}", "{d},{n},{f}")
            self.refuses(text, "--unfavourable")
            self.reads(text, "--unfavourable", arms=FLIPPED)

    def test_unclear_columns(self):
        self.refuses(counts("duration,n,N", "{d},{e},{n}"), "--total")
        self.refuses(counts("duration,cured", "{d},{e}"), "--total")
        self.refuses(counts("duration,n,percent", "{d},{n},{p:.0f}"), "--events")
        self.refuses(counts("duration,u,v", "{d},{e},{f}"), "--events")
        self.refuses(counts("duration,cured,died,n", "{d},{e},1,{n}"), ":2:", "add up")

    def test_total_row(self):
        self.each([counts("duration,n,events", "{d},{n},{e}") + "Total,152,118\n",
                   counts("duration,cured", "{d},{e}/{n}") + "All arms,118/152\n",
                   counts("arm,duration,n,events", "A{d},{d},{n},{e}") + "Gesamt,69,152,118\n",
                   counts("duration,n,events", "{d},{n},{e}") + "69,152,118\n",
                   counts("duration,n,events", "{d},{n},{e}") + ",152,118\n"],
                  lambda text: self.reads(text, noting="totals"))
        self.refuses(counts("duration,n,events", "{d},{n},{e}") + "Total,152,119\n", ":7:", "118")

    def test_cross_tabulation(self):
        self.reads(counts('"","Failed","Cured"', '"{d}",{f},{e}'))
        self.reads(counts('"","Failed","Cured","Sum"', '"{d}",{f},{e},{n}') + '"Sum",34,118,152\n')
        self.refuses(counts('"","Failed","Cured","x"', '"{d}",{f},{e},{n}'), "--duration")

    def test_subtotals(self):
        doubled = [(d, 2 * n, 2 * e) for d, n, e in ARMS]
        sites = [counts("", f"{site},{{d}},{{n}},{{e}}") for site in ("All Saints", "Leeds")]
        header = "site,duration,n,events\n"
        self.reads(header + "".join(sites) + counts("", "All sites,{d},{n},{e}", doubled), arms=doubled)
        self.reads(header + ",Subtotal,152,118\n".join(sites) + "Leeds,Total,152,118\n,Total,304,236\n", arms=doubled)
