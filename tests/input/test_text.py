"""Text files: encodings, separators, and what stands round the table."""
from .reading import ARMS, PLAIN, Reading, counts, patients

FRENCH = patients("Durée (semaines);Guéri", "{d},0;{y}", ("Non", "Oui"))


class Encodings(Reading):
    def test_recognised(self):
        marked = "\ufeff" + FRENCH
        self.each([FRENCH.encode(), marked.encode(), FRENCH.encode("cp1252"), marked.encode("utf-32-le"),
                   *(text.encode(f"utf-16-{order}") for text in (FRENCH, marked) for order in ("le", "be"))],
                  lambda content: self.assertEqual(self.reads(content, unit="weeks")["input"]["outcome"], "Guéri"))

    def test_named(self):
        for python, iconv in ("mac_roman", "macintosh"), ("cp850", "CP850"), ("utf-16", "UTF-16"):
            self.assertEqual(self.reads(FRENCH.encode(python), "--encoding", iconv)["input"]["outcome"], "Guéri")

    def test_a_last_letter_that_iconv_holds_back(self):
        self.reads(patients("duration,cured", words="NY").rstrip(), "--encoding", "CP1258")

    def test_characters_across_buffers(self):
        text = patients("duration,cured,note", "{d},{y}," + "é€😀" * 101)
        self.assertNotIn("1252", str(self.reads(text)["input"]))
        self.reads(text.encode("utf-16"))

    def test_a_mark_outweighs_a_stray_byte(self):
        self.reads(("\ufeff" + FRENCH).encode() + b"Source: caf\xe9\n", unit="weeks")

    def test_refused(self):
        self.refuses(PLAIN, "--encoding", "klingon", options=["--encoding", "klingon"], status=2)
        self.refuses(FRENCH.encode("cp1252"), "byte 4", "--encoding", options=["--encoding", "UTF-8"])
        self.refuses(PLAIN.encode("utf-16")[:-1], "cut short")
        self.refuses(PLAIN + "8,\0\n", "NUL", "damaged")


class Separators(Reading):
    def test_bars(self):
        self.reads(PLAIN.replace(",", "|"))
        self.reads(patients("| duration | cured |\n|---|:---:|", "| {d} | {y} |"))
        self.reads(patients(" duration | cured\n----------+------", "{d:9} | {y}") + "(152 rows)\n")

    def test_aligned(self):
        self.each([patients("duration cured", "{d} {y}"),
                   patients("    duration cured", "{i:<3} {d:8} {y:>5}"),
                   patients('"duration" "outcome"', '"{i}" {d} "{y}"', ("not cured", "cured")),
                   patients("Treatment duration  Outcome", "{d} days             {y}", ("Failed", "Cured")),
                   patients("Duration (days)   Outcome", "{d:<17} {y}", ("Not cured", "Cured")),
                   patients("The SAS System\n\nObs    duration    cured\n", "{i:3} {d:11} {y:>8}"),
                   patients("duration  cured", "{d:5},0  {y}"),
                   counts("Days  Patients  Cured\n----  --------  -----", "{d:4} {n:9} {e:6}") + "Total  152  118\n"],
                  self.reads)

    def test_a_gap_in_aligned_text_is_refused(self):
        self.refuses(patients("id  duration  cured", "{i:<4}{d:<10}{y}") + "153           1\n", ":154:", "NA")

    def test_sep_line(self):
        self.reads("\ufeffsep=;\r\n" + PLAIN.replace(",", ";"))
        self.reads("sep=:\n" + PLAIN.replace(",", ":"))
        self.refuses("sep=,\n" + PLAIN + "8,maybe\n", ":155:")

    def test_decimal_commas(self):
        halves = [(d + 0.5, n, events) for d, n, events in ARMS]
        for row in "{d},5;{y}", "{d},5\t{y}", '"{d},5",{y}':
            self.reads(patients("duration" + row[-4] + "cured", row), arms=halves)

    def test_a_mark_that_could_be_either_is_refused(self):
        text = patients("dose;cured", "{d}.500;{y}")
        self.refuses(text, ":2:", "--decimal")
        self.reads(text, "--decimal", "comma", arms=[(1000 * d + 500, n, e) for d, n, e in ARMS])
        self.reads(text, "--decimal", "point", arms=[(d + 0.5, n, e) for d, n, e in ARMS])

    def test_thousands_in_counts(self):
        large = [(d, 40 * n, 40 * events) for d, n, events in ARMS]
        self.reads(counts("duration,n,events", '{d},"{n:,}","{e:,}"', large), arms=large)
        self.each(",. '\u00a0\u202f", lambda mark: self.reads(
            counts("duration;n;events", "{d};{n:,};{e:,}", large).replace(",", mark), arms=large))

    def test_unquoted_separator_is_refused(self):
        self.refuses(PLAIN + "8,0,1\n", ":154:", "3 cells")

    def test_stray_spaces(self):
        self.reads(patients(" duration\u00a0, cured ", '\u00a0{d} , " {y}\u00a0"', ("no", "yes")))

    def test_a_quote_inside_a_cell(self):
        self.reads(patients("duration,note,cured", '{d},5" tall,{y}'))

    def test_end_of_file_mark(self):
        self.reads(PLAIN + "\x1a")


