libdurations_a_SOURCES += \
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
	src/model/lanes.h \
	src/model/lanes_avx2.c \
	src/model/lanes_avx512.c \
	src/model/lanes_newton.h \
	src/model/lanes_portable.c \
	src/model/lanes_screen.h \
	src/model/lanes_select.h \
	src/model/regression.c \
	src/model/terms.c \
	src/model/vector.h
