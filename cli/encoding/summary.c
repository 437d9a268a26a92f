#include "cli/encoding/summary.h"

#include <inttypes.h>
#include <math.h>

#include "base/ratio.h"
#include "cli/encoding/input_summary.h"
#include "cli/messages.h"
#include "formats/samples/sample_types.h"
#include "system/names.h"

#define LONG_JOB_BYTES 500e6

static double seconds_of(const tvenc_info *info, int64_t frames)
{
    return (double)frames / ratio_value(info->frame_rate_hz);
}

static double bytes_per_second(const tvenc_info *info)
{
    return ratio_value(info->rate_hz) * (double)info->sample_bytes;
}

bool check_room(const struct broadcast *broadcast, const struct output_file *file,
                struct fault *fault)
{
    const struct job *job = broadcast->longest;
    double needed = job_expected_seconds(job) * bytes_per_second(&broadcast->info);
    double room = file->target ? (double)output_free_bytes(file) : INFINITY;
    if (needed > room && job_length_is_firm(job))
        return fail(fault, "%s: needs %s, and its disk has %s free; --duration makes it shorter",
                    file->path, size_text(needed).text, size_text(room).text);
    if (needed > room)
        warn("%s: may need %s, and its disk has %s free", file->path, size_text(needed).text,
             size_text(room).text);
    return true;
}

void announce_size(const struct broadcast *broadcast, const char *output)
{
    const struct job *job = broadcast->longest;
    double seconds = seconds_of(job->info, job->expected_frames),
           speed = bytes_per_second(&broadcast->info);
    if (job->expected_frames == UNKNOWN_FRAMES || job->expected_frames == FOREVER)
        say("%s will take %s for each second of video%s", output, size_text(speed).text,
            job->expected_frames == FOREVER ? ", until stopped" : "");
    else if (seconds * speed >= LONG_JOB_BYTES)
        say("%s will take about %s for %s of video", output, size_text(seconds * speed).text,
            time_text(seconds).text);
}

static void say_channel(const tvenc_info *info, const tvenc_channel *channel)
{
    char span[64] = "in volts", levels[96] = "";
    if (channel->low_mv == channel->high_mv)
        snprintf(span, sizeof span, "in symbols");
    else if (info->sample_type != TVENC_F32)
        snprintf(span, sizeof span, "spans %g to %g mV", channel->low_mv, channel->high_mv);
    if (channel->white_mv > channel->black_mv)
        snprintf(levels, sizeof levels, "; sync %.4g, black %.3g, white %.4g mV", channel->sync_mv,
                 channel->black_mv, channel->white_mv);
    say("  %s %s%s", channel->name, span, levels);
}

static void say_signal(const struct encoding *encoding, const char *output)
{
    const tvenc_info *info = encoding->job.info;
    const char *type = name_has_extension(output, ".tbc") ? "u16" : sample_type_of(info)->name;
    if (info->fsci)
        say("  %s as %s; FSCI %" PRIu32 " (subcarrier %.2f Hz, %s)", rate_text(info->rate_hz).text,
            type, info->fsci, info->fsci * ratio_value(info->rate_hz) / 0x1p32,
            encoding->job.request.config->free_run ? "free-running" : "locked");
    else
        say("  %s as %s", rate_text(info->rate_hz).text, type);
    if (encoding->configuration.analog_type)
        say("  the analog channels as %s", encoding->configuration.analog_type->name);
    if (info->rf_system)
        say("  system %s, with the vision carrier at %g MHz; I and Q span +-1", info->rf_system,
            (double)info->rf_offset_hz / 1e6);
    if (info->deviation_hz > 0)
        say("  FM video of %g MHz a volt, %s emphasis", info->deviation_hz / 1e6,
            info->video_emphasis ? "with" : "without");
    if (encoding->vision_hz)
        say("  on the air, that carrier is at %.9g MHz", (double)encoding->vision_hz / 1e6);
    for (int c = 0; c < info->channel_count && !info->rf_system; c++)
        say_channel(info, &info->channels[c]);
    say_inputs(encoding);
}

static void say_lineup(const struct broadcast *broadcast)
{
    say("  %s as %s, tuned to %.9g MHz", rate_text(broadcast->info.rate_hz).text,
        sample_type_of(&broadcast->info)->name, (double)broadcast->tuning.centre_hz / 1e6);
    for (int i = 0; i < broadcast->count; i++) {
        const struct station *station = &broadcast->stations[i];
        const struct encoding *encoding = &broadcast->encodings[i];
        say("channel %s%sat %.9g MHz: %s, system %s, from %s%s%s",
            station->channel ? station->channel : "", station->channel ? " " : "",
            (double)station->vision_hz / 1e6, station->info->standard, station->info->rf_system,
            encoding->settings->operands[0],
            encoding->settings->operand_count > 1 ? " and more" : "",
            broadcast->channels[i].job ? "" : "; off the air");
        if (broadcast->channels[i].job)
            say_inputs(encoding);
    }
}

void say_summary(const struct broadcast *broadcast, const char *output)
{
    const tvenc_info *info = &broadcast->info;
    const struct workers_totals *totals = &broadcast->totals;
    double seconds = seconds_of(info, totals->frames);
    say("%s: %" PRId64 " frame%s (%s) of %s %s, %s, at %.1fx real time", output, totals->frames,
        totals->frames == 1 ? "" : "s", time_text(seconds).text,
        broadcast->lineup ? "a line-up as" : info->standard, info->signal,
        size_text((double)totals->bytes).text, seconds / broadcast->seconds_taken);
    if (broadcast->lineup)
        say_lineup(broadcast);
    else
        say_signal(broadcast->encodings, output);
}

static json_t *describe_lineup(const struct broadcast *broadcast)
{
    json_t *lineup = json_array();
    for (int i = 0; i < broadcast->count; i++) {
        const struct station *station = &broadcast->stations[i];
        json_t *keys = json_pack("{ss? sI ss ss}", "channel", station->channel, "frequency_hz",
                                 (json_int_t)station->vision_hz, "standard",
                                 station->info->standard, "rf_system", station->info->rf_system);
        lineup = json_appended(lineup, json_with_inputs(keys, &broadcast->encodings[i]));
    }
    return lineup;
}

json_t *summary_json(const struct broadcast *broadcast, const char *output)
{
    const tvenc_info *info = &broadcast->info;
    const struct workers_totals *totals = &broadcast->totals;
    json_t *summary = json_pack(
        "{so ss ss ss sf so sI sI sI sI sI ss si sf}", "output", json_from_name(output), "standard",
        info->standard, "signal", info->signal, "type", sample_type_of(info)->name, "rate_hz",
        ratio_value(info->rate_hz), "channels", sigmf_describe_channels(&broadcast->recording),
        "fsci", (json_int_t)info->fsci, "frames", (json_int_t)totals->frames, "samples",
        (json_int_t)totals->bytes / (json_int_t)info->sample_bytes, "bytes",
        (json_int_t)totals->bytes, "clipped", (json_int_t)totals->clipped, "cpu", info->cpu,
        "threads", broadcast->count * broadcast->longest->playlist.options.threads, "seconds_taken",
        broadcast->seconds_taken);
    if (broadcast->recording.vision_hz)
        summary = json_with(summary, "centre_hz", json_integer(broadcast->tuning.centre_hz));
    return broadcast->lineup ? json_with(summary, "lineup", describe_lineup(broadcast))
                             : json_with_inputs(summary, broadcast->encodings);
}
