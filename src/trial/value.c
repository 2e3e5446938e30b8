#include "value.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicase.h>
#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

#include "durations/base/number.h"

#include "table.h"

static bool is_space(ucs4_t character) {
    if (character > ' ' && character < 0x80)
        return false;
    return uc_is_property_white_space(character) || character == 0xfeff || character == 0x200b;
}

static ucs4_t next_character(const char **text) {
    if (**text >= ' ' && **text < 0x7f)
        return (ucs4_t) * (*text)++;
    ucs4_t character = 0;
    const int length = **text == LABEL_END ? 0 : u8_strmbtouc(&character, (const uint8_t *)*text);
    *text += length < 0 ? 1 : length;
    return length < 0 ? '?' : character;
}

static ucs4_t plain(ucs4_t character) {
    if (character < 0x80)
        return (ucs4_t)tolower((int)character);
    if (character == 0x2212 || character == 0x2013)
        return '-';
    if (character == 0x2019)
        return '\'';
    if (character == 0xb5)
        return 0x3bc;
    if (character >= 0xff01 && character <= 0xff5e)
        return (ucs4_t)tolower((int)(character - 0xfee0));
    ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
    if (character < 0x250 && uc_canonical_decomposition(character, parts) > 0)
        character = parts[0];
    return uc_tolower(character);
}

Folded value_fold(const char *cell) {
    Folded folded;
    size_t used = 0;
    bool gap = false;
    for (ucs4_t character; (character = next_character(&cell)) && used + 8 < sizeof folded.text;) {
        if (is_space(character)) {
            gap = used > 0;
        } else if (character < 0x300 || character > 0x36f) {
            if (gap)
                folded.text[used++] = ' ';
            used += (size_t)u8_uctomb((uint8_t *)folded.text + used, plain(character), 6);
            gap = false;
        }
    }
    folded.text[used] = '\0';
    return folded;
}

Folded value_fold_code(const char *cell) {
    const char *end = strchr(cell, LABEL_END);
    return value_fold(end ? end + 1 : cell);
}

const char *value_trimmed(Arena *arena, const char *cell) {
    const char *start = NULL, *end = NULL;
    for (const char *at = cell, *next = cell; *at && *at != LABEL_END; at = next) {
        if (is_space(next_character(&next)))
            continue;
        start = start ? start : at;
        end = next;
    }
    return start ? arena_string(arena, start, (size_t)(end - start)) : "";
}

bool value_is_blank(const char *cell) {
    for (ucs4_t character; (character = next_character(&cell));)
        if (!is_space(character))
            return false;
    return true;
}

bool value_is_missing(const char *cell) {
    const Folded folded = value_fold(cell);
    const char *text = folded.text;
    /* Stata and SAS export their special missing values as .a to .z, and ._ */
    if (*text == '.' && (isalpha((unsigned char)text[1]) || text[1] == '_') && !text[2])
        return true;
    return !*text || vocabulary_kinds(text) & WORD_MISSING;
}

bool value_is_label(const char *cell, const char *label) {
    if (!*label)
        return false;
    const Folded wanted = value_fold(label), code = value_fold_code(cell);
    double given = 0, found = 0;
    return strcmp(value_fold(cell).text, wanted.text) == 0 || strcmp(code.text, wanted.text) == 0 ||
           (value_number(wanted.text, DECIMALS_AUTO, &given) &&
            value_number(code.text, DECIMALS_AUTO, &found) && given == found);
}

bool value_is_named(const char *cell, const char *name) {
    return *name && strcmp(value_fold(cell).text, value_fold(name).text) == 0;
}

bool value_says_sum(const char *cell) {
    Folded folded = value_fold(cell);
    if (strncmp(folded.text, "grand total", 11) == 0)
        return true;
    char *rest = NULL, *first = strtok_r(folded.text, ": ", &rest),
         *next = strtok_r(NULL, ": ", &rest);
    if (!first || !(vocabulary_kinds(first) & WORD_SUM_ROW))
        return false;
    if (!next || strcmp(first, "all") != 0 || vocabulary_kinds(next))
        return true;
    /* "All sites" is a sum, and "All Saints" is a site. */
    next[strlen(next) - 1] = '\0';
    return vocabulary_kinds(next) != 0;
}

