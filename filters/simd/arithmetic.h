/* The steps that the vector kernels share. Those read the same on every instruction set.
 *
 * The including file has defined `vec`, holding LANES 16-bit words or half as many 32-bit sums,
 * and the vec_ operations. Zips and packs work within 128 bits, so a pack undoes a zip; but
 * vec_store_zipped() takes two whole vectors in turns. vec_pick_odd() has the even words of its
 * first vector, and the odd ones of its second. vec_lower_by_quads() lowers LANES / 4 words in
 * memory to every fourth of a vector. */
#ifndef FILTERS_SIMD_ARITHMETIC_H
#define FILTERS_SIMD_ARITHMETIC_H

#include <string.h>

#include "filters/kernels.h"

#define UNROLLED static inline __attribute__((always_inline))

enum { MOST_VECTORS = 4 }; /* at a time, so that each tap or limit is fetched less often */

typedef uint16_t bits __attribute__((vector_size(sizeof(vec))));
typedef int32_t integers __attribute__((vector_size(sizeof(vec))));
typedef uint32_t sums __attribute__((vector_size(sizeof(vec))));
typedef float floats __attribute__((vector_size(sizeof(vec))));

static inline vec splat_pair(const int16_t *pair)
{
    int32_t both;
    memcpy(&both, pair, sizeof both);
    return vec_splat32(both);
}

static inline vec splat_two(int16_t first, int16_t second)
{
    return vec_splat32((int32_t)((uint16_t)first | (uint32_t)(uint16_t)second << 16));
}

static inline vec pack_sums(sums low, sums high)
{
    return vec_pack((vec)((integers)low >> TAP_BITS), (vec)((integers)high >> TAP_BITS));
}

/* What a sum of products with taps starts from, so that it rounds. */
static inline sums half_units(void)
{
    return (sums)vec_splat32(TAP_ONE / 2);
}

#ifndef ADD_PRODUCTS
#define ADD_PRODUCTS(total, pairs, taps) ((total) += (sums)vec_dot_pairs(pairs, taps))
#endif

/* If a running total were a `vec`, GCC would copy it on every turn of a loop. */
static inline sums add_products(sums total, vec pairs, vec taps)
{
    ADD_PRODUCTS(total, pairs, taps);
    return total;
}

#endif
