/* A HackRF, which hackrf_transfer plays to. */
#include <inttypes.h>

#include "base/numbers.h"
#include "devices/radios/radio.h"
#include "system/names.h"

/* It rounds any other width down, which would cut into the sound carrier. */
static int64_t filter_hz(const struct playback *playback)
{
    static const int WIDTHS_KHZ[] = {1750, 2500, 3500,  5000,  5500,  6000,  7000,
                                     8000, 9000, 10000, 12000, 14000, 15000, 20000};
    int i = 0;
    while (i + 1 < COUNT_OF(WIDTHS_KHZ) && 1e3 * WIDTHS_KHZ[i] < playback->tuning.width_hz)
        i++;
    return min_int(1000 * WIDTHS_KHZ[i], (int)playback->info->rate_hz.num);
}

static char *command(const struct playback *playback)
{
    return text_of("hackrf_transfer -t %s -f %" PRId64 " -s %" PRId64 " -b %" PRId64 " -x 0%s",
                   playback->path ? playback->path : "-", playback->tuning.centre_hz,
                   playback->info->rate_hz.num, filter_hz(playback),
                   playback->repeats ? " -R" : "");
}

const struct device hackrf_device = {
    .name = "hackrf",
    .title = "a HackRF",
    .extension = ".cs8",
    .sample_type = TVENC_S8,
    .is_radio = true,
    .max_rate_hz = 20e6,
    .tuning_hz = {1e6, 6e9},
    .fit = radio_fit,
    .command = command,
};
