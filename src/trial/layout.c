#include <inttypes.h>
#include <string.h>

#include "chooser.h"
#include "value.h"

static bool is_fraction(const Column *column) {
    return mostly(column, column->fractions);
}
static bool is_unknown(const Column *column) {
    return holds(column, HOLDS_UNKNOWN) || holds(column, HOLDS_ARM);
}

static bool named_duration(const Column *column) {
    return holds(column, HOLDS_DURATION);
}
static bool named_duration_with_amounts(const Column *column) {
    return named_duration(column) && column->durations > 0;
}
static bool named_identifier(const Column *column) {
    return holds(column, HOLDS_IDENTIFIER);
}
static bool named_binary(const Column *column) {
    return named_outcome(column) &&
           (is_binary(column) || (column->distinct > 0 && column->distinct <= 4));
}
static bool named_count(const Column *column) {
    return named_outcome(column) && is_count(column);
}
static bool unknown_binary(const Column *column) {
    return holds(column, HOLDS_UNKNOWN) && is_binary(column);
}
static bool unknown_count(const Column *column) {
    return is_unknown(column) && is_count(column);
}
static bool possible_fraction(const Column *column) {
    return is_fraction(column) &&
           (named_outcome(column) || is_unknown(column) || holds(column, HOLDS_TOTAL));
}
static bool has_units(const Column *column) {
    return is_unknown(column) && column->distinct > 1 && mostly(column, column->with_unit);
}

/* Numbers that run 1, 2, 3 are more likely the arms' codes, or the rows' numbers, than durations.
 */
static bool looks_like_arms(const Column *column) {
    const bool codes =
        column->least <= 1 && column->most - column->least + 1 == (double)column->distinct;
    return is_unknown(column) && mostly(column, column->durations) && column->distinct >= 2 &&
           column->distinct <= 30 && !codes;
}

static bool repeats_like_arms(const Column *column) {
    return looks_like_arms(column) && column->present >= 2 * (double)column->distinct;
}

static bool choose_duration(const Chooser *chooser) {
    Layout *layout = chooser->layout;
    if (layout->columns[ROLE_DURATION])
        return true;
    Columns found = chooser_matching(chooser, named_duration);
    if (found.count != 1) {
        layout->by_values = true;
        found = chooser_matching(chooser, named_duration_with_amounts);
        if (!found.count)
            found = chooser_matching(chooser, has_units);
        if (!found.count)
            found = chooser_matching(chooser, repeats_like_arms);
        if (!found.count)
            found = chooser_matching(chooser, looks_like_arms);
        /* A bare table of counts has the documented order, with the durations first. */
        if (found.count > 1 && chooser->survey->column_count == 3 &&
            found.items[0] == chooser->survey->columns && !repeats_like_arms(found.items[0]) &&
            is_unknown(found.items[0]))
            found.count = 1;
    }
    return chooser_settle(chooser, ROLE_DURATION, found, "the durations", "duration");
}

/* Two columns that count opposite outcomes, the event first. */
static bool are_opposite(const Column *event, const Column *other, Sense sense) {
    if (event->heading.sense && other->heading.sense &&
        event->heading.sense != other->heading.sense)
        return event->heading.sense ==
               (sense == SENSE_UNFAVOURABLE ? SENSE_UNFAVOURABLE : SENSE_FAVOURABLE);
    return !event->heading.sense && !other->heading.sense && other->heading.negated &&
           !event->heading.negated;
}

/* Takes the larger of two nameless counts as the total, but only where reading them as successes
 * and failures would put the rate near a half, and so is the far less likely. */
static void pair_by_size(const Chooser *chooser, Columns pair) {
    double sums[2] = {0};
    bool exceeds[2] = {false, false};
    for (size_t i = 0; i < chooser->survey->row_count; i++) {
        double counts[2] = {0};
        for (size_t j = 0; j < 2; j++) {
            value_number(value_fold(row_cell(&chooser->survey->rows[i],
                                             (size_t)(pair.items[j] - chooser->survey->columns)))
                             .text,
                         DECIMALS_AUTO, &counts[j]);
            sums[j] += counts[j];
        }
        exceeds[0] |= counts[0] > counts[1];
        exceeds[1] |= counts[1] > counts[0];
    }
    const size_t larger = exceeds[1];
    if (exceeds[0] == exceeds[1] || 3 * sums[!larger] < 2 * sums[larger])
        return;
    chooser->layout->columns[ROLE_TOTAL] = pair.items[larger];
    chooser->layout->columns[ROLE_OUTCOME] = pair.items[!larger];
}

