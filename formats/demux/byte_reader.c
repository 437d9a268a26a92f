#include "formats/demux/byte_reader.h"

#include <errno.h>

#include "formats/demux/pid_splitter.h"
#include "formats/ffmpeg/own_io.h"
#include "formats/samples/sigmf.h"
#include "system/names.h"
#include "system/stop.h"

/* Small, since FFmpeg reads anything larger straight into the packet. */
enum { IO_BUFFER_BYTES = 16384 };

static int64_t read_parts_at(const struct byte_reader *reader, void *bytes, size_t size,
                             int64_t offset)
{
    if (reader->text) {
        int64_t count = av_clip64(reader->part_ends[0] - offset, 0, (int64_t)size);
        memcpy(bytes, reader->text + (count ? offset : 0), (size_t)count);
        return count;
    }
    int part = 0;
    while (part + 1 < reader->part_count && offset >= reader->part_ends[part])
        part++;
    return input_file_read_at(&reader->parts[part], bytes, size,
                              offset - (part ? reader->part_ends[part - 1] : 0));
}

/* What a pipe gives at its start is kept. */
static int64_t read_pipe_at(struct byte_reader *reader, void *bytes, size_t size, int64_t offset)
{
    if (offset >= READER_HEAD_BYTES)
        return input_file_read(&reader->parts[0], bytes, size);
    while (offset >= reader->head_bytes) {
        int64_t count = input_file_read(&reader->parts[0], reader->head + reader->head_bytes,
                                        (size_t)(READER_HEAD_BYTES - reader->head_bytes));
        if (count <= 0)
            return count;
        reader->head_bytes += count;
    }
    size = FFMIN(size, (size_t)(reader->head_bytes - offset));
    memcpy(bytes, reader->head + offset, size);
    return (int64_t)size;
}

static size_t read_at(struct byte_reader *reader, void *bytes, size_t size, int64_t offset)
{
    int64_t count = reader->seekable ? read_parts_at(reader, bytes, size, offset)
                                     : read_pipe_at(reader, bytes, size, offset);
    if (count < 0)
        reader->read_errno = errno;
    return (size_t)FFMAX(count, 0);
}

size_t byte_reader_peek(struct byte_reader *reader, int64_t offset, void *bytes, size_t size)
{
    if (!reader->seekable)
        size = (size_t)av_clip64(READER_HEAD_BYTES - offset, 0, (int64_t)size);
    size_t done = 0;
    for (size_t count = 1; done < size && count > 0; done += count)
        count = read_at(reader, (char *)bytes + done, size - done, offset + (int64_t)done);
    return done;
}

static size_t read_on(struct byte_reader *reader, uint8_t *bytes, size_t size)
{
    size_t count = read_at(reader, bytes, size, reader->position);
    reader->position += (int64_t)count;
    if (count == 0 && reader->epilogue) {
        count = strnlen(reader->epilogue, size);
        memcpy(bytes, reader->epilogue, count);
        reader->epilogue += count;
    }
    return count;
}

static size_t read_split(struct byte_reader *reader, uint8_t *bytes, size_t size)
{
    for (size_t count = 1; reader->block_given == reader->block_ready && count > 0;) {
        size_t left = reader->block_bytes - reader->block_ready;
        memmove(reader->block, reader->block + reader->block_ready, left);
        count = read_on(reader, reader->block + left, sizeof reader->block - left);
        reader->block_given = 0;
        reader->block_bytes = left + count;
        reader->block_ready =
            count ? pid_splitter_run(reader->splitter, reader->block, left + count) : left;
        if (count == 0)
            pid_splitter_finish(reader->splitter, reader->block, left);
    }
    size = FFMIN(size, reader->block_ready - reader->block_given);
    memcpy(bytes, reader->block + reader->block_given, size);
    reader->block_given += size;
    return size;
}

static int read_bytes(void *context, uint8_t *bytes, int size)
{
    struct byte_reader *reader = context;
    if (stop_requested())
        return AVERROR_EXIT;
    size_t count = (reader->splitter ? read_split : read_on)(reader, bytes, (size_t)size);
    if (reader->read_errno)
        return AVERROR(reader->read_errno);
    return count ? (int)count : stop_requested() ? AVERROR_EXIT : AVERROR_EOF;
}

/* FFmpeg asks only for the size, or for a place counted from the start. */
static int64_t seek_bytes(void *context, int64_t offset, int whence)
{
    struct byte_reader *reader = context;
    if (whence & AVSEEK_SIZE)
        return reader->part_ends[reader->part_count - 1];
    if ((whence & ~AVSEEK_FORCE) != SEEK_SET || offset < 0)
        return AVERROR(EINVAL);
    if (reader->splitter)
        pid_splitter_restart(reader->splitter);
    reader->block_given = reader->block_ready = reader->block_bytes = 0;
    return reader->position = offset;
}

