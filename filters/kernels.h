/* The hot loops. plain/ defines what each computes; every other path gives the same bytes.
 *
 * Every `count` is a multiple of BLOCK. Pointers need no alignment. Results saturate. A set of
 * taps must sum, in absolute value, to less than four times TAP_ONE. */
#ifndef FILTERS_KERNELS_H
#define FILTERS_KERNELS_H

#include <stdbool.h>
#include <stdint.h>

enum {
    BLOCK = 32,
    TAP_BITS = 14, /* filter taps and mixing gains */
    TAP_ONE = 1 << TAP_BITS,
    GAIN_BITS = 15, /* factors below one */
    MAX_RESAMPLER_TAPS = 8,
    MAX_INTERLEAVED = 8,
    SMALLEST_SWING = 192,
    SUBSTEP_BITS = 9, /* of fraction, in a place between two floats */
    FLOAT_TAP_GROUP = 8,
    QUAD = 4, /* the samples that share a gain, while gains are being fitted */
};

/* sin(x * pi / 2) is x plus these times its odd powers, in GAIN_BITS. */
enum { SINE_X1 = 18704, SINE_X3 = -21165, SINE_X5 = 2603, SINE_X7 = -142, QUARTER_TURN = 1 << 14 };

static inline int whole_blocks(int count)
{
    return (count + BLOCK - 1) / BLOCK * BLOCK;
}

/* Pixel codes to working values: ((code << shift) * gain >> 16) + offset, modulo 2^16. */
struct widening {
    int shift;
    uint16_t gain;
    int16_t offset;
};

/* What 16 neighbouring output samples need. Each starts at most two pixels after the one before. */
struct resampler_group {
    int16_t taps[MAX_RESAMPLER_TAPS / 2][16][2];
    uint16_t pixels[16][2];     /* the first two pixels of each sample, from quad_start[0] */
    uint8_t quad_bytes[16][4];  /* their bytes, from the quad_start of each four samples */
    uint8_t octet_bytes[16][4]; /* the same, from that of each eight */
    int16_t taps_by_sample[16][MAX_RESAMPLER_TAPS]; /* the same taps, with zeros after them */
    int32_t quad_start[4];
    int32_t padding[12]; /* keeps an array of groups on cache lines */
};

/* An even number of groups that repeats, `advance` pixels further on each time. */
struct resampler_table {
    const struct resampler_group *groups;
    int group_count;
    int advance;
    int tap_count; /* 4 or 8 */
    double step;   /* pixels from a sample to the next */
};

/* Signal values to codes: (saturate((value * gain + offset) >> shift) & mask) ^ flip. */
struct quantiser {
    int16_t gain;
    int32_t offset;
    int shift;
    uint16_t mask, flip;
    int16_t lowest, highest; /* values beyond these are counted as clipped */
};

struct extent {
    int16_t lowest, highest;
};

/* A swing of two parts a and b has the size of (a * gains[0] + b * gains[1], b * gains[2]). */
struct swing_limits {
    int16_t lowest, highest;
    int16_t gains[3]; /* of GAIN_BITS */
};

/* Phases have 2^32 to a turn. */
struct frequency_modulation {
    uint32_t phase, step;    /* at sample 0, and from one to the next when at rest */
    int16_t lowest, highest; /* deviations are limited to these */
    int16_t half_gain;       /* half of what each unit of deviation adds to a step; above 0 */
};

/* A carrier whose phase is `steady`, plus the parabola through three points in each block. Phases
 * have 2^16 to a turn. */
struct phased_carrier {
    int16_t *steady;
    int16_t amplitude;
    int16_t weights[2][BLOCK]; /* of how the first and last point differ from the middle one */
};

enum fit {
    FITS,
    FITS_IF_DIMMED,
    NEVER_FITS, /* the level itself leaves the limits, so the work was given up */
};

