/* The frame around every view: the file, the recommendation, the tabs, the settings and the status.
 */
#include <string.h>

#include "durations/base/file.h"
#include "durations/report/warnings.h"
#include "durations/report/wording.h"

#include "prompt.h"
#include "requests.h"
#include "views.h"

enum { LEAST_WIDTH = 60, LEAST_HEIGHT = 16, ROOMY_HEIGHT = 20, MOST_STATUS_ROWS = 4 };

static const char *dot(const Frame *frame) {
    return canvas_glyph(frame->canvas, " | ", " · ");
}

/* Settings that the bottom line does not show, where they are not the default. */
static const char *unusual_settings(const Frame *frame) {
    static const char *const shown[] = {"target", "margin",     "frontier",    "method",
                                        "model",  "favourable", "unfavourable"};
    const Settings defaults = settings_default();
    Buffer text = {0};
    for (const Setting *setting = settings_table; setting < settings_table + settings_count;
         setting++) {
        bool hidden = !(setting->traits & SHAPES_RESULT) ||
                      (setting->group != GROUP_QUESTION && setting->group != GROUP_INFERENCE);
        for (size_t i = 0; i < COUNT_OF(shown); i++)
            hidden |= strcmp(setting->name, shown[i]) == 0;
        const char *value = setting_value(setting, &frame->explorer->now.settings, frame->arena);
        if (!hidden && strcmp(value, setting_value(setting, &defaults, frame->arena)) != 0)
            buffer_printf(&text, "%s%s%s%s", dot(frame), setting->name,
                          setting->value_name ? " " : "", setting->value_name ? value : "");
    }
    return buffer_finish(&text, frame->arena);
}

static void draw_title(const Frame *frame) {
    const Explorer *explorer = frame->explorer;
    const Trial *trial = explorer_trial(explorer);
    const Settings *settings = &explorer->now.settings;
    const int width = frame->canvas->width;
    const char *name =
        *settings->output.title ? settings->output.title : file_base_name(explorer->now.file.path);
    const int x = canvas_write_within(frame->canvas, 1, 0, width / 3, name, BOLD);
    const char *sense = trial->type == OUTCOME_CONTINUOUS
                            ? (settings->plan.unfavourable ? "lower is better" : "higher is better")
                        : settings->plan.unfavourable ? "bad event"
                                                      : "good event";
    canvas_write_within(frame->canvas, x, 0, width - x - 1,
                        arena_printf(frame->arena, "%s%s%s%s%s%s%s", dot(frame),
                                     wording_count(frame->arena, trial->patients, "patient"),
                                     dot(frame),
                                     wording_count(frame->arena, (double)trial->arm_count, "arm"),
                                     dot(frame), sense, unusual_settings(frame)),
                        PLAIN);
}

static void draw_recommendation(const Frame *frame, int y) {
    const Explorer *explorer = frame->explorer;
    Canvas *canvas = frame->canvas;
    const Subject *subject = &frame->subject;
    const int left = canvas->width >= LEAST_WIDTH;
    if (!explorer_analysis(explorer)) {
        const char *why = explorer->answers.final       ? "this cannot be analysed"
                          : explorer->answers.cancelled ? "cancelled"
                                                        : "withheld until the work is done";
        const int x = canvas_write(canvas, left, y,
                                   explorer->answers.final || explorer->answers.cancelled
                                       ? " No recommendation "
                                       : " Working... ",
                                   (Pen){INK_FAINT, true, true});
        canvas_write_within(canvas, x + 2, y, canvas->width - x - 2,
                            subject->analysis
                                ? arena_printf(frame->arena, "%s%sprovisional %s", why, dot(frame),
                                               wording_optimum(subject))
                                : why,
                            PLAIN);
        return;
    }
    const Pen pen = {verdict_shortens(&subject->analysis->verdict) ? INK_RECOMMENDED : INK_WARNING,
                     true, true};
    const int x =
        canvas_write(canvas, left, y,
                     arena_printf(frame->arena, left ? " %s " : "%s", wording_headline(subject)),
                     pen) +
        2;
    const char *optimum = wording_optimum(subject),
               *both = arena_printf(frame->arena, "%s%s%s", optimum, dot(frame),
                                    wording_saving(subject));
    const char *brief =
        verdict_shortens(&subject->analysis->verdict) ? optimum : wording_saving(subject);
    if (left)
        canvas_write_within(canvas, x, y, canvas->width - x,
                            text_width(both) <= canvas->width - x ? both : brief, PLAIN);
}

