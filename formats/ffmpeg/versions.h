/* All that differs between the versions of FFmpeg, from 5.1 on. No other file asks which it has. */
#ifndef FORMATS_FFMPEG_VERSIONS_H
#define FORMATS_FFMPEG_VERSIONS_H

#include <libavcodec/version.h>
#include <libavfilter/version.h>
#include <libavformat/avformat.h>
#include <stdbool.h>

#if LIBAVUTIL_VERSION_INT < AV_VERSION_INT(57, 28, 100)
#error "tvenc needs FFmpeg 5.1 or later"
#endif

/* In the stream's time base; 0 if unknown. */
static inline int64_t frame_duration(const AVFrame *frame)
{
#if LIBAVUTIL_VERSION_INT >= AV_VERSION_INT(57, 30, 100)
    return frame->duration;
#else
    return frame->pkt_duration;
#endif
}

enum scan { SCAN_AS_TAGGED, SCAN_PROGRESSIVE, SCAN_TOP_FIRST, SCAN_BOTTOM_FIRST };

/* Never SCAN_AS_TAGGED. */
static inline enum scan frame_scan(const AVFrame *frame)
{
#ifdef AV_FRAME_FLAG_INTERLACED
    bool interlaced = frame->flags & AV_FRAME_FLAG_INTERLACED;
    bool top_first = frame->flags & AV_FRAME_FLAG_TOP_FIELD_FIRST;
#else
    bool interlaced = frame->interlaced_frame, top_first = frame->top_field_first;
#endif
    return !interlaced ? SCAN_PROGRESSIVE : top_first ? SCAN_TOP_FIRST : SCAN_BOTTOM_FIRST;
}

static inline void frame_set_scan(AVFrame *frame, enum scan scan)
{
    if (scan == SCAN_AS_TAGGED)
        return;
#ifdef AV_FRAME_FLAG_INTERLACED
    frame->flags &= ~(AV_FRAME_FLAG_INTERLACED | AV_FRAME_FLAG_TOP_FIELD_FIRST);
    frame->flags |= scan != SCAN_PROGRESSIVE ? AV_FRAME_FLAG_INTERLACED : 0;
    frame->flags |= scan == SCAN_TOP_FIRST ? AV_FRAME_FLAG_TOP_FIELD_FIRST : 0;
#else
    frame->interlaced_frame = scan != SCAN_PROGRESSIVE;
    frame->top_field_first = scan == SCAN_TOP_FIRST;
#endif
}

/* What the container says of a whole stream. NULL unless it has `least_bytes` of that type. */
static inline const void *stream_side_data(const AVStream *stream, enum AVPacketSideDataType type,
                                           size_t least_bytes)
{
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 30, 100)
    const AVPacketSideData *all = stream->codecpar->coded_side_data;
    int count = stream->codecpar->nb_coded_side_data;
#else
    const AVPacketSideData *all = stream->side_data;
    int count = stream->nb_side_data;
#endif
    for (int i = 0; i < count; i++)
        if (all[i].type == type && all[i].size >= least_bytes)
            return all[i].data;
    return NULL;
}

/* What an AVIOContext hands to its write callback. */
#if LIBAVFORMAT_VERSION_MAJOR >= 61
typedef const uint8_t *written_bytes;
#else
typedef uint8_t *written_bytes;
#endif

/* A newer filter graph settles the matrix and range as it is built, not from each frame. */
#define BUFFER_SOURCE_TAKES_COLOUR (LIBAVFILTER_VERSION_INT >= AV_VERSION_INT(9, 16, 100))

#endif
