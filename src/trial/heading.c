#include "heading.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "value.h"

typedef struct {
    unsigned kinds;
    size_t words, unknown, totals, units;
    const Unit *unit;
} Words;

/* Puts a space wherever one word of a name ends: cureDay28 and cure_day_28 read alike. */
static Folded spaced(const char *name, size_t length) {
    char text[2 * NAME_SIZE];
    size_t used = 0;
    for (size_t i = 0; i < length && used + 4 < sizeof text; i++) {
        const unsigned char now = (unsigned char)name[i],
                            before = i ? (unsigned char)name[i - 1] : ' ';
        if ((isupper(now) && islower(before)) || !isdigit(now) != !isdigit(before) || now == '%' ||
            before == '%')
            text[used++] = ' ';
        text[used++] = (char)(now >= 0x80 || isalnum(now) || now == '%' ? now : ' ');
    }
    text[used] = '\0';
    return value_fold(text);
}

static Words read_words(Folded name) {
    Words found = {0};
    char *rest = NULL;
    for (const char *word = strtok_r(name.text, " ", &rest); word;
         word = strtok_r(NULL, " ", &rest)) {
        const unsigned kinds = vocabulary_kinds(word);
        const Unit *unit = vocabulary_unit(word);
        found.words++;
        found.kinds |= kinds;
        found.unknown += !kinds && !unit;
        found.totals += (kinds & (WORD_TOTAL | WORD_FILLER | WORD_ARM)) != 0;
        found.units += unit || kinds & (WORD_FILLER | WORD_ARM | WORD_TOTAL);
        /* A lone letter or a short word is too often something else to be a unit in a name. */
        if (unit && (strlen(word) > 3 || !found.unit) && !(kinds & (WORD_FILLER | WORD_NEGATION)))
            found.unit = unit;
    }
    return found;
}

static Holds classify(const Words *words) {
    const unsigned kinds = words->kinds;
    if (kinds & WORD_IDENTIFIER)
        return HOLDS_IDENTIFIER;
    if (kinds & WORD_PERCENT)
        return HOLDS_OTHER;
    if (kinds & WORD_SD)
        return HOLDS_SD;
    if (kinds & WORD_BASELINE && !(kinds & (WORD_GOOD | WORD_BAD)))
        return HOLDS_OTHER;
    if (kinds & WORD_MEAN)
        return HOLDS_MEAN;
    if (kinds & (WORD_GOOD | WORD_BAD | WORD_OUTCOME | WORD_EVENTS))
        return HOLDS_OUTCOME;
    if (kinds & WORD_DURATION || (words->unit && words->units == words->words))
        return HOLDS_DURATION;
    if (kinds & WORD_PERSON && !words->unknown)
        return HOLDS_IDENTIFIER;
    if (kinds & WORD_FREQUENCY && !words->unknown)
        return HOLDS_FREQUENCY;
    if (kinds & WORD_TOTAL && words->totals + ((kinds & WORD_NEGATION) != 0) >= words->words)
        return HOLDS_TOTAL;
    return kinds & WORD_ARM ? HOLDS_ARM : HOLDS_UNKNOWN;
}

Heading heading_read(const char *name) {
    Heading heading = {0};
    const size_t length = strcspn(name, "([");
    if (name[length])
        snprintf(heading.bracketed, sizeof heading.bracketed, "%.*s",
                 (int)strcspn(name + length + 1, ")]"), name + length + 1);
    const Words words = read_words(spaced(name, length));
    const Folded inside = value_fold(heading.bracketed);
    heading.holds = classify(&words);
    heading.unit = vocabulary_unit(inside.text);
    if (heading.unit && (heading.holds == HOLDS_ARM || !words.words))
        heading.holds = HOLDS_DURATION;
    if (!heading.unit)
        heading.unit = read_words(spaced(heading.bracketed, strlen(heading.bracketed))).unit;
    if (!heading.unit)
        heading.unit = words.unit;
    if (vocabulary_kinds(inside.text) & WORD_PERCENT &&
        !(words.kinds & (WORD_MEASURE | WORD_MEAN | WORD_SD)))
        heading.holds = HOLDS_OTHER;
    /* "No. cured" and "no of failures" count; they do not negate. */
    const Folded whole = value_fold(name);
    const bool numbered =
        strncmp(whole.text, "no.", 3) == 0 || strncmp(spaced(name, length).text, "no of ", 6) == 0;
    heading.negated = words.kinds & WORD_NEGATION && !numbered;
    heading.counted = words.kinds & (WORD_EVENTS | WORD_TOTAL) || numbered;
    heading.measured = (words.kinds & WORD_MEASURE) != 0;
    /* A name with both senses, such as "cure or relapse", is taken as bad, so that the user is
     * asked. */
    if (words.kinds & (WORD_GOOD | WORD_BAD))
        heading.sense =
            !(words.kinds & WORD_BAD) != heading.negated ? SENSE_FAVOURABLE : SENSE_UNFAVOURABLE;
    return heading;
}
