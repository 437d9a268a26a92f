#include "cli/options/data_options.h"

#include <libavutil/avstring.h>
#include <libavutil/parseutils.h>
#include <stdlib.h>
#include <time.h>

#include "formats/input/track_choice.h"
#include "system/input_file.h"
#include "system/process.h"

/* So that a file has the same bytes whenever it is made. */
#define CLOCK_OF_A_FILE "2000-01-01T00:00"
enum { MAX_ZONE_MINUTES = 15 * 60 };

static bool read_zone(const char *text, int *minutes_east)
{
    struct tm zone = {0};
    const char *rest = *text == '+' || *text == '-' ? av_small_strptime(text + 1, "%H:%M", &zone)
                                                    : text + (av_toupper(*text) == 'Z');
    *minutes_east = (*text == '-' ? -1 : 1) * (60 * zone.tm_hour + zone.tm_min);
    return rest && !*rest && abs(*minutes_east) <= MAX_ZONE_MINUTES;
}

static bool read_clock(const char *text, struct wall_time *clock)
{
    if (av_strcasecmp(text, "now") == 0) {
        *clock = (struct wall_time){time(NULL), local_minutes_east()};
        return true;
    }
    struct tm date = {0}, check = {0};
    const char *rest = av_small_strptime(text, "%Y-%m-%d", &date);
    rest = rest && *rest ? av_small_strptime(rest + (av_toupper(*rest) == 'T'), " %H:%M", &date)
                         : rest;
    rest = rest && *rest == ':' ? av_small_strptime(rest, ":%S", &date) : rest;
    if (!rest || !read_zone(rest, &clock->minutes_east) || date.tm_year <= 70 || date.tm_year > 230)
        return false;
    time_t local = av_timegm(&date);
    clock->unix_seconds = local - 60 * clock->minutes_east;
    return gmtime_r(&local, &check) && check.tm_mday == date.tm_mday;
}

bool describe_data(const struct settings *settings, struct data_request *request,
                   struct fault *fault)
{
    *request = (struct data_request){settings->captions,
                                     settings->teletext_subtitles,
                                     settings->no_captions,
                                     {settings->teletext, .station = settings->station}};
    if (settings->captions && av_strcasecmp(settings->captions, NO_TRACK) == 0 &&
        file_kind_of(settings->captions) == FILE_MISSING)
        return fail_usage(fault,
                          "--captions takes a file or a track; --no-captions leaves them out");
    bool makes_pages = settings->teletext ? teletext_kind_for(settings->teletext) == &page_service
                                          : settings->teletext_subtitles != NULL;
    if (settings->teletext_subtitles && !makes_pages)
        return fail_usage(
            fault, "--teletext-subtitles can join .tti pages, but not the ready-made stream '%s'",
            settings->teletext);
    if ((settings->station || settings->clock) && !makes_pages)
        return fail_usage(
            fault,
            "--station and --clock are for --teletext with .tti pages, or --teletext-subtitles");
    if (settings->is_live && settings->teletext &&
        teletext_kind_for(settings->teletext) == &track_teletext)
        return fail_usage(fault, "--live cannot wait for a track of teletext, such as '%s'",
                          settings->teletext);
    const char *clock = settings->clock                          ? settings->clock
                        : settings->output && !settings->is_live ? CLOCK_OF_A_FILE
                                                                 : "now";
    return read_clock(clock, &request->teletext.clock) ||
           fail_usage(fault,
                      "--clock takes now, or a time from 1971 to 2130 such as "
                      "2026-12-24T20:15+01:00, not '%s'",
                      clock);
}
