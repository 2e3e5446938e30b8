/* A workbook. The input is its parts' XML, a line each, since no mutated zip would pass its
 * checksums. */
#include <string.h>
#include <zip.h>

#include "fuzz.h"

static const char *const parts[] = {
    "xl/worksheets/1.xml",        "xl/strings.xml", "xl/styles.xml",      "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels", "_rels/.rels",    "xl/worksheets/2.xml"};

static void pack(zip_source_t *file, const uint8_t *data, size_t size) {
    zip_t *zip = zip_open_from_source(file, ZIP_TRUNCATE, NULL);
    require(zip);
    zip_source_keep(file);
    for (size_t i = 0, at = 0; i < COUNT_OF(parts) && at < size; i++) {
        const uint8_t *end = memchr(data + at, '\n', size - at);
        const size_t length = end ? (size_t)(end - data) - at : size - at;
        require(zip_file_add(zip, parts[i], zip_source_buffer(zip, data + at, length, 0), 0) >= 0);
        zip_set_file_compression(zip, i, ZIP_CM_STORE, 0);
        at += length + 1;
    }
    require(zip_close(zip) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!size)
        return 0;
    zip_source_t *file = zip_source_buffer_create(NULL, 0, 0, NULL);
    pack(file, data, size);
    const size_t room = size + 4096;
    void *bytes = memory_new(room, 1);
    require(zip_source_open(file) == 0);
    const zip_int64_t length = zip_source_read(file, bytes, room);
    require(length > 0);
    static const ReadOptions choices[] = {{.sheet = ""}, {.sheet = "1"}};
    fuzz_read(bytes, (size_t)length, &choices[size % COUNT_OF(choices)]);
    free(bytes);
    zip_source_close(file);
    zip_source_free(file);
    return 0;
}
