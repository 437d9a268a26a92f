/* tvenc encode */
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/summary.h"
#include "devices/targets.h"
#include "system/stop.h"

/* A stream's player must be started before the job ends, so it is told of at the start. */
static void say_how_to_play(const struct job *job)
{
    char *command = job->settings->quiet || job->settings->json ? NULL : playing_command(job);
    if (command)
        say("Play it with: %s", command);
    free(command);
}

static bool report(const struct job *job, const char *output, struct fault *fault)
{
    const struct settings *settings = job->settings;
    if (!settings->json) {
        if (!settings->quiet)
            say_summary(job, output);
        if (output_kind_of(settings->output) == OUTPUT_FILE)
            say_how_to_play(job);
        return true;
    }
    json_t *summary = summary_json(job, settings->output);
    char *command = playing_command(job);
    if (command)
        summary = json_with(summary, "command", json_from_name(command));
    free(command);
    return print_json(summary, output_is_standard(settings->output) ? stderr : stdout, fault);
}

static bool write_output(struct job *job, struct staged_files *outputs, struct fault *fault)
{
    const struct settings *settings = job->settings;
    if (settings->split && job->info->rf_system)
        return fail_usage(fault, "--split cannot part I from Q");
    struct sink_request request = {settings->output, job_recording(job), outputs};
    struct sink *sink = (settings->split ? split_sink.open : sink_open)(&request, fault);
    if (!sink)
        return false;
    const char *output = settings->split ? settings->output : outputs->files[0].path;
    request.path = settings->audio;
    struct sink *sound = settings->audio ? sound_sink.open(&request, fault) : NULL;
    if (fault->kind == FAULT_NONE && !settings->quiet && !settings->json)
        announce_size(job, output);
    if (fault->kind == FAULT_NONE && output_kind_of(settings->output) != OUTPUT_FILE)
        say_how_to_play(job);
    bool written = fault->kind == FAULT_NONE && job_run(job, sink, sound, fault);
    sink_close(&sound);
    sink_close(&sink);
    return written && staged_files_commit(outputs, stop_requested(), fault) &&
           (outputs->set_aside || report(job, output, fault));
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

    struct job job;
    struct staged_files outputs = {settings->overwrite,
                                   settings->operands,
                                   settings->operand_count,
                                   {settings->registers, settings->captions, settings->teletext}};
    stop_catch_signals();
    bool done = job_open(&job, settings, live, fault) && write_output(&job, &outputs, fault);
    staged_files_release(&outputs);
    job_close(&job);
    return done;
}

const struct command encode_command = {
    .name = "encode",
    .operands = "INPUT... -o OUTPUT [OPTION]...",
    .summary = "turn videos, pictures or patterns into a sample file or stream",
    .description =
        "Encodes the inputs one after another. Each is a video or picture file, - for "
        "standard input, or a pattern: test:bars, test:bars100, test:ramp, test:smpte, "
        "test:multiburst or test:grid. A regular output file gets a SigMF file beside it "
        "with the exact rate and levels.",
    .examples = "tvenc encode movie.mp4 -o movie.wav\n"
                "tvenc encode test:bars -m pal -s 4fsc -o bars.u8\n"
                "tvenc encode photo.jpg --signal svideo --duration 2 -o photo.s16",
    .bit = FOR_ENCODE,
    .run = run_encode,
};
