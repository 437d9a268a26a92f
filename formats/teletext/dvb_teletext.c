/* Teletext from a track of the inputs, or from a recording of its own. */
#include <libavutil/avstring.h>

#include "formats/demux/packet_reader.h"
#include "formats/subtitles/subtitle_file.h"
#include "formats/teletext/timetable.h"
#include "formats/tracks/tracks.h"
#include "system/input_file.h"
#include "system/names.h"

/* Stamps that step by more than this have started afresh. */
#define LONGEST_STEP_TICKS (60 * TICKS_PER_SECOND)

struct dvb_teletext {
    struct teletext teletext;
    struct packet_timetable timetable;

    /* Of a recording. */
    struct media_file file;
    struct packet_reader reader;
    const AVStream *stream;
    AVPacket *packet;
    int64_t stamp, ticks; /* of the latest packet */
};

static bool names_track(const char *wish)
{
    return !wish_names_file(wish) && file_kind_of(wish) == FILE_MISSING;
}

static bool open_track(struct teletext *teletext, const struct teletext_request *request,
                       struct fault *fault)
{
    struct dvb_teletext *dvb = (struct dvb_teletext *)teletext;
    (void)fault;
    dvb->timetable = timetable_for(request);
    teletext->timetable = &dvb->timetable;
    return true;
}

static bool read_track(struct teletext *teletext, int64_t frame, teletext_packet *packets,
                       struct fault *fault)
{
    (void)fault;
    timetable_take(teletext->timetable, frame, packets);
    return true;
}

static void release_track(struct teletext *teletext)
{
    timetable_release(&((struct dvb_teletext *)teletext)->timetable);
}

const struct teletext_kind track_teletext = {sizeof(struct dvb_teletext), names_track, open_track,
                                             read_track, release_track};

static bool names_recording(const char *wish)
{
    return av_match_name(name_extension(wish), ".ts,.m2t,.m2ts,.mts,.trp,.wtv");
}

static bool open_recording(struct teletext *teletext, const struct teletext_request *request,
                           struct fault *fault)
{
    static const struct source_options NO_OPTIONS;
    struct dvb_teletext *dvb = (struct dvb_teletext *)teletext;
    dvb->timetable = timetable_for(request);
    if (!media_file_open(&dvb->file, byte_reader_open((struct input){request->wish}, fault),
                         request->wish, &NO_OPTIONS, fault))
        return false;
    const AVFormatContext *format = dvb->file.format;
    FOR_EACH_TRACK (stream, format, TRACK_SUBTITLES)
        if (!dvb->stream && stream->codecpar->codec_id == AV_CODEC_ID_DVB_TELETEXT)
            dvb->stream = stream;
    dvb->reader.file = &dvb->file;
    dvb->stamp =
        format->start_time == AV_NOPTS_VALUE ? 0 : ticks_of_microseconds(format->start_time);
    dvb->packet = av.av_packet_alloc();
    return dvb->stream ? dvb->packet || fail_memory(fault)
                       : fail(fault, "%s: has no teletext", request->wish);
}

static bool put_recorded(struct dvb_teletext *dvb, const AVPacket *packet)
{
    int64_t step = packet->pts == AV_NOPTS_VALUE ? 0 : packet->pts - dvb->stamp;
    dvb->stamp += step;
    dvb->ticks += step > -TICKS_PER_SECOND && step < LONGEST_STEP_TICKS ? step : 0;
    return timetable_put(&dvb->timetable, packet, dvb->ticks);
}

static bool read_recording(struct teletext *teletext, int64_t frame, teletext_packet *packets,
                           struct fault *fault)
{
    struct dvb_teletext *dvb = (struct dvb_teletext *)teletext;
    bool is_kept = true;
    for (; is_kept && !timetable_has_passed(&dvb->timetable, frame) &&
           packet_reader_read(&dvb->reader, dvb->packet);
         av.av_packet_unref(dvb->packet))
        is_kept = dvb->packet->stream_index != dvb->stream->index || put_recorded(dvb, dvb->packet);
    timetable_take(&dvb->timetable, frame, packets);
    return (is_kept || fail_memory(fault)) && byte_reader_check(dvb->file.bytes, fault);
}

static void release_recording(struct teletext *teletext)
{
    struct dvb_teletext *dvb = (struct dvb_teletext *)teletext;
    if (dvb->packet)
        av.av_packet_free(&dvb->packet);
    media_file_close(&dvb->file);
    release_track(teletext);
}

const struct teletext_kind recorded_teletext = {sizeof(struct dvb_teletext), names_recording,
                                                open_recording, read_recording, release_recording};
