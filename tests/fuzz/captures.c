/* Captures of a chip's pixel bus, BT.656 and y4m. */
#include "formats/input/source.h"
#include "tests/fuzz/fuzz.h"

static void read_two_frames(const char *path, const struct source_options *options)
{
    struct fault fault = {0};
    struct timed_picture picture = {av_frame_alloc()};
    struct source *source = source_open((struct input){path}, options, &fault);
    enum read_result result = source ? READ_OK : READ_FAILED;
    for (int frame = 0; frame < 2 && result == READ_OK; frame++)
        result = source->kind->read(source, &picture, &fault);
    require_cause(result != READ_FAILED, &fault);
    source_close(&source);
    av_frame_free(&picture.frame);
}

/* A frame is far longer than a fuzzer's input. */
static const char *repeated(const uint8_t *bytes, size_t size)
{
    static uint8_t capture[1 << 20];
    size_t length = 0;
    for (int copy = 0; copy < 600 && length + size <= sizeof capture; copy++, length += size)
        memcpy(capture + length, bytes, size);
    return as_file(capture, length);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (y4m_source.takes(as_file(bytes, size), &(struct source_options){0}))
        read_two_frames(as_file(bytes, size), &(struct source_options){0});
    if (size < 5)
        return 0;
    /* The first bytes choose the chip, its mode and its input format. */
    tvenc_chip *chip = NULL;

    tvenc_config config = {sizeof config};
    struct source_options options = {.capture = CAPTURE_ACTIVE + bytes[0] % 3,
                                     .port.size = sizeof options.port};
    if (tvenc_chip_open(&chip, tvenc_name_at(TVENC_CHIPS, bytes[1] % 4), NULL) == TVENC_OK &&
        tvenc_chip_program(chip, bytes[2] % 48, NULL, NULL, NULL) == TVENC_OK &&
        tvenc_chip_set(chip, "IDF", bytes[3] % 14, NULL) == TVENC_OK &&
        tvenc_chip_configure(chip, &config, NULL) == TVENC_OK &&
        tvenc_chip_input_port(chip, &config, &options.port, NULL) == TVENC_OK &&
        (options.capture != CAPTURE_EMBEDDED || !options.port.words[0]))
        read_two_frames(repeated(bytes + 4, size - 4), &options);
    tvenc_chip_close(&chip);
    return 0;
}
