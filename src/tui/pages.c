/* Pages shown over the view: help, the warnings, and the command line. */
#include "durations/report/methods.h"
#include "durations/report/options.h"
#include "durations/report/warnings.h"
#include "durations/report/wording.h"
#include "durations/settings/guide.h"

#include "requests.h"
#include "views.h"

static void add_guides(Page *page, const char *heading, const char *const *names,
                       const char *const *guides, size_t count) {
    TextTable table = table_new(page->arena, "ll", NULL);
    for (size_t i = 0; i < count; i++)
        table_add_row(&table, page->arena, names[i], guides[i], NULL);
    page_add_heading(page, heading);
    page_add_table(page, &table);
}

static void write_help(Page *page) {
    Arena *arena = page->arena;
    TextTable keys = table_new(arena, "ll", NULL), commands = keys;
    for (size_t i = 0; i < key_binding_count; i++)
        if (key_bindings[i].label)
            table_add_row(&keys, arena, key_bindings[i].label, key_bindings[i].help, NULL);
    page_add_heading(page, "Keys");
    page_add_table(page, &keys);
    page_add_heading(page, "Reading the curve");
    page_add_paragraph(page, "",
                       "The frontier is the worst response that would still be good enough. The "
                       "optimum is where the fitted curve crosses it. The recommendation is more "
                       "cautious than that, because the curve is only an estimate.",
                       PLAIN);
    add_guides(page, "Targets (t)", target_names, target_guides, TARGET_COUNT);
    add_guides(page, "Methods (m)", method_names, method_guides, METHOD_COUNT);
    add_guides(page, "Models (p)", model_names, model_guides, MODEL_COUNT);
    for (const PromptCommand *command = prompt_commands;
         command < prompt_commands + prompt_command_count; command++)
        table_add_row(&commands, arena,
                      arena_printf(arena, ":%s %s", command->name,
                                   command->value_name ? command->value_name : ""),
                      command->help, NULL);
    page_add_heading(page, "Commands");
    page_add_table(page, &commands);
    for (SettingGroup group = 0; group < GROUP_COUNT; group++) {
        const TextTable table = table_of_options(group, FOR_EXPLORER, ":", arena);
        if (table.row_count)
            page_add_heading(page, arena_printf(arena, "Settings: %s", setting_group_names[group]));
        page_add_table(page, &table);
    }
}

static void write_warnings(Page *page, const Frame *frame) {
    const Explorer *explorer = frame->explorer;
    page_add_heading(page, "Conclusion");
    page_add_paragraph(page, "",
                       explorer_analysis(explorer) ? wording_conclusion(&frame->subject)
                                                   : "There is none yet.",
                       PLAIN);
    const Strings departures = saved_plan_differences(&explorer->plan, &explorer->now.settings,
                                                      explorer_trial(explorer), page->arena);
    if (departures.count)
        page_add_heading(page,
                         arena_printf(page->arena, "Exploratory: it differs from the plan in %s",
                                      explorer->plan.file));
    for (size_t i = 0; i < departures.count; i++)
        page_add_paragraph(page, "- ", departures.items[i], PLAIN);
    if (!explorer_analysis(explorer))
        return;
    const Warnings warnings = warnings_of(&frame->subject);
    page_add_heading(page, warnings.count ? "Warnings" : "No warnings");
    for (size_t i = 0; i < warnings.count; i++)
        page_add_paragraph(page, "! ", warnings.items[i].message, PLAIN);
    const char *precision = monte_carlo_note(&frame->subject);
    if (!precision)
        return;
    page_add_heading(page, "The bootstrap");
    page_add_paragraph(page, "", precision, PLAIN);
}

static void write_command(Page *page, const Explorer *explorer) {
    const Strings lines = command_lines(settings_command(&explorer->now.settings, &explorer->plan,
                                                         explorer->workbench->dataset, page->arena),
                                        page->width, page->arena);
    page_add_heading(page, "This command reproduces the screen");
    page_add(page, "", PLAIN);
    for (size_t i = 0; i < lines.count; i++)
        page_add(page, lines.items[i], PLAIN);
}

void draw_page(Frame *frame) {
    Explorer *explorer = frame->explorer;
    Page page = {.arena = frame->arena,
                 .width =
                     (int)fmin(frame->box.width - 2, explorer->page == PAGE_COMMAND ? 1000 : 110)};
    if (explorer->page == PAGE_HELP)
        write_help(&page);
    else if (explorer->page == PAGE_WARNINGS)
        write_warnings(&page, frame);
    else
        write_command(&page, explorer);
    /* Flush left, so that the command can be copied with the mouse as it stands. */
    const int inset = explorer->page == PAGE_COMMAND ? frame->box.x : 0;
    page_draw(
        &page, frame,
        (Box){frame->box.x - inset, frame->box.y, frame->box.width + inset, frame->box.height},
        &explorer->page_scroll);
}
