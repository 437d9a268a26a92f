/* DVI 1.0: turns composed lines of blue, green and red into TMDS symbols, or their bits. */
#ifndef ENCODER_CARRIAGE_TMDS_H
#define ENCODER_CARRIAGE_TMDS_H

#include "base/pool.h"
#include "encoder/plan/timeline.h"
#include "encoder/standards/line_roles.h"

/* Running disparity is even, and stays within +-8. */
enum { TMDS_CHANNELS = 3, TMDS_DISPARITIES = 9 };

struct tmds {
    const struct plan *plan;
    struct quantiser to_bytes;
    /* By disparity and byte: the symbol, and above its 10 bits the next disparity's row. */
    uint16_t steps[TMDS_DISPARITIES * 256];
    int16_t *bits[TMDS_CHANNELS + 1];
};

bool tmds_init(struct tmds *tmds, struct pool *pool, const struct plan *plan);

/* Turns `count` bytes of each channel, held in the high half of its words, into symbols. */
void tmds_encode_pixels(const struct tmds *tmds, int16_t *const *channels, int first, int count);

/* Returns the lines to write, which may be `lines` themselves. */
int16_t *const *tmds_encode_line(const struct tmds *tmds, int16_t *const *lines,
                                 const struct line_role *role, int count);

#endif
