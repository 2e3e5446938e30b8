#include "survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "durations/base/number.h"

#include "value.h"

enum { START_ROWS = 120, START_BYTES = 8 << 20, QUICK_ROWS = 2000 };

size_t row_filled(const Row *row) {
    size_t filled = 0;
    for (size_t i = 0; i < row->count; i++)
        filled += !value_is_blank(row->cells[i]);
    return filled;
}

/* "#N/A" and "#12" are cells, and "#" alone heads a column of row numbers. */
bool row_is_comment(const Row *row) {
    const char *first = row_cell(row, 0);
    return *first == '#' && (first[1] == ' ' || first[1] == '#' ||
                             (row_filled(row) == 1 && !value_is_missing(first)));
}

Row row_copy(Arena *arena, const Row *row) {
    const char **cells = ARENA_NEW(arena, const char *, row->count);
    for (size_t i = 0; i < row->count; i++)
        cells[i] = arena_string(arena, row->cells[i], strlen(row->cells[i]));
    return (Row){cells, row->count, row->line, row->unfinished};
}

typedef struct {
    Survey *survey;
    Arena *arena;
    uint64_t limit, bytes;
} Pass;

static Visit keep_start(void *context, const Row *row, Error *error) {
    (void)error;
    Pass *pass = context;
    if (row_filled(row) == 0)
        return VISIT_MORE;
    *ARENA_PUSH(pass->arena, pass->survey->rows, pass->survey->row_count) =
        row_copy(pass->arena, row);
    for (size_t i = 0; i < row->count; i++)
        pass->bytes += strlen(row->cells[i]) + sizeof(char *);
    return pass->survey->row_count < START_ROWS && pass->bytes < START_BYTES ? VISIT_MORE
                                                                             : VISIT_ENOUGH;
}

typedef enum { ROW_SPARSE, ROW_DATA, ROW_WORDS, ROW_NAMES } RowKind;

static bool is_named(const char *cell, const char *option) {
    return *option && strcmp(value_fold(cell).text, value_fold(option).text) == 0;
}

static RowKind row_kind(const Row *row, const ReadOptions *options) {
    if (row_filled(row) < 2)
        return ROW_SPARSE;
    bool number = false, amount = false, duration = false, outcome = false;
    for (size_t i = 0; i < row->count; i++) {
        const char *cell = row->cells[i];
        Duration read;
        if (value_duration(value_fold(cell).text, DECIMALS_AUTO, options->unit, &read)) {
            *(read.unit ? &amount : &number) = true;
            continue;
        }
        const Holds holds = heading_read(cell).holds;
        duration |= holds == HOLDS_DURATION || is_named(cell, options->duration);
        outcome |= holds == HOLDS_OUTCOME || holds == HOLDS_MEAN ||
                   is_named(cell, options->outcome) || is_named(cell, options->events);
    }
    if (duration && outcome && !number && !amount)
        return ROW_NAMES;
    if (row_is_comment(row))
        return ROW_SPARSE;
    return number || (amount && !duration) ? ROW_DATA : ROW_WORDS;
}

/* A row of words is still data if it holds a missing value, or a cell that its column repeats. */
static bool recurs(const Survey *survey, size_t at) {
    const Row *row = &survey->rows[at];
    for (size_t column = 0; column < row->count; column++) {
        if (value_is_blank(row->cells[column]))
            continue;
        if (value_is_missing(row->cells[column]))
            return true;
        for (size_t i = at + 1; i < survey->row_count; i++)
            if (strcmp(row->cells[column], row_cell(&survey->rows[i], column)) == 0)
                return true;
    }
    return false;
}

/* The header is the last row of known names before its data; failing that, the last row of words
 * before any data. Gives the index of the first row after it. */
static size_t find_data(Survey *survey, const ReadOptions *options) {
    size_t names = 0, words = 0, first = survey->row_count;
    for (size_t i = 0, run = 0; i < survey->row_count; i++) {
        const RowKind kind = row_kind(&survey->rows[i], options);
        /* A long run of data is the table itself, not a block of titles. */
        if (kind == ROW_DATA && (names || ++run > 12))
            break;
        if (kind == ROW_NAMES)
            names = i + 1;
        if (kind == ROW_WORDS && first > i && !recurs(survey, i))
            words = i + 1;
        else if (kind != ROW_SPARSE && first > i)
            first = i;
    }
    survey->has_header = names || words;
    return names ? names : words ? words : first;
}

static void name_columns(Survey *survey, const Row *header, bool text, Arena *arena) {
    size_t widest = header ? header->count : 0, longer = 0;
    for (size_t i = 0; i < survey->row_count; i++) {
        const Row *row = &survey->rows[i];
        longer +=
            header && row->count == header->count + 1 && !value_is_blank(row->cells[header->count]);
        if ((header ? !text : i == 0 || !text) && row->count > widest)
            widest = row->count;
    }
    /* R's write.table gives the row names, which all differ, no heading. */
    size_t unnamed = text && longer > 1 && longer == survey->row_count;
    for (size_t i = 1; unnamed && i < survey->row_count; i++)
        for (size_t j = 0; j < i; j++)
            unnamed &= strcmp(survey->rows[i].cells[0], survey->rows[j].cells[0]) != 0;
    survey->column_count = widest + unnamed;
    survey->columns = ARENA_NEW(arena, Column, survey->column_count);
    for (size_t i = 0; i < survey->column_count; i++) {
        Column *column = &survey->columns[i];
        column->name =
            header && i >= unnamed ? value_trimmed(arena, row_cell(header, i - unnamed)) : "";
        column->heading = heading_read(column->name);
        if (!*column->name && header && i == 0)
            column->heading.holds = HOLDS_OTHER;
        if (!*column->name)
            column->name = arena_printf(arena, "column %zu", i + 1);
    }
}

