/* Mono sound: FM with pre-emphasis, or AM to a depth of 100%. */
#include "encoder/sound/analog.h"

bool analog_sound_init(struct analog_sound *sound, struct pool *pool,
                       const struct sound_setting *setting, bool is_second)
{
    const struct rf_system *system = &setting->plan->rf;
    struct carrier_request usual = {system->sound_hz, system->sound_share,
                                    system->sound == SOUND_AM ? CARRIER_BY_IQ : CARRIER_BY_PHASE};
    struct carrier_request second = {system->second_hz, rf_second_share(system), CARRIER_BY_PHASE};
    track_init(&sound->track, setting->plan);
    return sound_carrier_init(&sound->carrier, pool, setting, is_second ? second : usual);
}

static void *open_mono(struct pool *pool, const struct sound_setting *setting)
{
    struct analog_sound *sound = pool_array(pool, 1, sizeof *sound);
    return sound && analog_sound_init(sound, pool, setting, false) ? sound : NULL;
}

static void start_fm(void *state, const tvenc_frame *frame)
{
    struct analog_sound *sound = state;
    track_take_fm_sound(&sound->track, frame, 0);
}

static void add_fm(void *state, int16_t *const iq[2], const struct line_time *time)
{
    const struct analog_sound *sound = state;
    track_read(&sound->track, sound_carrier_points(&sound->carrier, time), sound->carrier.phases);
    sound_carrier_add_phases(&sound->carrier, iq, time);
}

const struct sound_system fm_sound = {1, open_mono, start_fm, add_fm};

/* The track holds half of the level, which leaves it room to overshoot. */
static void start_am(void *state, const tvenc_frame *frame)
{
    struct analog_sound *sound = state;
    double half = sound->carrier.amplitude / 2.0;
    track_take_level(&sound->track, frame, 0, half / INT16_MAX, half);
}

static void add_am(void *state, int16_t *const iq[2], const struct line_time *time)
{
    const struct analog_sound *sound = state;
    const struct sound_carrier *carrier = &sound->carrier;
    struct points points = sound_carrier_points(carrier, time);
    track_read(&sound->track, points, carrier->points[0]);
    carrier->plan->kernels->amplify(carrier->points[0], carrier->points[0], INT16_MAX, 0,
                                    whole_blocks(points.count));
    sound_carrier_add(carrier, iq, time);
}

const struct sound_system am_sound = {2, open_mono, start_am, add_am};
