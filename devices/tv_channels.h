/* Broadcast channel numbers. */
#ifndef DEVICES_TV_CHANNELS_H
#define DEVICES_TV_CHANNELS_H

#include "system/fault.h"

/* The vision carrier of a channel in an RF system. */
bool channel_vision_hz(const char *system, int channel, int64_t *hz, struct fault *fault);

#endif
