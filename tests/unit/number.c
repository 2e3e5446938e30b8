#include "durations/base/number.h"

#include <math.h>

#include "unit.h"

static const struct {
    const char *text;
    double value;
} shares[] = {{"12", 12},   {"-0.5", -0.5}, {"+.25", 0.25},   {"1e3", 1000},
              {"7%", 0.07}, {"7 %", 0.07},  {"14.1%", 0.141}, {"0.30000000000000004", 0.3}};

TEST_ROWS(parses_exactly, COUNT_OF(shares)) {
    double value = NAN;
    ck_assert(number_parse_share(shares[row].text, &value));
    ck_assert_double_eq(value, shares[row].value);
}

static const char *const non_numbers[] = {"",      " 1",  "1 ", "1,5", "nan", "inf", "0x10",
                                          "1e999", "1-2", ".",  "e",   "%",   "5%%"};

TEST_ROWS(refuses_all_else, COUNT_OF(non_numbers)) {
    double value = 0;
    ck_assert(!number_parse(non_numbers[row], &value));
    ck_assert(!number_parse_share(non_numbers[row], &value));
}

TEST(prints_without_dust_or_negative_zero) {
    ck_assert_str_eq(number_text(scratch, 0.1 + 0.2), "0.3");
    ck_assert_str_eq(number_text(scratch, -0.0), "0");
    ck_assert_str_eq(number_fixed(scratch, -0.04, 1), "0.0");
    ck_assert_str_eq(number_fixed(scratch, -0.06, 1), "-0.1");
}

TEST(groups_thousands) {
    ck_assert_str_eq(number_count(scratch, 999), "999");
    ck_assert_str_eq(number_count(scratch, 9000000), "9,000,000");
    ck_assert_str_eq(number_count(scratch, -123456), "-123,456");
}

TEST(round_steps) {
    ck_assert_double_eq(number_round_step(0.011), 0.02);
    ck_assert_double_eq(number_round_step(0.2), 0.2);
    ck_assert_double_eq(number_round_step(3), 5);
    ck_assert_double_eq(number_round_step(51), 100);
    ck_assert_int_eq(number_decimals(0.01), 2);
    ck_assert_int_eq(number_decimals(0.5), 1);
    ck_assert_int_eq(number_decimals(20), 0);
}

TEST(sorts_and_merges) {
    double values[] = {3, 1, 2, 1 + 1e-12, 3};
    ck_assert_uint_eq(number_sort_unique(values, COUNT_OF(values), 1e-9), 3);
    ck_assert(values[0] == 1 && values[1] == 2 && values[2] == 3);
}
