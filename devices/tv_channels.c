#include "devices/tv_channels.h"

#include <stdio.h>
#include <string.h>

#include "base/numbers.h"

/* B and G differ only in their band, as do D and K, so each pair shares its channels. */
static const struct band {
    const char *systems;
    int first, last;
    int first_khz, spacing_khz;
} BANDS[] = {
    {"mn", 2, 4, 55250, 6000},        {"mn", 5, 6, 77250, 6000}, {"mn", 7, 13, 175250, 6000},
    {"mn", 14, 83, 471250, 6000},     {"bg", 2, 4, 48250, 7000}, {"bg", 5, 12, 175250, 7000},
    {"dk", 1, 2, 49750, 9500},        {"dk", 3, 5, 77250, 8000}, {"dk", 6, 12, 175250, 8000},
    {"bgdkil", 21, 69, 471250, 8000},
};

bool channel_vision_hz(const char *system, int channel, int64_t *hz, struct fault *fault)
{
    char ranges[80] = "";
    for (const struct band *band = BANDS; band < BANDS + COUNT_OF(BANDS); band++) {
        if (!strstr(band->systems, system))
            continue;
        *hz = (band->first_khz + (int64_t)(channel - band->first) * band->spacing_khz) * 1000;
        if (channel >= band->first && channel <= band->last)
            return true;
        size_t used = strlen(ranges);
        snprintf(ranges + used, sizeof ranges - used, "%s%d-%d", used ? ", " : "", band->first,
                 band->last);
    }
    return fail_usage(fault, "system %s has no channel %d; it has %s", system, channel, ranges);
}
