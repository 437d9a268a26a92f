/* Subtitles in a file of their own, or in another video. */
#ifndef FORMATS_SUBTITLES_SUBTITLE_FILE_H
#define FORMATS_SUBTITLES_SUBTITLE_FILE_H

#include "formats/subtitles/subtitles.h"

/* True unless it is `none`, or can only be a track's number or language. */
bool wish_names_file(const char *wish);

/* Reads them whole. `text` is what text_file_read() gave, and is taken apart; it is NULL for a
 * file that is not text. NULL on failure. */
struct subtitles *subtitles_of_text(char *text, const char *path, struct fault *fault);

/* The same for any file. */
struct subtitles *subtitles_of_file(const char *path, struct fault *fault);

/* As text_file_read(), but a file that need not be text, and is not, gives NULL with no fault. */
char *subtitle_text_read(const char *path, struct fault *fault);

#endif
