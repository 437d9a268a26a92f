/* Takes a frame of NICAM 728 apart. */
#ifndef MONITOR_SOUND_NICAM_READER_H
#define MONITOR_SOUND_NICAM_READER_H

#include <stdbool.h>
#include <stdint.h>

enum { RECEIVED_BITS = 728, RECEIVED_WORDS = 64 };

enum nicam_application { NICAM_STEREO = 0, NICAM_TWO_MONO = 2, NICAM_MONO_AND_DATA = 4 };

struct received_frame {
    bool flag;       /* set in the first eight frames of sixteen */
    int application; /* the next three control bits */
    int errors;      /* of parity */
    int factors[2];
    float samples[RECEIVED_WORDS]; /* in the order of sending; 1 is the coding limit */
};

/* Each byte is a bit, in the order of sending. */
bool nicam_has_alignment_word(const uint8_t *bits);
struct received_frame nicam_read_frame(const uint8_t bits[RECEIVED_BITS]);

#endif
