/* Every CPU path against the reference, on random widths and on extreme values. */
#include "filters/picture/colour_map.h"
#include "filters/resampler.h"
#include "filters/tmds_coder.h"
#include "tests/support/check.h"

enum { MAX_COUNT = 12 * BLOCK, ROWS = 24, ROOM = MAX_COUNT * MAX_INTERLEAVED + 4 * BLOCK };

/* What one round gives each kernel. Rows start at odd places, since none need be aligned. */
static struct {
    int count, tap_count;
    int16_t storage[ROWS][ROOM], start[ROOM];
    const int16_t *rows[ROWS];
    int16_t taps[ROWS], gains[4], matrix[4], factors[MAX_COUNT];
    float floats[3 * FLOAT_TAP_GROUP << SUBSTEP_BITS];
    int32_t places[MAX_COUNT];
    struct widening widening;
    struct quantiser quantiser;
    struct interleaving interleaving;
    struct resampler_table table;
    struct colour_map colour_map;
    const struct tmds_coder *tmds_coder;
} round_of;

static int16_t random_value(bool extreme)
{
    static const int16_t EXTREMES[] = {INT16_MIN, INT16_MAX, 0, -1, 1};
    return (int16_t)(extreme ? EXTREMES[random_int(0, 4)] : random_int(INT16_MIN, INT16_MAX));
}

static int16_t random_gain(bool extreme)
{
    return (int16_t)max_int(random_value(extreme), -INT16_MAX);
}

static void choose_settings(struct pool *pool, bool extreme)
{
    round_of.tap_count = 2 * random_int(1, ROWS / 2);
    int limit = min_int((4 * TAP_ONE - 1 - TAP_ONE) / max_int(round_of.tap_count, 3), INT16_MAX);
    for (int t = 0; t < ROWS; t++)
        round_of.taps[t] =
            (int16_t)(extreme ? limit * random_int(-1, 1) : random_int(-limit, limit));
    for (int i = 0; i < 4; i++) {
        round_of.gains[i] = random_gain(extreme);
        round_of.matrix[i] = (int16_t)(random_gain(extreme) / 2);
    }
    round_of.widening =
        (struct widening){random_int(0, 8), (uint16_t)random_value(extreme), random_value(extreme)};
    int16_t lowest = (int16_t)random_int(INT16_MIN, 0);
    round_of.quantiser = (struct quantiser){round_of.gains[0],
                                            random_int(-(1 << 29), 1 << 29),
                                            random_int(0, 15),
                                            (uint16_t)(0xFFFF << random_int(0, 8)),
                                            (uint16_t)(0x8000 * random_int(0, 1)),
                                            lowest,
                                            (int16_t)random_int(lowest, INT16_MAX)};
    if (round_of.quantiser.shift < 14 && random_int(0, 1)) {
        round_of.quantiser.gain = (int16_t)(2 << round_of.quantiser.shift);
        round_of.quantiser.offset >>= 13 - round_of.quantiser.shift;
    }
    interleaving_init(&round_of.interleaving, random_int(2, MAX_INTERLEAVED));

    struct colour_space space = {(enum transfer)random_int(0, TRANSFER_HLG),
                                 (enum primaries)random_int(0, PRIMARIES_P3), IDENTITY_MATRIX,
                                 random_double(1000, 10000)};
    colour_map_init(&round_of.colour_map, &space, INT16_MAX);

    struct interpolator shape = {4 * random_int(1, 2), random_double(0, 1)};
    double step = extreme ? 0.5 * random_int(1, 4) : random_double(0.01, MAX_RESAMPLER_STEP);
    assert_true(resampler_table_init(&round_of.table, pool, shape, random_double(4, 9), step,
                                     round_of.count));
}

