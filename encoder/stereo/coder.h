/* The part of a stereo system that has memory, and so takes the sound in order. Each has a file,
 * and a row in the table of coder.c. */
#ifndef ENCODER_STEREO_CODER_H
#define ENCODER_STEREO_CODER_H

#include "encoder/sound/sound_filter.h"
#include "encoder/standards/rf_forms.h"

enum { LEFT, RIGHT, SECOND, GIVEN_CHANNELS };

/* A coder may read this far before and after the block that it is given. */
enum { CODER_REACH = 324 };

struct stereo_coder {
    size_t state_bytes;
    bool keeps_stereo; /* beside a second language; otherwise left and right are then their mean */
    void (*init)(void *state, const struct rf_system *system); /* may be NULL */
    /* Fills in the values. Number 0 is what the usual sound carrier gets. */
    void (*code)(void *state, const struct rf_system *system,
                 const float *const sound[GIVEN_CHANNELS], tvenc_stereo_sample coded[SOUND_BLOCK]);
};

extern const struct stereo_coder nicam_coder, two_carrier_coder, btsc_coder;

#endif
