#include "encoder/picture/overlay.h"

#include "encoder/errors.h"

enum { ALPHA = 3 };

void overlay_init(struct overlay *overlay, const struct scaler *below)
{
    *overlay = (struct overlay){*below->plan, *below->plan->standard};
    overlay->plan.standard = &overlay->standard;
    tvenc_config *config = &overlay->plan.config;
    config->contrast = config->text_enhancement = 0;
    config->contrast_slope = config->brightness_mv = 0;
    scaler_init(&overlay->colours, &overlay->plan, below->first_sample, below->sample_count);
    scaler_init(&overlay->matte, &overlay->plan, below->first_sample, below->sample_count);
    overlay->matte.is_matte = true;

    tvenc_info screen;
    describe_full_picture(below->plan, &screen);
    overlay->colour_picture = (tvenc_picture){.width = screen.picture_width,
                                              .height = screen.picture_height,
                                              .model = TVENC_RGB,
                                              .depth = 8,
                                              .full_range = true,
                                              .pixel_aspect = screen.pixel_aspect};
    overlay->matte_picture = overlay->colour_picture;
    overlay->matte_picture.model = TVENC_GREY;
}

void overlay_release(struct overlay *overlay)
{
    scaler_release(&overlay->colours);
    scaler_release(&overlay->matte);
}

tvenc_status overlay_accept(tvenc_overlay *copy, const tvenc_overlay *original, tvenc_error *error)
{
    TRY(copy_sized(copy, sizeof *copy, original, "overlay", error));
    for (int plane = 0; plane <= ALPHA; plane++) {
        if (!copy->planes[plane].data)
            return refuse(error, "plane %d of an overlay is NULL", plane);
        if (copy->planes[plane].step == 0)
            copy->planes[plane].step = 1;
    }
    return TVENC_OK;
}

bool overlay_start(struct overlay *overlay, const tvenc_overlay *given, tvenc_matrix matrix,
                   int field)
{
    overlay->is_shown = given;
    if (!given)
        return true;
    if (matrix != overlay->standard.matrix)
        scaler_release(&overlay->colours);
    overlay->standard.matrix = matrix;
    for (int plane = 0; plane < PLANES; plane++)
        overlay->colour_picture.planes[plane] = given->planes[plane];
    overlay->matte_picture.planes[0] = given->planes[ALPHA];
    overlay->rows_used = given->rows_used;
    return scaler_start(&overlay->colours, &overlay->colour_picture, field) &&
           scaler_start(&overlay->matte, &overlay->matte_picture, field);
}

static bool reaches_row(const struct overlay *overlay, int row)
{
    struct row_span span = row_scaler_reach(&overlay->colours.rows, row);
    for (int source_row = span.first; source_row < span.end; source_row++)
        if (!overlay->rows_used || overlay->rows_used[source_row])
            return true;
    return false;
}

/* All three scalers have the same paths, since those depend only on the channels. */
static void blend_path(struct overlay *overlay, struct scaler *below, int index)
{
    const struct kernels *kernels = overlay->plan.kernels;
    const struct scaler_path *path = &below->paths[index];
    int16_t *shows_through = overlay->matte.paths[index].lines[0];
    kernels->mix(shows_through, (const int16_t *[]){shows_through, shows_through, shows_through},
                 (int16_t[]){-TAP_ONE, -TAP_ONE, 0}, INT16_MAX, below->sample_count);
    for (int line = 0; line <= path->chroma; line++) {
        kernels->multiply(path->lines[line], shows_through, below->sample_count);
        kernels->add_scaled(path->lines[line], overlay->colours.paths[index].lines[line], INT16_MAX,
                            below->sample_count);
    }
}

const struct scaler *overlay_lay(struct overlay *overlay, struct scaler *below, int row, int phase)
{
    if (!overlay->is_shown || !reaches_row(overlay, row))
        return below;
    scaler_make_lines(&overlay->colours, row, phase);
    if (!below)
        return &overlay->colours;
    scaler_make_lines(&overlay->matte, row, phase);
    for (int index = 0; index < below->path_count; index++)
        blend_path(overlay, below, index);
    below->is_painted_over = overlay->matte.is_painted_over = true;
    return below;
}
