/* Hands the packets of a video's subtitle tracks to its captions, teletext and subtitles. */
#ifndef FORMATS_FFMPEG_OWN_TEXT_H
#define FORMATS_FFMPEG_OWN_TEXT_H

#include "formats/ffmpeg/own_captions.h"
#include "formats/ffmpeg/own_subtitles.h"

/* Starts zeroed, but for the first fields of its subtitles. */
struct own_text {
    struct own_subtitles subtitles;
    struct own_captions captions;
    const AVStream *teletext, *teletext_goes_with; /* to pass on, or NULL; and its video */
    struct demuxer *demuxer;
    const struct clock *clock;
    AVPacket *packet;
};

/* Again each time that the file is opened. Close it even after a failure. */
bool own_text_open(struct own_text *text, struct demuxer *demuxer, const struct clock *clock,
                   const struct chosen_tracks *chosen, struct fault *fault);
void own_text_close(struct own_text *text);

/* Passes on what goes with a picture. */
bool own_text_pass(struct own_text *text, const struct timed_picture *picture, struct fault *fault);

/* And what is left at the end. Sets `end` to that of the subtitles, if that is later. */
bool own_text_finish(struct own_text *text, int64_t *end, struct fault *fault);

#endif
