#include "formats/ffmpeg/file_seek.h"

/* Decoding this much is cheaper than a seek, and frames just after a seek may be incomplete. */
#define SEEK_LEAD_TICKS (2 * TICKS_PER_SECOND)

/* Somewhat before `ticks`, so that what follows a key frame there is whole by then. */
static int64_t lead_up_to(const struct source *source, int64_t ticks)
{
    return (source->expected_ticks ? FFMIN(ticks, source->expected_ticks) : ticks) -
           SEEK_LEAD_TICKS;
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

bool file_skip_to(struct source *source, int64_t ticks, struct fault *fault)
{
    struct file_reader *reader = (struct file_reader *)source;
    struct clock *clock = &reader->timeline.clock;
    int64_t target = lead_up_to(source, ticks);
    if (!source->expected_ticks || target < SEEK_LEAD_TICKS)
        return true;
    if (file_reader_look_ahead(reader, fault) == READ_FAILED)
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
        file_reader_look_ahead(reader, fault) == READ_OK &&
        reader->ahead->best_effort_timestamp != AV_NOPTS_VALUE &&
        reader->ahead_span.start <= target + SEEK_LEAD_TICKS / 2) {
        packets->damaged_count = damaged_count;
        return true;
    }
    file_reader_close(reader);
    return fault->kind == FAULT_NONE &&
           file_reader_open(reader, byte_reader_open(reader->input, fault), fault);
}

int64_t file_pass_over(struct file_reader *reader)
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