static void draw_tabs(const Frame *frame, int y) {
    Explorer *explorer = frame->explorer;
    Canvas *canvas = frame->canvas;
    const bool wide = canvas->width >= 78;
    for (int x = 0; x < canvas->width; x++)
        canvas_write(canvas, x, y, canvas_glyph(canvas, "-", "─"), FAINT);
    int x = wide;
    explorer->places.row = y;
    for (int view = 0; view < VIEW_COUNT; view++) {
        const bool present = view == (int)explorer->view;
        const char *name = wide || present ? views[view].name
                                           : arena_printf(frame->arena, "%.4s", views[view].name);
        explorer->places.starts[view] = x;
        x = canvas_write(
            canvas, x, y,
            arena_printf(frame->arena, present ? "[%d %s]" : " %d %s ", view + 1, name),
            present ? (Pen){INK_FITTED, true, false} : PLAIN);
    }
    explorer->places.starts[VIEW_COUNT] = x;
}

/* Gives the first row below it. */
static int draw_header(const Frame *frame) {
    const Explorer *explorer = frame->explorer;
    int y = 1;
    draw_title(frame);
    draw_recommendation(frame, y++);
    const Strings departures = saved_plan_differences(&explorer->plan, &explorer->now.settings,
                                                      explorer_trial(explorer), frame->arena);
    if (explorer->plan.loaded) {
        const int x =
            canvas_write(frame->canvas, 1, y, departures.count ? "exploratory: " : "as planned: ",
                         departures.count ? (Pen){INK_WARNING, true, false} : BOLD);
        canvas_write_within(frame->canvas, x, y++, frame->canvas->width - x,
                            departures.count ? strings_joined(frame->arena, departures, "; ")
                                             : file_base_name(explorer->plan.file),
                            PLAIN);
    }
    draw_tabs(frame, y);
    return y + 1;
}

static void draw_settings(const Frame *frame, int y) {
    const Trial *trial = explorer_trial(frame->explorer);
    const Plan plan = settings_resolved(&frame->explorer->now.settings, trial).plan;
    const Analysis *analysis = frame->subject.analysis;
    const char *labels[] = {"target ", plan.frontier.count ? "frontier " : "margin ", "method ",
                            "model "};
    const char *values[] = {target_names[plan.target],
                            wording_margin(frame->arena, &plan, trial->type),
                            method_names[plan.method], model_names[plan.model]};
    int spare = frame->canvas->width - 7;
    for (size_t i = 0; i < COUNT_OF(values); i++)
        spare -= text_width(labels[i]) + text_width(values[i]);
    for (size_t i = 0; i < COUNT_OF(values) && spare < 0; i++) {
        if (i == 1)
            continue;
        spare += text_width(labels[i]);
        labels[i] = "";
    }
    if (spare < 0)
        values[1] =
            text_shortened(frame->arena, values[1], (int)fmax(6, text_width(values[1]) + spare));
    int x = 1;
    for (size_t i = 0; i < COUNT_OF(values); i++)
        x = canvas_write(frame->canvas, canvas_write(frame->canvas, x, y, labels[i], FAINT), y,
                         values[i], BOLD) +
            2;
    const char *powers =
        analysis
            ? wording_powers(frame->arena, &analysis->model.candidates[analysis->model.selected]) +
                  strlen("FP")
            : "";
    if (text_width(powers) < spare)
        canvas_write(frame->canvas, x - 1, y, powers, PLAIN);
}

