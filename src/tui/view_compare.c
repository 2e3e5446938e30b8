/* The Compare view: every method beside every model. */
#include "durations/report/wording.h"
#include "durations/settings/guide.h"

#include "views.h"

enum { NAME_WIDTH = 18 };

static void draw_cell(Frame *frame, Box box, Method method, Model model) {
    const Explorer *explorer = frame->explorer;
    const CompareCell *cell = &explorer->answers.cells[model][method];
    const Plan *plan = &explorer->now.settings.plan;
    const bool present = method == plan->method && model == plan->model,
               chosen = method == explorer->compare_method && model == explorer->compare_model;
    const char *value = !cell->known    ? "..."
                        : cell->refusal ? "n/a"
                                        : wording_level(frame->arena, cell->recommended);
    const char *text =
        arena_printf(frame->arena, "%c%s%c", present ? '[' : ' ', value, present ? ']' : ' ');
    const Ink ink = present                         ? INK_RECOMMENDED
                    : !cell->known || cell->refusal ? INK_FAINT
                                                    : INK_TEXT;
    canvas_write(frame->canvas, box.x + box.width - text_width(text), box.y, text,
                 (Pen){ink, present, chosen});
}

void draw_compare(Frame *frame) {
    const Explorer *explorer = frame->explorer;
    const Box box = frame->box;
    const int spacing = box.height >= 2 * METHOD_COUNT + 9 ? 2 : 1,
              roomy = box.height >= METHOD_COUNT + 7;
    const int slack = (int)number_clamp((double)(box.width - NAME_WIDTH - 36) / MODEL_COUNT, 0, 6);
    int y = box.y;
    if (roomy)
        canvas_write_within(
            frame->canvas, box.x, y, box.width,
            arena_printf(frame->arena,
                         "Recommended %s under each method and model; [ ] marks the present one.",
                         frame->subject.dataset->unit),
            PLAIN);
    y += 2 * roomy;
    int x = box.x + NAME_WIDTH;
    for (Model model = 0; model < MODEL_COUNT; model++) {
        const int width = (int)fmax(text_width(model_names[model]) + 1, 6) + slack;
        canvas_write(frame->canvas, x + width - 1 - text_width(model_names[model]), y,
                     model_names[model], BOLD);
        for (Method method = 0; method < METHOD_COUNT; method++)
            draw_cell(frame, (Box){x, y + spacing * ((int)method + 1), width, 1}, method, model);
        x += width;
    }
    for (Method method = 0; method < METHOD_COUNT; method++)
        canvas_write(frame->canvas, box.x, y + spacing * ((int)method + 1), method_names[method],
                     BOLD);
    y += spacing * METHOD_COUNT + 2;
    const CompareCell *cell =
        &explorer->answers.cells[explorer->compare_model][explorer->compare_method];
    const char *notes[] = {
        cell->refusal ? text_capitalised(frame->arena, cell->refusal)
                      : method_evidence(explorer->compare_method, explorer->compare_model),
        arena_printf(frame->arena, "%s: %s", method_names[explorer->compare_method],
                     method_guides[explorer->compare_method]),
        arena_printf(frame->arena, "%s: %s", model_names[explorer->compare_model],
                     model_guides[explorer->compare_model])};
    for (size_t i = 0; i < COUNT_OF(notes); i++)
        y += canvas_paragraph(frame->canvas,
                              (Box){box.x, y, (int)fmin(box.width, 100), box.y + box.height - y},
                              notes[i],
                              i               ? FAINT
                              : cell->refusal ? ALERT
                                              : PLAIN);
}

bool press_compare(Explorer *explorer, Press press) {
    const int down = (press.code == PRESS_DOWN || press.code == 'j') -
                     (press.code == PRESS_UP || press.code == 'k');
    const int right = (press.code == PRESS_RIGHT || press.code == 'l') -
                      (press.code == PRESS_LEFT || press.code == 'h');
    explorer->compare_method =
        (Method)number_clamp((int)explorer->compare_method + down, 0, METHOD_COUNT - 1);
    explorer->compare_model =
        (Model)number_clamp((int)explorer->compare_model + right, 0, MODEL_COUNT - 1);
    if (press.code != PRESS_ENTER || explorer->answers.cancelled)
        return down || right;
    Snapshot next = explorer->now;
    next.settings.plan =
        plan_with_method(&next.settings.plan, explorer->compare_method, explorer_trial(explorer));
    next.settings.plan.model = explorer->compare_model;
    explorer_change(explorer, &next, CHANGE_EXACT);
    return true;
}
