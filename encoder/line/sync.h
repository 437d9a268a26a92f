/* Draws a channel's sync pulses. */
#ifndef ENCODER_LINE_SYNC_H
#define ENCODER_LINE_SYNC_H

#include "encoder/line/pulse_train.h"
#include "encoder/standards/line_roles.h"

enum { SYNC_SLOTS = 6 }; /* the halves of the line before, this line and the next */

/* One level of a pulse, from the start of its slot, in SUBSAMPLES. */
struct sync_step {
    int start, end;
    int16_t height;
};

struct sync_painter {
    const struct plan *plan;
    const struct line_role *roles;
    const struct edge *edge;
    enum sync_role role;
    struct pulse_train train;
    int slot_starts[SYNC_SLOTS + 1];
    int step_counts[PULSE_KINDS];
    struct sync_step steps[PULSE_KINDS][4];
    /* Where all lines have one phase, most have the same sync too. It lies within these samples of
     * their two ends. */
    int16_t *usual;
    int usual_head, usual_tail;
};

/* False when memory runs out. */
bool sync_painter_init(struct sync_painter *painter, struct pool *pool, const struct plan *plan,
                       const struct channel *channel, const struct line_role *roles,
                       const struct edge *edge);

/* Touches up to three of the edge's widths beyond both ends of the line. */
void sync_paint(const struct sync_painter *painter, const struct line_time *time, int16_t *samples);

/* The same for a whole line, of which only the samples themselves count. */
void sync_paint_line(const struct sync_painter *painter, const struct line_time *time,
                     int16_t *samples);

#endif
