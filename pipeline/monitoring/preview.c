#include "pipeline/monitoring/preview.h"

#include <inttypes.h>

#include "base/ratio.h"

static void drop_sound(struct preview *preview, int64_t count)
{
    av_fifo_drain2(preview->sound, (size_t)count);
    preview->sound_first += count;
}

static void hold_sound(void *listener, const float *sound, int count)
{
    struct preview *preview = listener;
    drop_sound(preview, FFMAX(count - (int64_t)av_fifo_can_write(preview->sound), 0));
    av_fifo_write(preview->sound, sound, (size_t)count);
}

static int64_t sound_held(const struct preview *preview)
{
    return (int64_t)av_fifo_can_read(preview->sound);
}

/* Up to the end of the frames that have been written. What came during a long search for sync is
 * no longer held, and silence keeps its time. */
static bool write_sound(struct preview *preview)
{
    enum { PIECE = 4096 };
    const struct receiver *receiver = &preview->reception.receiver;
    double frame_seconds = receiver->expected.raster.lines * receiver_line_us(receiver) / 1e6;
    if (preview->frames == 1)
        preview->sound_next = preview->sound_start =
            llrint(((double)receiver->window.first + receiver->lock.origin) / receiver->rate_hz *
                   HEARD_RATE_HZ);
    int64_t end =
        preview->sound_start + llrint((double)preview->frames * frame_seconds * HEARD_RATE_HZ);
    drop_sound(preview,
               av_clip64(preview->sound_next - preview->sound_first, 0, sound_held(preview)));
    for (;;) {
        float piece[2 * PIECE] = {0};
        int64_t lost = preview->sound_first - preview->sound_next,
                count =
                    FFMIN3(end - preview->sound_next, lost > 0 ? lost : sound_held(preview), PIECE);
        if (count <= 0)
            return true;
        if (lost <= 0) {
            av_fifo_peek(preview->sound, piece, (size_t)count, 0);
            drop_sound(preview, count);
        }
        preview->sound_next += count;
        if (!picture_file_write_sound(&preview->file, piece, (int)count))
            return false;
    }
}

static bool open_output(struct preview *preview, const struct picture_format *format,
                        const struct output_file *output, struct fault *fault)
{
    const struct screen *screen = &preview->screen;
    const struct expectation *expected = &screen->receiver->expected;
    int across = format->is_image ? preview->fields : 1;
    tvenc_ratio rate =
        ratio_times(expected->line_rate_hz, ratio_of(preview->fields, expected->raster.lines));
    bool top_first = screen->request.whole_raster || expected->raster.pictures[0].first_row == 0;
    struct picture_request request = {
        format,
        output,
        across * screen->width,
        screen->height,
        across * screen->shown_width,
        screen->shown_height,
        .field_order = expected->raster.fields == preview->fields ? AV_FIELD_PROGRESSIVE
                       : top_first                                ? AV_FIELD_TT
                                                                  : AV_FIELD_BB,
        .sound_rate_hz = preview->sound ? HEARD_RATE_HZ : 0,
        .sound_channels = heard_channels(&screen->receiver->sound),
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

static void warn_of_sync(const struct reception *reception)
{
    const char *path = reception->file.path;
    if (reception->frames_missed)
        warn("%s: sync was lost for %" PRId64 " frame%s", path, reception->frames_missed,
             reception->frames_missed == 1 ? "" : "s");
    if (reception->cuts)
        warn("%s: sync jumps in %" PRId64 " place%s, where part of a frame is lost", path,
             reception->cuts, reception->cuts == 1 ? "" : "s");
    if (reception_ends_without_sync(reception))
        warn("%s: sync was lost after the last frame that is shown", path);
}

static void warn_of_sound(const struct preview *preview)
{
    const struct reception *reception = &preview->reception;
    const struct decoding *stereo = sound_receiver_stereo(&reception->receiver.sound);
    if (reception->request.wants_second_language && (!stereo || stereo->mode < MODE_TWO_LANGUAGES))
        warn("%s: has no second language", reception->file.path);
}

static bool wants_more(const struct preview *preview)
{
    int64_t limit = preview->reception.request.frame_limit;
    return !limit || preview->frames < limit;
}

/* Where sync is lost, the picture before stays, so that time is kept. */
static bool write_frames(struct preview *preview)
{
    struct reception *reception = &preview->reception;
    do {
        for (int64_t i = 0; i < reception->receiver.frames_missed && wants_more(preview); i++)
            if (!write_frame(preview))
                return false;
        screen_show(&preview->screen);
        if (wants_more(preview) && !write_frame(preview))
            return false;
    } while (!preview->file.request.format->is_image && reception_next_frame(reception));
    if (!preview->file.request.format->is_image)
        warn_of_sync(reception);
    warn_of_sound(preview);
    return reception->fault->kind == FAULT_NONE && picture_file_finish(&preview->file);
}

static bool tune_in(struct preview *preview, const struct preview_request *request,
                    struct fault *fault)
{
    struct receiver *receiver = &preview->reception.receiver;
    preview->fields = request->by_fields ? receiver->expected.raster.fields : 1;
    if (receiver->expected.rf_system && request->format->has_sound) {
        preview->sound = av_fifo_alloc2(
            HEARD_RATE_HZ, (size_t)heard_channels(&receiver->sound) * sizeof(float), 0);
        if (!preview->sound)
            return fail_memory(fault);
        receiver->sound.hear = hold_sound;
        receiver->sound.listener = preview;
    }
    return reception_next_frame(&preview->reception) &&
           (screen_init(&preview->screen, receiver, request->screen) || fail_memory(fault));
}

bool preview_write(struct preview *preview, const struct preview_request *request,
                   struct staged_files *outputs, struct fault *fault)
{
    if (!reception_open(&preview->reception, &request->reception, fault))
        return false;
    const struct output_file *output = staged_files_add(outputs, request->path, false, fault);
    return output && tune_in(preview, request, fault) &&
           open_output(preview, request->format, output, fault) && write_frames(preview);
}

void preview_release(struct preview *preview)
{
    picture_file_release(&preview->file);
    screen_release(&preview->screen);
    reception_close(&preview->reception);
    av_fifo_freep2(&preview->sound);
    free(preview->pixels);
}
