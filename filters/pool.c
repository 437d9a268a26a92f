#include "filters/pool.h"

#include <stdlib.h>

#include "filters/kernels.h"

enum { ALIGNMENT = 64 };

struct pool_block {
    struct pool_block *older;
};

void *pool_array(struct pool *pool, size_t count, size_t item_bytes)
{
    if (item_bytes && count > SIZE_MAX / 2 / item_bytes)
        return NULL;
    struct pool_block *block = calloc(count * item_bytes / ALIGNMENT + 2, ALIGNMENT);
    if (!block)
        return NULL;
    block->older = pool->newest;
    pool->newest = block;
    char *after = (char *)(block + 1);
    return after + -(uintptr_t)after % ALIGNMENT;
}

int16_t *pool_row(struct pool *pool, int count, int margin)
{
    int side = whole_blocks(margin) + BLOCK;
    int total = whole_blocks(count) + 2 * side;
    int16_t *row = pool_array(pool, (size_t)total, sizeof *row);
    return row ? row + side : NULL;
}

void pool_release(struct pool *pool)
{
    while (pool->newest) {
        struct pool_block *block = pool->newest;
        pool->newest = block->older;
        free(block);
    }
}
