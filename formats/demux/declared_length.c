#include "formats/demux/declared_length.h"

#include <libavutil/parseutils.h>

#include "formats/tracks/tracks.h"

static int64_t ticks_of(const AVStream *stream, int64_t stamp)
{
    return ticks_of_microseconds(av_rescale_q(stamp, stream->time_base, AV_TIME_BASE_Q));
}

int64_t declared_track_ticks(const struct media_file *file, const AVStream *stream)
{
    if (!stream || file->is_image || track_is_cover(stream) ||
        file->format->duration_estimation_method == AVFMT_DURATION_FROM_BITRATE)
        return 0;
    /* FFmpeg shortens the duration of an AVI that is cut off, but not its count of frames. */
    if (media_file_is(file, "avi") && track_kind_of(stream) == TRACK_VIDEO && stream->nb_frames > 0)
        return ticks_of(stream, stream->nb_frames);
    /* That is how MP4 says that it does not know. */
    if (stream->duration == UINT32_MAX)
        return 0;
    if (stream->duration > 0)
        return ticks_of(stream, stream->duration);
    const AVDictionaryEntry *tag =
        av_dict_get(stream->metadata, "DURATION", NULL, AV_DICT_IGNORE_SUFFIX);
    int64_t end_us;
    if (!tag || av_parse_time(&end_us, tag->value, 1) < 0 || stream->start_time == AV_NOPTS_VALUE)
        return 0;
    /* A tag may have been copied from a longer file. */
    end_us = file->format->duration > 0 ? FFMIN(end_us, file->format->duration) : end_us;
    return FFMAX(ticks_of_microseconds(end_us) - ticks_of(stream, stream->start_time), 0);
}

int64_t expected_file_ticks(const struct media_file *file, const AVStream *video,
                            const AVStream *sound)
{
    int64_t of_video = declared_track_ticks(file, video),
            of_sound = declared_track_ticks(file, sound);
    if (of_sound > of_video + SOUND_PADDING_TICKS)
        return of_sound;
    bool is_unknown = video && video->duration == UINT32_MAX;
    return of_video || is_unknown ? of_video : ticks_of_microseconds(file->format->duration);
}

bool length_is_declared(const struct media_file *file)
{
    return !file->may_jump && (file->is_uncompressed || file->format->duration_estimation_method !=
                                                            AVFMT_DURATION_FROM_BITRATE);
}

AVRational nominal_frame_rate(const struct media_file *file, AVStream *video)
{
    AVRational candidates[] = {av.av_guess_frame_rate(file->format, video, NULL),
                               video->avg_frame_rate, av_inv_q(video->time_base)};
    for (size_t i = 0; i < FF_ARRAY_ELEMS(candidates); i++)
        if (candidates[i].num > 0 && candidates[i].den > 0 && av_q2d(candidates[i]) <= 1000)
            return candidates[i];
    return (AVRational){25, 1};
}
