#include "pipeline/playlist.h"

#include <inttypes.h>

static int64_t still_ticks(const struct playlist_request *request, int index)
{
    bool is_last = index == request->count - 1;
    bool held = is_last && (request->repeat ? request->count == 1 : request->hold_last_still);
    return held ? FOREVER : request->still_ticks;
}

static int current_index(const struct playlist *playlist)
{
    return (int)((playlist->sources_opened - 1) % playlist->request->count);
}

static bool skip_unwanted(struct playlist *playlist, struct fault *fault)
{
    struct source *source = playlist->source;
    return !source->kind->skip_to ||
           source->kind->skip_to(source, playlist->wanted_from - playlist->source_start, fault);
}

static bool open_next(struct playlist *playlist, struct fault *fault)
{
    const struct playlist_request *request = playlist->request;
    playlist->sources_opened++;
    playlist->source_start = playlist->source_end;
    playlist->source = source_open((struct input){request->names[current_index(playlist)]},
                                   &request->options, fault);
    if (!playlist->source)
        return false;
    playlist->source->start_ticks = playlist->source_start;
    return skip_unwanted(playlist, fault);
}

static int64_t expected_ticks(const struct playlist_request *request, const struct source *source,
                              int index)
{
    return source->expected_still ? still_ticks(request, index) : source->expected_ticks;
}

bool playlist_open(struct playlist *playlist, const struct playlist_request *request,
                   int64_t wanted_from, struct fault *fault)
{
    *playlist = (struct playlist){.request = request, .wanted_from = wanted_from};
    if (!open_next(playlist, fault))
        return false;
    int64_t total = expected_ticks(request, playlist->source, 0);
    for (int i = 1; i < request->count; i++) {
        int64_t ticks = 0;
        if (!source_is_stream(request->names[i])) {
            struct source *later =
                source_open((struct input){request->names[i]}, &request->options, fault);
            if (!later)
                return false;
            ticks = expected_ticks(request, later, i);
            source_close(&later);
        }
        total = total && ticks ? FFMIN(total + ticks, FOREVER) : 0;
    }
    playlist->expected_ticks = request->repeat ? FOREVER : total;
    return true;
}

static void warn_of_damage(const struct source *source)
{
    int64_t count = FFMAX(source->damaged_frames, source->missing_frames);
    if (count > 0)
        warn("%s: %s: %" PRId64 " frame%s could not be decoded whole; what decodes is encoded",
             source->name, source->missing_frames ? "cut off" : "damaged", count,
             count == 1 ? "" : "s");
}

void playlist_close(struct playlist *playlist)
{
    if (playlist->source && playlist->sources_opened <= playlist->request->count &&
        playlist->source_end > playlist->source_start) {
        warn_of_damage(playlist->source);
        warn_now(&playlist->source->warnings, playlist->source->name);
    }
    source_close(&playlist->source);
}

static bool has_next(const struct playlist *playlist)
{
    return playlist->source_end < FOREVER &&
           (playlist->request->repeat || playlist->sources_opened < playlist->request->count);
}

enum read_result playlist_read(struct playlist *playlist, struct timed_picture *picture,
                               const char **name, struct fault *fault)
{
    struct soundtrack *track = playlist->request->options.soundtrack;
    enum read_result result;
    while ((result = playlist->source->kind->read(playlist->source, picture, fault)) == READ_END) {
        playlist->source_end =
            FFMAX(playlist->source_end, playlist->source_start + playlist->source->end_ticks);
        if (track)
            soundtrack_cut(track, sound_sample_at(playlist->source_end));
        if (!has_next(playlist))
            return READ_END;
        playlist_close(playlist);
        if (!open_next(playlist, fault))
            return READ_FAILED;
    }
    if (result != READ_OK)
        return result;
    if (picture->still && !picture->duration)
        picture->duration = still_ticks(playlist->request, current_index(playlist));
    picture->start += playlist->source_start;
    playlist->source_end = av_clip64(picture->start + picture->duration,
                                     picture->repeats ? playlist->source_end : 0, FOREVER);
    if (track && playlist->source->has_tone)
        soundtrack_add_tone(track, sound_sample_at(picture->start),
                            sound_sample_at(playlist->source_end));
    *name = playlist->source->name;
    return READ_OK;
}
