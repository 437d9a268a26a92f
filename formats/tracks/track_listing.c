#include "formats/tracks/track_listing.h"

#include "base/numbers.h"
#include "formats/text/json_build.h"
#include "formats/tracks/track_chooser.h"

static json_t *text_or_null(const char *text)
{
    return text && *text ? json_from_name(text) : json_null();
}

static json_t *describe_flags(const AVStream *stream)
{
    static const struct {
        int bit;
        const char *name;
    } FLAGS[] = {
        {AV_DISPOSITION_DEFAULT, "default"},
        {AV_DISPOSITION_FORCED, "forced"},
        {AV_DISPOSITION_COMMENT, "commentary"},
        {AV_DISPOSITION_VISUAL_IMPAIRED, "description"},
        {AV_DISPOSITION_HEARING_IMPAIRED, "hard-of-hearing"},
        {AV_DISPOSITION_ATTACHED_PIC, "cover"},
    };
    json_t *flags = json_array();
    for (int i = 0; i < COUNT_OF(FLAGS); i++)
        if (stream->disposition & FLAGS[i].bit)
            flags = json_appended(flags, json_string(FLAGS[i].name));
    return flags;
}

static json_t *describe_tracks(const AVFormatContext *format, enum track_kind kind,
                               const AVStream *taken)
{
    json_t *tracks = json_array();
    FOR_EACH_TRACK (stream, format, kind) {
        int programme = track_programme(format, stream);
        tracks = json_appended(
            tracks, json_pack("{si sb so ss so so so so}", "number", track_number(format, stream),
                              "taken", stream == taken, "programme",
                              programme ? json_integer(programme) : json_null(), "codec",
                              av.avcodec_get_name(stream->codecpar->codec_id), "format",
                              text_or_null(track_format(stream).text), "language",
                              text_or_null(track_language(stream)), "flags", describe_flags(stream),
                              "title", text_or_null(track_title(stream))));
    }
    return tracks;
}

static json_t *describe_programmes(const AVFormatContext *format, int taken)
{
    json_t *programmes = json_array();
    for (int number = 1; number <= (int)format->nb_programs; number++) {
        const AVProgram *programme = format->programs[number - 1];
        programmes =
            json_appended(programmes, json_pack("{si sb si so}", "number", number, "taken",
                                                number == taken, "service", programme->id, "title",
                                                text_or_null(programme_title(programme))));
    }
    return programmes;
}

static json_t *describe_file(struct media_file *file, struct fault *fault)
{
    /* The defaults are those of an encoding, which does not look further. */
    struct chosen_tracks chosen = default_tracks(file);
    if (!media_file_look_further(file, fault))
        return NULL;
    if (!chosen.streams[TRACK_VIDEO])
        chosen = default_tracks(file);
    const AVFormatContext *format = file->format;
    const AVStream *subtitles = chosen.streams[TRACK_SUBTITLES];
    json_t *listing = json_pack(
        "{so so so so}", "programmes", describe_programmes(format, chosen.programme), "video",
        describe_tracks(format, TRACK_VIDEO, chosen.streams[TRACK_VIDEO]), "sound",
        describe_tracks(format, TRACK_SOUND, chosen.streams[TRACK_SOUND]), "subtitles",
        describe_tracks(format, TRACK_SUBTITLES, track_is_forced(subtitles) ? subtitles : NULL));
    if (!listing)
        fail_memory(fault);
    return listing;
}

json_t *track_listing_of(const char *path, struct fault *fault)
{
    struct media_file file;
    struct byte_reader *bytes = byte_reader_open((struct input){path}, fault);
    json_t *listing = media_file_open(&file, bytes, path, &(struct source_options){0}, fault)
                          ? describe_file(&file, fault)
                          : NULL;
    media_file_close(&file);
    return listing;
}
