#include "formats/tracks/track_chooser.h"

#include <libavutil/avstring.h>

#include "formats/tracks/languages.h"

/* Tracks for the blind and the deaf, and commentaries. */
#define SIDE_TRACKS                                                                                \
    (AV_DISPOSITION_VISUAL_IMPAIRED | AV_DISPOSITION_HEARING_IMPAIRED | AV_DISPOSITION_COMMENT)

static int is_default(const AVStream *stream)
{
    return (stream->disposition & AV_DISPOSITION_DEFAULT) != 0;
}

/* Moving pictures come before a lone one, and that before a cover or thumbnails. */
static int motion_of(const AVStream *stream)
{
    enum AVCodecID codec = stream->codecpar->codec_id;
    bool is_photo_codec = codec == AV_CODEC_ID_MJPEG || codec == AV_CODEC_ID_PNG;
    if (stream->disposition & (AV_DISPOSITION_ATTACHED_PIC | AV_DISPOSITION_TIMED_THUMBNAILS))
        return 0;
    return stream->nb_frames > 1 || (stream->nb_frames == 0 && !is_photo_codec) ? 2 : 1;
}

/* `programme` may be NULL. */
static AVStream *default_video(const AVFormatContext *format, const AVProgram *programme)
{
    AVStream *best = NULL;
    FOR_EACH_TRACK (stream, format, TRACK_VIDEO)
        if ((!programme || programme_has(programme, stream)) &&
            (!best ||
             2 * motion_of(stream) + is_default(stream) > 2 * motion_of(best) + is_default(best)))
            best = stream;
    return best;
}

/* One that no programme claims may belong to any. */
static int merit_as_default(const AVFormatContext *format, const AVStream *sound)
{
    return 2 * (track_programme(format, sound) > 0) + is_default(sound);
}

static AVStream *default_sound(const AVFormatContext *format, const AVStream *video)
{
    AVStream *best = NULL;
    FOR_EACH_TRACK (stream, format, TRACK_SOUND)
        if (tracks_go_together(format, stream, video) &&
            (!best || merit_as_default(format, stream) > merit_as_default(format, best)))
            best = stream;
    return best;
}

/* One who names a language wants its whole and ordinary track. */
static int merit_in_language(const AVStream *stream)
{
    return 4 * !track_is_forced(stream) + 2 * !(stream->disposition & SIDE_TRACKS) +
           is_default(stream);
}

AVStream *track_wished(const AVFormatContext *format, enum track_kind kind, const char *wish,
                       const AVStream *video)
{
    char *end;
    long number = strtol(wish, &end, 10);
    AVStream *best = NULL;
    FOR_EACH_TRACK (stream, format, kind) {
        bool fits = *end ? languages_match(track_language(stream), wish) &&
                               tracks_go_together(format, stream, video)
                         : track_number(format, stream) == number;
        if (fits && (!best || merit_in_language(stream) > merit_in_language(best)))
            best = stream;
    }
    return best;
}

AVStream *unasked_subtitles(const AVFormatContext *format, const AVStream *video,
                            const AVStream *sound)
{
    const char *spoken = sound ? track_language(sound) : NULL;
    AVStream *best = NULL;
    int best_merit = 0;
    FOR_EACH_TRACK (stream, format, TRACK_SUBTITLES) {
        enum AVCodecID codec = stream->codecpar->codec_id;
        bool is_forced = track_is_forced(stream);
        bool is_from_disc =
            codec == AV_CODEC_ID_DVD_SUBTITLE || codec == AV_CODEC_ID_HDMV_PGS_SUBTITLE;
        int merit = 1 + 4 * is_forced + 2 * languages_match(track_language(stream), spoken) +
                    is_default(stream);
        if ((is_forced || is_from_disc) && tracks_go_together(format, stream, video) &&
            merit > best_merit) {
            best = stream;
            best_merit = merit;
        }
    }
    return best;
}

bool fail_wish(struct fault *fault, const struct media_file *file, enum track_kind kind,
               const char *wish)
{
    char list[160] = "";
    FOR_EACH_TRACK (stream, file->format, kind) {
        av_strlcatf(list, sizeof list, "%s%d", *list ? ", " : "",
                    track_number(file->format, stream));
        if (track_language(stream))
            av_strlcatf(list, sizeof list, " (%s)", track_language(stream));
    }
    return fail(fault, "%s: has no %s track '%s'; it has %s", file->name, track_kind_name(kind),
                wish, *list ? list : "none");
}

/* By its place, or else by the number that it is broadcast under. 0 if there is none. */
static int programme_wished(const AVFormatContext *format, int wish)
{
    if (wish <= (int)format->nb_programs)
        return wish;
    for (unsigned i = 0; i < format->nb_programs; i++)
        if (format->programs[i]->id == wish)
            return (int)i + 1;
    return wish == 1;
}

