#include "formats/ffmpeg/file_timeline.h"

#include "formats/demux/declared_length.h"
#include "formats/frames/frame_view.h"

static const struct stamp_line *line_of(const struct file_timeline *timeline, enum track_kind kind)
{
    return demuxer_line(timeline->decoder->demuxer, kind);
}

static const struct media_file *file_of(const struct file_timeline *timeline)
{
    return demuxer_file(timeline->decoder->demuxer);
}

void file_timeline_init(struct file_timeline *timeline, struct decoder *decoder)
{
    *timeline = (struct file_timeline){decoder};
    const struct media_file *file = file_of(timeline);
    AVRational rate = nominal_frame_rate(file, decoder->stream);
    timeline->clock = (struct clock){
        .rounding = av_rescale_q(1, decoder->stream->time_base, TICK_BASE),
        .half_frame_rate_hz = {2 * (int64_t)rate.num, rate.den},
        .length = FFMAX(ticks_of_microseconds(file->format->duration),
                        declared_track_ticks(file, decoder->stream)),
    };
}

/* Whole frames keep the fields of the source in step with those of the output. */
static int64_t lead_ticks(const struct clock *clock, int64_t sound_lead)
{
    int64_t frame = ticks_for(2, clock->half_frame_rate_hz);
    if (sound_lead <= SOUND_PADDING_TICKS)
        return 0;
    return frame > SOUND_PADDING_TICKS ? sound_lead : (sound_lead + frame - 1) / frame * frame;
}

void file_timeline_start(struct file_timeline *timeline, const AVFrame *frame)
{
    struct demuxer *demuxer = timeline->decoder->demuxer;
    const struct stamp_line *video = line_of(timeline, TRACK_VIDEO),
                            *sound = line_of(timeline, TRACK_SOUND);
    timeline->first_stamp = video->first;
    /* Frames that were lost at the start still take their time. */
    int64_t first = demuxer_reader(demuxer)->damaged_count && video->started
                        ? video->first
                        : frame->best_effort_timestamp;
    if (demuxer_stream(demuxer, TRACK_SOUND))
        demuxer_read_ahead(demuxer, FFMAX(first, video->first) + TICKS_PER_SECOND, true);
    if (first == AV_NOPTS_VALUE && sound->started)
        first = sound->first;
    if (first != AV_NOPTS_VALUE)
        clock_start(&timeline->clock, first,
                    sound->started
                        ? lead_ticks(&timeline->clock, FFMIN(first - sound->first, FOREVER / 4))
                        : 0);
}

/* MPEG-2 states its own rate and how many fields each frame lasts. A container of soft telecine
 * has only an average, and FFmpeg's guesses at missing stamps are out by a field. */
struct span file_timeline_place(struct file_timeline *timeline, const AVFrame *frame)
{
    const AVCodecContext *codec = timeline->decoder->codec;
    int halves = frame_field_count(frame);
    timeline->repeats_fields |= codec->codec_id == AV_CODEC_ID_MPEG2VIDEO && halves > 2;
    if (!timeline->repeats_fields || codec->framerate.num <= 0)
        return clock_place(&timeline->clock, frame->best_effort_timestamp, frame_duration(frame),
                           halves);
    timeline->clock.half_frame_rate_hz =
        (tvenc_ratio){2 * (int64_t)codec->framerate.num, codec->framerate.den};
    return clock_place(&timeline->clock, frame->pts, 0, halves);
}

/* Ogg's length comes from its last page, and Theora stores repeated pictures as nothing. */
static bool ends_as_declared(const struct file_timeline *timeline)
{
    return media_file_is(file_of(timeline), "ogg");
}

int64_t file_timeline_end(const struct file_timeline *timeline)
{
    const struct clock *clock = &timeline->clock;
    const struct stamp_line *sound = line_of(timeline, TRACK_SOUND);
    int64_t end = clock->last_start + clock->last_duration;
    if (ends_as_declared(timeline))
        end = FFMAX(end, declared_track_ticks(file_of(timeline), timeline->decoder->stream));
    int64_t listed_end = demuxer_reader(timeline->decoder->demuxer)->listed_end;
    int64_t others[] = {listed_end ? clock_ticks_of(clock, listed_end) : 0,
                        sound->started ? clock_ticks_of(clock, sound->end) : 0};
    for (size_t i = 0; i < FF_ARRAY_ELEMS(others); i++)
        end = others[i] > end + SOUND_PADDING_TICKS ? others[i] : end;
    return end;
}

int64_t file_timeline_missing_frames(const struct file_timeline *timeline)
{
    const struct clock *clock = &timeline->clock;
    const struct media_file *file = file_of(timeline);
    struct demuxer *demuxer = timeline->decoder->demuxer;
    const struct stamp_line *video = line_of(timeline, TRACK_VIDEO),
                            *sound = line_of(timeline, TRACK_SOUND);
    int64_t shown = FFMAX(video->end - timeline->first_stamp,
                          clock->last_start + clock->last_duration - clock->origin_ticks);
    /* ASF gives every track the length of the longest. */
    if (media_file_is(file, "asf") && sound->started)
        shown = FFMAX(shown, sound->end - FFMIN(sound->first, timeline->first_stamp));
    int64_t lacking = declared_track_ticks(file, timeline->decoder->stream) - shown;
    if (track_is_cover(timeline->decoder->stream))
        lacking = declared_track_ticks(file, demuxer_stream(demuxer, TRACK_SOUND)) -
                  (sound->end - sound->first);
    int64_t frames = count_in(lacking, clock->half_frame_rate_hz) / 2;
    /* Headers are often out by a frame or two, or by the length of the last one. */
    bool falls_short =
        frames > 2 && lacking > FFMAX(clock->last_duration, SOUND_PADDING_TICKS) && !file->may_jump;
    return falls_short ? frames : demuxer_reader(demuxer)->is_cut_off;
}
