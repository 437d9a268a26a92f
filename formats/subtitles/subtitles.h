/* One track of subtitles, from a video or a file of their own: cues of text, or packets of
 * pictures that are decoded when they are due. It outlives its video while a picture of that is
 * shown. */
#ifndef FORMATS_SUBTITLES_SUBTITLES_H
#define FORMATS_SUBTITLES_SUBTITLES_H

#include "formats/demux/media_file.h"
#include "formats/demux/packet_queue.h"
#include "formats/subtitles/text_cues.h"

struct subtitles {
    int holders;
    char *name;
    struct warnings warnings;
    bool is_repeat;        /* so the user has had its warnings */
    AVCodecContext *codec; /* NULL unless FFmpeg decodes them */
    bool are_pictures;

    struct text_cues cues;
    const char *styles; /* the header of ASS; NULL for our own */
    AVBufferRef **fonts;
    int font_count;

    struct packet_queue pictures;
    bool only_forced;
    AVRational video_size, video_aspect; /* that the pictures were made for; zeros if unknown */
    int64_t last_ticks, end_ticks;       /* of the packets so far */
};

/* NULL when memory runs out. */
struct subtitles *subtitles_new(const char *name);

/* Each takes NULL too. The last to drop it frees it. */
struct subtitles *subtitles_hold(struct subtitles *subtitles);
void subtitles_drop(struct subtitles **held);

/* Gives the warnings that are new. It takes NULL too. */
void subtitles_warn(struct subtitles *subtitles);

/* A fault if they are pictures. `carrier` is what would carry them, such as teletext. */
bool subtitles_require_text(const struct subtitles *subtitles, const char *carrier,
                            struct fault *fault);

/* Prepares for the packets of one of a file's streams. `video` may be NULL. */
bool subtitles_open_stream(struct subtitles *subtitles, const struct media_file *file,
                           const AVStream *stream, AVStream *video, struct fault *fault);

/* Takes over the contents of a packet, whose stamp is in ticks from the start of the video. False
 * when memory runs out. */
bool subtitles_take(struct subtitles *subtitles, AVPacket *packet);

/* Reads a file for that stream alone, and takes the packets that come before `until`. `origin` is
 * the stamp at which the video starts. */
bool subtitles_skim(struct subtitles *subtitles, struct media_file *file, int stream_index,
                    int64_t origin, int64_t until, struct fault *fault);

/* False if the packet completes nothing. Otherwise free the result with avsubtitle_free(). */
bool subtitles_decode(struct subtitles *subtitles, AVPacket *packet, AVSubtitle *decoded,
                      int64_t *start, int64_t *end);

#endif
