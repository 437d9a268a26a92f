#include "formats/output/wav_file.h"

#include <errno.h>
#include <libavutil/intreadwrite.h>
#include <string.h>

#include "system/input_file.h"

/* libsndfile does not report a header that failed to be written, so its writes pass through here.
 */
static sf_count_t write_bytes(const void *bytes, sf_count_t size, void *context)
{
    struct wav_file *file = context;
    struct fault ignored = {0};
    if (output_write(file->output, bytes, (size_t)size, &ignored))
        return size;
    file->write_errno = errno;
    return 0;
}

static sf_count_t seek_bytes(sf_count_t offset, int whence, void *context)
{
    return descriptor_seek(((struct wav_file *)context)->output->fd, offset, whence);
}

static sf_count_t tell_bytes(void *context)
{
    return seek_bytes(0, SEEK_CUR, context);
}

static sf_count_t count_bytes(void *context)
{
    return descriptor_bytes(((struct wav_file *)context)->output->fd);
}

static bool check(const struct wav_file *file, bool succeeded, struct fault *fault)
{
    errno = file->write_errno;
    if (errno)
        return fail_errno(fault, file->output->path, "write");
    return succeeded ||
           fail(fault, "%s: cannot write: %s", file->output->path, sf_strerror(file->sound));
}

/* libsndfile refuses pipes. Readers take these sizes to mean "until the end". */
static bool write_stream_header(const struct wav_file *file, struct wav_format format,
                                struct fault *fault)
{
    enum { PCM = 1, IEEE_FLOAT = 3 };
    uint8_t header[44];
    int block = format.channels * format.value_bytes;
    memcpy(header, "RIFF\xFF\xFF\xFF\xFFWAVEfmt \x10\0\0", 20);
    AV_WL16(header + 20, format.value_bytes == 4 ? IEEE_FLOAT : PCM);
    AV_WL16(header + 22, (uint16_t)format.channels);
    AV_WL32(header + 24, (uint32_t)format.rate_hz);
    AV_WL32(header + 28, (uint32_t)format.rate_hz * (uint32_t)block);
    AV_WL16(header + 32, (uint16_t)block);
    AV_WL16(header + 34, (uint16_t)(8 * format.value_bytes));
    AV_WB32(header + 36, 0x64617461); /* "data" */
    AV_WL32(header + 40, UINT32_MAX);
    return output_write(file->output, header, sizeof header, fault);
}

bool wav_file_open(struct wav_file *file, const struct output_file *output,
                   struct wav_format format, struct fault *fault)
{
    static const int ENCODINGS[] = {
        [1] = SF_FORMAT_PCM_U8, [2] = SF_FORMAT_PCM_16, [4] = SF_FORMAT_FLOAT};
    *file = (struct wav_file){.output = output};
    if (!output->staged_path)
        return write_stream_header(file, format, fault);

    SF_VIRTUAL_IO io = {
        .get_filelen = count_bytes, .seek = seek_bytes, .write = write_bytes, .tell = tell_bytes};
    SF_INFO info = {.samplerate = format.rate_hz,
                    .channels = format.channels,
                    .format = SF_FORMAT_RF64 | ENCODINGS[format.value_bytes]};
    file->sound = sf_open_virtual(&io, SFM_WRITE, &info, file);
    return check(
        file,
        file->sound && sf_command(file->sound, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE) &&
            (!format.comment || sf_set_string(file->sound, SF_STR_COMMENT, format.comment) == 0),
        fault);
}

bool wav_file_write(struct wav_file *file, const void *samples, size_t bytes, struct fault *fault)
{
    file->data_bytes += (int64_t)bytes;
    if (!file->sound)
        return output_write(file->output, samples, bytes, fault);
    bool written = sf_write_raw(file->sound, samples, (sf_count_t)bytes) == (sf_count_t)bytes;
    file->header_bytes = tell_bytes(file) - file->data_bytes;
    return check(file, written, fault);
}

bool wav_file_finish(struct wav_file *file, struct fault *fault)
{
    bool closed = !file->sound || sf_close(file->sound) == 0;
    file->sound = NULL;
    return check(file, closed, fault);
}

void wav_file_release(struct wav_file *file)
{
    if (file->sound)
        sf_close(file->sound);
    file->sound = NULL;
}
