/* Videos and stills, in whatever FFmpeg decodes. */
#include <libavutil/avstring.h>
#include <libavutil/parseutils.h>

#include "formats/ffmpeg/clock.h"
#include "formats/ffmpeg/decoder.h"
#include "formats/ffmpeg/log.h"
#include "formats/ffmpeg/sound_decoder.h"
#include "system/stop.h"

/* Decoding this much is cheaper than a seek, and frames just after a seek may be incomplete. */
#define SEEK_LEAD_TICKS (2 * TICKS_PER_SECOND)

/* Sound is decoded this far past the latest picture, which is more than any frame lasts. */
#define SOUND_LEAD_TICKS (TICKS_PER_SECOND / 10)

struct file_reader {
    struct source source;
    const char *path;
    const struct source_options *options;
    struct media_file file;
    struct decoder decoder;
    struct sound_decoder sound;
    struct clock clock;
    AVFrame *ahead; /* decoded but not yet handed out, if it has data */
    int64_t frames_read;
    bool is_still, repeats_fields;
};

static int64_t ticks_of_microseconds(int64_t microseconds)
{
    return av_clip64(av_rescale(microseconds, TICKS_PER_SECOND, AV_TIME_BASE), 0, FOREVER / 2);
}

/* The video's own length, without any longer sound. 0 if the file does not say. */
static int64_t declared_video_ticks(const struct media_file *file)
{
    const AVStream *video = file->video;
    if (file->is_image || file->format->duration_estimation_method == AVFMT_DURATION_FROM_BITRATE)
        return 0;
    const AVDictionaryEntry *tag = av_dict_get(video->metadata, "DURATION", NULL, 0);
    int64_t end_us;
    if (video->duration > 0)
        return ticks_of_microseconds(
            av_rescale_q(video->duration, video->time_base, AV_TIME_BASE_Q));
    if (!tag || av_parse_time(&end_us, tag->value, 1) < 0 || video->start_time == AV_NOPTS_VALUE)
        return 0;
    return ticks_of_microseconds(
        av_sat_sub64(end_us, av_rescale_q(video->start_time, video->time_base, AV_TIME_BASE_Q)));
}

static AVRational nominal_frame_rate(const struct media_file *file)
{
    AVRational candidates[] = {av.av_guess_frame_rate(file->format, file->video, NULL),
                               file->video->avg_frame_rate, av_inv_q(file->video->time_base)};
    for (size_t i = 0; i < FF_ARRAY_ELEMS(candidates); i++)
        if (candidates[i].num > 0 && candidates[i].den > 0 && av_q2d(candidates[i]) <= 1000)
            return candidates[i];
    return (AVRational){25, 1};
}

static bool open_file(struct file_reader *reader, struct fault *fault)
{
    struct media_file *file = &reader->file;
    if (!media_file_open(file, reader->path, reader->options, fault) ||
        !decoder_open(&reader->decoder, file, reader->options->threads, fault) ||
        (reader->options->soundtrack &&
         !sound_decoder_open(&reader->sound, &reader->decoder.demuxer, fault)))
        return false;

    if (reader->options->captions)
        demuxer_want_captions(&reader->decoder.demuxer);

    AVRational rate = nominal_frame_rate(file);
    int64_t whole_file = ticks_of_microseconds(file->format->duration);
    int64_t video = declared_video_ticks(file);
    reader->clock = (struct clock){
        .time_base = file->video->time_base,
        .half_frame_rate_hz = {2 * (int64_t)rate.num, rate.den},
        .may_jump = file->format->iformat->flags & AVFMT_TS_DISCONT,
        .length = FFMAX(whole_file, video),
    };
    reader->source.name = file->name;
    reader->source.expected_ticks = video ? video : whole_file;
    reader->source.expected_still = file->is_image;
    reader->frames_read = 0;
    return true;
}

static void close_file(struct file_reader *reader)
{
    av_frame_unref(reader->ahead);
    if (reader->file.io) {
        sound_decoder_close(&reader->sound);
        decoder_close(&reader->decoder);
    }
    media_file_close(&reader->file);
}

static void close_reader(struct source *source)
{
    struct file_reader *reader = (struct file_reader *)source;
    close_file(reader);
    av_frame_free(&reader->ahead);
    free(reader);
}

