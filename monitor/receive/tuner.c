#include "monitor/receive/tuner.h"

struct feed *tuner_open(struct pool *pool, const struct aerial *aerial,
                        struct sound_receiver *sound)
{
    static struct feed *(*const TUNERS[])(struct pool *, const struct aerial *,
                                          struct sound_receiver *) = {
        [VISION_AM] = am_tuner_open, [VISION_FM] = fm_tuner_open};
    return TUNERS[aerial->system->vision](pool, aerial, sound);
}

int aerial_read(const struct aerial *aerial, float *const iq[2])
{
    int count = aerial->source->read(aerial->source, iq);
    for (int i = 0; aerial->system->is_mirrored && i < count; i++)
        iq[1][i] = -iq[1][i];
    return count;
}

double aerial_step(const struct aerial *aerial)
{
    return (aerial->system->is_mirrored ? -2 : 2) * PI * aerial->offset_hz /
           aerial->source->rate_hz;
}
