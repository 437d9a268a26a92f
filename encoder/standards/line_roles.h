/* What each line of a frame holds. */
#ifndef ENCODER_STANDARDS_LINE_ROLES_H
#define ENCODER_STANDARDS_LINE_ROLES_H

#include "encoder/standards/standards.h"

enum pulse { PULSE_NONE, PULSE_SYNC, PULSE_EQUALISING, PULSE_BROAD, PULSE_KINDS };

enum { NO_ROW = -1 };

struct line_role {
    enum pulse pulses[2]; /* at 0H and at mid-line */
    int field;            /* 0 or 1 */
    int row;              /* of the picture, or NO_ROW */
    double active_start, active_end;
};

/* True unless the line is part of the field sync. */
static inline bool has_only_line_sync(const struct line_role *role)
{
    return role->pulses[0] == PULSE_SYNC && role->pulses[1] == PULSE_NONE;
}

/* True while the vertical sync wire is asserted, in the first or second half of a line. */
static inline bool is_in_vertical_sync(const struct raster *raster, const struct line_role *role,
                                       int half)
{
    return role->pulses[raster->field_sync.slots_per_line == 2 ? half : 0] == PULSE_BROAD;
}

/* Fills in roles[0..lines). */
void raster_assign_roles(const struct raster *raster, struct line_role *roles);

#endif
