#include "raster.h"

#include <math.h>
#include <stdlib.h>

#include "durations/base/number.h"

/* Every ink has its own shapes, so that colour never carries meaning alone. ASCII first. */
static const struct {
    const char *line[2], *point[2];
} looks[INK_COUNT] = {
    [INK_TEXT] = {{"-", "─"}, {"*", "•"}},
    [INK_FAINT] = {{".", "·"}, {".", "·"}},
    [INK_OBSERVED] = {{"-", "─"}, {"o", "●"}},
    [INK_FITTED] = {{"#", "━"}, {"*", "●"}},
    [INK_BAND] = {{".", "░"}, {".", "░"}},
    [INK_FRONTIER] = {{"-", "╌"}, {"+", "◇"}},
    [INK_OPTIMUM] = {{"=", "═"}, {"*", "◆"}},
    [INK_RECOMMENDED] = {{":", "┊"}, {"^", "▲"}},
    [INK_ACCEPTED] = {{"#", "█"}, {"@", "●"}},
    [INK_REJECTED] = {{"%", "▒"}, {"x", "×"}},
    [INK_CONTROL] = {{"-", "─"}, {"C", "■"}},
    [INK_CURSOR] = {{"!", "║"}, {"V", "◆"}},
    [INK_WARNING] = {{"X", "▓"}, {"!", "!"}},
    [INK_SERIES] = {{"~", "~"}, {"o", "●"}},
    {{"=", "═"}, {"+", "▲"}},
    {{"\"", "∙"}, {"x", "■"}},
    {{"_", "_"}, {"*", "◆"}},
    {{"'", "'"}, {"#", "▼"}},
    {{"`", "`"}, {"@", "○"}},
};

static const char *line_glyph(const Canvas *canvas, Ink ink) {
    return looks[ink].line[canvas->glyphs != GLYPHS_ASCII];
}
static const char *point_glyph(const Canvas *canvas, Ink ink) {
    return looks[ink].point[canvas->glyphs != GLYPHS_ASCII];
}

static double column_place(const Plot *plot, double x) {
    return number_clamp((x - plot->left) / (plot->right - plot->left) * (plot->box.width - 1), -2,
                        plot->box.width + 1);
}
static double row_place(const Plot *plot, double y) {
    return isnan(y)
               ? -2
               : number_clamp((plot->top - y) / (plot->top - plot->bottom) * (plot->box.height - 1),
                              -2, plot->box.height + 1);
}
static double x_of(const Plot *plot, double column) {
    return plot->left + column * (plot->right - plot->left) / (plot->box.width - 1);
}

int plot_column(const Plot *plot, double x) {
    return (int)floor(column_place(plot, x) + 0.5);
}
int plot_row(const Plot *plot, double y) {
    return (int)floor(row_place(plot, y) + 0.5);
}

static CanvasCell *cell_at(const Plot *plot, int column, int row) {
    const bool inside =
        column >= 0 && row >= 0 && column < plot->box.width && row < plot->box.height;
    return inside ? canvas_cell(plot->canvas, plot->box.x + column, plot->box.y + row) : NULL;
}

static void put(const Plot *plot, int column, int row, const char *glyph, Pen pen) {
    if (cell_at(plot, column, row))
        canvas_write(plot->canvas, plot->box.x + column, plot->box.y + row, glyph, pen);
}

static void put_on_axis(const Plot *plot, int column, const char *glyph, Ink ink) {
    if (column >= 0 && column < plot->box.width)
        canvas_write(plot->canvas, plot->box.x + column, plot->box.y + plot->box.height, glyph,
                     (Pen){ink, true, false});
}

/* The mark's values in a column. Its ends reach into the cells that they fall in. */
static bool sample(const Plot *plot, const Mark *mark, double column, Datum *datum) {
    if (!mark->count)
        return false;
    const double first = mark->data[0].x, last = mark->data[mark->count - 1].x;
    if (column < plot_column(plot, first) - 0.5 || column > plot_column(plot, last) + 0.5)
        return false;
    return mark_at(mark, number_clamp(x_of(plot, column), first, last), datum);
}

static void draw_band(const Plot *plot, const Mark *mark) {
    Datum datum;
    for (int column = 0; column < plot->box.width; column++) {
        if (!sample(plot, mark, column, &datum))
            continue;
        for (int row = plot_row(plot, datum.high); row <= plot_row(plot, datum.low); row++)
            put(plot, column, row, line_glyph(plot->canvas, mark->ink), (Pen){.ink = mark->ink});
    }
}

