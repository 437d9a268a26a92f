#include "encoder/standards/raster_forms.h"

#include <math.h>

#include "base/ratio.h"
#include "encoder/errors.h"
#include "encoder/standards/modeline.h"
#include "encoder/standards/rasters.h"

tvenc_status raster_of_standard(struct raster *raster, const struct standard *standard,
                                bool progressive, int frame_lines, tvenc_error *error)
{
    if (progressive && !(standard->raster && standard->raster->progressive))
        return refuse(error, "only 525 and 625 interlaced lines have a progressive form, not %s",
                      standard->name);
    if (!standard->raster)
        return raster_from_modeline(raster, &standard->modeline, error);

    *raster = progressive ? *standard->raster->progressive : *standard->raster;
    if (frame_lines && frame_lines != raster->lines) {
        if (frame_lines != LINES_627.lines || raster->lines != 625 || raster->fields != 2)
            return refuse(error, "only 625 interlaced lines can be changed, and only to 627");
        *raster = LINES_627;
    }
    if (standard->clocks)
        raster->clocks = standard->clocks;
    return TVENC_OK;
}

tvenc_ratio standard_pixel_clock_hz(const struct standard *standard)
{
    return standard->raster ? standard->pixel_clock_hz : ratio_of(standard->modeline.clock_hz, 1);
}

void raster_keep_digital_picture(struct raster *raster)
{
    raster->active_start = raster->first_pixel - 0.5;
    raster->active_end = raster->active_start + raster->width;
    raster->late_line = raster->early_line = 0;
    if (raster->rows == raster->height)
        return;
    for (int field = 0; field < raster->fields; field++) {
        struct field_picture *picture = &raster->pictures[field];
        int skipped = (raster->first_row - picture->first_row + 1) / raster->fields;
        picture->first_line += skipped;
        picture->last_line = picture->first_line + raster->height / raster->fields - 1;
        picture->first_row += skipped * raster->fields - raster->first_row;
    }
    raster->rows = raster->height;
    raster->first_row = 0;
}

bool raster_fit_to_signal(struct raster *raster, bool is_digital, bool is_at_pixel_clock)
{
    bool is_pixel_exact = (is_digital || raster->is_computer) && is_at_pixel_clock;
    if (is_pixel_exact) {
        raster->first_pixel = floor(raster->first_pixel);
        raster->sync_rise_clocks = raster->blanking_rise_clocks = 0;
    }
    if (is_digital || is_pixel_exact)
        raster_keep_digital_picture(raster);
    return is_pixel_exact;
}
