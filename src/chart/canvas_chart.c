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

/* Stretches the axis a little, so that round values fall exactly on evenly spaced rows. */
static Ticks fit_rows(Plot *plot, const Axis *axis, Arena *arena) {
    const int rows = plot->box.height - 1;
    plot->bottom = axis->low;
    plot->top = axis->high;
    if (axis->logarithmic)
        return axis_ticks(axis, rows / 2, arena);
    double best_row = INFINITY, best_step = 0,
           step = fmax(number_round_step((axis->high - axis->low) / rows), axis->least_step);
    for (int tried = 0; tried < 4; tried++) {
        for (int spacing = 1; spacing <= (rows < 20 ? 4 : rows / 4); spacing++) {
            const double row = step / spacing, top = ceil(axis->high / row - 1e-6) * row;
            if ((spacing == 1 && rows > 8) || top - rows * row > axis->low + row / 2 ||
                row >= best_row * 0.97)
                continue;
            best_row = row;
            best_step = step;
        }
        step = number_round_step(step * 1.5);
    }
    if (best_step == 0)
        return axis_ticks(axis, rows / 2, arena);
    plot->top = ceil(axis->high / best_row - 1e-6) * best_row;
    if (axis->floor < axis->ceiling)
        plot->top = fmax(plot->top, axis->floor + rows * best_row);
    plot->bottom = plot->top - rows * best_row;
    Axis stretched = *axis;
    stretched.low = plot->bottom;
    stretched.high = plot->top;
    return axis_ticks_every(&stretched, best_step, arena);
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
    const Ticks ticks =
        axis_ticks(axis, box.width / (axis->categories.count ? 3 : 7), canvas->arena);
    int free_from = box.x - 3;
    for (size_t i = 0; i < ticks.count; i++) {
        const int column = box.x + plot_column(plot, ticks.items[i].value),
                  width = text_width(ticks.items[i].label), start = column - width / 2;
        if (start < free_from || start + width > right_edge)
            continue;
        canvas_write(canvas, column, y, canvas_glyph(canvas, "+", "┬"), faint);
        free_from = canvas_write(canvas, start, y + 1, ticks.items[i].label, plain) + 1;
    }
    const int start = free_from > box.x + box.width - 1 ? free_from : box.x + box.width - 1;
    canvas_write_within(canvas, start, y + 1, right_edge - start, axis->title, plain);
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
    legend(canvas, (Box){box.x, box.y + box.height - legend_rows, box.width, legend_rows}, chart,
           true);
    return plot.box;
}
