#include "encoder/sound/system.h"

#include "encoder/errors.h"

/* How far an analog carrier's sidebands reach. */
#define SOUND_SIDEBAND_HZ 0.15e6
#define BTSC_SIDEBAND_HZ 0.2e6

static const struct sound_system *const MONO[] = {[SOUND_FM] = &fm_sound, [SOUND_AM] = &am_sound};

/* A NULL first is the mono one. */
static const struct sound_system *const STEREO[STEREO_KINDS][2] = {
    [STEREO_NICAM] = {NULL, &nicam_sound},
    [STEREO_TWO_CARRIERS] = {NULL, &second_fm_sound},
    [STEREO_BTSC] = {&btsc_sound},
};

static struct sound sound_of(const struct rf_system *system)
{
    struct sound sound = {1, {MONO[system->sound]}};
    for (int i = 0; system->stereo && i < 2; i++)
        if (STEREO[system->stereo->kind][i]) {
            sound.systems[i] = STEREO[system->stereo->kind][i];
            sound.count = i + 1;
        }
    return sound;
}

bool sound_open(struct sound *sound, struct pool *pool, const struct sound_setting *setting)
{
    *sound =
        setting->plan->config.no_sound_carrier ? (struct sound){0} : sound_of(&setting->plan->rf);
    for (int i = 0; i < sound->count; i++) {
        sound->states[i] = sound->systems[i]->open(pool, setting);
        if (!sound->states[i])
            return false;
    }
    return true;
}

void sound_start_frame(const struct sound *sound, const tvenc_frame *frame)
{
    for (int i = 0; i < sound->count; i++)
        sound->systems[i]->start_frame(sound->states[i], frame);
}

void sound_add_line(const struct sound *sound, int16_t *const iq[2], const struct line_time *time)
{
    for (int i = 0; i < sound->count; i++)
        sound->systems[i]->add_line(sound->states[i], iq, time);
}

double sound_peak_share(const struct rf_system *system)
{
    struct sound sound = sound_of(system);
    return sound.systems[0]->crest * system->sound_share +
           (sound.count > 1 ? sound.systems[1]->crest * rf_second_share(system) : 0);
}

double sound_top_hz(const struct rf_system *system)
{
    const struct stereo_system *stereo = system->stereo;
    const double sidebands_hz[STEREO_KINDS] = {
        [STEREO_NICAM] = stereo ? (1 + stereo->roll_off) * NICAM_SYMBOL_RATE_HZ / 2 : 0,
        [STEREO_TWO_CARRIERS] = SOUND_SIDEBAND_HZ,
        [STEREO_BTSC] = BTSC_SIDEBAND_HZ,
    };
    return (double)system->sound_hz +
           fmax(SOUND_SIDEBAND_HZ,
                stereo ? (double)stereo->second_hz + sidebands_hz[stereo->kind] : 0);
}

tvenc_status sound_accept(const struct plan *plan, const tvenc_frame *frame, tvenc_error *error)
{
    if (plan->rf.stereo ? frame->sound && !frame->stereo : frame->stereo != NULL)
        return refuse(error, "the frame's sound is %s, and the configuration's is not",
                      frame->stereo ? "stereo" : "mono");
    TRY(check_range(error, "the number of the first sound sample", (double)frame->sound_first,
                    -1e15, 1e15));
    return check_range(error, "the count of sound samples", (double)frame->sound_count, 0, 1e9);
}
