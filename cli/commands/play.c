/* tvenc play */
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/summary.h"
#include "devices/fl2k/player.h"
#include "devices/fl2k/pll.h"
#include "formats/samples/sample_file.h"
#include "system/stop.h"

static bool has_sound(const struct player_request *request)
{
    return request->sources[0] < DAC_UNUSED || request->sources[1] < DAC_UNUSED ||
           request->sources[2] < DAC_UNUSED;
}

static bool play_job(struct job *job, struct fault *fault)
{
    const char *names[TVENC_MAX_CHANNELS] = {0};
    for (int c = 0; c < job->info->channel_count; c++)
        names[c] = job->info->channels[c].name;
    struct player_request request = {job->settings->device, job->info->rate_hz,
                                     job->info->channel_count};
    struct sink *sound = NULL;
    struct sink *player = player_assign(&request, job->settings->dacs, names, fault)
                              ? player_open(&request, &sound, fault)
                              : NULL;
    bool played = player && job_run(job, player, has_sound(&request) ? sound : NULL, fault);
    sink_close(&player);
    if (played && !job->settings->quiet)
        say_summary(job, "FL2000");
    return played;
}

static bool encode_and_play(const struct settings *given, struct fault *fault)
{
    struct settings settings = *given;
    settings.target = TARGET_FL2K;
    struct job job;
    bool played = job_open(&job, &settings, true, fault) && play_job(&job, fault);
    job_close(&job);
    return played;
}

static bool check_file_options(const struct settings *settings, bool is_described,
                               struct fault *fault)
{
    for (int i = 0; option_at(i); i++) {
        const char *name = option_at(i)->name;
        bool applies = !settings->given[i] || !strcmp(name, "dacs") || !strcmp(name, "device") ||
                       !strcmp(name, "repeat") || !strcmp(name, "quiet") ||
                       (!is_described && !strcmp(name, "rate"));
        if (!applies)
            return fail_usage(fault, "--%s cannot change %s, which is encoded already", name,
                              settings->operands[0]);
    }
    return settings->operand_count == 1 || fail_usage(fault, "a sample file is played alone");
}

static bool describe_file(const struct settings *settings, struct sample_file *file,
                          struct fault *fault)
{
    struct sample_description *description = &file->description;
    if (!check_file_options(settings, description->is_ours, fault))
        return false;
    if (description->is_ours)
        return true;
    description->channel_count = 1;
    description->channels[0] = (struct sample_channel){"CVBS", -320, 960};
    if (was_given(settings, "rate") && !settings->rate.of_subcarrier)
        description->rate_hz = settings->rate.value;
    return ratio_is_valid(description->rate_hz) ||
           fail_usage(fault, "%s: has no SigMF file, so give its --rate in hertz", file->path);
}

/* Halves round up, even where a float holds a hair less. */
#define TIE_BREAK (0.5 + 1.0 / 512)

static void round_to_s8(int8_t *codes, const float *values, int count,
                        const struct sample_description *description)
{
    bool is_volts = description->type->type == TVENC_F32;
    for (int c = 0; c < description->channel_count; c++) {
        const struct sample_channel *channel = &description->channels[c];
        double gain = is_volts ? 256e3 / fmax(channel->high_mv - channel->low_mv, 1) : 128;
        double offset = is_volts ? TIE_BREAK - gain * channel->low_mv / 1e3 : 128 + TIE_BREAK;
        for (int i = c; i < count * description->channel_count; i += description->channel_count)
            codes[i] = (int8_t)((int)clamp_double(gain * values[i] + offset, 0, 255) - 128);
    }
}

static bool send_file(struct sample_file *file, struct sink *player, bool repeat,
                      struct fault *fault)
{
    static float values[SAMPLES_PER_READ * TVENC_MAX_CHANNELS];
    static int8_t codes[SAMPLES_PER_READ * TVENC_MAX_CHANNELS];
    for (int count = 1; (count > 0 || repeat) && !stop_requested();) {
        if ((count == 0 && !sample_file_seek(file, 0, fault)) ||
            !sample_file_read(file, values, &count, fault))
            return false;
        round_to_s8(codes, values, count, &file->description);
        if (!sink_write(player, codes, (size_t)count * (size_t)file->description.channel_count,
                        fault))
            return false;
    }
    return player->kind->finish(player, 0, fault);
}

static bool play_open_file(const struct settings *settings, struct sample_file *file,
                           struct fault *fault)
{
    const struct sample_description *description = &file->description;
    const char *names[TVENC_MAX_CHANNELS] = {0};
    for (int c = 0; c < description->channel_count; c++)
        names[c] = description->channels[c].name;
    struct player_request request = {settings->device, description->rate_hz,
                                     description->channel_count};
    if (description->type->is_complex || strncmp(description->channels[0].name, "TMDS", 4) == 0)
        return fail(fault, "%s: holds RF or DVI, which an FL2000 cannot play", file->path);
    if (!player_assign(&request, settings->dacs, names, fault))
        return false;
    if (has_sound(&request))
        return fail_usage(fault, "%s: a sample file has no sound for --dacs", file->path);
    double ppm = 1e6 * (ratio_value(fl2k_nearest_rate(description->rate_hz).true_hz) /
                            ratio_value(description->rate_hz) -
                        1);
    if (fabs(ppm) > 1)
        warn("%s: an FL2000 plays it %+.1f ppm off its rate; encode with --target fl2k to be exact",
             file->path, ppm);

    struct sink *sound, *player = player_open(&request, &sound, fault);
    bool played = player && send_file(file, player, settings->repeat, fault);
    sink_close(&player);
    return played;
}

static bool run_play(const struct settings *settings, struct fault *fault)
{
    stop_catch_signals();
    if (settings->operand_count == 0 ||
        !(sigmf_is_ours(settings->operands[0]) || sample_type_of_extension(settings->operands[0])))
        return encode_and_play(settings, fault);
    struct sample_file file = {0};
    struct sample_description description;
    bool played = description_load(&description, settings->operands[0], fault) &&
                  sample_file_open(&file, settings->operands[0], &description, fault) &&
                  describe_file(settings, &file, fault) && sample_file_seek(&file, 0, fault) &&
                  play_open_file(settings, &file, fault);
    sample_file_close(&file);
    return played;
}

const struct command play_command = {
    .name = "play",
    .operands = "INPUT... [OPTION]...",
    .summary = "send videos, patterns or a sample file to an FL2000 dongle",
    .description = "Encodes the inputs as it plays them, at the nearest rate that the dongle "
                   "makes, or plays one "
                   "sample file. A still or pattern plays until Ctrl-C.",
    .examples = "tvenc play movie.mp4 -m pal --dacs CVBS,left,right\n"
                "tvenc play test:bars --signal ypbpr\n"
                "tvenc play loop.s8 --repeat",
    .bit = FOR_PLAY,
    .run = run_play,
};
