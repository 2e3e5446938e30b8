/* What the user can ask for. The keys, the commands, their help and their completion all come from
 * these two tables and the settings table. */
#ifndef DURATIONS_TUI_REQUESTS_H
#define DURATIONS_TUI_REQUESTS_H

#include "state.h"

typedef struct {
    uint32_t keys[3];
    int argument;
    void (*run)(Explorer *explorer, int argument);
    const char *label, *help; /* NULL when the row above describes this one too */
} KeyBinding;

extern const KeyBinding key_bindings[];
extern const size_t key_binding_count;

typedef struct {
    const char *name, *value_name, *help;
    void (*run)(Explorer *explorer, const char *value);
} PromptCommand;

extern const PromptCommand prompt_commands[];
extern const size_t prompt_command_count;

void explorer_press(Explorer *explorer, Press press);
void explorer_show_page(Explorer *explorer, int page);
void explorer_show_view(Explorer *explorer, int view);
void explorer_quit(Explorer *explorer, int unused);

/* A line typed at the prompt. */
void command_run(Explorer *explorer, const char *line);
/* A value is the rest of the line, so quotes are not needed; a pair around it is dropped. */
const char *command_value(const char *rest, Arena *arena);
/* Every command and setting. */
Strings command_names(Arena *arena);
/* Whether the command's value is a file's name. */
bool command_takes_file(const char *name);

/* The Design view's truth, by a scenario's name or "fitted", and its number of patients. */
void design_choose_truth(Explorer *explorer, const char *name);
void design_choose_patients(Explorer *explorer, const char *number);

void editor_begin(Explorer *explorer, int unused);
void editor_press(Explorer *explorer, Press press);
/* The chosen knot, in words. */
const char *editor_status(const Explorer *explorer, Arena *arena);

#endif
