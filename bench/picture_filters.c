/* The stages that a picture passes through. */
#include "base/numbers.h"
#include "bench/workbench.h"
#include "filters/picture/contrast.h"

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
    bool is_chroma = bandwidth < 0.1;
    struct horizontal_spec spec = {.width = (int)(SAMPLES * step),
                                   .count = SAMPLES,
                                   .step = step,
                                   .bandwidth = bandwidth,
                                   .gentle = is_chroma,
                                   .is_flat = !is_chroma && bandwidth < 0.4,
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

static int run_horizontal_two(struct workbench *bench, int turn)
{
    horizontal_filter_run_two(&bench->horizontal, bench->kernels, bench->rows + 4,
                              bench->rows + turn % 2, 0);
    return SAMPLES;
}

static int run_median(struct workbench *bench, int turn)
{
    bench->kernels->median(bench->result, bench->rows[turn % 2], bench->rows[2], -64, WIDTH);
    return WIDTH;
}

const struct filter_case PICTURE_FILTERS[] = {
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
    {"median", NULL, run_median},
    {"matrix", NULL, run_matrix},
    {"colour map, PQ", prepare_colour_map, run_colour_map, TRANSFER_PQ},
    {"colour map, HLG", prepare_colour_map, run_colour_map, TRANSFER_HLG},
    {NULL},
};
