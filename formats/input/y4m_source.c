/* The common kinds of y4m file. Reading them here spares a job the loading of FFmpeg's codecs, and
 * lets it seek. Any other y4m goes to FFmpeg, which gives the same pictures. */
#include <libavutil/avstring.h>
#include <libavutil/imgutils.h>
#include <string.h>

#include "base/numbers.h"
#include "formats/input/source.h"
#include "system/input_file.h"

#define SIGNATURE "YUV4MPEG2 "
#define FRAME_MARK "FRAME\n"
enum { MARK_BYTES = sizeof FRAME_MARK - 1, MAX_SIDE = 8192 };

static const struct layout {
    const char *name;
    enum AVPixelFormat format;
    enum AVChromaLocation siting;
} LAYOUTS[] = {
    {"420jpeg", AV_PIX_FMT_YUV420P, AVCHROMA_LOC_CENTER},
    {"420mpeg2", AV_PIX_FMT_YUV420P, AVCHROMA_LOC_LEFT},
    {"420paldv", AV_PIX_FMT_YUV420P, AVCHROMA_LOC_TOPLEFT},
    {"422", AV_PIX_FMT_YUV422P},
    {"444", AV_PIX_FMT_YUV444P},
};

struct y4m_header {
    int width, height;
    AVRational rate_hz, pixel_aspect;
    enum scan scan;
    const struct layout *layout;
    enum AVColorRange range;
    int64_t bytes, picture_bytes, frame_count;
    bool is_cut_short;
};

struct y4m_reader {
    struct source source;
    struct input_file file;
    struct y4m_header header;
    AVBufferPool *buffers;
    int64_t next_frame;
    bool has_given;
};

/* Passes over it and `end`. False unless there is such a number. */
static bool read_number(const char **text, char end, int *number)
{
    size_t digits = strspn(*text, "0123456789");
    if (digits == 0 || digits > 9 || (*text)[digits] != end)
        return false;
    *number = (int)strtol(*text, NULL, 10);
    *text += digits + 1;
    return true;
}

static bool read_ratio(const char *text, AVRational *ratio)
{
    return read_number(&text, ':', &ratio->num) && read_number(&text, '\0', &ratio->den);
}

/* False for any that only FFmpeg knows. */
static bool take_field(struct y4m_header *header, const char *field)
{
    const char *value = field + 1;
    switch (field[0]) {
    case 'W':
    case 'H':
        return read_number(&value, '\0', field[0] == 'W' ? &header->width : &header->height);
    case 'F':
        return read_ratio(value, &header->rate_hz);
    case 'A':
        return read_ratio(value, &header->pixel_aspect);
    case 'I':
        header->scan = *value == 't'   ? SCAN_TOP_FIRST
                       : *value == 'b' ? SCAN_BOTTOM_FIRST
                                       : SCAN_PROGRESSIVE;
        return field[1] && strchr("ptb?", field[1]);
    case 'C':
        for (int i = 0; i < COUNT_OF(LAYOUTS); i++)
            header->layout = strcmp(value, LAYOUTS[i].name) == 0 ? &LAYOUTS[i] : header->layout;
        return true;
    default:
        header->range = strcmp(field, "XCOLORRANGE=FULL") == 0 ? AVCOL_RANGE_JPEG : header->range;
        return field[0] == 'X';
    }
}

static bool has_plain_mark(const struct input_file *file, const struct y4m_header *header,
                           int64_t frame)
{
    char mark[MARK_BYTES];
    return input_file_read_at(file, mark, MARK_BYTES,
                              header->bytes + frame * (MARK_BYTES + header->picture_bytes)) ==
               MARK_BYTES &&
           memcmp(mark, FRAME_MARK, MARK_BYTES) == 0;
}

static bool read_header(const struct input_file *file, struct y4m_header *header)
{
    char text[256] = "";
    int64_t file_bytes = descriptor_bytes(file->fd);
    *header = (struct y4m_header){0};
    if (input_file_read_at(file, text, sizeof text - 1, 0) <= 0 ||
        !av_strstart(text, SIGNATURE, NULL))
        return false;
    char *end = strchr(text, '\n'), *rest;
    if (!end)
        return false;
    *end = '\0';
    header->bytes = end + 1 - text;
    for (char *field = strtok_r(text + strlen(SIGNATURE), " ", &rest); field;
         field = strtok_r(NULL, " ", &rest))
        if (!take_field(header, field))
            return false;
    if (!header->layout || FFMIN(header->width, header->height) < 1 ||
        FFMAX(header->width, header->height) > MAX_SIDE || header->rate_hz.den < 1 ||
        av_q2d(header->rate_hz) < 1 || av_q2d(header->rate_hz) > 1000)
        return false;
    header->picture_bytes =
        av_image_get_buffer_size(header->layout->format, header->width, header->height, 1);
    header->frame_count = (file_bytes - header->bytes) / (MARK_BYTES + header->picture_bytes);
    header->is_cut_short = (file_bytes - header->bytes) % (MARK_BYTES + header->picture_bytes);
    return header->frame_count > 0 && has_plain_mark(file, header, 0) &&
           has_plain_mark(file, header, header->frame_count - 1);
}

