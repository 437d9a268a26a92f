/* Videos and stills, in whatever FFmpeg decodes. It hands out their pictures, and fills the
 * soundtrack in step with them. */
#include "formats/ffmpeg/file_seek.h"
#include "system/stop.h"

/* Sound is decoded this far past the latest picture. */
#define SOUND_LEAD_TICKS (TICKS_PER_SECOND / 10)

static void close_reader(struct source *source)
{
    struct file_reader *reader = (struct file_reader *)source;
    file_reader_close(reader);
    own_text_close(&reader->text);
    av_frame_free(&reader->ahead);
    free(reader);
}

static struct source *open_reader(struct input input, struct byte_reader *bytes,
                                  const struct source_options *options, struct fault *fault)
{
    struct file_reader *reader = malloc(sizeof *reader);
    if (!reader) {
        byte_reader_close(&bytes);
        fail_memory(fault);
        return NULL;
    }
    *reader = (struct file_reader){{&file_source},
                                   input,
                                   options,
                                   .text.subtitles = {&reader->source, input, options},
                                   .ahead = av_frame_alloc()};
    if (file_reader_open(reader, bytes, fault) && (reader->ahead || fail_memory(fault)))
        return &reader->source;
    close_reader(&reader->source);
    return NULL;
}

/* Phones append depth and gain maps to a JPEG photo, and those are of another size or kind. */
static bool is_appended_map(const struct file_reader *reader, const AVFrame *photo)
{
    const AVFrame *next = reader->ahead;
    return reader->decoder.stream->codecpar->codec_id == AV_CODEC_ID_MJPEG &&
           (next->width != photo->width || next->height != photo->height ||
            next->format != photo->format);
}

/* More than any phone appends are a video, whose first picture was the odd one. */
static enum read_result pass_over_maps(struct file_reader *reader, struct fault *fault)
{
    enum { MOST_MAPS = 8 };
    enum read_result result = READ_OK;
    for (int maps = 0; result == READ_OK && maps < MOST_MAPS; maps++) {
        av_frame_unref(reader->ahead);
        result = file_reader_look_ahead(reader, fault);
    }
    if (result == READ_OK)
        warn_later(&reader->source.warnings,
                   "only its first picture is shown, since the rest are of another size or kind");
    return result == READ_FAILED ? READ_FAILED : READ_END;
}

static bool decide_if_still(struct file_reader *reader, struct timed_picture *picture,
                            struct fault *fault)
{
    struct packet_reader *packets = demuxer_reader(&reader->demuxer);
    int64_t damaged_count = packets->damaged_count;
    enum read_result result = file_reader_look_ahead(reader, fault);
    if (result == READ_OK && is_appended_map(reader, picture->frame))
        result = pass_over_maps(reader, fault);
    reader->is_still = result != READ_OK;
    if (reader->is_still) {
        *picture = (struct timed_picture){picture->frame, .still = true};
        packets->damaged_count = damaged_count;
        av_frame_unref(reader->ahead);
    }
    return result != READ_FAILED;
}

static void update_source(struct file_reader *reader)
{
    struct source *source = &reader->source;
    const AVStream *unheard = reader->demuxer.splicer.follower.unheard;
    source->damaged_frames = demuxer_reader(&reader->demuxer)->damaged_count;
    const AVStream *sound = demuxer_stream(&reader->demuxer, TRACK_SOUND);
    if (sound && !source->tracks.tracks[TRACK_SOUND].number)
        source->tracks.tracks[TRACK_SOUND] = track_taken(reader->file.format, TRACK_SOUND, sound);
    if (reader->file.lacking_files)
        warn_later(&source->warnings, "some of the files that it names cannot be opened");
    if (unheard && reader->options->soundtrack)
        warn_later(&source->warnings,
                   "its sound stops while track %d goes on; --sound-track chooses that",
                   track_number(reader->file.format, unheard));
}

/* A short remainder goes with the step before. */
static int64_t sound_step(int64_t ticks)
{
    return ticks < 2 * SOUND_STEP_TICKS ? ticks : SOUND_STEP_TICKS;
}