static bool choose_counts(const Chooser *chooser) {
    Layout *layout = chooser->layout;
    const Column **columns = layout->columns;
    layout->shape = SHAPE_COUNTS;
    const Columns totals = chooser_matching(chooser, named_total);
    if (!columns[ROLE_TOTAL] && totals.count &&
        !chooser_settle(chooser, ROLE_TOTAL, totals, "the number of patients", "total"))
        return false;
    const Columns named = chooser_matching(chooser, named_count);
    for (size_t i = 0; i < 2 && named.count == 2 && !columns[ROLE_OUTCOME]; i++) {
        if (!are_opposite(named.items[i], named.items[!i], chooser->reading->options->sense))
            continue;
        columns[ROLE_OUTCOME] = named.items[i];
        columns[ROLE_COMPLEMENT] = named.items[!i];
        return true;
    }
    if (columns[ROLE_OUTCOME] && !columns[ROLE_TOTAL] && named.count == 1 &&
        (are_opposite(columns[ROLE_OUTCOME], named.items[0],
                      columns[ROLE_OUTCOME]->heading.sense) ||
         are_opposite(named.items[0], columns[ROLE_OUTCOME], SENSE_UNSTATED))) {
        columns[ROLE_COMPLEMENT] = named.items[0];
        return true;
    }
    const Columns unknown = chooser_matching(chooser, unknown_count);
    if (!columns[ROLE_OUTCOME] && !columns[ROLE_TOTAL] && !named.count && unknown.count == 2)
        pair_by_size(chooser, unknown);
    if (!columns[ROLE_OUTCOME] &&
        !chooser_settle(chooser, ROLE_OUTCOME, named.count ? named : unknown, "the count of events",
                        "events"))
        return false;
    return columns[ROLE_TOTAL] ||
           chooser_settle(chooser, ROLE_TOTAL, (Columns){0}, "the number of patients", "total");
}

/* Outcomes of 0 and 1 beside a column of counts: each row is a number of patients with that
 * outcome, or that many events among them, or the count is something else altogether. */
static bool choose_weight(const Chooser *chooser, const Column *count) {
    Layout *layout = chooser->layout;
    Reading *reading = chooser->reading;
    const Column *outcome = layout->columns[ROLE_OUTCOME],
                 *duration = layout->columns[ROLE_DURATION];
    const bool one_row_an_arm = duration->present == (double)duration->distinct;
    const bool two_rows_an_arm = duration->present <= 2 * (double)duration->distinct;
    if (outcome->whole > 0 &&
        (one_row_an_arm ||
         (outcome->heading.counted && !holds(count, HOLDS_FREQUENCY) && !two_rows_an_arm)))
        layout->shape = SHAPE_COUNTS;
    else if (!two_rows_an_arm ||
             (outcome->whole > 0 && !holds(count, HOLDS_FREQUENCY) && outcome->heading.counted)) {
        reading_ask(reading, "What does the column \"%s\" count?", count->name);
        reading_offer(reading, "weight", count->name, "patients with the row's outcome",
                      count->sample);
        reading_offer(reading, "total", count->name, "patients in all, with or without the event",
                      count->sample);
        reading_offer(reading, "weight", "none", "nothing: each row is one patient", "");
        return refuse(reading->error,
                      "%s: \"%s\" could count the patients who have each row's outcome (give it as "
                      "--weight), all the row's patients (--total), or neither (--weight none)",
                      chooser->file, reading_shown(reading, count->name));
    }
    layout->columns[ROLE_TOTAL] = count;
    return true;
}

static bool counts_not_codes(const Column *column) {
    return is_count(column) && !is_binary(column) && column->most > 2 && column->distinct > 1 &&
           (column->distinct > 4 || column->least > 2 || column->present <= 12);
}
static bool named_large_count(const Column *column) {
    return named_outcome(column) && counts_not_codes(column);
}

static bool named_mean(const Column *column) {
    return holds(column, HOLDS_MEAN);
}