static struct source *open_reader(const char *name, const struct source_options *options,
                                  struct fault *fault)
{
    struct file_reader *reader = malloc(sizeof *reader);
    if (!reader) {
        fail_memory(fault);
        return NULL;
    }
    *reader = (struct file_reader){
        .source.kind = &file_source, .path = name, .options = options, .ahead = av_frame_alloc()};
    if (reader->ahead ? open_file(reader, fault) : fail_memory(fault))
        return &reader->source;
    close_reader(&reader->source);
    return NULL;
}

/* Leaves the next frame in `ahead`. */
static enum read_result look_ahead(struct file_reader *reader, struct fault *fault)
{
    if (reader->ahead->buf[0])
        return READ_OK;
    enum read_result result =
        reader->is_still ? READ_END : decoder_read(&reader->decoder, reader->ahead, fault);
    if (result == READ_END && reader->frames_read == 0) {
        fail_ffmpeg(fault, reader->file.name, "no picture can be decoded",
                    reader->decoder.demuxer.last_error);
        return READ_FAILED;
    }
    if (result != READ_OK || reader->frames_read++ > 0)
        return result;

    /* Frames that were lost at the start still take their time. */
    int64_t first =
        reader->decoder.demuxer.damaged_count && reader->file.video->start_time != AV_NOPTS_VALUE
            ? reader->file.video->start_time
            : reader->ahead->best_effort_timestamp;
    if (first != AV_NOPTS_VALUE)
        clock_set_origin(&reader->clock, first);
    return READ_OK;
}

/* Phones append depth and gain maps to a photo, and those are of another size or kind. */
static enum read_result decide_if_still(struct file_reader *reader, struct timed_picture *picture,
                                        struct fault *fault)
{
    int64_t damaged_count = reader->decoder.demuxer.damaged_count;
    enum read_result result = look_ahead(reader, fault);
    const AVFrame *first = picture->frame, *second = reader->ahead;
    picture->still = result != READ_OK || second->width != first->width ||
                     second->height != first->height || second->format != first->format;
    if (picture->still) {
        reader->is_still = true;
        reader->decoder.demuxer.damaged_count = damaged_count;
        av_frame_unref(reader->ahead);
    }
    return result == READ_FAILED ? READ_FAILED : READ_OK;
}

static void note_the_end(struct file_reader *reader)
{
    const struct clock *clock = &reader->clock;
    int64_t declared = declared_video_ticks(&reader->file);
    /* Ogg's length comes from its last page, and Theora stores repeated pictures as nothing. */
    if (av_match_name(reader->file.format->iformat->name, "ogg")) {
        reader->source.end_ticks = declared;
        return;
    }
    int64_t lacking = declared - clock->last_start - clock->last_duration;
    int64_t frames = count_in(lacking, clock->half_frame_rate_hz) / 2;
    /* Headers are often out by a frame or two, or by the length of the last one. */
    if (frames > 2 && lacking > clock->last_duration && !clock->may_jump && !stop_requested())
        reader->source.missing_frames = frames;
}

/* MPEG-2 states its own rate and how many fields each frame lasts. A container of soft telecine
 * has only an average, and FFmpeg's guesses at missing stamps are out by a field. */
static struct span place_in_time(struct file_reader *reader, const AVFrame *frame)
{
    const AVCodecContext *codec = reader->decoder.codec;
    int halves = 2 + av_clip(frame->repeat_pict, 0, 4);
    reader->repeats_fields |= codec->codec_id == AV_CODEC_ID_MPEG2VIDEO && halves > 2;
    if (!reader->repeats_fields || codec->framerate.num <= 0)
        return clock_place(&reader->clock, frame->best_effort_timestamp, frame_duration(frame),
                           halves);
    reader->clock.half_frame_rate_hz =
        (tvenc_ratio){2 * (int64_t)codec->framerate.num, codec->framerate.den};
    return clock_place(&reader->clock, frame->pts, 0, halves);
}

