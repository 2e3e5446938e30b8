/* Opening, exporting and saving. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "durations/base/file.h"
#include "durations/report/report.h"

#include "state.h"

void explorer_open(Explorer *explorer, const char *path) {
    Snapshot next = explorer->now;
    next.file.spool = -1;
    if (strcmp(path, "-") == 0 ||
        snprintf(next.file.path, sizeof next.file.path, "%s", path) >= (int)sizeof next.file.path) {
        explorer_complain(explorer, "open needs the name of a saved file");
        return;
    }
    /* What was said of one file's columns, event and arms could misread the next. A loaded plan,
     * which was written before any data, still holds. */
    const bool same_file = file_is_same(path, explorer->now.file.path);
    const Settings base = explorer->plan.loaded ? explorer->plan.settings : settings_default();
    if (!same_file) {
        Plan *plan = &next.settings.plan;
        if (next.settings.read.type != base.read.type ||
            next.settings.plan.unfavourable != base.plan.unfavourable) {
            const Output output = next.settings.output;
            next.settings = base;
            next.settings.output = output;
        }
        next.settings.read = base.read;
        plan->reference = base.plan.reference;
        plan->direction = base.plan.direction;
        plan->levels = base.plan.levels;
        memcpy(next.settings.output.title, base.output.title, sizeof base.output.title);
    }
    explorer_change(explorer, &next, CHANGE_OPEN);
}

void explorer_load_plan(Explorer *explorer, const char *path) {
    Snapshot next = {settings_default(), explorer->now.file};
    next.settings.output = explorer->now.settings.output;
    next.settings.output.title[0] = '\0';
    SavedPlan plan;
    Error error;
    if (!saved_plan_load(&plan, path, &next.settings, &error)) {
        explorer_complain(explorer, "%s", error.message);
        return;
    }
    explorer_say(explorer, "Loaded the plan in %s.", path);
    if (explorer_change(explorer, &next, CHANGE_EXACT))
        explorer->plan = plan;
}

static void save_plan(Explorer *explorer, const char *path) {
    Settings settings = explorer->now.settings;
    /* A plan states its margin, even the default one. */
    if (!settings.plan.frontier.count)
        settings.plan.margin = margin_present(&settings.plan, explorer_trial(explorer));
    Buffer text = {0};
    Error error;
    settings_write(&settings, &text);
    if (!file_write(path, &text, &error)) {
        explorer_complain(explorer, "%s", error.message);
    } else {
        if (explorer->plan.loaded && file_is_same(path, explorer->plan.file))
            explorer->plan.settings = settings;
        explorer_say(explorer, "Wrote %s. Load it with --settings.", path);
    }
    buffer_free(&text);
}

void explorer_write(Explorer *explorer, const char *path, bool is_plan, bool confirmed) {
    Format format = FORMAT_AUTO;
    Error error;
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (strlen(path) >= PATH_MAX || strcmp(path, "-") == 0 ||
        (exists && !S_ISREG(status.st_mode))) {
        explorer_complain(explorer, "%s cannot be a saved file; give another name", path);
    } else if (file_is_same(path, explorer->now.file.path) ||
               (!is_plan && explorer->plan.loaded && file_is_same(path, explorer->plan.file))) {
        explorer_complain(explorer, "%s is an input, and is never overwritten; choose another name",
                          path);
    } else if (!is_plan && !report_format(&explorer->now.settings.output, path, &format, &error)) {
        explorer_complain(explorer, "%s", error.message);
    } else if (exists && !confirmed) {
        snprintf(explorer->confirm.path, sizeof explorer->confirm.path, "%s", path);
        explorer->confirm.is_plan = is_plan;
        explorer->mode = MODE_CONFIRM;
    } else if (is_plan) {
        save_plan(explorer, path);
    } else {
        Task *task = explorer_task(explorer, TASK_EXPORT);
        snprintf(task->path, sizeof task->path, "%s", path);
        task->format = format;
        explorer->exports++;
        explorer->answers.cancelled = false;
        worker_submit(explorer->worker, task);
        explorer_ask(explorer);
    }
}

void explorer_on_export(Explorer *explorer, const News *news) {
    Error error = news->error;
    explorer->exports--;
    if (!error.kind && file_write(news->path, &news->report, &error)) {
        explorer_say(explorer, "Wrote %s.", news->path);
        return;
    }
    explorer_complain(explorer, "%s",
                      error.kind == ERROR_CANCELLED
                          ? "The export was cancelled; nothing was written."
                          : error.message);
    explorer->quitting = false;
}
