/* Every path names its functions alike, so one list fills each path's table. */
#ifndef FILTERS_KERNEL_LIST_H
#define FILTERS_KERNEL_LIST_H

#define KERNEL_LIST                                                                                \
    .widen8 = widen8, .widen16 = widen16, .contrast = contrast, .blend_rows = blend_rows,          \
    .median = median, .convolve = convolve, .convolve_two = convolve_two,                          \
    .add_convolved = add_convolved, .double_row = double_row, .halve = halve,                      \
    .resample = resample, .resample_two = resample_two, .mix = mix, .map_colours = map_colours,    \
    .amplify = amplify, .modulate = modulate, .rotate = rotate, .add_carrier = add_carrier,        \
    .modulate_frequency = modulate_frequency, .add_scaled = add_scaled, .multiply = multiply,      \
    .fit_swing = fit_swing, .fit_peaks = fit_peaks, .least_of_pairs = least_of_pairs,              \
    .root_of_least = root_of_least, .extent_of = extent_of, .quantise = quantise,                  \
    .encode_tmds = encode_tmds, .interleave = interleave, .narrow = narrow,                        \
    .narrow_two = narrow_two, .to_float = to_float, .convolve_floats = convolve_floats,            \
    .resample_floats = resample_floats

#endif
