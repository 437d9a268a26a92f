#include "tests/support/hard_pictures.h"

#include "tests/support/check.h"

tvenc_picture hard_picture(void)
{
    static const int WIDTHS[] = {320, 720, 720, 1280};
    enum { HEIGHT = 480 };
    int width = WIDTHS[random_int(0, COUNT_OF(WIDTHS) - 1)], longest_run = 1;
    uint8_t *codes = allocate((size_t)width * HEIGHT, 3);
    tvenc_picture picture = {sizeof picture,
                             .width = width,
                             .height = HEIGHT,
                             .model = random_int(0, 1) ? TVENC_RGB : TVENC_YCBCR,
                             .full_range = random_int(0, 1),
                             .pixel_aspect = {640, width}};
    for (int plane = 0; plane < 3; plane++)
        picture.planes[plane] = (tvenc_plane){codes + plane * width * HEIGHT, width};
    for (int i = 0, code = 0, run = 0; i < 3 * width * HEIGHT; i++, run--) {
        longest_run = i % width ? longest_run : 1 << random_int(0, 6);
        if (run == 0) {
            run = random_int(1, longest_run);
            code = 255 - code;
        }
        codes[i] = (uint8_t)code;
    }
    return picture;
}
