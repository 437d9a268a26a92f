/* Broadcast channel numbers. */
#ifndef FORMATS_TV_CHANNELS_H
#define FORMATS_TV_CHANNELS_H

#include "formats/fault.h"

/* The vision carrier of a channel in an RF system. */
bool channel_vision_hz(const char *system, int channel, int64_t *hz, struct fault *fault);

#endif
