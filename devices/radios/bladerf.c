/* A bladeRF, which bladeRF-cli plays to. The limits are those of the 2.0 micro. */
#include <inttypes.h>
#include <string.h>

#include "devices/radios/radio.h"
#include "system/names.h"
#include "system/shell.h"

/* bladeRF-cli splits its commands into words by rules of its own, so the shell opens any file
 * whose name needs quotes. */
static char *command(const struct playback *playback)
{
    const char *path = playback->path;
    bool is_plain = path && !strpbrk(path, "'\""), is_opened = path && !is_plain;
    if (!is_plain && !SHELL.standard_input)
        return NULL;
    char *text = text_of("bladeRF-cli -e 'set frequency tx1 %" PRId64 "'"
                         " -e 'set samplerate tx1 %" PRId64 "'"
                         " -e 'set bandwidth tx1 %" PRId64 "'"
                         " -e 'set gain tx1 -23'"
                         " -e 'tx config file=%s format=bin repeat=%d'"
                         " -e 'tx start' -e 'tx wait'%s%s",
                         playback->tuning.centre_hz, playback->info->rate_hz.num,
                         radio_filter_hz(playback), is_plain ? path : SHELL.standard_input,
                         !playback->repeats, is_opened ? " < " : "", is_opened ? path : "");
    for (char *at = text; at && (at = strchr(at, '\''));)
        *at++ = SHELL.quote;
    return text;
}

const struct device bladerf_device = {
    .name = "bladerf",
    .title = "a bladeRF",
    .extension = ".cs16",
    .sample_type = TVENC_S16,
    .full_scale = 2048,
    .is_radio = true,
    .max_rate_hz = 61.44e6,
    .tuning_hz = {47e6, 6e9},
    .fit = radio_fit,
    .command = command,
};
