/* Scenarist SCC: time codes, each with the words that are sent from then on. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "base/timecode.h"
#include "formats/captions/caption_file.h"
#include "formats/text/bad_lines.h"

#define BLANKS " \t"

struct scc_reader {
    struct caption_track *track;
    struct warnings warnings;
    struct bad_lines bad;
    int line, records;
    bool has_shown;
    int first_hour;
};

/* Editors write frame numbers of 30 and over, and decoders count them on into the next second. */
static const char *read_label(struct scc_reader *reader, const char *label,
                              struct timecode *timecode)
{
    const char *wrong = timecode_read(label, 30, timecode);
    char second[16];
    size_t length = strlen(label);
    if (!wrong || length < 3 || length >= sizeof second || !strchr("345", label[length - 2]))
        return wrong;
    snprintf(second, sizeof second, "%.*s2%c", (int)length - 2, label, label[length - 1]);
    if (timecode_read(second, 30, timecode))
        return wrong;
    timecode->frames += 10 * (label[length - 2] - '2');
    warn_later(&reader->warnings,
               "a frame is numbered over 29, and is counted on into the next second");
    return NULL;
}

/* The first that is not four hexadecimal digits; NULL if all are. */
static const char *find_bad_word(const char *words)
{
    for (; *(words += strspn(words, BLANKS)); words += 4)
        if (strspn(words, "0123456789abcdefABCDEF") != 4 || strcspn(words, BLANKS) != 4)
            return words;
    return NULL;
}

/* Commands alone, such as those that clear the screen, show nothing. */
static bool has_characters(const char *words)
{
    for (char *rest; *(words += strspn(words, BLANKS)); words = rest)
        if ((strtol(words, &rest, 16) & 0x7F7F) >= 0x2000)
            return true;
    return false;
}

/* Broadcast masters start their programme at 01:00:00:00 or 10:00:00:00, and may clear the screen
 * before that, even at zero. */
static void find_first_hour(struct scc_reader *reader, struct timecode timecode, const char *words)
{
    if (reader->has_shown)
        return;
    struct timecode_label label = timecode_label(timecode);
    reader->first_hour = label.hours + (label.minutes == 59);
    reader->has_shown = has_characters(words);
}

/* False when memory runs out. */
static bool take_record(struct scc_reader *reader, const char *label, const char *words)
{
    struct timecode timecode;
    const char *wrong = read_label(reader, label, &timecode), *bad_word = find_bad_word(words);
    if (wrong)
        bad_lines_note(&reader->bad, reader->line, "'%.40s' is not a time code: %s", label, wrong);
    else if (bad_word)
        bad_lines_note(&reader->bad, reader->line,
                       "'%.*s' is not a word of four hexadecimal digits",
                       min_int((int)strcspn(bad_word, BLANKS), 40), bad_word);
    if (wrong || bad_word)
        return true;
    reader->records++;
    find_first_hour(reader, timecode, words);
    int64_t frames =
        timecode.frames - reader->first_hour * (timecode.drops_frames ? 107892 : 108000);
    for (char *rest; *(words += strspn(words, BLANKS)); words = rest) {
        int64_t frame = caption_frame_at(reader->track, ticks_for(frames++, CAPTION_RATE_HZ));
        if (!caption_track_put(reader->track, 0, frame, (uint16_t)strtol(words, &rest, 16)))
            return false;
    }
    return true;
}

bool scc_load(struct caption_track *track, char *text, const char *name, struct fault *fault)
{
    struct scc_reader reader = {track};
    for (char *line; (line = strsep(&text, "\n"));) {
        reader.line++;
        line += strspn(line, BLANKS);
        const char *first = strsep(&line, BLANKS);
        if (*first && strcasecmp(first, SCC_TITLE) != 0 &&
            !take_record(&reader, first, line ? line : ""))
            return fail_memory(fault);
    }
    if (reader.first_hour)
        warn_later(
            &reader.warnings,
            "its time codes start at hour %d, so %02d:00:00:00 is taken as the start of the video",
            reader.first_hour, reader.first_hour);
    if (!bad_lines_report(&reader.bad, reader.records > 0, name, &reader.warnings, fault))
        return false;
    warn_now(&reader.warnings, name);
    return true;
}
