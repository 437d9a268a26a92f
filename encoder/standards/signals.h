/* Signals as data: which channels each has, and what each channel carries. */
#ifndef ENCODER_STANDARDS_SIGNALS_H
#define ENCODER_STANDARDS_SIGNALS_H

#include "base/components.h"
#include "encoder/tvenc.h"

enum sync_role {
    SYNC_NONE,
    SYNC_COMPOSITE,
    SYNC_HORIZONTAL,
    SYNC_VERTICAL,
    SYNC_SECOND_FIELD,
    SYNC_INPUT_HORIZONTAL,
    SYNC_INPUT_VERTICAL,
};

enum channel_style {
    STYLE_COMPOSITE, /* the standard's own levels, with any set-up */
    STYLE_COMPONENT, /* 700 mV over 300 of sync */
    STYLE_VGA,       /* the same, in a range from black to white */
    STYLE_LOGIC,     /* one end of its range or the other */
    STYLE_VGA_LOGIC,
};

struct channel_kind {
    const char *name;
    enum channel_style style;
    enum component component; /* at baseband */
    enum sync_role sync;
    bool subcarrier;    /* carries modulated chroma and the burst */
    bool centred;       /* blanking is the middle of its range */
    double legal_mv[2]; /* the lowest and highest of its picture; zeros if that needs no limits */
};

/* What becomes of the lines once they are composed. */
enum carriage_kind { CARRIED_AS_IS, CARRIED_AS_SYMBOLS, CARRIED_AS_BITS, CARRIED_ON_RF };

struct signal {
    const char *name, *description;
    const struct channel_kind *channels[5]; /* NULL after the last, if there is room */
    enum carriage_kind carriage;
    bool is_digital; /* shows the digital picture, not the analog one */
};

static inline bool is_logic(const struct channel_kind *kind)
{
    return kind->style == STYLE_LOGIC || kind->style == STYLE_VGA_LOGIC;
}

static inline bool is_primary(const struct channel_kind *kind)
{
    return kind->component >= COMPONENT_RED && kind->component <= COMPONENT_BLUE;
}

static inline bool carries_picture(const struct channel_kind *kind)
{
    return kind->component == COMPONENT_LUMA || is_primary(kind);
}

static inline bool carries_picture_and_sync(const struct channel_kind *kind)
{
    return carries_picture(kind) && kind->sync == SYNC_COMPOSITE;
}

/* NULL past the last. */
const struct signal *signal_at(int index);

tvenc_status signal_find(const char *name, const struct signal **found, tvenc_error *error);

int signal_channel_count(const struct signal *signal);

#endif
