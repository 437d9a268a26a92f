#include "formats/tracks/tracks.h"

#include <libavutil/avstring.h>

enum track_kind track_kind_of(const AVStream *stream)
{
    enum AVMediaType type = stream->codecpar->codec_type;
    return type == AVMEDIA_TYPE_VIDEO      ? TRACK_VIDEO
           : type == AVMEDIA_TYPE_AUDIO    ? TRACK_SOUND
           : type == AVMEDIA_TYPE_SUBTITLE ? TRACK_SUBTITLES
                                           : TRACK_KINDS;
}

const char *track_kind_name(enum track_kind kind)
{
    return (const char *[]){"video", "sound", "subtitle"}[kind];
}

/* A DVD lists no streams, so FFmpeg has them as it meets them. Their ids hold the order. */
static bool is_disc(const AVFormatContext *format)
{
    return strcmp(format->iformat->name, "mpeg") == 0;
}

static int64_t order_of(const AVFormatContext *format, const AVStream *stream)
{
    int place = is_disc(format) ? stream->id & (track_kind_of(stream) == TRACK_SOUND ? 7 : 31) : 0;
    return (int64_t)place << 32 | stream->index;
}

AVStream *track_after(const AVFormatContext *format, enum track_kind kind, const AVStream *stream)
{
    AVStream *next = NULL;
    for (unsigned i = 0; i < format->nb_streams; i++) {
        AVStream *other = format->streams[i];
        if (track_kind_of(other) == kind &&
            (!stream || order_of(format, other) > order_of(format, stream)) &&
            (!next || order_of(format, other) < order_of(format, next)))
            next = other;
    }
    return next;
}

int track_count(const AVFormatContext *format, enum track_kind kind)
{
    int count = 0;
    for (unsigned i = 0; i < format->nb_streams; i++)
        count += track_kind_of(format->streams[i]) == kind;
    return count;
}

/* A disc's subtitles are met late and in any order, which must not change their numbers. */
int track_number(const AVFormatContext *format, const AVStream *stream)
{
    if (is_disc(format) && track_kind_of(stream) == TRACK_SUBTITLES)
        return (stream->id & 31) + 1;
    int number = 0;
    for (unsigned i = 0; i < format->nb_streams; i++)
        number += track_kind_of(format->streams[i]) == track_kind_of(stream) &&
                  order_of(format, format->streams[i]) <= order_of(format, stream);
    return number;
}

static const char *tag_of(const AVDictionary *tags, const char *key)
{
    const AVDictionaryEntry *entry = av_dict_get(tags, key, NULL, 0);
    return entry && *entry->value ? entry->value : NULL;
}

const char *track_language(const AVStream *stream)
{
    const char *language = tag_of(stream->metadata, "language");
    return language && strcmp(language, "und") != 0 ? language : NULL;
}

const char *track_title(const AVStream *stream)
{
    return tag_of(stream->metadata, "title");
}

const char *programme_title(const AVProgram *programme)
{
    return tag_of(programme->metadata, "service_name");
}

bool track_is_cover(const AVStream *stream)
{
    return stream->disposition & AV_DISPOSITION_ATTACHED_PIC;
}

bool track_is_forced(const AVStream *stream)
{
    return stream && stream->disposition & AV_DISPOSITION_FORCED;
}

bool programme_has(const AVProgram *programme, const AVStream *stream)
{
    for (unsigned i = 0; i < programme->nb_stream_indexes; i++)
        if ((int)programme->stream_index[i] == stream->index)
            return true;
    return false;
}

int track_programme(const AVFormatContext *format, const AVStream *stream)
{
    for (unsigned i = 0; i < format->nb_programs; i++)
        if (programme_has(format->programs[i], stream))
            return (int)i + 1;
    return 0;
}

bool tracks_go_together(const AVFormatContext *format, const AVStream *a, const AVStream *b)
{
    for (unsigned i = 0; b && i < format->nb_programs; i++)
        if (programme_has(format->programs[i], a) && programme_has(format->programs[i], b))
            return true;
    return !b || !track_programme(format, a) || !track_programme(format, b);
}

struct track_text track_format(const AVStream *stream)
{
    const AVCodecParameters *codec = stream->codecpar;
    struct track_text format = {""};
    char layout[24] = "";
    if (track_kind_of(stream) == TRACK_VIDEO && codec->width > 0)
        snprintf(format.text, sizeof format.text, "%dx%d", codec->width, codec->height);
    if (track_kind_of(stream) == TRACK_SOUND && codec->sample_rate > 0 &&
        av_channel_layout_describe(&codec->ch_layout, layout, sizeof layout) >= 0)
        snprintf(format.text, sizeof format.text, "%g kHz %s", codec->sample_rate / 1e3, layout);
    return format;
}

struct taken_track track_taken(const AVFormatContext *format, enum track_kind kind,
                               const AVStream *stream)
{
    struct taken_track taken = {stream ? track_number(format, stream) : 0,
                                track_count(format, kind)};
    if (!stream)
        return taken;
    struct track_text form = track_format(stream);
    const char *parts[] = {track_language(stream), av.avcodec_get_name(stream->codecpar->codec_id),
                           form.text, track_is_cover(stream) ? "cover art" : NULL};
    for (size_t i = 0; i < FF_ARRAY_ELEMS(parts); i++)
        if (parts[i] && *parts[i])
            av_strlcatf(taken.description, sizeof taken.description, "%s%s",
                        *taken.description ? ", " : "", parts[i]);
    return taken;
}
