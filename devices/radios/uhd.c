/* A USRP, which UHD's example tx_samples_from_file plays to. Its limits depend on its boards. */
#include <inttypes.h>

#include "devices/radios/radio.h"
#include "system/names.h"
#include "system/shell.h"

static char *command(const struct playback *playback)
{
    const char *path = playback->path ? playback->path : SHELL.standard_input;
    if (!path)
        return NULL;
    return text_of("tx_samples_from_file --file %s --type short --rate %" PRId64 " --freq %" PRId64
                   " --bw %" PRId64 " --gain 0%s",
                   path, playback->info->rate_hz.num, playback->tuning.centre_hz,
                   radio_filter_hz(playback), playback->repeats ? " --repeat" : "");
}

const struct device uhd_device = {
    .name = "uhd",
    .title = "a USRP",
    .extension = ".cs16",
    .sample_type = TVENC_S16,
    .is_radio = true,
    .fit = radio_fit,
    .command = command,
};
