/* The stress set, numbered from 0. */
#ifndef DURATIONS_STUDY_STRESS_H
#define DURATIONS_STUDY_STRESS_H

#include "durations/study/scenario.h"

const char *stress_name(size_t index);
const char *stress_shape(size_t index);
double stress_rate(size_t index, double days);

#endif
