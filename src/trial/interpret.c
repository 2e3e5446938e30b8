/* Cells to a Trial: survey the table, choose its columns, tally its rows and read their values. */
#include <math.h>

#include "durations/base/number.h"

#include "columns.h"

/* The tally's entries as numbers. An entry stands for `rows` times `totals` patients. */
typedef struct {
    double *durations, *outcomes, *totals;
} Numbers;

static bool read_numbers(const Tally *tally, Numbers *numbers) {
    const Layout *layout = tally->layout;
    if (!read_durations(tally, &numbers->durations))
        return false;
    if (layout->shape != SHAPE_PATIENTS)
        return read_counts(tally, &numbers->outcomes, &numbers->totals);
    return read_binary_outcomes(tally, &numbers->outcomes) &&
           (!layout->columns[ROLE_TOTAL] ||
            read_whole_numbers(tally, ROLE_TOTAL, &numbers->totals));
}

static bool build_trial(const Tally *tally, const Numbers *numbers, Trial *trial) {
    Reading *reading = tally->reading;
    Patients *groups = ARENA_NEW(&reading->scratch, Patients, 2 * tally->count);
    size_t count = 0;
    double patients = 0;
    for (size_t i = 0; i < tally->count; i++) {
        if (tally->entries[i].kind != ENTRY_DATA)
            continue;
        const double rows = (double)tally->entries[i].rows,
                     total = numbers->totals ? numbers->totals[i] : 1;
        Patients group = {numbers->durations[i],
                          isnan(numbers->durations[i]),
                          0,
                          numbers->outcomes[i],
                          rows * total,
                          0};
        patients += group.count;
        if (tally->layout->shape != SHAPE_PATIENTS) {
            groups[count++] = (Patients){
                group.duration, group.control, group.pattern, 1, rows * numbers->outcomes[i], 0};
            group.outcome = 0;
            group.count -= rows * numbers->outcomes[i];
        }
        groups[count++] = group;
    }
    const char *file = tally->table->name;
    if (patients > MAX_PATIENTS)
        return refuse(reading->error,
                      "%s has more than the limit of 2,000,000,000 patients; check its counts",
                      file);
    *trial = trial_build(&reading->dataset->arena, reading->options->type, groups, count,
                         (Covariates){0});
    if (trial->arm_count > MAX_ARMS)
        return refuse(reading->error,
                      "%s: \"%s\" has %zu distinct durations, and the limit is 1,000; name the "
                      "column of randomised arms with --duration",
                      file, reading_shown(reading, tally->layout->columns[ROLE_DURATION]->name),
                      trial->arm_count);
    return true;
}

static bool choose_layout(const Table *table, Survey *survey, Layout *layout, Reading *reading) {
    if (!survey_take(survey, table, false, reading))
        return false;
    const bool chosen = layout_choose(layout, survey, table, reading);
    if (survey->whole_file || !layout->by_values)
        return chosen;
    /* The first rows of a sorted file say little about the rest. */
    survey_free(survey);
    reading->doubt->count = 0;
    return survey_take(survey, table, true, reading) &&
           layout_choose(layout, survey, table, reading);
}

static bool read_groups(Tally *tally, const Survey *survey) {
    Reading *reading = tally->reading;
    Dataset *dataset = reading->dataset;
    layout_explain(tally->layout, survey, reading);
    if (!tally_take(tally, survey))
        return false;
    size_t usable = 0;
    for (size_t i = 0; i < tally->count; i++)
        usable += tally->entries[i].kind == ENTRY_DATA;
    if (!usable)
        return refuse(reading->error, "%s has no complete row%s%s; check --duration and --outcome",
                      tally->table->name, dataset->excluded ? ": " : "",
                      dataset->excluded ? dataset->exclusions[0].reason : "");
    Numbers numbers = {0};
    return read_numbers(tally, &numbers) &&
           build_trial(tally, &numbers,
                       &ARENA_PUSH(&dataset->arena, dataset->groups, dataset->group_count)->trial);
}

bool table_interpret(const Table *table, Reading *reading) {
    Survey survey = {0};
    Layout layout;
    Tally tally = {.table = table, .layout = &layout, .reading = reading};
    reading->dataset->place = table->place;
    const bool done =
        choose_layout(table, &survey, &layout, reading) && read_groups(&tally, &survey);
    survey_free(&survey);
    return done;
}
