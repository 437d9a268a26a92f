/* Scales one plane of a picture to working rows of another size, from the top down. */
#ifndef FILTERS_PICTURE_PLANE_SCALER_H
#define FILTERS_PICTURE_PLANE_SCALER_H

#include "filters/picture/horizontal.h"
#include "filters/picture/vertical.h"
#include "filters/picture/widening.h"

/* One direction of the plane, in pixels of the whole picture. */
struct plane_axis {
    int source_pixels, output_pixels;
    int covered;         /* by each of the plane's samples */
    double first_centre; /* from the picture's edge */
};

static inline int plane_axis_samples(struct plane_axis axis)
{
    return (axis.source_pixels - 1) / axis.covered + 1;
}

struct plane_scaler {
    const struct kernels *kernels;
    struct row_widener widener;
    struct vertical_filter vertical;
    struct horizontal_filter horizontal;
    int ring_rows;
    int16_t **ring, *blended;
    const int16_t **window;
    /* The plane being read. */
    const uint8_t *data;
    ptrdiff_t stride, step;
    int rows_read;
};

bool plane_scaler_init(struct plane_scaler *scaler, struct pool *pool,
                       const struct kernels *kernels, struct plane_format format,
                       struct plane_axis across, struct plane_axis down);

void plane_scaler_start(struct plane_scaler *scaler, const void *data, ptrdiff_t stride,
                        ptrdiff_t step);

/* Rows must be asked for in order. `dst` has room for whole blocks. */
void plane_scaler_make(struct plane_scaler *scaler, int16_t *dst, int row);

#endif
