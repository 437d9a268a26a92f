#include "filters/picture/plane_scaler.h"

/* A row's taps may begin a little before those of the row above, where those were zero. */
enum { SPARE_RING_ROWS = 4 };

static double step_along(struct plane_axis axis)
{
    return (double)axis.source_pixels / axis.output_pixels / axis.covered;
}

static double origin_along(struct plane_axis axis)
{
    return step_along(axis) / 2 - axis.first_centre / axis.covered;
}

static bool allocate_rows(struct plane_scaler *scaler, struct pool *pool, int width)
{
    scaler->ring_rows = scaler->vertical.max_tap_count + SPARE_RING_ROWS;
    scaler->ring = pool_array(pool, (size_t)scaler->ring_rows, sizeof *scaler->ring);
    scaler->window = pool_array(pool, (size_t)scaler->ring_rows, sizeof *scaler->window);
    scaler->blended = pool_row(pool, width, scaler->horizontal.margin);
    if (!scaler->ring || !scaler->window || !scaler->blended)
        return false;
    for (int i = 0; i < scaler->ring_rows; i++) {
        scaler->ring[i] = pool_row(pool, width, 0);
        if (!scaler->ring[i])
            return false;
    }
    return true;
}

bool plane_scaler_init(struct plane_scaler *scaler, struct pool *pool,
                       const struct kernels *kernels, struct plane_format format,
                       struct plane_axis across, struct plane_axis down)
{
    struct vertical_spec vertical = {
        .source_rows = plane_axis_samples(down),
        .output_rows = down.output_pixels,
        .origin = origin_along(down),
        .step = step_along(down),
        .blur = step_along(down),
        .shape = down.covered > 1 ? VERTICAL_CUBIC : VERTICAL_LANCZOS,
        .flicker_lines = 1,
    };
    struct horizontal_spec horizontal = {
        .width = format.width,
        .count = across.output_pixels,
        .origin = origin_along(across),
        .step = step_along(across),
        .bandwidth = FULL_BANDWIDTH,
    };
    *scaler = (struct plane_scaler){.kernels = kernels};
    return row_widener_init(&scaler->widener, pool, format) &&
           vertical_filter_init(&scaler->vertical, pool, &vertical) &&
           horizontal_filter_init(&scaler->horizontal, pool, &horizontal) &&
           allocate_rows(scaler, pool, format.width);
}

void plane_scaler_start(struct plane_scaler *scaler, const void *data, ptrdiff_t stride,
                        ptrdiff_t step)
{
    scaler->data = data;
    scaler->stride = stride;
    scaler->step = step;
    scaler->rows_read = 0;
}

static const int16_t *source_row(struct plane_scaler *scaler, int row)
{
    for (; scaler->rows_read <= row; scaler->rows_read++)
        row_widener_run(&scaler->widener, scaler->kernels,
                        scaler->ring[scaler->rows_read % scaler->ring_rows],
                        scaler->data + scaler->rows_read * scaler->stride, scaler->step);
    return scaler->ring[row % scaler->ring_rows];
}

void plane_scaler_make(struct plane_scaler *scaler, int16_t *dst, int row)
{
    const struct vertical_row *taps = &scaler->vertical.rows[row];
    for (int t = 0; t < taps->tap_count; t++)
        scaler->window[t] = source_row(scaler, taps->first_source_row + t);
    scaler->window[taps->tap_count] = scaler->window[0];
    scaler->kernels->blend_rows(scaler->blended, scaler->window, taps->taps,
                                (taps->tap_count + 1) / 2 * 2, whole_blocks(scaler->widener.width));
    horizontal_filter_run(&scaler->horizontal, scaler->kernels, dst, scaler->blended, 0);
}
