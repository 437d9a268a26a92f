/* Captures of a chip's pixel bus, and BT.656 streams. */
#include "formats/demux/byte_reader.h"
#include "formats/input/passed_lines.h"
#include "formats/input/source.h"

enum {
    BLACK_LUMA = 16,
    NO_CHROMA = 128,
    MAX_SAV = 512,
    FIELD_BIT = 0x40,
    BLANK_BIT = 0x20,
    END_BIT = 0x10
};

struct bus_reader {
    struct source source;
    const tvenc_input_port *port;
    enum capture capture;
    struct byte_reader *bytes;
    struct bus_decoder decoder;
    int64_t frames_read;
    int pending_code; /* the start code that ended the last frame; -1 if there is none */
    uint8_t line[];
};

static void close_bus(struct source *source)
{
    byte_reader_close(&((struct bus_reader *)source)->bytes);
    free(source);
}

static int64_t frame_bytes(const struct bus_reader *reader)
{
    const tvenc_input_port *port = reader->port;
    int pixels = reader->capture == CAPTURE_ACTIVE ? port->width * port->height
                                                   : port->h_total * port->v_total;
    return (int64_t)pixels * reader->decoder.pixel_bytes;
}

static struct source *open_bus(const char *name, const struct source_options *options,
                               struct fault *fault)
{
    const tvenc_input_port *port = &options->port;
    struct bus_reader *reader = calloc(
        1, sizeof *reader + MAX_PIXEL_BYTES * (size_t)(port->h_total + port->width + MAX_SAV));
    if (!reader) {
        fail_memory(fault);
        return NULL;
    }
    reader->port = port;
    reader->capture = options->capture;
    reader->pending_code = -1;
    bus_decoder_init(&reader->decoder, port->words);
    reader->bytes = byte_reader_open((struct input){name}, fault);
    if (!reader->bytes) {
        close_bus(&reader->source);
        return NULL;
    }
    int64_t frames =
        reader->bytes->seekable ? av.avio_size(reader->bytes->io) / frame_bytes(reader) : 0;
    reader->source =
        (struct source){&bus_source, reader->bytes->name, ticks_for(frames, port->frame_rate_hz)};
    return &reader->source;
}

static bool is_bt601(const tvenc_input_port *port)
{
    return port->width == 720 && port->fields == 2;
}

/* Enough for UYVY; RGB's black is all zeros. */
static void fill_black(const struct bus_reader *reader, uint8_t *bytes, int count)
{
    for (int i = 0; i < count; i++)
        bytes[i] = !reader->decoder.is_ycbcr ? 0 : i % 2 ? BLACK_LUMA : NO_CHROMA;
}

static bool start_frame(const struct bus_reader *reader, AVFrame *frame)
{
    const tvenc_input_port *port = reader->port;
    av_frame_unref(frame);
    frame->format = reader->decoder.is_ycbcr ? AV_PIX_FMT_UYVY422 : AV_PIX_FMT_RGB24;
    frame->colorspace = port->width >= 1280 ? AVCOL_SPC_BT709 : AVCOL_SPC_SMPTE170M;
    frame->width = port->width;
    frame->height = port->height;
    frame_set_scan(frame, port->fields == 2 ? SCAN_TOP_FIRST : SCAN_PROGRESSIVE);
    if (av_frame_get_buffer(frame, 0) < 0)
        return false;
    fill_black(reader, frame->data[0], frame->linesize[0] * frame->height);
    if (!port->passed_count || reader->capture == CAPTURE_ACTIVE)
        return true;
    frame->opaque_ref = av_buffer_allocz(sizeof(struct passed_lines));
    return frame->opaque_ref;
}

static void take_row(const struct bus_reader *reader, AVFrame *frame, int field, int index,
                     const uint8_t *bytes)
{
    int row = index * reader->port->fields + field;
    if (index >= 0 && row < frame->height)
        bus_decode_row(&reader->decoder, frame->data[0] + row * frame->linesize[0], bytes,
                       frame->width);
}

static void take_line(const struct bus_reader *reader, AVFrame *frame, int line,
                      const uint8_t *bytes)
{
    for (int field = 0; field < reader->port->fields; field++)
        take_row(reader, frame, field, line - reader->port->first_lines[field], bytes);
    if (frame->opaque_ref)
        passed_lines_take((void *)frame->opaque_ref->data, reader->port, &reader->decoder, line,
                          bytes);
}

static bool read_line(struct bus_reader *reader, int pixels)
{
    int size = pixels * reader->decoder.pixel_bytes;
    return av.avio_read(reader->bytes->io, reader->line, size) == size;
}

/* Each of the three framings returns whether it read a whole frame. */
static bool read_active(struct bus_reader *reader, AVFrame *frame)
{
    int per_field = reader->port->height / reader->port->fields;
    for (int i = 0; i < reader->port->height; i++) {
        if (!read_line(reader, reader->port->width))
            return false;
        take_row(reader, frame, i / per_field, i % per_field, reader->line);
    }
    return true;
}

