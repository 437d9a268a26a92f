#include "encoder/picture/test_picture.h"

#include "base/components.h"
#include "base/numbers.h"

bool test_picture_make(tvenc_picture *picture, struct pool *pool, tvenc_test_picture kind,
                       const tvenc_info *screen)
{
    int width = screen->picture_width;
    uint16_t *row = pool_array(pool, 3 * (size_t)width, sizeof *row);
    *picture = (tvenc_picture){.size = sizeof *picture,
                               .width = width,
                               .height = screen->picture_height,
                               .model = TVENC_RGB,
                               .depth = 16,
                               .full_range = true,
                               .pixel_aspect = screen->pixel_aspect};
    for (int plane = 0; row && plane < 3; plane++) {
        /* With no stride, every row is this one. */
        picture->planes[plane].data = row + plane * width;
        for (int x = 0; x < width; x++) {
            double level = kind == TVENC_TEST_RAMP ? x / (width - 1.0)
                                                   : usual_bar_colour(8 * x / width).of[plane];
            row[plane * width + x] = (uint16_t)round_int(UINT16_MAX * level);
        }
    }
    return row;
}
