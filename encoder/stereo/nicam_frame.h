/* One millisecond of NICAM 728, as in EN 300 163. */
#ifndef ENCODER_STEREO_NICAM_FRAME_H
#define ENCODER_STEREO_NICAM_FRAME_H

#include <stdbool.h>
#include <stdint.h>

enum { NICAM_FRAME_BITS = 728, NICAM_BLOCK = 32, NICAM_SYMBOLS = NICAM_FRAME_BITS / 2 };

struct nicam_contents {
    int number;   /* of the frame, from 0 to 15 */
    bool is_mono; /* the blocks follow one another in one language, and are not left and right */
    int16_t blocks[2][NICAM_BLOCK]; /* of 14 bits */
};

/* A bit in each byte, in the order of sending. */
void nicam_make_frame(uint8_t bits[NICAM_FRAME_BITS], const struct nicam_contents *contents);

/* In a stereo sample, the signs of I and Q for eight symbols: Q in the high byte, the earliest in
 * bit 0, and 1 for negative. A frame's symbols start with its block of sound. */
enum { NICAM_SIGNS = 1, SYMBOLS_IN_SAMPLE = 8 };

#endif
