#include "formats/ffmpeg/stream_codec.h"

#include "formats/demux/packet_reader.h"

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

int stream_codec_open(AVCodecContext **context, const AVStream *stream, int threads,
                      AVDictionary **settings)
{
    const AVCodec *codec = choose_codec(stream);
    av.avcodec_free_context(context);
    if (!codec)
        return AVERROR_DECODER_NOT_FOUND;
    *context = av.avcodec_alloc_context3(codec);
    int code =
        *context ? av.avcodec_parameters_to_context(*context, stream->codecpar) : AVERROR(ENOMEM);
    if (code >= 0) {
        (*context)->pkt_timebase = TICK_BASE;
        (*context)->max_pixels = MAX_PICTURE_PIXELS;
        (*context)->thread_count = threads;
        code = av.avcodec_open2(*context, codec, settings);
    }
    if (code < 0)
        av.avcodec_free_context(context);
    return code;
}
