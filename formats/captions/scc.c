/* Scenarist SCC: time codes, each with the words that are sent from then on. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/timecode.h"
#include "formats/captions/caption_file.h"

struct scc_reader {
    struct caption_track *track;
    const char *name;
    int line, records;
    int first_hour;
    struct fault *fault;
};

/* Broadcast masters start their programme at 01:00:00:00 or 10:00:00:00, and may clear the screen
 * just before. */
static int64_t frames_into_programme(struct scc_reader *reader, struct timecode timecode)
{
    if (reader->records++ == 0) {
        struct timecode_label label = timecode_label(timecode);
        reader->first_hour = label.hours + (label.minutes == 59);
        if (reader->first_hour)
            warn("%s: its time codes start at hour %d, so %02d:00:00:00 is taken as the start of "
                 "the video",
                 reader->name, reader->first_hour, reader->first_hour);
    }
    return timecode.frames - reader->first_hour * (timecode.drops_frames ? 107892 : 108000);
}

static bool take_record(struct scc_reader *reader, const char *label, char **rest)
{
    struct timecode timecode;
    const char *wrong = timecode_read(label, 30, &timecode);
    if (wrong)
        return fail(reader->fault, "%s: line %d: '%.40s' is not a time code: %s", reader->name,
                    reader->line, label, wrong);
    int64_t frames = frames_into_programme(reader, timecode);
    for (const char *word; (word = strtok_r(NULL, " \t", rest)); frames++) {
        if (strlen(word) != 4 || strspn(word, "0123456789abcdefABCDEF") != 4)
            return fail(reader->fault,
                        "%s: line %d: '%.40s' is not a word of four hexadecimal digits",
                        reader->name, reader->line, word);
        int64_t frame = caption_frame_at(reader->track, ticks_for(frames, CAPTION_RATE_HZ));
        if (!caption_track_put(reader->track, 0, frame, (uint16_t)strtol(word, NULL, 16)))
            return fail_memory(reader->fault);
    }
    return true;
}

bool scc_load(struct caption_track *track, char *text, const char *name, struct fault *fault)
{
    struct scc_reader reader = {track, name, .fault = fault};
    for (char *line, *rest; (line = strsep(&text, "\n"));) {
        reader.line++;
        const char *first = strtok_r(line, " \t", &rest);
        if (first && strcasecmp(first, SCC_TITLE) != 0 && !take_record(&reader, first, &rest))
            return false;
    }
    return reader.records > 0 || fail(fault, "%s: holds no captions", name);
}
