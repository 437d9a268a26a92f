/* Each filter and stage alone, on rows that stay in cache, as they do in the encoder. */
#include "base/numbers.h"
#include "bench/bench.h"
#include "encoder/carriage/carriage.h"
#include "encoder/carriage/packer.h"
#include "encoder/line/composer.h"
#include "filters/picture/colour_map.h"
#include "filters/picture/contrast.h"
#include "filters/picture/flicker.h"
#include "filters/picture/horizontal.h"
#include "filters/picture/text.h"
#include "filters/picture/vertical.h"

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
};

struct filter_case {
    const char *name;
    bool (*prepare)(struct workbench *bench);      /* may be NULL */
    int (*run)(struct workbench *bench, int turn); /* returns the samples made */
    double first, second;                          /* what they mean depends on `prepare` */
};

/* Flicker lines, or 0 for the adaptive filter; and the scaling ratio. */
static bool prepare_vertical(struct workbench *bench)
{
    double step = 1 / bench->filter->second;
    struct vertical_spec spec = {.source_rows = 1000,
                                 .output_rows = OUTPUT_ROWS,
                                 .origin = 100,
                                 .step = step,
                                 .blur = step,
                                 .flicker_lines =
                                     (int)unless_zero(bench->filter->first, MAX_FLICKER_LINES),
                                 .is_flicker_remedy = bench->filter->first == 0};
    return vertical_filter_init(&bench->vertical, &bench->pool, &spec) &&
           bench->vertical.max_tap_count < ROWS;
}

static int run_vertical(struct workbench *bench, int turn)
{
    const struct vertical_row *row = &bench->vertical.rows[turn % OUTPUT_ROWS];
    bench->kernels->blend_rows(bench->result, (const int16_t *const *)bench->rows, row->taps,
                               (row->tap_count + 1) / 2 * 2, WIDTH);
    return WIDTH;
}

static bool prepare_adaptive(struct workbench *bench)
{
    return prepare_vertical(bench) && flicker_filter_init(&bench->flicker, &bench->pool, WIDTH, 1);
}

static int run_adaptive(struct workbench *bench, int turn)
{
    const struct vertical_row *row = &bench->vertical.rows[turn % OUTPUT_ROWS];
    bench->kernels->blend_rows(bench->flicker.remedy, (const int16_t *const *)bench->rows,
                               row->taps, (row->tap_count + 1) / 2 * 2, WIDTH);
    flicker_filter_run(&bench->flicker, bench->kernels, bench->result, bench->rows[3]);
    return WIDTH;
}

/* Pixels a sample, and the bandwidth in cycles a sample. Below 0.1 it is chroma. */
static bool prepare_horizontal(struct workbench *bench)
{
    double step = bench->filter->first, bandwidth = bench->filter->second;
    struct horizontal_spec spec = {.width = (int)(SAMPLES * step),
                                   .count = SAMPLES,
                                   .step = step,
                                   .bandwidth = bandwidth,
                                   .gentle =
                                       bandwidth<0.1, .is_flat = bandwidth> 0.1 && bandwidth < 0.4,
                                   .phased = step == 0.675};
    return horizontal_filter_init(&bench->horizontal, &bench->pool, &spec);
}

static int run_horizontal(struct workbench *bench, int turn)
{
    horizontal_filter_run(&bench->horizontal, bench->kernels, bench->result, bench->rows[0],
                          bench->horizontal.spec.phased ? turn % 256 : 0);
    return SAMPLES;
}

static bool prepare_text(struct workbench *bench)
{
    return text_filter_init(&bench->text, &bench->pool, WIDTH, 0.148, 3);
}

static int run_text(struct workbench *bench, int turn)
{
    text_filter_run(&bench->text, bench->kernels, bench->rows[turn % 2], bench->rows[2]);
    return WIDTH;
}

static int run_contrast(struct workbench *bench, int turn)
{
    contrast_apply(bench->kernels, bench->rows[turn % 2], contrast_of_level(2), WIDTH);
    return WIDTH;
}

static int run_widening(struct workbench *bench, int turn)
{
    bench->kernels->widen8(bench->result, (const uint8_t *)bench->rows[turn % 2],
                           (struct widening){8, 19153, -1197}, WIDTH);
    return WIDTH;
}

static const int16_t GAINS[] = {9000, 3000, -3000, 5000};

static int run_matrix(struct workbench *bench, int turn)
{
    bench->kernels->mix(bench->result, (const int16_t *const *)bench->rows + turn % 2, GAINS, 100,
                        SAMPLES);
    return SAMPLES;
}

