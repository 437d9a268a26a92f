/* Keeps a level, and a carrier that swings about it, within limits. The swing gives way first,
 * and keeps its phase. Neither is clipped, which would splatter. */
#ifndef FILTERS_PICTURE_LEGALISER_H
#define FILTERS_PICTURE_LEGALISER_H

#include "filters/design.h"
#include "filters/picture/dimmer.h"

enum { MAX_LEGAL_RANGES = 2 };

struct legal_range {
    int16_t lowest, highest;
    double boost; /* by which the swing will have grown where this range counts */
};

struct legaliser_spec {
    int count;                                   /* samples, in whole blocks */
    double bandwidth;                            /* of the level, in cycles a sample */
    double rise_samples;                         /* of a step in the swing */
    int range_count;                             /* with none, it does nothing */
    struct legal_range ranges[MAX_LEGAL_RANGES]; /* the first is the narrowest */
};

struct legaliser {
    struct legaliser_spec spec;
    const struct kernels *kernels;
    struct swing_limits limits[MAX_LEGAL_RANGES];
    int16_t low_pass[MAX_DESIGNED_TAPS], band_pass[MAX_DESIGNED_TAPS];
    int tap_count;
    int16_t *shortfall;
    struct dimmer dimmer;
};

bool legaliser_init(struct legaliser *legaliser, struct pool *pool, const struct kernels *kernels,
                    const struct legaliser_spec *spec);

/* The swing has two parts. `vectors` are what each adds to it, and are shorter than 1. */
void legaliser_set_swing(struct legaliser *legaliser, const double vectors[2][2]);

/* For a level with no swing. In place. */
void legalise_level(struct legaliser *legaliser, int16_t *level);

/* The same. If it returns true, the caller must pass the parts, or copies, to legalise_swing(). */
bool legalise_level_under(struct legaliser *legaliser, int16_t *level,
                          const int16_t *const parts[2]);

static inline void legalise_swing(struct legaliser *legaliser, int16_t *const *parts,
                                  int part_count)
{
    dimmer_apply(&legaliser->dimmer, parts, part_count);
}

#endif
