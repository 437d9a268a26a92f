#include "formats/ffmpeg/sound_decoder.h"

#include "formats/ffmpeg/amr_frames.h"
#include "formats/ffmpeg/stream_codec.h"

/* Stamps closer than this to where the sound has got to are only rounded. */
enum { SLACK_SAMPLES = TVENC_SOUND_RATE_HZ / 200, DOUBTED_SAMPLES = TVENC_SOUND_RATE_HZ / 20 };
/* Less is lost at an ordinary splice, or where a recording begins within a frame. */
enum { NOTICED_SAMPLES = TVENC_SOUND_RATE_HZ / 4, BAD_PACKETS_AT_START = 4 };

bool sound_decoder_open(struct sound_decoder *sound, struct demuxer *demuxer, bool is_second,
                        struct warnings *warnings, struct fault *fault)
{
    *sound = (struct sound_decoder){
        .demuxer = demuxer,
        .is_second = is_second,
        .warnings = warnings,
        .resampler = swr_alloc(),
        .packet = av.av_packet_alloc(),
        .decoded = av_frame_alloc(),
        .converted = av_frame_alloc(),
    };
    demuxer->keeps[TRACK_SOUND] = true;
    return (sound->resampler && sound->packet && sound->decoded && sound->converted) ||
           fail_memory(fault);
}

void sound_decoder_close(struct sound_decoder *sound)
{
    if (!sound->demuxer)
        return;
    av.avcodec_free_context(&sound->codec);
    swr_free(&sound->resampler);
    av.av_packet_free(&sound->packet);
    av_frame_free(&sound->decoded);
    av_frame_free(&sound->converted);
}

static void note_damage(struct sound_decoder *sound)
{
    if (++sound->bad_packets > BAD_PACKETS_AT_START || sound->good_frames)
        warn_later(sound->warnings, "damaged: some of its sound cannot be decoded, and is silent");
}

/* Leaves in the packet what is yet to be sent. */
static void send_packet(struct sound_decoder *sound)
{
    const AVStream *stream = stream_of(demuxer_reader(sound->demuxer), sound->packet);
    sound->starts_afresh |= stream != sound->stream || sound->packet->flags & PACKET_FOLLOWS_SPLICE;
    if (stream != sound->stream) {
        sound->stream = stream;
        sound->good_frames = sound->bad_packets = 0;
        if (stream_codec_open(&sound->codec, stream, 1, NULL) < 0)
            warn_later(sound->warnings, "its sound (%s) cannot be decoded, so it is silent",
                       av.avcodec_get_name(stream->codecpar->codec_id));
    }
    sound->rate_hz = packet_sound_rate_hz(sound->packet);
    AVPacket *packet = sound->packet;
    int whole = packet->size;
    packet->size = bytes_to_decode(stream->codecpar->codec_id, packet);
    if (sound->codec && av.avcodec_send_packet(sound->codec, packet) < 0)
        note_damage(sound);
    packet->data += packet->size;
    packet->size = whole - packet->size;
    packet->pts = packet->dts = AV_NOPTS_VALUE;
    packet->flags = 0;
    if (packet->size == 0)
        av.av_packet_unref(packet);
}

static bool decode_frame(struct sound_decoder *sound, int64_t stamp)
{
    for (;;) {
        int code =
            sound->codec ? av.avcodec_receive_frame(sound->codec, sound->decoded) : AVERROR(EAGAIN);
        if (code >= 0)
            break;
        if (code != AVERROR(EAGAIN) && code != AVERROR_EOF)
            note_damage(sound);
        if (sound->packet->size > 0 ||
            demuxer_read_sound(sound->demuxer, sound->is_second, stamp, sound->packet))
            send_packet(sound);
        else if (!sound->demuxer->ended || !sound->codec ||
                 av.avcodec_send_packet(sound->codec, NULL) < 0)
            return false;
    }
    sound->good_frames++;
    if (sound->rate_hz)
        sound->decoded->sample_rate = sound->rate_hz;
    return true;
}