/* The transfer. */
static bool prepare_colour_map(struct workbench *bench)
{
    struct colour_space space = {(enum transfer)bench->filter->first, PRIMARIES_BT2020,
                                 IDENTITY_MATRIX, 1000};
    bench->colour_map = pool_array(&bench->pool, 1, sizeof *bench->colour_map);
    if (bench->colour_map)
        colour_map_init(bench->colour_map, &space, LIGHT_ENTRIES - 1);
    return bench->colour_map;
}

static int run_colour_map(struct workbench *bench, int turn)
{
    bench->kernels->map_colours(bench->rows + turn % 2, bench->colour_map, SAMPLES);
    return SAMPLES;
}

static int run_modulator(struct workbench *bench, int turn)
{
    int16_t *const *rows = bench->rows + turn % 2;
    bench->kernels->modulate(bench->result, rows[0], rows[1], rows[2], rows[3], GAINS, SAMPLES);
    return SAMPLES;
}

static int run_rotation(struct workbench *bench, int turn)
{
    bench->kernels->rotate(bench->result, bench->rows[2], bench->rows[turn % 2], 25000, SAMPLES);
    return SAMPLES;
}

/* The room that the swing has on each side of the level. */
static int run_fit_swing(struct workbench *bench, int turn)
{
    int16_t room = (int16_t)bench->filter->first;
    const struct swing_limits limits = {(int16_t)-room, (int16_t)(16384 + room), {16000, 0, 22000}};
    bench->kernels->fit_swing(bench->result, (const int16_t *const *)bench->rows + turn % 2,
                              &limits, SAMPLES);
    return SAMPLES;
}

static int run_extent(struct workbench *bench, int turn)
{
    bench->kernels->extent_of(bench->rows[turn % 2], SAMPLES);
    return SAMPLES;
}

static int run_horizontal_two(struct workbench *bench, int turn)
{
    horizontal_filter_run_two(&bench->horizontal, bench->kernels, bench->rows + 4,
                              bench->rows + turn % 2, 0);
    return SAMPLES;
}

/* The sample type, and the number of channels. */
static bool prepare_packing(struct workbench *bench)
{
    tvenc_config config = {sizeof config, .signal = bench->filter->second > 1 ? "svideo" : "cvbs",
                           .cpu = bench->kernels->name,
                           .sample_type = (tvenc_sample_type)bench->filter->first};
    return plan_make(&bench->plan, &config, NULL) == TVENC_OK &&
           packer_init(&bench->packer, &bench->pool, &bench->plan);
}

static int run_packing(struct workbench *bench, int turn)
{
    packer_pack(&bench->packer, bench->rows + turn % 2, SAMPLES, (uint8_t *)bench->result,
                ROOM * sizeof(int16_t));
    return SAMPLES;
}

static int run_median(struct workbench *bench, int turn)
{
    bench->kernels->median(bench->result, bench->rows[turn % 2], bench->rows[2], -64, WIDTH);
    return WIDTH;
}

static bool prepare_carriage(struct workbench *bench, const tvenc_config *config)
{
    if (plan_make(&bench->plan, config, NULL) != TVENC_OK ||
        !composer_init(&bench->composer, &bench->pool, &bench->plan))
        return false;
    bench->carrier =
        bench->plan.carriage->open(&bench->pool, &bench->plan, &bench->composer.channels[0].sync);
    return bench->carrier;
}

static bool prepare_tmds(struct workbench *bench)
{
    tvenc_config config = {sizeof config, "720p60", "dvi", bench->kernels->name};
    return prepare_carriage(bench, &config);
}

static bool prepare_sidebands(struct workbench *bench)
{
    tvenc_config config = {
        sizeof config,           "ntsc", "rf", bench->kernels->name, .rate_hz = {13500000, 1},
        .no_sound_carrier = true};
    return prepare_carriage(bench, &config);
}

static int run_carriage(struct workbench *bench, int turn)
{
    struct line_time time = timeline_locate(&bench->plan, 0, turn);
    bench->plan.carriage->carry(bench->carrier, bench->rows, &(struct line_role){.row = turn},
                                &time);
    return time.count;
}

