#include "encoder/sound/system.h"

static const struct sound_system *const SYSTEMS[] = {
    [SOUND_FM] = &fm_sound,
    [SOUND_AM] = &am_sound,
};

const struct sound_system *sound_system_of(const struct plan *plan)
{
    return SYSTEMS[plan->rf_system->sound];
}