static Visit note_values(void *context, const Row *row, Error *error) {
    (void)error;
    Pass *pass = context;
    Survey *survey = pass->survey;
    if (row->line < survey->first_line || row_is_comment(row) || row_filled(row) < 2)
        return VISIT_MORE;
    for (size_t i = 0; i < row->count && i < survey->column_count; i++) {
        Column *column = &survey->columns[i];
        if (column->values.count == MOST_SURVEYED_VALUES)
            continue;
        column->uses[dictionary_add(&column->values, row->cells[i], strnlen(row->cells[i], 100))]++;
    }
    survey->whole_file = ++survey->rows_seen < pass->limit;
    return survey->whole_file ? VISIT_MORE : VISIT_ENOUGH;
}

static void describe(Column *column, const ReadOptions *options, Arena *arena) {
    Buffer sample = {0};
    Dictionary distinct = {0};
    column->least = INFINITY;
    column->most = -INFINITY;
    for (size_t i = 0; i < column->values.count; i++) {
        const char *cell = column->values.keys[i].bytes;
        const Folded folded = value_fold(cell);
        if (value_is_missing(cell) || vocabulary_kinds(folded.text) & WORD_SUM_ROW ||
            is_named(cell, options->control))
            continue;
        const double uses = (double)column->uses[i];
        if (dictionary_add(&distinct, folded.text, strlen(folded.text)) == column->distinct &&
            column->distinct++ < 6)
            buffer_join(&sample, ", ", text_shortened(arena, value_trimmed(arena, cell), 16));
        column->present += uses;
        column->binary += value_meaning(cell) != MEANS_NOTHING ? uses : 0;
        Folded events, total;
        column->fractions += value_fraction(folded.text, &events, &total) ? uses : 0;
        Duration read;
        const NumberForm form = value_duration(folded.text, DECIMALS_AUTO, options->unit, &read);
        if (form == NUMBER_NONE)
            continue;
        column->durations += uses;
        column->with_unit += read.unit ? uses : 0;
        column->whole += !read.unit && read.amount >= 0 &&
                                 (read.amount == floor(read.amount) || form == NUMBER_UNCLEAR)
                             ? uses
                             : 0;
        column->least = fmin(column->least, read.amount);
        column->most = fmax(column->most, read.amount);
    }
    if (column->distinct > 6)
        buffer_puts(&sample, ", ...");
    column->sample = buffer_finish(&sample, arena);
    dictionary_free(&distinct);
}

bool survey_take(Survey *survey, const Table *table, bool thorough, Reading *reading) {
    *survey = (Survey){.has_header = true};
    Pass pass = {survey, &reading->scratch, thorough ? UINT64_MAX : QUICK_ROWS, 0};
    survey->unreadable = !table->scan(table, keep_start, &pass, reading->error);
    if (survey->unreadable)
        return false;
    if (!survey->row_count)
        return refuse(reading->error, "%s is empty; it needs a row for each patient or each arm",
                      table->name);
    const size_t first = table->named ? 1 : find_data(survey, reading->options);
    if (first == survey->row_count)
        return refuse(
            reading->error,
            survey->has_header
                ? "%s has a header and no rows of data; it needs a row for each patient or each arm"
                : "%s has no table of two or more columns; it needs a duration and an outcome, "
                  "separated by commas, semicolons, tabs, bars or spaces",
            table->name);
    const Row *header = survey->has_header ? &survey->rows[first - 1] : NULL;
    survey->first_line = header ? header->line + 1 : survey->rows[first].line;
    survey->lines_above = first - survey->has_header;
    survey->rows += first;
    survey->row_count -= first;
    name_columns(survey, header, table->separator != 0, pass.arena);
    survey->unreadable = !table->scan(table, note_values, &pass, reading->error);
    if (survey->unreadable)
        return false;
    for (size_t i = 0; i < survey->column_count; i++)
        describe(&survey->columns[i], reading->options, pass.arena);
    return true;
}

void survey_free(Survey *survey) {
    for (size_t i = 0; i < survey->column_count; i++)
        dictionary_free(&survey->columns[i].values);
}

int survey_find(const Survey *survey, const char *name) {
    for (int loosely = 0; loosely < 2; loosely++) {
        int found = -1;
        for (size_t i = 0; i < survey->column_count; i++)
            if (loosely ? is_named(survey->columns[i].name, name)
                        : strcmp(survey->columns[i].name, name) == 0)
                found = found == -1 ? (int)i : -2;
        if (found != -1)
            return found;
    }
    double number = 0;
    const bool numbered = number_parse(name, &number) && number == floor(number);
    return numbered && number >= 1 && number <= (double)survey->column_count ? (int)number - 1 : -1;
}
