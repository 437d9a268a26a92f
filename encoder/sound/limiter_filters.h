/* What the limiter listens through, for one RF system. */
#ifndef ENCODER_SOUND_LIMITER_FILTERS_H
#define ENCODER_SOUND_LIMITER_FILTERS_H

#include "encoder/sound/sound_filter.h"
#include "encoder/standards/rf_systems.h"

enum { BAND_LIMIT_REACH = 60, DEVIATION_PLACES = 4 };

struct limiter_filters {
    struct sound_filter band_limit;
    int place_count;          /* DEVIATION_PLACES; or 0 if there is no pre-emphasis */
    struct sound_filter bass; /* all but the treble, and so what pre-emphasis does not raise */
    /* The share of the full deviation, at even steps from one sample to the next. */
    struct sound_filter deviation[DEVIATION_PLACES], bass_deviation[DEVIATION_PLACES];
};

/* For NULL, they change nothing. */
void limiter_filters_init(struct limiter_filters *filters, const struct rf_system *system);

#endif
