/* Figures from EN 300 163, ITU-R BT.470 and OET-60; docs/sound.md says which are unconfirmed. */
#include "encoder/standards/stereo_systems.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "encoder/errors.h"

/* clang-format off */
#define EUROPEAN_A2 .matrix = {{0.5, 0.5}, {0, 1}}, {15625, 1}, {133, 57}

static const struct stereo_system SYSTEMS[] = {
    {"a2",     "A2",    ",b,g,", STEREO_TWO_CARRIERS, -13,  242188, -20, EUROPEAN_A2},
    {"a2",     "A2",    ",d,k,", STEREO_TWO_CARRIERS, -13, -242188, -20, 5.5e6, EUROPEAN_A2},
    {"a2-dk2", "A2",    ",d,k,", STEREO_TWO_CARRIERS, -13,  242188, -20, EUROPEAN_A2},
    {"a2-dk3", "A2",    ",d,k,", STEREO_TWO_CARRIERS, -13, -757812, -20, 5e6, EUROPEAN_A2},
    {"nicam",  "NICAM", ",i,",   STEREO_NICAM,          0,  552400, -20, .roll_off = 1, 24.3},
    {"nicam",  "NICAM", ",b,g,", STEREO_NICAM,        -13,  350000, -20, .roll_off = 0.4, 22},
    {"nicam",  "NICAM", ",d,k,", STEREO_NICAM,          0, -650000, -25, 5.1e6, 0.4, 22},
    {"nicam",  "NICAM", ",l,",   STEREO_NICAM,          0, -650000, -27, 5.1e6, 0.4, 22, 0.05},
    {"btsc",   "BTSC",  ",m,n,", STEREO_BTSC, .video_hz = 3.9e6},
    {"a2",     "A2",    ",m,",   STEREO_TWO_CARRIERS, -13,  224213, -20,
     .matrix = {{0.5, 0.5}, {0.5, -0.5}}, {2250000, 143}, {105, 57}},
    {"pair",   "two subcarriers", ",fm,fpv,", STEREO_TWO_CARRIERS, 0, -500000,
     .matrix = {{0, 1}, {1, 0}}},
};
/* clang-format on */

const struct stereo_system *stereo_system_at(int index)
{
    return index >= 0 && index < COUNT_OF(SYSTEMS) ? &SYSTEMS[index] : NULL;
}

const char *stereo_name_at(int index)
{
    if (index == 0)
        return "auto";
    for (int i = 0; i < COUNT_OF(SYSTEMS); i++) {
        int first = 0;
        while (strcmp(SYSTEMS[first].name, SYSTEMS[i].name) != 0)
            first++;
        if (first == i && --index == 0)
            return SYSTEMS[i].name;
    }
    return NULL;
}

bool stereo_system_fits(const struct stereo_system *stereo, const struct rf_system *system)
{
    char entry[16];
    snprintf(entry, sizeof entry, ",%s,", system->name);
    return strstr(stereo->rf_systems, entry);
}

tvenc_status stereo_system_find(const char *name, const struct rf_system *system,
                                const struct stereo_system **found, tvenc_error *error)
{
    bool is_known = strcasecmp(name, stereo_name_at(0)) == 0, takes_any = is_known;
    int choices = 0;
    tvenc_error others;
    refuse(&others, "system %s has no %.20s sound; it has", system->name, name);
    for (*found = SYSTEMS; *found < SYSTEMS + COUNT_OF(SYSTEMS); ++*found) {
        bool is_named = takes_any || strcasecmp(name, (*found)->name) == 0;
        is_known |= is_named;
        if (stereo_system_fits(*found, system) && is_named)
            return TVENC_OK;
        if (stereo_system_fits(*found, system))
            add_choice(&others, choices++, (*found)->name);
    }
    if (!is_known)
        return refuse_name(error, "stereo system", name, stereo_name_at);
    return choices ? refuse(error, "%s", others.message)
                   : refuse(error, "system %s has only mono sound", system->name);
}

double nicam_gain(const struct stereo_system *stereo)
{
    double at_400_hz = hypot(J17_ZERO_HZ, 400) / hypot(J17_POLE_HZ, 400);
    return pow(10, -stereo->line_up_db / 20) / (0.54 * at_400_hz);
}
