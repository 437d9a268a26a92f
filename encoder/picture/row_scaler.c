#include "encoder/picture/row_scaler.h"

#include <string.h>

#include "base/numbers.h"
#include "filters/rows.h"

enum { DEFAULT_FLICKER_LINES = 3 };
/* In cycles a pixel clock: 2 MHz on a standard-definition line. */
#define TEXT_CROSSOVER 0.148

bool row_scaler_init(struct row_scaler *scaler, struct pool *pool, const struct plan *plan,
                     const tvenc_picture *format, struct box box, int margin)
{
    const struct levels *levels = &plan->channels[0].levels;
    double lift = plan->config.brightness_mv / fmax(levels->white - levels->black, 600);
    *scaler = (struct row_scaler){
        .plan = plan, .pool = pool, .box = box, .lift = to_fixed(lift, TAP_BITS)};
    for (int plane = 0; plane < PLANES; plane++) {
        scaler->rows[plane] = pool_row(pool, format->width, margin);
        if (!scaler->rows[plane])
            return false;
    }
    scaler->text_row = pool_row(pool, format->width, 0);
    return scaler->text_row &&
           flicker_filter_init(&scaler->flicker_filter, pool, format->width,
                               format->width / box.width) &&
           text_filter_init(&scaler->text_filter, pool, format->width,
                            TEXT_CROSSOVER * box.width / format->width,
                            plan->config.text_enhancement);
}

static enum vertical_shape shape_for(const struct row_scaler *scaler, const tvenc_picture *picture,
                                     bool subsampled)
{
    const struct plan *plan = scaler->plan;
    bool doubles_lines = picture->field != TVENC_WHOLE && plan->raster.fields == 1 &&
                         (plan->config.deinterlace || scaler->box.height == picture->height);
    if (doubles_lines)
        return VERTICAL_LINEAR;
    return plan->config.nearest ? VERTICAL_NEAREST : subsampled ? VERTICAL_CUBIC : VERTICAL_LANCZOS;
}

static struct vertical_spec plane_spec(const struct row_scaler *scaler,
                                       const struct row_filters *filters,
                                       const tvenc_picture *picture, int plane, double top)
{
    struct shown_rows shown = picture_shown_rows(picture, plane);
    int covered = plane ? 1 << picture->chroma_shift_y : 1;
    /* In rows of the picture, from its top edge. */
    double first_centre =
        shown.first * covered + (picture->siting == TVENC_SITED_TOP_LEFT ? 0.5 : covered / 2.0);
    double spacing = shown.step * covered, per_row = picture->height / scaler->box.height;
    /* A field that goes to a field is only ever seen through every other row. */
    int rows_apart = min_int(shown.step, scaler->plan->raster.fields);

    struct vertical_spec spec = {
        .source_rows = shown.count,
        .output_rows = filters->end_row - filters->first_row,
        .origin = ((filters->first_row + 0.5 - top) * per_row - first_centre) / spacing,
        .step = per_row / spacing,
        .blur = rows_apart * per_row / spacing,
        .shape = shape_for(scaler, picture, covered > 1),
    };
    /* A chip filters its input lines, and has no other scaling filter. */
    const tvenc_config *config = &scaler->plan->config;
    if (config->input_height && config->flicker_lines > 1 && picture->field == TVENC_WHOLE) {
        double per_line = per_row * config->input_lines / config->input_height;
        spec.blur = spec.line_step = per_line / spacing;
        spec.line_origin = (per_line / 2 - first_centre) / spacing;
    }
    return spec;
}

static int lines_or(int asked, int otherwise)
{
    return asked ? asked : otherwise;
}

static bool design_filters(const struct row_scaler *scaler, struct row_filters *filters,
                           const tvenc_picture *picture, double top)
{
    const tvenc_config *config = &scaler->plan->config;
    bool flickers = scaler->plan->raster.fields == 2 && picture->field == TVENC_WHOLE;
    struct vertical_spec luma = plane_spec(scaler, filters, picture, PLANE_Y, top), other = luma;
    struct vertical_spec chroma = plane_spec(scaler, filters, picture, PLANE_CB, top);
    int lines = lines_or(config->flicker_lines, flickers ? DEFAULT_FLICKER_LINES : 1);
    filters->adapts = other.is_flicker_remedy =
        flickers && !config->flicker_lines && !config->text_flicker_lines;
    luma.flicker_lines = filters->adapts ? 1 : lines;
    other.flicker_lines =
        filters->adapts ? MAX_FLICKER_LINES : lines_or(config->text_flicker_lines, lines);
    /* Chroma that is stretched to twice its height is already alike in both fields. */
    chroma.flicker_lines =
        lines_or(config->chroma_flicker_lines,
                 filters->adapts && chroma.step <= 0.5 && !config->nearest ? 1 : lines);
    filters->text_apart = !filters->adapts && other.flicker_lines != lines;

    return vertical_filter_init(&filters->luma, scaler->pool, &luma) &&
           vertical_filter_init(&filters->chroma, scaler->pool, &chroma) &&
           (!(filters->text_apart || filters->adapts) ||
            vertical_filter_init(&filters->other, scaler->pool, &other));
}

static bool prepare_variant(const struct row_scaler *scaler, struct row_filters *filters,
                            const tvenc_picture *picture, double top)
{
    double rows = scaler->plan->raster.rows;
    filters->first_row = ceil_int(clamp_double(top - 0.5, 0, rows));
    filters->end_row = ceil_int(clamp_double(top + scaler->box.height - 0.5, 0, rows));
    if (!design_filters(scaler, filters, picture, top))
        return false;

    int window = max_int(max_int(filters->luma.max_tap_count, filters->other.max_tap_count),
                         filters->chroma.max_tap_count);
    return picture_reader_init(&filters->reader, scaler->pool, scaler->plan, picture, window);
}

