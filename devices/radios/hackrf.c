/* A HackRF, which hackrf_transfer plays to. */
#include <inttypes.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "devices/device.h"
#include "devices/tv_channels.h"
#include "system/names.h"

enum { USUAL_HZ = 16000000, MAX_HZ = 20000000 };

static bool fit(const tvenc_info *usual, tvenc_config *config, struct fault *fault)
{
    if (!usual->rf_system)
        return fail_usage(fault, "a HackRF plays rf, not %s", usual->signal);
    int64_t hz = ratio_is_unset(config->rate_hz) ? USUAL_HZ : llrint(ratio_value(usual->rate_hz));
    config->rate_hz = ratio_of(hz, 1);
    return hz <= MAX_HZ || fail_usage(fault, "a HackRF takes at most 20 MS/s");
}

static char *command(const struct playback *playback)
{
    const tvenc_info *info = playback->info;
    struct fault ignored = {0};
    int64_t vision_hz = playback->vision_hz;
    if (!vision_hz)
        channel_vision_hz(info->rf_system, strchr("mnbd", *info->rf_system) ? 3 : 36, &vision_hz,
                          &ignored);
    /* Its own choice of filter would cut into the sound carrier. */
    return text_of("hackrf_transfer -t %s -f %" PRId64 " -s %" PRId64 " -b %d -x 0%s",
                   playback->path ? playback->path : "-", vision_hz - info->rf_offset_hz,
                   info->rate_hz.num, info->rate_hz.num < 15000000 ? 14000000 : 15000000,
                   playback->repeats ? " -R" : "");
}

const struct device hackrf_device = {
    .name = "hackrf",
    .title = "HackRF",
    .signal = "rf",
    .extension = ".cs8",
    .sample_type = TVENC_S8,
    .fit = fit,
    .command = command,
};
