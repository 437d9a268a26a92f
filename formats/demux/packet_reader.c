#include "formats/demux/packet_reader.h"

#include <errno.h>

#include "base/numbers.h"
#include "formats/tracks/tracks.h"

enum { MAX_ERRORS_IN_A_ROW = 1000, MPEG_CLOCK_BITS = 33 };

void packet_reader_note_damage(struct packet_reader *reader, int code)
{
    reader->damaged_count++;
    reader->last_error = code;
}

void packet_reader_fail_memory(struct packet_reader *reader)
{
    reader->file->bytes->read_errno = ENOMEM;
    reader->ended = true;
}

static int64_t in_ticks(int64_t stamp, const AVStream *stream)
{
    if (stamp == AV_NOPTS_VALUE || track_is_cover(stream))
        return AV_NOPTS_VALUE;
    return av_clip64(av_rescale_q(stamp, stream->time_base, TICK_BASE), -FOREVER, FOREVER);
}

/* MPEG's clock goes round in 26 hours. FFmpeg adds a round to some streams and not to others. Each
 * programme has a clock of its own. */
static void share_round(struct packet_reader *reader, AVPacket *packet)
{
    const AVStream *stream = stream_of(reader, packet);
    if (stream->pts_wrap_bits != MPEG_CLOCK_BITS || packet->dts == AV_NOPTS_VALUE)
        return;
    int64_t round = in_ticks(INT64_C(1) << MPEG_CLOCK_BITS, stream);
    int64_t *last =
        &reader->last_stamps[track_programme(reader->file->format, stream) % MAX_CLOCKS];
    int64_t shift = *last && round > 0 ? av_rescale(*last - packet->dts, 1, round) * round : 0;
    if (packet->pts != AV_NOPTS_VALUE)
        packet->pts = av_clip64(packet->pts + shift, -FOREVER, FOREVER);
    *last = packet->dts = av_clip64(packet->dts + shift, -FOREVER, FOREVER);
}

/* On a DV tape each frame brings its own sound, at a rate that may change. FFmpeg tells neither
 * that rate nor, after a change, the right time. */
static void time_tape_sound(const struct packet_reader *reader, AVPacket *packet)
{
    static int rates_hz[] = {32000, 44100, 48000};
    double hz = packet->size / 4.0 * TICKS_PER_SECOND / (double)reader->picture_duration;
    for (int i = 0; i < COUNT_OF(rates_hz); i++)
        if (fabs(hz / rates_hz[i] - 1) < 0.04)
            packet->opaque = &rates_hz[i];
    packet->pts = packet->dts = reader->picture_stamp;
    packet->duration = reader->picture_duration;
}

/* FFmpeg times AAC by the rate that it met first. Only the first frame of a group has a stamp of
 * its own, and a place in the file. ISO/IEC 13818-7, 6.2.1, has the header. */
static void time_adts_sound(struct packet_reader *reader, AVPacket *packet)
{
    static const int RATES_HZ[16] = {96000, 88200, 64000, 48000, 44100, 32000,
                                     24000, 22050, 16000, 12000, 11025, 8000};
    const uint8_t *header = packet->data;
    bool has_header = packet->size > 7 && header[0] == 0xFF && (header[1] & 0xF6) == 0xF0;
    int rate_hz = has_header ? RATES_HZ[header[2] >> 2 & 15] : 0;
    if (!rate_hz || packet->dts == AV_NOPTS_VALUE)
        return;
    packet->duration = ticks_for(1024 * ((header[6] & 3) + 1), (tvenc_ratio){rate_hz, 1});
    if (packet->pos < 0 && reader->adts_end && packet->stream_index == reader->adts_index)
        packet->pts = packet->dts = reader->adts_end;
    reader->adts_index = packet->stream_index;
    reader->adts_end = packet->dts + packet->duration;
}

/* FFmpeg gives a length to the empty packets that pad some Ogg files, which spoils their stamps. */
static void time_ogg_sound(struct packet_reader *reader, AVPacket *packet)
{
    reader->has_padded_sound |= packet->size == 0;
    if (reader->has_padded_sound)
        packet->pts = packet->dts = reader->sound_end;
    if (packet->size > 0 && packet->dts != AV_NOPTS_VALUE)
        reader->sound_end = packet->dts + packet->duration;
}

static int64_t listed_ticks(const AVDictionary *tags, const char *key)
{
    const AVDictionaryEntry *entry = av_dict_get(tags, key, NULL, 0);
    return entry ? ticks_of_microseconds(strtoll(entry->value, NULL, 10)) : 0;
}

static void note_listed_end(struct packet_reader *reader, const AVPacket *packet)
{
    size_t size;
    const uint8_t *packed = av.av_packet_get_side_data(packet, AV_PKT_DATA_STRINGS_METADATA, &size);
    AVDictionary *tags = NULL;
    if (packed && av.av_packet_unpack_dictionary(packed, size, &tags) >= 0) {
        int64_t duration = listed_ticks(tags, "lavf.concatdec.duration");
        reader->listed_end =
            duration ? listed_ticks(tags, "lavf.concatdec.start_time") + duration : 0;
    }
    av_dict_free(&tags);
}

static void set_times(struct packet_reader *reader, AVPacket *packet)
{
    const struct media_file *file = reader->file;
    const AVStream *stream = stream_of(reader, packet);
    packet->pts = in_ticks(packet->pts, stream);
    packet->dts = in_ticks(packet->dts, stream);
    packet->duration = av_clip64(in_ticks(packet->duration, stream), 0, FOREVER / 2);
    packet->opaque = NULL;
    bool is_tape =
        stream->codecpar->codec_id == AV_CODEC_ID_DVVIDEO &&
        (media_file_is(file, "dv") || (media_file_is(file, "avi") && file->tag_count <= 1));
    if (is_tape) {
        reader->picture_stamp = packet->dts;
        reader->picture_duration = packet->duration;
    } else if (reader->picture_duration && track_kind_of(stream) == TRACK_SOUND) {
        time_tape_sound(reader, packet);
    } else if (stream->codecpar->codec_id == AV_CODEC_ID_AAC && media_file_is(file, "mpegts")) {
        time_adts_sound(reader, packet);
    } else if (stream->codecpar->codec_id == AV_CODEC_ID_VORBIS && media_file_is(file, "ogg")) {
        time_ogg_sound(reader, packet);
    }
}

bool packet_reader_read(struct packet_reader *reader, AVPacket *packet)
{
    struct media_file *file = reader->file;
    for (int errors = 0; errors < MAX_ERRORS_IN_A_ROW && !reader->ended;) {
        int code = av.av_read_frame(file->format, packet);
        if (code >= 0) {
            reader->packet_end = byte_reader_position(file->bytes);
            reader->is_cut_off = packet->flags & AV_PKT_FLAG_CORRUPT && !file->may_jump;
            set_times(reader, packet);
            share_round(reader, packet);
            note_listed_end(reader, packet);
            return true;
        }
        if (code == AVERROR_EOF && file->is_uncompressed &&
            byte_reader_position(file->bytes) > reader->packet_end)
            packet_reader_note_damage(reader, AVERROR_INVALIDDATA);
        if (code == AVERROR_EOF || code == AVERROR_EXIT || file->bytes->read_errno)
            break;
        if (code != AVERROR(EAGAIN) && errors++ == 0)
            packet_reader_note_damage(reader, code);
    }
    reader->ended = true;
    return false;
}
