/* What libsndfile cannot read, through FFmpeg: Ogg FLAC, such as an .ldf file; WAV and FLAC on a
 * pipe; and WAV whose header does not hold its length. */
#include <limits.h>

#include "formats/ffmpeg/log.h"
#include "formats/ffmpeg/own_io.h"
#include "formats/ffmpeg/stream_codec.h"
#include "formats/samples/sample_reader.h"

enum { IO_BYTES = 1 << 16, MOST_HEADER_BYTES = 1 << 25 };

struct stream {
    AVIOContext *io;
    AVFormatContext *format;
    AVCodecContext *codec;
    AVPacket *packet;
    AVFrame *frame;
    int given; /* samples of the frame */
    uint64_t latest_bytes;
    bool has_last_page; /* of Ogg */
};

static bool is_open_ended_wav(const struct sample_file *file)
{
    return sample_file_starts_with(file, "RIFF,RF64") &&
           (declared_wav_bytes(file) == 0 || exceeds_declared_wav(file, file->input.bytes));
}

static bool is_streamed(const struct sample_file *file)
{
    return sample_file_starts_with(file, file->input.is_regular ? "OggS" : "OggS,RIFF,RF64,fLaC") ||
           is_open_ended_wav(file);
}

/* FFmpeg takes an Ogg file that is cut off for a whole one. Only the last page has this header. */
static void look_for_last_page(struct stream *stream, const uint8_t *bytes, int count)
{
    const uint64_t MARK = (uint64_t)MKBETAG('O', 'g', 'g', 'S') << 16 | 0x04, MASK = 0xFFFFFFFFFFFC;
    for (int i = 0; i < count; i++) {
        stream->latest_bytes = stream->latest_bytes << 8 | bytes[i];
        stream->has_last_page |= (stream->latest_bytes & MASK) == MARK;
    }
}

static int read_bytes(void *context, uint8_t *bytes, int size)
{
    struct sample_file *file = context;
    int count = (int)sample_file_take(file, bytes, (size_t)size);
    if (sample_file_starts_with(file, "OggS"))
        look_for_last_page(file->state, bytes, count);
    return count ? count : AVERROR_EOF;
}

/* FFmpeg turns any other seek into one from the start. */
static int64_t seek_bytes(void *context, int64_t offset, int whence)
{
    struct input_stream *input = &((struct sample_file *)context)->input;
    if (whence & AVSEEK_SIZE)
        return input->bytes;
    if ((whence & ~AVSEEK_FORCE) != SEEK_SET || offset < 0)
        return AVERROR(EINVAL);
    input_stream_seek(input, offset);
    return offset;
}

static int open_format(struct sample_file *file, struct stream *stream)
{
    const char *name = sample_file_starts_with(file, "OggS")   ? "ogg"
                       : sample_file_starts_with(file, "fLaC") ? "flac"
                                                               : "wav";
    stream->io = own_io_open((struct own_io){file, IO_BYTES, read_bytes,
                                             .seek = file->input.is_regular ? seek_bytes : NULL});
    AVDictionary *settings = NULL;
    if (!stream->io || !(stream->format = av.avformat_alloc_context()) ||
        av_dict_set_int(&settings, "ignore_length", is_open_ended_wav(file), 0) < 0)
        return AVERROR(ENOMEM);
    stream->format->pb = stream->io;
    /* FFmpeg makes room for a tag of whatever size a damaged header gives. */
    av_max_alloc(MOST_HEADER_BYTES);
    int code =
        av.avformat_open_input(&stream->format, "", av.av_find_input_format(name), &settings);
    av_max_alloc(INT_MAX);
    av_dict_free(&settings);
    return code >= 0 && stream->format->nb_streams == 0 ? AVERROR_STREAM_NOT_FOUND : code;
}

/* A pipe's length cannot be compared with its header until then. */
static void check_end_of_pipe(struct sample_file *file)
{
    while (declared_wav_bytes(file) && !exceeds_declared_wav(file, file->bytes_taken) &&
           sample_file_take(file, file->buffer, SAMPLES_PER_READ) > 0)
        continue;
    if (exceeds_declared_wav(file, file->bytes_taken))
        sample_file_warn(file,
                         "goes on beyond the length in its header; only a file is read further");
}

/* False at the end, and at damage that the demuxer cannot get past. */
static bool read_packet(struct sample_file *file)
{
    struct stream *stream = file->state;
    int code = av.av_read_frame(stream->format, stream->packet);
    bool lacks_end = sample_file_starts_with(file, "OggS") && !stream->has_last_page;
    if (code < 0 && (code != AVERROR_EOF || lacks_end))
        sample_file_warn(file, "is damaged or cut off");
    return code >= 0;
}

