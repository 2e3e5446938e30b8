#include "study_words.h"

const char *const quantile_keys[QUANTILE_COUNT] = {"minimum", "percentile_2_5", "median",
                                                   "percentile_97_5", "maximum"};
