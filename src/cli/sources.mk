durations_SOURCES += \
	src/cli/analyse.c \
	src/cli/arguments.c \
	src/cli/batch.c \
	src/cli/batch.h \
	src/cli/cli.h \
	src/cli/commands.c \
	src/cli/design.c \
	src/cli/explore.c \
	src/cli/generate.c \
	src/cli/help.c \
	src/cli/main.c \
	src/cli/replay.c \
	src/cli/simulate.c
