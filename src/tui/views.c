#include "views.h"

static bool press_beside_chart(Explorer *explorer, Press press) {
    return press_scrolls(press, false, explorer->page_rows, &explorer->scroll);
}
static bool press_table(Explorer *explorer, Press press) {
    return press_scrolls(press, true, explorer->page_rows, &explorer->scroll);
}

const View views[VIEW_COUNT] = {
    [VIEW_CURVE] = {"Curve", "Left/Right level,x pin", EXTRA_NONE, true, draw_curve, NULL},
    [VIEW_CONTRAST] = {"Contrast", "Left/Right level,f frontier", EXTRA_NONE, false, draw_contrast,
                       NULL},
    [VIEW_OPTIMUM] = {"Optimum", "j/k scroll", EXTRA_OPTIMUM, false, draw_optimum,
                      press_beside_chart},
    [VIEW_COMPARE] = {"Compare", "arrows choose,Enter adopt", EXTRA_COMPARE, true, draw_compare,
                      press_compare},
    [VIEW_MARGINS] = {"Margins", "j/k scroll", EXTRA_MARGINS, false, draw_margins,
                      press_beside_chart},
    [VIEW_DATA] = {"Data", "Up/Down scroll", EXTRA_NONE, true, draw_data, press_table},
};

void draw_absence(Frame *frame, const Error *error) {
    const char *text = error && error->kind ? text_capitalised(frame->arena, error->message)
                       : frame->explorer->answers.cancelled
                           ? "This view's figures were cancelled. Enter resumes the work."
                           : "Working on this view's figures...";
    const Box box = frame->box;
    canvas_paragraph(
        frame->canvas,
        (Box){box.x + 2, box.y + box.height / 3, box.width - 4, box.height - box.height / 3}, text,
        error && error->kind ? ALERT : FAINT);
}
