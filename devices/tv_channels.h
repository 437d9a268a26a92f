/* The names of TV channels. */
#ifndef DEVICES_TV_CHANNELS_H
#define DEVICES_TV_CHANNELS_H

#include "system/fault.h"

/* NULL past the last. */
const char *channel_plan_at(int index);

/* Such as "2-13, S1-41". */
struct channel_list {
    char text[120];
} channels_of_plan(const char *plan);

const char *usual_channel_plan(const tvenc_info *info);

/* The vision carrier of a channel such as "3", "S21" or "5A". */
bool channel_vision_hz(const char *plan, const char *channel, int64_t *hz, struct fault *fault);

/* That of a channel which TVs of the plan and system are often left on. */
int64_t usual_vision_hz(const char *plan, const char *rf_system);

/* System E has its sound below the vision carrier on even channels. `plan` may be NULL. */
bool channel_is_mirrored(const tvenc_config *config, const char *plan, const char *channel);

#endif
