#include "encoder/signals.h"

#include <strings.h>

#include "encoder/errors.h"
#include "filters/numbers.h"

static const struct channel_kind CVBS = {"CVBS", COMPONENT_LUMA, SYNC_COMPOSITE,
                                         .subcarrier = true},
                                 SVIDEO_Y = {"Y", COMPONENT_LUMA, SYNC_COMPOSITE},
                                 SVIDEO_C = {"C", COMPONENT_NONE, SYNC_NONE, .subcarrier = true,
                                             .centred = true};

static const struct signal SIGNALS[] = {
    {"cvbs", "composite video", {&CVBS}},
    {"svideo", "separate luma and chroma", {&SVIDEO_Y, &SVIDEO_C}},
};

const struct signal *signal_at(int index)
{
    return index >= 0 && index < COUNT_OF(SIGNALS) ? &SIGNALS[index] : NULL;
}

static const char *signal_name_at(int index)
{
    return signal_at(index) ? signal_at(index)->name : NULL;
}

tvenc_status signal_find(const char *name, const struct signal **found, tvenc_error *error)
{
    for (int i = 0; i < COUNT_OF(SIGNALS); i++) {
        *found = &SIGNALS[i];
        if (strcasecmp(name, SIGNALS[i].name) == 0)
            return TVENC_OK;
    }
    return refuse_name(error, "signal", name, signal_name_at);
}

int signal_channel_count(const struct signal *signal)
{
    int count = 0;
    while (count < COUNT_OF(signal->channels) && signal->channels[count])
        count++;
    return count;
}