/* True if a field could keep its rows, but they fall on the lines of the other output field. */
static bool has_wrong_parity(const struct row_scaler *scaler, const tvenc_picture *picture,
                             int field)
{
    const struct raster *raster = &scaler->plan->raster;
    if (picture->field == TVENC_WHOLE || picture->retimed || raster->fields == 1 ||
        scaler->box.height != picture->height || scaler->box.top != floor(scaler->box.top))
        return false;
    int first_row = (int)scaler->box.top + (picture->field == TVENC_BOTTOM_FIELD);
    return (first_row - raster->pictures[field].first_row) % 2 != 0;
}

bool row_scaler_start(struct row_scaler *scaler, const tvenc_picture *picture, int field)
{
    bool raised = has_wrong_parity(scaler, picture, field);
    struct row_filters *filters = &scaler->variants[picture->field][raised];
    if (!filters->ready && !prepare_variant(scaler, filters, picture, scaler->box.top - raised))
        return false;
    filters->ready = true;
    scaler->current = filters;
    picture_reader_start(&filters->reader, picture);
    return true;
}

static bool is_for_median(const struct row_scaler *scaler, const struct vertical_row *taps)
{
    return scaler->plan->config.deinterlace >= TVENC_MEDIAN && taps->tap_count == 2 &&
           taps->taps[0] == taps->taps[1] && scaler->current->reader.picture->field != TVENC_WHOLE;
}

static void take_median(const struct row_scaler *scaler, int16_t *dst, int plane, int row_above)
{
    struct picture_reader *reader = &scaler->current->reader;
    int width = reader->planes[plane].width;
    int16_t *const *rows = picture_reader_rows(reader, plane, row_above, 2);
    for (int i = 0; i < 2; i++) {
        rows[i][-1] = rows[i][0];
        rows[i][width] = rows[i][width - 1];
    }
    int bits = scaler->plan->config.deinterlace == TVENC_MEDIAN5 ? 5 : 8;
    int step = (plane == PLANE_Y ? LUMA_ONE : CHROMA_ONE) >> bits;
    scaler->plan->kernels->median(dst, rows[0], rows[1], (int16_t)-step, whole_blocks(width));
}

static void blend(const struct row_scaler *scaler, int16_t *dst, int plane,
                  const struct vertical_row *taps)
{
    if (is_for_median(scaler, taps)) {
        take_median(scaler, dst, plane, taps->first_source_row);
        return;
    }
    struct row_filters *filters = scaler->current;
    int count = whole_blocks(filters->reader.planes[plane].width);
    const int16_t *const *window = (const int16_t *const *)picture_reader_rows(
        &filters->reader, plane, taps->first_source_row, taps->tap_count);
    if (taps->tap_count == 1 && taps->taps[0] == TAP_ONE)
        memcpy(dst, window[0], (size_t)count * sizeof *dst);
    else
        scaler->plan->kernels->blend_rows(dst, window, taps->taps, (taps->tap_count + 1) / 2 * 2,
                                          count);
}

static void make_adapted_luma(struct row_scaler *scaler, int index)
{
    struct row_filters *filters = scaler->current;
    const struct vertical_row *plain = &filters->luma.rows[index];
    int16_t *luma = scaler->rows[PLANE_Y];
    const int16_t *unfiltered = luma;
    blend(scaler, scaler->flicker_filter.remedy, PLANE_Y, &filters->other.rows[index]);
    if (plain->tap_count > 1)
        blend(scaler, luma, PLANE_Y, plain);
    else
        unfiltered = *picture_reader_rows(&filters->reader, PLANE_Y, plain->first_source_row, 1);
    flicker_filter_run(&scaler->flicker_filter, scaler->plan->kernels, luma, unfiltered);
}

struct row_span row_scaler_reach(const struct row_scaler *scaler, int row)
{
    const struct row_filters *filters = scaler->current;
    const struct vertical_filter *all[] = {&filters->luma, &filters->chroma, &filters->other};
    struct row_span span = {INT16_MAX, 0};
    for (int i = 0;
         i < COUNT_OF(all) && all[i]->rows && row >= filters->first_row && row < filters->end_row;
         i++) {
        const struct vertical_row *taps = &all[i]->rows[row - filters->first_row];
        span.first = min_int(span.first, taps->first_source_row);
        span.end = max_int(span.end, taps->first_source_row + taps->tap_count);
    }
    return span;
}

bool row_scaler_make(struct row_scaler *scaler, int row)
{
    const struct row_filters *filters = scaler->current;
    if (row < filters->first_row || row >= filters->end_row)
        return false;
    int index = row - filters->first_row;
    int16_t *luma = scaler->rows[PLANE_Y];

    if (filters->adapts)
        make_adapted_luma(scaler, index);
    else
        blend(scaler, luma, PLANE_Y, &filters->luma.rows[index]);
    if (filters->text_apart)
        blend(scaler, scaler->text_row, PLANE_Y, &filters->other.rows[index]);
    if (filters->text_apart || scaler->plan->config.text_enhancement)
        text_filter_run(&scaler->text_filter, scaler->plan->kernels, luma,
                        filters->text_apart ? scaler->text_row : luma);
    if (scaler->lift)
        scaler->plan->kernels->mix(luma, (const int16_t *[]){luma, luma, luma},
                                   (int16_t[]){TAP_ONE, 0, 0}, scaler->lift,
                                   whole_blocks(filters->reader.planes[PLANE_Y].width));
    blend(scaler, scaler->rows[PLANE_CB], PLANE_CB, &filters->chroma.rows[index]);
    blend(scaler, scaler->rows[PLANE_CR], PLANE_CR, &filters->chroma.rows[index]);
    return true;
}
