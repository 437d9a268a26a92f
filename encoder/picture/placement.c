#include "encoder/picture/placement.h"

#include "base/numbers.h"
#include "base/ratio.h"

/* BT.601 pictures are tagged as 4:3 over 720 pixels or over 704, which differ by 2.3%. */
#define NATIVE_ASPECT_TOLERANCE 0.035
/* A smaller error of shape is less visible than the thin bars or the blur that would mend it. */
#define SNAP_TOLERANCE 0.015
enum { CLEAN_WIDTH = 704, SD_WIDTH = 720 };

/* What pictures are fitted to: the analog picture, or a chip's input raster in the middle of it. */
static struct box screen_box(const struct plan *plan)
{
    const struct raster *raster = &plan->raster;
    const tvenc_config *config = &plan->config;
    struct box box = {raster->active_start, raster->active_end - raster->active_start, 0,
                      raster->rows};
    if (!config->input_width)
        return box;
    double width = config->input_us * ratio_value(plan->pixel_clock_hz) / 1e6;
    double top = raster->first_row + floor((raster->height - config->input_lines) / 2);
    return (struct box){box.left + (box.width - width) / 2, width, top, config->input_lines};
}

static bool is_near(double ratio, double tolerance)
{
    return fabs(ratio - 1) <= tolerance;
}

/* The picture's aspect ratio over the screen's. */
static double relative_aspect(const struct plan *plan, const tvenc_picture *picture)
{
    double pixel = ratio_is_unset(picture->pixel_aspect) ? 1 : ratio_value(picture->pixel_aspect);
    return pixel * picture->width / picture->height / ratio_value(plan->raster.aspect);
}

static bool is_native(const struct plan *plan, const tvenc_picture *picture)
{
    const struct raster *raster = &plan->raster;
    bool width_fits = picture->width == raster->width ||
                      (raster->width == SD_WIDTH && picture->width == CLEAN_WIDTH);
    bool height_fits = picture->height == raster->height || picture->height == raster->rows;
    bool is_square = picture->pixel_aspect.num == picture->pixel_aspect.den;
    bool sent_as_pixels = raster->is_computer || plan->is_digital;
    return width_fits && height_fits &&
           (ratio_is_unset(picture->pixel_aspect) || (is_square && sent_as_pixels) ||
            plan->config.fit == TVENC_STRETCH ||
            is_near(relative_aspect(plan, picture), NATIVE_ASPECT_TOLERANCE));
}

static double top_row_for_line(const struct raster *raster, int height)
{
    return height == raster->height ? raster->first_row : (raster->rows - height) / 2;
}

static struct box native_box(const struct raster *raster, const tvenc_picture *picture)
{
    double left = raster->first_pixel - 0.5 + (raster->width - picture->width) / 2.0;
    return (struct box){left, picture->width, top_row_for_line(raster, picture->height),
                        picture->height};
}

static struct box scaled_about(struct box box, struct box centre, double across, double down)
{
    double x = centre.left + centre.width / 2, y = centre.top + centre.height / 2;
    return (struct box){x + (box.left - x) * across, box.width * across, y + (box.top - y) * down,
                        box.height * down};
}

/* The pictures of games and home computers were drawn for these rasters, a row to a line. */
static bool suits_single_field(const struct plan *plan, const tvenc_picture *picture)
{
    return plan->config.progressive && picture->height <= plan->raster.rows &&
           3 * picture->height >= 2 * plan->raster.rows;
}

static struct box single_field_box(const struct plan *plan, const tvenc_picture *picture)
{
    struct box screen = screen_box(plan);
    double width = relative_aspect(plan, picture) * picture->height / screen.height;
    bool fills = plan->config.fit != TVENC_LETTERBOX || width > 1;
    struct box box = scaled_about(screen, screen, fills ? 1 : width, 1);
    box.top = top_row_for_line(&plan->raster, picture->height);
    box.height = picture->height;
    return box;
}

static struct box fitted_box(const struct plan *plan, const tvenc_picture *picture)
{
    struct box screen = screen_box(plan), box = screen;
    double aspect = relative_aspect(plan, picture);
    if (plan->config.fit != TVENC_STRETCH && !is_near(aspect, SNAP_TOLERANCE / 3)) {
        bool fills_width = (aspect > 1) == (plan->config.fit == TVENC_LETTERBOX);
        box = scaled_about(screen, screen, fills_width ? 1 : aspect, fills_width ? 1 / aspect : 1);
    }
    if (!plan->config.input_width && picture->height <= plan->raster.rows &&
        is_near(box.height / picture->height, SNAP_TOLERANCE)) {
        box.top = top_row_for_line(&plan->raster, picture->height);
        box.height = picture->height;
    }
    return box;
}

static struct box centred_box(const struct plan *plan, const tvenc_picture *picture)
{
    const tvenc_config *config = &plan->config;
    if (config->input_width) {
        bool is_input =
            picture->width == config->input_width && picture->height == config->input_height;
        return is_input ? screen_box(plan) : fitted_box(plan, picture);
    }
    if (is_native(plan, picture))
        return native_box(&plan->raster, picture);
    return suits_single_field(plan, picture) ? single_field_box(plan, picture)
                                             : fitted_box(plan, picture);
}

struct box place_picture(const struct plan *plan, const tvenc_picture *picture)
{
    struct box box = centred_box(plan, picture);
    double size = 1 - plan->config.underscan_percent / 100;
    if (size != 1)
        box = scaled_about(box, screen_box(plan), size, size);
    box.left += plan->config.position_x;
    box.top += plan->config.position_y;

    /* A sliver still gets a pixel and a row, which also bounds the filters' lengths. */
    return scaled_about(box, box, fmax(1 / box.width, 1), fmax(1 / box.height, 1));
}

void describe_full_picture(const struct plan *plan, tvenc_info *info)
{
    struct box screen = screen_box(plan);
    const tvenc_config *config = &plan->config;
    info->picture_width = config->input_width ? config->input_width : round_int(screen.width);
    info->picture_height = config->input_width ? config->input_height : plan->raster.rows;
    info->pixel_aspect =
        ratio_times(plan->raster.aspect, ratio_of(info->picture_height, info->picture_width));
    info->picture_us = screen.width * 1e6 / ratio_value(plan->pixel_clock_hz);
    info->matrix = plan->standard->matrix;
}
