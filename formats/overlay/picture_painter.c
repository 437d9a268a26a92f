/* The subtitles of DVD, DVB and Blu-ray, which are pictures. */
#include "base/numbers.h"
#include "base/ratio.h"
#include "formats/overlay/painter.h"

enum { SD_WIDTH = 720, SD_HEIGHT = 576 };

struct showing {
    AVSubtitle subtitle;
    int64_t start, end;
    AVRational canvas; /* its width and height */
    bool exists;
};

struct picture_painter {
    struct painter painter;
    struct showing current, next;
    AVPacket *packet;
};

static struct painter *open_pictures(struct subtitles *subtitles, const tvenc_info *screen)
{
    struct picture_painter *pictures = malloc(sizeof *pictures);
    AVPacket *packet = pictures ? av.av_packet_alloc() : NULL;
    if (!packet) {
        free(pictures);
        return NULL;
    }
    *pictures = (struct picture_painter){{&picture_painter, subtitles, screen, .is_blank = true},
                                         .packet = packet};
    return &pictures->painter;
}

static void end_showing(struct showing *showing)
{
    if (showing->exists)
        av.avsubtitle_free(&showing->subtitle);
    showing->exists = false;
}

static void close_pictures(struct painter *painter)
{
    struct picture_painter *pictures = (struct picture_painter *)painter;
    end_showing(&pictures->current);
    end_showing(&pictures->next);
    av.av_packet_free(&pictures->packet);
    free(pictures);
}

static bool is_drawn(const struct subtitles *subtitles, const AVSubtitleRect *rect)
{
    return rect->type == SUBTITLE_BITMAP && rect->w > 0 && rect->h > 0 && rect->data[0] &&
           rect->data[1] && (!subtitles->only_forced || rect->flags & AV_SUBTITLE_FLAG_FORCED);
}

/* A DVD's subtitles do not say, and keep their canvas when their video is cropped or shrunk. */
static AVRational canvas_of(const struct subtitles *subtitles, const AVSubtitle *subtitle)
{
    AVRational canvas = {subtitles->codec->width, subtitles->codec->height};
    bool is_525_line_dvd =
        subtitles->codec->codec_id == AV_CODEC_ID_DVD_SUBTITLE && subtitles->video_size.den == 480;
    if (canvas.num <= 0 || canvas.den <= 0)
        canvas = (AVRational){SD_WIDTH, is_525_line_dvd ? 480 : SD_HEIGHT};
    for (unsigned i = 0; i < subtitle->num_rects; i++) {
        const AVSubtitleRect *rect = subtitle->rects[i];
        canvas = (AVRational){max_int(canvas.num, rect->x + rect->w),
                              max_int(canvas.den, rect->y + rect->h)};
    }
    return canvas;
}

/* Leaves `next` with the first that is still to be shown, if its packets are due. */
static void decode_next(struct picture_painter *pictures, int64_t ticks)
{
    struct subtitles *subtitles = pictures->painter.subtitles;
    struct showing *next = &pictures->next;
    for (const AVPacket *oldest; !next->exists &&
                                 (oldest = packet_queue_at(&subtitles->pictures, 0)) &&
                                 oldest->pts <= ticks;) {
        packet_queue_take(&subtitles->pictures, pictures->packet);
        next->exists = subtitles_decode(subtitles, pictures->packet, &next->subtitle, &next->start,
                                        &next->end);
        if (next->exists)
            next->canvas = canvas_of(subtitles, &next->subtitle);
        av.av_packet_unref(pictures->packet);
    }
}

static void advance_pictures(struct painter *painter, int64_t ticks)
{
    struct picture_painter *pictures = (struct picture_painter *)painter;
    struct showing *current = &pictures->current, *next = &pictures->next;
    for (decode_next(pictures, ticks); next->exists && next->start <= ticks;
         decode_next(pictures, ticks)) {
        end_showing(current);
        *current = *next;
        next->exists = false;
        painter->has_changed = true;
    }
    if (current->exists && current->end <= ticks) {
        end_showing(current);
        painter->has_changed = true;
    }
    painter->is_blank = true;
    for (unsigned i = 0; current->exists && i < current->subtitle.num_rects; i++)
        painter->is_blank &= !is_drawn(painter->subtitles, current->subtitle.rects[i]);
}

/* The canvas keeps its shape, and lies in the middle of the safe area. */
static struct area place_canvas(const struct painter *painter, AVRational canvas)
{
    AVRational video = painter->subtitles->video_aspect;
    double aspect = canvas.num > SD_WIDTH                   ? av_q2d(canvas)
                    : video.num > 0 && av_q2d(video) > 1.55 ? 16.0 / 9
                                                            : 4.0 / 3;
    double relative = aspect / ratio_value(painter->screen->aspect);
    struct area safe = safe_area(painter->screen);
    int width = round_int(safe.width * fmin(relative, 1)),
        height = round_int(safe.height / fmax(relative, 1));
    return (struct area){safe.left + (safe.width - width) / 2,
                         safe.top + (safe.height - height) / 2, width, height};
}

static bool draw_rect(AVFrame *sheet, const AVSubtitleRect *rect, AVRational canvas,
                      struct area place)
{
    double across = (double)place.width / canvas.num, down = (double)place.height / canvas.den;
    int left = round_int(rect->x * across), top = round_int(rect->y * down);
    struct area area = {place.left + left, place.top + top,
                        round_int((rect->x + rect->w) * across) - left,
                        round_int((rect->y + rect->h) * down) - top};
    AVFrame *picture = av_frame_alloc();
    bool is_started = picture && sheet_start(picture, rect->w, rect->h);
    if (is_started)
        sheet_fill_indexed(picture, (const void *)rect->data[1], rect->data[0], rect->linesize[0]);
    bool is_pasted = is_started && sheet_paste(sheet, area, picture);
    av_frame_free(&picture);
    return is_pasted;
}

static bool draw_pictures(struct painter *painter, AVFrame *sheet)
{
    const struct showing *current = &((struct picture_painter *)painter)->current;
    for (unsigned i = 0; i < current->subtitle.num_rects; i++)
        if (is_drawn(painter->subtitles, current->subtitle.rects[i]) &&
            !draw_rect(sheet, current->subtitle.rects[i], current->canvas,
                       place_canvas(painter, current->canvas)))
            return false;
    return true;
}

const struct painter_kind picture_painter = {.open = open_pictures,
                                             .advance = advance_pictures,
                                             .draw = draw_pictures,
                                             .close = close_pictures};
