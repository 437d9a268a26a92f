/* What a source comes to on a PAL screen and its loudspeaker, for tests of time. */
#ifndef TESTS_SUPPORT_PROGRAM_RECORDING_H
#define TESTS_SUPPORT_PROGRAM_RECORDING_H

#include "tests/support/program/shell.h"

enum { RECORDED_SOUND_HZ = 48000, RECORDED_FIELDS_HZ = 50 };

struct recorded {
    double seconds;
    int16_t (*sound)[2];
    uint8_t *greys; /* in the middle of each field, from 0 to 255 */
};

/* Runs `tvenc encode ARGUMENTS`, and keeps little of it. */
struct recorded record(const char *format, ...) __attribute__((format(printf, 1, 2)));
void recorded_free(struct recorded recorded);

/* Over the tenth of a second from there; 0 for silence. */
double pitch_at(struct recorded recorded, double seconds);

/* The pitch holds from one time to the other. */
void assert_pitch(struct recorded recorded, double from_seconds, double to_seconds, double hz);

static inline int grey_at(struct recorded recorded, double seconds)
{
    return recorded.greys[(int)(seconds * RECORDED_FIELDS_HZ)];
}

/* Begin or continue an ffmpeg command. Their arguments are strings. */
#define GREY(level, seconds) "-f lavfi -i color=0x" level level level ":s=64x48:d=" seconds " "
#define TONE(hz, seconds) "-f lavfi -i sine=" hz ":r=48000:d=" seconds " "

#endif