static void choose_round(struct pool *pool, bool extreme)
{
    round_of.count = BLOCK * random_int(1, MAX_COUNT / BLOCK);
    for (int r = 0; r < ROWS; r++) {
        for (int i = 0; i < 3 * MAX_COUNT; i++)
            round_of.storage[r][i] = random_value(extreme);
        round_of.rows[r] = round_of.storage[r] + random_int(0, BLOCK);
    }
    for (int i = 0; i < ROOM; i++)
        round_of.start[i] = random_value(extreme);
    for (int i = 0; i < MAX_COUNT; i++) {
        round_of.factors[i] = random_gain(extreme);
        round_of.places[i] = random_int(0, MAX_COUNT << SUBSTEP_BITS);
    }
    for (int i = 0; i < COUNT_OF(round_of.floats); i++)
        round_of.floats[i] = (float)random_value(extreme) / 3;
    round_of.tmds_coder = tmds_coder_new(pool, round_of.count);
    assert_true(round_of.tmds_coder);
    choose_settings(pool, extreme);
}

/* Most values are brought within the table of light. */
static void run_colour_map(const struct kernels *k, int16_t *dst, int count)
{
    for (int i = 0; i < 3 * count; i++)
        dst[i] = (int16_t)(i % 7 ? (dst[i] & (LIGHT_ENTRIES - 2)) : dst[i]);
    k->map_colours((int16_t *[]){dst, dst + count, dst + 2 * count}, &round_of.colour_map, count);
}

/* Each block is tried alone, with limits and swings from the widest to the narrowest. */
static void run_fit_swing(const struct kernels *k, int16_t *dst, int count)
{
    const int16_t *gains = round_of.gains;
    for (int at = 0, shift = 0; at < count; at += BLOCK, shift++) {
        int16_t level[BLOCK], limit = (int16_t)(shift % 4 ? INT16_MAX : 16000);
        for (int i = 0; i < BLOCK; i++)
            level[i] = (int16_t)(round_of.rows[0][at + i] >> shift % 3);
        struct swing_limits limits = {(int16_t)~limit,
                                      limit,
                                      {(int16_t)(gains[0] >> shift / 2),
                                       (int16_t)(shift % 2 * (gains[1] >> shift / 2)), gains[2]}};
        dst[count + shift] = (int16_t)k->fit_swing(
            dst + at, (const int16_t *[]){level, round_of.rows[1] + at, round_of.rows[2] + at},
            &limits, BLOCK);
    }
}

static void run_root_of_least(const struct kernels *k, int16_t *dst, int count)
{
    for (int i = count; i < 2 * count + 3; i++)
        dst[i] &= INT16_MAX;
    k->root_of_least(dst, dst + count, count);
}

static void run_frequency_modulator(const struct kernels *k, int16_t *dst, int count)
{
    const struct quantiser *noise = &round_of.quantiser;
    struct frequency_modulation how = {(uint32_t)noise->offset * 7, (uint32_t)noise->offset * 13,
                                       noise->lowest, noise->highest,
                                       (int16_t)abs(round_of.gains[1])};
    k->modulate_frequency(dst, round_of.rows[0], &how, count);
}

static void run_add_carrier(const struct kernels *k, int16_t *dst, int count)
{
    struct phased_carrier carrier = {round_of.storage[1], round_of.gains[0]};
    for (int i = 0; i < 2 * BLOCK; i++)
        carrier.weights[i / BLOCK][i % BLOCK] = round_of.factors[i];
    k->add_carrier((int16_t *[]){dst, dst + count}, &carrier, round_of.rows[0], round_of.gains[1],
                   count);
}

static void run_extent(const struct kernels *k, int16_t *dst, int count)
{
    struct extent extent = k->extent_of(round_of.rows[0], count);
    dst[0] = extent.lowest;
    dst[1] = extent.highest;
}

