#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "durations/base/file.h"

#include "cli.h"

/* Beside the program in a build tree, under its prefix if it was moved, or where it was installed.
 */
static const char *bundled_example(Arena *arena) {
    char program[PATH_MAX] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) > 0) {
        static const char *const folders[] = {"data", "../share/durations"};
        for (size_t i = 0; i < COUNT_OF(folders); i++) {
            char found[PATH_MAX];
            if (realpath(arena_printf(arena, "%.*s%s/example.csv",
                                      (int)(file_base_name(program) - program), program,
                                      folders[i]),
                         found))
                return arena_printf(arena, "%s", found);
        }
    }
    return PKGDATADIR "/example.csv";
}

bool run_explorer(Invocation *invocation, Error *error) {
    if (!invocation->operands.count)
        strings_add(&invocation->operands, &invocation->arena, bundled_example(&invocation->arena));
    return run_analyse(invocation, error);
}
