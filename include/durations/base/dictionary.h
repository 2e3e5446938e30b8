/* Numbers each distinct string of bytes in order of first appearance. Zeroed, it is empty. */
#ifndef DURATIONS_BASE_DICTIONARY_H
#define DURATIONS_BASE_DICTIONARY_H

#include <stdint.h>

#include "durations/base/memory.h"

typedef struct {
    const char *bytes; /* followed by NUL */
    uint32_t length, hash;
} DictionaryKey;

typedef struct {
    DictionaryKey *keys;
    size_t count;
    uint32_t *slots; /* a key's number plus one; 0 is free */
    size_t slot_count;
    Arena arena;
} Dictionary;

/* The key's number. A new key gets the next one. */
size_t dictionary_add(Dictionary *dictionary, const void *bytes, size_t length);
/* The key's number, or the count of keys if it is not among them. */
size_t dictionary_find(const Dictionary *dictionary, const void *bytes, size_t length);
void dictionary_free(Dictionary *dictionary);

#endif
