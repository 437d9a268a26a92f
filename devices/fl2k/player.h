/* A sink that plays interleaved s8 samples, and sound, on an FL2000. */
#ifndef DEVICES_FL2K_PLAYER_H
#define DEVICES_FL2K_PLAYER_H

#include "devices/fl2k/dongle.h"
#include "formats/output/sink.h"

/* What a DAC plays, besides the channels from 0 up. */
enum { DAC_UNUSED = -1, DAC_LEFT = -2, DAC_RIGHT = -3 };

struct player_request {
    int device;
    tvenc_ratio rate_hz;
    int channel_count;
    bool is_live;
    int sources[DACS];
};

/* Sets `sources` from a list of names for red, green and blue, or to the usual ones for NULL. */
bool player_assign(struct player_request *request, const char *list,
                   const char *const *channel_names, struct fault *fault);

/* Unless `sound` is NULL, *sound takes stereo sound, ahead of the samples it goes with, and is
 * closed with the player. */
struct sink *player_open(const struct player_request *request, struct sink **sound,
                         struct fault *fault);

#endif
