/* A file's packets as they lie, with their stamps in ticks. It passes over what is damaged. */
#ifndef FORMATS_DEMUX_PACKET_READER_H
#define FORMATS_DEMUX_PACKET_READER_H

#include "formats/demux/media_file.h"

#define TICK_BASE ((AVRational){1, (int)TICKS_PER_SECOND})

enum { MAX_CLOCKS = 64 };

/* Starts zeroed, but for the file and `last_error`. */
struct packet_reader {
    struct media_file *file;
    bool ended, is_cut_off;
    int64_t damaged_count; /* of packets, and of the pictures that a decoder makes of them */
    int last_error;
    int64_t packet_end;              /* where in the file the last good packet ended */
    int64_t last_stamps[MAX_CLOCKS]; /* of any stream in each programme; 0 before the first */
    int64_t picture_stamp, picture_duration; /* of the last */
    int adts_index;                          /* the stream of the last frame of AAC */
    int64_t adts_end;
    bool has_padded_sound;
    int64_t sound_end;  /* of the last packet, in an Ogg file */
    int64_t listed_end; /* the stamp at which a list ends its latest file; else 0 */
};

/* False at the end of the file, or of what can be read. */
bool packet_reader_read(struct packet_reader *reader, AVPacket *packet);

void packet_reader_note_damage(struct packet_reader *reader, int code);

/* Ends the reading, with a fault that byte_reader_check() then gives. */
void packet_reader_fail_memory(struct packet_reader *reader);

static inline AVStream *stream_of(const struct packet_reader *reader, const AVPacket *packet)
{
    return reader->file->format->streams[packet->stream_index];
}

/* The sample rate of a packet of sound, where its codec cannot tell; else 0. */
static inline int packet_sound_rate_hz(const AVPacket *packet)
{
    return packet->opaque ? *(const int *)packet->opaque : 0;
}

#endif
