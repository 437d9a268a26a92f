#include "formats/output/picture_file.h"

#include <libavutil/opt.h>
#include <libswresample/swresample.h>
#include <libswscale/swscale.h>

#include "base/numbers.h"
#include "formats/ffmpeg/log.h"
#include "formats/ffmpeg/own_io.h"
#include "system/descriptor.h"
#include "system/names.h"

enum { BUFFER_BYTES = 1 << 16 };

static const struct picture_format FORMATS[] = {
    {".y4m", "yuv4mpegpipe", {"wrapped_avframe"}, AV_PIX_FMT_YUV444P},
    {".png", "image2pipe", {"png"}, AV_PIX_FMT_RGB24, .is_image = true},
    {".mp4", "mp4", {"libx264", "mpeg4"}, AV_PIX_FMT_YUV420P, .has_sound = true},
    {".mkv", "matroska", {"libx264", "mpeg4"}, AV_PIX_FMT_YUV420P, .has_sound = true},
};

const struct picture_format *picture_format_for(const char *path, struct fault *fault)
{
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (name_has_extension(path, FORMATS[i].extension))
            return &FORMATS[i];
    if (output_kind_of(path) != OUTPUT_FILE)
        return &FORMATS[0];
    fail_usage(fault, "%s: a preview is .png, .mp4, .mkv or .y4m, or - for y4m on standard output",
               path);
    return NULL;
}

static bool check(const struct picture_file *file, int code)
{
    return code >= 0 ||
           fail_ffmpeg(file->fault, file->request.output->path, "cannot be written", code);
}

static int write_bytes(void *context, written_bytes bytes, int size)
{
    const struct picture_file *file = context;
    return output_write(file->request.output, bytes, (size_t)size, file->fault) ? size
                                                                                : AVERROR(EIO);
}

static int64_t seek_bytes(void *context, int64_t offset, int whence)
{
    const struct picture_file *file = context;
    return whence == AVSEEK_SIZE
               ? -1
               : descriptor_seek(file->request.output->fd, offset, whence & ~AVSEEK_FORCE);
}

static bool open_muxer(struct picture_file *file)
{
    ffmpeg_log_reset();
    if (!check(file, av.avformat_alloc_output_context2(&file->muxer, NULL,
                                                       file->request.format->muxer, NULL)))
        return false;
    file->muxer->pb =
        own_io_open((struct own_io){file, BUFFER_BYTES, .write = write_bytes,
                                    file->request.output->staged_path ? seek_bytes : NULL});
    file->packet = av.av_packet_alloc();
    return (file->muxer->pb && file->packet) || fail_memory(file->fault);
}

static bool add_stream(struct picture_file *file, struct coded_stream *coded,
                       const char *const encoders[2])
{
    const AVCodec *encoder = av.avcodec_find_encoder_by_name(encoders[0]);
    encoder = encoder ? encoder : av.avcodec_find_encoder_by_name(encoders[1]);
    if (!encoder)
        return check(file, AVERROR_ENCODER_NOT_FOUND);
    *coded = (struct coded_stream){av.avcodec_alloc_context3(encoder),
                                   av.avformat_new_stream(file->muxer, NULL), av_frame_alloc()};
    if (!coded->codec || !coded->stream || !coded->frame)
        return fail_memory(file->fault);
    if (file->muxer->oformat->flags & AVFMT_GLOBALHEADER)
        coded->codec->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    coded->frame->pts = 0;
    return true;
}

static bool start_stream(struct picture_file *file, struct coded_stream *coded)
{
    coded->stream->time_base = coded->codec->time_base;
    return check(file, av.avcodec_open2(coded->codec, NULL, NULL)) &&
           check(file, av.avcodec_parameters_from_context(coded->stream->codecpar, coded->codec));
}

/* MPEG-4 holds the terms of a rate in 16 bits. */
static AVRational nearest_rate(const AVCodecContext *codec, AVRational rate_hz)
{
    return codec->codec_id == AV_CODEC_ID_MPEG4 ? av_d2q(av_q2d(rate_hz), UINT16_MAX) : rate_hz;
}

static bool open_video(struct picture_file *file)
{
    const struct picture_request *request = &file->request;
    if (!add_stream(file, &file->video, request->format->encoders))
        return false;
    AVCodecContext *codec = file->video.codec;
    AVFrame *frame = file->video.frame;
    int odd = request->format->pixels == AV_PIX_FMT_YUV420P;
    frame->width = codec->width = (request->shown_width + odd) & ~odd;
    frame->height = codec->height = (request->shown_height + odd) & ~odd;
    frame->format = codec->pix_fmt = request->format->pixels;
    codec->sample_aspect_ratio = file->video.stream->sample_aspect_ratio = (AVRational){1, 1};
    codec->framerate = file->video.stream->avg_frame_rate = nearest_rate(codec, request->rate_hz);
    codec->time_base = av_inv_q(codec->framerate);
    if (!request->format->is_image) {
        codec->colorspace = AVCOL_SPC_SMPTE170M;
        codec->color_range = AVCOL_RANGE_MPEG;
        codec->field_order = request->format->has_sound ? AV_FIELD_UNKNOWN : request->field_order;
        codec->thread_count = 0;
        codec->thread_type = FF_THREAD_SLICE;
        codec->qmax = codec->codec_id == AV_CODEC_ID_MPEG4 ? 3 : codec->qmax;
    }
    /* The frames that x264 holds to look ahead, and for each thread, would take 50 MB or more. */
    if (codec->codec_id == AV_CODEC_ID_H264 &&
        !(check(file, av_opt_set(codec->priv_data, "crf", "16", 0)) &&
          check(file, av_opt_set(codec->priv_data, "preset", "veryfast", 0)) &&
          check(file, av_opt_set(codec->priv_data, "tune", "zerolatency", 0))))
        return false;
    file->scaler = sws_getContext(
        request->width, request->height, AV_PIX_FMT_RGB24, frame->width, frame->height,
        codec->pix_fmt, SWS_BICUBIC | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP,
        NULL, NULL, NULL);
    return (file->scaler || fail_memory(file->fault)) && start_stream(file, &file->video) &&
           check(file, av_frame_get_buffer(frame, 0));
}

