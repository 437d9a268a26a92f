#include "pipeline/job.h"

#include <inttypes.h>
#include <string.h>

#include "base/ratio.h"
#include "cli/options/input_options.h"
#include "cli/progress.h"
#include "devices/tv_channels.h"
#include "formats/captions/caption_file.h"
#include "system/stop.h"

static int64_t frame_limit(const struct settings *settings, const tvenc_info *info)
{
    if (settings->duration_ticks)
        return FFMAX(count_in(settings->duration_ticks, info->frame_rate_hz), 1);
    return settings->frames ? settings->frames : FOREVER;
}

static int64_t expected_frames(const struct job *job)
{
    int64_t whole_run = schedule_expected_frames(&job->schedule);
    if (whole_run == UNKNOWN_FRAMES)
        return job->frame_limit < FOREVER ? job->frame_limit : UNKNOWN_FRAMES;
    if (whole_run < FOREVER)
        whole_run = FFMAX(whole_run - job->settings->first_frame, 0);
    return FFMIN(whole_run, job->frame_limit);
}

static bool choose_sound(struct job *job, struct fault *fault)
{
    const struct settings *settings = job->settings;
    bool is_played = settings->dacs &&
                     (strcasestr(settings->dacs, "left") || strcasestr(settings->dacs, "right"));
    if (!settings->audio && !is_played &&
        !(job->info->rf_system && !settings->config.no_sound_carrier))
        return !was_given(settings, "volume") ||
               fail_usage(fault,
                          "--volume needs sound: an rf sound carrier, --audio, or a DAC for it");
    if (ratio_value(job->info->frame_rate_hz) * MAX_FRAME_SOUND <=
        TVENC_SOUND_RATE_HZ + MAX_FRAME_SOUND)
        return fail_usage(fault, "sound needs a raster of at least 13 frames a second");
    job->soundtrack.volume = was_given(settings, "volume") ? settings->volume : 1;
    job->playlist.options.soundtrack = &job->soundtrack;
    return true;
}

static bool open_data(struct job *job, struct fault *fault)
{
    const struct settings *settings = job->settings;
    job->captions = (struct caption_track){job->info->frame_rate_hz, settings->start_ticks};
    if (job->info->takes_captions && !settings->captions && !settings->no_captions)
        job->playlist.options.captions = &job->captions;
    if (job->info->notice)
        warn("%s", job->info->notice);
    return (!settings->captions || caption_file_load(&job->captions, settings->captions, fault)) &&
           (!settings->teletext || teletext_file_open(&job->teletext, settings->teletext, fault));
}

static bool choose_frequency(struct job *job, struct fault *fault)
{
    const struct settings *settings = job->settings;
    if (!settings->channel && !was_given(settings, "frequency"))
        return true;
    if (!job->info->rf_system)
        return fail_usage(fault, "--channel and --frequency are for --signal rf");
    if (settings->channel)
        return channel_vision_hz(job->info->rf_system, settings->channel, &job->vision_hz, fault);
    double hz = ratio_value(settings->frequency.value);
    job->vision_hz = llrint(FFMIN(hz, 1e12));
    return (!settings->frequency.of_subcarrier && hz >= 1e6 && hz <= 1e11) ||
           fail_usage(fault, "--frequency takes 1M to 100G, such as 591.25M");
}

/* Whole colour sequences; and whole samples too, if that takes no more than a few seconds. */
static void make_loop(struct job *job)
{
    enum { MAX_LOOP_FRAMES = 250 };
    const tvenc_info *info = job->info;
    int frames = info->sequence_frames;
    if (frames > MAX_LOOP_FRAMES) {
        warn(
            "the subcarrier of %s repeats only after %d frames, so its phase jumps each time round",
            info->standard, frames);
        frames = 2;
    }
    int64_t sequences =
        ratio_times(ratio_over(info->rate_hz, info->frame_rate_hz), ratio_of(frames, 1)).den;
    if (sequences == 0 || sequences > MAX_LOOP_FRAMES / frames) {
        warn("at this rate a loop is not a whole number of samples, so it slips by less than one "
             "each time round");
        sequences = 1;
    }
    int multiple = job->schedule.frame_multiple = (int)sequences * frames;
    if (job->frame_limit < FOREVER)
        job->frame_limit = (job->frame_limit + multiple - 1) / multiple * multiple;
}

