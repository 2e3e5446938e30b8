AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/include -DPKGDATADIR='"$(pkgdatadir)"' $(DEPS_CFLAGS)
# Fused multiply-adds would make results depend on the processor.
AM_CFLAGS = -std=c17 -pthread -ffp-contract=off -fno-math-errno -Wall -Wextra -Wconversion
LDADD = libdurations.a $(DEPS_LIBS) -lm

noinst_LIBRARIES = libdurations.a
libdurations_a_SOURCES = \
	include/durations/base/buffer.h \
	include/durations/base/dictionary.h \
	include/durations/base/error.h \
	include/durations/base/file.h \
	include/durations/base/job.h \
	include/durations/base/matrix.h \
	include/durations/base/memory.h \
	include/durations/base/number.h \
	include/durations/base/pcg.h \
	include/durations/base/pool.h \
	include/durations/base/text.h \
	include/durations/base/thread.h \
	include/durations/base/version.h \
	src/base/buffer.c \
	src/base/dictionary.c \
	src/base/error.c \
	src/base/file.c \
	src/base/job.c \
	src/base/matrix.c \
	src/base/memory.c \
	src/base/number.c \
	src/base/pcg.c \
	src/base/pool.c \
	src/base/text.c \
	src/base/thread.c \
	src/base/version.c \
	include/durations/trial/dataset.h \
	include/durations/trial/trial.h \
	src/trial/chooser.c \
	src/trial/chooser.h \
	src/trial/columns.h \
	src/trial/dataset.c \
	src/trial/decoder.c \
	src/trial/decoder.h \
	src/trial/delimited.c \
	src/trial/heading.c \
	src/trial/heading.h \
	src/trial/interpret.c \
	src/trial/layout.c \
	src/trial/layout.h \
	src/trial/limits.h \
	src/trial/read_counts.c \
	src/trial/read_durations.c \
	src/trial/read_outcomes.c \
	src/trial/reading.c \
	src/trial/separator.c \
	src/trial/separator.h \
	src/trial/source.c \
	src/trial/source.h \
	src/trial/survey.c \
	src/trial/survey.h \
	src/trial/table.h \
	src/trial/tally.c \
	src/trial/tally.h \
	src/trial/trial.c \
	src/trial/value.c \
	src/trial/value.h \
	src/trial/vocabulary.c \
	src/trial/vocabulary.h \
	include/durations/model/curve.h \
	include/durations/model/family.h \
	include/durations/model/fit.h \
	include/durations/model/glm.h \
	include/durations/model/kernel.h \
	include/durations/model/regression.h \
	include/durations/model/terms.h \
	src/model/curve.c \
	src/model/family.c \
	src/model/firth.c \
	src/model/firth.h \
	src/model/fit.c \
	src/model/glm.c \
	src/model/kernel.c \
	src/model/regression.c \
	src/model/terms.c \
	include/durations/inference/analysis.h \
	include/durations/inference/analyst.h \
	include/durations/inference/contrast.h \
	include/durations/inference/interval.h \
	include/durations/inference/margin.h \
	include/durations/inference/optimum.h \
	include/durations/inference/plan.h \
	include/durations/inference/question.h \
	include/durations/inference/replicates.h \
	include/durations/inference/sampler.h \
	include/durations/inference/wald.h \
	src/inference/analysis.c \
	src/inference/analyst.c \
	src/inference/bootstrap_limits.c \
	src/inference/contrast.c \
	src/inference/interval.c \
	src/inference/levels.c \
	src/inference/levels.h \
	src/inference/limits.h \
	src/inference/margin.c \
	src/inference/optimum.c \
	src/inference/optimum_limits.c \
	src/inference/plan.c \
	src/inference/question.c \
	src/inference/replicates.c \
	src/inference/sampler.c \
	src/inference/store.h \
	src/inference/summary.c \
	src/inference/summary.h \
	src/inference/verdict.c \
	src/inference/wald.c \
	include/durations/settings/saved.h \
	include/durations/settings/settings.h \
	src/settings/kinds.c \
	src/settings/kinds.h \
	src/settings/question_kinds.c \
	src/settings/reproduce.c \
	src/settings/settings.c \
	src/settings/settings_file.c \
	src/settings/table.c \
	include/durations/chart/canvas.h \
	include/durations/chart/chart.h \
	include/durations/chart/figures.h \
	include/durations/chart/measure.h \
	src/chart/canvas.c \
	src/chart/canvas_chart.c \
	src/chart/chart.c \
	src/chart/figures.c \
	src/chart/measure.c \
	src/chart/raster.c \
	src/chart/raster.h \
	include/durations/report/document.h \
	include/durations/report/json.h \
	include/durations/report/report.h \
	include/durations/report/results.h \
	include/durations/report/tables.h \
	include/durations/report/warnings.h \
	include/durations/report/wording.h \
	src/report/document.c \
	src/report/json.c \
	src/report/methods.c \
	src/report/methods.h \
	src/report/report.c \
	src/report/results.c \
	src/report/tables.c \
	src/report/text.c \
	src/report/trial_document.c \
	src/report/trial_json.c \
	src/report/warnings.c \
	src/report/wording.c

bin_PROGRAMS = durations
durations_SOURCES = \
	src/cli/analyse.c \
	src/cli/arguments.c \
	src/cli/batch.c \
	src/cli/batch.h \
	src/cli/cli.h \
	src/cli/commands.c \
	src/cli/explore.c \
	src/cli/help.c \
	src/cli/main.c

dist_pkgdata_DATA = \
	data/counts.csv \
	data/example.csv \
	data/relapse.csv

EXTRA_DIST = README.md quickstart
CLEANFILES =

include tests/tests.mk
include bench/bench.mk
