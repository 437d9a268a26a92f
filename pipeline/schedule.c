#include "pipeline/schedule.h"

#include <stdlib.h>
#include <string.h>

#include "formats/frames/frame_view.h"
#include "formats/input/passed_lines.h"
#include "system/stop.h"

/* Times that are equal may each have been rounded to a tick, or by the user to a microsecond. */
#define SAME_TIME_TICKS (TICKS_PER_SECOND / 500000)
#define SUBTITLE_ROUNDING_TICKS (TICKS_PER_SECOND / 1000)

/* Those of a disc are found only as they come, which may be during the picture before. */
static void take_subtitles(struct schedule *schedule)
{
    struct scheduled_picture *current = &schedule->current, *next = &schedule->next;
    next->subtitles =
        subtitles_hold(playlist_subtitles(&schedule->playlist, &next->subtitle_origin));
    if (!current->subtitles && current->subtitle_origin == next->subtitle_origin)
        current->subtitles = subtitles_hold(next->subtitles);
}

static bool read_next(struct schedule *schedule, struct fault *fault)
{
    struct scheduled_picture *next = &schedule->next;
    enum read_result result =
        playlist_read(&schedule->playlist, &next->timed, &next->source_name, fault);
    next->conformed = false;
    schedule->has_next = result == READ_OK;
    subtitles_drop(&next->subtitles);
    if (schedule->has_next)
        take_subtitles(schedule);
    if (schedule->has_next && !next->timed.still)
        frame_settle_shape(next->timed.frame, schedule->screen);
    return result != READ_FAILED;
}

static bool advance(struct schedule *schedule, struct fault *fault)
{
    if (schedule->next.timed.repeats)
        return read_next(schedule, fault);
    struct scheduled_picture spent = schedule->current;
    schedule->current = schedule->next;
    schedule->next = spent;
    av_frame_unref(spent.timed.frame);
    return read_next(schedule, fault);
}

bool schedule_open(struct schedule *schedule, const struct playlist_request *request, int64_t start,
                   int64_t first_frame, struct fault *fault)
{
    *schedule = (struct schedule){
        .screen = request->options.screen,
        .start = start,
        .frame_multiple = 1,
        .conformer.options = &request->options,
        .current.timed.frame = av_frame_alloc(),
        .next.timed.frame = av_frame_alloc(),
    };
    if (!schedule->current.timed.frame || !schedule->next.timed.frame)
        return fail_memory(fault);
    int64_t shown_from = start + ticks_for(first_frame, schedule->screen->frame_rate_hz);
    return playlist_open(&schedule->playlist, request, start, shown_from, fault) &&
           read_next(schedule, fault) && advance(schedule, fault);
}

void schedule_close(struct schedule *schedule)
{
    playlist_close(&schedule->playlist);
    conformer_release(&schedule->conformer);
    subtitles_drop(&schedule->current.subtitles);
    subtitles_drop(&schedule->next.subtitles);
    av_frame_free(&schedule->current.timed.frame);
    av_frame_free(&schedule->next.timed.frame);
}

/* The nearest whole number, and one for any source that lasts at all. */
static int64_t frames_until(const struct schedule *schedule, int64_t end)
{
    if (end >= FOREVER)
        return FOREVER;
    if (end <= schedule->start + SAME_TIME_TICKS)
        return 0;
    int64_t ticks = end - schedule->start + SAME_TIME_TICKS;
    int64_t frames = FFMAX(count_in(ticks, schedule->screen->frame_rate_hz), 1);
    return (frames + schedule->frame_multiple - 1) / schedule->frame_multiple *
           schedule->frame_multiple;
}

int64_t schedule_expected_frames(const struct schedule *schedule)
{
    int64_t end =
        schedule->has_next ? schedule->playlist.expected_ticks : schedule->playlist.source_end;
    return end ? frames_until(schedule, end) : UNKNOWN_FRAMES;
}

void schedule_hold(struct schedule *schedule)
{
    const struct playlist *playlist = &schedule->playlist;
    schedule->has_next = false;
    schedule->frame_multiple = TVENC_MAX_FRAME_NUMBER;
    if (schedule->sound && playlist->source && playlist->source->has_tone)
        soundtrack_add_tone(&schedule->sound->track, sound_sample_at(playlist->source_start),
                            sound_sample_at(FOREVER));
}

/* Sound from before the start is dropped on the way, so that none piles up. */
static bool advance_to(struct schedule *schedule, int64_t time, struct fault *fault)
{
    while (schedule->has_next && schedule->next.timed.start <= time + SAME_TIME_TICKS &&
           !stop_requested()) {
        if (schedule->sound)
            sound_feed_drop_before(schedule->sound, schedule->next.timed.start);
        if (!advance(schedule, fault))
            return false;
    }
    return true;
}

static bool has_ended_by(const struct schedule *schedule, int64_t number)
{
    return stop_requested() ||
           (!schedule->has_next && number >= frames_until(schedule, schedule->playlist.source_end));
}

/* A part of a job takes the frames before it just as a whole run does, and so has its bytes. */
static bool take_sound_before(struct schedule *schedule, int64_t number, struct fault *fault)
{
    struct sound_feed *sound = schedule->sound;
    while (sound && sound->next_frame < number && !has_ended_by(schedule, sound->next_frame)) {
        /* The next input may begin within the frame. */
        if (!advance_to(schedule,
                        schedule->start +
                            ticks_for(sound->next_frame + 1, schedule->screen->frame_rate_hz),
                        fault))
            return false;
        sound_feed_take_frame(sound);
    }
    return true;
}

