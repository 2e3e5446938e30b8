"""What the tests share."""
from .case import DATA, EXAMPLE, FAULTY, PROGRAM, REFERENCE, ROOT, Case, parse_json, warning_codes
from .screen import Screen
from .trials import counts_csv, patients_csv, random_arms

__all__ = ["DATA", "EXAMPLE", "FAULTY", "PROGRAM", "REFERENCE", "ROOT", "Case", "Screen", "counts_csv",
           "parse_json", "patients_csv", "random_arms", "warning_codes"]
