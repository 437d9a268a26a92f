#include "pipeline/playlist.h"

#include <inttypes.h>

#include "formats/overlay/painter.h"
#include "formats/subtitles/subtitle_file.h"
#include "pipeline/shuffle.h"
#include "system/stop.h"

static int64_t still_ticks(const struct playlist *playlist, int place)
{
    const struct playlist_request *request = playlist->request;
    bool is_last = place == playlist->list.count - 1;
    bool held = is_last && (request->repeat ? playlist->list.count == 1 : request->hold_last_still);
    return held ? FOREVER : request->still_ticks;
}

static int current_place(const struct playlist *playlist)
{
    return (int)((playlist->sources_opened - 1) % playlist->list.count);
}

static struct listed_input *current_input(const struct playlist *playlist)
{
    return &playlist->list.inputs[playlist->order[current_place(playlist)]];
}

const char *playlist_name(const struct playlist *playlist)
{
    return current_input(playlist)->input.name;
}

static bool fail_empty(const struct playlist *playlist, struct fault *fault)
{
    return fail(fault, "%s: there is no video or picture to play", playlist->request->names[0]);
}

/* Turns the fault of something that merely lay in a folder into a warning. */
static bool pass_over(const struct playlist *playlist, struct listed_input *input,
                      struct fault *fault)
{
    bool is_forgiven = playlist->request->forgives ? playlist->list.count > 1
                                                   : input->was_found && !playlist->has_given;
    if (!is_forgiven || stop_requested())
        return false;
    warn("%s; passed over", fault->text);
    fault->kind = FAULT_NONE;
    return input->is_passed_over = true;
}

static bool pass_over_current(struct playlist *playlist, struct fault *fault)
{
    return pass_over(playlist, current_input(playlist), fault) &&
           (++playlist->passed_over_count < playlist->list.count || fail_empty(playlist, fault));
}

static void note_source(struct playlist *playlist, struct listed_input *input,
                        const struct source *source)
{
    input->is_still = source->expected_still;
    input->ticks = source->expected_ticks;
    input->tracks = source->tracks;
    playlist->has_tone |= source->has_tone;
    playlist->length_is_guessed |= source->length_is_guessed && !source->expected_still;
}

/* A lone input is left to its real opening. */
static bool survey(struct playlist *playlist, struct fault *fault)
{
    struct input_list *list = &playlist->list;
    for (struct listed_input *input = list->inputs; input < list->inputs + list->count; input++) {
        if (source_is_stream(input->input.name) || (list->count == 1 && !input->was_found))
            continue;
        struct source *source = source_open(input->input, &playlist->options, fault);
        if (source)
            note_source(playlist, input, source);
        else if (!pass_over(playlist, input, fault))
            return false;
        source_close(&source);
    }
    input_list_weed(list);
    return list->count > 0 || fail_empty(playlist, fault);
}

static bool make_list(struct playlist *playlist, struct fault *fault)
{
    const struct playlist_request *request = playlist->request;
    struct input_list *list = &playlist->list;
    for (int i = 0; i < request->count; i++)
        if (!input_list_add(list, request->names[i], false, fault))
            return false;
    playlist->options.wishes.may_be_unmet = list->count > 1;
    if (!survey(playlist, fault))
        return false;
    playlist->order = calloc((size_t)list->count, sizeof *playlist->order);
    if (!playlist->order)
        return fail_memory(fault);
    for (int i = 0; i < list->count; i++)
        playlist->order[i] = i;
    if (request->shuffles)
        shuffle(playlist->order, list->count, &playlist->random_state);
    return true;
}

static bool is_first_round(const struct playlist *playlist)
{
    return playlist->sources_opened <= playlist->list.count;
}

/* Subtitles are used up as they are shown, so each round reads them again. */
static bool start_round(struct playlist *playlist, struct fault *fault)
{
    const struct playlist_request *request = playlist->request;
    if (request->shuffles && !is_first_round(playlist))
        shuffle_again(playlist->order, playlist->list.count, &playlist->random_state);
    playlist->round_start = playlist->source_end;
    subtitles_drop(&playlist->subtitles);
    if (!request->subtitle_file)
        return true;
    playlist->subtitles = subtitles_of_file(request->subtitle_file, fault);
    return playlist->subtitles && painter_load(playlist->subtitles, fault);
}

