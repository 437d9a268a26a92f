#include "formats/ffmpeg/sound_decoder.h"

/* Stamps closer than this to where the sound has got to are only rounded. */
enum { SLACK_SAMPLES = TVENC_SOUND_RATE_HZ / 200, LONGEST_GAP_SAMPLES = 10 * TVENC_SOUND_RATE_HZ };

bool sound_decoder_open(struct sound_decoder *sound, struct demuxer *demuxer, struct fault *fault)
{
    const struct media_file *file = demuxer->file;
    const AVCodec *codec = NULL;
    int index =
        av.av_find_best_stream(file->format, AVMEDIA_TYPE_AUDIO, -1, file->video->index, &codec, 0);
    *sound = (struct sound_decoder){0};
    if (index == AVERROR_STREAM_NOT_FOUND)
        return true;
    if (index >= 0) {
        AVStream *stream = file->format->streams[index];
        *sound = (struct sound_decoder){demuxer,          av.avcodec_alloc_context3(codec),
                                        swr_alloc(),      av.av_packet_alloc(),
                                        av_frame_alloc(), av_frame_alloc()};
        if (!sound->codec || !sound->resampler || !sound->packet || !sound->decoded ||
            !sound->converted ||
            av.avcodec_parameters_to_context(sound->codec, stream->codecpar) < 0)
            return fail_memory(fault);
        sound->codec->pkt_timebase = stream->time_base;
        if (av.avcodec_open2(sound->codec, codec, NULL) >= 0) {
            stream->discard = AVDISCARD_DEFAULT;
            demuxer->sound = stream;
            return true;
        }
    }
    warn("%s: its sound cannot be decoded, so it is silent", file->name);
    sound_decoder_close(sound);
    return true;
}

void sound_decoder_close(struct sound_decoder *sound)
{
    av.avcodec_free_context(&sound->codec);
    swr_free(&sound->resampler);
    av.av_packet_free(&sound->packet);
    av_frame_free(&sound->decoded);
    av_frame_free(&sound->converted);
}

static bool decode_frame(struct sound_decoder *sound)
{
    while (av.avcodec_receive_frame(sound->codec, sound->decoded) < 0) {
        if (!demuxer_read(sound->demuxer, STREAM_SOUND, sound->packet))
            return false;
        if (sound->packet->size > 0)
            av.avcodec_send_packet(sound->codec, sound->packet); /* a bad one leaves a gap */
        av.av_packet_unref(sound->packet);
    }
    return true;
}

/* Mono goes to both channels at its full level, where libswresample would take 3 dB off. */
static int configure(struct sound_decoder *sound)
{
    static const double BOTH[] = {1, 1};
    int code = swr_config_frame(sound->resampler, sound->converted, sound->decoded);
    if (code >= 0 && sound->decoded->ch_layout.nb_channels == 1)
        code = swr_set_matrix(sound->resampler, BOTH, 1);
    return code < 0 ? code : swr_init(sound->resampler);
}

static int convert(struct sound_decoder *sound)
{
    AVFrame *in = sound->decoded, *out = sound->converted;
    if (in->ch_layout.order == AV_CHANNEL_ORDER_UNSPEC)
        av_channel_layout_default(&in->ch_layout, in->ch_layout.nb_channels);
    av_frame_unref(out);
    out->format = AV_SAMPLE_FMT_S16;
    out->sample_rate = TVENC_SOUND_RATE_HZ;
    av_channel_layout_default(&out->ch_layout, SOUND_CHANNELS);
    if (swr_is_initialized(sound->resampler) && swr_convert_frame(sound->resampler, out, in) >= 0)
        return 0;
    /* A matrix that was set by hand would outlive the change of format. */
    swr_free(&sound->resampler);
    sound->resampler = swr_alloc();
    int code = sound->resampler ? configure(sound) : AVERROR(ENOMEM);
    return code < 0 ? code : swr_convert_frame(sound->resampler, out, in);
}

/* Stamps that leap belong to a jump which the video has yet to make, or has made already. */
static void follow_stamp(struct sound_decoder *sound, const struct clock *clock, int64_t wanted)
{
    int64_t stamp = sound->decoded->best_effort_timestamp;
    if (stamp == AV_NOPTS_VALUE)
        return;
    int64_t ticks = clock_ticks_in_base(clock, stamp, sound->demuxer->sound->time_base);
    int64_t held = swr_is_initialized(sound->resampler)
                       ? swr_get_delay(sound->resampler, TVENC_SOUND_RATE_HZ)
                       : 0;
    int64_t position = sound_sample_at(ticks) - held, error = position - sound->position;
    bool leaps =
        clock->may_jump && (error < -TVENC_SOUND_RATE_HZ / 4 || error > LONGEST_GAP_SAMPLES);
    if (!sound->placed || (!leaps && llabs(error) > SLACK_SAMPLES))
        sound->position = position > wanted + 60 * LONGEST_GAP_SAMPLES ? sound->position : position;
}

bool sound_decoder_fill(struct sound_decoder *sound, const struct clock *clock, int64_t ticks,
                        struct soundtrack *track, int64_t source_start, struct fault *fault)
{
    int64_t wanted = sound_sample_at(ticks), origin = sound_sample_at(source_start);
    while (sound->codec && (!sound->placed || sound->position < wanted) && decode_frame(sound)) {
        follow_stamp(sound, clock, wanted);
        sound->placed = true;
        int code = convert(sound), count = code < 0 ? 0 : sound->converted->nb_samples;
        /* What comes before the first picture is left out. */
        int early = (int)av_clip64(-sound->position, 0, count);
        if (code == AVERROR(ENOMEM) ||
            (count > early &&
             !soundtrack_put(track, origin + sound->position + early,
                             (const int16_t *)sound->converted->data[0] + SOUND_CHANNELS * early,
                             count - early)))
            return fail_memory(fault);
        sound->position += count;
    }
    return true;
}
