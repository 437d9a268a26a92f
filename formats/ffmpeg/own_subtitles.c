#include "formats/ffmpeg/own_subtitles.h"

#include "formats/captions/text_captions.h"
#include "formats/demux/languages.h"
#include "formats/overlay/painter.h"

/* What shows unasked must not cost the user the video. */
static bool start_subtitles(struct own_subtitles *own, struct demuxer *demuxer, AVStream *stream,
                            bool was_asked_for, struct fault *fault)
{
    struct source *source = own->source;
    const struct media_file *file = demuxer_reader(demuxer)->file;
    AVStream *video = demuxer_stream(demuxer, TRACK_VIDEO);
    struct fault problem = {0};
    own->may_come_late = false;
    own->stream_index = stream->index;
    own->video_index = video->index;
    source->subtitles = subtitles_new(file->name);
    if (!source->subtitles)
        return fail_memory(fault);
    source->subtitles->only_forced = !was_asked_for && !track_is_forced(stream);
    if (subtitles_open_stream(source->subtitles, file, stream, video, &problem) &&
        painter_load(source->subtitles, &problem))
        return true;
    subtitles_drop(&source->subtitles);
    if (was_asked_for)
        return fail(fault, "%s", problem.text);
    warn_later(&source->warnings, "%s, so its forced subtitles are left out",
               fault_cause(&problem, file->name));
    return true;
}

static bool choose_captions(struct own_subtitles *own, struct demuxer *demuxer, struct fault *fault)
{
    const struct source_options *options = own->options;
    const struct media_file *file = demuxer_reader(demuxer)->file;
    const char *wish = options->caption_wish;
    const AVStream *stream = wish ? track_wished(file->format, TRACK_SUBTITLES, wish,
                                                 demuxer_stream(demuxer, TRACK_VIDEO))
                                  : NULL;
    struct fault unmet = {0};
    own->caption_index = stream ? stream->index : -1;
    if (stream && source_is_stream(own->input.name))
        return fail(
            fault,
            "%s: captions are loaded ahead of their time, so their track cannot come on a pipe",
            file->name);
    if (stream || !wish || (file->is_image && options->wishes.may_be_unmet))
        return true;
    fail_wish(options->wishes.may_be_unmet ? &unmet : fault, file, TRACK_SUBTITLES, wish);
    if (options->wishes.may_be_unmet)
        warn_later(&own->source->warnings, "%s, so it has no captions",
                   fault_cause(&unmet, file->name));
    return options->wishes.may_be_unmet;
}

bool own_subtitles_open(struct own_subtitles *own, struct demuxer *demuxer,
                        const struct chosen_tracks *chosen, struct fault *fault)
{
    AVStream *stream = chosen->streams[TRACK_SUBTITLES];
    bool was_asked_for = chosen->was_asked_for[TRACK_SUBTITLES];
    if (own->is_open)
        return true;
    own->is_open = true;
    own->skimmed_until = -FOREVER;
    own->may_come_late = !was_asked_for && demuxer_reader(demuxer)->file->may_change;
    return choose_captions(own, demuxer, fault) &&
           (!stream || start_subtitles(own, demuxer, stream, was_asked_for, fault));
}

/* When the video moves to a new stream, so do its subtitles. */
static void follow_video(struct own_subtitles *own, struct demuxer *demuxer, const AVStream *stream)
{
    const AVStream *followed = demuxer_reader(demuxer)->file->format->streams[own->stream_index];
    int video_index = demuxer_stream(demuxer, TRACK_VIDEO)->index;
    if (video_index != own->video_index && stream->index > video_index &&
        stream->codecpar->codec_id == followed->codecpar->codec_id &&
        languages_match(track_language(stream), track_language(followed))) {
        own->stream_index = stream->index;
        own->video_index = video_index;
    }
}

bool own_subtitles_pass(struct own_subtitles *own, struct demuxer *demuxer, AVPacket *packet,
                        int64_t origin, struct fault *fault)
{
    AVStream *stream = stream_of(demuxer_reader(demuxer), packet);
    if (own->may_come_late &&
        stream == unasked_subtitles(demuxer_reader(demuxer)->file->format,
                                    demuxer_stream(demuxer, TRACK_VIDEO),
                                    demuxer_stream(demuxer, TRACK_SOUND)) &&
        !start_subtitles(own, demuxer, stream, false, fault))
        return false;
    if (!own->source->subtitles)
        return true;
    follow_video(own, demuxer, stream);
    packet->pts -= packet->pts == AV_NOPTS_VALUE ? 0 : origin;
    bool was_skimmed = packet->pts != AV_NOPTS_VALUE && packet->pts < own->skimmed_until;
    return stream->index != own->stream_index || was_skimmed ||
           subtitles_take(own->source->subtitles, packet) || fail_memory(fault);
}

static bool open_again(const struct own_subtitles *own, struct media_file *file,
                       struct fault *fault)
{
    return media_file_open(file, byte_reader_open(own->input, fault), own->input.name, own->options,
                           fault);
}

bool own_subtitles_skim(struct own_subtitles *own, int64_t origin, int64_t ticks,
                        struct fault *fault)
{
    if (!own->source->subtitles)
        return true;
    struct media_file file;
    own->skimmed_until = ticks;
    bool is_skimmed =
        open_again(own, &file, fault) &&
        subtitles_skim(own->source->subtitles, &file, own->stream_index, origin, ticks, fault);
    media_file_close(&file);
    return is_skimmed;
}

bool own_subtitles_send_captions(struct own_subtitles *own, int64_t origin, struct fault *fault)
{
    int index = own->caption_index;
    own->caption_index = -1;
    if (index < 0)
        return true;
    struct source *source = own->source;
    struct media_file file;
    struct subtitles *subtitles = subtitles_new(source->name);
    bool is_sent =
        open_again(own, &file, fault) && (subtitles || fail_memory(fault)) &&
        (index < (int)file.format->nb_streams || fail(fault, "%s: has changed", file.name)) &&
        subtitles_open_stream(subtitles, &file, file.format->streams[index], NULL, fault) &&
        subtitles_skim(subtitles, &file, index, origin, FOREVER, fault) &&
        text_captions_send(own->options->text_captions, subtitles, source->start_ticks, fault);
    for (int i = 0; is_sent && i < subtitles->warnings.count; i++)
        warn_later(&source->warnings, "%s", subtitles->warnings.texts[i]);
    subtitles_drop(&subtitles);
    media_file_close(&file);
    return is_sent;
}
