#include "devices/tv_channels.h"

#include <libavutil/avstring.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

#define US "us,us-cable,us-irc"
#define US_CABLE "us-cable,us-irc"
#define FRANCE "france-819"
#define EUROPE "europe,europe-cable"

/* A harmonically related carrier is a multiple of this. */
#define HRC 6.0003

static const char *const PLANS[] = {
    "us",           "us-cable", "us-irc",    "us-hrc", "japan",  "japan-cable", "europe",
    "europe-cable", "oirt",     "australia", "china",  "uk-405", "france-819",  "fpv"};

/* clang-format off */
static const struct band {
    const char *plans;
    const char *name; /* with # for the number; a letter in lower case may be left out */
    int first, last;
    double first_mhz, spacing_mhz;
} BANDS[] = {
    {US, "#", 2, 4, 55.25, 6},               {"us,us-cable", "#", 5, 6, 77.25, 6},
    {"us-irc", "#", 1, 1, 73.25},            {"us-irc", "#", 5, 6, 79.25, 6},
    {US, "#", 7, 13, 175.25, 6},             {"us", "#", 14, 83, 471.25, 6},
    {US_CABLE, "#", 14, 22, 121.25, 6},      {US_CABLE, "#", 23, 94, 217.25, 6},
    {US_CABLE, "#", 95, 99, 91.25, 6},       {US_CABLE, "#", 100, 158, 649.25, 6},

    {"us-hrc", "#", 1, 1, 12 * HRC},         {"us-hrc", "#", 2, 4, 9 * HRC, HRC},
    {"us-hrc", "#", 5, 6, 13 * HRC, HRC},    {"us-hrc", "#", 7, 13, 29 * HRC, HRC},
    {"us-hrc", "#", 14, 22, 20 * HRC, HRC},  {"us-hrc", "#", 23, 94, 36 * HRC, HRC},
    {"us-hrc", "#", 95, 99, 15 * HRC, HRC},  {"us-hrc", "#", 100, 158, 108 * HRC, HRC},

    {"japan,japan-cable", "#", 1, 3, 91.25, 6},    {"japan,japan-cable", "#", 4, 7, 171.25, 6},
    {"japan,japan-cable", "#", 8, 12, 193.25, 6},  {"japan", "#", 13, 62, 471.25, 6},
    {"japan-cable", "c#", 13, 21, 109.25, 6},      {"japan-cable", "c#", 22, 22, 165.25},
    {"japan-cable", "c#", 23, 23, 223.25},         {"japan-cable", "c#", 24, 27, 231.25, 6},
    {"japan-cable", "c#", 28, 63, 253.25, 6},

    {EUROPE, "e#", 2, 4, 48.25, 7},             {EUROPE, "e#", 5, 12, 175.25, 7},
    {EUROPE, "e#", 21, 69, 471.25, 8},          {"europe-cable", "S#", 1, 10, 105.25, 7},
    {"europe-cable", "S#", 11, 20, 231.25, 7},  {"europe-cable", "S#", 21, 41, 303.25, 8},

    {"oirt", "r#", 1, 2, 49.75, 9.5},        {"oirt", "r#", 3, 5, 77.25, 8},
    {"oirt", "r#", 6, 12, 175.25, 8},        {"oirt", "#", 21, 69, 471.25, 8},

    {"australia", "#", 0, 0, 46.25},         {"australia", "#", 1, 2, 57.25, 7},
    {"australia", "#", 3, 3, 86.25},         {"australia", "#", 4, 5, 95.25, 7},
    {"australia", "#A", 5, 5, 138.25},       {"australia", "#", 6, 9, 175.25, 7},
    {"australia", "#A", 9, 9, 203.25},       {"australia", "#", 10, 12, 210.25, 7},
    {"australia", "#", 28, 69, 527.25, 7},

    {"china", "#", 1, 3, 49.75, 8},          {"china", "#", 4, 5, 77.25, 8},
    {"china", "#", 6, 12, 168.25, 8},        {"china", "#", 13, 24, 471.25, 8},
    {"china", "#", 25, 57, 607.25, 8},

    {"uk-405", "b#", 1, 1, 45},              {"uk-405", "b#", 2, 5, 51.75, 5},
    {"uk-405", "b#", 6, 14, 179.75, 5},

    {FRANCE, "f#", 2, 2, 52.4},    {FRANCE, "f#", 4, 4, 65.55},   {FRANCE, "f#", 5, 6, 164, 9.4},
    {FRANCE, "f#", 7, 8, 177.15, 9.4},       {FRANCE, "f#", 9, 10, 190.3, 9.4},
    {FRANCE, "f#", 11, 12, 203.45, 9.4},     {FRANCE, "f#A", 8, 8, 185.25},

    {"fpv", "A#", 1, 8, 5865, -20},          {"fpv", "B#", 1, 8, 5733, 19},
    {"fpv", "E#", 1, 4, 5705, -20},          {"fpv", "E#", 5, 8, 5885, 20},
    {"fpv", "F#", 1, 8, 5740, 20},           {"fpv", "R#", 1, 8, 5658, 37},
    {"fpv", "L#", 1, 8, 5362, 37},           {"fpv", "U#", 1, 8, 1080, 40},
    {"fpv", "U#", 9, 9, 1258},
};
/* clang-format on */

