#include "formats/teletext/teletext_file.h"

#include <inttypes.h>
#include <string.h>

static const uint8_t HAMMING_CODES[] = {0x15, 0x02, 0x49, 0x5E, 0x64, 0x73, 0x38, 0x2F,
                                        0xD0, 0xC7, 0x8C, 0x9B, 0xA1, 0xB6, 0xFD, 0xEA};

static bool has_address(const uint8_t *packet)
{
    return memchr(HAMMING_CODES, packet[0], sizeof HAMMING_CODES) &&
           memchr(HAMMING_CODES, packet[1], sizeof HAMMING_CODES);
}

/* Recordings have damaged and empty packets, which are sent as they are. Other files have hardly
 * any good ones. */
static bool check_addresses(struct teletext_file *file, struct fault *fault)
{
    enum { CHECKED_PACKETS = 4096 };
    int good = 0, bad = 0, first_bad = 0;
    for (int i = 0; i < file->packet_count && i < CHECKED_PACKETS; i++) {
        uint8_t packet[1][TVENC_TELETEXT_BYTES] = {{0}};
        if (!teletext_file_read(file, i, 1, packet, fault))
            return false;
        if (has_address(packet[0]))
            good++;
        else if ((packet[0][0] || packet[0][1]) && bad++ == 0)
            first_bad = i + 1;
    }
    return bad <= 3 * good ||
           fail(fault, "%s: is not t42: packet %d, like most, has no valid address", file->path,
                first_bad);
}

bool teletext_file_open(struct teletext_file *file, const char *path, struct fault *fault)
{
    *file = (struct teletext_file){path};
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

void teletext_file_close(struct teletext_file *file)
{
    input_stream_close(&file->input);
}

static bool read_packet(struct teletext_file *file, int64_t index, uint8_t *packet,
                        struct fault *fault)
{
    if (file->packet_count && index % file->packet_count != file->next_packet) {
        file->next_packet = index % file->packet_count;
        if (fseeko(file->input.stream, file->next_packet * TVENC_TELETEXT_BYTES, SEEK_SET) != 0)
            return fail_errno(fault, file->path, "read");
    }
    bool is_whole;
    do
        is_whole = fread(packet, TVENC_TELETEXT_BYTES, 1, file->input.stream) == 1;
    while (is_whole && file->next_packet++ < index && !file->packet_count);
    if (!is_whole)
        memset(packet, 0, TVENC_TELETEXT_BYTES);
    return !ferror(file->input.stream) || fail_errno(fault, file->path, "read");
}

bool teletext_file_read(struct teletext_file *file, int64_t first, int count,
                        uint8_t packets[][TVENC_TELETEXT_BYTES], struct fault *fault)
{
    for (int i = 0; i < count; i++)
        if (!read_packet(file, first + i, packets[i], fault))
            return false;
    return true;
}
