#include "kinds.h"

const char *const format_names[] = {"auto", "text", "json", "csv", "md",
                                    "html", "pdf",  "svg",  "png", NULL};
const char *const setting_group_names[GROUP_COUNT] = {"Columns", "Question", "Inference", "Output"};

static const char *const type_names[] = {"binary", "continuous", NULL};
static const char *const decimal_names[] = {"auto", "point", "comma", NULL};
static const char *const figure_names[] = {"auto", "curve", "contrast", "optimum", "margins", NULL};
static const char *const paper_names[] = {"a4", "letter", NULL};

#define FIELD(member) .offset = offsetof(Settings, member), .size = sizeof(((Settings *)0)->member)

enum {
    ANALYSING = FOR_EXPLORER | FOR_ANALYSE,
    READS = ANALYSING | SHAPES_RESULT,
    ASKS = ANALYSING | SHAPES_RESULT,
    WRITES = ANALYSING
};

/* clang-format off */
const Setting settings_table[] = {
    {"duration", NULL, "COLUMN", "the column of randomised durations",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.duration)},
    {"outcome", NULL, "COLUMN", "the column of each patient's outcome",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.outcome)},
    {"event", NULL, "VALUE", "the outcome's value that counts as the event",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.event)},
    {"events", NULL, "COLUMN", "for counts: the column of events",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.events)},
    {"total", NULL, "COLUMN", "for counts: the column of patients",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.total)},
    {"weight", NULL, "COLUMN", "how many patients have the row's outcome, or none",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.weight)},
    {"sheet", NULL, "NAME", "the workbook's sheet, by name or number",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.sheet)},
    {"encoding", NULL, "NAME", "the text's encoding, if it is not UTF-8, UTF-16 or Windows-1252",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.encoding)},
    {"decimal", NULL, "MARK", "the decimal mark, where the file leaves it open",
     GROUP_COLUMNS, READS, &kind_choice, FIELD(read.decimal), decimal_names},
    {"unit", NULL, "NAME", "the unit of duration (default: from the file, else days)",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.unit)},
    {"type", NULL, "KIND", "whether the outcome is an event or a measurement",
     GROUP_COLUMNS, READS, &kind_choice, FIELD(read.type), type_names},
    {"adjust", NULL, "COLUMNS", "covariates to adjust for, such as age,sex,site",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.adjust)},
    {"factor", NULL, "COLUMNS", "covariates whose numbers are codes, not amounts",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.factor)},
    {"by", NULL, "COLUMN", "analyse each subgroup of this column apart",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.by)},
    {"control", NULL, "LABEL", "the duration column's label for a separate control arm",
     GROUP_COLUMNS, READS, &kind_text, FIELD(read.control)},

    {"target", NULL, "NAME", "what makes a duration good enough",
     GROUP_QUESTION, ASKS, &kind_target, FIELD(plan.target), target_names},
    {"margin", "delta", "M", "the loss, rate, ratio or slope tolerated, such as 0.1 or 10%",
     GROUP_QUESTION, ASKS, &kind_margin, FIELD(plan.margin)},
    {"frontier", NULL, "KNOTS", "a margin that varies, such as 8:0.10,18:0.05,20:0",
     GROUP_QUESTION, ASKS, &kind_frontier, FIELD(plan.frontier)},
    {"unfavourable", "unfavorable", NULL, "the event is bad, such as relapse",
     GROUP_QUESTION, ASKS, &kind_sense, FIELD(read.sense)},
    {"favourable", "favorable", NULL, "the event is good, whatever its name",
     GROUP_QUESTION, ASKS, &kind_sense, FIELD(read.sense)},
    {"reference", NULL, "D", "the standard of care (default: the longest arm)",
     GROUP_QUESTION, ASKS, &kind_number, FIELD(plan.reference), NULL, -1e9, 1e9},
    {"direction", NULL, "WAY", "which side of the reference to search",
     GROUP_QUESTION, ASKS, &kind_choice, FIELD(plan.direction), direction_names},
    {"levels", NULL, "LIST", "the durations that may be recommended, such as 8,10,14, or arms",
     GROUP_QUESTION, ASKS, &kind_levels, FIELD(plan.levels)},
    {"step", NULL, "S", "levels this far apart, counted from the far end",
     GROUP_QUESTION, ASKS, &kind_step, FIELD(plan.step), NULL, 1e-12, 1e9},
    {"rule", NULL, "RULE", "which crossing counts when the curve has several",
     GROUP_QUESTION, ASKS, &kind_choice, FIELD(plan.rule), rule_names},
    {"slope", NULL, "KIND", "for the gradient: whether a steep fall is also unacceptable",
     GROUP_QUESTION, ASKS, &kind_choice, FIELD(plan.slope), slope_names},

    {"method", NULL, "NAME", "how uncertainty is allowed for",
     GROUP_INFERENCE, ASKS, &kind_choice, FIELD(plan.method), method_names},
    {"interval", NULL, "KIND", "the bootstrap's interval (default: bca for bootstrap-ci, else percentile)",
     GROUP_INFERENCE, ASKS, &kind_choice, FIELD(plan.interval), interval_names},
    {"model", NULL, "NAME", "the family of curves",
     GROUP_INFERENCE, ASKS, &kind_choice, FIELD(plan.model), model_names},
    {"alpha", NULL, "A", "the one-sided error rate",
     GROUP_INFERENCE, ASKS, &kind_share, FIELD(plan.alpha), NULL, 1e-6, 0.49},
    {"firth", NULL, NULL, "use Firth's penalty even without separation",
     GROUP_INFERENCE, ASKS, &kind_flag, FIELD(plan.firth)},
    {"replicates", NULL, "N", "bootstrap replicates",
     GROUP_INFERENCE, ASKS, &kind_count, FIELD(plan.replicates), NULL, 2, MAX_REPLICATES},
    {"seed", NULL, "N", "the seed of the random draws",
     GROUP_INFERENCE, ASKS, &kind_count, FIELD(plan.seed), NULL, 0, 999999999999999},
    {"threads", NULL, "N", "threads to use (default: all cores); never changes a result",
     GROUP_INFERENCE, WRITES | FOR_REPLAY, &kind_count, FIELD(output.threads), NULL, 1, MAX_THREADS},

    {"output", "o", "FILE", "write here instead of to standard output",
     GROUP_OUTPUT, WRITES | NAMES_FILE, &kind_text, FIELD(output.file)},
    {"format", NULL, "NAME", "the report's format (default: from the file's extension, else text)",
     GROUP_OUTPUT, WRITES, &kind_choice, FIELD(output.format), format_names},
    {"settings", NULL, "FILE", "load a saved analysis plan; options override it",
     GROUP_OUTPUT, WRITES | NAMES_FILE, &kind_text, FIELD(output.settings)},
    {"title", NULL, "TEXT", "the trial's name, for reports",
     GROUP_OUTPUT, WRITES | SHAPES_REPORT, &kind_text, FIELD(output.title)},
    {"figure", NULL, "NAME", "one picture, in place of the curve and the contrast",
     GROUP_OUTPUT, WRITES, &kind_choice, FIELD(output.figure), figure_names},
    {"paper", NULL, "SIZE", "the PDF's page",
     GROUP_OUTPUT, WRITES, &kind_choice, FIELD(output.paper), paper_names},
    {"sensitivity", NULL, NULL, "work out the whole sensitivity table, even in JSON or when it is slow",
     GROUP_OUTPUT, WRITES, &kind_flag, FIELD(output.sensitivity)},
    {"ascii", NULL, NULL, "draw the explorer in plain ASCII",
     GROUP_OUTPUT, WRITES, &kind_flag, FIELD(output.ascii)},
    {"braille", NULL, NULL, "draw the explorer's curves with Braille dots",
     GROUP_OUTPUT, FOR_EXPLORER, &kind_flag, FIELD(output.braille)},
    {"mouse", NULL, NULL, "let the explorer take clicks and the wheel",
     GROUP_OUTPUT, FOR_EXPLORER, &kind_flag, FIELD(output.mouse)},
};
/* clang-format on */

const size_t settings_count = COUNT_OF(settings_table);
