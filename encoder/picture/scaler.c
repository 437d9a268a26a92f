#include "encoder/picture/scaler.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/rows.h"

void scaler_init(struct scaler *scaler, const struct plan *plan, int first_sample, int sample_count)
{
    *scaler =
        (struct scaler){.plan = plan, .first_sample = first_sample, .sample_count = sample_count};
}

void scaler_release(struct scaler *scaler)
{
    pool_release(&scaler->pool);
    scaler->ready = false;
    scaler->path_count = 0;
}

/* For a bandwidth that nobody named, if both the picture and the sample rate have room for it. */
static bool is_flat(const struct plan *plan, double bandwidth_hz, bool chroma,
                    double pixels_per_clock)
{
    const tvenc_config *config = &plan->config;
    bool is_named = chroma ? config->chroma_bandwidth_hz != 0 : config->luma_bandwidth_hz != 0;
    return !is_named && !config->nearest && pixels_per_clock > 0.85 &&
           plan->samples_per_clock > 1.1 &&
           bandwidth_hz == FULL_BANDWIDTH * ratio_value(plan->pixel_clock_hz) &&
           bandwidth_hz != config->composite_bandwidth_hz;
}

static struct horizontal_spec path_spec(const struct scaler *scaler, struct box box,
                                        const struct channel *channel, bool chroma)
{
    const struct plan *plan = scaler->plan;
    const tvenc_picture *format = &scaler->format;
    int covered = chroma ? 1 << format->chroma_shift_x : 1;
    /* In pixels of the picture, from its left edge. */
    double first_centre = format->siting == TVENC_SITED_CENTRE ? covered / 2.0 : 0.5;
    double per_clock = format->width / box.width;
    double first_sample = (scaler->first_sample / plan->samples_per_clock - box.left) * per_clock;
    double bandwidth_hz = chroma ? channel->chroma_bandwidth_hz : channel->luma_bandwidth_hz;

    return (struct horizontal_spec){
        .width = picture_plane_width(format, chroma),
        .count = scaler->sample_count,
        .origin = (first_sample - first_centre) / covered,
        .step = per_clock / plan->samples_per_clock / covered,
        .bandwidth = fmin(bandwidth_hz / ratio_value(plan->rate_hz), FULL_BANDWIDTH),
        .gentle = chroma && channel->kind->style == STYLE_COMPOSITE,
        .is_flat = is_flat(plan, bandwidth_hz, chroma, per_clock / covered),
        .nearest = plan->config.nearest,
        .past_nyquist = !chroma && plan->config.luma_bandwidth_hz != 0,
        .phased = plan->samples_per_line.den > 1,
        /* Where blanking makes the picture's edge, black beyond it would soften that twice. */
        .black_left = box.left > plan->raster.active_start + 0.25,
        .black_right = box.left + box.width < plan->raster.active_end - 0.25,
    };
}

static const struct scaler_path *find_or_add_path(struct scaler *scaler, struct box box,
                                                  const struct channel *channel, bool chroma)
{
    struct horizontal_spec spec = path_spec(scaler, box, channel, chroma);
    for (int i = 0; i < scaler->path_count; i++) {
        const struct scaler_path *path = &scaler->paths[i];
        if (path->chroma == chroma && path->filter.spec.bandwidth == spec.bandwidth &&
            path->filter.spec.gentle == spec.gentle)
            return path;
    }
    struct scaler_path *path = &scaler->paths[scaler->path_count++];
    path->chroma = chroma;
    for (int i = 0; i < 2; i++) {
        path->lines[i] = pool_row(&scaler->pool, spec.count, BLOCK);
        if (!path->lines[i])
            return NULL;
    }
    return horizontal_filter_init(&path->filter, &scaler->pool, &spec) ? path : NULL;
}

static bool prepare_format(struct scaler *scaler, const tvenc_picture *format)
{
    const struct plan *plan = scaler->plan;
    struct box box = place_picture(plan, format);
    int margin = 0;
    scaler->format = *format;
    for (int c = 0; c < plan->channel_count; c++) {
        if (is_logic(plan->channels[c].kind))
            continue;
        const struct scaler_path *luma = find_or_add_path(scaler, box, &plan->channels[c], false);
        const struct scaler_path *chroma = find_or_add_path(scaler, box, &plan->channels[c], true);
        if (!luma || !chroma)
            return false;
        scaler->lines[c][PLANE_Y] = luma->lines[0];
        scaler->lines[c][PLANE_CB] = chroma->lines[0];
        scaler->lines[c][PLANE_CR] = chroma->lines[1];
        margin = max_int(margin, max_int(luma->filter.margin, chroma->filter.margin));
    }
    return row_scaler_init(&scaler->rows, &scaler->pool, plan, format, box, margin);
}

bool scaler_start(struct scaler *scaler, const tvenc_picture *picture, int field)
{
    if (!scaler->ready || !picture_formats_match(&scaler->format, picture)) {
        scaler_release(scaler);
        scaler->ready = prepare_format(scaler, picture);
    }
    return scaler->ready && row_scaler_start(&scaler->rows, picture, field);
}

static void blacken_borders(struct scaler *scaler)
{
    for (const struct scaler_path *path = scaler->paths; path < scaler->paths + scaler->path_count;
         path++)
        for (int i = 0; i < 2; i++) {
            fill_row(path->lines[i], 0, path->filter.begin, 0);
            fill_row(path->lines[i], path->filter.end, scaler->sample_count, 0);
        }
    scaler->is_painted_over = false;
}

bool scaler_make_lines(struct scaler *scaler, int row, int phase)
{
    if (!row_scaler_make(&scaler->rows, row))
        return false;
    if (scaler->is_painted_over)
        blacken_borders(scaler);
    for (int i = 0; i < scaler->path_count; i++) {
        const struct scaler_path *path = &scaler->paths[i];
        if (path->chroma && !scaler->is_matte)
            horizontal_filter_run_two(&path->filter, scaler->plan->kernels, path->lines,
                                      scaler->rows.rows + PLANE_CB, phase);
        else
            horizontal_filter_run(&path->filter, scaler->plan->kernels, path->lines[0],
                                  scaler->rows.rows[PLANE_Y], phase);
    }
    return true;
}
