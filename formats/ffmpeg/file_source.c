/* Videos and stills, in whatever FFmpeg decodes. */
#include "formats/demux/declared_length.h"
#include "formats/ffmpeg/file_timeline.h"
#include "formats/ffmpeg/own_text.h"
#include "formats/ffmpeg/sound_decoder.h"
#include "system/stop.h"

/* Decoding this much is cheaper than a seek, and frames just after a seek may be incomplete. */
#define SEEK_LEAD_TICKS (2 * TICKS_PER_SECOND)

/* Sound is decoded this far past the latest picture, and in steps of this while one holds. */
#define SOUND_LEAD_TICKS (TICKS_PER_SECOND / 10)
#define SOUND_STEP_TICKS (TICKS_PER_SECOND / 2)

struct file_reader {
    struct source source;
    struct input input;
    const struct source_options *options;
    struct media_file file;
    struct demuxer demuxer;
    struct decoder decoder;
    struct sound_decoder sound, second_sound;
    struct file_timeline timeline;
    struct own_text text;
    AVFrame *ahead; /* decoded but not yet handed out, if it has data */
    struct span ahead_span;
    int64_t frames_read;
    int64_t given_until;  /* the pictures that were handed out have their sound up to here */
    int64_t passed_until; /* the pictures before here are not decoded */
    bool is_still;
};

static bool open_sound(struct file_reader *reader, const struct chosen_tracks *chosen,
                       struct fault *fault)
{
    struct warnings *warnings = &reader->source.warnings;
    if (!reader->options->soundtrack)
        return true;
    return sound_decoder_open(&reader->sound, &reader->demuxer, false, warnings, fault) &&
           (!chosen->second_sound ||
            sound_decoder_open(&reader->second_sound, &reader->demuxer, true, warnings, fault));
}

static bool open_file(struct file_reader *reader, struct byte_reader *bytes, struct fault *fault)
{
    struct source *source = &reader->source;
    const struct source_options *options = reader->options;
    struct media_file *file = &reader->file;
    struct chosen_tracks chosen;
    if (!media_file_open(file, bytes, reader->input.name, options, fault) ||
        !choose_tracks(&chosen, file, &options->wishes, &source->warnings, fault) ||
        !demuxer_open(&reader->demuxer, file, &chosen, fault) ||
        !own_text_open(&reader->text, &reader->demuxer, &reader->timeline.clock, &chosen, fault) ||
        !decoder_open(&reader->decoder, &reader->demuxer, options->threads, &source->warnings,
                      fault) ||
        !open_sound(reader, &chosen, fault))
        return false;
    file_timeline_init(&reader->timeline, &reader->decoder);
    source->name = file->name;
    source->expected_ticks =
        expected_file_ticks(file, chosen.streams[TRACK_VIDEO], chosen.streams[TRACK_SOUND]);
    source->length_is_guessed = !length_is_declared(file);
    source->expected_still = file->is_image;
    source->tracks = tracks_taken(file->format, &chosen);
    reader->frames_read = 0;
    return true;
}

static void close_file(struct file_reader *reader)
{
    if (reader->ahead)
        av_frame_unref(reader->ahead);
    sound_decoder_close(&reader->sound);
    sound_decoder_close(&reader->second_sound);
    decoder_close(&reader->decoder);
    demuxer_close(&reader->demuxer);
    media_file_close(&reader->file);
}

static void close_reader(struct source *source)
{
    struct file_reader *reader = (struct file_reader *)source;
    close_file(reader);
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
    if (open_file(reader, bytes, fault) && (reader->ahead || fail_memory(fault)))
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
    if (result != READ_OK)
        return result;
    if (reader->frames_read++ == 0)
        file_timeline_start(&reader->timeline, reader->ahead);
    frame_set_scan(reader->ahead, reader->options->scan);
    reader->ahead_span = file_timeline_place(&reader->timeline, reader->ahead);
    return own_subtitles_send(&reader->text.subtitles, clock_stamp_of(&reader->timeline.clock, 0),
                              fault)
               ? READ_OK
               : READ_FAILED;
}

