/* Spares the decoding of a file's pictures that are never shown. */
#ifndef FORMATS_FFMPEG_FILE_SEEK_H
#define FORMATS_FFMPEG_FILE_SEEK_H

#include "formats/ffmpeg/file_reader.h"

/* The skip_to() of a source that is a file_reader. It leaves out the sound too. */
bool file_skip_to(struct source *source, int64_t ticks, struct fault *fault);

/* Leaves out pictures before the source's `shown_from`, but their sound comes just as it would, a
 * frame at a time. Returns how many ticks the next step lasts; 0 if there is none. */
int64_t file_pass_over(struct file_reader *reader);

#endif
