/* Reads the data lines of a wave with libzvbi. */
#ifndef TESTS_PEERS_SLICER_H
#define TESTS_PEERS_SLICER_H

#include <libzvbi.h>

#include "tests/support/program/shell.h"

/* Slices a frame as a capture card would hand it over: each line from its first sample. */
static inline int slice(struct wave wave, int frame, int lines, unsigned services,
                        vbi_sliced sliced[64])
{
    enum { LINES = 17 };
    double line_samples = (lines == 625 ? LINE_625_US : LINE_525_US) * wave.rate_mhz;
    int offset = (int)(9 * wave.rate_mhz), width = (int)line_samples - offset;
    vbi_raw_decoder decoder;
    vbi_raw_decoder_init(&decoder);
    decoder.scanning = lines;
    decoder.sampling_format = VBI_PIXFMT_YUV420;
    decoder.sampling_rate = round_int(wave.rate_mhz * 1e6);
    decoder.bytes_per_line = width;
    decoder.offset = offset;
    decoder.start[0] = 7;
    decoder.start[1] = lines == 625 ? 320 : 270;
    decoder.count[0] = decoder.count[1] = LINES;
    decoder.synchronous = true;
    assert_int_equal(vbi_raw_decoder_add_services(&decoder, services, 0), services);

    uint8_t *raw = allocate(2 * LINES + 1, (size_t)width);
    for (int row = 0; row < 2 * LINES; row++) {
        int line = frame * lines + decoder.start[row / LINES] + row % LINES;
        int64_t first = (int64_t)ceil((line - 1) * line_samples);
        for (int x = 0; x < width; x++)
            raw[row * width + x] = (uint8_t)clamp_int(
                round_int(60 + wave_sample(wave, first + offset + x) / 5), 0, 255);
    }
    int count = vbi_raw_decode(&decoder, raw, sliced);
    vbi_raw_decoder_destroy(&decoder);
    free(raw);
    return count;
}

static inline struct wave encode_at(int rate_hz, const char *arguments)
{
    must("tvenc encode -qy -s %d -o out.f32 %s", rate_hz, arguments);
    return wave_load("out.f32", rate_hz / 1e6, 1);
}

static inline void ignore_event(vbi_event *event, void *context)
{
}

#endif
