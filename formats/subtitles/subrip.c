/* SubRip: numbered subtitles, each with its times and its lines of text. */
#include <libavutil/common.h>
#include <stdlib.h>
#include <string.h>

#include "formats/captions/caption_file.h"
#include "formats/captions/caption_layout.h"

#define DIGITS "0123456789"
#define BLANKS " \t"

struct subtitle {
    int64_t start_ticks, end_ticks;
    int first_line, end_line; /* of its text, counted from 0 */
};

struct subrip_reader {
    const char *name;
    char **lines;
    int line_count;
    struct subtitle *subtitles;
    int count;
    struct caption_layout layout;
    struct lacking_characters lacking;
    struct fault *fault;
};

/* Up to three digits, with one of `before` ahead of them if that is not empty; or -1. */
static int read_part(const char **text, const char *before)
{
    const char *digits = *text + (*before != '\0');
    if (*before && (!**text || !strchr(before, **text)))
        return -1;
    size_t length = strspn(digits, DIGITS);
    if (length < 1 || length > 3)
        return -1;
    *text = digits + length;
    return (int)strtol(digits, NULL, 10);
}

/* HH:MM:SS,mmm, with the blanks around it. */
static bool read_moment(const char **text, int64_t *ticks)
{
    *text += strspn(*text, BLANKS);
    int hours = read_part(text, ""), minutes = read_part(text, ":"), seconds = read_part(text, ":");
    const char *comma = *text;
    int milliseconds = read_part(text, ",.:");
    for (ptrdiff_t digits = *text - comma - 1; digits < 3 && milliseconds > 0; digits++)
        milliseconds *= 10;
    *ticks = ((hours * 60 + minutes) * INT64_C(60) + seconds) * TICKS_PER_SECOND +
             FFMAX(milliseconds, 0) * (TICKS_PER_SECOND / 1000);
    *text += strspn(*text, BLANKS);
    return hours >= 0 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 60;
}

/* A position may follow the times. */
static bool read_times(const char *text, struct subtitle *subtitle)
{
    if (!read_moment(&text, &subtitle->start_ticks) || strncmp(text, "-->", 3) != 0)
        return false;
    text += 3;
    return read_moment(&text, &subtitle->end_ticks) && (!*text || strchr(BLANKS, text[-1]));
}

static bool holds_only(const char *line, const char *characters)
{
    return !line[strspn(line, characters)];
}

static bool is_number(const char *line)
{
    return !holds_only(line, BLANKS) && holds_only(line, DIGITS BLANKS);
}

/* Times that are mistyped must not be shown as text. */
static bool is_meant_as_times(const char *line)
{

    int digits = 0;
    for (const char *at = line; *at; at++)
        digits += *at >= '0' && *at <= '9';
    return strchr(line, ':') &&
           (strstr(line, "->") ? digits >= 9
                               : digits >= 18 && holds_only(line, DIGITS BLANKS ":,.->"));
}

/* The line of its number, if it has one. In a double-spaced file, blank lines lie around that. */
static int start_of_subtitle(const struct subrip_reader *reader, int times_line)
{
    char *const *line = reader->lines + times_line;
    if (is_number(line[-1]))
        return times_line - 1;
    bool is_spaced = times_line >= 4 && holds_only(line[-1], BLANKS) && is_number(line[-2]) &&
                     holds_only(line[-3], BLANKS) && holds_only(line[-4], BLANKS);
    return times_line - 2 * is_spaced;
}

/* Blank lines and numbers are often missing or doubled, so only the times begin a subtitle. */
static bool find_subtitles(struct subrip_reader *reader)
{
    for (int i = 0; i < reader->line_count; i++) {
        const char *line = reader->lines[i];
        struct subtitle *subtitle = &reader->subtitles[reader->count];
        bool is_first_text = reader->count == 0 && !holds_only(line, DIGITS BLANKS);
        if (!is_meant_as_times(line) && !is_first_text)
            continue;
        if (!read_times(line, subtitle))
            return fail(
                reader->fault,
                "%s: line %d: '%.60s' is not %s times such as 00:01:02,500 --> 00:01:04,000",
                reader->name, i + 1, line, is_first_text ? "SCC's title, nor SubRip" : "a pair of");
        if (subtitle->end_ticks < subtitle->start_ticks)
            return fail(reader->fault, "%s: line %d: the subtitle ends before it starts",
                        reader->name, i + 1);
        subtitle->first_line = i + 1;
        subtitle->end_line = reader->line_count;
        if (reader->count++ > 0)
            subtitle[-1].end_line = start_of_subtitle(reader, i);
    }
    return reader->count > 0 || fail(reader->fault, "%s: holds no captions", reader->name);
}

static int by_start(const void *left, const void *right)
{
    const struct subtitle *a = left, *b = right;
    return a->start_ticks != b->start_ticks ? FFDIFFSIGN(a->start_ticks, b->start_ticks)
                                            : a->first_line - b->first_line;
}

static bool lay_out(struct subrip_reader *reader, const struct subtitle *subtitle)
{
    reader->layout.italic = false;
    for (int i = subtitle->first_line; i < subtitle->end_line; i++)
        if (!caption_layout_add(&reader->layout, reader->lines[i], i + 1, &reader->lacking))
            return fail(reader->fault, "%s: line %d: the subtitle is longer than %d rows",
                        reader->name, i + 1, MAX_LAID_OUT_ROWS - 1);
    return true;
}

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

/* Subtitles that start together are shown together. */
static bool write_captions(struct subrip_reader *reader, struct caption_track *track)
{
    struct pop_on_writer writer = {track};
    qsort(reader->subtitles, (size_t)reader->count, sizeof *reader->subtitles, by_start);
    for (int i = 0; i < reader->count;) {
        int64_t start_ticks = reader->subtitles[i].start_ticks, end_ticks = 0;
        reader->layout = (struct caption_layout){0};
        for (; i < reader->count && reader->subtitles[i].start_ticks == start_ticks; i++) {
            end_ticks = FFMAX(end_ticks, reader->subtitles[i].end_ticks);
            if (!lay_out(reader, &reader->subtitles[i]))
                return false;
        }
        write_pages(&writer, &reader->layout, start_ticks, end_ticks);
    }
    pop_on_finish(&writer);
    warn_of_lacking(&reader->lacking, reader->name);
    int64_t delay_ticks = ticks_for(writer.worst_delay_frames, track->frame_rate_hz);
    if (delay_ticks > TICKS_PER_SECOND)
        warn("%s: CEA-608 sends two characters a frame, so captions come up to %.1f s late",
             reader->name, (double)delay_ticks / TICKS_PER_SECOND);
    return !writer.out_of_memory || fail_memory(reader->fault);
}

bool subrip_load(struct caption_track *track, char *text, const char *name, struct fault *fault)
{
    size_t lines = 1;
    for (const char *at = text; *at; at++)
        lines += *at == '\n';
    struct subrip_reader reader = {name, calloc(lines, sizeof *reader.lines),
                                   .subtitles = calloc(lines, sizeof *reader.subtitles),
                                   .fault = fault};
    bool loaded = (reader.lines && reader.subtitles) || fail_memory(fault);
    while (loaded && text)
        reader.lines[reader.line_count++] = strsep(&text, "\n");
    loaded = loaded && find_subtitles(&reader) && write_captions(&reader, track);
    free(reader.lines);
    free(reader.subtitles);
    return loaded;
}
