#include "formats/ffmpeg/decoder.h"

#include <errno.h>

#include "base/numbers.h"
#include "formats/ffmpeg/log.h"
#include "formats/frames/orientation.h"

enum { MAX_ERRORS_IN_A_ROW = 1000, MAX_DECODER_THREADS = 16 };

/* FFmpeg's own VP8 and VP9 decoders ignore the alpha plane, which libvpx reads. */
static const AVCodec *choose_codec(const AVStream *stream)
{
    enum AVCodecID id = stream->codecpar->codec_id;
    const AVCodec *codec = NULL;
    if (av_dict_get(stream->metadata, "alpha_mode", NULL, 0) &&
        (id == AV_CODEC_ID_VP8 || id == AV_CODEC_ID_VP9))
        codec = av.avcodec_find_decoder_by_name(id == AV_CODEC_ID_VP8 ? "libvpx" : "libvpx-vp9");
    return codec ? codec : av.avcodec_find_decoder(id);
}

bool decoder_open(struct decoder *decoder, struct media_file *file, int threads,
                  struct fault *fault)
{
    *decoder = (struct decoder){.file = file, .demuxer = {file, .last_error = AVERROR_INVALIDDATA}};
    const AVCodec *codec = choose_codec(file->video);
    if (!codec)
        return fail(fault, "%s: FFmpeg has no decoder for its video (%s)", file->name,
                    av.avcodec_get_name(file->video->codecpar->codec_id));
    decoder->codec = av.avcodec_alloc_context3(codec);
    decoder->packet = av.av_packet_alloc();
    if (!decoder->codec || !decoder->packet ||
        av.avcodec_parameters_to_context(decoder->codec, file->video->codecpar) < 0)
        return fail_memory(fault);

    decoder->codec->pkt_timebase = file->video->time_base;
    decoder->codec->max_pixels = MAX_PICTURE_PIXELS;
    /* One more than the cores keeps them busy while a frame waits for the one before. */
    decoder->codec->thread_count =
        file->is_image || threads == 1 ? 1 : min_int(threads + 1, MAX_DECODER_THREADS);
    int code = av.avcodec_open2(decoder->codec, codec, NULL);
    return code >= 0 || fail_ffmpeg(fault, file->name, "cannot be decoded", code);
}

void decoder_close(struct decoder *decoder)
{
    av.avcodec_free_context(&decoder->codec);
    av.av_packet_free(&decoder->packet);
    demuxer_flush(&decoder->demuxer);
}

static void feed(struct decoder *decoder)
{
    AVPacket *packet =
        demuxer_read(&decoder->demuxer, STREAM_VIDEO, decoder->packet) ? decoder->packet : NULL;
    if (packet && decoder->file->is_image)
        decoder->image_orientation = orientation_in_image(packet->data, (size_t)packet->size);
    /* An empty packet repeats the picture before; to a decoder it would mean the end. */
    int code = packet && packet->size == 0 ? 0 : av.avcodec_send_packet(decoder->codec, packet);
    if (code < 0 && code != AVERROR_EOF)
        demuxer_note_damage(&decoder->demuxer, code);
    av.av_packet_unref(decoder->packet);
}

static enum read_result finish_frame(struct decoder *decoder, AVFrame *frame, struct fault *fault)
{
    struct media_file *file = decoder->file;
    if (frame->decode_error_flags || frame->flags & AV_FRAME_FLAG_CORRUPT)
        demuxer_note_damage(&decoder->demuxer, AVERROR_INVALIDDATA);
    frame->sample_aspect_ratio = av.av_guess_sample_aspect_ratio(file->format, file->video, frame);
    if (!orientation_settle(frame, file->video, decoder->image_orientation))
        fail_memory(fault);
    else if (check_picture_size(file->name, frame->width, frame->height, fault))
        return READ_OK;
    return READ_FAILED;
}

enum read_result decoder_read(struct decoder *decoder, AVFrame *frame, struct fault *fault)
{
    for (int errors = 0; errors < MAX_ERRORS_IN_A_ROW;) {
        int code = av.avcodec_receive_frame(decoder->codec, frame);
        if (code >= 0)
            return finish_frame(decoder, frame, fault);
        if (code == AVERROR_EOF)
            break;
        if (code == AVERROR(EAGAIN)) {
            errors = 0;
            feed(decoder);
        } else {
            errors++;
            demuxer_note_damage(&decoder->demuxer, code);
        }
    }
    if (!decoder->file->read_errno)
        return READ_END;
    errno = decoder->file->read_errno;
    fail_errno(fault, decoder->file->name, "read");
    return READ_FAILED;
}

bool decoder_seek(struct decoder *decoder, int64_t stamp)
{
    const struct media_file *file = decoder->file;
    if (av.av_seek_frame(file->format, file->video->index, stamp, AVSEEK_FLAG_BACKWARD) < 0)
        return false;
    av.avcodec_flush_buffers(decoder->codec);
    demuxer_flush(&decoder->demuxer);
    decoder->demuxer.packet_end = media_file_position(file);
    return true;
}
