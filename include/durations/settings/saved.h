/* Settings outside the program: files that fix an analysis plan, and command lines. */
#ifndef DURATIONS_SETTINGS_SAVED_H
#define DURATIONS_SETTINGS_SAVED_H

#include "durations/settings/settings.h"

/* A plan that was loaded from a file, to compare the live settings with. */
typedef struct {
    bool loaded;
    char file[PATH_MAX];
    Settings settings;
} SavedPlan;

void settings_write(const Settings *settings, Buffer *text);
/* `name` is for messages. Settings that the text does not give are left as they are. */
bool settings_parse(const char *text, const char *name, Settings *settings, Error *error);
/* Loads the file over the settings, and keeps the result as the plan. */
bool saved_plan_load(SavedPlan *plan, const char *file, Settings *settings, Error *error);

/* With the defaults that depend on the trial filled in. Unchanged if they do not suit it. */
Settings settings_resolved(const Settings *settings, const Trial *trial);
/* Such as "margin 0.07 (plan: 0.1)". Empty when the settings follow the plan, or there is none. */
Strings saved_plan_differences(const SavedPlan *plan, const Settings *settings, const Trial *trial,
                               Arena *arena);
/* The words of the `analyse` command that gives these settings, each quoted for a shell. */
Strings settings_command(const Settings *settings, const SavedPlan *plan, const Dataset *dataset,
                         Arena *arena);

#endif
