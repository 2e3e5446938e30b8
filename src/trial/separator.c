#include "separator.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum { MOST_COUNTED = 255 };

/* How well a separator explains the lines: those that have the commonest number of cells. */
typedef struct {
    size_t agreeing, lines;
} Support;

static bool separates(const char *text, size_t at, Separator separator) {
    if (separator.separator != ' ')
        return text[at] == separator.separator;
    size_t run = 0;
    while (run < at && text[at - run - 1] == ' ')
        run++;
    const bool after_cell = run < at && text[at - run - 1] != '\n' && text[at - run - 1] != '\r';
    return after_cell && run >= (size_t)separator.spaces;
}

static Support support(const char *text, size_t length, Separator separator) {
    size_t histogram[MOST_COUNTED + 1] = {0}, count = 0;
    Support found = {0};
    bool quoted = false, filled = false;
    for (size_t i = 0; i <= length; i++) {
        if (i == length || (!quoted && (text[i] == '\n' || text[i] == '\r'))) {
            histogram[count < MOST_COUNTED ? count : MOST_COUNTED] += filled;
            found.lines += filled;
            count = 0;
            filled = false;
        } else if (text[i] != ' ') {
            count += !quoted && separates(text, i, separator);
            /* A quote opens a cell only at its start: 5" is a length. */
            if (text[i] == '"')
                quoted = !quoted && (i == 0 || !isalnum((unsigned char)text[i - 1]));
            filled = true;
        }
    }
    for (size_t i = 1; i <= MOST_COUNTED; i++)
        if (histogram[i] > found.agreeing)
            found.agreeing = histogram[i];
    return found;
}

static bool commas_are_decimal(const char *text, size_t length) {
    for (size_t i = 1; i + 1 < length; i++)
        if (text[i] == ',' &&
            !(isdigit((unsigned char)text[i - 1]) && isdigit((unsigned char)text[i + 1])))
            return false;
    return true;
}

Separator separator_find(const char *text, size_t length) {
    const size_t quote = length && *text == '"';
    if (length > quote + 4 && strncasecmp(text + quote, "sep=", 4) == 0)
        return (Separator){text[quote + 4], 1, 1};
    /* The comma comes last, so that it loses a tie to whatever separates "8,5" from "1". */
    Separator best = {',', 0, 0};
    Support most = {0};
    for (const char *candidate = "\t;|,"; *candidate; candidate++) {
        const Support found = support(text, length, (Separator){*candidate, 0, 0});
        if (found.agreeing > most.agreeing) {
            most = found;
            best.separator = *candidate;
        }
    }
    const Separator single = {' ', 1, 0}, wide = {' ', 2, 0};
    const size_t by_one = support(text, length, single).agreeing,
                 by_two = support(text, length, wide).agreeing;
    const bool weak = 4 * most.agreeing < most.lines || !most.agreeing ||
                      (best.separator == ',' && commas_are_decimal(text, length));
    if (weak && (by_one > most.agreeing || by_two > most.agreeing))
        return by_two > by_one ? wide : single;
    return best;
}

const char *separator_name(char separator) {
    switch (separator) {
    case ',':
        return "commas";
    case ';':
        return "semicolons";
    case '\t':
        return "tabs";
    case '|':
        return "bars";
    case ' ':
        return "spaces";
    default:
        return "the character on the sep= line";
    }
}