/* For floats, libswresample keeps the front pair at its full level and adds the others 3 dB down.
 * It would take 3 dB off mono too. */
static int configure(struct sound_decoder *sound)
{
    static const double BOTH[] = {1, 1};
    int code = swr_config_frame(sound->resampler, sound->converted, sound->decoded);
    if (code >= 0 && sound->decoded->ch_layout.nb_channels == 1)
        code = swr_set_matrix(sound->resampler, BOTH, 1);
    return code < 0 ? code : swr_init(sound->resampler);
}

static int64_t samples_held(const struct sound_decoder *sound)
{
    return swr_is_initialized(sound->resampler)
               ? swr_get_delay(sound->resampler, TVENC_SOUND_RATE_HZ)
               : 0;
}

static int convert(struct sound_decoder *sound)
{
    AVFrame *in = sound->decoded, *out = sound->converted;
    if (in->ch_layout.order == AV_CHANNEL_ORDER_UNSPEC)
        av_channel_layout_default(&in->ch_layout, in->ch_layout.nb_channels);
    av_frame_unref(out);
    out->format = AV_SAMPLE_FMT_FLT;
    out->sample_rate = TVENC_SOUND_RATE_HZ;
    av_channel_layout_default(&out->ch_layout, SOUND_CHANNELS);
    int64_t held = samples_held(sound);
    if (swr_is_initialized(sound->resampler) && swr_convert_frame(sound->resampler, out, in) >= 0)
        return 0;
    sound->position += held;
    /* A matrix that was set by hand would outlive the change of format. */
    swr_free(&sound->resampler);
    sound->resampler = swr_alloc();
    int code = sound->resampler ? configure(sound) : AVERROR(ENOMEM);
    return code < 0 ? code : swr_convert_frame(sound->resampler, out, in);
}

static void follow_stamp(struct sound_decoder *sound, const struct clock *clock)
{
    int64_t stamp = sound->decoded->best_effort_timestamp;
    if (stamp == AV_NOPTS_VALUE)
        return;
    int64_t position = sound_sample_at(clock_ticks_of(clock, stamp)) - samples_held(sound);
    int64_t error = llabs(position - sound->position);
    /* A small error must come twice, since obeying one wrong stamp would make two clicks. */
    sound->doubts_stamp = !sound->doubts_stamp && error > SLACK_SAMPLES && error < DOUBTED_SAMPLES;
    if (sound->starts_afresh || (error > SLACK_SAMPLES && !sound->doubts_stamp))
        sound->position = position;
    sound->starts_afresh = false;
}

/* What comes before the start of the source is left out. */
static bool put_frame(struct sound_decoder *sound, struct soundtrack *track, int64_t origin)
{
    int code = convert(sound), count = code < 0 ? 0 : sound->converted->nb_samples;
    int early = (int)av_clip64(-sound->position, 0, count);
    int64_t first = origin + sound->position + early;
    sound->position += count;
    if (code < 0)
        note_damage(sound);
    sound->late_samples += av_clip64(track->first - first, 0, count - early);
    if (sound->late_samples > NOTICED_SAMPLES && track->first > track->heard_from)
        warn_later(sound->warnings,
                   "some of its sound lies too far behind its picture, and is left out");
    return code != AVERROR(ENOMEM) &&
           (count == early ||
            soundtrack_put(track, first,
                           (const float *)sound->converted->data[0] + SOUND_CHANNELS * early,
                           count - early));
}

bool sound_decoder_fill(struct sound_decoder *sound, const struct clock *clock, int64_t ticks,
                        struct soundtrack *track, int64_t source_start, struct fault *fault)
{
    while (sound->demuxer && (!sound->placed || sound->position < sound_sample_at(ticks))) {
        if (sound->has_frame) {
            sound->has_frame = false;
            if (!put_frame(sound, track, sound_sample_at(source_start)))
                return fail_memory(fault);
            continue;
        }
        if (!decode_frame(sound, clock_stamp_of(clock, ticks)))
            break;
        follow_stamp(sound, clock);
        sound->has_frame = sound->placed = true;
    }
    return true;
}
