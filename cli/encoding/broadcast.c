#include "cli/encoding/broadcast.h"

#include "base/ratio.h"
#include "cli/encoding/lineup_setup.h"
#include "cli/encoding/progress.h"
#include "devices/band_plan.h"
#include "devices/radios/radio.h"
#include "devices/tv_channels.h"
#include "system/stop.h"

/* A player's command needs a frequency, even if none was named. */
static int64_t vision_or_usual_hz(const struct encoding *encoding, const tvenc_info *info)
{
    const char *plan = channel_plan_of(encoding->settings);
    return encoding->vision_hz
               ? encoding->vision_hz
               : usual_vision_hz(plan ? plan : usual_channel_plan(info), info->rf_system);
}

static bool set_up_one(struct broadcast *broadcast, bool is_endless, struct fault *fault)
{
    struct encoding *encoding = broadcast->encodings;
    const struct settings *settings = broadcast->settings;
    if (settings->repeat && !is_endless && !settings->frames && !settings->duration_ticks)
        return fail_usage(fault, REPEAT_NEVER_ENDS);
    if (!encoding_configure(encoding, settings, &broadcast->link, fault) ||
        !encoding_start(encoding, &broadcast->link, (struct job_role){is_endless}, fault))
        return false;
    broadcast->info = *encoding->job.info;
    broadcast->longest = &encoding->job;
    broadcast->recording = job_recording(&encoding->job);
    if (broadcast->info.rf_system)
        broadcast->tuning =
            tuning_of_one(&broadcast->info, vision_or_usual_hz(encoding, &broadcast->info));
    return true;
}

static bool read_lineup(struct broadcast *broadcast, const struct command *command,
                        struct fault *fault)
{
    broadcast->lineup = calloc(1, sizeof *broadcast->lineup);
    return broadcast->lineup
               ? lineup_settings_read(broadcast->lineup, command, broadcast->settings, fault)
               : fail_memory(fault);
}

bool broadcast_open(struct broadcast *broadcast, const struct command *command,
                    const struct settings *settings, const struct device *device, bool is_endless,
                    struct fault *fault)
{
    *broadcast = (struct broadcast){settings};
    if (settings->lineup && !read_lineup(broadcast, command, fault))
        return false;
    int count = broadcast->lineup ? broadcast->lineup->file.count : 1;
    broadcast->encodings = calloc((size_t)count, sizeof *broadcast->encodings);
    if (!broadcast->encodings)
        return fail_memory(fault);
    broadcast->count = count;
    if (!device_link(&broadcast->link, device, &settings->device, fault) ||
        !(broadcast->lineup ? lineup_set_up : set_up_one)(broadcast, is_endless, fault))
        return false;
    broadcast->recording.full_scale = broadcast->link.full_scale;
    return !device ||
           radio_check_tuning(device->title, device->tuning_hz, broadcast->tuning, fault);
}

void broadcast_close(struct broadcast *broadcast)
{
    device_unlink(&broadcast->link);
    for (int i = 0; i < broadcast->count; i++)
        encoding_close(&broadcast->encodings[i]);
    free(broadcast->encodings);
    if (broadcast->lineup)
        lineup_settings_release(broadcast->lineup);
    free(broadcast->lineup);
}

static bool run_one(struct broadcast *broadcast, const struct delivery *delivery,
                    struct fault *fault)
{
    struct job *job = &broadcast->encodings->job;
    bool has_run = job_run(job, delivery, fault);
    broadcast->totals = job->totals;
    return has_run && job_check_totals(job, fault);
}

static bool run_lineup(struct broadcast *broadcast, const struct delivery *delivery,
                       struct fault *fault)
{
    const tvenc_info *info = &broadcast->info;
    struct lineup_request request = {broadcast->channels, broadcast->count, info->sample_type,
                                     *delivery, !broadcast->settings->output};
    int64_t samples = 0;
    if (!lineup_run(&request, &samples, fault))
        return false;
    broadcast->totals.bytes = samples * (int64_t)info->sample_bytes;
    broadcast->totals.frames =
        ratio_scale(samples, ratio_over(info->frame_rate_hz, info->rate_hz)).whole;
    for (int i = 0; i < broadcast->count; i++)
        broadcast->totals.clipped += broadcast->encodings[i].job.totals.clipped;
    return samples > 0 || fail(fault, STOPPED_TOO_SOON);
}

bool broadcast_run(struct broadcast *broadcast, struct sink *sink, struct sink *sound,
                   struct fault *fault)
{
    const struct job *longest = broadcast->longest;
    struct progress progress;
    progress_start(&progress, longest->info,
                   longest->expected_frames < FOREVER ? longest->expected_frames : 0,
                   broadcast->settings->quiet);
    struct delivery delivery = {sink, sound, progress_report, &progress};
    bool has_run = (broadcast->lineup ? run_lineup : run_one)(broadcast, &delivery, fault);
    broadcast->seconds_taken = progress_finish(&progress);
    return has_run && delivery_finish(&delivery, broadcast->totals.frames, fault);
}
