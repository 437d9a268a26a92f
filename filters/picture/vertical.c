#include "filters/picture/vertical.h"

#include <string.h>

#include "base/numbers.h"
#include "filters/design.h"

static const double REACH_BY_SHAPE[] = {
    [VERTICAL_LANCZOS] = 3, [VERTICAL_CUBIC] = 2, [VERTICAL_LINEAR] = 1, [VERTICAL_NEAREST] = 1};

/* Weights for a run of source rows. */
struct weights {
    double *values;
    int first_row, count;
};

static double shape_at(const struct vertical_spec *spec, double distance)
{
    double x = distance / fmax(spec->blur, 1);
    switch (spec->shape) {
    case VERTICAL_LANCZOS:
        return fabs(x) < 3 ? sinc(x) * sinc(x / 3) : 0;
    case VERTICAL_CUBIC:
        return cubic(x, 0);
    case VERTICAL_LINEAR:
        return fmax(0, 1 - fabs(x));
    case VERTICAL_NEAREST:
        break;
    }
    /* The part of the output row that this source row covers. */
    return fmax(0, fmin(distance + 0.5, spec->blur / 2) - fmax(distance - 0.5, -spec->blur / 2));
}

static double scaling_reach(const struct vertical_spec *spec)
{
    return REACH_BY_SHAPE[spec->shape] * fmax(spec->blur, 1);
}

/* The flicker filter's lines for one output row. */
struct flicker {
    double top, step; /* in source rows */
    double weights[MAX_FLICKER_LINES];
};

static double flicker_line_step(const struct vertical_spec *spec)
{
    return spec->line_step > 0 && spec->flicker_lines > 1 ? spec->line_step : spec->step;
}

/* A Hann window. At every length its even and odd lines weigh the same, so each source line puts
 * equal light into both fields. An even length needs the picture half a line lower. */
static struct flicker flicker_for(const struct vertical_spec *spec, int output_row)
{
    int lines = spec->flicker_lines;
    bool has_own_lines = spec->line_step > 0 && lines > 1;
    double origin = has_own_lines ? spec->line_origin : spec->origin;
    struct flicker flicker = {.step = flicker_line_step(spec)};
    double centre =
        (spec->origin - origin + output_row * spec->step) / flicker.step - (lines % 2 ? 0 : 0.5);
    int first = floor_int(centre - lines / 2.0 + 1);
    flicker.top = origin + first * flicker.step;
    for (int line = 0; line < lines; line++)
        flicker.weights[line] = pow(cos(PI * (first + line - centre) / (lines + 1)), 2);
    centre_weights(flicker.weights, lines, centre - first);
    return flicker;
}

/* Flat far up, and then steep, so it costs a picture less than 1-2-1 does for as little flicker.
 * The fields of a thin line get equal light, even if the screen hides what is below black. */
static struct flicker sharp_flicker_for(const struct vertical_spec *spec, int output_row)
{
    int above = MAX_FLICKER_LINES / 2;
    return (struct flicker){
        spec->origin + (output_row - above) * spec->step, spec->step, {-1, -1, 9, 18, 9, -1, -1}};
}

static int clamp_row(const struct vertical_spec *spec, int row)
{
    return clamp_int(row, 0, spec->source_rows - 1);
}

static void add_scaled_line(struct weights *weights, const struct vertical_spec *spec,
                            double position, double gain)
{
    double reach = scaling_reach(spec);
    for (int row = ceil_int(position - reach); row <= floor_int(position + reach); row++)
        weights->values[clamp_row(spec, row) - weights->first_row] +=
            gain * shape_at(spec, row - position);
}

static void weigh_row(struct weights *weights, const struct vertical_spec *spec, int output_row)
{
    int lines = spec->flicker_lines;
    struct flicker flicker =
        (spec->is_flicker_remedy ? sharp_flicker_for : flicker_for)(spec, output_row);
    double reach = scaling_reach(spec) + 1;
    weights->first_row = clamp_row(spec, floor_int(flicker.top - reach));
    int last_row = clamp_row(spec, ceil_int(flicker.top + (lines - 1) * flicker.step + reach));
    weights->count = last_row - weights->first_row + 1;

    memset(weights->values, 0, (size_t)weights->count * sizeof *weights->values);
    for (int line = 0; line < lines; line++)
        add_scaled_line(weights, spec, flicker.top + line * flicker.step, flicker.weights[line]);
}

/* `spare` has as much room as `taps`. */
static void subtract_plain_row(int16_t *taps, int16_t *spare, struct weights *weights,
                               const struct vertical_spec *spec, int output_row)
{
    memset(weights->values, 0, (size_t)weights->count * sizeof *weights->values);
    add_scaled_line(weights, spec, spec->origin + output_row * spec->step, 1);
    round_taps_to_unity(spare, weights->values, weights->count);
    for (int i = 0; i < weights->count; i++)
        taps[i] = (int16_t)(taps[i] - spare[i]);
}

static struct vertical_row without_zeros(const int16_t *taps, int first_row, int count)
{
    int skipped = 0;
    while (skipped < count - 1 && taps[skipped] == 0)
        skipped++;
    while (count > skipped + 1 && taps[count - 1] == 0)
        count--;
    return (struct vertical_row){first_row + skipped, count - skipped, taps + skipped};
}

bool vertical_filter_init(struct vertical_filter *filter, struct pool *pool,
                          const struct vertical_spec *spec)
{
    double span = 2 * scaling_reach(spec) + (spec->flicker_lines - 1) * flicker_line_step(spec) + 6;
    size_t room = (size_t)fmin(span, spec->source_rows) + 1, rows = (size_t)spec->output_rows;
    struct weights weights = {.values = pool_array(pool, room, sizeof(double))};
    int16_t *taps = pool_array(pool, room * (rows + 1), sizeof *taps), *spare = taps;
    *filter = (struct vertical_filter){.rows = pool_array(pool, rows, sizeof *filter->rows)};
    if (!weights.values || !taps || !filter->rows)
        return false;

    for (int row = 0; row < spec->output_rows; row++) {
        taps += room;
        weigh_row(&weights, spec, row);
        round_taps_to_unity(taps, weights.values, weights.count);
        if (spec->is_flicker_remedy)
            subtract_plain_row(taps, spare, &weights, spec, row);
        filter->rows[row] = without_zeros(taps, weights.first_row, weights.count);
        filter->max_tap_count = max_int(filter->max_tap_count, filter->rows[row].tap_count);
    }
    return true;
}