static bool give_picture(struct file_reader *reader, struct timed_picture *picture,
                         struct fault *fault)
{
    struct span span = reader->ahead_span;
    bool is_first = reader->frames_read == 1;
    /* Sound that leads has the first picture to go with it. */
    if (is_first && reader->given_until == 0 && span.start > 0) {
        *picture = (struct timed_picture){picture->frame, 0, span.start};
        return av_frame_ref(picture->frame, reader->ahead) >= 0 || fail_memory(fault);
    }
    av_frame_move_ref(picture->frame, reader->ahead);
    *picture = (struct timed_picture){picture->frame, span.start, span.duration,
                                      track_is_cover(reader->decoder.stream)};
    if (reader->decoder.image.warning)
        warn_later(&reader->source.warnings, "%s", reader->decoder.image.warning);
    bool may_be_still = reader->file.is_image || media_file_is(&reader->file, "gif,apng");
    return own_text_pass(&reader->text, picture, fault) &&
           (!may_be_still || !is_first || decide_if_still(reader, picture, fault));
}

/* How long the last picture holds before anything else happens, if its sound must come in steps. */
static int64_t ticks_held(struct file_reader *reader, bool has_picture)
{
    if (!reader->options->soundtrack || reader->given_until == 0 || stop_requested())
        return 0;
    if (has_picture) {
        int64_t ticks = reader->ahead_span.start - reader->given_until;
        return ticks > SOUND_STEP_TICKS ? ticks : 0;
    }
    if (!reader->decoder.is_stalled)
        return reader->is_still ? 0 : file_timeline_end(&reader->timeline) - reader->given_until;
    clock_resume_at(&reader->timeline.clock, reader->given_until + SOUND_STEP_TICKS);
    return SOUND_STEP_TICKS;
}

static enum read_result finish_reading(struct file_reader *reader, struct fault *fault)
{
    reader->source.end_ticks = file_timeline_end(&reader->timeline);
    reader->source.missing_frames = file_timeline_missing_frames(&reader->timeline);
    return own_text_finish(&reader->text, &reader->source.end_ticks, fault) ? READ_END
                                                                            : READ_FAILED;
}

static bool fill_soundtrack(struct file_reader *reader, struct fault *fault)
{
    int64_t until = reader->given_until + (reader->options->is_urgent ? 0 : SOUND_LEAD_TICKS);
    for (struct soundtrack *track = reader->options->soundtrack; track; track = track->second)
        if (!sound_decoder_fill(
                track == reader->options->soundtrack ? &reader->sound : &reader->second_sound,
                &reader->timeline.clock, until, track, reader->source.start_ticks, fault))
            return false;
    return true;
}

/* The picture before goes on for so long; or for 0, the next one is given. */
static enum read_result give_step(struct file_reader *reader, int64_t held,
                                  struct timed_picture *picture, struct fault *fault)
{
    av_frame_unref(picture->frame);
    if (held > 0)
        *picture = (struct timed_picture){picture->frame, reader->given_until, sound_step(held),
                                          .repeats = true};
    if (!(held > 0 ? own_text_pass(&reader->text, picture, fault)
                   : give_picture(reader, picture, fault)))
        return READ_FAILED;
    reader->given_until = picture->start + sound_step(picture->duration);
    return fill_soundtrack(reader, fault) ? READ_OK : READ_FAILED;
}

static enum read_result read_picture(struct source *source, struct timed_picture *picture,
                                     struct fault *fault)
{
    struct file_reader *reader = (struct file_reader *)source;
    int64_t held = file_pass_over(reader);
    if (held > 0)
        return give_step(reader, held, picture, fault);
    enum read_result result = file_reader_look_ahead(reader, fault);
    update_source(reader);
    held = result == READ_FAILED ? 0 : ticks_held(reader, result == READ_OK);
    if (held <= 0 && result == READ_END && !reader->is_still && !stop_requested())
        return finish_reading(reader, fault);
    return held > 0 || result == READ_OK ? give_step(reader, held, picture, fault) : result;
}

const struct source_kind file_source = {.open_bytes = open_reader,
                                        .read = read_picture,
                                        .skip_to = file_skip_to,
                                        .close = close_reader};
