#include "durations/settings/saved.h"

#include "unit.h"

static const char *const values[][2] = {{"margin", "7.5%"},
                                        {"frontier", "20:0,8:10%"},
                                        {"levels", "14,8,10"},
                                        {"levels", "arms"},
                                        {"step", "0.5"},
                                        {"unfavourable", ""},
                                        {"target", "odds-ratio"},
                                        {"method", "bootstrap-ci"},
                                        {"replicates", "20,000"},
                                        {"seed", "999999999999999"},
                                        {"title", " a \"quoted\" \\ title\nover # two = lines "},
                                        {"title", "\xc2\xa0spaced\xc2\xa0"},
                                        {"duration", "\"days\""},
                                        {"adjust", "age,sex"}};

TEST_ROWS(a_saved_plan_reads_back_the_same, COUNT_OF(values)) {
    Settings saved = settings_default(), loaded = settings_default();
    assert_succeeds(setting_apply(setting_find(values[row][0]), values[row][1], &saved, failure));
    ck_assert(settings_differ(&saved, &loaded, GROUP_COUNT));
    Buffer text = {0};
    settings_write(&saved, &text);
    assert_succeeds(settings_parse(buffer_finish(&text, scratch), "plan", &loaded, failure));
    ck_assert(!settings_differ(&saved, &loaded, GROUP_COUNT));
}

TEST_ROWS(reset_restores_the_default, COUNT_OF(values)) {
    const Settings defaults = settings_default();
    Settings settings = defaults;
    const Setting *setting = setting_find(values[row][0]);
    assert_succeeds(setting_apply(setting, values[row][1], &settings, failure));
    setting_reset(setting, &settings);
    ck_assert(!settings_differ(&settings, &defaults, GROUP_COUNT));
}

TEST(a_refused_value_changes_nothing) {
    Settings settings = settings_default();
    assert_succeeds(setting_apply(setting_find("margin"), "5%", &settings, failure));
    ck_assert(!setting_apply(setting_find("margin"), "wide", &settings, failure));
    ck_assert(!settings_parse("format = 1\nmargin = 1%\nalpha = 9\n", "plan", &settings, failure));
    ck_assert_double_eq(settings.plan.margin, 0.05);
}

TEST(each_name_finds_its_own_setting) {
    for (const Setting *setting = settings_table; setting < settings_table + settings_count;
         setting++) {
        ck_assert_ptr_eq(setting_find(setting->name), setting);
        ck_assert(!setting->alias || setting_find(setting->alias) == setting);
    }
}