/* Phones append depth and gain maps to a photo, and those are of another size or kind. */
static bool decide_if_still(struct file_reader *reader, struct timed_picture *picture,
                            struct fault *fault)
{
    struct packet_reader *packets = demuxer_reader(&reader->demuxer);
    int64_t damaged_count = packets->damaged_count;
    enum read_result result = look_ahead(reader, fault);
    const AVFrame *first = picture->frame, *second = reader->ahead;
    reader->is_still = result != READ_OK || second->width != first->width ||
                       second->height != first->height || second->format != first->format;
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

/* Somewhat before `ticks`, so that what follows a key frame there is whole by then. */
static int64_t lead_up_to(const struct source *source, int64_t ticks)
{
    return (source->expected_ticks ? FFMIN(ticks, source->expected_ticks) : ticks) -
           SEEK_LEAD_TICKS;
}

/* Pictures that are never shown are not decoded, but their sound comes just as it would, a frame
 * at a time. Returns how long the next step is; 0 if there is none. */
static int64_t ticks_passed_over(struct file_reader *reader)
{
    struct clock *clock = &reader->timeline.clock;
    int64_t target = lead_up_to(&reader->source, reader->source.shown_from);
    while (reader->given_until >= reader->passed_until) {
        if (reader->given_until == 0 || reader->given_until >= target || reader->file.is_image ||
            !clock->started)
            return 0;
        int64_t key = decoder_pass_over(&reader->decoder, clock_stamp_of(clock, target));
        if (key == AV_NOPTS_VALUE)
            return 0;
        av_frame_unref(reader->ahead);
        reader->passed_until = clock_ticks_of(clock, key);
    }
    return FFMIN3(reader->passed_until - reader->given_until,
                  FFMAX(ticks_for(2, clock->half_frame_rate_hz), 1), SOUND_STEP_TICKS);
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
    int64_t held = ticks_passed_over(reader);
    if (held > 0)
        return give_step(reader, held, picture, fault);
    enum read_result result = look_ahead(reader, fault);
    update_source(reader);
    held = result == READ_FAILED ? 0 : ticks_held(reader, result == READ_OK);
    if (held <= 0 && result == READ_END && !reader->is_still && !stop_requested())
        return finish_reading(reader, fault);
    return held > 0 || result == READ_OK ? give_step(reader, held, picture, fault) : result;
}

/* Times must come out as they would without the seek, so only formats that keep an index and
 * unbroken stamps are trusted. */
static bool can_seek(const struct file_reader *reader)
{
    const struct media_file *file = &reader->file;
    return file->bytes->seekable && !source_is_stream(reader->input.name) && !file->is_image &&
           !file->may_jump &&
           !(file->format->iformat->flags & (AVFMT_NOTIMESTAMPS | AVFMT_GENERIC_INDEX)) &&
           reader->ahead->pts != AV_NOPTS_VALUE;
}

static bool skip_to(struct source *source, int64_t ticks, struct fault *fault)
{
    struct file_reader *reader = (struct file_reader *)source;
    struct clock *clock = &reader->timeline.clock;
    int64_t target = lead_up_to(source, ticks);
    if (!source->expected_ticks || target < SEEK_LEAD_TICKS)
        return true;
    if (look_ahead(reader, fault) == READ_FAILED)
        return false;
    if (!can_seek(reader) || target < clock->origin_ticks)
        return true;

    if (!own_subtitles_skim(&reader->text.subtitles, clock_stamp_of(&reader->timeline.clock, 0),
                            target + SEEK_LEAD_TICKS, fault))
        return false;

    struct packet_reader *packets = demuxer_reader(&reader->demuxer);
    int64_t damaged_count = packets->damaged_count;
    av_frame_unref(reader->ahead);
    clock_start(clock, clock->origin_stamp, clock->origin_ticks);
    if (decoder_seek(&reader->decoder, clock_stamp_of(clock, target)) &&
        look_ahead(reader, fault) == READ_OK &&
        reader->ahead->best_effort_timestamp != AV_NOPTS_VALUE &&
        reader->ahead_span.start <= target + SEEK_LEAD_TICKS / 2) {
        packets->damaged_count = damaged_count;
        return true;
    }
    close_file(reader);
    return fault->kind == FAULT_NONE &&
           open_file(reader, byte_reader_open(reader->input, fault), fault);
}

const struct source_kind file_source = {
    .open_bytes = open_reader, .read = read_picture, .skip_to = skip_to, .close = close_reader};
