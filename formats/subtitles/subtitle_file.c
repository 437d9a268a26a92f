#include "formats/subtitles/subtitle_file.h"

#include <libavutil/avstring.h>

#include "formats/subtitles/subrip.h"
#include "formats/text/text_file.h"
#include "formats/tracks/tracks.h"
#include "system/names.h"

bool wish_names_file(const char *wish)
{
    if (av_strcasecmp(wish, NO_TRACK) == 0 || !wish[strspn(wish, "0123456789")])
        return false;
    size_t letters = 0;
    while (av_tolower(wish[letters]) >= 'a' && av_tolower(wish[letters]) <= 'z')
        letters++;
    bool is_language = (letters == 2 || letters == 3) && (!wish[letters] || wish[letters] == '-') &&
                       !strpbrk(wish, "./");
    return !is_language || file_kind_of(wish) == FILE_REGULAR;
}

static AVStream *first_subtitles(const AVFormatContext *format)
{
    FOR_EACH_TRACK (stream, format, TRACK_SUBTITLES)
        if (stream->disposition & AV_DISPOSITION_DEFAULT)
            return stream;
    return track_after(format, TRACK_SUBTITLES, NULL);
}

static bool read_first_track(struct subtitles *subtitles, struct media_file *file,
                             struct fault *fault)
{
    AVStream *stream = first_subtitles(file->format);
    AVStream *video = track_after(file->format, TRACK_VIDEO, NULL);
    if (!stream)
        return fail(fault, "%s: holds no subtitles", file->name);
    int64_t origin = video && file->format->start_time != AV_NOPTS_VALUE
                         ? ticks_of_microseconds(file->format->start_time)
                         : 0;
    return subtitles_open_stream(subtitles, file, stream, video, fault) &&
           subtitles_skim(subtitles, file, stream->index, origin, FOREVER, fault) &&
           (subtitles->cues.count > 0 || subtitles->pictures.count > 0 ||
            fail(fault, "%s: holds no subtitles", file->name));
}

/* FFmpeg is given text that has been tidied, since it takes only UTF-8. */
static bool read_with_ffmpeg(struct subtitles *subtitles, const char *text, const char *path,
                             struct fault *fault)
{
    struct media_file file;
    struct byte_reader *bytes = text ? byte_reader_of_text(path, text, fault)
                                     : byte_reader_open((struct input){path}, fault);
    bool is_read = media_file_open(&file, bytes, path, &(struct source_options){0}, fault) &&
                   read_first_track(subtitles, &file, fault);
    media_file_close(&file);
    return is_read;
}

/* SAMI's comments end as SubRip's arrows do. */
static bool is_subrip(const char *text)
{
    return strstr(text, "-->") && !av_stristr(text, "<SAMI") && !av_stristr(text, "[Events]");
}

struct subtitles *subtitles_of_text(char *text, const char *path, struct fault *fault)
{
    struct subtitles *subtitles = subtitles_new(path);
    if (!subtitles) {
        fail_memory(fault);
        return NULL;
    }
    /* Our own reader says better what is wrong with text that nobody knows. */
    bool is_read = !(text && is_subrip(text)) &&
                   read_with_ffmpeg(subtitles, text, path, text ? &(struct fault){0} : fault);
    if (!is_read &&
        !(text && subrip_read(&subtitles->cues, text, path, &subtitles->warnings, fault)))
        subtitles_drop(&subtitles);
    return subtitles;
}

char *subtitle_text_read(const char *path, struct fault *fault)
{
    bool may_be_binary = file_kind_of(path) == FILE_REGULAR &&
                         !av_match_name(name_extension(path), ".srt,.vtt,.scc");
    return text_file_read(path, may_be_binary ? &(struct fault){0} : fault);
}

struct subtitles *subtitles_of_file(const char *path, struct fault *fault)
{
    char *text = subtitle_text_read(path, fault);
    struct subtitles *subtitles =
        fault->kind == FAULT_NONE ? subtitles_of_text(text, path, fault) : NULL;
    free(text);
    return subtitles;
}
