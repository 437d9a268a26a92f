/* Data from the blanking lines of a bus capture, on its way to the TV's. */
#ifndef FORMATS_INPUT_PASSED_LINES_H
#define FORMATS_INPUT_PASSED_LINES_H

#include "formats/input/bus_pixels.h"

enum { MAX_PASSED_WIDTH = 1024 };

/* What a frame's opaque_ref holds, if it has one. It starts as zeros. */
struct passed_lines {
    int frame_lines; /* of the raster that they belong to */
    size_t count;
    tvenc_line lines[TVENC_MAX_PASSED_LINES];
    float mv[TVENC_MAX_PASSED_LINES][MAX_PASSED_WIDTH];
};

/* Adds a line of the input, from 1, to those that it reaches. */
void passed_lines_take(struct passed_lines *passed, const tvenc_input_port *port,
                       const struct bus_decoder *decoder, int line, const uint8_t *bytes);

/* Lists those that are not blank. */
void passed_lines_finish(struct passed_lines *passed, const tvenc_input_port *port);

#endif
