/* An FL2000 dongle: three DACs of eight bits. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/ratio.h"
#include "devices/device.h"
#include "devices/fl2k/player.h"
#include "devices/fl2k/pll.h"
#include "system/names.h"
#include "system/shell.h"

#define MAX_FL2K_HZ 157e6

static bool fit_fl2k(const struct device_link *link, const tvenc_info *usual, tvenc_config *config,
                     struct fault *fault)
{
    (void)link;
    if (usual->rf_system || strstr(usual->signal, "dvi"))
        return fail_usage(
            fault, "an FL2000 cannot play %s%s", usual->signal,
            usual->rf_system ? "; that needs a radio, such as play --sdr driver=hackrf" : "");
    if (ratio_value(usual->rate_hz) > MAX_FL2K_HZ)
        return fail_usage(
            fault, "%.9g MS/s is more than an FL2000's USB carries; give a --rate up to 157M",
            ratio_value(usual->rate_hz) / 1e6);
    config->rate_hz = fl2k_nearest_rate(usual->rate_hz).true_hz;
    config->sinc_correction = true;
    return true;
}

static char *own_command(const struct playback *playback)
{
    return playback->is_file
               ? text_of("tvenc play %s%s", playback->path, playback->repeats ? " --repeat" : "")
               : NULL;
}

/* fl2k_file drives only red. Unless it repeats, it drops the buffers that it has queued. */
static char *command(const struct playback *playback)
{
    uint32_t hz = fl2k_nearest_rate(playback->info->rate_hz).nominal_hz;
    if (playback->info->channel_count > 1)
        return own_command(playback);
    if (playback->repeats)
        return text_of("fl2k_file -s %" PRIu32 " -r 1 %s", hz, playback->path);
    char *samples = shell_pipe_with_zeros(playback->path,
                                          (DONGLE_TRAILING_BUFFERS + 1) * DONGLE_BUFFER_SAMPLES);
    char *text =
        samples ? text_of("%s fl2k_file -s %" PRIu32 " -r 0 %s", samples, hz, SHELL.standard_input)
                : own_command(playback);
    free(samples);
    return text;
}

static bool takes_sound(const struct device_options *options)
{
    return options->dacs &&
           (strcasestr(options->dacs, "left") || strcasestr(options->dacs, "right"));
}

static bool check_file(const struct device_link *link, const struct play_request *request,
                       struct fault *fault)
{
    if (takes_sound(&link->options))
        return fail_usage(fault, "%s: a sample file has no sound for --dacs", request->path);
    double true_hz = ratio_value(fl2k_nearest_rate(request->rate_hz).true_hz),
           ppm = 1e6 * (true_hz / ratio_value(request->rate_hz) - 1);
    if (fabs(ppm) > 1)
        warn("%s: an FL2000 plays it %+.1f ppm off its rate; encode with --target fl2k to be exact",
             request->path, ppm);
    return true;
}

static struct sink *open_fl2k(const struct device_link *link, const struct play_request *request,
                              struct sink **sound, struct fault *fault)
{
    struct player_request player = {link->options.index, request->rate_hz, request->channel_count,
                                    request->is_live};
    if (!player_assign(&player, link->options.dacs, request->channel_names, fault) ||
        (request->path && !check_file(link, request, fault)))
        return NULL;
#ifdef HAVE_FL2K
    return player_open(&player, takes_sound(&link->options) ? sound : NULL, fault);
#else
    (void)sound;
    fail_built_without(&FL2K_LIBRARY, "play", fault);
    return NULL;
#endif
}

static bool list_dongles(json_t *list, struct fault *fault)
{
    int count = 0;
#ifdef HAVE_FL2K
    bool is_listed = dongle_count(&count, fault);
#else
    bool is_listed = fail_built_without(&FL2K_LIBRARY, "play", fault);
#endif
    for (int i = 0; i < count && is_listed; i++)
        is_listed = json_array_append_new(list, json_pack("{so ss}", "options",
                                                          json_sprintf("--device %d", i),
                                                          "description", "FL2000")) == 0 ||
                    fail_memory(fault);
    return is_listed;
}

const struct device fl2k_device = {
    .name = "fl2k",
    .title = "an FL2000",
    .extension = ".s8",
    .sample_type = TVENC_S8,
    .fit = fit_fl2k,
    .command = command,
    .list = list_dongles,
    .takes_sound = takes_sound,
    .open = open_fl2k,
};
