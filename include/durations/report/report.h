/* A trial's results as a file. */
#ifndef DURATIONS_REPORT_REPORT_H
#define DURATIONS_REPORT_REPORT_H

#include "durations/report/document.h"
#include "durations/report/json.h"
#include "durations/report/results.h"
#include "durations/report/warnings.h"

/* The format that the settings name, else the file's extension, else text. */
bool report_format(const Output *output, const char *file, Format *format, Error *error);
static inline bool format_is_binary(Format format) {
    return format == FORMAT_PDF || format == FORMAT_PNG;
}
bool report_render(const Results *results, Format format, Buffer *out, Error *error);

Document report_document(const Results *results, Arena *arena);
json_t *report_json(const Results *results);
void json_put_warnings(json_t *report, const Warning *warnings, size_t count);
/* Any format but JSON. */
bool document_render(const Document *document, Format format, const Output *output, Buffer *out,
                     Error *error);

#endif