static bool is_plain_y4m(const char *name, const struct source_options *options)
{
    if (options->raw_width || source_is_stream(name))
        return false;
    struct y4m_header header;
    struct input_file file;
    bool is_plain = input_file_open(&file, name) && read_header(&file, &header);
    input_file_close(&file);
    return is_plain;
}

static void close_reader(struct source *source)
{
    struct y4m_reader *reader = (struct y4m_reader *)source;
    av_buffer_pool_uninit(&reader->buffers);
    input_file_close(&reader->file);
    free(reader);
}

static tvenc_ratio frame_rate(const struct y4m_reader *reader)
{
    return (tvenc_ratio){reader->header.rate_hz.num, reader->header.rate_hz.den};
}

static struct source *open_reader(const char *name, const struct source_options *options,
                                  struct fault *fault)
{
    struct y4m_reader *reader = malloc(sizeof *reader);
    if (!reader) {
        fail_memory(fault);
        return NULL;
    }
    *reader = (struct y4m_reader){{&y4m_source, name}};
    struct y4m_header *header = &reader->header;
    if (input_file_open(&reader->file, name) && read_header(&reader->file, header)) {
        if (options->scan != SCAN_AS_TAGGED)
            header->scan = options->scan;
        reader->source.expected_ticks = ticks_for(header->frame_count, frame_rate(reader));
        reader->buffers = av_buffer_pool_init((size_t)header->picture_bytes, NULL);
        if (reader->buffers || fail_memory(fault))
            return &reader->source;
    }
    fail(fault, "%s: cannot be read", name);
    close_reader(&reader->source);
    return NULL;
}

static void describe_frame(const struct y4m_header *header, AVFrame *frame)
{
    frame->width = header->width;
    frame->height = header->height;
    frame->format = header->layout->format;
    frame->chroma_location = header->layout->siting;
    frame->color_range = header->range;
    if (header->pixel_aspect.num > 0 && header->pixel_aspect.den > 0)
        frame->sample_aspect_ratio = header->pixel_aspect;
    frame_set_scan(frame, header->scan);
    av_image_fill_arrays(frame->data, frame->linesize, frame->buf[0]->data, frame->format,
                         frame->width, frame->height, 1);
}

static bool read_pixels(struct y4m_reader *reader, AVFrame *frame, struct fault *fault)
{
    const struct y4m_header *header = &reader->header;
    frame->buf[0] = av_buffer_pool_get(reader->buffers);
    if (!frame->buf[0])
        return fail_memory(fault);
    int64_t place = header->bytes + reader->next_frame * (MARK_BYTES + header->picture_bytes),
            count = input_file_read_at(&reader->file, frame->buf[0]->data,
                                       (size_t)header->picture_bytes, place + MARK_BYTES);
    if (count != header->picture_bytes)
        return count < 0 ? fail_errno(fault, reader->source.name, "read")
                         : fail(fault, "%s: became shorter while it was read", reader->source.name);
    reader->source.damaged_frames += !has_plain_mark(&reader->file, header, reader->next_frame);
    describe_frame(header, frame);
    return true;
}

/* A little before the picture that is due then. */
static int64_t frame_for(const struct y4m_reader *reader, int64_t ticks)
{
    return av_clip64(count_in(ticks, frame_rate(reader)) - 2, 0, reader->header.frame_count - 1);
}

static enum read_result read_picture(struct source *source, struct timed_picture *picture,
                                     struct fault *fault)
{
    struct y4m_reader *reader = (struct y4m_reader *)source;
    const struct y4m_header *header = &reader->header;
    if (reader->next_frame >= header->frame_count) {
        source->damaged_frames +=
            header->is_cut_short && reader->next_frame++ == header->frame_count;
        return READ_END;
    }
    bool repeats = reader->has_given && reader->next_frame < frame_for(reader, source->shown_from);
    av_frame_unref(picture->frame);
    if (!repeats && !read_pixels(reader, picture->frame, fault))
        return READ_FAILED;
    reader->has_given = true;
    int64_t start = ticks_for(reader->next_frame++, frame_rate(reader));
    *picture = (struct timed_picture){picture->frame, start,
                                      ticks_for(reader->next_frame, frame_rate(reader)) - start,
                                      .repeats = repeats};
    return READ_OK;
}

static bool skip_to(struct source *source, int64_t ticks, struct fault *fault)
{
    struct y4m_reader *reader = (struct y4m_reader *)source;
    (void)fault;
    reader->next_frame = frame_for(reader, ticks);
    return true;
}

const struct source_kind y4m_source = {.takes = is_plain_y4m,
                                       .open = open_reader,
                                       .read = read_picture,
                                       .skip_to = skip_to,
                                       .close = close_reader};
