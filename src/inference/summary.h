/* A fit described for people: its equation, its candidates, and how well it meets the arms. */
#ifndef DURATIONS_INFERENCE_SUMMARY_H
#define DURATIONS_INFERENCE_SUMMARY_H

#include "durations/inference/analysis.h"
#include "durations/model/fit.h"

void summarise_model(ModelSummary *summary, Arena *arena, const Fit *fit, double alpha);

#endif
