#include "encoder/picture/reader.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/errors.h"
#include "filters/rows.h"

enum { PREFETCH_ROWS = 4, CACHE_LINE_BYTES = 64 };

static int bytes_per_sample(const tvenc_picture *picture)
{
    return picture->depth > 8 ? 2 : 1;
}

static tvenc_status check_format(const tvenc_picture *picture, tvenc_error *error)
{
    int max_shift = picture->model == TVENC_YCBCR ? 2 : 0;
    TRY(check_range(error, "a picture's width", picture->width, 1, TVENC_MAX_PICTURE_SIDE));
    TRY(check_range(error, "a picture's height", picture->height, 1, TVENC_MAX_PICTURE_SIDE));
    TRY(check_range(error, "a picture's model", picture->model, TVENC_YCBCR, TVENC_GREY));
    TRY(check_range(error, "a picture's depth", picture->depth, 8, 16));
    TRY(check_range(error, "a picture's chroma_shift_x", picture->chroma_shift_x, 0, max_shift));
    TRY(check_range(error, "a picture's chroma_shift_y", picture->chroma_shift_y, 0, max_shift));
    TRY(check_range(error, "a picture's siting", picture->siting, 0, TVENC_SITED_TOP_LEFT));
    TRY(check_range(error, "a picture's matrix", picture->matrix, 0, TVENC_BT2020));
    TRY(check_range(error, "a picture's field", picture->field, 0, TVENC_BOTTOM_FIELD));
    if (ratio_is_unset(picture->pixel_aspect))
        return TVENC_OK;
    return check_range(error, "a picture's pixel aspect", ratio_value(picture->pixel_aspect), 0.01,
                       100);
}

tvenc_status picture_accept(tvenc_picture *copy, const tvenc_picture *original, tvenc_error *error)
{
    TRY(copy_sized(copy, sizeof *copy, original, "picture", error));
    if (copy->depth == 0)
        copy->depth = 8;
    TRY(check_format(copy, error));
    for (int plane = 0; plane < (copy->model == TVENC_GREY ? 1 : PLANES); plane++) {
        if (!copy->planes[plane].data)
            return refuse(error, "plane %d of a picture is NULL", plane);
        if (copy->planes[plane].step == 0)
            copy->planes[plane].step = bytes_per_sample(copy);
    }
    return TVENC_OK;
}

bool picture_formats_match(const tvenc_picture *a, const tvenc_picture *b)
{
    return a->width == b->width && a->height == b->height && a->model == b->model &&
           a->depth == b->depth && a->chroma_shift_x == b->chroma_shift_x &&
           a->chroma_shift_y == b->chroma_shift_y && a->siting == b->siting &&
           a->matrix == b->matrix && a->full_range == b->full_range &&
           ratio_equals(a->pixel_aspect, b->pixel_aspect);
}

int picture_plane_width(const tvenc_picture *picture, int plane)
{
    return ((picture->width - 1) >> (plane ? picture->chroma_shift_x : 0)) + 1;
}

static int picture_plane_height(const tvenc_picture *picture, int plane)
{
    return ((picture->height - 1) >> (plane ? picture->chroma_shift_y : 0)) + 1;
}

struct shown_rows picture_shown_rows(const tvenc_picture *picture, int plane)
{
    int height = picture_plane_height(picture, plane);
    if (picture->field == TVENC_WHOLE || height == 1)
        return (struct shown_rows){0, 1, height};
    int first = picture->field == TVENC_BOTTOM_FIELD;
    return (struct shown_rows){first, 2, (height - first + 1) / 2};
}

static bool keep_plane(struct picture_reader *reader, struct pool *pool,
                       const tvenc_picture *format, int plane)
{
    struct kept_plane *kept = &reader->planes[plane];
    kept->width = picture_plane_width(format, plane);
    kept->rows = pool_array(pool, 2 * (size_t)reader->kept_rows, sizeof *kept->rows);
    struct plane_format codes = {kept->width, format->depth, format->full_range,
                                 plane != PLANE_Y && format->model == TVENC_YCBCR};
    if (!kept->rows || !row_widener_init(&kept->widener, pool, codes))
        return false;
    for (int i = 0; i < reader->kept_rows; i++) {
        kept->rows[i] = kept->rows[i + reader->kept_rows] = pool_row(pool, kept->width, 0);
        if (!kept->rows[i])
            return false;
    }
    return true;
}

