/* What becomes of the lines once they are composed. Each carriage has a file, and a row in the
 * table of carriage.c. */
#ifndef ENCODER_CARRIAGE_CARRIAGE_H
#define ENCODER_CARRIAGE_CARRIAGE_H

#include "encoder/line/sync.h"

/* A carriage keeps its state in the `carrier` that it opens. Any function may be NULL. */
struct carriage {
    /* The channels that come out. With none, they are the composed ones, which a list may mix. */
    const char *wires[4];
    bool works_in_place; /* on its own channels, so that other digital signals can go beside it */
    double swing_mv;     /* of each wire, both ways; 0 if its values are numbers, not voltages */
    tvenc_sample_type usual_type;
    /* The samples written for each pixel, if the rate is not the caller's to choose; else 0. */
    int samples_per_pixel;
    bool is_pixels_only; /* it has no room for data in the blanking */

    /* Checks and completes a plan that has its channels and its rate. */
    tvenc_status (*plan)(struct plan *plan, tvenc_error *error);
    /* Refuses this carriage's settings, in a plan that has another. */
    tvenc_status (*check_unused)(const struct plan *plan, tvenc_error *error);
    void (*describe)(const struct plan *plan, tvenc_info *info);

    /* `sync` paints that of the first channel. NULL when memory runs out. */
    void *(*open)(struct pool *pool, const struct plan *plan, const struct sync_painter *sync);
    void (*start_frame)(void *carrier, const tvenc_frame *frame);
    /* Takes note of the line before the first that is wanted, if the carriage reaches back. */
    void (*remember)(void *carrier, int16_t *const *lines, const struct line_time *time);
    /* Lines come in order, and are used up. Returns a line for each wire. */
    int16_t *const *(*carry)(void *carrier, int16_t *const *lines, const struct line_role *role,
                             const struct line_time *time);
};

extern const struct carriage rf_carriage, tmds_symbol_carriage, tmds_bit_carriage;

const struct carriage *carriage_of(const struct signal *signal);

/* Checks the settings of all carriages against the plan's, and has that one complete it. */
tvenc_status plan_carriage(struct plan *plan, tvenc_error *error);

#endif
