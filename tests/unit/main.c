/* `unit --list` names the tests, as FILE.TEST; `unit NAME` runs one, and `unit` all. */
#include <gsl/gsl_errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "durations/base/file.h"

#include "unit.h"

enum { MAX_TESTS = 2000 };

static struct {
    const TTest *test;
    int rows;
    char name[160];
} tests[MAX_TESTS];
static size_t test_count;

Arena *const scratch = &(Arena){0};
Error *const failure = &(Error){0};

void unit_enrol(const TTest *test, size_t rows) {
    if (test_count == MAX_TESTS)
        abort();
    const char *file = file_base_name(test->file);
    snprintf(tests[test_count].name, sizeof tests->name, "%.*s.%s", (int)strcspn(file, "."), file,
             test->name);
    tests[test_count].test = test;
    tests[test_count++].rows = (int)rows;
}

static void free_scratch(void) {
    arena_free(scratch);
}

static bool run(const char *name) {
    Suite *suite = suite_create("unit");
    for (size_t i = 0; i < test_count; i++) {
        TCase *tcase = tcase_create(tests[i].name);
        tcase_set_timeout(tcase, 100);
        tcase_add_checked_fixture(tcase, NULL, free_scratch);
        tcase_add_loop_test(tcase, tests[i].test, 0, tests[i].rows);
        suite_add_tcase(suite, tcase);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run(runner, NULL, name, CK_NORMAL);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed;
}

int main(int argc, char **argv) {
    gsl_set_error_handler_off();
    if (argc < 2 || strcmp(argv[1], "--list") != 0)
        return run(argv[1]) ? EXIT_SUCCESS : EXIT_FAILURE;
    for (size_t i = 0; i < test_count; i++)
        puts(tests[i].name);
    return EXIT_SUCCESS;
}
