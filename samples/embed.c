/* How an emulator would use libtvenc: frames of 320x240 RGB in, composite samples out.
 *
 *     cc embed.c $(pkg-config --cflags --libs tvenc) -o embed
 *     ./embed [STANDARD [FRAMES [FILE]]]
 *
 * Without FILE the samples go to standard output, which on Windows would garble them.
 */
#include <stdio.h>
#include <stdlib.h>
#include <tvenc.h>

enum { WIDTH = 320, HEIGHT = 240 };

static uint8_t screen[HEIGHT][WIDTH][3];

/* An orange square moves across a blue ramp. */
static void draw(int64_t frame)
{
    int left = (int)(4 * frame % WIDTH);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            bool inside = x >= left && x < left + 40 && y >= 100 && y < 140;
            screen[y][x][0] = inside ? 200 : 0;
            screen[y][x][1] = inside ? 100 : 0;
            screen[y][x][2] = (uint8_t)(inside ? 0 : y * 3 / 4);
        }
}

static bool send_frames(tvenc_encoder *encoder, int64_t count, void *samples, tvenc_error *error)
{
    tvenc_picture picture = {.size = sizeof picture,
                             .width = WIDTH,
                             .height = HEIGHT,
                             .model = TVENC_RGB,
                             .full_range = true};
    for (int plane = 0; plane < 3; plane++)
        picture.planes[plane] = (tvenc_plane){&screen[0][0][plane], sizeof screen[0], 3};

    tvenc_frame frame = {.size = sizeof frame, .pictures = {&picture}};
    for (; frame.number < count; frame.number++) {
        size_t bytes;
        draw(frame.number);
        if (tvenc_render_frame(encoder, &frame, samples, tvenc_get_info(encoder)->max_frame_bytes,
                               &bytes, error) != TVENC_OK ||
            fwrite(samples, 1, bytes, stdout) != bytes)
            return false;
    }
    return fflush(stdout) == 0;
}

int main(int argc, char **argv)
{
    tvenc_config config = {
        .size = sizeof config, .standard = argc > 1 ? argv[1] : "ntsc", .nearest = true};
    tvenc_error error = {"cannot allocate or write the samples"};
    tvenc_encoder *encoder = NULL;
    void *samples = NULL;
    if ((argc <= 3 || freopen(argv[3], "wb", stdout)) &&
        tvenc_open(&encoder, &config, &error) == TVENC_OK)
        samples = malloc(tvenc_get_info(encoder)->max_frame_bytes);

    bool sent =
        samples && send_frames(encoder, argc > 2 ? strtol(argv[2], NULL, 10) : 30, samples, &error);
    if (!sent)
        fprintf(stderr, "embed: %s\n", error.message);
    free(samples);
    tvenc_close(&encoder);
    return sent ? EXIT_SUCCESS : EXIT_FAILURE;
}
