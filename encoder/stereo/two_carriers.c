/* A second FM carrier. In A2 it has a pilot, whose tone tells a set what it holds. */
#include "base/ratio.h"
#include "encoder/sound/analog.h"
#include "encoder/stereo/coder.h"
#include "filters/rows.h"

static void code(void *state, const struct rf_system *system,
                 const float *const sound[GIVEN_CHANNELS], tvenc_stereo_sample coded[SOUND_BLOCK])
{
    (void)state;
    for (int c = 0; c < 2; c++) {
        const double *shares = system->stereo->matrix[c];
        for (int i = 0; i < SOUND_BLOCK; i++)
            coded[i].values[c] = sound_code(
                system->has_second_language
                    ? sound[c ? SECOND : LEFT][i]
                    : (float)(shares[LEFT] * sound[LEFT][i] + shares[RIGHT] * sound[RIGHT][i]));
    }
}

const struct stereo_coder two_carrier_coder = {.code = code};

struct second_carrier {
    struct analog_sound analog;
    int16_t pilot_swing; /* of the phase; 0 if there is no pilot */
    struct tuned_phase pilot, tone;
    int16_t *phases, *cosines, *sines, *envelope;
};

static void *open_second(struct pool *pool, const struct sound_setting *setting)
{
    struct second_carrier *second = pool_array(pool, 1, sizeof *second);
    if (!second || !analog_sound_init(&second->analog, pool, setting, true))
        return NULL;
    const struct rf_system *system = &setting->plan->rf;
    tvenc_ratio line_hz = system->stereo->line_rate_hz;
    if (ratio_is_unset(line_hz))
        return second;
    tvenc_ratio pilot_hz = ratio_times(line_hz, ratio_of(llrint(2 * A2_PILOT_LINES), 2));
    second->pilot_swing =
        (int16_t)round_int(A2_PILOT_DEVIATION_HZ / ratio_value(pilot_hz) * PHASE_TURN / (2 * PI));
    second->pilot = tuned_phase_of(setting->plan, pilot_hz);
    second->tone = tuned_phase_of(
        setting->plan,
        ratio_over(line_hz, ratio_of(system->stereo->tone_lines[system->has_second_language], 1)));
    int16_t **rows[] = {&second->phases, &second->cosines, &second->sines, &second->envelope};
    return sound_carrier_rows(&second->analog.carrier, pool, rows, COUNT_OF(rows)) ? second : NULL;
}

static void start_frame(void *state, const tvenc_frame *frame)
{
    struct second_carrier *second = state;
    track_take_fm_sound(&second->analog.track, frame, 1);
}

static void add_pilot(const struct second_carrier *second, struct points points)
{
    const struct sound_carrier *carrier = &second->analog.carrier;
    const struct kernels *kernels = carrier->plan->kernels;
    int count = whole_blocks(points.count);
    put_tone_phases(second->phases, points, &second->tone, 1);
    kernels->rotate(second->envelope, second->sines, second->phases,
                    (int16_t)(A2_TONE_DEPTH * second->pilot_swing), count);
    kernels->amplify(second->envelope, second->envelope, 0, second->pilot_swing, count);
    put_tone_phases(second->phases, points, &second->pilot, 1);
    kernels->rotate(second->cosines, second->sines, second->phases, INT16_MAX, count);
    kernels->multiply(second->sines, second->envelope, count);
    add_row(carrier->phases, second->sines, count);
}

static void add_line(void *state, int16_t *const iq[2], const struct line_time *time)
{
    const struct second_carrier *second = state;
    const struct sound_carrier *carrier = &second->analog.carrier;
    struct points points = sound_carrier_points(carrier, time);
    track_read(&second->analog.track, points, carrier->phases);
    if (second->pilot_swing)
        add_pilot(second, points);
    sound_carrier_add_phases(carrier, iq, time);
}

const struct sound_system second_fm_sound = {1, open_second, start_frame, add_line};
