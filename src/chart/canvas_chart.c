/* A chart's frame in character cells: axes, labels and legend. */
#include <math.h>

#include "durations/base/number.h"

#include "raster.h"

static const Pen faint = {.ink = INK_FAINT}, plain = {.ink = INK_TEXT};

/* Gives the rows that the legend needs. Draws it only if `draw`. */
static int legend(Canvas *canvas, Box box, const Chart *chart, bool draw) {
    int x = 0, rows = 0;
    for (size_t i = 0; i < chart->mark_count; i++) {
        const Mark *mark = &chart->marks[i];
        if (!mark->label)
            continue;
        const char *sample = mark_sample(canvas, mark);
        const int width = text_width(sample) + 1 + text_width(mark->label);
        if (!rows || x + width > box.width) {
            rows++;
            x = 0;
        }
        if (draw && rows <= box.height) {
            const int end = canvas_write(canvas, box.x + x, box.y + rows - 1, sample,
                                         (Pen){mark->ink, mark->kind != MARK_BAND, false});
            canvas_write_within(canvas, end + 1, box.y + rows - 1, box.x + box.width - end - 1,
                                mark->label, plain);
        }
        x += width + 2;
    }
    return rows;
}

/* The least height of a row, if any, at which ticks fall on rows and the axis still fits. */
static double row_for_step(const Axis *axis, double step, int rows) {
    for (int spacing = rows < 8 ? 2 : rows / 3; spacing > (rows > 8); spacing--) {
        const double row = step / spacing;
        if ((ceil(axis->high / row - 0.45) - rows) * row <= axis->low + row / 2)
            return row;
    }
    return INFINITY;
}

/* The step of the ticks that leaves the least room empty, or 0. Steps of 1, 2 and 5 are worth a
 * little room; the others come in only to save much. */
static double best_step(const Axis *axis, int rows) {
    static const struct {
        double lead, cost;
    } leads[] = {{1, 1}, {2, 1}, {3, 1.25}, {4, 1.15}, {5, 1}, {8, 1.2}};
    const double decade = pow(10, floor(log10((axis->high - axis->low) / rows)));
    double best = 0, least = INFINITY;
    for (size_t i = 0; i < 3 * COUNT_OF(leads); i++) {
        const size_t lead = i % COUNT_OF(leads), power = i / COUNT_OF(leads);
        const double step = leads[lead].lead * decade * pow(10, (double)power),
                     cost = row_for_step(axis, step, rows) * leads[lead].cost;
        if (step >= axis->least_step && cost < 0.95 * least) {
            least = cost;
            best = step;
        }
    }
    return best;
}

/* Stretches the axis a little, so that round values fall exactly on evenly spaced rows. */
static Ticks fit_rows(Plot *plot, const Axis *axis, Arena *arena) {
    const int rows = plot->box.height - 1;
    const double step = axis->logarithmic ? 0 : best_step(axis, rows);
    plot->bottom = axis->low;
    plot->top = axis->high;
    if (step == 0)
        return axis_ticks(axis, rows / 2, arena);
    const double row = row_for_step(axis, step, rows), top = ceil(axis->high / row - 0.45),
                 spare = fmax(0, floor(axis->low / row + 1e-6) - (top - rows));
    plot->top = (top + floor(spare / 2)) * row;
    if (axis->floor < axis->ceiling)
        plot->top = fmax(fmin(plot->top, fmax(axis->ceiling, top * row)), axis->floor + rows * row);
    plot->bottom = plot->top - rows * row;
    Axis stretched = *axis;
    stretched.low = plot->bottom;
    stretched.high = plot->top;
    return axis_ticks_every(&stretched, step, arena);
}

/* Well apart where there is room, and closer rather than have only a few. */
static Ticks x_ticks(const Axis *axis, int width, Arena *arena) {
    const Ticks sparse = axis_ticks(axis, width / (axis->categories.count ? 3 : 7), arena),
                dense = axis_ticks(axis, width / 4, arena);
    for (size_t i = 0; i < dense.count; i++)
        if ((text_width(dense.items[i].label) + 2) * (int)dense.count > width)
            return sparse;
    return sparse.count < 5 && dense.count > sparse.count ? dense : sparse;
}

static void draw_y_axis(const Plot *plot, Ticks ticks) {
    Canvas *canvas = plot->canvas;
    const Box box = plot->box;
    for (int row = 0; row < box.height; row++)
        canvas_write(canvas, box.x - 1, box.y + row, canvas_glyph(canvas, "|", "│"), faint);
    for (size_t i = 0, before = SIZE_MAX; i < ticks.count; i++) {
        const int row = plot_row(plot, ticks.items[i].value);
        if (row < 0 || row >= box.height || (size_t)row == before)
            continue;
        before = (size_t)row;
        canvas_write(canvas, box.x - 2 - text_width(ticks.items[i].label), box.y + row,
                     ticks.items[i].label, plain);
        canvas_write(canvas, box.x - 1, box.y + row, canvas_glyph(canvas, "+", "┤"), faint);
    }
}

