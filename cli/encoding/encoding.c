#include "cli/encoding/encoding.h"

#include <libavutil/random_seed.h>

#include "cli/options/data_options.h"
#include "cli/options/input_options.h"
#include "devices/tv_channels.h"

bool choose_frequency(const struct settings *settings, const tvenc_info *info, int64_t *hz,
                      struct fault *fault)
{
    const char *plan = channel_plan_of(settings);
    *hz = settings->vision_hz;
    if ((settings->channel || *hz || plan) && !info->rf_system)
        return fail_usage(fault, "--channel and --frequency are for %s",
                          settings->output ? "--signal rf" : "--sdr");
    return !settings->channel ||
           channel_vision_hz(plan ? plan : usual_channel_plan(info), settings->channel, hz, fault);
}

bool encoding_configure(struct encoding *encoding, const struct settings *settings,
                        const struct device_link *link, struct fault *fault)
{
    *encoding = (struct encoding){.settings = settings};
    return check_inputs(settings, fault) &&
           configure(settings, link, &encoding->configuration, fault) &&
           open_encoder(&encoding->encoder, &encoding->configuration.config, fault) &&
           choose_frequency(settings, tvenc_get_info(encoding->encoder), &encoding->vision_hz,
                            fault);
}

static bool choose_sound(const struct settings *settings, const struct device *device,
                         struct job_request *request, struct fault *fault)
{
    request->sound = (struct sound_request){
        .for_carrier =
            tvenc_get_info(request->encoder)->rf_system && !settings->config.no_sound_carrier,
        .in_stereo = settings->audio ||
                     (device && device->takes_sound && device->takes_sound(&settings->device)),
        .volume = was_given(settings, "volume") ? settings->volume : 1,
        .no_limiter = settings->no_limiter,
    };
    return job_has_sound(request) || !was_given(settings, "volume") ||
           fail_usage(fault, "--volume needs sound: an rf sound carrier, --audio, or a DAC for it");
}

bool encoding_start(struct encoding *encoding, const struct device_link *link, struct job_role role,
                    struct fault *fault)
{
    const struct settings *settings = encoding->settings;
    struct job_request request = {
        .config = &encoding->configuration.config,
        .encoder = encoding->encoder,
        .inputs = settings->operands,
        .input_count = settings->operand_count,
        .repeat = settings->repeat,
        .shuffles = settings->shuffle,
        .seed = was_given(settings, "seed") ? (uint64_t)settings->seed : av_get_random_seed(),
        .is_endless = role.is_endless,
        .forgives = role.forgives,
        .loops = settings->loop,
        .start_ticks = settings->start_ticks,
        .duration_ticks = settings->duration_ticks,
        .hold_ticks = settings->hold_ticks,
        .first_frame = settings->first_frame,
        .frames = settings->frames,
        .threads = settings->threads,
        .vision_hz = encoding->vision_hz,
        .subtitles = settings->subtitles,
        .logo = settings->logo,
    };
    return choose_sound(settings, link->device, &request, fault) &&
           describe_data(settings, &request.data, fault) &&
           describe_inputs(settings, &encoding->configuration, &request.sources, fault) &&
           job_open(&encoding->job, &request, fault);
}

void encoding_close(struct encoding *encoding)
{
    job_close(&encoding->job);
    tvenc_close(&encoding->encoder);
    configuration_release(&encoding->configuration);
}