static bool read_raster(struct bus_reader *reader, AVFrame *frame)
{
    const tvenc_input_port *port = reader->port;
    int size = reader->decoder.pixel_bytes;
    /* A late start runs off the line into black, and YCbCr starts on a Cb word. */
    int first = reader->decoder.is_ycbcr ? port->first_pixel & ~1 : port->first_pixel;
    fill_black(reader, reader->line, size * (port->h_total + port->width + MAX_SAV));
    for (int line = 1; line <= port->v_total; line++) {
        if (!read_line(reader, port->h_total))
            return false;
        take_line(reader, frame, line, reader->line + first * size);
    }
    return true;
}

/* The status byte of the next code that starts a line's pixels; -1 at the end. */
static int next_start_code(struct bus_reader *reader)
{
    for (uint32_t window = 0; !av.avio_feof(reader->bytes->io);) {
        window = window << 8 | (uint32_t)av.avio_r8(reader->bytes->io);
        if (window >> 8 == 0xFF0000 && !(window & END_BIT))
            return (int)(window & 0xFF);
    }
    return -1;
}

static bool starts_frame(const tvenc_input_port *port, int previous, int code)
{
    return port->fields == 2 ? previous & ~code & FIELD_BIT : ~previous & code & BLANK_BIT;
}

/* A capture that begins in the blanking of the first field may be at the very start of a frame. */
static int find_first_code(struct bus_reader *reader)
{
    int code = next_start_code(reader);
    if (code >= 0 && code & BLANK_BIT && !(code & FIELD_BIT) &&
        byte_reader_position(reader->bytes) <= 2 * reader->port->h_total)
        return code;
    for (int previous = code; code >= 0 && !starts_frame(reader->port, previous, code);
         code = next_start_code(reader))
        previous = code;
    return code;
}

static bool read_embedded(struct bus_reader *reader, AVFrame *frame)
{
    const tvenc_input_port *port = reader->port;
    int code = reader->frames_read ? reader->pending_code : find_first_code(reader);
    int rows[2] = {0}, line = port->v_total == 525 ? 4 : 1; /* where F falls in BT.656 */
    for (bool more = code >= 0; more && read_line(reader, port->width); line++) {
        int field = port->fields == 2 && code & FIELD_BIT, previous = code;
        if (is_bt601(port))
            take_line(reader, frame, line, reader->line);
        else if (!(code & BLANK_BIT))
            take_row(reader, frame, field, rows[field], reader->line);
        rows[field] += !(code & BLANK_BIT);
        code = next_start_code(reader);
        more = code >= 0 && !starts_frame(port, previous, code) && line < 2 * port->v_total;
    }
    reader->pending_code = code;
    return rows[0] + rows[1] >= port->height || (code >= 0 && !av.avio_feof(reader->bytes->io));
}

static enum read_result end_capture(struct bus_reader *reader, int64_t bytes_left,
                                    struct fault *fault)
{
    const tvenc_input_port *port = reader->port;
    if (byte_reader_check(reader->bytes, fault) && reader->frames_read == 0)
        fail(fault, "%s: holds no whole frame of %dx%d%s", reader->bytes->name, port->width,
             port->height, reader->capture == CAPTURE_EMBEDDED ? " with embedded sync" : "");
    reader->source.missing_frames = bytes_left > 0;
    return fault->kind == FAULT_NONE ? READ_END : READ_FAILED;
}

static enum read_result read_bus(struct source *source, struct timed_picture *picture,
                                 struct fault *fault)
{
    static bool (*const FRAMINGS[])(struct bus_reader *,
                                    AVFrame *) = {[CAPTURE_ACTIVE] = read_active,
                                                  [CAPTURE_RASTER] = read_raster,
                                                  [CAPTURE_EMBEDDED] = read_embedded};
    struct bus_reader *reader = (struct bus_reader *)source;
    if (!start_frame(reader, picture->frame)) {
        fail_memory(fault);
        return READ_FAILED;
    }
    int64_t position = byte_reader_position(reader->bytes);
    if (!FRAMINGS[reader->capture](reader, picture->frame))
        return end_capture(reader, byte_reader_position(reader->bytes) - position, fault);
    if (picture->frame->opaque_ref)
        passed_lines_finish((void *)picture->frame->opaque_ref->data, reader->port);
    int64_t start = ticks_for(reader->frames_read++, reader->port->frame_rate_hz);
    *picture = (struct timed_picture){
        picture->frame, start, ticks_for(reader->frames_read, reader->port->frame_rate_hz) - start};
    return READ_OK;
}

static bool is_capture(const char *name, const struct source_options *options)
{
    (void)name;
    return options->capture;
}

const struct source_kind bus_source = {
    .takes = is_capture, .open = open_bus, .read = read_bus, .close = close_bus};
