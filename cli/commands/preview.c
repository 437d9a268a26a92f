/* tvenc preview */
#include <inttypes.h>
#include <libavutil/fifo.h>

#include "base/ratio.h"
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "formats/output/picture_file.h"
#include "monitor/decode/screen.h"
#include "pipeline/reception.h"
#include "system/stop.h"

struct preview {
    struct reception reception;
    struct screen screen;
    struct picture_file file;
    uint8_t *pixels;
    int fields;     /* pictures for each frame */
    int64_t frames; /* written so far */

    /* The tuner runs ahead of the pictures, so its sound waits here. */
    AVFifo *sound;
    int64_t sound_first; /* the number of the first sample that is held */
    int64_t sound_start; /* and of the one that goes with the first frame */
};

static void hold_sound(void *listener, const float *sound, int count)
{
    struct preview *preview = listener;
    size_t room = av_fifo_can_write(preview->sound),
           excess = (size_t)count > room ? (size_t)count - room : 0;
    av_fifo_drain2(preview->sound, excess);
    preview->sound_first += (int64_t)excess;
    av_fifo_write(preview->sound, sound, (size_t)count);
}

/* Up to the end of the frames that have been written. */
static bool write_sound(struct preview *preview)
{
    enum { PIECE = 4096 };
    const struct receiver *receiver = &preview->reception.receiver;
    double frame_seconds = receiver->plan.raster.lines * receiver_line_us(receiver) / 1e6;
    if (preview->frames == 1)
        preview->sound_start = llrint(((double)receiver->window.first + receiver->lock.origin) /
                                      receiver->rate_hz * TUNER_SOUND_RATE_HZ);
    int64_t end = preview->sound_start +
                  llrint((double)preview->frames * frame_seconds * TUNER_SOUND_RATE_HZ);
    for (;;) {
        float piece[PIECE];
        bool is_early = preview->sound_first < preview->sound_start;
        int64_t count = FFMIN3((is_early ? preview->sound_start : end) - preview->sound_first,
                               (int64_t)av_fifo_can_read(preview->sound), PIECE);
        if (count <= 0)
            return true;
        av_fifo_read(preview->sound, piece, (size_t)count);
        preview->sound_first += count;
        if (!is_early && !picture_file_write_sound(&preview->file, piece, (int)count))
            return false;
    }
}

static bool open_output(struct preview *preview, const struct picture_format *format,
                        const struct output_file *output, struct fault *fault)
{
    const struct screen *screen = &preview->screen;
    const struct plan *plan = &screen->receiver->plan;
    int across = format->is_image ? preview->fields : 1;
    tvenc_ratio rate =
        ratio_times(plan->line_rate_hz, ratio_of(preview->fields, plan->raster.lines));
    bool top_first = screen->request.whole_raster || plan->raster.pictures[0].first_row == 0;
    struct picture_request request = {
        format,
        output,
        across * screen->width,
        screen->height,
        across * screen->shown_width,
        screen->shown_height,
        .field_order = plan->raster.fields == preview->fields ? AV_FIELD_PROGRESSIVE
                       : top_first                            ? AV_FIELD_TT
                                                              : AV_FIELD_BB,
        .sound_rate_hz = preview->sound ? TUNER_SOUND_RATE_HZ : 0,
    };
    av_reduce(&request.rate_hz.num, &request.rate_hz.den, rate.num, rate.den, UINT16_MAX);
    preview->pixels =
        calloc((size_t)request.width * (size_t)request.height, 3 * sizeof *preview->pixels);
    return (preview->pixels || fail_memory(fault)) &&
           picture_file_open(&preview->file, request, fault);
}

/* An image has its fields side by side. */
static bool write_frame(struct preview *preview)
{
    const struct picture_request *request = &preview->file.request;
    for (int field = 0; field < preview->fields; field++) {
        int column = request->format->is_image ? field * preview->screen.width : 0;
        screen_read(&preview->screen, preview->fields == 1 ? -1 : field,
                    preview->pixels + 3 * column, 3 * request->width);
        if ((!request->format->is_image || field + 1 == preview->fields) &&
            !picture_file_write(&preview->file, preview->pixels))
            return false;
    }
    preview->frames++;
    return !preview->sound || write_sound(preview);
}

