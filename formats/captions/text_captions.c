#include "formats/captions/text_captions.h"

#include "formats/captions/caption_layout.h"

#define LONGEST_CAPTION_TICKS (24 * 3600 * TICKS_PER_SECOND)

/* More rows than a caption holds share the time, a page after another. */
static void write_pages(struct pop_on_writer *writer, const struct caption_layout *layout,
                        int64_t start_ticks, int64_t end_ticks)
{
    int64_t half_frame = ticks_for(1, writer->track->frame_rate_hz) / 2;
    int64_t first = caption_frame_at(writer->track, start_ticks + half_frame);
    int64_t frames = caption_frame_at(writer->track, end_ticks + half_frame) - first;
    for (int row = 0, rows = layout->row_count; row < rows; row += CAPTION_ROWS) {
        int count = FFMIN(rows - row, CAPTION_ROWS);
        pop_on_write(writer, &(struct caption){layout->rows + row, count, layout->at_top,
                                               first + frames * row / rows,
                                               first + frames * (row + count) / rows});
    }
}

struct sender {
    struct subtitles *subtitles;
    struct pop_on_writer writer;
    struct caption_layout layout;
    struct lacking_characters lacking;
};

/* Subtitles that start together are shown together. Returns the first that starts later. */
static int send_together(struct sender *sender, int first, int64_t origin)
{
    const struct text_cues *cues = &sender->subtitles->cues;
    int64_t start = cues->all[first].start, end = 0;
    int next = first;
    sender->layout = (struct caption_layout){0};
    for (; next < cues->count && cues->all[next].start == start; next++) {
        const struct text_cue *cue = &cues->all[next];
        end = FFMAX(end, FFMIN(cue->end, start + LONGEST_CAPTION_TICKS));
        if (sender->layout.row_count < MAX_LAID_OUT_ROWS &&
            !caption_layout_add(&sender->layout, text_cue_text(cue), cue->line, &sender->lacking))
            warn_later(&sender->subtitles->warnings, "a subtitle is cut short after %d rows",
                       MAX_LAID_OUT_ROWS);
    }
    write_pages(&sender->writer, &sender->layout, origin + start, origin + end);
    return next;
}

bool text_captions_send(struct caption_track *track, struct subtitles *subtitles, int64_t origin,
                        struct fault *fault)
{
    if (!subtitles_require_text(subtitles, "captions", fault))
        return false;
    struct sender sender = {
        subtitles,
        {track, .next_frame = origin ? FFMAX(caption_frame_at(track, origin) + 1, 0) : 0}};
    track->always_on = true;
    text_cues_sort(&subtitles->cues);
    for (int i = 0; i < subtitles->cues.count;)
        i = send_together(&sender, i, origin);
    pop_on_finish(&sender.writer);
    warn_of_lacking(&sender.lacking, "CEA-608", &subtitles->warnings);
    int64_t delay_ticks = ticks_for(sender.writer.worst_delay_frames, track->frame_rate_hz);
    if (delay_ticks > TICKS_PER_SECOND)
        warn_later(&subtitles->warnings,
                   "CEA-608 sends two characters a frame, so captions come up to %.1f s late",
                   (double)delay_ticks / TICKS_PER_SECOND);
    return !sender.writer.out_of_memory || fail_memory(fault);
}
