/* The Margins view: the recommendation as a staircase over the margin. */
#include "durations/report/wording.h"

#include "views.h"

enum { SIDE_WIDTH = 22 };

void draw_margins(Frame *frame) {
    const News *news = frame->explorer->margins;
    if (!news || news->error.kind) {
        draw_absence(frame, news ? &news->error : NULL);
        return;
    }
    const Staircase *staircase = &news->staircase;
    const Verdict *verdict = &frame->subject.analysis->verdict;
    const Question *question = &verdict->question;
    Arena *arena = frame->arena;
    Box box = frame->box;
    if (question->plan.frontier.count)
        canvas_write_within(frame->canvas, box.x, box.y + --box.height, box.width,
                            "The frontier is scaled; the margin is its most lenient knot's.",
                            FAINT);
    const Chart chart = figure_margins(&frame->subject, staircase, AXES_STEADY);
    canvas_chart(frame->canvas, (Box){box.x, box.y, box.width - SIDE_WIDTH - 1, box.height},
                 &chart);

    Measure measure = measure_of_margin(question->plan.target, question->type);
    measure.decimals = number_decimals(measure.factor * staircase->scale.step / 10);
    TextTable table =
        table_new(arena, "rr",
                  text_capitalised(arena, text_shortened(arena, frame->subject.dataset->unit, 6)),
                  staircase->scale.lenient > 0 ? "Accepted from" : "Accepted to", NULL);
    for (size_t i = 0; i < staircase->level_count; i++) {
        const Stair *threshold = &staircase->thresholds[i];
        table_add_row(&table, arena, wording_level(arena, threshold->recommended),
                      isnan(threshold->margin) ? "never"
                                               : measure_text(arena, measure, threshold->margin),
                      NULL);
        if (threshold->recommended == verdict->recommended)
            table.marked = i + 1;
    }
    Page side = {.arena = arena, .width = SIDE_WIDTH - 1};
    page_add_table(&side, &table);
    page_draw(&side, frame, (Box){box.x + box.width - SIDE_WIDTH, box.y, SIDE_WIDTH, box.height},
              &frame->explorer->scroll);
}
