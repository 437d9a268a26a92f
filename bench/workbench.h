/* Each filter and stage alone, on rows that stay in cache, as they do in the encoder. */
#ifndef BENCH_WORKBENCH_H
#define BENCH_WORKBENCH_H

#include "bench/bench.h"
#include "encoder/carriage/packer.h"
#include "encoder/line/composer.h"
#include "filters/picture/colour_map.h"

enum { WIDTH = 736, SAMPLES = 1440, ROWS = 24, OUTPUT_ROWS = 64, ROOM = 8 * SAMPLES };

struct workbench {
    const struct filter_case *filter;
    const struct kernels *kernels;
    struct pool pool;
    int16_t *rows[ROWS], *result;
    struct vertical_filter vertical;
    struct horizontal_filter horizontal;
    struct text_filter text;
    struct flicker_filter flicker;
    struct plan plan;
    struct packer packer;
    struct composer composer;
    void *carrier;
    struct colour_map *colour_map;
    struct dimmer dimmer;
    float *floats;
    int32_t *places;
};

struct filter_case {
    const char *name;
    bool (*prepare)(struct workbench *bench);      /* may be NULL */
    int (*run)(struct workbench *bench, int turn); /* returns the samples made */
    double first, second;                          /* for those two to interpret */
};

/* Each ends with a row of zeros. */
extern const struct filter_case PICTURE_FILTERS[], SIGNAL_FILTERS[];

#endif
