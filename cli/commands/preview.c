/* tvenc preview */
#include <inttypes.h>

#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/options/reception_options.h"
#include "pipeline/monitoring/preview.h"
#include "system/stop.h"

static void say_result(const struct preview *preview, const char *output)
{
    const struct expectation *expected = &preview->reception.receiver.expected;
    say("%s: %" PRId64 " frame%s of %s %s at %dx%d%s", output, preview->frames,
        preview->frames == 1 ? "" : "s", expected->standard->name, expected->signal_name,
        preview->file.video.frame->width, preview->file.video.frame->height,
        preview->sound ? ", with sound" : "");
}

static bool run_preview(const struct settings *settings, struct fault *fault)
{
    if (!settings->output)
        return fail_usage(fault, "no output: add -o FILE.png, .mp4 or .mkv, or -o - for a player");
    struct preview_request request = {
        .screen = {settings->whole_raster, settings->decoder == DECODER_NOTCH},
        .by_fields = settings->by_fields,
        .path = settings->output,
        .format = picture_format_for(settings->output, fault),
    };
    if (!request.format || !read_reception(settings, &request.reception, fault))
        return false;

    struct preview preview = {0};
    struct staged_files outputs = {settings->overwrite};
    if (!staged_files_protect(&outputs, request.reception.path))
        return fail_memory(fault);
    stop_catch_signals();
    bool done = preview_write(&preview, &request, &outputs, fault) &&
                staged_files_commit(&outputs, stop_requested(), fault);
    if (done && !settings->quiet && !outputs.set_aside)
        say_result(&preview, outputs.files[0].path);
    preview_release(&preview);
    staged_files_release(&outputs);
    return done;
}

static const struct brief_option BRIEF_OPTIONS[] = {
    {"output", ".png for one frame; .mp4, .mkv, .y4m or - for all"},
    {"frame", "begin at this frame, counted from 0"},
    {"frames", "stop after N frames"},
    {"decoder", "comb (default), or notch as in a cheap set"},
    {"fields", "show fields one by one, so that flicker can be seen"},
    {"raster", "show blanking and sync too"},
    {"standard", "ntsc, pal, secam and more, if it is not found"},
    {"rate", "samples a second, such as 16M or 4fsc"},
    {"type", "u8, s8, u16, s16, f32; cu8, cs8, cs16, cf32 for rf"},
    {"overwrite", "replace existing files"},
    {NULL},
};

const struct command preview_command = {
    .name = "preview",
    .operands = "SAMPLES -o PICTURE [OPTION]...",
    .summary = "show what a TV would, as an image or a video",
    .description =
        "Finds sync in a sample file, decodes it and writes the active picture with square pixels. "
        "For a file without a header, give -s and -t.",
    .examples = "tvenc preview movie.wav -o movie.png\n"
                "tvenc preview movie.wav --decoder notch --fields -o - | ffplay -\n"
                "tvenc preview capture.bin -m pal -s 16M -t s16 -o capture.mp4",
    .brief_options = BRIEF_OPTIONS,
    .bit = FOR_PREVIEW,
    .run = run_preview,
};
