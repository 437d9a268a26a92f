/* Locks to a frame's bursts, or to the rest frequencies of SECAM. */
#ifndef MONITOR_LOCK_COLOUR_LOCK_H
#define MONITOR_LOCK_COLOUR_LOCK_H

#include "monitor/lock/time_base.h"

struct burst_line {
    double complex burst; /* against the nominal oscillator, in the window's units */
    bool has_burst;
    double phase, turn; /* of the subcarrier: at 0H, and from there to the end of the line */
};

struct colour_lock {
    struct burst_line *lines;
    double *work[3];
    bool is_locked;
    double steadiness; /* 1 if every burst is as the one before foretold; 0 for noise */
    int first_switch;  /* on line 1: the sign of V in PAL; in SECAM, 1 for red and -1 for blue */
    double amplitude;  /* of the burst */

    /* The subcarrier may keep step with the lines, however they move; or run free of them, as from
     * a video recorder. Each is the `clock` of the phases below, which are in radians. */
    bool runs_free;
    struct line_fit fit; /* of the bursts' phase against that clock, by lines from the first 0H */
    double phase_noise;  /* the farthest that a burst lies from it */
    double rest_hz[2], rest_amplitudes[2]; /* SECAM: of red and blue lines */
};

extern const double SECAM_REST_HZ[2];

struct receiver;

bool colour_lock_init(struct colour_lock *lock, struct pool *pool, int lines);

/* It also places the receiver's lines more finely, by their bursts. */
void colour_lock_find(struct receiver *receiver);

/* 1 or -1, by turns in PAL and SECAM. Lines count from 0. */
int colour_switch(const struct receiver *receiver, int line);

/* The phase of +U at a share of a line after its 0H. */
static inline double colour_phase(const struct colour_lock *lock, int line, double share)
{
    return lock->lines[line].phase + share * lock->lines[line].turn;
}

/* ---- For colour_lock_find() ---- */

void lock_to_bursts(struct receiver *receiver);
void lock_to_secam(struct receiver *receiver);

#endif
