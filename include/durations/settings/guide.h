/* Plain words on each target and method, for help screens and the manual page. */
#ifndef DURATIONS_SETTINGS_GUIDE_H
#define DURATIONS_SETTINGS_GUIDE_H

#include "durations/inference/plan.h"

/* Two sentences each. */
extern const char *const target_guides[TARGET_COUNT], *const method_guides[METHOD_COUNT];
extern const char *const model_guides[MODEL_COUNT];

/* What simulation found about the method under the model. */
const char *method_evidence(Method method, Model model);

#endif
