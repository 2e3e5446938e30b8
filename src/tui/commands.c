/* The `:` commands. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/tilde.h>

#include "requests.h"

static void run_export(Explorer *explorer, const char *path) {
    explorer_write(explorer, path, false, false);
}
static void run_save(Explorer *explorer, const char *path) {
    explorer_write(explorer, path, true, false);
}
static void run_command(Explorer *explorer, const char *value) {
    (void)value;
    explorer_show_page(explorer, PAGE_COMMAND);
}
static void run_help(Explorer *explorer, const char *value) {
    (void)value;
    explorer_show_page(explorer, PAGE_HELP);
}
static void run_quit(Explorer *explorer, const char *value) {
    (void)value;
    explorer_quit(explorer, 0);
}

static const Setting *explorer_setting(const char *name) {
    const Setting *setting = setting_find(name);
    return setting && setting->traits & FOR_EXPLORER ? setting : NULL;
}

static void run_reset(Explorer *explorer, const char *name) {
    const Setting *setting = explorer_setting(name);
    Snapshot next = explorer->now;
    if (!setting) {
        explorer_complain(explorer, "\"%s\" is not a setting; Tab lists them", name);
        return;
    }
    setting_reset(setting, &next.settings);
    explorer_change(explorer, &next, CHANGE_ADAPTED);
}

const PromptCommand prompt_commands[] = {
    {"open", "FILE",
     "open a trial's file or a JSON report; options such as --control LABEL may follow",
     explorer_open},
    {"export", "FILE", "write the report that analyse gives for these settings", run_export},
    {"save", "FILE", "write the settings as an analysis plan", run_save},
    {"command", NULL, "show the analyse command that reproduces the screen", run_command},
    {"reset", "SETTING", "return a setting to its default", run_reset},
    {"scenario", "NAME", "the Design view's true curve: fitted, 1 to 16, or S1 and on",
     design_choose_truth},
    {"patients", "N", "the Design view's number of patients", design_choose_patients},
    {"help", NULL, "this help", run_help},
    {"quit", NULL, "leave; so does q", run_quit},
};

const size_t prompt_command_count = COUNT_OF(prompt_commands);

static const PromptCommand *find_command(const char *name) {
    for (size_t i = 0; i < prompt_command_count; i++)
        if (strcmp(prompt_commands[i].name, strcmp(name, "q") == 0 ? "quit" : name) == 0)
            return &prompt_commands[i];
    return NULL;
}

Strings command_names(Arena *arena) {
    Strings names = setting_names(arena, FOR_EXPLORER);
    for (size_t i = 0; i < prompt_command_count; i++)
        strings_add(&names, arena, prompt_commands[i].name);
    return names;
}

bool command_takes_file(const char *name) {
    const PromptCommand *command = find_command(name);
    const Setting *setting = explorer_setting(name);
    return command ? command->value_name && strcmp(command->value_name, "FILE") == 0
                   : setting && setting->traits & NAMES_FILE;
}

static void run_setting(Explorer *explorer, const Setting *setting, const char *value,
                        Arena *arena) {
    Snapshot next = explorer->now;
    Error error;
    if (!*value && setting->value_name) {
        const char *present = setting_value(setting, &next.settings, arena);
        explorer_say(explorer, "%s is %s: %s", setting->name, *present ? present : "not set",
                     setting_explanation(setting, arena));
    } else if (strcmp(setting->name, "settings") == 0) {
        explorer_load_plan(explorer, value);
    } else if (!setting_apply(setting, value, &next.settings, &error)) {
        explorer_complain(explorer, "%s", error.message);
    } else {
        explorer_change(explorer, &next,
                        strcmp(setting->name, "target") == 0 ? CHANGE_ADAPTED : CHANGE_EXACT);
    }
}

const char *command_value(const char *rest, Arena *arena) {
    const char *value = text_trimmed(arena, rest + (*rest == '='));
    const size_t length = strlen(value);
    return length >= 2 && strchr("\"'", *value) && strchr(value + 1, *value) == value + length - 1
               ? arena_string(arena, value + 1, length - 2)
               : value;
}

static const char *value_of(const char *name, const char *rest, Arena *arena) {
    const char *value = command_value(rest, arena);
    if (*value != '~' || !command_takes_file(name))
        return value;
    char *expanded = tilde_expand(value);
    value = arena_printf(arena, "%s", expanded);
    free(expanded);
    return value;
}

void command_run(Explorer *explorer, const char *line) {
    Arena arena = {0};
    line += strspn(line, " :-");
    const size_t length = strcspn(line, " =");
    const char *name = arena_string(&arena, line, length),
               *value = value_of(name, line + length, &arena);
    const PromptCommand *command = find_command(name);
    if (command && command->run == run_export && !*value)
        value = explorer->now.settings.output.file;
    if (command && command->value_name && !*value) {
        explorer_complain(explorer, "%s needs a value: :%s %s", name, name, command->value_name);
    } else if (command) {
        command->run(explorer, arena_printf(&arena, "%s", value));
    } else if (explorer_setting(name)) {
        run_setting(explorer, explorer_setting(name), value, &arena);
    } else if (*name) {
        const char *nearest = text_nearest(name, command_names(&arena));
        explorer_complain(explorer, "There is no command \"%s\"; %s", name,
                          nearest ? arena_printf(&arena, "did you mean %s?", nearest)
                                  : "? lists them");
    }
    arena_free(&arena);
}
