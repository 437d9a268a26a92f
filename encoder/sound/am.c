/* Mono sound by amplitude modulation, to a depth of 100%. */
#include "encoder/sound/analog_carrier.h"
#include "encoder/sound/system.h"

static void *open_am(struct pool *pool, const struct plan *plan, double vision_peak)
{
    return analog_carrier_open(pool, plan, MODULATES_LEVEL, vision_peak * SOUND_SHARE);
}

static void start_frame(void *sound, const tvenc_frame *frame)
{
    struct analog_carrier *carrier = sound;
    analog_carrier_start(carrier, frame);
    for (int i = 0; i < carrier->sound_count; i++)
        carrier->modulation[i] =
            1 + (double)frame_sound_at(frame, carrier->first_sound + i) / INT16_MAX;
    analog_carrier_oversample(carrier, frame);
}

const struct sound_system am_sound = {2 * SOUND_SHARE, SOUND_SIDEBAND_HZ, open_am, start_frame,
                                      analog_carrier_add_line};