/* Where each word of interleaved output comes from, as byte and as word shuffles. */
struct interleaving {
    uint16_t words[MAX_INTERLEAVED][BLOCK]; /* those of the second channel count on from BLOCK */
    uint32_t word_masks[MAX_INTERLEAVED][MAX_INTERLEAVED];
    uint8_t bytes[MAX_INTERLEAVED][MAX_INTERLEAVED][16];
    int channels;
};

/* A curve is a table over light from 2^-24 to 1, with 256 entries to each doubling. The upper bits
 * of a float are its index. */
enum {
    CURVE_SHIFT = 23 - 8,
    CURVE_FIRST_BITS = (127 - 24) << 23,
    CURVE_LAST_BITS = 127 << 23,
    CURVE_ENTRIES = ((CURVE_LAST_BITS - CURVE_FIRST_BITS) >> CURVE_SHIFT) + 1,
    LIGHT_ENTRIES = 8193,
};

/* The steps from one colour space to another, in order. */
struct colour_map {
    float light[LIGHT_ENTRIES];
    float gamut[3][3];
    bool has_display_gain; /* by a curve of the luminance */
    float luminance[3], display_gain[CURVE_ENTRIES];
    /* All three are dimmed alike, so that the greatest's excess over the knee is divided by
     * 1 + squeeze * excess. */
    float knee, squeeze;
    int32_t code[CURVE_ENTRIES];
};

struct tmds_coder;

struct kernels {
    const char *name;

    /* These two take any count from BLOCK up. */
    void (*widen8)(int16_t *dst, const uint8_t *src, struct widening how, int count);
    void (*widen16)(int16_t *dst, const uint8_t *src, struct widening how, int count);

    /* Scales the distance from `pivot` by 1 + boost, then limits it to 0..white. */
    void (*contrast)(int16_t *row, int16_t pivot, int16_t boost, int16_t white, int count);

    /* dst[i] = sum of rows[t][i] * taps[t], for an even number of taps. */
    void (*blend_rows)(int16_t *dst, const int16_t *const *rows, const int16_t *taps, int tap_count,
                       int count);

    /* The row between two others: their mean, unless three of the four diagonal neighbours lie to
     * one side of it in the bits of `mask`; then the nearest of those. It never leaves the range
     * of the pixels above and below. Reads one pixel beyond both ends. */
    void (*median)(int16_t *dst, const int16_t *above, const int16_t *below, int16_t mask,
                   int count);

    /* dst[i] = sum of src[i + t] * taps[t], for an even number of taps. May read one value more. */
    void (*convolve)(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count,
                     int count);

    /* The same for two sets of taps, which costs less than twice as much. */
    void (*convolve_two)(int16_t *const dst[2], const int16_t *src, const int16_t *const taps[2],
                         int tap_count, int count);

    /* As convolve(), plus base[i]. dst may be base. */
    void (*add_convolved)(int16_t *dst, const int16_t *base, const int16_t *src,
                          const int16_t *taps, int tap_count, int count);

    /* Writes 2 * count values: those of convolve(), in turns with the pixels between them. */
    void (*double_row)(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count,
                       bool starts_between, int count);

    /* dst[i] = sum of src[2i + t] * taps[t], for an even number of taps. */
    void (*halve)(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count, int count);

    /* Reads up to BLOCK pixels beyond the last that it needs. */
    void (*resample)(int16_t *dst, const int16_t *src, const struct resampler_table *table,
                     int count);

    /* The same for two rows, which costs less than twice as much. */
    void (*resample_two)(int16_t *first_dst, int16_t *second_dst, const int16_t *const src[2],
                         const struct resampler_table *table, int count);

    /* dst[i] = offset + sum of rows[r][i] * gains[r], over three rows. dst may be one of them. */
    void (*mix)(int16_t *dst, const int16_t *const *rows, const int16_t *gains, int16_t offset,
                int count);

    /* In place. A value is an index of the map's table of light, and is limited to it. */
    void (*map_colours)(int16_t *const rows[3], const struct colour_map *map, int count);

    /* dst[i] = offset + src[i] * (1 + boost) */
    void (*amplify)(int16_t *dst, const int16_t *src, int16_t boost, int16_t offset, int count);