/* From a track of their own if there is one; otherwise from the picture. */
static bool pass_captions(struct file_reader *reader, const struct timed_picture *picture)
{
    struct caption_track *track = reader->options->captions;
    struct demuxer *demuxer = &reader->decoder.demuxer;
    int64_t origin = reader->source.start_ticks;
    if (demuxer->captions)
        caption_track_keep_on(track, origin + picture->start);
    const AVFrameSideData *data = av_frame_get_side_data(picture->frame, AV_FRAME_DATA_A53_CC);
    bool kept = !data || demuxer->captions ||
                caption_track_put_a53(track, origin + picture->start, data->data, data->size);
    for (AVPacket *packet = reader->decoder.packet;
         kept && demuxer_read(demuxer, STREAM_CAPTIONS, packet); av.av_packet_unref(packet)) {
        int64_t ticks =
            packet->pts == AV_NOPTS_VALUE
                ? picture->start
                : clock_ticks_in_base(&reader->clock, packet->pts, demuxer->captions->time_base);
        ticks += ticks_for(1, CAPTION_RATE_HZ) / 2; /* to the nearest frame */
        kept = caption_track_put_a53(track, origin + ticks, packet->data, (size_t)packet->size);
    }
    caption_track_reach(track, origin + picture->start);
    return kept;
}

static enum read_result read_picture(struct source *source, struct timed_picture *picture,
                                     struct fault *fault)
{
    struct file_reader *reader = (struct file_reader *)source;
    enum read_result result = look_ahead(reader, fault);
    source->damaged_frames = reader->decoder.demuxer.damaged_count;
    if (result == READ_END)
        note_the_end(reader);
    if (result != READ_OK)
        return result;

    AVFrame *frame = picture->frame;
    av_frame_unref(frame);
    av_frame_move_ref(frame, reader->ahead);
    frame_set_scan(frame, reader->options->scan);
    struct span span = place_in_time(reader, frame);
    *picture = (struct timed_picture){frame, span.start, span.duration};
    if (reader->options->captions && !pass_captions(reader, picture)) {
        fail_memory(fault);
        return READ_FAILED;
    }
    if (!sound_decoder_fill(&reader->sound, &reader->clock,
                            span.start + span.duration + SOUND_LEAD_TICKS,
                            reader->options->soundtrack, source->start_ticks, fault))
        return READ_FAILED;
    bool may_be_still =
        reader->file.is_image || av_match_name(reader->file.format->iformat->name, "gif,apng");
    return may_be_still && reader->frames_read == 1 ? decide_if_still(reader, picture, fault)
                                                    : READ_OK;
}

/* Times must come out as they would without the seek, so only formats that keep an index and
 * unbroken stamps are trusted. */
static bool can_seek(const struct file_reader *reader)
{
    const struct media_file *file = &reader->file;
    return file->seekable && !source_is_stream(reader->path) && !reader->is_still &&
           !file->is_image && !reader->clock.may_jump &&
           !(file->format->iformat->flags & (AVFMT_NOTIMESTAMPS | AVFMT_GENERIC_INDEX)) &&
           reader->ahead->pts != AV_NOPTS_VALUE;
}

static bool skip_to(struct source *source, int64_t ticks, struct fault *fault)
{
    struct file_reader *reader = (struct file_reader *)source;
    int64_t target = FFMIN(ticks, source->expected_ticks) - SEEK_LEAD_TICKS;
    if (target < SEEK_LEAD_TICKS)
        return true;
    if (look_ahead(reader, fault) == READ_FAILED)
        return false;
    if (!can_seek(reader))
        return true;

    av_frame_unref(reader->ahead);
    int64_t damaged_count = reader->decoder.demuxer.damaged_count;
    if (decoder_seek(&reader->decoder, clock_stamp_of(&reader->clock, target)) &&
        look_ahead(reader, fault) == READ_OK) {
        int64_t landed = reader->ahead->best_effort_timestamp;
        reader->decoder.demuxer.damaged_count = damaged_count;
        if (landed != AV_NOPTS_VALUE &&
            clock_ticks_of(&reader->clock, landed) <= target + SEEK_LEAD_TICKS / 2) {
            clock_resume_at(&reader->clock, landed);
            return true;
        }
    }
    close_file(reader);
    return fault->kind == FAULT_NONE && open_file(reader, fault);
}

const struct source_kind file_source = {
    .open = open_reader, .read = read_picture, .skip_to = skip_to, .close = close_reader};
