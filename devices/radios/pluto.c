/* An ADALM-Pluto, which libiio's tools play to. The limits are those of its AD9364 setting. */
#include <inttypes.h>
#include <stdlib.h>

#include "devices/radios/radio.h"
#include "system/names.h"
#include "system/shell.h"

#define ADDRESS "-u ip:192.168.2.1 "
#define SET "iio_attr " ADDRESS "-o -c ad9361-phy "
#define WRITE "iio_writedev " ADDRESS

/* clang-format off */
#define SETTINGS \
    SET "voltage0 hardwaregain -- -89 && " \
    SET "altvoltage1 frequency %" PRId64 " && " \
    SET "voltage0 sampling_frequency %" PRId64 " && " \
    SET "voltage0 rf_bandwidth %" PRId64 " && "
/* clang-format on */

enum { BUFFER_SAMPLES = 1 << 18, SAMPLE_BYTES = 4, QUEUED_BUFFERS = 4 };

/* A loop lies whole in the device. Otherwise the last buffers would be dropped. */
static char *writing_command(const struct playback *playback)
{
    if (playback->repeats)
        return text_of(WRITE "-c -b %" PRId64 " cf-ad9361-dds-core-lpc < %s",
                       playback->sample_count, playback->path);
    char *samples =
        shell_pipe_with_zeros(playback->path, (QUEUED_BUFFERS + 1) * BUFFER_SAMPLES * SAMPLE_BYTES);
    char *text = samples
                     ? text_of("%s " WRITE "-b %d cf-ad9361-dds-core-lpc", samples, BUFFER_SAMPLES)
                     : NULL;
    free(samples);
    return text;
}

static char *command(const struct playback *playback)
{
    char *writing = writing_command(playback);
    char *text = writing ? text_of("%s" SETTINGS "%s%s", SHELL.open_group,
                                   playback->tuning.centre_hz, playback->info->rate_hz.num,
                                   radio_filter_hz(playback), writing, SHELL.close_group)
                         : NULL;
    free(writing);
    return text;
}

const struct device pluto_device = {
    .name = "pluto",
    .title = "a Pluto",
    .extension = ".cs16",
    .sample_type = TVENC_S16,
    .is_radio = true,
    .max_rate_hz = 61.44e6,
    .tuning_hz = {46.875e6, 6e9},
    .fit = radio_fit,
    .command = command,
};
