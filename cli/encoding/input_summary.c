#include "cli/encoding/input_summary.h"

#include <inttypes.h>
#include <libavutil/avstring.h>

#include "cli/messages.h"
#include "formats/text/json_build.h"

enum { MAX_INPUTS_NAMED = 6, LINE_BYTES = 600 };

#define NOTABLE_LIMITED_SHARE 0.05

static const char *const KIND_NAMES[TRACK_KINDS] = {"video", "sound", "subtitles"};

static void append_choice(char *line, const char *kind, const struct taken_track *track)
{
    av_strlcatf(line, LINE_BYTES, "%s%s ", *line ? "; " : "", kind);
    if (track->number)
        av_strlcatf(line, LINE_BYTES, "%d of %d", track->number, track->count);
    else
        av_strlcatf(line, LINE_BYTES, "none of %d", track->count);
    if (*track->description)
        av_strlcatf(line, LINE_BYTES, " (%s)", track->description);
}

/* Subtitles are a choice even if there is only one track of them. */
static void describe_choices(char *line, const struct taken_tracks *taken)
{
    *line = '\0';
    if (taken->programme.count > 1)
        append_choice(line, "programme", &taken->programme);
    for (int kind = 0; kind < TRACK_KINDS; kind++)
        if (taken->tracks[kind].count > (kind == TRACK_SUBTITLES ? 0 : 1))
            append_choice(line, KIND_NAMES[kind], &taken->tracks[kind]);
    if (taken->second_sound.number)
        append_choice(line, "second sound", &taken->second_sound);
}

static void say_choices(const struct input_list *list)
{
    int named = 0;
    for (int i = 0; i < list->count; i++) {
        char line[LINE_BYTES];
        describe_choices(line, &list->inputs[i].tracks);
        if (*line && named++ < MAX_INPUTS_NAMED)
            say("  from %s: %s", list->inputs[i].input.name, line);
    }
    if (named > MAX_INPUTS_NAMED)
        say("  and so on for %d more; --json names them all", named - MAX_INPUTS_NAMED);
}

static bool inputs_have_sound(const struct playlist *playlist)
{
    for (int i = 0; i < playlist->list.count; i++)
        if (playlist->list.inputs[i].tracks.tracks[TRACK_SOUND].number)
            return true;
    return false;
}

static const struct sound_origin {
    const char *name; /* in JSON */
    const char *phrase;
} FROM_SOURCE = {"source", "sound"}, FROM_TONE = {"tone", "a test tone"},
  FROM_NOTHING = {"silence", "silence, for want of a sound track,"};

/* NULL if none was made. */
static const struct sound_origin *origin_of_sound(const struct job *job)
{
    const struct playlist *playlist = &job->schedule.playlist;
    if (!job_has_sound(&job->request))
        return NULL;
    if (inputs_have_sound(playlist))
        return &FROM_SOURCE;
    return playlist->has_tone ? &FROM_TONE : &FROM_NOTHING;
}

static void say_sound(const struct encoding *encoding)
{
    const struct job *job = &encoding->job;
    const struct sound_origin *origin = origin_of_sound(job);
    const char *file = encoding->settings->audio, *what = origin ? origin->phrase : "sound";
    bool has_carrier = job->request.sound.for_carrier;
    const tvenc_info *info = job->info;
    if (has_carrier && info->stereo)
        say("  %s as %s, %s", what, info->stereo,
            info->second_language ? "with a second language" : "in stereo");
    else if (has_carrier)
        say("  %s on the sound carrier, in mono", what);
    if (file)
        say("  %s in %s, as 48 kHz stereo", what, file);
    if (origin && !has_carrier && !file)
        say("  %s on the DACs, at 48 kHz", what);
    double limited = sound_feed_limited_share(&job->sound);
    if (limited >= NOTABLE_LIMITED_SHARE)
        say("  the limiter turned %.0f%% of it down by over 3 dB; a lower --volume spares it",
            100 * limited);
    if (!origin && !job->info->rf_system && inputs_have_sound(&job->schedule.playlist))
        say("  no sound, which this signal cannot carry; --audio FILE.wav writes it");
}

void say_inputs(const struct encoding *encoding)
{
    const struct job *job = &encoding->job;
    say_choices(&job->schedule.playlist.list);
    if (job->request.shuffles)
        say("  shuffled; --seed %" PRIu64 " gives this order again", job->request.seed);
    say_sound(encoding);
}

static json_t *number_or_null(int number)
{
    return number ? json_integer(number) : json_null();
}

static json_t *describe_input(const struct listed_input *input)
{
    json_t *object = json_pack("{so so}", "name", json_from_name(input->input.name), "programme",
                               number_or_null(input->tracks.programme.number));
    for (int kind = 0; kind < TRACK_KINDS; kind++)
        object =
            json_with(object, KIND_NAMES[kind], number_or_null(input->tracks.tracks[kind].number));
    return input->tracks.second_sound.number
               ? json_with(object, "second_sound", json_integer(input->tracks.second_sound.number))
               : object;
}

json_t *json_with_inputs(json_t *summary, const struct encoding *encoding)
{
    const struct job *job = &encoding->job;
    const struct input_list *list = &job->schedule.playlist.list;
    json_t *inputs = json_array();
    for (int i = 0; i < list->count; i++)
        inputs = json_appended(inputs, describe_input(&list->inputs[i]));
    summary = json_with(summary, "inputs", inputs);
    if (job->request.shuffles)
        summary = json_with(summary, "seed", json_integer((json_int_t)job->request.seed));
    const struct sound_origin *origin = origin_of_sound(job);
    if (origin)
        summary =
            json_with(summary, "limited_share", json_real(sound_feed_limited_share(&job->sound)));
    return json_with(summary, "sound", origin ? json_string(origin->name) : json_null());
}