/* Reads the text with the given decimal mark. Any other separator must group thousands. */
static bool read_number(const char *text, char mark, double *number) {
    char digits[NAME_SIZE];
    size_t used = 0, run = 0;
    bool grouped = false;
    if (*text == '-' || *text == '+')
        digits[used++] = *text++;
    for (const char *start = text;; text++) {
        if (isdigit((unsigned char)*text)) {
            digits[used++] = *text;
            run++;
            continue;
        }
        if (grouped && run != 3)
            return false;
        if (!*text || *text == mark || !strchr(",. '", *text))
            break;
        if (run < 1 || run > 3 || *start == '0')
            return false;
        grouped = true;
        run = 0;
    }
    if (*text == mark) {
        digits[used++] = '.';
        text++;
    }
    snprintf(digits + used, sizeof digits - used, "%s", text);
    return number_parse(digits, number);
}

NumberForm value_number(const char *folded, DecimalMark mark, double *number) {
    if (mark != DECIMALS_AUTO && read_number(folded, mark == DECIMALS_POINT ? '.' : ',', number))
        return NUMBER_CLEAR;
    /* A workbook's typed numbers have points, even among text with decimal commas. */
    if (mark == DECIMALS_POINT)
        return NUMBER_NONE;
    double other = 0;
    if (!read_number(folded, '.', number))
        return read_number(folded, ',', number) ? NUMBER_CLEAR : NUMBER_NONE;
    return strpbrk(folded, ".,") && read_number(folded, ',', &other) && other != *number
               ? NUMBER_UNCLEAR
               : NUMBER_CLEAR;
}

DecimalMark value_decimal_mark(const char *folded) {
    double number = 0;
    const bool point = read_number(folded, '.', &number), comma = read_number(folded, ',', &number);
    return point == comma ? DECIMALS_AUTO : point ? DECIMALS_POINT : DECIMALS_COMMA;
}

/* The text between two points, without the spaces, hyphens and dots that join a number to a word.
 */
static Folded word_between(const char *start, const char *end) {
    while (start < end && strchr(" -_.", *start))
        start++;
    while (end > start && strchr(" -_.", end[-1]))
        end--;
    Folded word;
    snprintf(word.text, sizeof word.text, "%.*s", (int)(end - start), start);
    return word;
}

/* The unit in "days" or "day course", or NULL. */
static const Unit *unit_in(Folded phrase) {
    char *rest = NULL;
    const char *word = strtok_r(phrase.text, " ", &rest);
    const Unit *unit = word ? vocabulary_unit(word) : NULL;
    while (unit && (word = strtok_r(NULL, " ", &rest)))
        if (!(vocabulary_kinds(word) & (WORD_DURATION | WORD_ARM | WORD_FILLER)))
            return NULL;
    return unit;
}

/* "seven days", "twenty-one days" or "two-week course". Without a unit a word may be a label. */
static NumberForm spelled_duration(const char *folded, Duration *duration) {
    const char *rest = folded;
    int amount = 0;
    for (;;) {
        const size_t length = strcspn(rest, " -");
        const int part = vocabulary_number(word_between(rest, rest + length).text);
        if (!part || (amount && (amount < 20 || amount % 10 || part > 9)))
            break;
        amount += part;
        rest += length + (rest[length] != '\0');
    }
    duration->amount = amount;
    duration->unit = amount ? unit_in(word_between(rest, rest + strlen(rest))) : NULL;
    return duration->unit ? NUMBER_CLEAR : NUMBER_NONE;
}

NumberForm value_duration(const char *folded, DecimalMark mark, const char *own_unit,
                          Duration *duration) {
    duration->unit = NULL;
    const NumberForm bare = value_number(folded, mark, &duration->amount);
    const char *start = strpbrk(folded, "0123456789"), *end = folded + strlen(folded);
    if (bare != NUMBER_NONE)
        return bare;
    if (!start)
        return spelled_duration(folded, duration);
    if (!isalpha((unsigned char)*folded))
        start = folded;
    const char *stop = end;
    while (!isdigit((unsigned char)stop[-1]))
        stop--;
    if (start > folded && stop < end)
        return NUMBER_NONE;
    if (start - folded >= 2 && start[-1] == '-' && start[-2] == ' ')
        start--;
    const Folded word = start > folded ? word_between(folded, start) : word_between(stop, end);
    duration->unit = start > folded ? vocabulary_unit(word.text) : unit_in(word);
    if (!duration->unit && (!*word.text || strcmp(word.text, value_fold(own_unit).text) != 0))
        return NUMBER_NONE;
    Folded amount;
    snprintf(amount.text, sizeof amount.text, "%.*s", (int)(stop - start), start);
    return value_number(amount.text, mark, &duration->amount);
}