static bool refuse_measurement(const Chooser *chooser) {
    const Columns found = layout_measurements(chooser);
    if (!found.count || found.items[0]->distinct <= 2)
        return true;
    Reading *reading = chooser->reading;
    const char *name = reading_shown(reading, found.items[0]->name);
    reading_ask(reading, "No column has two outcomes. Is the outcome a measurement?");
    reading_offer(reading, "type", "continuous", name, found.items[0]->sample);
    return refuse(reading->error,
                  "%s: no column has two outcomes, and \"%s\" holds numbers (%s); give --type "
                  "continuous for a measurement, --outcome for another column, or --events and "
                  "--total for counts",
                  chooser->file, name, found.items[0]->sample);
}

static bool choose_binary(const Chooser *chooser) {
    Layout *layout = chooser->layout;
    const ReadOptions *options = chooser->reading->options;
    const Column *given = layout->columns[ROLE_OUTCOME];
    const Columns totals = chooser_matching(chooser, named_total),
                  named = chooser_matching(chooser, named_outcome);
    layout->by_values |= totals.count || (!given && named.count != 1);
    const Columns fractions = chooser_matching(chooser, possible_fraction);
    if (given ? is_fraction(given)
              : fractions.count && !chooser_matching(chooser, named_binary).count) {
        layout->shape = SHAPE_FRACTIONS;
        return given || chooser_settle(chooser, ROLE_OUTCOME, fractions, "the counts", "events");
    }
    if (*options->events || *options->total)
        return choose_counts(chooser);
    const bool weighed = *options->weight || *options->event;
    Columns found = {&given, 1};
    if (!given)
        found = named.count == 1 ? named : chooser_matching(chooser, named_binary);
    if (!found.count && !named.count && !totals.count)
        found = chooser_matching(chooser, unknown_binary);
    const Column *duration = layout->columns[ROLE_DURATION];
    const bool few_rows = duration->present <= 2 * (double)duration->distinct;
    bool counts = few_rows && !given && !found.count;
    if (given)
        counts = totals.count ? is_count(given) && !is_binary(given)
                              : few_rows && counts_not_codes(given);
    else if (totals.count || few_rows)
        counts |= chooser_matching(chooser, named_large_count).count ||
                  (totals.count &&
                   (!found.count || (is_count(found.items[0]) && !is_binary(found.items[0]))));
    else
        counts |= chooser_matching(chooser, named_large_count).count == 2 && named.count == 2;
    if (!given && !found.count && chooser_matching(chooser, named_mean).count)
        counts = false;
    if (counts && !weighed)
        return choose_counts(chooser);
    if (!given && !found.count && !refuse_measurement(chooser))
        return false;
    if (!given && !chooser_settle(chooser, ROLE_OUTCOME, found, "the outcome", "outcome"))
        return false;
    return *options->weight || !totals.count || choose_weight(chooser, totals.items[0]);
}

/* Taking the one column named as the duration or the outcome would leave its part to a guess. */
static bool choose_extra(const Chooser *chooser, size_t role, const char *option,
                         const char *name) {
    const Column **columns = chooser->layout->columns;
    if (!chooser_named(chooser, option, name, &columns[role]))
        return false;
    const Column *column = columns[role];
    const bool duration = column && named_duration(column) && !columns[ROLE_DURATION] &&
                          !chooser_matching(chooser, named_duration).count;
    const bool outcome = column && named_outcome(column) && !columns[ROLE_OUTCOME] &&
                         !chooser_matching(chooser, named_outcome).count;
    const char *part = duration ? "duration" : "outcome";
    return (!duration && !outcome) ||
           refuse(chooser->reading->error,
                  "%s: --%s names \"%s\", which seems to be the %s itself; take it out, or name "
                  "the %s with --%s",
                  chooser->file, option, name, part, part, part);
}

/* A list of columns, unless the whole text is one column's name. */
static Strings listed_names(const Chooser *chooser, const char *list) {
    const bool single = *list && survey_find(chooser->survey, list) >= 0;
    return text_split(&chooser->reading->scratch, list, single ? LABEL_END : ',');
}

static bool choose_covariates(const Chooser *chooser) {
    Layout *layout = chooser->layout;
    Reading *reading = chooser->reading;
    const Strings names = listed_names(chooser, reading->options->adjust),
                  factors = listed_names(chooser, reading->options->factor);
    if (names.count > MAX_COVARIATE_TERMS)
        return misuse(reading->error, "--adjust takes up to %d columns", MAX_COVARIATE_TERMS);
    for (size_t i = 0; i < names.count; i++)
        if (*names.items[i] &&
            !choose_extra(chooser, layout->role_count++, "adjust", names.items[i]))
            return false;
    for (size_t i = 0; i < factors.count; i++) {
        const int index = survey_find(chooser->survey, factors.items[i]);
        size_t role = ROLE_GROUP;
        while (role < layout->role_count &&
               (index < 0 || layout->columns[role] != &chooser->survey->columns[index]))
            role++;
        if (role == layout->role_count)
            return refuse(reading->error,
                          "%s: --factor names \"%s\", which is not a covariate; give it to "
                          "--adjust as well",
                          chooser->file, factors.items[i]);
        layout->factor[role] = true;
    }
    return true;
}

