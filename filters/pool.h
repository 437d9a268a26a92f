/* Set-up allocations that live and die together. */
#ifndef FILTERS_POOL_H
#define FILTERS_POOL_H

#include <stddef.h>
#include <stdint.h>

/* Starts zeroed. */
struct pool {
    struct pool_block *newest;
};

/* Zeroed memory, aligned for any vector, or NULL. */
void *pool_array(struct pool *pool, size_t count, size_t item_bytes);

/* A zeroed row that kernels may also touch for `margin` samples on both sides, or NULL. */
int16_t *pool_row(struct pool *pool, int count, int margin);

/* Frees everything, leaving the pool ready for use. */
void pool_release(struct pool *pool);

#endif
