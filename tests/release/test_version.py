"""The version and its date are written in several places, which must agree."""
import re
from email.utils import parsedate_to_datetime

from support import ROOT, Case


class Version(Case):
    def test_the_program_the_citation_and_the_package_agree(self):
        date, version = re.match(r'\.TH DURATIONS 1 (\S+) "durations (\S+)"', self.durations("manual").stdout).groups()
        self.assertEqual(self.durations("--version").stdout, f"durations {version}\n")
        self.assertIn(f'\nversion: {version}\ndate-released: "{date}"\n', (ROOT / "CITATION.cff").read_text())
        changelog = (ROOT / "debian/changelog").read_text()
        self.assertTrue(changelog.startswith(f"durations ({version}) "))
        self.assertEqual(str(parsedate_to_datetime(re.search(r"^ -- .*>  (.*)", changelog, re.M)[1]).date()), date)
