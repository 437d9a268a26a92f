/* Turns lines of signal values into interleaved samples of the output type. */
#ifndef ENCODER_CARRIAGE_PACKER_H
#define ENCODER_CARRIAGE_PACKER_H

#include "encoder/plan/plan.h"
#include "filters/pool.h"

struct packer {
    const struct plan *plan;
    struct quantiser quantisers[TVENC_MAX_CHANNELS];
    struct interleaving interleaving;
    int16_t *interleaved;
    void *converted;
    size_t sample_bytes; /* of all channels together */
    uint64_t clipped_count;
};

/* Maps low..high onto all 16 bits, rounded to the top `bits` of them. */
struct quantiser quantiser_for(double low_mv, double high_mv, int bits, bool is_unsigned);

bool packer_init(struct packer *packer, struct pool *pool, const struct plan *plan);

/* Writes exactly `count` samples of each line to `out`. The lines are used up. */
void packer_pack(struct packer *packer, int16_t *const *lines, int count, uint8_t *out,
                 size_t room);

#endif
