#include "formats/ffmpeg/own_text.h"

#include "formats/teletext/timetable.h"

/* Subtitles lie no further than this behind their pictures in a file. */
#define SUBTITLE_DELAY_TICKS (2 * TICKS_PER_SECOND)

/* Nothing is read further than this ahead of its picture, so a later stamp is wrong. */
#define FURTHEST_TICKS (15 * TICKS_PER_SECOND)

static bool open_teletext(struct own_text *text, struct fault *fault)
{
    const char *wish = text->subtitles.options->teletext_wish;
    AVStream *stream = own_subtitles_find(&text->subtitles, text->demuxer, wish, fault);
    text->teletext = stream;
    text->teletext_goes_with = demuxer_stream(text->demuxer, TRACK_VIDEO);
    if (!stream)
        return fault->kind == FAULT_NONE;
    stream->discard = AVDISCARD_DEFAULT;
    return stream->codecpar->codec_id == AV_CODEC_ID_DVB_TELETEXT ||
           fail(
               fault,
               "%s: subtitle track '%s' is not teletext; --teletext-subtitles sends it as page 888",
               demuxer_file(text->demuxer)->name, wish);
}

/* When the video moves to a new stream, so does its teletext. */
static bool is_teletext(struct own_text *text, const AVPacket *packet)
{
    const AVStream *stream = stream_of(demuxer_reader(text->demuxer), packet),
                   *video = demuxer_stream(text->demuxer, TRACK_VIDEO);
    if (text->teletext && stream->codecpar->codec_id == AV_CODEC_ID_DVB_TELETEXT &&
        stream->index > video->index && video != text->teletext_goes_with) {
        text->teletext = stream;
        text->teletext_goes_with = video;
    }
    return stream == text->teletext;
}

bool own_text_open(struct own_text *text, struct demuxer *demuxer, const struct clock *clock,
                   const struct chosen_tracks *chosen, struct fault *fault)
{
    text->demuxer = demuxer;
    text->clock = clock;
    text->packet = text->packet ? text->packet : av.av_packet_alloc();
    demuxer->keeps[TRACK_SUBTITLES] = true;
    text->captions = (struct own_captions){text->subtitles.options->captions};
    own_captions_open(&text->captions, demuxer);
    return (text->packet || fail_memory(fault)) && open_teletext(text, fault) &&
           own_subtitles_open(&text->subtitles, demuxer, chosen, fault);
}

void own_text_close(struct own_text *text)
{
    av.av_packet_free(&text->packet);
    subtitles_drop(&text->subtitles.source->subtitles);
}

/* Those without a stamp are taken to lie at `ticks`. */
static bool pass_packets(struct own_text *text, int64_t ticks, struct fault *fault)
{
    int64_t source_start = text->subtitles.source->start_ticks;
    bool kept = true;
    for (AVPacket *packet = text->packet;
         kept && packet_queue_take(&text->demuxer->queues[TRACK_SUBTITLES], packet);
         av.av_packet_unref(packet)) {
        int64_t own_ticks =
            packet->pts == AV_NOPTS_VALUE ? ticks : clock_ticks_of(text->clock, packet->pts);
        kept = own_captions_pass_packet(&text->captions, packet, source_start + own_ticks) &&
               (!is_teletext(text, packet) ||
                timetable_put(text->subtitles.options->teletext, packet,
                              source_start +
                                  (own_ticks < ticks + FURTHEST_TICKS ? own_ticks : ticks)));
        kept = (kept || fail_memory(fault)) &&
               own_subtitles_pass(&text->subtitles, text->demuxer, packet,
                                  clock_stamp_of(text->clock, 0), fault);
    }
    return kept;
}

bool own_text_pass(struct own_text *text, const struct timed_picture *picture, struct fault *fault)
{
    const struct source *source = text->subtitles.source;
    int64_t ticks = source->start_ticks + picture->start;
    int64_t end_stamp = clock_stamp_of(text->clock, picture->start + picture->duration);
    if (source->subtitles || text->teletext)
        demuxer_read_ahead(text->demuxer, end_stamp + SUBTITLE_DELAY_TICKS, false);
    if (picture->repeats)
        return pass_packets(text, picture->start, fault);
    own_captions_begin_picture(&text->captions, ticks);
    return pass_packets(text, picture->start, fault) &&
           (own_captions_pass_picture(&text->captions, picture->frame, ticks) ||
            fail_memory(fault));
}

bool own_text_finish(struct own_text *text, int64_t *end, struct fault *fault)
{
    bool passed = pass_packets(text, *end, fault);
    const struct subtitles *subtitles = text->subtitles.source->subtitles;
    if (subtitles && !subtitles->only_forced)
        *end = FFMAX(*end, FFMIN(subtitles->end_ticks, text->clock->length));
    return passed;
}
