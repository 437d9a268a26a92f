#include "formats/ffmpeg/own_subtitles.h"

#include "formats/overlay/painter.h"
#include "formats/tracks/languages.h"

/* What shows unasked must not cost the user the video. */
static bool start_subtitles(struct own_subtitles *own, struct demuxer *demuxer, AVStream *stream,
                            bool was_asked_for, struct fault *fault)
{
    struct source *source = own->source;
    const struct media_file *file = demuxer_file(demuxer);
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

AVStream *own_subtitles_find(struct own_subtitles *own, struct demuxer *demuxer, const char *wish,
                             struct fault *fault)
{
    const struct media_file *file = demuxer_file(demuxer);
    bool may_be_unmet = own->options->wishes.may_be_unmet;
    AVStream *stream = wish ? track_wished(file->format, TRACK_SUBTITLES, wish,
                                           demuxer_stream(demuxer, TRACK_VIDEO))
                            : NULL;
    struct fault unmet = {0};
    if (stream || !wish || (file->is_image && may_be_unmet))
        return stream;
    fail_wish(may_be_unmet ? &unmet : fault, file, TRACK_SUBTITLES, wish);
    if (may_be_unmet)
        warn_later(&own->source->warnings, "%s, so none is sent", fault_cause(&unmet, file->name));
    return NULL;
}

static bool choose_for_outlets(struct own_subtitles *own, struct demuxer *demuxer,
                               struct fault *fault)
{
    for (int i = 0; i < TEXT_OUTLETS; i++) {
        const AVStream *stream =
            own_subtitles_find(own, demuxer, own->options->outlets[i].wish, fault);
        own->outlet_indexes[i] = stream ? stream->index : -1;
        if (stream && source_is_stream(own->input.name))
            fail(
                fault,
                "%s: captions are loaded ahead of their time, so their track cannot come on a pipe",
                demuxer_file(demuxer)->name);
    }
    return fault->kind == FAULT_NONE;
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
    own->may_come_late = !was_asked_for && demuxer_file(demuxer)->may_change;
    return choose_for_outlets(own, demuxer, fault) &&
           (!stream || start_subtitles(own, demuxer, stream, was_asked_for, fault));
}

/* When the video moves to a new stream, so do its subtitles. */
static void follow_video(struct own_subtitles *own, struct demuxer *demuxer, const AVStream *stream)
{
    const AVStream *followed = demuxer_file(demuxer)->format->streams[own->stream_index];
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
        stream == unasked_subtitles(demuxer_file(demuxer)->format,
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

static bool send_track(struct own_subtitles *own, int index, const struct text_outlet *outlet,
                       int64_t origin, struct fault *fault)
{
    struct source *source = own->source;
    struct media_file file;
    struct subtitles *subtitles = subtitles_new(source->name);
    bool is_sent =
        open_again(own, &file, fault) && (subtitles || fail_memory(fault)) &&
        (index < (int)file.format->nb_streams || fail(fault, "%s: has changed", file.name)) &&
        subtitles_open_stream(subtitles, &file, file.format->streams[index], NULL, fault) &&
        subtitles_skim(subtitles, &file, index, origin, FOREVER, fault) &&
        outlet->send(outlet->taker, subtitles, source->start_ticks, fault);
    for (int i = 0; is_sent && i < subtitles->warnings.count; i++)
        warn_later(&source->warnings, "%s", subtitles->warnings.texts[i]);
    subtitles_drop(&subtitles);
    media_file_close(&file);
    return is_sent;
}

bool own_subtitles_send(struct own_subtitles *own, int64_t origin, struct fault *fault)
{
    for (int i = 0; i < TEXT_OUTLETS; i++) {
        int index = own->outlet_indexes[i];
        own->outlet_indexes[i] = -1;
        if (index >= 0 && !send_track(own, index, &own->options->outlets[i], origin, fault))
            return false;
    }
    return true;
}