/* Braille cells hold two columns of four dots. */
static void draw_dots(const Plot *plot, const Mark *mark) {
    static const uint32_t dots[2][4] = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};
    int before = -1;
    Datum datum;
    for (int half = 0; half < 2 * plot->box.width; half++) {
        if (!sample(plot, mark, half / 2.0 - 0.25, &datum))
            continue;
        const int now = (int)floor(4 * row_place(plot, datum.y) + 2),
                  from = before < 0 ? now : before;
        for (int dot = from < now ? from : now; dot <= (from < now ? now : from); dot++) {
            CanvasCell *cell = dot >= 0 ? cell_at(plot, half / 2, dot / 4) : NULL;
            if (!cell)
                continue;
            const uint32_t had = cell->characters[0] >> 8 == 0x28 ? cell->characters[0] : 0x2800;
            *cell = (CanvasCell){{had | dots[half % 2][dot % 4]}, {mark->ink, true, false}};
        }
        before = now;
    }
}

static void draw_line(const Plot *plot, const Mark *mark) {
    const bool solid = mark->ink == INK_FITTED,
               joined = solid && plot->canvas->glyphs != GLYPHS_ASCII;
    if (solid && plot->canvas->glyphs == GLYPHS_BRAILLE) {
        draw_dots(plot, mark);
        return;
    }
    const Pen pen = {mark->ink, solid, false};
    const char *glyph = line_glyph(plot->canvas, mark->ink);
    Datum left, right;
    for (int column = 0; column < plot->box.width; column++) {
        if (!sample(plot, mark, column - 0.5, &left) || !sample(plot, mark, column + 0.5, &right))
            continue;
        int from = plot_row(plot, left.y), to = plot_row(plot, right.y);
        /* A step in the first or last cell would leave a corner that leads nowhere. */
        if (abs(from - to) == 1 && column == plot_column(plot, mark->data[0].x))
            from = to;
        else if (abs(from - to) == 1 && column == plot_column(plot, mark->data[mark->count - 1].x))
            to = from;
        if (!joined)
            put(plot, column, plot_row(plot, (left.y + right.y) / 2), glyph, pen);
        for (int row = (from < to ? from : to) + 1; solid && row < (from < to ? to : from); row++)
            put(plot, column, row, joined ? "┃" : glyph, pen);
        if (!joined)
            continue;
        put(plot, column, from, from == to ? glyph : to < from ? "┛" : "┓", pen);
        if (from != to)
            put(plot, column, to, to < from ? "┏" : "┗", pen);
    }
}

/* An accepted interval can share a cell with the boundary, but must not seem to cross it. */
static void draw_whisker(const Plot *plot, int column, const Datum *datum, Ink ink) {
    const int top = plot_row(plot, datum->high), bottom = plot_row(plot, datum->low);
    for (int row = top; row <= bottom; row++) {
        const CanvasCell *cell = cell_at(plot, column, row);
        if (!cell || cell->pen.bold || (ink == INK_ACCEPTED && cell->pen.ink == INK_FRONTIER))
            continue;
        const bool blank = cell->characters[0] == ' ';
        const char *glyph = blank && row == top && row_place(plot, datum->high) > row - 0.25 ? "╷"
                            : blank && row == bottom && row_place(plot, datum->low) < row + 0.25
                                ? "╵"
                                : "│";
        put(plot, column, row, canvas_glyph(plot->canvas, "|", glyph), (Pen){.ink = ink});
    }
}

static void draw_points(const Plot *plot, const Mark *mark) {
    for (size_t i = 0; i < mark->count; i++) {
        const Datum *datum = &mark->data[i];
        const int column = plot_column(plot, datum->x);
        if (!isnan(datum->low))
            draw_whisker(plot, column, datum, mark->ink);
        put(plot, column, plot_row(plot, datum->y), point_glyph(plot->canvas, mark->ink),
            (Pen){mark->ink, true, mark->ink == INK_CURSOR});
    }
}

