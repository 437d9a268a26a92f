/* The stages that make a signal of a picture, and those that take it apart again. */
#include <string.h>

#include "bench/workbench.h"
#include "encoder/carriage/carriage.h"

static const int16_t GAINS[] = {9000, 3000, -3000, 5000};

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

static int run_frequency_modulator(struct workbench *bench, int turn)
{
    const struct frequency_modulation how = {0, 700000000, -16000, 11000, 2545};
    bench->kernels->modulate_frequency(bench->result, bench->rows[turn % 2], &how, SAMPLES);
    return SAMPLES;
}

static int run_sound_carrier(struct workbench *bench, int turn)
{
    const struct phased_carrier carrier = {bench->rows[2], 4400};
    bench->kernels->add_carrier(bench->rows + 4, &carrier, bench->rows[turn % 2], 0, SAMPLES);
    return SAMPLES;
}

static int run_fit_peaks(struct workbench *bench, int turn)
{
    bench->kernels->fit_peaks(bench->result, (const int16_t *const *)bench->rows + turn % 2, 15000,
                              14900, SAMPLES);
    return SAMPLES;
}

/* As at 27 MS/s. */
static bool prepare_dimmer(struct workbench *bench)
{
    return dimmer_init(&bench->dimmer, &bench->pool, bench->kernels, SAMPLES, 10.8);
}

static int run_dimmer(struct workbench *bench, int turn)
{
    memcpy(bench->dimmer.squares, bench->rows[turn % 2], SAMPLES / QUAD * sizeof(int16_t));
    dimmer_apply(&bench->dimmer, &bench->result, 1);
    return SAMPLES;
}

enum { FLOAT_TAPS = 32, FLOATS = FLOAT_TAPS << SUBSTEP_BITS };

static bool prepare_floats(struct workbench *bench)
{
    bench->floats = pool_array(&bench->pool, FLOATS, sizeof *bench->floats);
    bench->places = pool_array(&bench->pool, SAMPLES, sizeof *bench->places);
    for (int i = 0; bench->floats && bench->places && i < FLOATS; i++) {
        bench->floats[i] = bench->rows[0][i % SAMPLES];
        bench->places[i % SAMPLES] = i % SAMPLES * 615;
    }
    return bench->floats && bench->places;
}

static int run_float_filter(struct workbench *bench, int turn)
{
    bench->kernels->convolve_floats((float *)bench->result, bench->floats + turn, bench->floats,
                                    FLOAT_TAPS, SAMPLES);
    return SAMPLES;
}

static int run_float_resampler(struct workbench *bench, int turn)
{
    bench->kernels->resample_floats((float *)bench->result, bench->floats + turn, bench->places,
                                    bench->floats, FLOAT_TAPS, SAMPLES);
    return SAMPLES;
}

const struct filter_case SIGNAL_FILTERS[] = {
    {"legaliser, levels", NULL, run_extent},
    {"legaliser, chroma", NULL, run_fit_swing, 16000},
    {"legaliser, gains", NULL, run_fit_swing, 1000},
    {"TMDS", prepare_tmds, run_carriage},
    {"sideband filter", prepare_sidebands, run_carriage},
    {"modulator", NULL, run_modulator},
    {"phase modulator", NULL, run_rotation},
    {"packing s16", prepare_packing, run_packing, TVENC_S16, 1},
    {"packing u8", prepare_packing, run_packing, TVENC_U8, 1},
    {"packing f32", prepare_packing, run_packing, TVENC_F32, 1},
    {"packing s16, 2 channels", prepare_packing, run_packing, TVENC_S16, 2},
    {"packing u8, 2 channels", prepare_packing, run_packing, TVENC_U8, 2},
    {"carrier guard, gains", NULL, run_fit_peaks},
    {"dimmer", prepare_dimmer, run_dimmer},
    {"frequency modulator", NULL, run_frequency_modulator},
    {"sound carrier", NULL, run_sound_carrier},
    {"monitor, filter", prepare_floats, run_float_filter},
    {"monitor, resampler", prepare_floats, run_float_resampler},
    {NULL},
};
