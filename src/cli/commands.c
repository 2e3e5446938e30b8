#include "cli.h"

/* clang-format off */
const Command commands[] = {
    {"", NULL, "[FILE]", "explore a trial in the terminal; with no FILE, the bundled example",
     0, 1, FOR_EXPLORER, run_explorer,
     "durations trial.csv\n"
     "durations trial.csv --margin 5% --method bootstrap-ci"},
    {"analyse", "analyze", "FILE", "write the analysis as a report; - reads standard input",
     1, 1, FOR_ANALYSE, run_analyse,
     "durations analyse trial.csv --margin 7.5%\n"
     "durations analyse trial.csv --target risk-ratio --margin 0.9 -o report.pdf\n"
     "durations analyse trial.csv --frontier 8:0.10,18:0.05,20:0"},
    {"replay", NULL, "REPORT.json [FILE]", "recompute a saved report, and say whether it agrees",
     1, 2, FOR_REPLAY, run_replay,
     "durations replay report.json\n"
     "durations replay report.json trial.csv"},
};
/* clang-format on */

const size_t command_count = COUNT_OF(commands);
