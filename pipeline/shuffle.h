/* Random orders that a seed fixes, on every machine. */
#ifndef PIPELINE_SHUFFLE_H
#define PIPELINE_SHUFFLE_H

#include <stdint.h>

/* Rearranges the last round's order, and moves `state` on. Nothing comes twice running. */
void shuffle_again(int *order, int count, uint64_t *state);

void shuffle(int *order, int count, uint64_t *state);

#endif
