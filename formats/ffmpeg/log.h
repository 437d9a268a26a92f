/* Keeps FFmpeg from printing, and remembers what it would have said about a failure. */
#ifndef FORMATS_FFMPEG_LOG_H
#define FORMATS_FFMPEG_LOG_H

#include "system/fault.h"

/* Starts listening, and forgets what was said before. */
void ffmpeg_log_reset(void);

/* Fails with "NAME: WHAT: cause", or with the limits if the picture was too large. */
bool fail_ffmpeg(struct fault *fault, const char *name, const char *what, int code);

#endif
