/* tvenc encode */

#include "cli/commands/commands.h"
#include "cli/encoding/player_command.h"
#include "cli/encoding/summary.h"
#include "cli/messages.h"
#include "formats/output/scaled_sink.h"
#include "formats/samples/sample_types.h"
#include "formats/text/json_build.h"
#include "system/stop.h"

static bool report(const struct broadcast *broadcast, const struct staged_files *outputs,
                   const char *output, struct fault *fault)
{
    const struct settings *settings = broadcast->settings;
    if (!settings->json) {
        if (!settings->quiet)
            say_summary(broadcast, output);
        if (output_kind_of(settings->output) == OUTPUT_FILE)
            say_player_command(broadcast, outputs);
        return true;
    }
    json_t *summary = summary_json(broadcast, settings->output);
    char *command = player_command(broadcast, outputs);
    if (command)
        summary = json_with(summary, "command", json_from_name(command));
    free(command);
    return print_json(summary, output_is_standard(settings->output) ? stderr : stdout, fault);
}

static bool protect_inputs(const struct broadcast *broadcast, struct staged_files *outputs)
{
    bool is_kept = staged_files_protect(outputs, broadcast->settings->lineup);
    for (const struct encoding *one = broadcast->encodings;
         one < broadcast->encodings + broadcast->count; one++) {
        const struct input_list *list = &one->job.schedule.playlist.list;
        for (int i = 0; i < list->file_count; i++)
            is_kept &= staged_files_protect(outputs, list->files[i]);
        for (int i = 0; option_at(i); i++)
            if (option_at(i)->kind == VALUE_PATH)
                is_kept &= staged_files_protect(
                    outputs,
                    *(const char *const *)((const char *)one->settings + option_at(i)->offset));
    }
    return is_kept;
}

static bool write_output(struct broadcast *broadcast, struct staged_files *outputs,
                         struct fault *fault)
{
    const struct settings *settings = broadcast->settings;
    if (settings->split && broadcast->info.rf_system)
        return fail_usage(fault, "--split cannot part I from Q");
    if (!protect_inputs(broadcast, outputs))
        return fail_memory(fault);
    struct sink_request request = {settings->output, broadcast->recording, outputs,
                                   job_expected_seconds(broadcast->longest),
                                   broadcast->encodings->configuration.analog_type};
    struct sink *sink =
        scaled_sink_around((settings->split ? split_sink.open : sink_open)(&request, fault),
                           broadcast->link.full_scale, fault);
    if (!sink)
        return false;
    if (is_named_as_video(settings->output))
        warn("%s: will hold headerless samples, whatever its name; 'tvenc preview' makes a video "
             "of samples",
             settings->output);
    const char *output = settings->split ? settings->output : outputs->files[0].path;
    request.path = settings->audio;
    struct sink *sound = settings->audio ? sound_sink.open(&request, fault) : NULL;
    if (fault->kind == FAULT_NONE && check_room(broadcast, &outputs->files[0], fault) &&
        !settings->quiet && !settings->json)
        announce_size(broadcast, output);
    /* A stream's player must be started before the job ends. */
    if (fault->kind == FAULT_NONE && output_kind_of(settings->output) != OUTPUT_FILE)
        say_player_command(broadcast, outputs);
    bool written = fault->kind == FAULT_NONE && broadcast_run(broadcast, sink, sound, fault);
    sink_close(&sound);
    sink_close(&sink);
    return written && staged_files_commit(outputs, stop_requested(), fault) &&
           (outputs->set_aside || report(broadcast, outputs, output, fault));
}

static bool run_encode(const struct settings *settings, struct fault *fault)
{
    if (!settings->output)
        return fail_usage(fault, "no output: add -o FILE, or -o - for standard output");
    if (settings->split && output_kind_of(settings->output) != OUTPUT_FILE)
        return fail_usage(fault, "--split needs the name of a file, to make the others from");
    if (settings->audio && output_is_standard(settings->audio))
        return fail_usage(fault, "--audio needs a file; standard output is for samples alone");

    struct broadcast broadcast;
    struct staged_files outputs = {settings->overwrite};
    stop_catch_signals();
    bool done = broadcast_open(&broadcast, &encode_command, settings, target_device(settings),
                               output_kind_of(settings->output) == OUTPUT_PIPE, fault) &&
                write_output(&broadcast, &outputs, fault);
    staged_files_release(&outputs);
    broadcast_close(&broadcast);
    return done;
}

static const struct brief_option BRIEF_OPTIONS[] = {
    {"output", ".wav, .tbc, a headerless file, or - for a pipe"},
    {"standard", "ntsc (default), pal, secam, 1080i50: 'tvenc modes'"},
    {"signal", "cvbs (the usual), svideo, scart, ypbpr, vga, dvi, rf"},
    {"rate", "samples a second, such as 27M or 4fsc"},
    {"type", "u8, s8, u16, s16 (default) or f32; cs8, cf32 for rf"},
    {"target", "suit fl2k, hackrf, bladerf, pluto or uhd"},
    {"channel", "the TV channel for rf, such as 3 or 21"},
    {"fit", "letterbox (default), crop or stretch"},
    {"start", "begin here in the source, such as 90 or 1:30"},
    {"duration", "stop after this long"},
    {"overwrite", "replace existing files"},
    {NULL},
};

const struct command encode_command = {
    .name = "encode",
    .operands = "INPUT... -o OUTPUT [OPTION]...",
    .summary = "turn videos, pictures or patterns into a sample file or stream",
    .description = "Encodes the inputs one after another. Each is a video, a picture, a folder, an "
                   ".m3u list, - for standard input, or a pattern such as test:bars.",
    .examples = "tvenc encode movie.mp4 -o movie.wav\n"
                "tvenc encode test:bars -m pal -s 4fsc -o bars.u8\n"
                "tvenc encode photo.jpg --target hackrf --channel 3 --duration 2 -o photo.cs8",
    .brief_options = BRIEF_OPTIONS,
    .bit = FOR_ENCODE,
    .run = run_encode,
};
