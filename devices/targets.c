#include "devices/targets.h"

#include <inttypes.h>
#include <string.h>

#include "base/ratio.h"
#include "devices/fl2k/pll.h"
#include "devices/tv_channels.h"
#include "formats/tbc/layout.h"
#include "system/names.h"

#define MAX_FL2K_HZ 157e6
enum { USUAL_HACKRF_HZ = 16000000, MAX_HACKRF_HZ = 20000000 };

static bool is_tbc(const struct settings *settings)
{
    return settings->output && name_has_extension(settings->output, ".tbc");
}

bool has_target(const struct settings *settings)
{
    return settings->target != TARGET_NONE || is_tbc(settings);
}

const char *target_signal(const struct settings *settings)
{
    return !settings->config.signal && settings->target == TARGET_HACKRF ? "rf"
                                                                         : settings->config.signal;
}

static bool fit_tbc(const struct settings *settings, const tvenc_info *usual, tvenc_config *config,
                    struct fault *fault)
{
    static const char *const FIXED[] = {"target",   "range",        "split", "fsci",
                                        "free-run", "no-dot-crawl", NULL};
    for (int i = 0; FIXED[i]; i++)
        if (was_given(settings, FIXED[i]))
            return fail_usage(fault, "--%s cannot be used with a TBC file", FIXED[i]);
    const struct tbc_layout *layout = tbc_layout_for(usual->standard);
    if (!layout || usual->lines != 2 * layout->height - 1 ||
        (strcmp(usual->signal, "cvbs") != 0 && strcmp(usual->signal, "svideo") != 0))
        return fail_usage(
            fault, "a TBC file holds interlaced ntsc, ntsc-j, pal or pal-m, as cvbs or svideo");
    if ((was_given(settings, "rate") && !ratio_equals(usual->rate_hz, layout->rate_hz)) ||
        (config->sample_type && config->sample_type != TVENC_U16))
        return fail_usage(fault, "a TBC file is always u16 at 4fsc");

    /* Sync tip to white is one volt. The sink takes signed samples, and filters them. */
    double codes_per_mv = (layout->white - layout->sync) / 1000.0;
    config->rate_hz = layout->rate_hz;
    config->sample_type = TVENC_S16;
    config->range_low_mv = -layout->blanking / codes_per_mv;
    config->range_high_mv = (65536 - layout->blanking) / codes_per_mv;
    return true;
}

static bool fit_fl2k(const tvenc_info *usual, tvenc_config *config, struct fault *fault)
{
    if (usual->rf_system || strstr(usual->signal, "dvi"))
        return fail_usage(fault, "an FL2000 cannot play %s", usual->signal);
    if (ratio_value(usual->rate_hz) > MAX_FL2K_HZ)
        return fail_usage(
            fault, "%.9g MS/s is more than an FL2000's USB carries; give a --rate up to 157M",
            ratio_value(usual->rate_hz) / 1e6);
    config->rate_hz = fl2k_nearest_rate(usual->rate_hz).true_hz;
    return true;
}

static bool fit_hackrf(const struct settings *settings, const tvenc_info *usual,
                       tvenc_config *config, struct fault *fault)
{
    if (!usual->rf_system)
        return fail_usage(fault, "a HackRF plays rf, not %s", usual->signal);
    int64_t hz =
        was_given(settings, "rate") ? llrint(ratio_value(usual->rate_hz)) : USUAL_HACKRF_HZ;
    config->rate_hz = ratio_of(hz, 1);
    return hz <= MAX_HACKRF_HZ || fail_usage(fault, "a HackRF takes at most 20 MS/s");
}

bool fit_target(const struct settings *settings, const tvenc_info *usual, tvenc_config *config,
                struct fault *fault)
{
    if (is_tbc(settings))
        return fit_tbc(settings, usual, config, fault);
    bool is_wav = settings->output && name_has_extension(settings->output, ".wav");
    if (is_wav || (config->sample_type && config->sample_type != TVENC_S8))
        return fail_usage(fault, "the target takes headerless signed bytes: name the output .%s",
                          settings->target == TARGET_FL2K ? "s8" : "cs8");
    config->sample_type = TVENC_S8;
    return settings->target == TARGET_FL2K ? fit_fl2k(usual, config, fault)
                                           : fit_hackrf(settings, usual, config, fault);
}

/* One word for any POSIX shell, which no program takes for an option. */
static char *quoted(const char *name)
{
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-+/";
    char *word = malloc(4 * strlen(name) + sizeof "./''"), *end = word;
    bool is_plain = !name[strspn(name, PLAIN)];
    if (!word)
        return NULL;
    end = stpcpy(stpcpy(end, *name == '-' ? "./" : ""), is_plain ? "" : "'");
    for (; *name; name++)
        end = *name == '\'' ? stpcpy(end, "'\\''") : mempcpy(end, name, 1);
    stpcpy(end, is_plain ? "" : "'");
    return word;
}

static char *hackrf_command(const struct job *job, const char *file, bool repeats)
{
    const tvenc_info *info = job->info;
    struct fault ignored = {0};
    int64_t vision_hz = job->vision_hz;
    if (!vision_hz)
        channel_vision_hz(info->rf_system, strchr("mnbd", *info->rf_system) ? 3 : 36, &vision_hz,
                          &ignored);
    /* Its own choice of filter would cut into the sound carrier. */
    return text_of("hackrf_transfer -t %s -f %" PRId64 " -s %" PRId64 " -b %d -x 0%s", file,
                   vision_hz - info->rf_offset_hz, info->rate_hz.num,
                   info->rate_hz.num < 15000000 ? 14000000 : 15000000, repeats ? " -R" : "");
}

char *playing_command(const struct job *job)
{
    const struct settings *settings = job->settings;
    bool is_file = output_kind_of(settings->output) == OUTPUT_FILE,
         repeats = is_file && settings->loop;
    bool is_piped = output_is_standard(settings->output), is_single = job->info->channel_count == 1;
    char *file = is_piped ? strdup(settings->target == TARGET_FL2K ? "/dev/stdin" : "-")
                          : quoted(settings->output);
    char *command = NULL;
    if (file && settings->target == TARGET_HACKRF)
        command = hackrf_command(job, file, repeats);
    else if (file && settings->target == TARGET_FL2K && is_single && !settings->split)
        command = text_of("fl2k_file -s %" PRIu32 " -r %d %s",
                          fl2k_nearest_rate(job->info->rate_hz).nominal_hz, repeats, file);
    else if (file && settings->target == TARGET_FL2K && is_file && !settings->split)
        command = text_of("tvenc play %s%s", file,
                          repeats ? " --repeat" : ""); /* fl2k_file drives only red */
    free(file);
    return command;
}