/* As FFmpeg names a sequence: %d or %03d. */
static bool stands_for_numbers(const char *path)
{
    const char *mark = strrchr(path, '%');
    return mark && mark[1 + strspn(mark + 1, "0123456789")] == 'd';
}

static bool fail_open(const char *name, struct fault *fault)
{
    if (errno != ENOENT || !stands_for_numbers(name))
        return fail_errno(fault, name, "open");
    return fail(fault,
                "%s: no such file, and %% means nothing in a name; to play numbered pictures, name "
                "their folder and give each a time, such as --hold 0.04",
                name);
}

static bool open_part(struct byte_reader *reader, const char *path, struct fault *fault)
{
    int part = reader->part_count++;
    const char *name = part ? path : reader->name;
    struct input_file *file = &reader->parts[part];
    if (!input_file_open(file, path))
        return fail_open(name, fault);
    if (file->kind == FILE_FOLDER || file->kind == FILE_TERMINAL)
        return fail(fault, "%s: is a %s, not a video or picture", name,
                    file->kind == FILE_FOLDER ? "folder" : "terminal");
    bool is_ours = strcmp(path, "-") != 0 && sigmf_is_ours(path);
    if (is_ours || name_has_extension(path, ".tbc"))
        return fail(fault, "%s: holds samples %s, not a video or picture", name,
                    is_ours ? "that tvenc wrote" : "in ld-decode's format");
    reader->seekable = file->kind == FILE_REGULAR && descriptor_seek(file->fd, 0, SEEK_CUR) == 0;
    reader->part_ends[part] = (part ? reader->part_ends[part - 1] : 0) + descriptor_bytes(file->fd);
    return true;
}

static bool open_parts(struct byte_reader *reader, struct input input, struct fault *fault)
{
    char *path = strdup(input.name);
    bool opened = path ? open_part(reader, path, fault) : fail_memory(fault);
    while (opened && reader->part_count <= input.later_parts) {
        path[part_digit_at(path)]++;
        opened = open_part(reader, path, fault);
    }
    free(path);
    return opened;
}

static bool open_io(struct byte_reader *reader, struct fault *fault)
{
    uint8_t first;
    reader->io = own_io_open((struct own_io){reader, IO_BUFFER_BYTES, read_bytes,
                                             .seek = reader->seekable ? seek_bytes : NULL});
    if (!reader->io)
        return fail_memory(fault);
    return byte_reader_peek(reader, 0, &first, 1) == 1 ||
           (byte_reader_check(reader, fault) &&
            fail(fault, "%s: %s", reader->name, stop_requested() ? STOPPED_TOO_SOON : "is empty"));
}

static struct byte_reader *new_reader(const char *name, struct fault *fault)
{
    name = input_name_for_messages(name);
    struct byte_reader *reader =
        codec_libraries_load(name, fault) ? calloc(1, sizeof *reader) : NULL;
    if (reader)
        reader->name = name;
    else
        fail_memory(fault); /* unless there is a cause already */
    return reader;
}

struct byte_reader *byte_reader_open(struct input input, struct fault *fault)
{
    struct byte_reader *reader = new_reader(input.name, fault);
    if (reader && (!open_parts(reader, input, fault) || !open_io(reader, fault)))
        byte_reader_close(&reader);
    return reader;
}

struct byte_reader *byte_reader_of_text(const char *name, const char *text, struct fault *fault)
{
    struct byte_reader *reader = new_reader(name, fault);
    if (!reader)
        return NULL;
    reader->text = text;
    reader->seekable = true;
    reader->part_ends[reader->part_count++] = (int64_t)strlen(text);
    if (!open_io(reader, fault))
        byte_reader_close(&reader);
    return reader;
}

void byte_reader_close(struct byte_reader **reader)
{
    if (!*reader)
        return;
    own_io_close(&(*reader)->io);
    for (int part = 0; part < (*reader)->part_count; part++)
        input_file_close(&(*reader)->parts[part]);
    free((*reader)->splitter);
    free(*reader);
    *reader = NULL;
}

bool byte_reader_split_pids(struct byte_reader *reader)
{
    reader->splitter = pid_splitter_new();
    return reader->splitter;
}

struct byte_reader *byte_reader_of(const AVIOContext *io)
{
    return io && io->read_packet == read_bytes ? io->opaque : NULL;
}

bool byte_reader_check(const struct byte_reader *reader, struct fault *fault)
{
    errno = reader->read_errno;
    return !errno || fail_errno(fault, reader->name, "read");
}
