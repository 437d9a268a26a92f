#include "formats/ffmpeg/own_captions.h"

void own_captions_open(struct own_captions *captions, struct demuxer *demuxer)
{
    FOR_EACH_TRACK (stream, demuxer_file(demuxer)->format, TRACK_SUBTITLES)
        if (captions->track && !captions->stream &&
            stream->codecpar->codec_id == AV_CODEC_ID_EIA_608) {
            captions->stream = stream;
            stream->discard = AVDISCARD_DEFAULT;
        }
}

bool own_captions_pass_packet(const struct own_captions *captions, const AVPacket *packet,
                              int64_t ticks)
{
    int64_t to_nearest_frame = ticks_for(1, CAPTION_RATE_HZ) / 2;
    return !captions->stream || packet->stream_index != captions->stream->index ||
           caption_track_put_a53(captions->track, ticks + to_nearest_frame, packet->data,
                                 (size_t)packet->size);
}

void own_captions_begin_picture(const struct own_captions *captions, int64_t ticks)
{
    if (captions->stream)
        caption_track_keep_on(captions->track, ticks);
}

bool own_captions_pass_picture(const struct own_captions *captions, const AVFrame *frame,
                               int64_t ticks)
{
    if (!captions->track)
        return true;
    const AVFrameSideData *data = av_frame_get_side_data(frame, AV_FRAME_DATA_A53_CC);
    bool kept = !data || captions->stream ||
                caption_track_put_a53(captions->track, ticks, data->data, data->size);
    caption_track_reach(captions->track, ticks);
    return kept;
}
