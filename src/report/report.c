#include "durations/report/report.h"

#include <string.h>
#include <strings.h>

#include "durations/base/file.h"

bool report_format(const Output *output, const char *file, Format *format, Error *error) {
    static const struct {
        const char *extension;
        Format format;
    } others[] = {{"", FORMAT_TEXT}, {"txt", FORMAT_TEXT}};
    const char *extension = file_extension(file);
    *format = output->format;
    for (int i = FORMAT_TEXT; format_names[i] && !*format; i++)
        if (strcasecmp(extension, format_names[i]) == 0)
            *format = (Format)i;
    for (size_t i = 0; i < COUNT_OF(others) && !*format; i++)
        if (strcasecmp(extension, others[i].extension) == 0)
            *format = others[i].format;
    return *format ||
           misuse(
               error,
               "no format has the extension .%s; end the name in .txt or .json, or give --format",
               extension);
}

bool document_render(const Document *document, Format format, const Output *output, Buffer *out,
                     Error *error) {
    (void)format, (void)output, (void)error;
    render_text(document, out);
    return true;
}

bool report_render(const Results *results, Format format, Buffer *out, Error *error) {
    if (format == FORMAT_JSON) {
        json_finish(report_json(results), out);
        return true;
    }
    Arena arena = {0};
    const Document document = report_document(results, &arena);
    const bool done = document_render(&document, format, &results->settings.output, out, error);
    arena_free(&arena);
    return done;
}
