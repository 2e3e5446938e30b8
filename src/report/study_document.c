#include "durations/report/study.h"

bool simulation_render(const Simulation *simulation, const Settings *settings, Format format,
                       Buffer *out, Error *error) {
    if (format != FORMAT_JSON)
        return misuse(error, "a simulation is reported as JSON; give --format json");
    json_finish(simulation_json(simulation, settings), out);
    return true;
}