/* Leaves no source open for an input that is passed over. */
static bool open_next(struct playlist *playlist, struct fault *fault)
{
    playlist->sources_opened++;
    if (current_place(playlist) == 0 && !start_round(playlist, fault))
        return false;
    playlist->source_start = playlist->source_end;
    playlist->has_given = false;
    if (current_input(playlist)->is_passed_over)
        return true;
    struct source *source = playlist->source =
        source_open(current_input(playlist)->input, &playlist->options, fault);
    if (!source)
        return pass_over_current(playlist, fault);
    note_source(playlist, current_input(playlist), source);
    source->start_ticks = playlist->source_start;
    source->shown_from = playlist->shown_from - playlist->source_start;
    /* A sound carrier's phase depends on all the sound before, so none may be passed over. */
    int64_t wanted_from = playlist->options.soundtrack ? playlist->start : playlist->shown_from;
    return !source->kind->skip_to ||
           source->kind->skip_to(source, wanted_from - playlist->source_start, fault);
}

static int64_t round_ticks(const struct playlist *playlist)
{
    int64_t total = 0;
    for (int place = 0; place < playlist->list.count; place++) {
        const struct listed_input *input = &playlist->list.inputs[playlist->order[place]];
        int64_t ticks = input->is_still ? still_ticks(playlist, place) : input->ticks;
        if (ticks == 0)
            return 0;
        total = FFMIN(total + ticks, FOREVER);
    }
    return total;
}

bool playlist_open(struct playlist *playlist, const struct playlist_request *request, int64_t start,
                   int64_t shown_from, struct fault *fault)
{
    *playlist = (struct playlist){request, request->options, .random_state = request->seed,
                                  .start = start, .shown_from = shown_from};
    if (!make_list(playlist, fault) || !open_next(playlist, fault))
        return false;
    playlist->expected_ticks = request->repeat ? FOREVER : round_ticks(playlist);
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

void playlist_leave(struct playlist *playlist)
{
    if (playlist->source && is_first_round(playlist) && playlist->has_given) {
        warn_of_damage(playlist->source);
        warn_now(&playlist->source->warnings, playlist->source->name);
        current_input(playlist)->tracks = playlist->source->tracks;
    }
    source_close(&playlist->source);
}

void playlist_close(struct playlist *playlist)
{
    playlist_leave(playlist);
    subtitles_drop(&playlist->subtitles);
    input_list_release(&playlist->list);
    free(playlist->order);
    playlist->order = NULL;
}

struct subtitles *playlist_subtitles(const struct playlist *playlist, int64_t *origin)
{
    struct subtitles *subtitles =
        playlist->subtitles ? playlist->subtitles : playlist->source->subtitles;
    *origin = playlist->subtitles ? playlist->round_start : playlist->source_start;
    if (subtitles)
        subtitles->is_repeat = !is_first_round(playlist);
    return subtitles;
}

static bool has_next(const struct playlist *playlist)
{
    return playlist->source_end < FOREVER &&
           (playlist->request->repeat || playlist->sources_opened < playlist->list.count);
}

/* Some pictures are found wanting only when they are decoded. */
static enum read_result read_source(struct playlist *playlist, struct timed_picture *picture,
                                    struct fault *fault)
{
    struct source *source = playlist->source;
    enum read_result result = source ? source->kind->read(source, picture, fault) : READ_END;
    if (result == READ_FAILED)
        return pass_over_current(playlist, fault) ? READ_END : READ_FAILED;
    if (result == READ_END && source)
        playlist->source_end =
            FFMAX(playlist->source_end, playlist->source_start + source->end_ticks);
    if (result == READ_OK && is_first_round(playlist))
        warn_now(&source->warnings, source->name);
    playlist->has_given |= result == READ_OK;
    return result;
}

enum read_result playlist_read(struct playlist *playlist, struct timed_picture *picture,
                               const char **name, struct fault *fault)
{
    struct soundtrack *track = playlist->options.soundtrack;
    enum read_result result;
    while ((result = read_source(playlist, picture, fault)) == READ_END) {
        if (track)
            soundtrack_cut(track, sound_sample_at(playlist->source_end));
        if (!has_next(playlist))
            return READ_END;
        playlist_leave(playlist);
        if (!open_next(playlist, fault))
            return READ_FAILED;
    }
    if (result != READ_OK)
        return result;
    if (picture->still && !picture->duration)
        picture->duration = still_ticks(playlist, current_place(playlist));
    picture->start += playlist->source_start;
    playlist->source_end = av_clip64(picture->start + picture->duration,
                                     picture->repeats ? playlist->source_end : 0, FOREVER);
    if (track && playlist->source->has_tone)
        soundtrack_add_tone(track, sound_sample_at(picture->start),
                            sound_sample_at(playlist->source_end));
    *name = playlist->source->name;
    return READ_OK;
}
