/* Locks to a frame's bursts, or to the rest frequencies of SECAM. */
#ifndef MONITOR_LOCK_COLOUR_LOCK_H
#define MONITOR_LOCK_COLOUR_LOCK_H

#include "monitor/lock/frame_lock.h"

struct burst_line {
    double complex burst; /* against the nominal oscillator, in the window's units */
    bool has_burst;
    double phase; /* the subcarrier's is this plus `step` times the position */
};

struct colour_lock {
    struct burst_line *lines;
    double *scratch;
    bool is_locked;
    int first_switch;    /* on line 1: the sign of V in PAL; in SECAM, 1 for red and -1 for blue */
    double amplitude;    /* of the burst */
    double step;         /* radians a sample */
    double phase_noise;  /* the farthest that a burst lies from a steady subcarrier, in radians */
    struct line_fit fit; /* of the bursts' phase by position, against the nominal oscillator */
    double rest_hz[2], rest_amplitudes[2]; /* SECAM: of red and blue lines */
};

extern const double SECAM_REST_HZ[2];

struct receiver;

bool colour_lock_init(struct colour_lock *lock, struct pool *pool, int lines);
void colour_lock_find(struct colour_lock *lock, const struct receiver *receiver);

/* 1 or -1, by turns in PAL and SECAM. Lines count from 0. */
int colour_switch(const struct receiver *receiver, int line);

#endif