bool layout_choose(Layout *layout, const Survey *survey, const Table *table, Reading *reading) {
    *layout = (Layout){.role_count = ROLE_COVARIATE};
    const Chooser chooser = {layout, survey, table->name, reading};
    const ReadOptions *options = reading->options;
    const Column **columns = layout->columns;
    if ((*options->outcome && *options->events) ||
        (*options->weight && (*options->total || *options->events)))
        return misuse(reading->error, "give --outcome and --weight for rows of patients, or "
                                      "--events and --total for counts, not both");
    if (!chooser_named(&chooser, "duration", options->duration, &columns[ROLE_DURATION]) ||
        !chooser_named(&chooser, "outcome", options->outcome, &columns[ROLE_OUTCOME]) ||
        !chooser_named(&chooser, "events", options->events, &columns[ROLE_OUTCOME]) ||
        !chooser_named(&chooser, "total", options->total, &columns[ROLE_TOTAL]) ||
        !chooser_named(&chooser, "weight",
                       strcmp(options->weight, "none") == 0 ? "" : options->weight,
                       &columns[ROLE_TOTAL]) ||
        !choose_extra(&chooser, ROLE_GROUP, "by", options->by) || !choose_covariates(&chooser) ||
        !choose_duration(&chooser) ||
        !(options->type == OUTCOME_BINARY ? choose_binary : layout_choose_continuous)(&chooser))
        return false;
    const Columns identifiers = chooser_matching(&chooser, named_identifier);
    /* Of "site id" and "patient id", the patient's has the more values. */
    for (size_t i = 0;
         i < identifiers.count && layout->shape == SHAPE_PATIENTS && !columns[ROLE_TOTAL]; i++)
        if (identifiers.items[i]->present < 5 * (double)identifiers.items[i]->distinct &&
            (!layout->identifier || identifiers.items[i]->present < layout->identifier->present))
            layout->identifier = identifiers.items[i];
    return true;
}

void layout_explain(const Layout *layout, const Survey *survey, Reading *reading) {
    const char *names[ROLE_COVARIATE];
    for (size_t role = 0; role < ROLE_COVARIATE; role++)
        names[role] =
            layout->columns[role] ? reading_shown(reading, layout->columns[role]->name) : NULL;
    if (!survey->has_header)
        reading_assume(reading,
                       "There is no header, so the columns were recognised by their values.");
    if (survey->lines_above)
        reading_assume(reading, "Skipped %" PRIu64 " %s of titles or comments above the table.",
                       survey->lines_above, survey->lines_above == 1 ? "row" : "rows");
    reading_assume(reading, "Durations are in \"%s\".", names[ROLE_DURATION]);
    if (layout->shape == SHAPE_FRACTIONS)
        reading_assume(reading, "\"%s\" gives events/patients.", names[ROLE_OUTCOME]);
    else if (layout->shape == SHAPE_MEANS)
        reading_assume(
            reading,
            "Each row gives the mean (\"%s\") and standard deviation (\"%s\") of \"%s\" patients.",
            names[ROLE_OUTCOME], names[ROLE_SD], names[ROLE_TOTAL]);
    else if (names[ROLE_COMPLEMENT])
        reading_assume(
            reading,
            "Each row counts the patients with the event (\"%s\") and without it (\"%s\").",
            names[ROLE_OUTCOME], names[ROLE_COMPLEMENT]);
    else if (layout->shape == SHAPE_COUNTS)
        reading_assume(reading, "Each row counts the events (\"%s\") among its patients (\"%s\").",
                       names[ROLE_OUTCOME], names[ROLE_TOTAL]);
    else if (names[ROLE_TOTAL])
        reading_assume(reading, "Each row stands for \"%s\" patients, whose outcome is \"%s\".",
                       names[ROLE_TOTAL], names[ROLE_OUTCOME]);
    else
        reading_assume(reading, "Each row is one patient, whose outcome is \"%s\".",
                       names[ROLE_OUTCOME]);
}
