/* How long a file says that it is. All is in ticks, and 0 if it does not say. */
#ifndef FORMATS_DEMUX_DECLARED_LENGTH_H
#define FORMATS_DEMUX_DECLARED_LENGTH_H

#include "formats/demux/media_file.h"

/* Sound that runs over by less than this has only been padded to whole frames. */
#define SOUND_PADDING_TICKS (TICKS_PER_SECOND / 10)

/* `stream` may be NULL. */
int64_t declared_track_ticks(const struct media_file *file, const AVStream *stream);

/* Of these two together. Failing that it is the whole file's, which may be a guess. */
int64_t expected_file_ticks(const struct media_file *file, const AVStream *video,
                            const AVStream *sound);

/* False where the length comes from the bit rate, or from stamps that may have started afresh. */
bool length_is_declared(const struct media_file *file);

AVRational nominal_frame_rate(const struct media_file *file, AVStream *video);

#endif
