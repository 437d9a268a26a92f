/* A program against release 1's library, which calls every function that it had. It is compiled
 * with that release's header, and prints what it finds. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tvenc.h>

enum { WIDTH = 64, HEIGHT = 48, LINE_SAMPLES = 1728 };

static tvenc_error error;

static void check(tvenc_status status)
{
    if (status == TVENC_OK)
        return;
    printf("refused: %s\n", error.message);
    exit(EXIT_FAILURE);
}

/* Other bytes follow it, as they may in any program. They must not be taken for fields. */
static void *followed_by_litter(const void *structure, size_t size)
{
    static _Alignas(16) unsigned char places[3][1024];
    static int used;
    return memcpy(memset(places[used++], 0xA5, sizeof places[0]), structure, size);
}

static void render(void)
{
    static uint8_t grey[HEIGHT][WIDTH];
    static float volts[625][LINE_SAMPLES], line[LINE_SAMPLES];
    memset(grey, 235, sizeof grey);
    tvenc_config config = {sizeof config, "pal", .sample_type = TVENC_F32, .vits = true};
    tvenc_picture picture = {sizeof picture, {{grey, WIDTH, 1}}, WIDTH, HEIGHT, TVENC_GREY};
    tvenc_frame frame = {sizeof frame, 2, {followed_by_litter(&picture, sizeof picture)}};
    const tvenc_frame *given = followed_by_litter(&frame, sizeof frame);

    tvenc_encoder *encoder;
    size_t bytes;
    check(tvenc_open(&encoder, followed_by_litter(&config, sizeof config), &error));
    const tvenc_info *info = tvenc_get_info(encoder);
    printf("%s %s: %d lines, %d channel of %zu bytes, FSCI %u, %dx%d, white %.0f mV\n",
           info->standard, info->signal, info->lines, info->channel_count, info->sample_bytes,
           info->fsci, info->picture_width, info->picture_height, info->channels[0].white_mv);
    check(tvenc_render_frame(encoder, given, volts, sizeof volts, &bytes, &error));
    printf("%zu bytes from sample %lld: sync %.2f V, white %.2f V, %d clipped\n", bytes,
           (long long)tvenc_samples_before(encoder, 2, 0), volts[99][60], volts[99][900],
           (int)tvenc_clipped_count(encoder));
    check(tvenc_render_lines(encoder, given, 99, 1, line, sizeof line, &bytes, &error));
    printf("a line of %zu bytes: white %.2f V\n", bytes, line[900]);
    tvenc_close(&encoder);
}

static void drive_chip(void)
{
    tvenc_chip *chip;
    uint32_t value;
    uint8_t version = 0;
    check(tvenc_chip_open(&chip, "ch7011", &error));
    check(tvenc_chip_program(chip, 17, NULL, "svideo", &error));
    check(tvenc_chip_set(chip, "TE", 3, &error));
    tvenc_chip_write(chip, 0x08, 0x05);
    check(tvenc_chip_get(chip, "CE", &value, &error));
    tvenc_chip_set_loads(chip, 1);
    bool answers = tvenc_chip_i2c(chip, 0x75, (const uint8_t[]){0x80 | 0x4B}, 1, &version, 1);
    printf("mode %02X, CE %u, answers %d with %02X\n", tvenc_chip_read(chip, 0), value, answers,
           version);

    struct {
        tvenc_config config;
        uint64_t neighbour;
    } wishes = {{sizeof wishes.config}, 42};
    tvenc_encoder *encoder = NULL;
    check(tvenc_chip_next_frame(chip, &wishes.config, &encoder, &error));
    check(tvenc_chip_configure(chip, &wishes.config, &error));
    printf("%s %s, FSCI %u, %s, neighbour %d\n", wishes.config.standard,
           tvenc_get_info(encoder)->signal, wishes.config.fsci,
           tvenc_chip_warning(chip, 0) ? "a warning" : "no warning", (int)wishes.neighbour);
    tvenc_chip_close(&chip);
}

int main(void)
{
    printf("release %c\n", *tvenc_version());
    render();
    drive_chip();
    return EXIT_SUCCESS;
}
