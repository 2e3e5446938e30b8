#include "durations/chart/chart.h"

#include <math.h>

#include "durations/base/number.h"

Axis axis_new(const char *title, double factor, const char *suffix) {
    return (Axis){
        .title = title, .low = INFINITY, .high = -INFINITY, .factor = factor, .suffix = suffix};
}

void axis_include(Axis *axis, double value) {
    if (!isfinite(value))
        return;
    axis->low = fmin(axis->low, value);
    axis->high = fmax(axis->high, value);
}

void axis_pad(Axis *axis, double share) {
    if (axis->low > axis->high)
        axis->low = axis->high = 0;
    const double size = fmax(fabs(axis->low), fabs(axis->high)), range = axis->high - axis->low;
    const double pad = range > 1e-9 * size && range > 1e-12 ? share * range
                       : size > 1e-9                        ? 0.05 * size
                                                            : 0.05;
    const bool bounded = axis->floor < axis->ceiling;
    axis->low =
        bounded ? number_clamp(axis->low - pad, axis->floor, axis->ceiling - pad) : axis->low - pad;
    axis->high = bounded ? number_clamp(axis->high + pad, axis->floor + pad, axis->ceiling)
                         : axis->high + pad;
}

Ticks axis_ticks_every(const Axis *axis, double step, Arena *arena) {
    Ticks ticks = {0};
    const bool bounded = axis->floor < axis->ceiling;
    const double first = ceil((bounded ? fmax(axis->low, axis->floor) : axis->low) / step - 1e-6);
    const double high = bounded ? fmin(axis->high, axis->ceiling) : axis->high;
    for (int i = 0; first + i <= high / step + 1e-6 && i < 200; i++) {
        const double value = (first + i) * step;
        if (axis->categories.count && (value < 0 || value >= (double)axis->categories.count))
            continue;
        const char *label = axis->categories.count
                                ? axis->categories.items[(size_t)value]
                                : arena_printf(arena, "%s%s",
                                               number_fixed(arena, value * axis->factor,
                                                            number_decimals(step * axis->factor)),
                                               axis->suffix);
        *ARENA_PUSH(arena, ticks.items, ticks.count) = (Tick){value, label};
    }
    return ticks;
}

static Ticks ratio_ticks(const Axis *axis, int most, Arena *arena) {
    static const double leads[] = {1, 2, 5};
    const double decades = (axis->high - axis->low) / M_LN10;
    Ticks ticks = {0};
    if (decades < 0.8) {
        Axis plain = {.low = exp(axis->low), .high = exp(axis->high), .factor = 1, .suffix = ""};
        ticks = axis_ticks_every(&plain, number_round_step((plain.high - plain.low) / most), arena);
        for (size_t i = 0; i < ticks.count; i++)
            ticks.items[i].value = log(ticks.items[i].value);
        return ticks;
    }
    const int stride = (int)ceil(decades / most);
    for (int decade = (int)floor(axis->low / M_LN10); decade * M_LN10 <= axis->high; decade++) {
        for (size_t i = 0; i < (3 * decades <= most ? 3U : 1U) && decade % stride == 0; i++) {
            const double value = log(leads[i]) + decade * M_LN10;
            if (value >= axis->low && value <= axis->high)
                *ARENA_PUSH(arena, ticks.items, ticks.count) =
                    (Tick){value, arena_printf(arena, "%g", leads[i] * pow(10, decade))};
        }
    }
    return ticks;
}

Ticks axis_ticks(const Axis *axis, int most, Arena *arena) {
    most = most < 2 ? 2 : most;
    if (axis->logarithmic)
        return ratio_ticks(axis, most, arena);
    const double least = axis->categories.count ? 1 : axis->least_step;
    const double finest = (axis->high - axis->low) / most,
                 step = fmax(number_round_step(finest), least);
    return axis_ticks_every(
        axis, axis->natural_step >= finest && axis->natural_step < step ? axis->natural_step : step,
        arena);
}

Datum *chart_add(Chart *chart, Arena *arena, MarkKind kind, Ink ink, const char *label,
                 size_t count) {
    Datum *data = ARENA_NEW(arena, Datum, count);
    *ARENA_PUSH(arena, chart->marks, chart->mark_count) =
        (Mark){kind, ink, label, data, count, NULL};
    return data;
}

void chart_add_rule(Chart *chart, Arena *arena, Ink ink, const char *label, double x) {
    if (isfinite(x))
        chart_add(chart, arena, MARK_RULE, ink, label, 1)->x = x;
}

void chart_add_level(Chart *chart, Arena *arena, Ink ink, const char *label, double y) {
    Datum *ends = chart_add(chart, arena, MARK_LINE, ink, label, 2);
    ends[0] = (Datum){.x = chart->x.low, .y = y};
    ends[1] = (Datum){.x = chart->x.high, .y = y};
}

static double between(double from, double to, double share) {
    return from == to ? from : from + share * (to - from);
}

bool mark_at(const Mark *mark, double x, Datum *datum) {
    if (!mark->count || x < mark->data[0].x || x > mark->data[mark->count - 1].x)
        return false;
    size_t next = 0;
    while (next + 1 < mark->count && mark->data[next].x <= x)
        next++;
    const Datum *from = &mark->data[next ? next - 1 : 0], *to = &mark->data[next];
    const double share = to->x > from->x ? (x - from->x) / (to->x - from->x) : 1;
    *datum = (Datum){x, between(from->y, to->y, share), between(from->low, to->low, share),
                     between(from->high, to->high, share)};
    return true;
}