Folded value_without_percent(Folded folded) {
    const size_t length = strcspn(folded.text, "(");
    const char *inside = folded.text + length;
    if (!*inside++ || !isdigit((unsigned char)*folded.text) || !isdigit((unsigned char)*inside) ||
        strcmp(inside + strspn(inside, "0123456789.,% "), ")") != 0 || strstr(inside, ", ") ||
        memchr(folded.text, '%', length))
        return folded;
    return word_between(folded.text, folded.text + length);
}

bool value_fraction(const char *folded, Folded *events, Folded *total) {
    const char *slash = strchr(folded, '/'), *bracket = strchr(folded, '(');
    if (!slash || !isdigit((unsigned char)*folded))
        return false;
    const bool inside = bracket && bracket < slash;
    *events = word_between(inside ? bracket + 1 : folded, slash);
    *total = word_between(slash + 1, strchrnul(slash, inside ? ')' : '('));
    double number = 0;
    return isdigit((unsigned char)slash[1 + (slash[1] == ' ')]) &&
           value_number(events->text, DECIMALS_AUTO, &number) &&
           value_number(total->text, DECIMALS_AUTO, &number);
}

Sense value_sense(Folded words) {
    size_t good = 0, bad = 0, *last = NULL;
    bool negated = false;
    char *rest = NULL;
    for (const char *word = strtok_r(words.text, " -_", &rest); word;
         word = strtok_r(NULL, " -_", &rest)) {
        const unsigned kinds = vocabulary_kinds(word);
        if (kinds & WORD_FREE && last == &bad) {
            bad--;
            last = &good;
            good++;
        } else if (kinds & (WORD_NEGATION | WORD_FREE)) {
            negated = !negated;
        } else if (kinds & (WORD_GOOD | WORD_BAD) || vocabulary_sounds_bad(word)) {
            last = !(kinds & WORD_GOOD) == negated ? &good : &bad;
            ++*last;
            negated = false;
        }
    }
    /* A negation left over, as in "cured no", may turn anything round. */
    if (bad || (negated && good))
        return SENSE_UNFAVOURABLE;
    return good ? SENSE_FAVOURABLE : SENSE_UNSTATED;
}

/* A phrase such as "not cured" or "treatment failure". Any unknown word leaves it unread. */
static Meaning phrase_meaning(const Folded phrase) {
    static const unsigned allowed =
        WORD_GOOD | WORD_BAD | WORD_NEGATION | WORD_FREE | WORD_ARM | WORD_OUTCOME | WORD_QUALIFIER;
    unsigned senses = 0;
    Folded words = phrase;
    char *rest = NULL;
    for (const char *word = strtok_r(words.text, " -_", &rest); word;
         word = strtok_r(NULL, " -_", &rest)) {
        const unsigned kinds = vocabulary_kinds(word);
        if (!(kinds & allowed))
            return MEANS_NOTHING;
        senses |= kinds & (WORD_GOOD | WORD_BAD);
    }
    if (senses != WORD_GOOD && senses != WORD_BAD)
        return MEANS_NOTHING;
    return value_sense(phrase) == SENSE_FAVOURABLE ? MEANS_GOOD : MEANS_BAD;
}

Meaning value_meaning(const char *cell) {
    Folded folded = value_fold(cell);
    double number = 0;
    if (value_number(folded.text, DECIMALS_AUTO, &number))
        return number == 1 ? MEANS_YES : number == 0 ? MEANS_NO : MEANS_NOTHING;
    /* In "2 - No" the word decides. */
    const size_t gap = isdigit((unsigned char)*folded.text) ? strspn(folded.text + 1, " -.:") : 0;
    if (gap > 1)
        folded = value_fold(folded.text + 1 + gap);
    const unsigned kinds = vocabulary_kinds(folded.text);
    return kinds & WORD_YES ? MEANS_YES : kinds & WORD_NO ? MEANS_NO : phrase_meaning(folded);
}