/* Each hint is a key, a space and what it does. Help and quit are kept when others do not fit. */
static void draw_hints(const Frame *frame, int y) {
    const Explorer *explorer = frame->explorer;
    const char *kept = "", *list = "Up/Down/Space scroll,Esc close";
    if (explorer->mode == MODE_DOUBT)
        list = "Up/Down choose,Enter accept,Esc cancel";
    if (explorer->mode == MODE_FRONTIER)
        list = "Enter keep,Esc restore,Left/Right knot,Up/Down/</> move,a add,d delete";
    if (explorer->mode == MODE_VIEW) {
        const bool curve = explorer->view == VIEW_CURVE;
        list = arena_printf(
            frame->arena,
            "%s%s+/- margin,t target,m method,%se export,: command,p model,o open,u undo",
            curve ? "" : views[explorer->view].hint, curve ? "" : ",", curve ? "f frontier," : "");
        if (curve)
            list = arena_printf(frame->arena, "%s,%s", list, views[explorer->view].hint);
        kept = "? help,q quit";
    }
    const Strings hints = text_split(
        frame->arena, arena_printf(frame->arena, "%s%s%s", list, *kept ? "," : "", kept), ',');
    const size_t optional = hints.count - (*kept ? 2 : 0);
    int x = 1;
    for (size_t i = 0; i < hints.count; i++) {
        const char *hint = hints.items[i], *space = strchrnul(hint, ' ');
        if (i < optional &&
            x + text_width(hint) + (*kept ? text_width(kept) + 3 : 0) > frame->canvas->width)
            continue;
        x = canvas_write(frame->canvas, x, y,
                         arena_string(frame->arena, hint, (size_t)(space - hint)),
                         (Pen){INK_FITTED, true, false});
        x = canvas_write(frame->canvas, x, y, space, PLAIN) + (frame->canvas->width < 70 ? 1 : 2);
    }
}

/* The most pressing thing to say, and whether it may take more than one row. */
static Line status_line(const Frame *frame, bool *urgent) {
    const Explorer *explorer = frame->explorer;
    Arena *arena = frame->arena;
    *urgent = true;
    if (explorer->mode == MODE_CONFIRM)
        return (Line){arena_printf(arena, "Replace %s? (y/n)", explorer->confirm.path),
                      (Pen){INK_WARNING, true, false}};
    if (explorer->mode == MODE_PROMPT && *prompt_offers())
        return (Line){prompt_offers(), PLAIN};
    if (*explorer->message)
        return (Line){explorer->message,
                      explorer->message_is_error ? (Pen){INK_WARNING, true, false} : PLAIN};
    if (explorer->mode == MODE_FRONTIER)
        return (Line){editor_status(explorer, arena), (Pen){INK_CURSOR, true, false}};
    if (explorer->loading.active || explorer->exports || explorer_is_working(explorer)) {
        const char *progress =
            job_progress(worker_job(explorer->worker), arena, frame->canvas->width < 100 ? 8 : 20,
                         frame->canvas->glyphs != GLYPHS_ASCII);
        return (Line){arena_printf(arena, "%s%s  Esc cancels",
                                   explorer->exports ? "Exporting " : "",
                                   *progress ? progress : "Working..."),
                      PLAIN};
    }
    *urgent = false;
    const Warnings warnings =
        explorer->workbench && explorer_analysis(explorer) && explorer->mode != MODE_DOUBT
            ? warnings_of(&frame->subject)
            : (Warnings){0};
    if (!warnings.count)
        return (Line){"", PLAIN};
    const char *tail = warnings.count > 1
                           ? arena_printf(arena, " (w: %zu warnings)", warnings.count)
                           : " (w: more)",
               *message = warnings.items[0].message;
    const char *stop = strstr(message, ". ");
    const char *sentence =
        arena_string(arena, message, stop ? (size_t)(stop - message) + 1 : strlen(message));
    return (Line){
        arena_printf(arena, "! %s%s",
                     text_shortened(arena, sentence, frame->canvas->width - 4 - text_width(tail)),
                     tail),
        ALERT};
}

