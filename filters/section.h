/* A recursive filter of the first or second order, made from an analog one. */
#ifndef FILTERS_SECTION_H
#define FILTERS_SECTION_H

/* The factors of 1, jf and (jf)^2, with f in hertz. */
struct polynomial {
    double of[3];
};

struct section {
    double forward[3], back[3], memory[2];
};

/* (1 + jf / first) (1 + jf / second). A corner of 0 is none. */
struct polynomial corners_at(double first_hz, double second_hz);

/* By the bilinear transform, so it is true well below the rate. */
struct section section_of(struct polynomial above, struct polynomial below, double rate_hz);

static inline double section_run(struct section *section, double input)
{
    /* Keeps the memory from dying away into numbers that some processors are slow at. */
    const double trickle = 1e-30;
    double output = section->forward[0] * input + section->memory[0];
    section->memory[0] =
        section->forward[1] * input + section->memory[1] - section->back[1] * output;
    section->memory[1] = section->forward[2] * input + trickle - section->back[2] * output;
    return output;
}

#endif
