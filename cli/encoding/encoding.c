#include "cli/encoding.h"

#include <inttypes.h>
#include <libavutil/random_seed.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "cli/options/input_options.h"
#include "cli/progress.h"
#include "devices/tv_channels.h"
#include "system/stop.h"

static bool choose_frequency(const struct settings *settings, const tvenc_info *info,
                             struct job_request *request, struct fault *fault)
{
    if (!settings->channel && !was_given(settings, "frequency"))
        return true;
    if (!info->rf_system)
        return fail_usage(fault, "--channel and --frequency are for --signal rf");
    if (settings->channel)
        return channel_vision_hz(info->rf_system, settings->channel, &request->vision_hz, fault);
    double hz = ratio_value(settings->frequency.value);
    request->vision_hz = llrint(FFMIN(hz, 1e12));
    return (!settings->frequency.of_subcarrier && hz >= 1e6 && hz <= 1e11) ||
           fail_usage(fault, "--frequency takes 1M to 100G, such as 591.25M");
}

static bool choose_sound(const struct settings *settings, const tvenc_info *info,
                         struct job_request *request, struct fault *fault)
{
    const struct device *device = target_device(settings);
    request->sound = (struct sound_request){
        .for_carrier = info->rf_system && !settings->config.no_sound_carrier,
        .in_stereo = settings->audio ||
                     (device && device->takes_sound && device->takes_sound(&settings->device)),
        .volume = was_given(settings, "volume") ? settings->volume : 1,
        .no_limiter = settings->no_limiter,
    };
    return job_has_sound(request) || !was_given(settings, "volume") ||
           fail_usage(fault, "--volume needs sound: an rf sound carrier, --audio, or a DAC for it");
}

bool encoding_open(struct encoding *encoding, const struct settings *settings, bool live,
                   struct fault *fault)
{
    *encoding = (struct encoding){.settings = settings};
    struct configuration *configuration = &encoding->configuration;
    tvenc_error error;
    if (!check_inputs(settings, fault) || !configure(settings, configuration, fault) ||
        !check_status(fault, tvenc_open(&encoding->encoder, &configuration->config, &error),
                      &error))
        return false;

    const tvenc_info *info = tvenc_get_info(encoding->encoder);
    struct job_request request = {
        .config = &configuration->config,
        .encoder = encoding->encoder,
        .inputs = settings->operands,
        .input_count = settings->operand_count,
        .repeat = settings->repeat,
        .shuffles = settings->shuffle,
        .seed = was_given(settings, "seed") ? (uint64_t)settings->seed : av_get_random_seed(),
        .is_live = live,
        .loops = settings->loop,
        .start_ticks = settings->start_ticks,
        .duration_ticks = settings->duration_ticks,
        .hold_ticks = settings->hold_ticks,
        .first_frame = settings->first_frame,
        .frames = settings->frames,
        .threads = settings->threads,
        .subtitles = settings->subtitles,
        .logo = settings->logo,
        .captions = settings->captions,
        .teletext = settings->teletext,
        .no_captions = settings->no_captions,
    };
    return choose_sound(settings, info, &request, fault) &&
           choose_frequency(settings, info, &request, fault) &&
           describe_inputs(settings, configuration, &request.sources, fault) &&
           job_open(&encoding->job, &request, fault);
}

void encoding_close(struct encoding *encoding)
{
    job_close(&encoding->job);
    tvenc_close(&encoding->encoder);
    configuration_release(&encoding->configuration);
}

static bool check_totals(const struct job *job, struct fault *fault)
{
    if (job->totals.frames == 0 && stop_requested())
        return fail(fault, "stopped before the first frame");
    if (job->totals.frames == 0)
        return fail(fault, "%s: ends at %.3f s, before %s", playlist_name(&job->schedule.playlist),
                    (double)job->schedule.playlist.source_end / TICKS_PER_SECOND,
                    job->request.first_frame ? "--first-frame" : "--start");
    if (job->totals.clipped)
        warn("%" PRIu64 " %s outside the range and %s clipped%s", job->totals.clipped,
             job->totals.clipped == 1 ? "value lay" : "values lay",
             job->totals.clipped == 1 ? "was" : "were",
             job->info->sample_type == TVENC_F32 ? "" : "; --range widens it");
    return true;
}

bool encoding_run(struct encoding *encoding, struct sink *sink, struct sink *sound,
                  struct fault *fault)
{
    struct job *job = &encoding->job;
    struct progress progress;
    progress_start(&progress, job->info, job->expected_frames < FOREVER ? job->expected_frames : 0,
                   encoding->settings->quiet);
    struct delivery delivery = {sink, sound, progress_report, &progress};
    bool ran = job_run(job, &delivery, fault);
    encoding->seconds_taken = progress_finish(&progress);
    return ran && check_totals(job, fault) && job_finish(job, &delivery, fault);
}
