/* Charts laid out as paths and labels, in points from the top left. SVG and Cairo only copy them.
 */
#ifndef DURATIONS_REPORT_DRAWING_H
#define DURATIONS_REPORT_DRAWING_H

#include "durations/report/document.h"

/* 0xRRGGBB, or NO_PAINT. */
typedef int32_t Paint;

enum { NO_PAINT = -1 };

typedef struct {
    double x, y;
} Spot;

typedef struct {
    Spot *spots;
    size_t count;
    Paint stroke, fill; /* a filled path is closed */
    double width, dash, gap;
} Path;

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

typedef struct {
    Spot at; /* on the baseline */
    const char *text;
    Anchor anchor;
    double size;
    bool bold, upright; /* upright text reads from bottom to top */
} Label;

typedef struct {
    Arena *arena;
    double width, height;
    Path *paths;
    size_t path_count;
    Label *labels;
    size_t label_count;
} Drawing;

/* A figure's panels side by side, at a journal's full width of 180 mm. */
Drawing drawing_of_figure(const Block *figure, Arena *arena);
Drawing drawing_of_panel(const Block *figure, size_t panel, Arena *arena);

/* The plotting area of one chart. */
typedef struct {
    const Chart *chart;
    double left, right, top, bottom;
} Panel;

double panel_x(const Panel *panel, double x);
double panel_y(const Panel *panel, double y);
void drawing_add_line(Drawing *drawing, Spot from, Spot to, Paint paint, double width);
void drawing_add_mark(Drawing *drawing, const Panel *panel, const Mark *mark);
/* The mark in small, for a legend. It spans SAMPLE_WIDTH to the right of the spot. */
void drawing_add_sample(Drawing *drawing, Spot at, const Mark *mark);

enum { SAMPLE_WIDTH = 14 };

#endif
