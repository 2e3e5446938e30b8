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
    {"generate", NULL, "", "write one synthetic trial as CSV",
     0, 0, FOR_GENERATE, run_generate,
     "durations generate --scenario 7 --seed 3 -o trial.csv\n"
     "durations generate --curve 8:0.7,14:0.85,20:0.9 --patients 700"},
    {"simulate", NULL, "", "measure error and power over many synthetic trials",
     0, 0, FOR_SIMULATE, run_simulate,
     "durations simulate --scenario all --method delta,bootstrap-duration\n"
     "durations simulate --curve 8:0.7,14:0.85,20:0.9 --patients 700 -o study.pdf\n"
     "durations simulate --target fixed-rate --margin true-0.10\n"
     "durations simulate --trials 100000 --shard 3/8 -o part-3.json"},
    {"merge", NULL, "PART...", "join the shards of a simulation",
     1, SIZE_MAX, FOR_MERGE, run_merge,
     "durations merge part-*.json -o study.pdf"},
    {"design", NULL, "", "find the patients needed, or the power",
     0, 0, FOR_DESIGN, run_design,
     "durations design --curve 8:0.75,14:0.88,20:0.9 --optimal 14 --loss 10%\n"
     "durations design --scenario 1 --optimal 16 --patients 700 --simulate\n"
     "durations design --curve 8:40,20:50 --sd 12 --margin 5 --optimal 18"},
    {"selftest", NULL, "", "check this installation against known answers",
     0, 0, FOR_SELFTEST, run_selftest,
     "durations selftest -o validation.txt"},
    {"manual", NULL, "", "write the manual page, for man",
     0, 0, 0, run_manual,
     "durations manual | man -l -"},
    {"completion", NULL, "bash|zsh", "write a shell's completion script",
     0, 1, 0, run_completion,
     "durations completion bash > durations.bash"},
};
/* clang-format on */

const size_t command_count = COUNT_OF(commands);
