/* All that a file offers to choose from. */
#ifndef FORMATS_TRACKS_TRACK_LISTING_H
#define FORMATS_TRACKS_TRACK_LISTING_H

#include <jansson.h>

#include "system/fault.h"

/* An object of four arrays: programmes, video, sound and subtitles. NULL on failure. */
json_t *track_listing_of(const char *path, struct fault *fault);

#endif