static void draw_bars(const Plot *plot, const Mark *mark) {
    static const char *const eighths[] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    const bool ascii = plot->canvas->glyphs == GLYPHS_ASCII,
               blocks = !ascii && mark->ink != INK_REJECTED && mark->ink != INK_WARNING;
    const char *full = blocks                     ? "█"
                       : mark->ink == INK_OPTIMUM ? "#"
                                                  : line_glyph(plot->canvas, mark->ink);
    /* Bars that stand apart are all as wide; a histogram's must meet. */
    const bool apart = mark->count > 1 && fabs(mark->data[1].x - mark->data[0].x) >
                                              1.01 * (mark->data[0].high - mark->data[0].low);
    for (size_t i = 0; i < mark->count; i++) {
        const Datum *bar = &mark->data[i];
        int first = plot_column(plot, bar->low), last = plot_column(plot, bar->high);
        if (apart) {
            const int width =
                (int)fmax(1, floor(column_place(plot, bar->high) - column_place(plot, bar->low)));
            first = plot_column(plot, bar->x) - (width - 1) / 2;
            last = first + width;
        }
        const double height = plot->box.height - 0.5 - row_place(plot, bar->y);
        for (int column = first; bar->y > 0 && (column < last || column == first); column++) {
            for (int level = 0; level < height; level++) {
                const double part = level == 0 && height < 1 ? 2 * height - 1 : height - level;
                const char *glyph = part >= 1     ? full
                                    : blocks      ? eighths[(int)number_clamp(8 * part, 0, 7)]
                                    : part >= 0.5 ? full
                                    : level       ? NULL
                                    : ascii       ? "_"
                                                  : "▁";
                if (glyph)
                    put(plot, column, plot->box.height - 1 - level, glyph,
                        (Pen){mark->ink, false, false});
            }
        }
    }
}

static void draw_rule(const Plot *plot, const Mark *mark) {
    const int column = plot_column(plot, mark->data[0].x);
    for (int row = 0; row < plot->box.height; row++) {
        const CanvasCell *cell = cell_at(plot, column, row);
        if (cell &&
            (cell->characters[0] == ' ' || cell->pen.ink == INK_BAND || cell->pen.ink == INK_FAINT))
            put(plot, column, row,
                mark->ink == INK_CURSOR ? line_glyph(plot->canvas, INK_CURSOR)
                                        : line_glyph(plot->canvas, INK_RECOMMENDED),
                (Pen){.ink = mark->ink});
    }
    if (mark->ink != INK_CURSOR)
        put_on_axis(plot, column, point_glyph(plot->canvas, mark->ink), mark->ink);
}

/* The recommendation's pointer stays on top. */
static void put_span(const Plot *plot, int column, const char *glyph, Ink ink) {
    const CanvasCell *cell =
        canvas_cell(plot->canvas, plot->box.x + column, plot->box.y + plot->box.height);
    if (cell && cell->pen.ink != INK_RECOMMENDED)
        put_on_axis(plot, column, glyph, ink);
}

static void draw_span(const Plot *plot, const Mark *mark) {
    const Datum *span = mark->data;
    if (!isnan(span->low)) {
        const int first = plot_column(plot, span->low), last = plot_column(plot, span->high);
        for (int column = first; column <= last; column++)
            put_span(plot, column,
                     column == first  ? canvas_glyph(plot->canvas, "[", "╞")
                     : column == last ? canvas_glyph(plot->canvas, "]", "╡")
                                      : line_glyph(plot->canvas, mark->ink),
                     mark->ink);
    }
    if (isfinite(span->x))
        put_span(plot, plot_column(plot, span->x), point_glyph(plot->canvas, mark->ink), mark->ink);
}

void plot_mark(const Plot *plot, const Mark *mark) {
    static void (*const draw[])(const Plot *, const Mark *) = {
        [MARK_BAND] = draw_band, [MARK_BARS] = draw_bars,     [MARK_RULE] = draw_rule,
        [MARK_LINE] = draw_line, [MARK_POINTS] = draw_points, [MARK_SPAN] = draw_span};
    draw[mark->kind](plot, mark);
}

const char *mark_sample(const Canvas *canvas, const Mark *mark) {
    if (mark->kind == MARK_SPAN && !isnan(mark->data[0].low))
        return canvas_glyph(canvas, "[=*=]", "╞◆╡");
    if (mark->kind == MARK_BARS && mark->ink != INK_REJECTED && mark->ink != INK_WARNING)
        return canvas_glyph(canvas, "#", "█");
    return mark->kind == MARK_POINTS || mark->kind == MARK_RULE || mark->kind == MARK_SPAN
               ? point_glyph(canvas, mark->ink)
               : line_glyph(canvas, mark->ink);
}