/* Each of these returns the kernel's name, or NULL past its family's last. */
static const char *run_row_kernel(int index, const struct kernels *k, int16_t *dst, int count)
{
    const int16_t *const *rows = round_of.rows, *gains = round_of.gains;
    int16_t mask = (int16_t) - (1 << round_of.tap_count / 2);
    switch (index) {
    case 0:
        return k->widen8(dst, (const uint8_t *)rows[0] + 1, round_of.widening,
                         count + round_of.tap_count),
               "widen8";
    case 1:
        return k->widen16(dst, (const uint8_t *)rows[0] + 1, round_of.widening,
                          count + round_of.tap_count),
               "widen16";
    case 2:
        return k->contrast(dst, gains[0], gains[1], (int16_t)abs(gains[2]), count), "contrast";
    case 3:
        return k->median(dst, rows[0] + 1, rows[1] + 1, mask, count), "median";
    case 4:
        return k->mix(dst, rows, round_of.taps, (int16_t)(gains[0] / 2), count), "mix";
    case 5:
        return k->amplify(dst, rows[0], gains[0], gains[1], count), "amplify";
    case 6:
        return k->add_scaled(dst, rows[0], gains[0], count), "add_scaled";
    case 7:
        return k->multiply(dst, round_of.factors, count), "multiply";
    case 8:
        return k->interleave(dst, rows, &round_of.interleaving, count), "interleave";
    case 9:
        return k->narrow((uint8_t *)dst + 1, rows[0], count), "narrow";
    case 10:
        return k->to_float((float *)dst, rows[0], 1.0F / 25600, count), "to_float";
    case 11:
        return run_colour_map(k, dst, count), "map_colours";
    case 12:
        return k->encode_tmds(dst, round_of.tmds_coder, count), "encode_tmds";
    case 13:
        return k->narrow_two((uint8_t *)dst + 1, rows, count), "narrow_two";
    default:
        return NULL;
    }
}

static const char *run_filter_kernel(int index, const struct kernels *k, int16_t *dst, int count)
{
    const int16_t *const *rows = round_of.rows, *taps = round_of.taps;
    int tap_count = round_of.tap_count;
    const int16_t *both_taps[] = {taps, taps + ROWS - tap_count};
    switch (index) {
    case 0:
        return k->blend_rows(dst, rows, taps, tap_count, count), "blend_rows";
    case 1:
        return k->convolve(dst, rows[0], taps, tap_count, count), "convolve";
    case 2:
        return k->convolve_two((int16_t *[]){dst, dst + count}, rows[0], both_taps, tap_count,
                               count),
               "convolve_two";
    case 3:
        return k->add_convolved(dst, dst, rows[0], taps, tap_count, count), "add_convolved";
    case 4:
        return k->double_row(dst, rows[0], taps, tap_count, taps[0] > 0, count), "double_row";
    case 5:
        return k->halve(dst, rows[0], taps, tap_count, count), "halve";
    case 6:
        return k->resample(dst, rows[0], &round_of.table, count), "resample";
    case 7:
        return k->resample_two(dst, dst + count, rows, &round_of.table, count), "resample_two";
    case 8:
        return k->convolve_floats((float *)dst, round_of.floats + 1, round_of.floats, tap_count + 1,
                                  count - tap_count),
               "convolve_floats";
    case 9:
        return k->resample_floats((float *)dst, round_of.floats + 1, round_of.places,
                                  round_of.floats, FLOAT_TAP_GROUP * (tap_count % 3 + 1),
                                  count - tap_count / 2),
               "resample_floats";
    default:
        return NULL;
    }
}

static const char *run_carrier_kernel(int index, const struct kernels *k, int16_t *dst, int count)
{
    const int16_t *const *rows = round_of.rows;
    switch (index) {
    case 0:
        return k->modulate(dst, rows[0], rows[1], rows[2], rows[3], round_of.matrix, count),
               "modulate";
    case 1:
        return k->rotate(dst, dst + count, rows[0], round_of.gains[0], count), "rotate";
    case 2:
        return run_frequency_modulator(k, dst, count), "modulate_frequency";
    case 3:
        return run_add_carrier(k, dst, count), "add_carrier";
    default:
        return NULL;
    }
}