/* Which of the current picture's fields is due, and whether they keep step with the output's. */
static void choose_field(const struct schedule *schedule, int64_t time, tvenc_field *field,
                         bool *retimed)
{
    const struct timed_picture *timed = &schedule->current.timed;
    const AVFrame *frame = timed->frame;
    enum scan scan = frame_scan(frame);
    *field = TVENC_WHOLE;
    *retimed = false;
    if (scan == SCAN_PROGRESSIVE || timed->still)
        return;
    int fields = frame_field_count(frame);
    int64_t period = FFMAX(timed->duration / fields, 1),
            own_period = ticks_for(1, field_rate_of(schedule->screen));
    int64_t index = av_clip64((time - timed->start + SAME_TIME_TICKS) / period, 0, fields - 1);
    *field = (index % 2 == 0) == (scan == SCAN_TOP_FIRST) ? TVENC_TOP_FIELD : TVENC_BOTTOM_FIELD;
    *retimed = llabs(period - own_period) > own_period / 5000;
}

static bool cue_field(struct schedule *schedule, int64_t time, AVFrame *hold,
                      tvenc_picture *picture, struct fault *fault)
{
    struct scheduled_picture *current = &schedule->current;
    AVFrame *frame = current->timed.frame;
    tvenc_field field;
    bool retimed;
    choose_field(schedule, time, &field, &retimed);

    bool field_alone = field != TVENC_WHOLE && !current->conformed &&
                       conform_mixes_fields(&schedule->conformer, frame);
    if (!field_alone && !current->conformed &&
        !conform(&schedule->conformer, frame, current->timed.still, current->source_name, fault))
        return false;
    current->conformed = !field_alone;
    if (av_frame_ref(hold, frame) < 0)
        return fail_memory(fault);
    if (field_alone) {
        conform_take_field(hold, field);
        if (!conform(&schedule->conformer, hold, false, current->source_name, fault))
            return false;
    }
    *picture = frame_view(hold);
    picture->field = field_alone ? TVENC_WHOLE : field;
    picture->retimed = retimed;
    return true;
}

static bool cue_overlay(struct schedule *schedule, int64_t time, struct cue *cue, int field)
{
    const struct scheduled_picture *current = &schedule->current;
    return overlays_advance(schedule->overlays, current->subtitles,
                            time - current->subtitle_origin + SUBTITLE_ROUNDING_TICKS) &&
           cue_set_overlay(cue, field, schedule->overlays->sheet);
}

/* Their values stay alive with the field's picture, which a copy of the cue holds too. */
static void pass_lines(const struct schedule *schedule, struct cue *cue, int field)
{
    const AVBufferRef *buffer = cue->holds[field]->opaque_ref;
    const struct passed_lines *passed = buffer ? (const void *)buffer->data : NULL;
    const tvenc_info *screen = schedule->screen;
    if (!passed || passed->frame_lines != screen->lines || screen->fields != 2 ||
        screen->modeline || strstr(screen->signal, "dvi"))
        return;
    cue->frame.lines = cue->lines;
    for (const tvenc_line *line = passed->lines; line < passed->lines + passed->count; line++)
        if (2 * line->line / screen->lines == field)
            cue->lines[cue->frame.line_count++] = *line;
}

static bool cue_data(struct schedule *schedule, struct cue *cue, struct fault *fault)
{
    for (int field = 0; field < 2; field++)
        pass_lines(schedule, cue, field);
    if (schedule->captions)
        caption_track_take(schedule->captions, cue->frame.number, cue->frame.captions);
    if (!schedule->teletext)
        return true;
    cue->frame.teletext = (const uint8_t *)cue->teletext;
    cue->frame.teletext_count = (size_t)schedule->screen->teletext_packets;
    return teletext_read(schedule->teletext, cue->frame.number, cue->teletext, fault);
}

enum read_result schedule_cue(struct schedule *schedule, int64_t number, struct cue *cue,
                              struct fault *fault)
{
    int fields = schedule->screen->fields;
    cue_clear(cue);
    cue->frame = (tvenc_frame){.size = sizeof cue->frame, .number = number};
    if (!take_sound_before(schedule, number, fault))
        return READ_FAILED;
    for (int field = 0; field < fields; field++) {
        int64_t time =
            schedule->start + ticks_for(number * fields + field, field_rate_of(schedule->screen));
        if (!advance_to(schedule, time, fault))
            return READ_FAILED;
        if (has_ended_by(schedule, number))
            return READ_END;
        if (!cue_field(schedule, time, cue->holds[field], &cue->pictures[field], fault) ||
            !(cue_overlay(schedule, time, cue, field) || fail_memory(fault)))
            return READ_FAILED;
        cue->frame.pictures[field] = &cue->pictures[field];
    }
    if (!cue_data(schedule, cue, fault) || !take_sound_before(schedule, number + 1, fault))
        return READ_FAILED;
    if (schedule->sound)
        sound_feed_fill_cue(schedule->sound, cue);
    return stop_requested() ? READ_END : READ_OK;
}
