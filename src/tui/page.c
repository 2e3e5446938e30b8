#include "views.h"

void page_add(Page *page, const char *text, Pen pen) {
    *ARENA_PUSH(page->arena, page->lines, page->count) = (Line){text, pen};
}

void page_add_heading(Page *page, const char *text) {
    if (page->count)
        page_add(page, "", PLAIN);
    page_add(page, text, (Pen){INK_FITTED, true, false});
}

void page_add_paragraph(Page *page, const char *bullet, const char *text, Pen pen) {
    const int indent = text_width(bullet);
    const Strings lines = text_wrap(page->arena, text, page->width - indent);
    for (size_t i = 0; i < lines.count; i++)
        page_add(
            page,
            arena_printf(page->arena, "%*s%s", i ? indent : 0, i ? "" : bullet, lines.items[i]),
            pen);
}

void page_add_table(Page *page, const TextTable *table) {
    size_t *starts = ARENA_NEW(page->arena, size_t, table->row_count + 1);
    const Strings lines = table_lines(table, page->arena, page->width, starts);
    starts[table->row_count] = lines.count;
    for (size_t i = 0; i < lines.count; i++) {
        const bool marked =
            table->marked && i >= starts[table->marked - 1] && i < starts[table->marked];
        page_add(page, lines.items[i],
                 i < starts[0] ? BOLD
                 : marked      ? (Pen){INK_RECOMMENDED, true, false}
                               : PLAIN);
    }
}

void page_draw(const Page *page, Frame *frame, Box box, int *scroll) {
    const int count = (int)page->count, hidden = count > box.height ? count - box.height : 0;
    *scroll = (int)number_clamp(*scroll, 0, hidden);
    frame->explorer->page_rows = box.height;
    for (int row = 0; row < box.height && row + *scroll < count; row++)
        canvas_write_within(frame->canvas, box.x, box.y + row, box.width - (hidden > 0),
                            page->lines[row + *scroll].text, page->lines[row + *scroll].pen);
    if (!hidden)
        return;
    const int size = 1 + (box.height - 1) * box.height / count,
              start = (box.height - size) * *scroll / hidden;
    for (int row = 0; row < box.height; row++) {
        const bool thumb = row >= start && row < start + size;
        canvas_write(frame->canvas, box.x + box.width - 1, box.y + row,
                     thumb ? canvas_glyph(frame->canvas, "#", "┃")
                           : canvas_glyph(frame->canvas, "|", "│"),
                     thumb ? PLAIN : FAINT);
    }
}

bool press_scrolls(Press press, bool arrows, int rows, int *scroll) {
    enum { FAR = 1000000 };
    const uint32_t code = press.code;
    if (code == 'j' || (arrows && code == PRESS_DOWN))
        *scroll += 1;
    else if (code == 'k' || (arrows && code == PRESS_UP))
        *scroll -= 1;
    else if (code == PRESS_PAGE_DOWN || code == ' ')
        *scroll += rows - 1;
    else if (code == PRESS_PAGE_UP)
        *scroll -= rows - 1;
    else if (code == PRESS_HOME || code == PRESS_END)
        *scroll = code == PRESS_END ? FAR : 0;
    else
        return false;
    *scroll = (int)number_clamp(*scroll, 0, FAR);
    return true;
}
