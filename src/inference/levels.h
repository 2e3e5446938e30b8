/* The durations that may be recommended. */
#ifndef DURATIONS_INFERENCE_LEVELS_H
#define DURATIONS_INFERENCE_LEVELS_H

#include "durations/inference/question.h"

/* Needs the question's range. */
bool levels_choose(Question *question, Arena *arena, const Trial *trial, Error *error);

#endif
