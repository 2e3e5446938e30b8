/* What a column's name says that it holds. */
#ifndef DURATIONS_TRIAL_HEADING_H
#define DURATIONS_TRIAL_HEADING_H

#include "durations/trial/dataset.h"

#include "vocabulary.h"

typedef enum {
    HOLDS_UNKNOWN,
    HOLDS_DURATION,
    HOLDS_ARM,
    HOLDS_OUTCOME, /* each patient's, or a count of them */
    HOLDS_TOTAL,
    HOLDS_FREQUENCY,
    HOLDS_MEAN,
    HOLDS_SD,
    HOLDS_IDENTIFIER,
    HOLDS_OTHER /* known to be none of these */
} Holds;

typedef struct {
    Holds holds;
    Sense sense;
    bool negated;  /* "not cured", "non-events" */
    bool counted;  /* "events", "n cured" */
    bool measured; /* "score" */
    const Unit *unit;
    char bracketed[NAME_SIZE]; /* as written, where a unit usually stands */
} Heading;

Heading heading_read(const char *name);

#endif
