#include "formats/subtitles/subrip.h"

#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <stdlib.h>
#include <string.h>

#include "formats/text/bad_lines.h"

#define DIGITS "0123456789"
#define BLANKS " \t"

struct subrip_reader {
    char **lines;
    int line_count;
    bool is_webvtt;
    struct text_cues *cues;
    struct bad_lines bad;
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

/* HH:MM:SS,mmm or MM:SS.mmm, with the blanks around it. */
static bool read_moment(const char **text, int64_t *ticks)
{
    *text += strspn(*text, BLANKS);
    int hours = read_part(text, ""), minutes = read_part(text, ":"), seconds = read_part(text, ":");
    if (seconds < 0 && hours >= 0 && **text == '.') {
        seconds = minutes;
        minutes = hours;
        hours = 0;
    }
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
static bool read_times(const char *text, struct text_cue *cue)
{
    if (!read_moment(&text, &cue->start) || strncmp(text, "-->", 3) != 0)
        return false;
    text += 3;
    return read_moment(&text, &cue->end) && (!*text || strchr(BLANKS, text[-1]));
}

/* WebVTT counts lines from the top, or gives a percentage. */
static bool is_at_top(const char *times)
{
    const char *setting = strstr(times, "line:");
    if (!setting)
        return false;
    char *unit;
    double place = strtod(setting + strlen("line:"), &unit);
    return unit > setting + strlen("line:") && place >= 0 && place < (*unit == '%' ? 40 : 6);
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
        digits += av_isdigit(*at);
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

static int next_times_line(const struct subrip_reader *reader, int line)
{
    while (line < reader->line_count && !is_meant_as_times(reader->lines[line]))
        line++;
    return line;
}

/* In SubRip, blank lines and numbers are often missing or doubled, so only times end a cue. In
 * WebVTT a blank line does, and names and notes may follow it. */
static int end_of_text(const struct subrip_reader *reader, int first_line)
{
    int end = next_times_line(reader, first_line);
    for (int line = first_line; reader->is_webvtt && line < end; line++)
        if (holds_only(reader->lines[line], BLANKS) && (line > first_line || !*reader->lines[line]))
            return line;
    return end < reader->line_count ? start_of_subtitle(reader, end) : end;
}

/* False when memory runs out. */
static bool take_cue(struct subrip_reader *reader, int times_line)
{
    const char *times = reader->lines[times_line];
    int first = times_line + 1, end = end_of_text(reader, first);
    struct text_cue cue = {.line = first + 1};
    if (!read_times(times, &cue)) {
        bad_lines_note(&reader->bad, first,
                       "'%.60s' is not a pair of times such as 00:01:02,500 --> 00:01:04,000",
                       times);
        return true;
    }
    if (cue.end < cue.start) {
        bad_lines_note(&reader->bad, first, "the subtitle ends before it starts");
        return true;
    }
    for (int line = first + 1; line < end; line++)
        reader->lines[line][-1] = '\n';
    return end <= first ||
           text_cues_add_marked_up(reader->cues, cue, reader->lines[first], is_at_top(times));
}

/* Text before the first times has lost its own, unless the file is of another kind altogether. */
static void check_opening(struct subrip_reader *reader)
{
    int end = next_times_line(reader, 0);
    for (int line = 0; line < end && !reader->is_webvtt; line++)
        if (!holds_only(reader->lines[line], DIGITS BLANKS)) {
            bad_lines_note(&reader->bad, line + 1,
                           "'%.60s' is not the start of SubRip, WebVTT or another known format",
                           reader->lines[line]);
            return;
        }
}

bool subrip_read(struct text_cues *cues, char *text, const char *name, struct warnings *warnings,
                 struct fault *fault)
{
    size_t lines = 1;
    for (const char *at = text; *at; at++)
        lines += *at == '\n';
    struct subrip_reader reader = {
        calloc(lines, sizeof *reader.lines), .cues = cues,
        .is_webvtt = av_stristart(text + strspn(text, BLANKS "\n"), "WEBVTT", NULL)};
    if (!reader.lines)
        return fail_memory(fault);
    while (text)
        reader.lines[reader.line_count++] = strsep(&text, "\n");
    check_opening(&reader);
    bool kept = true;
    for (int line = next_times_line(&reader, 0), next; kept && line < reader.line_count;
         line = next) {
        next = next_times_line(&reader, line + 1);
        kept = take_cue(&reader, line);
    }
    free(reader.lines);
    return (kept || fail_memory(fault)) &&
           bad_lines_report(&reader.bad, cues->count > 0, name, warnings, fault);
}
