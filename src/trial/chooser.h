/* Picking columns by their names and values, and asking when that leaves more than one. */
#ifndef DURATIONS_TRIAL_CHOOSER_H
#define DURATIONS_TRIAL_CHOOSER_H

#include "layout.h"

typedef struct {
    Layout *layout;
    const Survey *survey;
    const char *file;
    Reading *reading;
} Chooser;

typedef bool ColumnTest(const Column *column);
typedef struct {
    const Column **items;
    size_t count;
} Columns;

/* The columns that pass the test and have no part yet. */
Columns chooser_matching(const Chooser *chooser, ColumnTest *test);
/* The column that an option names. Leaves `*column` alone when the option is empty. */
bool chooser_named(const Chooser *chooser, const char *option, const char *name,
                   const Column **column);
/* Takes the only candidate for a part. With several or none, asks and names the option. */
bool chooser_settle(const Chooser *chooser, Role role, Columns candidates, const char *what,
                    const char *option);

/* Whether nearly all values are of a kind. One typo must not hide a column. */
static inline bool mostly(const Column *column, double of_kind) {
    return column->present > 0 && of_kind >= 0.8 * column->present;
}

#endif