static void clear_rows(Canvas *canvas, int from, int to) {
    for (int y = from; y < to; y++)
        canvas_write(canvas, 0, y, arena_printf(canvas->arena, "%*s", canvas->width, ""), PLAIN);
}

/* A long message rises over the view, so that the view itself never moves. */
static void draw_footer(const Frame *frame, bool own_row) {
    Canvas *canvas = frame->canvas;
    const bool prompting = frame->explorer->mode == MODE_PROMPT,
               editing = frame->explorer->mode == MODE_FRONTIER;
    bool urgent = false;
    const Line status = status_line(frame, &urgent);
    const bool shown = own_row || urgent, above = own_row || prompting || editing;
    const int rows = (int)number_clamp(
        (double)text_wrap(frame->arena, status.text, canvas->width - 2).count, 1, MOST_STATUS_ROWS);
    const int bottom = canvas->height - above, top = shown ? bottom - rows : canvas->height - 1;
    if (shown)
        clear_rows(canvas, top, bottom);
    if (shown)
        canvas_paragraph(canvas, (Box){1, top, canvas->width - 2, rows}, status.text, status.pen);
    if (!prompting && (above || !shown))
        draw_hints(frame, canvas->height - 1);
    if (!frame->explorer->workbench || frame->explorer->mode == MODE_DOUBT || top < 2)
        return;
    clear_rows(canvas, top - 1, top);
    draw_settings(frame, top - 1);
}

static void draw_body(Frame *frame) {
    const Explorer *explorer = frame->explorer;
    const View *view = &views[explorer->view];
    if (explorer->mode == MODE_PAGE)
        draw_page(frame);
    else if (explorer_analysis(explorer) || (view->shows_preview && frame->subject.analysis))
        view->draw(frame);
    else
        draw_absence(frame, explorer->answers.final ? &explorer->answers.final->error : NULL);
}

void screen_draw(Explorer *explorer) {
    Arena arena = {0};
    const Output *output = &explorer->now.settings.output;
    Canvas canvas = terminal_canvas(&arena, output->ascii     ? GLYPHS_ASCII
                                            : output->braille ? GLYPHS_BRAILLE
                                                              : GLYPHS_UNICODE);
    Frame frame = {explorer,
                   &canvas,
                   &arena,
                   {1, 1, canvas.width - 2, canvas.height - 4},
                   {explorer->workbench ? explorer->workbench->dataset : NULL,
                    explorer_picture(explorer), &arena}};
    const bool roomy = canvas.height >= ROOMY_HEIGHT,
               cramped = canvas.width < LEAST_WIDTH || canvas.height < LEAST_HEIGHT;
    explorer->places.plot = (Box){0};
    if (explorer->mode == MODE_DOUBT) {
        draw_doubt(&frame);
    } else if (!explorer->workbench) {
        canvas_write_within(&canvas, 1, 0, canvas.width - 1,
                            arena_printf(&arena, "Reading %s", explorer->now.file.path), BOLD);
    } else if (cramped) {
        draw_recommendation(&frame, 0);
        canvas_paragraph(&canvas, (Box){0, 1, canvas.width, 3},
                         "Enlarge the window to 60x16 to see the views.", FAINT);
    } else {
        frame.box.y = draw_header(&frame);
        frame.box.height = canvas.height - frame.box.y - 2 - roomy;
        draw_body(&frame);
    }
    if (canvas.height >= MOST_STATUS_ROWS + 4 && canvas.width >= 20)
        draw_footer(&frame, roomy);
    const bool prompting = explorer->mode == MODE_PROMPT && canvas.height > 1;
    if (prompting)
        clear_rows(&canvas, canvas.height - 1, canvas.height);
    terminal_show(&canvas, prompting ? prompt_draw(&canvas, canvas.height - 1) : -1,
                  canvas.height - 1);
    arena_free(&arena);
}