bool job_open(struct job *job, const struct settings *settings, bool live, struct fault *fault)
{
    *job = (struct job){.settings = settings};
    tvenc_error error;
    if (!check_inputs(settings, fault) || !configure(settings, &job->configuration, fault) ||
        !check_status(fault, tvenc_open(&job->encoder, &job->configuration.config, &error), &error))
        return false;
    job->info = tvenc_get_info(job->encoder);
    job->frame_limit = frame_limit(settings, job->info);
    job->playlist = (struct playlist_request){
        .names = settings->operands,
        .count = settings->operand_count,
        .repeat = settings->repeat,
        .still_ticks = settings->hold_ticks ? settings->hold_ticks : TICKS_PER_SECOND,
        .hold_last_still = !settings->hold_ticks && (live || job->frame_limit < FOREVER),
        .options = {.screen = job->info,
                    .threads = settings->threads ? settings->threads : workers_default_threads(),
                    .scan = (enum scan)settings->scan},
    };
    if (!choose_sound(job, fault) || !choose_frequency(job, fault) ||
        !describe_inputs(settings, &job->configuration, &job->playlist.options, fault) ||
        !open_data(job, fault) ||
        !schedule_open(&job->schedule, &job->playlist, settings->start_ticks, settings->first_frame,
                       fault))
        return false;
    job->schedule.captions = &job->captions;
    job->schedule.teletext = settings->teletext ? &job->teletext : NULL;
    if (settings->loop)
        make_loop(job);
    job->expected_frames = expected_frames(job);
    return true;
}

void job_close(struct job *job)
{
    schedule_close(&job->schedule);
    soundtrack_release(&job->soundtrack);
    caption_track_release(&job->captions);
    teletext_file_close(&job->teletext);
    tvenc_close(&job->encoder);
    configuration_release(&job->configuration);
}

bool job_run(struct job *job, struct sink *sink, struct sink *sound, struct fault *fault)
{
    const struct settings *settings = job->settings;
    struct progress progress;
    progress_start(&progress, job->info, job->expected_frames < FOREVER ? job->expected_frames : 0,
                   settings->quiet);
    struct workers_request request = {
        .config = &job->configuration.config,
        .info = job->info,
        .schedule = &job->schedule,
        .sink = sink,
        .first_frame = settings->first_frame,
        .frame_limit = job->frame_limit,
        .threads = job->playlist.options.threads,
        .report = progress_report,
        .report_context = &progress,
        .sound_sink = sound,
    };
    bool ran = workers_run(&request, &job->totals, fault);
    job->seconds_taken = progress_finish(&progress);
    if (!ran)
        return false;
    playlist_close(&job->schedule.playlist);
    if (job->totals.frames == 0 && stop_requested())
        return fail(fault, "stopped before the first frame");
    if (job->totals.frames == 0)
        return fail(fault, "%s: ends at %.3f s, before %s",
                    settings->operands[settings->operand_count - 1],
                    (double)job->schedule.playlist.source_end / TICKS_PER_SECOND,
                    settings->first_frame ? "--first-frame" : "--start");
    if (settings->captions && job->captions.words_sent == 0)
        warn("%s: no caption falls within the output", settings->captions);
    if (job->totals.clipped)
        warn("%" PRIu64 " values lay outside the range and were clipped%s", job->totals.clipped,
             job->info->sample_type == TVENC_F32 ? "" : "; --range widens it");
    return sink->kind->finish(sink, job->totals.frames, fault) &&
           (!sound || !sound->kind->finish ||
            sound->kind->finish(sound, job->totals.frames, fault));
}

struct recording job_recording(const struct job *job)
{
    return (struct recording){
        .info = job->info,
        .channel_count = job->info->channel_count,
        .first_frame = job->settings->first_frame,
        .first_sample = tvenc_samples_before(job->encoder, job->settings->first_frame, 0),
        .inputs = job->settings->operands,
        .input_count = job->settings->operand_count,
        .vision_hz = job->vision_hz,
    };
}
