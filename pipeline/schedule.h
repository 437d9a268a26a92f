/* Decides which picture each field of the output shows: the one that is current at its time. */
#ifndef PIPELINE_SCHEDULE_H
#define PIPELINE_SCHEDULE_H

#include "formats/frames/conform.h"
#include "formats/teletext/teletext.h"
#include "pipeline/cue.h"
#include "pipeline/overlays.h"
#include "pipeline/playlist.h"
#include "pipeline/sound_feed.h"

enum { UNKNOWN_FRAMES = -1 };

struct scheduled_picture {
    struct timed_picture timed;
    const char *source_name;
    bool conformed;
    struct subtitles *subtitles; /* held; or NULL */
    int64_t subtitle_origin;
};

struct schedule {
    const tvenc_info *screen;
    int64_t start; /* the time in the playlist of output frame 0 */
    struct playlist playlist;
    struct conformer conformer;
    struct scheduled_picture current, next;
    bool has_next;
    /* The owner may set these once it is open. */
    struct sound_feed *sound; /* that of the request's soundtrack */
    struct overlays *overlays;
    struct caption_track *captions;
    struct teletext *teletext;
    int frame_multiple; /* the last picture holds until the count is a multiple of this */
};

/* `request` must outlive the schedule. Close it even after a failure. */
bool schedule_open(struct schedule *schedule, const struct playlist_request *request, int64_t start,
                   int64_t first_frame, struct fault *fault);
void schedule_close(struct schedule *schedule);

/* How many frames a whole run will have: FOREVER if endless, or UNKNOWN_FRAMES. */
int64_t schedule_expected_frames(const struct schedule *schedule);

/* From now on the picture stays, and so does a pattern's tone. */
void schedule_hold(struct schedule *schedule);

/* Frames are asked for in rising order. */
enum read_result schedule_cue(struct schedule *schedule, int64_t number, struct cue *cue,
                              struct fault *fault);

#endif
