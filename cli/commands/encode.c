/* tvenc encode */
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/summary.h"
#include "formats/text/json_build.h"
#include "system/names.h"
#include "system/stop.h"

/* For the caller to free. NULL if there is none. */
static char *playing_command(const struct encoding *encoding)
{
    const struct settings *settings = encoding->settings;
    const struct device *device = target_device(settings);
    bool is_piped = output_is_standard(settings->output),
         is_file = output_kind_of(settings->output) == OUTPUT_FILE;
    char *word = device && !is_piped ? name_for_shell(settings->output) : NULL;
    struct playback playback = {encoding->job.info,
                                word,
                                is_file,
                                settings->split,
                                is_file && settings->loop,
                                encoding->job.request.vision_hz};
    char *command = device && (word || is_piped) ? device->command(&playback) : NULL;
    free(word);
    return command;
}

/* A stream's player must be started before the job ends, so it is told of at the start. */
static void say_how_to_play(const struct encoding *encoding)
{
    char *command =
        encoding->settings->quiet || encoding->settings->json ? NULL : playing_command(encoding);
    if (command)
        say("Play it with: %s", command);
    free(command);
}

static bool report(const struct encoding *encoding, const char *output, struct fault *fault)
{
    const struct settings *settings = encoding->settings;
    if (!settings->json) {
        if (!settings->quiet)
            say_summary(encoding, output);
        if (output_kind_of(settings->output) == OUTPUT_FILE)
            say_how_to_play(encoding);
        return true;
    }
    json_t *summary = summary_json(encoding, settings->output);
    char *command = playing_command(encoding);
    if (command)
        summary = json_with(summary, "command", json_from_name(command));
    free(command);
    return print_json(summary, output_is_standard(settings->output) ? stderr : stdout, fault);
}

static bool write_output(struct encoding *encoding, struct staged_files *outputs,
                         struct fault *fault)
{
    const struct settings *settings = encoding->settings;
    if (settings->split && encoding->job.info->rf_system)
        return fail_usage(fault, "--split cannot part I from Q");
    const struct input_list *list = &encoding->job.schedule.playlist.list;
    outputs->inputs = (const char *const *)list->files;
    outputs->input_count = list->file_count;
    struct sink_request request = {settings->output, job_recording(&encoding->job), outputs,
                                   job_expected_seconds(&encoding->job),
                                   encoding->configuration.analog_type};
    struct sink *sink = (settings->split ? split_sink.open : sink_open)(&request, fault);
    if (!sink)
        return false;
    const char *output = settings->split ? settings->output : outputs->files[0].path;
    request.path = settings->audio;
    struct sink *sound = settings->audio ? sound_sink.open(&request, fault) : NULL;
    if (fault->kind == FAULT_NONE && check_room(&encoding->job, &outputs->files[0], fault) &&
        !settings->quiet && !settings->json)
        announce_size(&encoding->job, output);
    if (fault->kind == FAULT_NONE && output_kind_of(settings->output) != OUTPUT_FILE)
        say_how_to_play(encoding);
    bool written = fault->kind == FAULT_NONE && encoding_run(encoding, sink, sound, fault);
    sink_close(&sound);
    sink_close(&sink);
    return written && staged_files_commit(outputs, stop_requested(), fault) &&
           (outputs->set_aside || report(encoding, output, fault));
}

static bool run_encode(const struct settings *settings, struct fault *fault)
{
    if (!settings->output)
        return fail_usage(fault, "no output: add -o FILE, or -o - for standard output");
    if (settings->split && output_kind_of(settings->output) != OUTPUT_FILE)
        return fail_usage(fault, "--split needs the name of a file, to make the others from");
    if (settings->audio && output_is_standard(settings->audio))
        return fail_usage(fault, "--audio needs a file; standard output is for samples alone");
    bool live = output_kind_of(settings->output) == OUTPUT_PIPE;
    if (settings->repeat && !live && !settings->frames && !settings->duration_ticks)
        return fail_usage(fault, "--repeat never ends, so a file needs --duration or --frames");

    struct encoding encoding;
    struct staged_files outputs = {settings->overwrite,
                                   .other_inputs = {settings->registers, settings->captions,
                                                    settings->teletext, settings->subtitles,
                                                    settings->logo}};
    stop_catch_signals();
    bool done =
        encoding_open(&encoding, settings, live, fault) && write_output(&encoding, &outputs, fault);
    staged_files_release(&outputs);
    encoding_close(&encoding);
    return done;
}

const struct command encode_command = {
    .name = "encode",
    .operands = "INPUT... -o OUTPUT [OPTION]...",
    .summary = "turn videos, pictures or patterns into a sample file or stream",
    .description =
        "Encodes the inputs one after another. Each is a video or picture file, a folder, an .m3u "
        "list, - for "
        "standard input, or a pattern: test:bars, test:bars100, test:ramp, test:smpte, "
        "test:multiburst or test:grid. A regular output file gets a SigMF file beside it "
        "with the exact rate and levels.",
    .examples = "tvenc encode movie.mp4 -o movie.wav\n"
                "tvenc encode test:bars -m pal -s 4fsc -o bars.u8\n"
                "tvenc encode photo.jpg --signal svideo --duration 2 -o photo.s16",
    .bit = FOR_ENCODE,
    .run = run_encode,
};
