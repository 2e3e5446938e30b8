"""Data flows one way through the folders, in the order that Makefile.am lists them."""
import re
import unittest

from support import ROOT

FOLDERS = re.findall(r"^include src/(\w+)/sources\.mk$", (ROOT / "Makefile.am").read_text(), re.M)
# Only these may print, leave, or draw on a terminal.
OUTER = "tui", "cli"


def faults(folder, text):
    found = []
    for name in re.findall(r'^\s*#\s*include\s*["<]([^">]+)', text, re.M):
        parts = name.split("/")
        if ".." in parts or parts[0] == "src":
            found.append(f"{name} is another folder's private header")
        elif parts[0] == "durations" and parts[1] not in FOLDERS[:FOLDERS.index(folder) + 1]:
            found.append(f"{name} comes after {folder}")
        elif re.search("curses|readline", name) and folder != "tui":
            found.append(f"{name} belongs in tui")
    code = re.sub(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', "", text, flags=re.S)
    if folder not in OUTER:
        found += [f"{word} belongs in tui or cli" for word in
                  re.findall(r"\b(?:(?:printf|puts|perror|_?exit)(?=\()|std(?:out|err)\b)", code)]
    return found


class Layout(unittest.TestCase):
    def test_every_folder_has_a_place_in_the_order(self):
        self.assertCountEqual(FOLDERS, [path.name for path in (ROOT / "src").iterdir() if path.is_dir()])

    def test_includes_flow_one_way(self):
        self.assertEqual([f"{path.relative_to(ROOT)}: {fault}" for folder in FOLDERS
                          for parent in ("src", "include/durations")
                          for path in (ROOT / parent / folder).glob("*.[ch]")
                          for fault in faults(folder, path.read_text())], [])

    def test_the_check_finds_each_kind_of_fault(self):
        for line in ('#include "durations/report/json.h"', '#include "../base/x.h"', "#include <ncurses.h>",
                     'fputs("x", stderr);', "exit(1);"):
            self.assertEqual(len(faults("model", line)), 1, line)
        self.assertEqual(faults("model", '#include "durations/base/pool.h"\nbuffer_printf(b, "exit(");'), [])
