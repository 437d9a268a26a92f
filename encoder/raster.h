/* What each line of a frame holds. */
#ifndef ENCODER_RASTER_H
#define ENCODER_RASTER_H

#include "encoder/standards.h"

enum pulse { PULSE_NONE, PULSE_SYNC, PULSE_EQUALISING, PULSE_BROAD, PULSE_KINDS };

enum { NO_ROW = -1 };

struct line_role {
    enum pulse pulses[2]; /* at 0H and at mid-line */
    int field;            /* 0 or 1 */
    int row;              /* of the picture, or NO_ROW */
    double active_start, active_end;
};

/* Fills in roles[0..lines). */
void raster_assign_roles(const struct raster *raster, struct line_role *roles);

#endif