class Surroundings(Reading):
    def test_titles_and_comments(self):
        self.each(["A trial\n", "Day 28 outcomes,\nExtract of 3 March,\n,\n", "# made by hand\n# duration, outcome\n",
                   "Study:,ABC-1\nYear:,2024\n\n", "Cure by duration, final analysis\n\n\n"],
                  lambda top: self.reads(top + PLAIN, noting="above the table"))

    def test_empty_rows_and_columns(self):
        self.reads("\n,,,,\n" + patients(",duration,,cured,", ",{d},,{y},\n,,,,\n"))

    def test_footnotes(self):
        self.each(["Note: synthetic data\n", "\n* per protocol,\n", "Source: trial database, 2024\n", "END\n",
                   "1 = cured, 0 = not cured\nExported on 3 March 2024\n", "Notes\na) one thing\n"],
                  lambda foot: self.reads(PLAIN + foot, noting="footnotes"))

    def test_a_key_beside_the_table(self):
        table = patients("duration,status")
        self.refuses("# status: 1 = failure\n" + table, "--unfavourable")
        self.refuses(table + "Note: 0 = cured, 1 = relapsed\n", "--unfavourable")
        self.reads(table + "Note: 1 = cured, 0 = relapsed\n")

    def test_a_bad_last_row_is_no_footnote(self):
        self.each(["8 yes\n", "8;1\n", "8,may be\n", "eigth days,1\n", "l0,l\n"],
                  lambda row: self.refuses(PLAIN + row, ":154:"))
        self.refuses(patients("patient,duration,cured", "Patient {i},{d},{y}") + "Patient 153,8,maybe\n", ":154:")

    def test_last_patients_with_no_values_are_counted(self):
        self.reads(patients("patient,duration,cured", "Patient {i},{d},{y}") + "Patient 153,,\nA N Other,NA,NA\n", excluded=2)

    def test_prose_among_the_rows_is_refused(self):
        self.refuses(PLAIN + "the second site,follows\n8,1\n", ":154:")

    def test_row_names(self):
        self.each([patients('"","cure","durlong"', '"{i}",{y},{d}'), patients('"duration","cured"', '"{i}",{d},{y}'),
                   patients(",duration,cured", "{i},{d},{y}"), counts('"","duration","n","events"', '"r{d}",{d},{n},{e}')],
                  self.reads)

    def test_no_header(self):
        self.each([patients(""), patients("", "{y};{d}"), patients("", "{i},{d} days,{y}", ("Failed", "Cured")),
                   counts("", "{d},{n},{e}"), counts("", "{d},{e},{n}"), counts("", "{d}\t{e}/{n}")],
                  lambda text: self.reads(text, noting="no header"))

    def test_repeated_header(self):
        self.reads(PLAIN.replace("\n14,1", "\nduration,cured\n14,1", 1), noting="repeat the header")

    def test_row_of_units(self):
        self.reads(patients("duration,cured\n(weeks),(yes/no)"), unit="weeks")
        self.reads(patients("duration,cured\n-,(0/1)"))

    def test_header_with_numbers(self):
        self.reads(patients("arm,cured,d28", "{d},{y},x"))
        self.reads(patients("duration,cured,2024", "{d},{y},x"))

    def test_short_rows(self):
        self.reads(patients("duration,cured,note").rstrip())
        self.reads(PLAIN + "8\n", excluded=1)