/* Where sync is lost, the picture before stays, so that time is kept. */
static bool write_frames(struct preview *preview)
{
    struct reception *reception = &preview->reception;
    do {
        for (int64_t i = 0; i < reception->receiver.frames_missed; i++)
            if (!write_frame(preview))
                return false;
        screen_show(&preview->screen);
        if (!write_frame(preview))
            return false;
    } while (!preview->file.request.format->is_image && reception_next_frame(reception));
    if (reception->frames_missed)
        warn("%s: sync was lost for %" PRId64 " frame%s", reception->file.path,
             reception->frames_missed, reception->frames_missed == 1 ? "" : "s");
    return reception->fault->kind == FAULT_NONE && picture_file_finish(&preview->file);
}

static bool tune_in(struct preview *preview, const struct picture_format *format,
                    struct fault *fault)
{
    const struct settings *settings = preview->reception.settings;
    struct receiver *receiver = &preview->reception.receiver;
    preview->fields = settings->by_fields ? receiver->plan.raster.fields : 1;
    if (receiver->plan.rf_system && format->has_sound) {
        preview->sound = av_fifo_alloc2(TUNER_SOUND_RATE_HZ, sizeof(float), 0);
        if (!preview->sound)
            return fail_memory(fault);
        receiver->tuner.hear = hold_sound;
        receiver->tuner.listener = preview;
    }
    return reception_next_frame(&preview->reception) &&
           (screen_init(&preview->screen, receiver,
                        (struct screen_request){settings->whole_raster,
                                                settings->decoder == DECODER_NOTCH}) ||
            fail_memory(fault));
}

static void say_result(const struct preview *preview, const char *output)
{
    const struct plan *plan = &preview->reception.receiver.plan;
    say("%s: %" PRId64 " frame%s of %s %s at %dx%d%s", output, preview->frames,
        preview->frames == 1 ? "" : "s", plan->standard->name, plan->signal_name,
        preview->file.video.frame->width, preview->file.video.frame->height,
        preview->sound ? ", with sound" : "");
}

static bool run_preview(const struct settings *settings, struct fault *fault)
{
    if (!settings->output)
        return fail_usage(fault, "no output: add -o FILE.png, .mp4 or .mkv, or -o - for a player");
    const struct picture_format *format = picture_format_for(settings->output, fault);
    if (!format)
        return false;
    struct preview preview = {0};
    struct staged_files outputs = {settings->overwrite, settings->operands,
                                   settings->operand_count};
    stop_catch_signals();
    const struct output_file *output =
        reception_open(&preview.reception, settings, fault)
            ? staged_files_add(&outputs, settings->output, false, fault)
            : NULL;
    bool done = output && tune_in(&preview, format, fault) &&
                open_output(&preview, format, output, fault) && write_frames(&preview) &&
                staged_files_commit(&outputs, stop_requested(), fault);
    if (done && !settings->quiet && !outputs.set_aside)
        say_result(&preview, output->path);
    picture_file_release(&preview.file);
    staged_files_release(&outputs);
    screen_release(&preview.screen);
    reception_close(&preview.reception);
    av_fifo_freep2(&preview.sound);
    free(preview.pixels);
    return done;
}

const struct command preview_command = {
    .name = "preview",
    .operands = "SAMPLES -o PICTURE [OPTION]...",
    .summary = "show what a TV would, as an image or a video",
    .description =
        "Finds sync in a sample file, decodes it and writes the active picture with square pixels. "
        "tvenc's own files describe themselves; for any other, give -m, -s and -t.",
    .examples = "tvenc preview movie.wav -o movie.png\n"
                "tvenc preview movie.wav --decoder notch --fields -o - | ffplay -\n"
                "tvenc preview capture.bin -m pal -s 16M -t s16 -o capture.mp4",
    .bit = FOR_PREVIEW,
    .run = run_preview,
};
