#include "encoder/standards/modeline.h"

#include "base/ratio.h"
#include "encoder/errors.h"

enum { ACTIVE, SYNC_START, SYNC_END, TOTAL, MAX_TOTAL = 8192 };

static tvenc_status check_counts(const int counts[4], const char *direction, tvenc_error *error)
{
    if (counts[ACTIVE] >= 2 && counts[SYNC_START] >= counts[ACTIVE] &&
        counts[SYNC_END] > counts[SYNC_START] && counts[TOTAL] >= counts[SYNC_END] &&
        counts[TOTAL] <= MAX_TOTAL)
        return TVENC_OK;
    return refuse(error,
                  "a modeline's %s numbers must rise from 2 to at most %d, with some sync, "
                  "and %d %d %d %d do not",
                  direction, MAX_TOTAL, counts[0], counts[1], counts[2], counts[3]);
}

static tvenc_status check_modeline(const tvenc_modeline *modeline, tvenc_error *error)
{
    const int *across = modeline->horizontal, *down = modeline->vertical;
    TRY(check_counts(across, "horizontal", error));
    TRY(check_counts(down, "vertical", error));
    TRY(check_range(error, "a modeline's line rate, in kHz,",
                    (double)modeline->clock_hz / 1000 / across[TOTAL], 5, 500));
    if (2 * (across[SYNC_END] - across[SYNC_START]) >= across[TOTAL] / (1 + modeline->interlaced))
        return refuse(error, "a modeline's horizontal sync is too wide for its line");
    if (modeline->interlaced && (modeline->doublescan || down[TOTAL] % 2 == 0 || down[ACTIVE] % 2))
        return refuse(error, "an interlaced modeline needs an even height, an odd vertical total "
                             "and no double scan");
    return TVENC_OK;
}

/* Pixels are square, but for the modes that have always filled a 4:3 tube. */
static tvenc_ratio screen_aspect(int width, int height)
{
    bool is_square = height > 576 || width * 3 == height * 4 || (width * 9 + 8) / 16 == height;
    return is_square && width <= 4 * height && height <= 4 * width ? ratio_of(width, height)
                                                                   : ratio_of(4, 3);
}

static void place_lines(struct raster *raster, const tvenc_modeline *modeline)
{
    const int *down = modeline->vertical;
    int scans = 1 + modeline->doublescan, fields = 1 + modeline->interlaced;
    raster->fields = fields;
    raster->lines = down[TOTAL] * scans;
    raster->rows = raster->height = down[ACTIVE];
    raster->lines_per_row = modeline->doublescan ? 2 : 0;
    /* An interlaced mode's lines are a field's half lines. */
    raster->field_sync = (struct field_sync){
        fields, {0, raster->lines}, .broad = (down[SYNC_END] - down[SYNC_START]) * scans};
    int first_line = (down[TOTAL] - down[SYNC_START]) * scans / fields + 1;
    if (modeline->interlaced && first_line + down[ACTIVE] / 2 > (raster->lines + 1) / 2)
        first_line--;
    for (int field = 0; field < fields; field++) {
        int first = first_line + field * (raster->lines + 1) / 2;
        raster->pictures[field] =
            (struct field_picture){first, first + down[ACTIVE] * scans / fields - 1, field};
    }
}

tvenc_status raster_from_modeline(struct raster *raster, const tvenc_modeline *modeline,
                                  tvenc_error *error)
{
    TRY(check_modeline(modeline, error));
    const int *across = modeline->horizontal;
    int sync = across[SYNC_END] - across[SYNC_START], start = across[TOTAL] - across[SYNC_START];
    *raster = (struct raster){
        .clocks = across[TOTAL],
        .is_computer = true,
        .sync_clocks = sync,
        .broad_end = across[TOTAL] / (1.0 + modeline->interlaced) - sync,
        .sync_rise_clocks = 1,
        .blanking_rise_clocks = 0.5,
        .hsync_clocks = sync,
        .hsync_positive = modeline->hsync_positive,
        .vsync_positive = modeline->vsync_positive,
        .active_start = start,
        .active_end = start + across[ACTIVE],
        .aspect = screen_aspect(across[ACTIVE], modeline->vertical[ACTIVE]),
        .width = across[ACTIVE],
        .first_pixel = start + 0.5,
    };
    place_lines(raster, modeline);
    return TVENC_OK;
}