bool picture_reader_init(struct picture_reader *reader, struct pool *pool, const struct plan *plan,
                         const tvenc_picture *format, int window)
{
    *reader = (struct picture_reader){.plan = plan, .kept_rows = 1};
    reader->contrast = plan->config.contrast_slope != 0
                           ? contrast_about_grey(plan->config.contrast_slope)
                           : contrast_of_level(plan->config.contrast);
    while (reader->kept_rows < window)
        reader->kept_rows *= 2;
    for (int plane = 0; plane < PLANES; plane++) {
        struct triple weights =
            component_from_rgb((enum component)(COMPONENT_LUMA + plane), plan->standard->matrix);
        for (int i = 0; i < 3; i++)
            reader->rgb_gains[plane][i] =
                to_fixed(weights.of[i] * (plane ? CHROMA_ONE : LUMA_ONE) / LUMA_ONE, TAP_BITS);
        reader->rgb[plane] = pool_row(pool, format->width, 0);
        if (!reader->rgb[plane] || !keep_plane(reader, pool, format, plane))
            return false;
    }
    return true;
}

void picture_reader_start(struct picture_reader *reader, const tvenc_picture *picture)
{
    reader->picture = picture;
    for (int plane = 0; plane < PLANES; plane++) {
        reader->planes[plane].shown = picture_shown_rows(picture, plane);
        reader->planes[plane].first_kept = reader->planes[plane].end_kept = 0;
    }
}

static void widen_row(const struct picture_reader *reader, int16_t *dst, int plane, int row)
{
    const struct kept_plane *kept = &reader->planes[plane];
    const tvenc_plane *source = &reader->picture->planes[plane];
    const uint8_t *src = (const uint8_t *)source->data +
                         (kept->shown.first + row * kept->shown.step) * source->stride;
    if (row + PREFETCH_ROWS < kept->shown.count)
        for (int at = 0; at < kept->width * kept->widener.sample_bytes; at += CACHE_LINE_BYTES)
            __builtin_prefetch(src + PREFETCH_ROWS * kept->shown.step * source->stride + at);
    row_widener_run(&kept->widener, reader->plan->kernels, dst, src, source->step);
}

static int16_t *slot_for(const struct picture_reader *reader, int plane, int row)
{
    return reader->planes[plane].rows[row & (reader->kept_rows - 1)];
}

static void read_rgb_row(const struct picture_reader *reader, int row)
{
    const int16_t *rgb[3] = {reader->rgb[0], reader->rgb[1], reader->rgb[2]};
    for (int plane = 0; plane < PLANES; plane++)
        widen_row(reader, reader->rgb[plane], plane, row);
    for (int plane = 0; plane < PLANES; plane++)
        reader->plan->kernels->mix(slot_for(reader, plane, row), rgb, reader->rgb_gains[plane], 0,
                                   whole_blocks(reader->picture->width));
}

static void read_row(const struct picture_reader *reader, int plane, int row)
{
    if (reader->picture->model == TVENC_RGB)
        read_rgb_row(reader, row);
    else
        widen_row(reader, slot_for(reader, plane, row), plane, row);
    if (plane == PLANE_Y)
        contrast_apply(reader->plan->kernels, slot_for(reader, plane, row), reader->contrast,
                       reader->picture->width);
}

static void keep_rows(struct picture_reader *reader, int plane, int first, int end)
{
    struct kept_plane *kept = &reader->planes[plane];
    if (end < kept->first_kept || first > kept->end_kept)
        kept->first_kept = kept->end_kept = first;
    while (kept->end_kept < end)
        read_row(reader, plane, kept->end_kept++);
    kept->first_kept = max_int(kept->first_kept, kept->end_kept - reader->kept_rows);
    while (kept->first_kept > first)
        read_row(reader, plane, --kept->first_kept);
    kept->end_kept = min_int(kept->end_kept, kept->first_kept + reader->kept_rows);
}

/* The rows of RGB make all three planes at once, and grey has no chroma but the zeros it began
 * with. */
int16_t *const *picture_reader_rows(struct picture_reader *reader, int plane, int first, int count)
{
    tvenc_model model = reader->picture->model;
    if (model != TVENC_GREY || plane == PLANE_Y)
        keep_rows(reader, model == TVENC_RGB ? PLANE_Y : plane, first, first + count);
    return reader->planes[plane].rows + (first & (reader->kept_rows - 1));
}