static const struct filter_case FILTERS[] = {
    {"widening", NULL, run_widening},
    {"contrast", NULL, run_contrast},
    {"flicker, adaptive", prepare_adaptive, run_adaptive, 0, 1},
    {"flicker 2", prepare_vertical, run_vertical, 2, 1},
    {"flicker 3", prepare_vertical, run_vertical, 3, 1},
    {"flicker 4", prepare_vertical, run_vertical, 4, 1},
    {"flicker 5", prepare_vertical, run_vertical, 5, 1},
    {"flicker 6", prepare_vertical, run_vertical, 6, 1},
    {"flicker 7", prepare_vertical, run_vertical, 7, 1},
    {"scaling 5/4", prepare_vertical, run_vertical, 3, 5.0 / 4},
    {"scaling 25/21", prepare_vertical, run_vertical, 3, 25.0 / 21},
    {"scaling 7/8", prepare_vertical, run_vertical, 3, 7.0 / 8},
    {"scaling 5/6", prepare_vertical, run_vertical, 3, 5.0 / 6},
    {"scaling 3/4", prepare_vertical, run_vertical, 3, 3.0 / 4},
    {"scaling 5/7", prepare_vertical, run_vertical, 3, 5.0 / 7},
    {"scaling 7/10", prepare_vertical, run_vertical, 3, 7.0 / 10},
    {"scaling 5/8", prepare_vertical, run_vertical, 3, 5.0 / 8},
    {"scaling 5/9", prepare_vertical, run_vertical, 3, 5.0 / 9},
    {"scaling 1/2", prepare_vertical, run_vertical, 3, 1.0 / 2},
    {"text", prepare_text, run_text},
    {"resampler, luma to 27M", prepare_horizontal, run_horizontal, 0.5, 6 / 27.0},
    {"resampler, luma to 20M", prepare_horizontal, run_horizontal, 0.675, 6 / 20.0},
    {"resampler, HD luma to 13.5M", prepare_horizontal, run_horizontal, 2.7, 6 / 13.5},
    {"resampler, chroma to 27M", prepare_horizontal, run_horizontal, 0.25, 1.5 / 27},
    {"resampler, Cb and Cr to 27M", prepare_horizontal, run_horizontal_two, 0.25, 1.5 / 27},
    {"legaliser, levels", NULL, run_extent},
    {"legaliser, chroma", NULL, run_fit_swing, 16000},
    {"legaliser, gains", NULL, run_fit_swing, 1000},
    {"median", NULL, run_median},
    {"TMDS", prepare_tmds, run_carriage},
    {"sideband filter", prepare_sidebands, run_carriage},
    {"matrix", NULL, run_matrix},
    {"colour map, PQ", prepare_colour_map, run_colour_map, TRANSFER_PQ},
    {"colour map, HLG", prepare_colour_map, run_colour_map, TRANSFER_HLG},
    {"modulator", NULL, run_modulator},
    {"phase modulator", NULL, run_rotation},
    {"packing s16", prepare_packing, run_packing, TVENC_S16, 1},
    {"packing u8", prepare_packing, run_packing, TVENC_U8, 1},
    {"packing f32", prepare_packing, run_packing, TVENC_F32, 1},
    {"packing s16, 2 channels", prepare_packing, run_packing, TVENC_S16, 2},
};

static double run_many(void *context)
{
    struct workbench *bench = context;
    int samples = 0;
    for (int turn = 0; turn < 256; turn++)
        samples += bench->filter->run(bench, turn);
    return samples;
}

static double measure_filter(const struct filter_case *filter, const struct kernels *kernels)
{
    struct workbench bench = {.filter = filter, .kernels = kernels};
    bench.result = pool_row(&bench.pool, ROOM, 0);
    for (int r = 0; r < ROWS; r++) {
        bench.rows[r] = pool_row(&bench.pool, 3 * SAMPLES, 1024 + r * BLOCK);
        require(bench.rows[r] && bench.result, "out of memory");
        for (int i = 0; i < 3 * SAMPLES; i++)
            bench.rows[r][i] = (int16_t)((i * 7919 + r * 613) % 16384);
    }
    require(!filter->prepare || filter->prepare(&bench), filter->name);
    double speed = measure_throughput(run_many, &bench);
    pool_release(&bench.pool);
    return speed;
}

void bench_filters(struct bench *bench)
{
    for (int i = 0; i < COUNT_OF(FILTERS); i++) {
        if (!is_wanted(bench, FILTERS[i].name))
            continue;
        double speeds[MAX_CPU_PATHS] = {0};
        for (int path = 0; kernels_at(path); path++)
            speeds[path] = measure_filter(&FILTERS[i], kernels_at(path));
        report_throughput(bench, "Filters", FILTERS[i].name, speeds);
    }
}
