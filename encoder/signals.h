/* Signals as data: which channels each has, and what each channel carries. */
#ifndef ENCODER_SIGNALS_H
#define ENCODER_SIGNALS_H

#include "encoder/colour.h"
#include "encoder/tvenc.h"

enum sync_role { SYNC_NONE, SYNC_COMPOSITE };

struct channel_kind {
    const char *name;
    enum component component; /* at baseband */
    enum sync_role sync;
    bool subcarrier; /* carries modulated chroma and the burst */
    bool centred;    /* blanking is the middle of its range */
};

struct signal {
    const char *name, *description;
    const struct channel_kind *channels[5]; /* NULL after the last, if there is room */
};

/* NULL past the last. */
const struct signal *signal_at(int index);

tvenc_status signal_find(const char *name, const struct signal **found, tvenc_error *error);

int signal_channel_count(const struct signal *signal);

#endif