/* False at the end. A packet that cannot be decoded is passed over. */
static bool next_frame(struct sample_file *file)
{
    struct stream *stream = file->state;
    stream->given = 0;
    for (int code; (code = av.avcodec_receive_frame(stream->codec, stream->frame)) < 0;) {
        if (code == AVERROR_EOF && !file->input.is_regular)
            check_end_of_pipe(file);
        if (code == AVERROR_EOF)
            return false;
        if (code == AVERROR(EAGAIN)) {
            bool has_packet = read_packet(file);
            code = has_packet && stream->packet->stream_index != 0
                       ? 0
                       : av.avcodec_send_packet(stream->codec, has_packet ? stream->packet : NULL);
            av.av_packet_unref(stream->packet);
        }
        if (code < 0)
            sample_file_warn(file, "is damaged or cut off");
    }
    return true;
}

static bool open_streamed(struct sample_file *file, struct fault *fault)
{
    struct stream *stream = file->state;
    if (!codec_libraries_load(file->path, fault))
        return false;
    ffmpeg_log_reset();
    stream->packet = av.av_packet_alloc();
    stream->frame = av_frame_alloc();
    int code = stream->packet && stream->frame ? open_format(file, stream) : AVERROR(ENOMEM);
    if (code >= 0)
        code = stream_codec_open(&stream->codec, stream->format->streams[0], 1, NULL);
    if (code < 0)
        return fail_ffmpeg(fault, file->path, "cannot be read as a sound file", code);
    if (stream->codec->codec_type != AVMEDIA_TYPE_AUDIO || !next_frame(file))
        return fail(fault, "%s: holds no samples", file->path);
    enum AVSampleFormat format = av_get_packed_sample_fmt(stream->frame->format);
    int bits = format == AV_SAMPLE_FMT_FLT || format == AV_SAMPLE_FMT_DBL ? 0
               : stream->codec->bits_per_raw_sample ? stream->codec->bits_per_raw_sample
                                                    : 8 * av_get_bytes_per_sample(format);
    return describe_as_sound(file, stream->frame->ch_layout.nb_channels, stream->frame->sample_rate,
                             bits, fault);
}

/* A short way forward is read through, as is any way if the file cannot seek. */
static bool seek_streamed(struct sample_file *file, int64_t position)
{
    enum { SHORT_WAY = 1 << 22 };
    struct stream *stream = file->state;
    if ((position >= file->position && position < file->position + SHORT_WAY) ||
        av.av_seek_frame(stream->format, 0, FFMAX(position - SHORT_WAY / 4, 0),
                         AVSEEK_FLAG_BACKWARD) < 0)
        return position >= file->position;
    av.avcodec_flush_buffers(stream->codec);
    file->position = next_frame(file) ? stream->frame->pts : position;
    return file->position >= 0 && file->position <= position;
}

static float value_of(const uint8_t *data, enum AVSampleFormat format, int index)
{
    switch (format) {
    case AV_SAMPLE_FMT_U8:
        return (float)data[index] / 128 - 1;
    case AV_SAMPLE_FMT_S16:
        return (float)((const int16_t *)data)[index] / 0x1p15F;
    case AV_SAMPLE_FMT_S32:
        return (float)((const int32_t *)data)[index] / 0x1p31F;
    case AV_SAMPLE_FMT_FLT:
        return ((const float *)data)[index];
    case AV_SAMPLE_FMT_DBL:
        return (float)((const double *)data)[index];
    default:
        return (float)((const int64_t *)data)[index] / 0x1p63F;
    }
}

static int read_streamed(struct sample_file *file, float *values, int wanted, struct fault *fault)
{
    struct stream *stream = file->state;
    const AVFrame *frame = stream->frame;
    int channels = file->description.channel_count;
    if (stream->given >= frame->nb_samples && !next_frame(file))
        return 0;
    if (frame->ch_layout.nb_channels != channels)
        return fail(fault, "%s: changes its number of channels", file->path);
    enum AVSampleFormat format = av_get_packed_sample_fmt(frame->format);
    bool is_planar = av_sample_fmt_is_planar(frame->format);
    int count = FFMIN(wanted, frame->nb_samples - stream->given);
    for (int n = stream->given; n < stream->given + count; n++)
        for (int c = 0; c < channels; c++)
            *values++ =
                value_of(frame->data[is_planar ? c : 0], format, is_planar ? n : n * channels + c);
    stream->given += count;
    return count;
}

static void close_streamed(struct sample_file *file)
{
    struct stream *stream = file->state;
    av_frame_free(&stream->frame);
    if (!stream->packet)
        return;
    av.av_packet_free(&stream->packet);
    av.avcodec_free_context(&stream->codec);
    av.avformat_close_input(&stream->format);
    own_io_close(&stream->io);
}

const struct sample_reader streamed_reader = {sizeof(struct stream), is_streamed,   open_streamed,
                                              seek_streamed,         read_streamed, close_streamed};
