/* What tvenc reads itself in other people's files: images' tags, a container's cropping, and
 * MPEG-TS. */
#include <string.h>

#include "formats/demux/container_crop.h"
#include "formats/demux/pid_splitter.h"
#include "formats/pictures/image_facts.h"
#include "tests/fuzz/fuzz.h"

static void look_at_image(uint8_t *bytes, size_t size)
{
    static const enum AVCodecID CODECS[] = {AV_CODEC_ID_MJPEG, AV_CODEC_ID_PNG, AV_CODEC_ID_TIFF,
                                            AV_CODEC_ID_WEBP};
    for (size_t i = 0; i < sizeof CODECS / sizeof *CODECS; i++)
        image_facts_of(CODECS[i], bytes, size);
}

static void split_pids(uint8_t *bytes, size_t size)
{
    struct pid_splitter *splitter = pid_splitter_new();
    size_t done = splitter ? pid_splitter_run(splitter, bytes, size) : 0;
    if (!splitter || done > size)
        abort();
    pid_splitter_finish(splitter, bytes + done, size - done);
    free(splitter);
}

static void read_crops(const char *path)
{
    struct byte_reader *reader = byte_reader_open((struct input){path}, &(struct fault){0});
    for (int video = 0; reader && video < 2; video++) {
        container_crop_read(reader, "matroska,webm", video);
        container_crop_read(reader, "mov,mp4,m4a,3gp,3g2,mj2", video);
    }
    byte_reader_close(&reader);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (!codec_libraries_load("input", &(struct fault){0}))
        abort();
    uint8_t *copy = malloc(size);
    if (!copy)
        return 0;
    look_at_image(memcpy(copy, bytes, size), size);
    split_pids(memcpy(copy, bytes, size), size);
    free(copy);
    read_crops(as_file(bytes, size));
    return 0;
}
