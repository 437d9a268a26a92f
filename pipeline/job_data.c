#include "pipeline/job_data.h"

#include "formats/captions/caption_file.h"
#include "formats/captions/text_captions.h"
#include "formats/subtitles/subtitle_file.h"
#include "formats/teletext/subtitle_pages.h"
#include "formats/teletext/timetable.h"

static bool send_captions(void *track, struct subtitles *subtitles, int64_t origin,
                          struct fault *fault)
{
    return text_captions_send(track, subtitles, origin, fault);
}

static bool send_pages(void *pages, struct subtitles *subtitles, int64_t origin,
                       struct fault *fault)
{
    return subtitle_pages_add(pages, subtitles, origin, fault);
}

static bool open_captions(struct caption_track *captions, const struct data_request *request,
                          struct source_options *sources, struct fault *fault)
{
    if (sources->screen->takes_captions && !request->captions && !request->no_captions)
        sources->captions = captions;
    if (!request->captions)
        return true;
    if (wish_names_file(request->captions))
        return caption_file_load(captions, request->captions, fault);
    sources->outlets[AS_CAPTIONS] =
        (struct text_outlet){request->captions, captions, send_captions};
    captions->always_on = true;
    return true;
}

static bool open_subtitles(struct subtitle_pages *pages, const char *wish,
                           struct source_options *sources, struct fault *fault)
{
    if (!wish_names_file(wish)) {
        sources->outlets[AS_TELETEXT] = (struct text_outlet){wish, pages, send_pages};
        return true;
    }
    struct subtitles *subtitles = subtitles_of_file(wish, fault);
    bool is_added = subtitles && subtitle_pages_add(pages, subtitles, 0, fault);
    if (is_added)
        subtitles_warn(subtitles);
    subtitles_drop(&subtitles);
    return is_added;
}

bool job_data_open(struct job_data *data, const struct data_request *request, int64_t start_ticks,
                   struct source_options *sources, struct fault *fault)
{
    struct teletext_request teletext = request->teletext;
    teletext.screen = sources->screen;
    teletext.start_ticks = start_ticks;
    teletext.has_subtitles = request->teletext_subtitles;
    data->captions = (struct caption_track){sources->screen->frame_rate_hz, start_ticks};
    if (!open_captions(&data->captions, request, sources, fault))
        return false;
    if (!teletext.wish && !teletext.has_subtitles)
        return true;
    data->teletext = teletext_open(&teletext, fault);
    if (!data->teletext)
        return false;
    sources->teletext = data->teletext->timetable;
    sources->teletext_wish = sources->teletext ? teletext.wish : NULL;
    return !data->teletext->subtitles ||
           open_subtitles(data->teletext->subtitles, request->teletext_subtitles, sources, fault);
}

void job_data_close(struct job_data *data)
{
    caption_track_release(&data->captions);
    teletext_close(&data->teletext);
}

void job_data_warn_of_unsent(const struct job_data *data, const struct data_request *request)
{
    const struct teletext *teletext = data->teletext;
    if (request->captions && data->captions.characters_sent == 0)
        warn("--captions %s: no caption falls within the output", request->captions);
    if (teletext && teletext->subtitles && !teletext->subtitles->has_shown_text)
        warn("--teletext-subtitles %s: no subtitle falls within the output",
             request->teletext_subtitles);
    if (teletext && teletext->timetable && !teletext->timetable->has_sent)
        warn("--teletext %s: no teletext falls within the output", request->teletext.wish);
}
