AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/include -DPKGDATADIR='"$(pkgdatadir)"' $(DEPS_CFLAGS)
# Fused multiply-adds would make results depend on the processor.
AM_CFLAGS = -std=c17 -pthread -ffp-contract=off -fno-math-errno -Wall -Wextra -Wconversion
LDADD = libdurations.a $(DEPS_LIBS) -lm

noinst_LIBRARIES = libdurations.a
libdurations_a_SOURCES =

bin_PROGRAMS = durations
durations_SOURCES =

EXTRA_DIST = README.md quickstart
CLEANFILES =

# In the order in which data flows: a folder includes only from those above it.
include src/base/sources.mk
include src/trial/sources.mk
include src/model/sources.mk
include src/inference/sources.mk
include src/study/sources.mk
include src/settings/sources.mk
include src/chart/sources.mk
include src/report/sources.mk
include src/tui/sources.mk
include src/cli/sources.mk

include data/data.mk
include recipes/recipes.mk
include tests/tests.mk
include bench/bench.mk