static bool open_sound(struct picture_file *file)
{
    AVChannelLayout layout;
    av_channel_layout_default(&layout, file->request.sound_channels);
    if (!add_stream(file, &file->sound, (const char *[]){"aac", NULL}))
        return false;
    AVCodecContext *codec = file->sound.codec;
    AVFrame *frame = file->sound.frame;
    frame->ch_layout = codec->ch_layout = layout;
    frame->format = codec->sample_fmt = AV_SAMPLE_FMT_FLTP;
    frame->sample_rate = codec->sample_rate = TVENC_SOUND_RATE_HZ;
    codec->time_base = (AVRational){1, TVENC_SOUND_RATE_HZ};
    codec->bit_rate = 128000 * layout.nb_channels;
    if (!start_stream(file, &file->sound))
        return false;
    frame->nb_samples = codec->frame_size;
    return check(file, av_frame_get_buffer(frame, 0)) &&
           check(file, swr_alloc_set_opts2(&file->resampler, &layout, AV_SAMPLE_FMT_FLTP,
                                           TVENC_SOUND_RATE_HZ, &layout, AV_SAMPLE_FMT_FLT,
                                           file->request.sound_rate_hz, 0, NULL)) &&
           check(file, swr_init(file->resampler));
}

bool picture_file_open(struct picture_file *file, struct picture_request request,
                       struct fault *fault)
{
    *file = (struct picture_file){request, .fault = fault};
    return codec_libraries_load(request.output->path, fault) && open_muxer(file) &&
           open_video(file) && (!request.sound_rate_hz || open_sound(file)) &&
           check(file, av.avformat_write_header(file->muxer, NULL));
}

/* A `duration` of 0 drains the encoder. */
static bool send(struct picture_file *file, struct coded_stream *coded, int duration)
{
    int code = av.avcodec_send_frame(coded->codec, duration ? coded->frame : NULL);
    coded->frame->pts += duration;
    while (code >= 0 && (code = av.avcodec_receive_packet(coded->codec, file->packet)) >= 0) {
        file->packet->stream_index = coded->stream->index;
        file->packet->duration = FFMAX(file->packet->duration, 1);
        av.av_packet_rescale_ts(file->packet, coded->codec->time_base, coded->stream->time_base);
        code = av.av_interleaved_write_frame(file->muxer, file->packet);
    }
    return code == AVERROR(EAGAIN) || code == AVERROR_EOF || check(file, code);
}

bool picture_file_write(struct picture_file *file, const uint8_t *pixels)
{
    AVFrame *frame = file->video.frame;
    return check(file, av_frame_make_writable(frame)) &&
           check(file, sws_scale(file->scaler, (const uint8_t *[4]){pixels},
                                 (int[4]){3 * file->request.width}, 0, file->request.height,
                                 frame->data, frame->linesize)) &&
           send(file, &file->video, 1);
}

/* The resampler holds what does not yet fill a frame. */
bool picture_file_write_sound(struct picture_file *file, const float *sound, int count)
{
    enum { FILTER_SLACK = 128 };
    AVFrame *frame = file->sound.frame;
    const uint8_t *input[] = {(const uint8_t *)sound};
    bool written = check(file, swr_convert(file->resampler, NULL, 0, input, count));
    while (written && swr_get_out_samples(file->resampler, 0) > frame->nb_samples + FILTER_SLACK)
        written =
            check(file, av_frame_make_writable(frame)) &&
            check(file, swr_convert(file->resampler, frame->data, frame->nb_samples, input, 0)) &&
            send(file, &file->sound, frame->nb_samples);
    return written;
}

static bool finish_sound(struct picture_file *file)
{
    AVFrame *frame = file->sound.frame;
    for (int room = frame->nb_samples; frame->nb_samples == room;) {
        if (!check(file, av_frame_make_writable(frame)))
            return false;
        frame->nb_samples = swr_convert(file->resampler, frame->data, room, NULL, 0);
        if (!check(file, frame->nb_samples) ||
            (frame->nb_samples > 0 && !send(file, &file->sound, frame->nb_samples)))
            return false;
    }
    return send(file, &file->sound, 0);
}

bool picture_file_finish(struct picture_file *file)
{
    return (!file->sound.codec || finish_sound(file)) && send(file, &file->video, 0) &&
           check(file, av.av_write_trailer(file->muxer));
}

void picture_file_release(struct picture_file *file)
{
    if (!file->muxer)
        return;
    struct coded_stream *streams[] = {&file->video, &file->sound};
    for (int i = 0; i < COUNT_OF(streams); i++) {
        av.avcodec_free_context(&streams[i]->codec);
        av_frame_free(&streams[i]->frame);
    }
    own_io_close(&file->muxer->pb);
    av.avformat_free_context(file->muxer);
    av.av_packet_free(&file->packet);
    sws_freeContext(file->scaler);
    swr_free(&file->resampler);
    *file = (struct picture_file){0};
}
