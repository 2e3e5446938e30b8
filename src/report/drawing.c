/* A chart's frame on paper: title, axes and legend. */
#include "drawing.h"

#include <math.h>

static const double FIGURE_WIDTH = 510, SINGLE_WIDTH = 340, PLOT_HEIGHT = 165, TEXT_SIZE = 7.5,
                    LEGEND_PITCH = 11;
/* The reader's font is not known, so room is left for a wide one: this share of its size a column.
 */
static const double COLUMN_WIDTH = 0.6;

static double width_of(const char *text, double size) {
    return COLUMN_WIDTH * size * text_width(text);
}

static void add_label(Drawing *drawing, Label label, double room) {
    if (label.size == 0)
        label.size = TEXT_SIZE;
    label.text =
        text_shortened(drawing->arena, label.text, (int)(room / (COLUMN_WIDTH * label.size)));
    *ARENA_PUSH(drawing->arena, drawing->labels, drawing->label_count) = label;
}

static void add_y_axis(Drawing *drawing, const Panel *panel, Ticks ticks, double left) {
    for (size_t i = 0; i < ticks.count; i++) {
        const double y = panel_y(panel, ticks.items[i].value);
        drawing_add_line(drawing, (Spot){panel->left, y}, (Spot){panel->right, y}, 0xececec, 0.4);
        drawing_add_line(drawing, (Spot){panel->left - 3, y}, (Spot){panel->left, y}, 0, 0.6);
        add_label(drawing,
                  (Label){{panel->left - 5, y + 0.35 * TEXT_SIZE},
                          ticks.items[i].label,
                          ANCHOR_END,
                          0,
                          false,
                          false},
                  100);
    }
    add_label(drawing,
              (Label){{left + 10, (panel->top + panel->bottom) / 2},
                      text_capitalised(drawing->arena, panel->chart->y.title),
                      ANCHOR_MIDDLE,
                      0,
                      false,
                      true},
              PLOT_HEIGHT + 20);
}

/* Gives the height at which the legend may start. */
static double add_x_axis(Drawing *drawing, const Panel *panel, double base) {
    const Axis *axis = &panel->chart->x;
    const double width = panel->right - panel->left;
    const Ticks ticks =
        axis_ticks(axis, (int)(width / (axis->categories.count ? 11 : 26)), drawing->arena);
    double free_from = -INFINITY;
    for (size_t i = 0; i < ticks.count; i++) {
        const double x = panel_x(panel, ticks.items[i].value),
                     half = width_of(ticks.items[i].label, TEXT_SIZE) / 2;
        drawing_add_line(drawing, (Spot){x, base}, (Spot){x, base + 3}, 0, 0.6);
        if (x - half < free_from || x + half > panel->right + 10)
            continue;
        add_label(drawing,
                  (Label){{x, base + 11}, ticks.items[i].label, ANCHOR_MIDDLE, 0, false, false},
                  100);
        free_from = x + half + 1.5;
    }
    drawing_add_line(drawing, (Spot){panel->left, base}, (Spot){panel->right, base}, 0, 0.6);
    drawing_add_line(drawing, (Spot){panel->left, panel->top}, (Spot){panel->left, base}, 0, 0.6);
    /* A unit such as mg must keep its case. */
    add_label(drawing,
              (Label){{panel->left + width / 2, base + 22},
                      text_width(axis->title) > 3 ? text_capitalised(drawing->arena, axis->title)
                                                  : axis->title,
                      ANCHOR_MIDDLE,
                      0,
                      false,
                      false},
              width);
    return base + 34;
}

static double add_legend(Drawing *drawing, const Chart *chart, double left, double right,
                         double y) {
    double x = left;
    for (const Mark *mark = chart->marks; mark < chart->marks + chart->mark_count; mark++) {
        if (!mark->label)
            continue;
        const double width = SAMPLE_WIDTH + 3 + width_of(mark->label, TEXT_SIZE);
        if (x > left && x + width > right) {
            x = left;
            y += LEGEND_PITCH;
        }
        drawing_add_sample(drawing, (Spot){x, y}, mark);
        add_label(drawing,
                  (Label){{x + SAMPLE_WIDTH + 3, y + 0.35 * TEXT_SIZE},
                          mark->label,
                          ANCHOR_START,
                          0,
                          false,
                          false},
                  right - left - SAMPLE_WIDTH);
        x += width + 6;
    }
    return y + LEGEND_PITCH;
}

static void add_panel(Drawing *drawing, const Block *figure, size_t index, double left,
                      double width) {
    const Chart *chart = &figure->charts[index];
    const Ticks ticks = axis_ticks(&chart->y, 8, drawing->arena);
    double label_width = 0, axis_drop = 0;
    for (size_t i = 0; i < ticks.count; i++)
        label_width = fmax(label_width, width_of(ticks.items[i].label, 1.15 * TEXT_SIZE));
    /* An interval on the x axis gets a strip of its own, below the data. */
    for (size_t i = 0; i < chart->mark_count; i++)
        axis_drop = chart->marks[i].kind == MARK_SPAN ? 10 : axis_drop;
    const Panel panel = {chart, left + 20 + label_width, left + width - 11, 22,
                         22 + PLOT_HEIGHT - axis_drop};
    const char *title = figure->chart_count > 1 ? arena_printf(drawing->arena, "%c  %s",
                                                               (int)('A' + index), chart->title)
                                                : chart->title;
    add_label(drawing, (Label){{left + 4, 12}, title, ANCHOR_START, 8.5, true, false},
              (width - 8) / 1.1);
    add_y_axis(drawing, &panel, ticks, left);
    for (size_t i = 0; i < chart->mark_count; i++) {
        Panel area = panel;
        if (chart->marks[i].kind == MARK_RULE)
            area.bottom += axis_drop;
        drawing_add_mark(drawing, &area, &chart->marks[i]);
    }
    const double legend = add_x_axis(drawing, &panel, panel.bottom + axis_drop);
    drawing->height =
        fmax(drawing->height, add_legend(drawing, chart, left + 8, left + width - 4, legend));
}

Drawing drawing_of_figure(const Block *figure, Arena *arena) {
    Drawing drawing = {.arena = arena,
                       .width = figure->chart_count > 1 ? FIGURE_WIDTH : SINGLE_WIDTH};
    const double width = drawing.width / (double)figure->chart_count;
    for (size_t i = 0; i < figure->chart_count; i++)
        add_panel(&drawing, figure, i, (double)i * width, width);
    return drawing;
}

Drawing drawing_of_panel(const Block *figure, size_t panel, Arena *arena) {
    Drawing drawing = {.arena = arena,
                       .width = figure->chart_count > 1 ? FIGURE_WIDTH / 2 : SINGLE_WIDTH};
    add_panel(&drawing, figure, panel, 0, drawing.width);
    return drawing;
}