    /* dst += u * (m[0] * sine + m[1] * cosine) + v * (m[2] * sine + m[3] * cosine) */
    void (*modulate)(int16_t *dst, const int16_t *u, const int16_t *v, const int16_t *sine,
                     const int16_t *cosine, const int16_t *m, int count);

    /* A carrier at each phase, which has 2^16 to a turn. It errs by up to three units. */
    void (*rotate)(int16_t *cosine, int16_t *sine, const int16_t *phases, int16_t amplitude,
                   int count);

    /* Adds it to I and Q. The points lie half a block apart, and are all turned by `turn`. */
    void (*add_carrier)(int16_t *const iq[2], const struct phased_carrier *carrier,
                        const int16_t *points, int16_t turn, int count);

    /* The cosine of a phase that sums the deviations by the trapezoid rule, up to INT16_MAX. */
    void (*modulate_frequency)(int16_t *dst, const int16_t *deviations,
                               const struct frequency_modulation *how, int count);

    void (*add_scaled)(int16_t *dst, const int16_t *src, int16_t gain, int count);
    void (*multiply)(int16_t *dst, const int16_t *gains, int count);

    /* The rows are a level and two parts of a swing about it. Lowers each QUAD's entry in `squares`
     * to the square of the most gain that its swing may have, where INT16_MAX is 1. */
    enum fit (*fit_swing)(int16_t *squares, const int16_t *const rows[3],
                          const struct swing_limits *limits, int count);

    /* The same, to bring the greater of two rows down to `aim`, in each block where it passes
     * `alarm`. Both are above 0. */
    enum fit (*fit_peaks)(int16_t *squares, const int16_t *const rows[2], int16_t alarm,
                          int16_t aim, int count);

    /* dst[i] is the lesser of src[2i] and src[2i + 1]. dst may be src. */
    void (*least_of_pairs)(int16_t *dst, const int16_t *src, int count);

    /* dst[i] is the root of the least of squares[i] to squares[i + 3], none of which is below 0. */
    void (*root_of_least)(int16_t *dst, const int16_t *squares, int count);

    struct extent (*extent_of)(const int16_t *row, int count);

    /* Returns how many values were clipped. dst may be src. */
    int (*quantise)(int16_t *dst, const int16_t *src, const struct quantiser *how, int count);

    /* In place. Each value's high byte becomes a TMDS symbol, from a disparity of 0. */
    void (*encode_tmds)(int16_t *row, const struct tmds_coder *coder, int count);

    /* Writes `count` samples of every channel. */
    void (*interleave)(int16_t *dst, const int16_t *const *channels, const struct interleaving *how,
                       int count);

    /* Keeps each word's high byte. */
    void (*narrow)(uint8_t *dst, const int16_t *src, int count);
    void (*narrow_two)(uint8_t *dst, const int16_t *const channels[2], int count); /* in turns */
    void (*to_float)(float *dst, const int16_t *src, float scale, int count);

    /* The last two take any count. dst[i] = sum of src[i + t] * taps[t], from the first tap on. */
    void (*convolve_floats)(float *dst, const float *src, const float *taps, int tap_count,
                            int count);

    /* Filters src from each place on, with the set of taps for its fraction. A set is whole
     * FLOAT_TAP_GROUPs. */
    void (*resample_floats)(float *dst, const float *src, const int32_t *places, const float *taps,
                            int tap_count, int count);
};

extern const struct kernels reference_kernels, avx2_kernels, avx512_kernels, avx512_vnni_kernels,
    neon_kernels;

/* The paths that this processor runs, slowest first; NULL past the last. */
const struct kernels *kernels_at(int index);
const char *kernels_name_at(int index);

/* The path called `name`, or the fastest for NULL. NULL if this processor lacks it. */
const struct kernels *kernels_find(const char *name);

/* Makes sample `index` of a group start at `pixel`. Call in order of index. */
void resampler_group_place(struct resampler_group *group, int index, int pixel);

void interleaving_init(struct interleaving *how, int channels);

#endif