const char *channel_plan_at(int index)
{
    return index >= 0 && index < COUNT_OF(PLANS) ? PLANS[index] : NULL;
}

const char *usual_channel_plan(const tvenc_info *info)
{
    static const struct {
        const char *rf_systems, *plan;
    } USUAL[] = {{"m,n", "us"}, {"d,k", "oirt"}, {"a", "uk-405"}, {"e", FRANCE}, {"fm,fpv", "fpv"}};
    for (int i = 0; i < COUNT_OF(USUAL); i++)
        if (av_match_name(info->rf_system, USUAL[i].rf_systems))
            return i == 0 && strcmp(info->standard, "ntsc-j") == 0 ? "japan" : USUAL[i].plan;
    return "europe";
}

/* -1 unless the name has the band's form. */
static long number_in(const struct band *band, const char *channel)
{
    const char *form = band->name;
    if (*form != '#') {
        bool has_letter = av_toupper(*channel) == av_toupper(*form);
        if (!has_letter && *form == av_toupper(*form))
            return -1;
        channel += has_letter;
        form++;
    }
    char *rest;
    long number = strtol(channel, &rest, av_stristart(channel, "0x", NULL) ? 16 : 10);
    return rest != channel && av_strcasecmp(rest, form + 1) == 0 ? number : -1;
}

/* The band whose numbers go on from this one's, upwards or downwards; or NULL. */
static const struct band *next_to(const char *plan, const struct band *band, int direction)
{
    for (const struct band *other = BANDS; other < BANDS + COUNT_OF(BANDS); other++)
        if (av_match_name(plan, other->plans) && strcmp(other->name, band->name) == 0 &&
            (direction > 0 ? other->first == band->last + 1 : other->last == band->first - 1))
            return other;
    return NULL;
}

struct channel_list channels_of_plan(const char *plan)
{
    struct channel_list list = {""};
    for (const struct band *band = BANDS; band < BANDS + COUNT_OF(BANDS); band++) {
        if (!av_match_name(plan, band->plans) || next_to(plan, band, -1))
            continue;
        const struct band *last = band;
        while (next_to(plan, last, 1))
            last = next_to(plan, last, 1);
        av_strlcatf(list.text, sizeof list.text, "%s%.*s%d%s", *list.text ? ", " : "",
                    *band->name != '#' && *band->name == av_toupper(*band->name), band->name,
                    band->first, strchr(band->name, '#') + 1);
        if (last->last > band->first)
            av_strlcatf(list.text, sizeof list.text, "-%d", last->last);
    }
    return list;
}

static int64_t carrier_hz(const struct band *band, long number)
{
    return llrint(1e6 * (band->first_mhz + (double)(number - band->first) * band->spacing_mhz));
}

bool channel_vision_hz(const char *plan, const char *channel, int64_t *hz, struct fault *fault)
{
    for (const struct band *band = BANDS; band < BANDS + COUNT_OF(BANDS); band++) {
        if (!av_match_name(plan, band->plans))
            continue;
        long number = number_in(band, channel);
        if (number >= band->first && number <= band->last) {
            *hz = carrier_hz(band, number);
            return true;
        }
    }
    return fail_usage(
        fault, "the plan %s has no channel %.20s; it has %s, and --channel-plan names another",
        plan, channel, channels_of_plan(plan).text);
}

bool channel_is_mirrored(const tvenc_config *config, const char *plan, const char *channel)
{
    bool is_of_819 = config->rf_system ? av_match_name(config->rf_system, "e")
                                       : config->standard && strcmp(config->standard, "819") == 0;
    return is_of_819 && (!plan || strcmp(plan, FRANCE) == 0) &&
           strtol(channel + strcspn(channel, "0123456789"), NULL, 10) % 2 == 0;
}

int64_t usual_vision_hz(const char *plan, const char *rf_system)
{
    int64_t hz;
    if (channel_vision_hz(plan, av_match_name(rf_system, "m,n,b,d") ? "3" : "36", &hz,
                          &(struct fault){0}))
        return hz;
    const struct band *band = BANDS;
    while (!av_match_name(plan, band->plans))
        band++;
    return carrier_hz(band, band->first);
}
