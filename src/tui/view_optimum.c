/* The Optimum view: what the bootstrap's replicates say. */
#include "durations/report/wording.h"

#include "views.h"

enum { SIDE_WIDTH = 30 };

/* Never "100%" or "0%" unless it is. */
static const char *share_text(Arena *arena, double share) {
    return share > 0 && share < 0.0005   ? "<0.1%"
           : share < 1 && share > 0.9995 ? ">99.9%"
                                         : arena_printf(arena, "%.1f%%", 100 * share);
}

static Page side_tables(Frame *frame, const Analysis *analysis, const double *shares) {
    Arena *arena = frame->arena;
    const ModelSummary *model = &analysis->model;
    Page page = {.arena = arena, .width = SIDE_WIDTH};
    page_add(&page, arena_printf(arena, "%-14s%s", "Acceptable in", "Powers chosen"), BOLD);
    bool listed[MAX_CANDIDATES] = {false};
    for (size_t row = 0;; row++) {
        size_t best = SIZE_MAX;
        for (size_t i = 0; i < model->candidate_count; i++)
            if (!listed[i] && model->candidates[i].replicates >
                                  (best == SIZE_MAX ? 0 : model->candidates[best].replicates))
                best = i;
        if (best == SIZE_MAX && row >= analysis->level_count)
            return page;
        const char *left = "", *right = "";
        if (row < analysis->level_count)
            left =
                arena_printf(arena, "%4s %6s", wording_level(arena, analysis->levels[row].duration),
                             share_text(arena, shares[row]));
        if (best != SIZE_MAX) {
            const CandidateSummary *candidate = &model->candidates[best];
            listed[best] = true;
            right = arena_printf(
                arena, "%-9s%6s",
                candidate->power_count == 1
                    ? arena_printf(arena, "%g", candidate->powers[0])
                    : arena_printf(arena, "%g,%g", candidate->powers[0], candidate->powers[1]),
                share_text(arena, (double)candidate->replicates /
                                      (double)analysis->verdict.question.plan.replicates));
        }
        page_add(&page, arena_printf(arena, "%-13s %s", left, right), PLAIN);
    }
}

/* The most bars, of those that divide the histogram evenly, that get a column each. */
static int bar_count(int columns) {
    static const int counts[] = {120, 80, 60, 48, 40, 30, 24, 20, 16, 12};
    size_t i = 0;
    while (i + 1 < COUNT_OF(counts) && counts[i] * 1.07 + 2 > columns)
        i++;
    return counts[i];
}

void draw_optimum(Frame *frame) {
    const News *news = frame->explorer->answers.optimum;
    if (!news || news->error.kind) {
        draw_absence(frame, news ? &news->error : NULL);
        return;
    }
    const Subject subject = {frame->subject.dataset, news->analysis, frame->arena};
    const bool decides =
        subject_question(&frame->subject)->plan.method == METHOD_BOOTSTRAP_DURATION;
    Box box = frame->box;
    box.height -= box.width < 100 || !decides ? 2 : 1;
    Chart chart = figure_optimum(&subject, bar_count(box.width - SIDE_WIDTH - 13), AXES_STEADY);
    for (size_t i = 0; i < chart.mark_count; i++) {
        if (chart.marks[i].kind == MARK_RULE)
            chart.marks[i].data->x = frame->subject.analysis->verdict.recommended;
        if (chart.marks[i].kind == MARK_RULE && isnan(chart.marks[i].data->x))
            chart.marks[i] = (Mark){.kind = MARK_POINTS};
        if (chart.marks[i].ink == INK_FITTED)
            chart.marks[i].label = NULL;
    }
    chart.y.title = "replicates by their optimum";
    canvas_chart(frame->canvas, (Box){box.x, box.y, box.width - SIDE_WIDTH - 1, box.height},
                 &chart);
    const Page side = side_tables(frame, news->analysis, news->shares);
    page_draw(&side, frame, (Box){box.x + box.width - SIDE_WIDTH, box.y, SIDE_WIDTH, box.height},
              &frame->explorer->scroll);
    const char *aside = decides ? ""
                                : arena_printf(frame->arena, " For information only: %s.",
                                               wording_optimum(&subject));
    canvas_paragraph(frame->canvas,
                     (Box){box.x, box.y + box.height, box.width, frame->box.height - box.height},
                     arena_printf(frame->arena, "%s%s", chart.description, aside), PLAIN);
}
