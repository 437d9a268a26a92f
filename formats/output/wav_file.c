/* Simple readers take the samples to start at byte 44. libsndfile cannot write such a header on
 * a file that may become RF64, nor any on a pipe. */
#include "formats/output/wav_file.h"

#include <string.h>

enum { PCM = 1, IEEE_FLOAT = 3, EXTENSIBLE = 0xFFFE };
enum { CHUNK_HEAD_BYTES = 8, DS64_BYTES = 28, MAX_COMMENT_BYTES = 1 << 16 };

/* Leaves room for the header and the comment. */
#define MAX_PLAIN_DATA_BYTES ((int64_t)UINT32_MAX - 2 * MAX_COMMENT_BYTES)

struct header {
    uint8_t bytes[128];
    size_t size;
};

static void put_number(struct header *header, int64_t number, int bytes)
{
    for (int i = 0; i < bytes; i++)
        header->bytes[header->size++] = (uint8_t)(number >> 8 * i);
}

static void put_bytes(struct header *header, const char *bytes, size_t size)
{
    memcpy(header->bytes + header->size, bytes, size);
    header->size += size;
}

static void put_chunk_head(struct header *header, const char *name, int64_t bytes)
{
    put_bytes(header, name, 4);
    put_number(header, bytes, 4);
}

static void put_format(struct header *header, struct wav_format format, bool is_extensible)
{
    static const char GUID_TAIL[] = "\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71";
    int tag = format.value_bytes == 4 ? IEEE_FLOAT : PCM, bits = 8 * format.value_bytes;
    int block_bytes = format.channels * format.value_bytes;
    put_chunk_head(header, "fmt ", is_extensible ? 40 : 16);
    put_number(header, is_extensible ? EXTENSIBLE : tag, 2);
    put_number(header, format.channels, 2);
    put_number(header, format.rate_hz, 4);
    put_number(header, (int64_t)format.rate_hz * block_bytes, 4);
    put_number(header, block_bytes, 2);
    put_number(header, bits, 2);
    if (!is_extensible)
        return;
    put_number(header, 22, 2);
    put_number(header, bits, 2);
    put_number(header, 0, 4); /* no channel is a loudspeaker's */
    put_number(header, tag, 4);
    put_bytes(header, GUID_TAIL, sizeof GUID_TAIL - 1);
}

/* EBU Tech 3306. Readers take a size of all ones to mean "until the end". */
static struct header header_of(const struct wav_file *file)
{
    bool is_stream = !file->output->staged_path, is_rf64 = file->data_bytes > MAX_PLAIN_DATA_BYTES;
    int64_t riff_bytes =
        file->header_bytes + file->data_bytes + file->trailing_bytes - CHUNK_HEAD_BYTES;
    struct header header = {0};
    put_chunk_head(&header, is_rf64 ? "RF64" : "RIFF",
                   is_stream || is_rf64 ? UINT32_MAX : riff_bytes);
    put_bytes(&header, "WAVE", 4);
    if (file->has_room_for_rf64) {
        put_chunk_head(&header, is_rf64 ? "ds64" : "JUNK", DS64_BYTES);
        put_number(&header, riff_bytes, 8);
        put_number(&header, file->data_bytes, 8);
        put_number(&header, file->data_bytes / file->format.channels / file->format.value_bytes, 8);
        put_number(&header, 0, 4);
    }
    put_format(&header, file->format, file->format.channels > 2 && !is_stream);
    put_chunk_head(&header, "data", is_stream || is_rf64 ? UINT32_MAX : file->data_bytes);
    return header;
}

bool wav_file_open(struct wav_file *file, const struct output_file *output,
                   struct wav_format format, struct fault *fault)
{
    *file = (struct wav_file){output, format,
                              output->staged_path && format.expected_bytes > MAX_PLAIN_DATA_BYTES};
    struct header header = header_of(file);
    file->header_bytes = (int64_t)header.size;
    return output_write(output, header.bytes, header.size, fault);
}

bool wav_file_write(struct wav_file *file, const void *samples, size_t bytes, struct fault *fault)
{
    file->data_bytes += (int64_t)bytes;
    if (file->data_bytes > MAX_PLAIN_DATA_BYTES && file->output->staged_path &&
        !file->has_room_for_rf64) {
        file->has_room_for_rf64 = true;
        file->header_bytes += CHUNK_HEAD_BYTES + DS64_BYTES;
        if (!output_move_up(file->output, CHUNK_HEAD_BYTES + DS64_BYTES, fault))
            return false;
    }
    return output_write(file->output, samples, bytes, fault);
}

static bool write_trailer(struct wav_file *file, const void *bytes, size_t size,
                          struct fault *fault)
{
    file->trailing_bytes += (int64_t)size;
    return output_write(file->output, bytes, size, fault);
}

/* Chunks start at even bytes, and the text ends with a zero. */
static bool write_comment(struct wav_file *file, const char *comment, struct fault *fault)
{
    size_t length = strnlen(comment, MAX_COMMENT_BYTES), zeros = 2 - length % 2;
    struct header head = {0};
    put_chunk_head(&head, "LIST", (int64_t)(4 + CHUNK_HEAD_BYTES + length + zeros));
    put_bytes(&head, "INFO", 4);
    put_chunk_head(&head, "ICMT", (int64_t)(length + zeros));
    return write_trailer(file, head.bytes, head.size, fault) &&
           write_trailer(file, comment, length, fault) && write_trailer(file, "\0", zeros, fault);
}

bool wav_file_finish(struct wav_file *file, const char *comment, struct fault *fault)
{
    if (!file->output->staged_path)
        return true;
    if (!write_trailer(file, "", (size_t)file->data_bytes % 2, fault) ||
        (comment && !write_comment(file, comment, fault)))
        return false;
    struct header header = header_of(file);
    return output_write_at(file->output, header.bytes, header.size, 0, fault);
}
