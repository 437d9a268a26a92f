/* A t42 stream: bare teletext packets, back to back. A file goes round and round; a pipe is read
 * as the frames need it, until it ends. */
#include <inttypes.h>
#include <string.h>

#include "formats/teletext/teletext.h"
#include "system/input_stream.h"

struct t42_file {
    struct teletext teletext;
    const char *path;
    struct input_stream input;
    int frame_packets;
    int64_t packet_count; /* 0 for a pipe */
    int64_t next_packet;
};

/* From the endless stream. Zeros follow a pipe's end. */
static bool read_packet(struct t42_file *file, int64_t index, uint8_t *packet, struct fault *fault)
{
    if (file->packet_count && index % file->packet_count != file->next_packet) {
        file->next_packet = index % file->packet_count;
        input_stream_seek(&file->input, file->next_packet * TVENC_TELETEXT_BYTES);
    }
    bool is_whole;
    do
        is_whole =
            input_stream_read(&file->input, packet, TVENC_TELETEXT_BYTES) == TVENC_TELETEXT_BYTES;
    while (is_whole && file->next_packet++ < index && !file->packet_count);
    if (!is_whole)
        memset(packet, 0, TVENC_TELETEXT_BYTES);
    return input_stream_check(&file->input, file->path, fault);
}

/* Recordings have damaged and empty packets, which are sent as they are. Other files have hardly
 * any good ones. */
static bool check_addresses(struct t42_file *file, struct fault *fault)
{
    enum { CHECKED_PACKETS = 4096 };
    int good = 0, bad = 0, first_bad = 0;
    for (int i = 0; i < file->packet_count && i < CHECKED_PACKETS; i++) {
        teletext_packet packet = {0};
        if (!read_packet(file, i, packet, fault))
            return false;
        if (has_address(packet))
            good++;
        else if ((packet[0] || packet[1]) && bad++ == 0)
            first_bad = i + 1;
    }
    return bad <= 3 * good ||
           fail(fault, "%s: is not t42: packet %d, like most, has no valid address", file->path,
                first_bad);
}

static bool open_t42(struct teletext *teletext, const struct teletext_request *request,
                     struct fault *fault)
{
    struct t42_file *file = (struct t42_file *)teletext;
    const char *path = file->path = request->wish;
    file->frame_packets = request->screen->teletext_packets;
    if (!input_stream_open(&file->input, path, "a t42 file", fault))
        return false;
    if (!file->input.is_regular)
        return true;
    if (file->input.bytes == 0)
        return fail(fault, "%s: is empty", path);
    file->packet_count = file->input.bytes / TVENC_TELETEXT_BYTES;
    return check_addresses(file, fault) &&
           (file->input.bytes % TVENC_TELETEXT_BYTES == 0 ||
            fail(fault, "%s: packet %" PRId64 " is cut short: t42 is whole packets of %d bytes",
                 path, file->packet_count + 1, TVENC_TELETEXT_BYTES));
}

static bool read_t42(struct teletext *teletext, int64_t frame, teletext_packet *packets,
                     struct fault *fault)
{
    struct t42_file *file = (struct t42_file *)teletext;
    for (int i = 0; i < file->frame_packets; i++)
        if (!read_packet(file, frame * file->frame_packets + i, packets[i], fault))
            return false;
    return true;
}

static void release_t42(struct teletext *teletext)
{
    input_stream_close(&((struct t42_file *)teletext)->input);
}

const struct teletext_kind t42_teletext = {sizeof(struct t42_file), NULL, open_t42, read_t42,
                                           release_t42};