static const char *run_limit_kernel(int index, const struct kernels *k, int16_t *dst, int count)
{
    const int16_t *const *rows = round_of.rows, *gains = round_of.gains;
    switch (index) {
    case 0:
        return run_extent(k, dst, count), "extent_of";
    case 1:
        dst[count] = (int16_t)k->quantise(dst, rows[0], &round_of.quantiser, count);
        return "quantise";
    case 2:
        return run_fit_swing(k, dst, count), "fit_swing";
    case 3:
        dst[count] = (int16_t)k->fit_peaks(dst, rows, (int16_t)(INT16_MAX - abs(gains[0]) / 32),
                                           (int16_t)abs(gains[1]), count);
        return "fit_peaks";
    case 4:
        return k->least_of_pairs(dst, dst, count), "least_of_pairs";
    case 5:
        return run_root_of_least(k, dst, count), "root_of_least";
    default:
        return NULL;
    }
}

typedef const char *family(int index, const struct kernels *k, int16_t *dst, int count);
static family *const FAMILIES[] = {run_row_kernel, run_filter_kernel, run_carrier_kernel,
                                   run_limit_kernel};

/* Whole buffers are compared, so a stray write shows too. Returns how many kernels there were. */
static int compare_kernels(family *run, const struct kernels *path)
{
    static _Alignas(64) int16_t expected[ROOM], actual[ROOM];
    for (int index = 0;; index++) {
        memcpy(expected, round_of.start, sizeof expected);
        memcpy(actual, round_of.start, sizeof actual);
        const char *name = run(index, &reference_kernels, expected + BLOCK + 2, round_of.count);
        if (!name)
            return index;
        run(index, path, actual + BLOCK + 2, round_of.count);
        if (memcmp(expected, actual, sizeof actual) != 0)
            fail_msg("%s differs on %s, over %d values", name, path->name, round_of.count);
    }
}

static void compare_path(const struct kernels *path)
{
    int compared = 0;
    for (int i = 0; i < COUNT_OF(FAMILIES); i++)
        compared += compare_kernels(FAMILIES[i], path);
    assert_int_equal(compared, sizeof(struct kernels) / sizeof(void *) - 1);
}

TEST(every_path_gives_the_reference_bytes)
{
    for (int round = 0; round < 300; round++) {
        struct pool pool = {0};
        choose_round(&pool, round % 3 == 0);
        for (int path = 1; kernels_at(path); path++)
            compare_path(kernels_at(path));
#if defined(__x86_64__)
        if (kernels_find("avx512") == &avx512_vnni_kernels)
            compare_path(&avx512_kernels);
#endif
        pool_release(&pool);
    }
}

TEST(the_fastest_path_that_runs_here_is_chosen)
{
    const char *expected = "scalar";
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2"))
        expected = __builtin_cpu_supports("avx512bw") ? "avx512" : "avx2";
#elif defined(__aarch64__)
    expected = "neon";
#endif
    assert_string_equal(kernels_find(NULL)->name, expected);
    assert_ptr_equal(kernels_find("SCALAR"), &reference_kernels);
    assert_null(kernels_find("mmx"));
}

TEST(a_carrier_is_within_three_units_at_every_phase)
{
    static int16_t phases[1 << 16], cosine[1 << 16], sine[1 << 16];
    for (int i = 0; i < COUNT_OF(phases); i++)
        phases[i] = (int16_t)i;
    kernels_find(NULL)->rotate(cosine, sine, phases, 25600, COUNT_OF(phases));
    for (int i = 0; i < COUNT_OF(phases); i++) {
        assert_near(cosine[i], 25600 * cos(2 * PI * i / 65536), 3);
        assert_near(sine[i], 25600 * sin(2 * PI * i / 65536), 3);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_path_gives_the_reference_bytes),
        cmocka_unit_test(the_fastest_path_that_runs_here_is_chosen),
        cmocka_unit_test(a_carrier_is_within_three_units_at_every_phase),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
