/* The caller's own waveforms, each on a line. */
#ifndef ENCODER_DATA_CALLER_LINES_H
#define ENCODER_DATA_CALLER_LINES_H

#include "encoder/data/row.h"
#include "encoder/standards/line_roles.h"

enum { MAX_DATA_VALUES = 8192, KEPT_LAYOUTS = 12 };

/* Keeps a row for each of the latest layouts. Starts zeroed, but for the plan. */
struct caller_lines {
    const struct plan *plan;
    struct pool pool;
    int count;
    struct data_row rows[KEPT_LAYOUTS];
};

/* Copies and checks a caller's array of lines. */
tvenc_status caller_lines_accept(tvenc_line lines[TVENC_MAX_DATA_LINES], const tvenc_frame *frame,
                                 const struct plan *plan, const struct line_role *roles,
                                 tvenc_error *error);

/* Returns a whole line of samples, valid until the next call; NULL when memory runs out. */
const int16_t *caller_line_samples(struct caller_lines *lines, const tvenc_line *data, int phase);

void caller_lines_release(struct caller_lines *lines);

#endif
