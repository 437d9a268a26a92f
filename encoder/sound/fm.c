/* Mono sound by frequency modulation, with pre-emphasis. */
#include "encoder/sound/analog_carrier.h"
#include "encoder/sound/system.h"

static void *open_fm(struct pool *pool, const struct plan *plan, double vision_peak)
{
    return analog_carrier_open(pool, plan, MODULATES_PHASE, vision_peak * SOUND_SHARE);
}

static int64_t sum_before(const tvenc_frame *frame, int64_t index)
{
    int64_t sum = frame->sound_sum_before;
    for (int64_t i = 0; frame->sound && i < frame->sound_count && frame->sound_first + i < index;
         i++)
        sum += frame->sound[i];
    return sum;
}

/* Pre-emphasis adds a multiple of the sound's slope to the frequency, and so of the sound itself to
 * the phase. That leaves the running sum as the only memory. */
static void start_frame(void *sound, const tvenc_frame *frame)
{
    struct analog_carrier *carrier = sound;
    const struct rf_system *system = carrier->plan->rf_system;
    analog_carrier_start(carrier, frame);
    double emphasis_s = system->emphasis_us / 1e6;
    double turns =
        system->deviation_hz / rf_reference_emphasis(system) / INT16_MAX / TVENC_SOUND_RATE_HZ;
    double start = fmod((double)sum_before(frame, carrier->first_sound) * turns, 1);
    for (int i = 0, added = 0; i < carrier->sound_count; i++) {
        int64_t index = carrier->first_sound + i;
        int sample = frame_sound_at(frame, index);
        /* The trapezoid rule, with the first of Euler and Maclaurin's corrections. */
        double integral =
            added + sample / 2.0 -
            (frame_sound_at(frame, index + 1) - frame_sound_at(frame, index - 1)) / 24.0;
        carrier->modulation[i] =
            start + turns * (integral + sample * emphasis_s * TVENC_SOUND_RATE_HZ);
        added += sample;
    }
    analog_carrier_oversample(carrier, frame);
}

const struct sound_system fm_sound = {SOUND_SHARE, SOUND_SIDEBAND_HZ, open_fm, start_frame,
                                      analog_carrier_add_line};
