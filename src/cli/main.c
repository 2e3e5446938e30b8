#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "durations/base/file.h"
#include "durations/base/version.h"
#include "durations/model/kernel.h"
#include "durations/report/json.h"
#include "durations/tui/explorer.h"

#include "batch.h"

static void leave_nothing_behind(void) {
    file_abandon_write();
    explorer_rescue_terminal();
}

static void out_of_memory(void) {
    static const char message[] =
        "durations: out of memory; close other programs, or lower --replicates\n";
    leave_nothing_behind();
    file_write_descriptor(STDERR_FILENO, message, sizeof message - 1);
    _exit(1);
}

/* The handler is reset on entry, so the signal then does what it would have done. */
static void on_fatal_signal(int signal_number) {
    leave_nothing_behind();
    raise(signal_number);
}

static void set_up_process(void) {
    static const int fatal[] = {SIGHUP, SIGTERM, SIGQUIT, SIGSEGV, SIGBUS,
                                SIGFPE, SIGILL,  SIGABRT, SIGXCPU};
    const struct sigaction action = {.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction before;
        /* Under nohup, a hang-up stays ignored. */
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(fatal[i], &action, NULL);
    }
    /* These become failed writes, which are reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    memory_on_failure(out_of_memory);
    gsl_set_error_handler_off();
    json_setup();
}

static bool run(Invocation *invocation, Error *error) {
    if (!invocation->help && !invocation->version)
        return invocation->command->run(invocation, error);
    Buffer text = {0};
    if (invocation->help)
        help_write(invocation->command, &text);
    else
        buffer_printf(&text, "durations %s\n", durations_version);
    const bool done = write_standard_output(&text, error);
    buffer_free(&text);
    return done;
}

int main(int argc, char **argv) {
    static const int statuses[] = {
        [ERROR_NONE] = 1, [ERROR_REFUSED] = 1, [ERROR_USAGE] = 2, [ERROR_CANCELLED] = 130};
    set_up_process();
    Invocation *invocation = memory_new(1, sizeof *invocation);
    Error error = {0};
    const bool done = invocation_parse(invocation, argc, argv, &error) &&
                      kernel_path_from_environment(&error) && run(invocation, &error);
    batch_end(invocation);
    if (!done)
        fprintf(stderr, "durations: %s\n", text_printable(&invocation->arena, error.message));
    arena_free(&invocation->arena);
    free(invocation);
    return done ? 0 : statuses[error.kind];
}
