/* Fourier transforms, for receivers that share nothing with the project. */
#ifndef TESTS_SUPPORT_SPECTRUM_H
#define TESTS_SUPPORT_SPECTRUM_H

#include <complex.h>

/* In place, for a count that is a power of two. The inverse undoes the forward one. */
void transform(double complex *values, int count);
void transform_back(double complex *values, int count);

/* In cycles a sample, from -0.5 to 0.5. */
static inline double frequency_of_bin(int bin, int count)
{
    return (double)(bin < count / 2 ? bin : bin - count) / count;
}

#endif
