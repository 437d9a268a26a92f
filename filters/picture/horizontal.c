#include "filters/picture/horizontal.h"

#include <string.h>

#include "filters/rows.h"

static const int16_t *prepare_input(const struct horizontal_filter *filter, int16_t *pixels,
                                    int row)
{
    const struct horizontal_spec *spec = &filter->spec;
    int width = spec->width * filter->repeat;
    if (filter->repeat > 1) {
        for (int i = 0; i < spec->width; i++)
            fill_row(filter->repeated[row], i * filter->repeat, (i + 1) * filter->repeat,
                     pixels[i]);
        pixels = filter->repeated[row];
    }
    fill_row(pixels, filter->first_pixel, 0, (int16_t)(spec->black_left ? 0 : pixels[0]));
    fill_row(pixels, width, filter->end_pixel,
             (int16_t)(spec->black_right ? 0 : pixels[width - 1]));
    return pixels + filter->first_pixel;
}

/* All but the last step. */
static const int16_t *run_stages(const struct horizontal_filter *filter,
                                 const struct kernels *kernels, int16_t *pixels, int phase, int row)
{
    const int16_t *input = prepare_input(filter, pixels, row);
    for (int i = 0; i < filter->stage_count; i++) {
        const struct horizontal_stage *stage = &filter->stages[i];
        (stage->halves ? kernels->halve : kernels->convolve)(
            stage->outputs[row], input, stage->taps + phase * stage->taps_per_phase,
            stage->tap_count, stage->count);
        input = stage->outputs[row];
    }
    return input;
}

void horizontal_filter_run(const struct horizontal_filter *filter, const struct kernels *kernels,
                           int16_t *samples, int16_t *pixels, int phase)
{
    const struct horizontal_stage *stage = &filter->stages[0];
    int count = filter->end - filter->begin;
    samples += filter->begin;
    if (filter->last_step == DOUBLES)
        kernels->double_row(samples, prepare_input(filter, pixels, 0), stage->taps,
                            stage->tap_count, filter->starts_between, stage->count);
    else if (filter->last_step == RESAMPLES)
        kernels->resample(samples, run_stages(filter, kernels, pixels, phase, 0), &filter->table,
                          count);
    else
        memcpy(samples, run_stages(filter, kernels, pixels, phase, 0),
               (size_t)count * sizeof *samples);
}

void horizontal_filter_run_two(const struct horizontal_filter *filter,
                               const struct kernels *kernels, int16_t *const samples[2],
                               int16_t *const pixels[2], int phase)
{
    for (int row = 0; row < 2 && filter->last_step != RESAMPLES; row++)
        horizontal_filter_run(filter, kernels, samples[row], pixels[row], phase);
    if (filter->last_step != RESAMPLES)
        return;
    const int16_t *inputs[2] = {run_stages(filter, kernels, pixels[0], phase, 0),
                                run_stages(filter, kernels, pixels[1], phase, 1)};
    kernels->resample_two(samples[0] + filter->begin, samples[1] + filter->begin, inputs,
                          &filter->table, filter->end - filter->begin);
}
