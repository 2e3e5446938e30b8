/* A saved report against the same one made again. Figures must agree; from one release to the
 * next, wording may be improved and keys added. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "durations/report/reopen.h"

/* Far wider than what processors and maths libraries differ by, and far narrower than any digit
 * shown. */
static const double RELATIVE_TOLERANCE = 1e-6, ABSOLUTE_TOLERANCE = 1e-9;

const char report_tolerance[] =
    "Counts and decisions are equal, and other figures agree to one part in a million.";

typedef struct {
    const char *path;
    json_t *saved, *fresh;
} Pair;

typedef struct {
    Arena *arena;
    Pair *pairs; /* still to compare, from `next` on */
    size_t count, next;
    Strings found;
    bool same_release;
} Comparison;

static bool listed(const char *key, const char *list) {
    const char *at = strstr(list, key);
    while (at && *key && (at[-1] != ' ' || at[strlen(key)] != ' '))
        at = strstr(at + 1, key);
    return at && *key;
}

/* A long text is shown from the word in which it parts from the other. */
static const char *shown(Arena *arena, const json_t *value, const json_t *other) {
    if (!value)
        return "nothing";
    if (json_is_array(value))
        return arena_printf(arena, "a list of %zu", json_array_size(value));
    const char *own = json_string_value(value), *others = json_string_value(other);
    size_t word = 0;
    for (size_t i = 0; own && others && own[i] && own[i] == others[i]; i++)
        word = own[i] == ' ' ? i + 1 : word;
    if (word)
        return arena_printf(arena, "\"...%s\"", text_shortened(arena, own + word, 40));
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(10));
    const char *kept = text_shortened(arena, text ? text : "", 70);
    free(text);
    return kept;
}

static void differ(Comparison *comparison, Pair pair) {
    Arena *arena = comparison->arena;
    strings_add(&comparison->found, arena,
                arena_printf(arena, "%s: the report has %s; recomputed, it is %s", pair.path,
                             shown(arena, pair.saved, pair.fresh),
                             shown(arena, pair.fresh, pair.saved)));
}

static void queue(Comparison *comparison, const char *path, json_t *saved, json_t *fresh) {
    *ARENA_PUSH(comparison->arena, comparison->pairs, comparison->count) =
        (Pair){path, saved, fresh};
}

/* Whatever its words, a conclusion opens with the recommended duration, or with no figure at all.
 */
static bool open_alike(const json_t *saved, const json_t *fresh) {
    const char *a = json_string_value(saved), *b = json_string_value(fresh);
    return a && b && strtod(a, NULL) == strtod(b, NULL) &&
           !isalpha((unsigned char)*a) == !isalpha((unsigned char)*b);
}

/* Names of files may differ, as may what is said of how one was read. */
static bool is_compared(const Comparison *comparison, const char *key, const json_t *saved,
                        const json_t *fresh) {
    static const char
        names[] = " version file command assumptions reason differences ",
        prose[] = " message methods refusal ",
        required[] = " input model curve optimum recommended warnings patients arms sha256 powers "
                     "coefficients estimate duration response lower upper contrast contrast_lower "
                     "contrast_upper margin acceptable groups ";
    if (listed(key, names))
        return false;
    if (!saved)
        return comparison->same_release || listed(key, required);
    return comparison->same_release ||
           (strcmp(key, "conclusion") == 0 ? !open_alike(saved, fresh) : !listed(key, prose));
}

static void compare_objects(Comparison *comparison, Pair pair) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(pair.fresh, key, value) {
        const char *path =
            arena_printf(comparison->arena, "%s%s%s", pair.path, *pair.path ? "." : "", key);
        json_t *saved = json_object_get(pair.saved, key);
        if (is_compared(comparison, key, saved, value))
            queue(comparison, path, saved, value);
    }
    json_object_foreach(pair.saved, key, value) {
        if (!json_object_get(pair.fresh, key))
            queue(comparison,
                  arena_printf(comparison->arena, "%s%s%s", pair.path, *pair.path ? "." : "", key),
                  value, NULL);
    }
}

static void compare(Comparison *comparison, Pair pair) {
    if (json_is_object(pair.saved) && json_is_object(pair.fresh)) {
        compare_objects(comparison, pair);
    } else if (json_is_array(pair.saved) && json_is_array(pair.fresh) &&
               json_array_size(pair.saved) == json_array_size(pair.fresh)) {
        for (size_t i = 0; i < json_array_size(pair.saved); i++)
            queue(comparison, arena_printf(comparison->arena, "%s[%zu]", pair.path, i),
                  json_array_get(pair.saved, i), json_array_get(pair.fresh, i));
    } else if (json_is_real(pair.fresh) ? json_is_number(pair.saved)
                                        : json_is_integer(pair.fresh) && json_is_real(pair.saved)) {
        const double saved = json_number_value(pair.saved), fresh = json_number_value(pair.fresh);
        if (fabs(saved - fresh) > ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * fabs(fresh))
            differ(comparison, pair);
    } else if (!json_equal(pair.saved, pair.fresh)) {
        differ(comparison, pair);
    }
}

/* Breadth first, so that the recommendation is named before the details. */
Strings report_differences(json_t *saved, json_t *fresh, Arena *arena) {
    Comparison comparison = {.arena = arena,
                             .same_release = json_equal(json_object_get(saved, "version"),
                                                        json_object_get(fresh, "version"))};
    queue(&comparison, "", saved, fresh);
    while (comparison.next < comparison.count)
        compare(&comparison, comparison.pairs[comparison.next++]);
    return comparison.found;
}
