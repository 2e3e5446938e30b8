#include <math.h>
#include <string.h>

#include "columns.h"
#include "value.h"

typedef enum { PART_WHOLE, PART_ABOVE, PART_BELOW } Part;

static Folded count_text(const Entry *entry, size_t role, Part part) {
    Folded folded = value_fold_code(entry->cells[role]), above, below;
    if (part != PART_WHOLE)
        return value_fraction(folded.text, &above, &below) ? part == PART_ABOVE ? above : below
                                                           : (Folded){""};
    /* "44 (73%)". */
    char *bracket = strchr(folded.text, '(');
    if (bracket && strchr(bracket, '%'))
        *bracket = '\0';
    return value_fold(folded.text);
}

/* 1.234 must be thousands, since counts are whole, but 60.000 may be sixty. It is thousands when
 * other counts are written without decimals. */
static bool groups_thousands(const Tally *tally, Part part) {
    static const size_t roles[] = {ROLE_OUTCOME, ROLE_TOTAL, ROLE_COMPLEMENT};
    const bool counts =
        tally->layout->shape == SHAPE_COUNTS || tally->layout->shape == SHAPE_FRACTIONS;
    for (size_t i = 0; i < tally->count; i++) {
        for (size_t j = !counts; j < COUNT_OF(roles) && tally->entries[i].kind == ENTRY_DATA; j++) {
            const Folded text = count_text(&tally->entries[i], roles[j], part);
            const char *mark = strpbrk(text.text, ".,");
            if (*text.text && *text.text != '0' &&
                (!mark || (strlen(mark) >= 4 && strcmp(mark + 1, "000") != 0)))
                return true;
        }
    }
    return false;
}

static bool read_count(const Tally *tally, const Entry *entry, size_t role, Part part,
                       bool thousands, double *count) {
    const Folded text = count_text(entry, role, part);
    NumberForm form = value_number(text.text, tally->reading->options->decimal, count);
    if (form == NUMBER_UNCLEAR) {
        const char separator = tally->table->separator;
        /* Typed numbers, and those between commas, have a point before their decimals. */
        if (separator == ',' || !separator)
            form = NUMBER_CLEAR;
        else if (thousands)
            form = value_number(text.text, strchr(text.text, '.') ? DECIMALS_COMMA : DECIMALS_POINT,
                                count);
        else
            return refuse_unclear_number(tally, entry, role);
    }
    if (form == NUMBER_NONE || *count < 0 || *count != floor(*count))
        return refuse_cell(tally, entry, role,
                           part == PART_WHOLE ? "expected a whole number of patients, 0 or more"
                                              : "expected events/patients, such as 44/60");
    return *count <= MAX_PATIENTS ||
           refuse_cell(tally, entry, role, "the limit is 2,000,000,000 patients");
}

static bool read_part(const Tally *tally, size_t role, Part part, double **numbers) {
    *numbers = ARENA_NEW(&tally->reading->scratch, double, tally->count);
    const bool thousands = groups_thousands(tally, part);
    for (size_t i = 0; i < tally->count; i++) {
        const Entry *entry = &tally->entries[i];
        const bool absent = entry->kind != ENTRY_DATA && value_is_missing(entry->cells[role]);
        if (!absent && !read_count(tally, entry, role, part, thousands, &(*numbers)[i]))
            return false;
    }
    return true;
}

static bool check_sum_rows(const Tally *tally, size_t role, const double *numbers) {
    double sum = 0;
    for (size_t i = 0; i < tally->count; i++)
        if (tally->entries[i].kind != ENTRY_SUM)
            sum += numbers[i] * (double)tally->entries[i].rows;
    for (size_t i = 0; i < tally->count; i++) {
        const Entry *entry = &tally->entries[i];
        if (entry->kind == ENTRY_SUM && numbers[i] != sum && !value_is_missing(entry->cells[role]))
            return refuse_cell(tally, entry, role,
                               "this row of totals disagrees with the other rows, which add up to "
                               "%.0f; correct the table, or remove the row",
                               sum);
    }
    return true;
}

bool read_whole_numbers(const Tally *tally, size_t role, double **numbers) {
    return read_part(tally, role, PART_WHOLE, numbers) && check_sum_rows(tally, role, *numbers);
}

static bool read_totals(const Tally *tally, const double *events, double **totals) {
    const Column *const *columns = tally->layout->columns;
    if (columns[ROLE_TOTAL] && !read_whole_numbers(tally, ROLE_TOTAL, totals))
        return false;
    if (!columns[ROLE_COMPLEMENT])
        return true;
    double *sums = NULL;
    if (!read_whole_numbers(tally, ROLE_COMPLEMENT, &sums))
        return false;
    for (size_t i = 0; i < tally->count; i++) {
        sums[i] += events[i];
        if (columns[ROLE_TOTAL] && tally->entries[i].kind == ENTRY_DATA && sums[i] != (*totals)[i])
            return refuse_cell(tally, &tally->entries[i], ROLE_TOTAL,
                               "the two outcomes add up to %.0f; correct the row, or choose the "
                               "counts to use with --events and --total",
                               sums[i]);
    }
    *totals = sums;
    return true;
}

bool read_counts(const Tally *tally, double **events, double **totals) {
    Reading *reading = tally->reading;
    if (*reading->options->event)
        return refuse(
            reading->error,
            "%s holds counts, so --event does not apply; name the column of events with --events",
            tally->table->name);
    if (tally->layout->shape == SHAPE_FRACTIONS) {
        if (!read_part(tally, ROLE_OUTCOME, PART_ABOVE, events) ||
            !read_part(tally, ROLE_OUTCOME, PART_BELOW, totals) ||
            !check_sum_rows(tally, ROLE_OUTCOME, *events) ||
            !check_sum_rows(tally, ROLE_OUTCOME, *totals))
            return false;
    } else if (!read_whole_numbers(tally, ROLE_OUTCOME, events) ||
               !read_totals(tally, *events, totals)) {
        return false;
    }
    for (size_t i = 0; i < tally->count; i++) {
        if (tally->entries[i].kind == ENTRY_SUM)
            reading_assume(reading, "The row of totals agrees with the others, and was left out.");
        if (tally->entries[i].kind == ENTRY_DATA && (*events)[i] > (*totals)[i])
            return refuse_cell(tally, &tally->entries[i], ROLE_OUTCOME,
                               "that is more than the row's %.0f patients; correct it, or check "
                               "--events and --total",
                               (*totals)[i]);
    }
    const Column *column = tally->layout->columns[ROLE_OUTCOME];
    return check_sense(tally, column->heading.sense, column->name);
}
