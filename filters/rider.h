/* A gain for sound that comes down ahead of each peak, holds, and recovers slowly. Time is
 * counted in blocks, across each of which the gain is a straight line. */
#ifndef FILTERS_RIDER_H
#define FILTERS_RIDER_H

enum { RIDER_LOOK_AHEAD = 4, LONGEST_RIDER_HOLD = 123 };

struct rider {
    int hold;
    float recovery; /* the most by which the gain is multiplied from one block to the next */
    int now;
    float allowed[RIDER_LOOK_AHEAD + 1 + LONGEST_RIDER_HOLD]; /* a ring */
    float floors[RIDER_LOOK_AHEAD]; /* the newest first; the gain is their mean */
    float start, end;               /* the gain, at both ends of its block */
};

void rider_init(struct rider *rider, int hold, double recovery_db);

/* Takes the most gain that a block allows, and moves on to the one RIDER_LOOK_AHEAD before that. */
void rider_advance(struct rider *rider, float allowed);

#endif
