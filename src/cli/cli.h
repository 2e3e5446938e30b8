/* The subcommands, and what they share. */
#ifndef DURATIONS_CLI_CLI_H
#define DURATIONS_CLI_CLI_H

#include "durations/settings/saved.h"

typedef struct Invocation Invocation;

typedef struct {
    const char *name, *alias;
    const char *operands, *summary;
    size_t least_operands, most_operands;
    unsigned takes; /* the SettingTrait of its options */
    bool (*run)(Invocation *invocation, Error *error);
    const char *examples; /* one to a line */
} Command;

struct Invocation {
    Arena arena;
    const Command *command;
    Strings operands;
    Assignment *options; /* as given, so that they can override a saved report too */
    size_t option_count;
    Settings settings;
    SavedPlan plan;
    bool help, version;
    Job job;
    Buffer *captured; /* if set, it takes the result in place of any output */
};

/* The first is the explorer, which has no name. */
extern const Command commands[];
extern const size_t command_count;

bool invocation_parse(Invocation *invocation, int argc, char **argv, Error *error);
/* Such as "durations analyse FILE". */
const char *command_usage(const Command *command, Arena *arena);
void help_write(const Command *command, Buffer *out);

bool run_explorer(Invocation *invocation, Error *error);
bool run_analyse(Invocation *invocation, Error *error);
bool run_replay(Invocation *invocation, Error *error);
bool run_generate(Invocation *invocation, Error *error);
bool run_simulate(Invocation *invocation, Error *error);
bool run_merge(Invocation *invocation, Error *error);
bool run_design(Invocation *invocation, Error *error);
bool run_selftest(Invocation *invocation, Error *error);
bool run_manual(Invocation *invocation, Error *error);
bool run_completion(Invocation *invocation, Error *error);

#endif
