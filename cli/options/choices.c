#include "cli/options/choices.h"

#include "cli/options/settings.h"
#include "devices/tv_channels.h"

#define NAME_LIST(function, ...)                                                                   \
    const char *function(int index)                                                                \
    {                                                                                              \
        static const char *const NAMES[] = {__VA_ARGS__, NULL};                                    \
        return NAMES[index];                                                                       \
    }

/* In the order of their enums. */
NAME_LIST(fit_choice, "letterbox", "crop", "stretch")
NAME_LIST(deinterlace_choice, "auto", "average", "median", "median5")
NAME_LIST(decoder_choice, "comb", "notch")
NAME_LIST(scan_choice, "auto", "progressive", "top-first", "bottom-first")

#define LIBRARY_LIST(function, list)                                                               \
    const char *function(int index)                                                                \
    {                                                                                              \
        return tvenc_name_at(list, index);                                                         \
    }

LIBRARY_LIST(standard_choice, TVENC_STANDARDS)
LIBRARY_LIST(signal_choice, TVENC_SIGNALS)
LIBRARY_LIST(rf_system_choice, TVENC_RF_SYSTEMS)
LIBRARY_LIST(stereo_choice, TVENC_STEREO_SYSTEMS)
LIBRARY_LIST(chip_choice, TVENC_CHIPS)
LIBRARY_LIST(cpu_path_choice, TVENC_CPU_PATHS)

const char *target_choice(int index)
{
    return index == 0 ? "none" : device_at(index - 1) ? device_at(index - 1)->name : NULL;
}

const struct device *target_device(const struct settings *settings)
{
    return device_at(settings->target - 1);
}

const char *channel_plan_of(const struct settings *settings)
{
    return was_given(settings, "channel-plan") ? channel_plan_at(settings->channel_plan) : NULL;
}

const char *wss_choice(int index)
{
    static const char *const NAMES[] = {"4:3",  "16:9", "14:9-letterbox", "16:9-letterbox",
                                        "auto", NULL};
    return NAMES[index];
}