static void choose_second_sound(struct chosen_tracks *chosen, const struct media_file *file,
                                const struct track_wishes *wishes, struct fault *unmet)
{
    const char *wish = wishes->second_sound;
    if (!wish || (wishes->may_be_unmet && file->is_image))
        return;
    AVStream *stream = track_wished(file->format, TRACK_SOUND, wish, chosen->streams[TRACK_VIDEO]);
    if (!stream)
        fail_wish(unmet, file, TRACK_SOUND, wish);
    else if (stream == chosen->streams[TRACK_SOUND])
        fail(unmet,
             "%s: sound track '%s' is the first language already; --sound-track chooses that",
             file->name, wish);
    else
        chosen->second_sound = stream;
}

/* Gives the default where a wish is unmet, with the first such in `unmet`. */
static void choose(struct chosen_tracks *chosen, const struct media_file *file,
                   const struct track_wishes *wishes, struct fault *unmet)
{
    const AVFormatContext *format = file->format;
    int programme = programme_wished(format, wishes->programme);
    if (wishes->programme && !programme)
        fail(unmet, "%s: has no programme %d; it has %u", file->name, wishes->programme,
             FFMAX(format->nb_programs, 1));
    *chosen = (struct chosen_tracks){.programme = format->nb_programs > 1 ? programme : 0};
    AVStream **streams = chosen->streams;
    for (enum track_kind kind = TRACK_VIDEO; kind < TRACK_KINDS; kind++) {
        const char *wish = wishes->tracks[kind];
        bool wants_none = wish && av_strcasecmp(wish, NO_TRACK) == 0;
        streams[kind] =
            wish && !wants_none ? track_wished(format, kind, wish, streams[TRACK_VIDEO]) : NULL;
        chosen->was_asked_for[kind] = streams[kind] || wants_none;
        if (chosen->was_asked_for[kind])
            continue;
        if (wish && (!wishes->may_be_unmet || !file->is_image))
            fail_wish(unmet, file, kind, wish);
        streams[kind] =
            kind == TRACK_VIDEO
                ? default_video(format, chosen->programme ? format->programs[programme - 1] : NULL)
            : kind == TRACK_SOUND
                ? default_sound(format, streams[TRACK_VIDEO])
                : unasked_subtitles(format, streams[TRACK_VIDEO], streams[TRACK_SOUND]);
    }
    choose_second_sound(chosen, file, wishes, unmet);
    chosen->was_asked_for[TRACK_VIDEO] |= chosen->programme != 0;
    if (!chosen->programme && streams[TRACK_VIDEO])
        chosen->programme = track_programme(format, streams[TRACK_VIDEO]);
}

struct chosen_tracks default_tracks(const struct media_file *file)
{
    struct chosen_tracks chosen;
    choose(&chosen, file, &(struct track_wishes){0}, &(struct fault){0});
    return chosen;
}

bool choose_tracks(struct chosen_tracks *chosen, struct media_file *file,
                   const struct track_wishes *wishes, struct warnings *warnings,
                   struct fault *fault)
{
    struct fault unmet = {0};
    choose(chosen, file, wishes, &unmet);
    if (unmet.kind != FAULT_NONE || !chosen->streams[TRACK_VIDEO]) {
        if (!media_file_look_further(file, fault))
            return false;
        unmet.kind = FAULT_NONE;
        choose(chosen, file, wishes, &unmet);
    }
    if (unmet.kind != FAULT_NONE && !wishes->may_be_unmet)
        return fail(fault, "%s", unmet.text);
    if (unmet.kind != FAULT_NONE)
        warn_later(warnings, "%s, and the default is taken", fault_cause(&unmet, file->name));
    return chosen->streams[TRACK_VIDEO] ||
           fail(fault, "%s: %shas %s", file->name, chosen->programme ? "that programme " : "",
                track_count(file->format, TRACK_SOUND) ? "only sound, no video" : "no video");
}

struct taken_tracks tracks_taken(const AVFormatContext *format, const struct chosen_tracks *chosen)
{
    struct taken_tracks taken = {{chosen->programme, (int)format->nb_programs}};
    const char *title =
        chosen->programme ? programme_title(format->programs[chosen->programme - 1]) : NULL;
    av_strlcpy(taken.programme.description, title ? title : "", sizeof taken.programme.description);
    for (enum track_kind kind = TRACK_VIDEO; kind < TRACK_KINDS; kind++)
        taken.tracks[kind] = track_taken(format, kind, chosen->streams[kind]);
    taken.second_sound = track_taken(format, TRACK_SOUND, chosen->second_sound);
    if (!chosen->was_asked_for[TRACK_SUBTITLES] &&
        !track_is_forced(chosen->streams[TRACK_SUBTITLES]))
        taken.tracks[TRACK_SUBTITLES] = track_taken(format, TRACK_SUBTITLES, NULL);
    return taken;
}
