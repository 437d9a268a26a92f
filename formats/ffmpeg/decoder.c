#include "formats/ffmpeg/decoder.h"

#include "base/numbers.h"
#include "formats/ffmpeg/log.h"
#include "formats/ffmpeg/stream_codec.h"
#include "formats/frames/odd_pixels.h"
#include "formats/frames/orientation.h"
#include "formats/pictures/inks.h"

enum { MAX_ERRORS_IN_A_ROW = 1000, MAX_DECODER_THREADS = 16 };

static bool open_codec(struct decoder *decoder, AVStream *stream, struct fault *fault)
{
    const struct media_file *file = demuxer_file(decoder->demuxer);
    bool is_lone = file->is_image || track_is_cover(stream) || decoder->threads == 1;
    /* One more than the cores keeps them busy while a frame waits for the one before. */
    int code =
        stream_codec_open(&decoder->codec, stream,
                          is_lone ? 1 : min_int(decoder->threads + 1, MAX_DECODER_THREADS), NULL);
    decoder->stream = stream;
    if (code == AVERROR_DECODER_NOT_FOUND)
        return fail(fault, "%s: FFmpeg has no decoder for its video (%s)", file->name,
                    av.avcodec_get_name(stream->codecpar->codec_id));
    return code >= 0 || fail_ffmpeg(fault, file->name, "cannot be decoded", code);
}

bool decoder_open(struct decoder *decoder, struct demuxer *demuxer, int threads,
                  struct warnings *warnings, struct fault *fault)
{
    *decoder = (struct decoder){demuxer, threads, warnings, .packet = av.av_packet_alloc()};
    return (decoder->packet || fail_memory(fault)) &&
           open_codec(decoder, demuxer_stream(demuxer, TRACK_VIDEO), fault);
}

void decoder_close(struct decoder *decoder)
{
    if (!decoder->demuxer)
        return;
    av.avcodec_free_context(&decoder->codec);
    av.av_packet_free(&decoder->packet);
}

static bool inspect_image(struct decoder *decoder, struct fault *fault)
{
    AVPacket *packet = decoder->packet;
    if (av.av_packet_make_writable(packet) < 0)
        return fail_memory(fault);
    decoder->image = image_facts_of(decoder->codec->codec_id, packet->data, (size_t)packet->size);
    return !decoder->image.refusal ||
           fail(fault, "%s: %s", demuxer_file(decoder->demuxer)->name, decoder->image.refusal);
}

static bool feed(struct decoder *decoder, struct fault *fault)
{
    struct packet_reader *reader = demuxer_reader(decoder->demuxer);
    AVPacket *packet = decoder->packet;
    decoder->has_packet =
        decoder->has_packet || demuxer_read_video(decoder->demuxer, decoder->has_given, packet);
    if (!decoder->has_packet || stream_of(reader, packet) != decoder->stream) {
        decoder->is_stalled = !decoder->has_packet && !decoder->demuxer->ended;
        av.avcodec_send_packet(decoder->codec, NULL);
        return true;
    }
    if (reader->file->is_image && !inspect_image(decoder, fault))
        return false;
    /* An empty packet repeats the picture before; to a decoder it would mean the end. */
    int code = packet->size == 0 ? 0 : av.avcodec_send_packet(decoder->codec, packet);
    if (code < 0 && code != AVERROR_EOF)
        packet_reader_note_damage(reader, code);
    av.av_packet_unref(packet);
    decoder->has_packet = false;
    return true;
}

/* A video may fade in from nothing, so that is judged only at its end. */
static void warn_if_invisible(const struct decoder *decoder, bool has_ended)
{
    const struct media_file *file = demuxer_file(decoder->demuxer);
    bool is_raw = media_file_is(file, "rawvideo");
    if (!decoder->was_visible && (is_raw || has_ended || file->is_image))
        warn_later(decoder->warnings, "its alpha is zero everywhere, which shows as black%s",
                   is_raw ? "; if that part of each pixel is unused, give --input-format bgr0 (or "
                            "rgb0, 0rgb, 0bgr)"
                          : "");
}

static enum read_result finish_reading(const struct decoder *decoder, struct fault *fault)
{
    const struct packet_reader *reader = demuxer_reader(decoder->demuxer);
    if (!byte_reader_check(reader->file->bytes, fault))
        return READ_FAILED;
    if (decoder->has_given) {
        warn_if_invisible(decoder, true);
        return READ_END;
    }
    if (decoder->image.warning && strcmp(decoder->image.warning, CUT_OFF_IMAGE) == 0)
        fail(fault, "%s: is %s", reader->file->name, CUT_OFF_IMAGE);
    fail_media_file(reader->file, "no picture can be decoded", reader->last_error, fault);
    return READ_FAILED;
}

static enum read_result finish_frame(struct decoder *decoder, AVFrame *frame, struct fault *fault)
{
    struct media_file *file = demuxer_file(decoder->demuxer);
    AVStream *stream = decoder->stream;
    decoder->has_given = true;
    if (frame->decode_error_flags || frame->flags & AV_FRAME_FLAG_CORRUPT)
        packet_reader_note_damage(demuxer_reader(decoder->demuxer), AVERROR_INVALIDDATA);
    decoder->was_visible =
        decoder->was_visible || decoder->image.inks || !frame_is_invisible(frame);
    warn_if_invisible(decoder, false);
    if (decoder->image.is_linear)
        frame->color_trc = AVCOL_TRC_LINEAR;
    if (!container_tags_apply(stream->index < file->tag_count ? &file->tags[stream->index] : NULL,
                              file->format, stream, frame) ||
        !orientation_settle(frame, stream, decoder->image.orientation) ||
        !mix_inks(frame, decoder->image.inks, file->name))
        fail_memory(fault);
    else if (check_picture_size(file->name, frame->width, frame->height, fault))
        return READ_OK;
    return READ_FAILED;
}

enum read_result decoder_read(struct decoder *decoder, AVFrame *frame, struct fault *fault)
{
    struct packet_reader *reader = demuxer_reader(decoder->demuxer);
    for (int errors = 0; errors < MAX_ERRORS_IN_A_ROW;) {
        int code = av.avcodec_receive_frame(decoder->codec, frame);
        if (code >= 0)
            return finish_frame(decoder, frame, fault);
        if (code == AVERROR(EAGAIN)) {
            errors = 0;
            decoder->is_stalled = false;
            if (!feed(decoder, fault))
                return READ_FAILED;
        } else if (code != AVERROR_EOF) {
            errors++;
            packet_reader_note_damage(reader, code);
        } else if (!decoder->has_packet) {
            break;
        } else if (!open_codec(decoder, stream_of(reader, decoder->packet), fault)) {
            return READ_FAILED;
        }
    }
    if (decoder->is_stalled)
        av.avcodec_flush_buffers(decoder->codec);
    return finish_reading(decoder, fault);
}

int64_t decoder_pass_over(struct decoder *decoder, int64_t stamp)
{
    int64_t key = decoder->has_packet
                      ? AV_NOPTS_VALUE
                      : demuxer_drop_to_key(decoder->demuxer, decoder->stream, stamp);
    if (key != AV_NOPTS_VALUE)
        av.avcodec_flush_buffers(decoder->codec);
    return key;
}

bool decoder_seek(struct decoder *decoder, int64_t stamp)
{
    if (!demuxer_seek(decoder->demuxer, stamp))
        return false;
    av.avcodec_flush_buffers(decoder->codec);
    av.av_packet_unref(decoder->packet);
    decoder->has_packet = false;
    return true;
}
