/* Tables in a PDF, which carry their header on to each new page. */
#include <math.h>

#include "pages.h"

static const double TABLE_SIZE = 8.5, CELL_GAP = 14, ROW_PAD = 2;

static double natural_width(const Pages *pages, const char *text, bool bold) {
    PangoLayout *layout =
        painter_layout(&pages->painter, text, (Font){TABLE_SIZE, bold, false}, -1);
    const double width = layout_size(layout).x + 0.5;
    g_object_unref(layout);
    return width;
}

/* Headers wrap first, then the widest column. */
static double *column_widths(const Pages *pages, const TextTable *table) {
    const size_t count = table_columns(table);
    double *widths = ARENA_NEW(pages->arena, double, count),
           *bodies = ARENA_NEW(pages->arena, double, count), total = CELL_GAP * (double)count;
    for (size_t i = 0; i < count; i++) {
        const char *header = table->header.count ? table->header.items[i] : "";
        const Strings words = text_split(pages->arena, header, ' ');
        for (size_t word = 0; word < words.count; word++)
            bodies[i] = fmax(bodies[i], natural_width(pages, words.items[word], true));
        for (size_t row = 0; row < table->row_count; row++)
            bodies[i] = fmax(bodies[i], natural_width(pages, table->rows[row].items[i],
                                                      row + 1 == table->marked));
        widths[i] = fmin(pages->width, fmax(bodies[i], natural_width(pages, header, true)));
        total += widths[i];
    }
    for (long excess = lround(ceil(total - pages->width)); excess > 0; excess--) {
        size_t loosest = 0, widest = 0;
        for (size_t i = 1; i < count; i++) {
            if (widths[i] - bodies[i] > widths[loosest] - bodies[loosest])
                loosest = i;
            if (widths[i] > widths[widest])
                widest = i;
        }
        widths[widths[loosest] - bodies[loosest] >= 1 ? loosest : widest]--;
    }
    return widths;
}

typedef struct {
    PangoLayout **cells;
    double height, width;
} LaidRow;

static LaidRow lay_row(const Pages *pages, const TextTable *table, const Strings *row,
                       const double *widths, bool bold) {
    LaidRow laid = {ARENA_NEW(pages->arena, PangoLayout *, row->count), 0, 0};
    for (size_t i = 0; i < row->count; i++) {
        laid.cells[i] = painter_layout(&pages->painter, row->items[i],
                                       (Font){TABLE_SIZE, bold, false}, widths[i]);
        pango_layout_set_alignment(laid.cells[i],
                                   table->aligns[i] == 'r' ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
        laid.height = fmax(laid.height, layout_size(laid.cells[i]).y + 2 * ROW_PAD);
        laid.width += widths[i] + CELL_GAP;
    }
    return laid;
}

static void put_row(Pages *pages, LaidRow laid, const double *widths, size_t count, bool header) {
    double x = pages->left + CELL_GAP / 2;
    for (size_t i = 0; i < count; i++) {
        painter_set_paint(&pages->painter, 0);
        cairo_move_to(pages->painter.cairo, x, pages->y + ROW_PAD);
        if (pages_are_drawn(pages))
            pango_cairo_show_layout(pages->painter.cairo, laid.cells[i]);
        g_object_unref(laid.cells[i]);
        x += widths[i] + CELL_GAP;
    }
    pages->y += laid.height;
    pages_fill(pages, pages->left, laid.width, header ? 0.8 : 0.3, header ? 0x444444 : 0xdddddd);
}

void pages_add_table(Pages *pages, const TextTable *table) {
    const size_t count = table_columns(table);
    const double *widths = column_widths(pages, table);
    for (size_t row = 0; row < table->row_count; row++) {
        const bool marked = row + 1 == table->marked;
        const LaidRow laid = lay_row(pages, table, &table->rows[row], widths, marked);
        const bool turned = pages_make_room(pages, row ? laid.height : laid.height + 40);
        if (table->header.count && (turned || row == 0))
            put_row(pages, lay_row(pages, table, &table->header, widths, true), widths, count,
                    true);
        if (marked)
            pages_fill(pages, pages->left, laid.width, laid.height, 0xe8f2f8);
        put_row(pages, laid, widths, count, false);
    }
}
