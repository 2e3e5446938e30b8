/* Text to cells, and cells to a Trial. The first byte picks the options, and the rest is the file.
 */
#include "fuzz.h"

static const ReadOptions choices[] = {
    {.type = OUTCOME_BINARY},
    {.sense = SENSE_UNFAVOURABLE, .decimal = DECIMALS_COMMA, .unit = "weeks"},
    {.duration = "1", .outcome = "2", .event = "1"},
    {.control = "standard", .events = "3", .total = "2"},
    {.adjust = "3,4", .by = "5"},
    {.type = OUTCOME_CONTINUOUS},
    {.type = OUTCOME_CONTINUOUS, .adjust = "3", .factor = "3", .control = "standard"},
    {.weight = "3", .encoding = "SHIFT_JIS"},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size)
        fuzz_read(data + 1, size - 1, &choices[*data % COUNT_OF(choices)]);
    return 0;
}
