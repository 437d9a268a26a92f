/* tvenc play */
#include <libavutil/avstring.h>

#include "base/ratio.h"
#include "cli/commands/commands.h"
#include "cli/encoding/summary.h"
#include "pipeline/replay.h"
#include "system/stop.h"

static bool play_broadcast(struct broadcast *broadcast, struct fault *fault)
{
    const tvenc_info *info = &broadcast->info;
    struct play_request request = {info->rate_hz, info->channel_count, .tuning = broadcast->tuning,
                                   .is_live = broadcast->settings->is_live};
    for (int c = 0; c < info->channel_count; c++)
        request.channel_names[c] = info->channels[c].name;

    struct sink *sound, *player = device_open(&broadcast->link, &request, &sound, fault);
    bool played = player && broadcast_run(broadcast, player, sound, fault);
    sink_close(&player);
    if (played && !broadcast->settings->quiet)
        say_summary(broadcast, strchr(broadcast->link.device->title, ' ') + 1);
    return played;
}

static bool encode_and_play(const struct settings *settings, const struct device *device,
                            struct fault *fault)
{
    if (device->is_radio && !settings->channel && !settings->vision_hz && !settings->lineup)
        return fail_usage(fault,
                          "--sdr needs --channel or --frequency, since tvenc picks none itself");
    struct broadcast broadcast;
    bool played = broadcast_open(&broadcast, &play_command, settings, device, true, fault) &&
                  play_broadcast(&broadcast, fault);
    broadcast_close(&broadcast);
    return played;
}

static bool check_file_options(const struct settings *settings, bool is_described,
                               struct fault *fault)
{
    for (int i = 0; option_at(i); i++) {
        const char *name = option_at(i)->name;
        bool applies =
            !settings->given[i] ||
            av_match_name(name, "dacs,device,sdr,gain,antenna,repeat,quiet") ||
            (settings->device.sdr && av_match_name(name, "channel,channel-plan,frequency")) ||
            (!is_described && av_match_name(name, "rate"));
        if (!applies)
            return fail_usage(fault, "--%s cannot change %s, which is encoded already", name,
                              settings->operands[0]);
    }
    return true;
}

static bool choose_file_rate(const struct settings *settings, struct sample_file *file,
                             struct fault *fault)
{
    if (was_given(settings, "rate") && !settings->rate.of_subcarrier)
        file->description.rate_hz = settings->rate.value;
    return ratio_is_valid(file->description.rate_hz) ||
           fail_usage(fault, "%s: has no SigMF file, so give its --rate in hertz", file->path);
}

static bool choose_file_frequency(const struct settings *settings, struct replay *replay,
                                  struct fault *fault)
{
    const struct sample_description *file = &replay->files->description;
    if (file->station_count > 1 && (settings->channel || settings->vision_hz))
        return fail_usage(fault, "%s: is a line-up, which has its own channels",
                          replay->files->path);
    if (settings->channel && !*file->rf_system && !channel_plan_of(settings))
        return fail_usage(fault, "%s: does not say its system, so --channel needs --channel-plan",
                          replay->files->path);
    tvenc_info signal = {file->standard, .rf_system = file->rf_system};
    return choose_frequency(settings, &signal, &replay->vision_hz, fault);
}

static bool play_files(const struct settings *settings, const struct device *device,
                       struct fault *fault)
{
    static struct replay replay;
    struct device_link link = {0};
    bool is_open = replay_open(&replay, settings->operands, settings->operand_count, fault);
    replay.repeats = settings->repeat;
    bool played =
        is_open && check_file_options(settings, replay.files->description.is_ours, fault) &&
        choose_file_rate(settings, replay.files, fault) &&
        choose_file_frequency(settings, &replay, fault) &&
        device_link(&link, device, &settings->device, fault) && replay_run(&replay, &link, fault);
    device_unlink(&link);
    replay_close(&replay);
    return played;
}

static bool run_play(const struct settings *settings, struct fault *fault)
{
    const struct device *device = settings->device.sdr ? &soapy_device : &fl2k_device;
    stop_catch_signals();
    return settings->operand_count > 0 && replay_takes(settings->operands[0])
               ? play_files(settings, device, fault)
               : encode_and_play(settings, device, fault);
}

static const struct brief_option BRIEF_OPTIONS[] = {
    {"standard", "ntsc (default), pal, secam, 1080i50: 'tvenc modes'"},
    {"signal", "cvbs (the usual), svideo, ypbpr, rgsb; rf on an SDR"},
    {"sdr", "an SDR, such as driver=hackrf, in place of an FL2000"},
    {"channel", "its TV channel, such as 3 or 21"},
    {"gain", "its gain (default: the lowest)"},
    {"dacs", "what an FL2000's DACs play, such as CVBS,left,right"},
    {"fit", "letterbox (default), crop or stretch"},
    {"subtitles", "draw a track, by number or language, or a file"},
    {"start", "begin here in the source, such as 90 or 1:30"},
    {"repeat", "go round the inputs again and again"},
    {NULL},
};

const struct command play_command = {
    .name = "play",
    .operands = "INPUT... [OPTION]...",
    .summary = "send videos, patterns or a sample file to an FL2000 or an SDR",
    .description = "Encodes the inputs as it plays them, at the nearest rate that the device "
                   "makes, or plays a "
                   "sample file. A still or pattern plays until Ctrl-C. Radiating needs a licence, "
                   "so join an SDR to the TV by cable.",
    .examples = "tvenc play movie.mp4 --sdr driver=hackrf --channel 3\n"
                "tvenc play movie.mp4 -m pal --dacs CVBS,left,right\n"
                "tvenc play loop.s8 --repeat",
    .brief_options = BRIEF_OPTIONS,
    .bit = FOR_PLAY,
    .run = run_play,
};
