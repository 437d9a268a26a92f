/* tvenc play */
#include <string.h>

#include "base/ratio.h"
#include "cli/commands/commands.h"
#include "cli/summary.h"
#include "pipeline/replay.h"
#include "system/stop.h"

static bool play_job(struct encoding *encoding, struct fault *fault)
{
    const struct settings *settings = encoding->settings;
    const tvenc_info *info = encoding->job.info;
    struct play_request request = {settings->device, info->rate_hz, info->channel_count};
    for (int c = 0; c < info->channel_count; c++)
        request.channel_names[c] = info->channels[c].name;

    struct sink *sound, *player = settings->player->open(&request, &sound, fault);
    bool played = player && encoding_run(encoding, player, sound, fault);
    sink_close(&player);
    if (played && !settings->quiet)
        say_summary(encoding, settings->player->title);
    return played;
}

static bool encode_and_play(const struct settings *settings, struct fault *fault)
{
    struct encoding encoding;
    bool played = encoding_open(&encoding, settings, true, fault) && play_job(&encoding, fault);
    encoding_close(&encoding);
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

static bool choose_file_rate(const struct settings *settings, struct sample_file *file,
                             struct fault *fault)
{
    if (was_given(settings, "rate") && !settings->rate.of_subcarrier)
        file->description.rate_hz = settings->rate.value;
    return ratio_is_valid(file->description.rate_hz) ||
           fail_usage(fault, "%s: has no SigMF file, so give its --rate in hertz", file->path);
}

static bool play_file(const struct settings *settings, struct fault *fault)
{
    struct sample_file file;
    bool played = replay_open(&file, settings->operands[0], fault) &&
                  check_file_options(settings, file.description.is_ours, fault) &&
                  choose_file_rate(settings, &file, fault) &&
                  replay_run(&file, settings->player, &settings->device, settings->repeat, fault);
    sample_file_close(&file);
    return played;
}

static bool run_play(const struct settings *given, struct fault *fault)
{
    struct settings settings = *given;
    settings.player = &fl2k_device;
    stop_catch_signals();
    return settings.operand_count > 0 && replay_takes(settings.operands[0])
               ? play_file(&settings, fault)
               : encode_and_play(&settings, fault);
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
