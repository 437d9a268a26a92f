/* Every path names its functions alike, so one list fills each path's table. */
#ifndef FILTERS_KERNEL_LIST_H
#define FILTERS_KERNEL_LIST_H

#define KERNEL_LIST                                                                                \
    .widen8 = widen8, .widen16 = widen16, .contrast = contrast, .blend_rows = blend_rows,          \
    .median = median, .convolve = convolve, .halve = halve, .resample = resample, .mix = mix,      \
    .amplify = amplify, .modulate = modulate, .add_scaled = add_scaled, .multiply = multiply,      \
    .quantise = quantise, .interleave = interleave, .narrow = narrow, .to_float = to_float,        \
    .map_colours = map_colours, .add_convolved = add_convolved, .fit_peaks = fit_peaks,            \
    .least_of_pairs = least_of_pairs, .root_of_least = root_of_least, .fit_swing = fit_swing,      \
    .resample_two = resample_two, .extent_of = extent_of, .rotate = rotate,                        \
    .add_carrier = add_carrier, .narrow_two = narrow_two, .convolve_floats = convolve_floats,      \
    .resample_floats = resample_floats, .encode_tmds = encode_tmds,                                \
    .modulate_frequency = modulate_frequency, .convolve_two = convolve_two,                        \
    .double_row = double_row

#endif