static void draw_x_axis(const Plot *plot, const Axis *axis, int right_edge) {
    Canvas *canvas = plot->canvas;
    const Box box = plot->box;
    const int y = box.y + box.height;
    canvas_write(canvas, box.x - 1, y, canvas_glyph(canvas, "+", "└"), faint);
    for (int column = 0; column < box.width; column++)
        canvas_write(canvas, box.x + column, y, canvas_glyph(canvas, "-", "─"), faint);
    const Ticks ticks = x_ticks(axis, box.width, canvas->arena);
    int free_from = box.x - 3;
    for (size_t i = 0; i < ticks.count; i++) {
        const int column = box.x + plot_column(plot, ticks.items[i].value),
                  width = text_width(ticks.items[i].label), start = column - width / 2;
        if (start < free_from || start + width > right_edge)
            continue;
        canvas_write(canvas, column, y, canvas_glyph(canvas, "+", "┬"), faint);
        free_from = canvas_write(canvas, start, y + 1, ticks.items[i].label, plain) + 1;
    }
    const int start =
        axis->aside || free_from > box.x + box.width - 1 ? free_from : box.x + box.width - 1;
    /* What stands aside is off the scale, so it comes after the unit. */
    const int kept = axis->aside ? text_width(axis->aside) + 1 : 0,
              end = canvas_write_within(canvas, start, y + 1, right_edge - start - kept,
                                        axis->title, plain);
    if (axis->aside)
        canvas_write(canvas,
                     (int)fmax(end + 1, box.x + plot_column(plot, axis->aside_at) - 0.5 * kept + 1),
                     y + 1, axis->aside, plain);
}

/* Axes that hold still can leave a mark outside. Gives the side that it lies on, or NULL. */
static const char *side_beyond(const Plot *plot, const Mark *mark) {
    if (mark->kind == MARK_RULE && isfinite(mark->data[0].x)) {
        const int column = plot_column(plot, mark->data[0].x);
        return column < 0 ? "left of" : column >= plot->box.width ? "right of" : NULL;
    }
    size_t above = 0, below = 0;
    for (size_t i = 0; i < mark->count && mark->kind == MARK_LINE; i++) {
        above += isfinite(mark->data[i].y) && plot_row(plot, mark->data[i].y) < 0;
        below += plot_row(plot, mark->data[i].y) >= plot->box.height;
    }
    return !mark->count           ? NULL
           : above == mark->count ? "above"
           : below == mark->count ? "below"
                                  : NULL;
}

static void note_marks_beyond(const Plot *plot, const Chart *chart) {
    const Box box = plot->box;
    int top = box.y, bottom = box.y + box.height - 1;
    for (const Mark *mark = chart->marks; mark < chart->marks + chart->mark_count; mark++) {
        const char *side = mark->label ? side_beyond(plot, mark) : NULL;
        if (!side || top > bottom)
            continue;
        Arena *arena = plot->canvas->arena;
        const char *note = arena_printf(arena, "%s is %s the plot", mark->label, side);
        if (text_width(note) > box.width)
            note = text_shortened(arena, arena_printf(arena, "%s the plot", side), box.width);
        canvas_write(plot->canvas, box.x + box.width - text_width(note),
                     *side == 'b' ? bottom-- : top++, note, (Pen){mark->ink, true, false});
    }
}

/* A bar that is too tall for the axis has its height written beside its top. */
static void note_tall_bars(const Plot *plot, const Chart *chart, const Mark *mark) {
    for (size_t i = 0; i < mark->count && mark->kind == MARK_BARS; i++) {
        const Datum *bar = &mark->data[i];
        if (plot_row(plot, bar->y) >= 0)
            continue;
        const char *note =
            arena_printf(plot->canvas->arena, "%s%.0f%s", canvas_glyph(plot->canvas, "^", "↑"),
                         bar->y * chart->y.factor, chart->y.suffix);
        const int column =
            (int)fmin(plot_column(plot, bar->low), plot->box.width - text_width(note));
        canvas_write(plot->canvas, plot->box.x + column, plot->box.y, note, (Pen){.bold = true});
    }
}

Box canvas_chart(Canvas *canvas, Box box, const Chart *chart) {
    const int wanted = legend(canvas, box, chart, false),
              legend_rows = box.height < 8                  ? 0
                            : box.height < 14 && wanted > 2 ? 2
                                                            : wanted;
    const bool titled = box.height >= 11;
    Plot plot = {canvas,
                 {box.x, box.y + titled, 0, box.height - 2 - titled - legend_rows},
                 chart->x.low,
                 chart->x.high,
                 0,
                 1};
    if (plot.box.height < 3 || box.width < 24)
        return (Box){0};
    const Ticks ticks = fit_rows(&plot, &chart->y, canvas->arena);
    int label_width = 4;
    for (size_t i = 0; i < ticks.count; i++)
        label_width = (int)fmax(label_width, text_width(ticks.items[i].label));
    plot.box.x += label_width + 2;
    plot.box.width =
        box.width - label_width - 2 - (int)number_clamp(text_width(chart->x.title) + 1, 5, 12);
    if (plot.box.width < 8)
        return (Box){0};
    if (titled)
        canvas_write_within(canvas, box.x, box.y, box.width, chart->y.title, plain);
    draw_y_axis(&plot, ticks);
    draw_x_axis(&plot, &chart->x, box.x + box.width);
    for (size_t i = 0; i < chart->mark_count; i++)
        plot_mark(&plot, &chart->marks[i]);
    for (size_t i = 0; i < chart->mark_count; i++)
        note_tall_bars(&plot, chart, &chart->marks[i]);
    note_marks_beyond(&plot, chart);
    legend(canvas, (Box){box.x, box.y + box.height - legend_rows, box.width, legend_rows}, chart,
           true);
    return plot.box;
}
