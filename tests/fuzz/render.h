/* Takes what a parser accepted on into the encoder. */
#ifndef TESTS_FUZZ_RENDER_H
#define TESTS_FUZZ_RENDER_H

#include <stdlib.h>

#include "encoder/tvenc.h"

/* Renders one line of a small picture, if the encoder takes the configuration. */
static inline void render_a_line(const tvenc_config *config)
{
    static const uint8_t PIXELS[16 * 16] = {200};
    tvenc_encoder *encoder;
    if (tvenc_open(&encoder, config, NULL) != TVENC_OK)
        return;
    const tvenc_info *info = tvenc_get_info(encoder);
    int line = info->lines / 4;
    size_t bytes = (size_t)(tvenc_samples_before(encoder, 0, line + 1) -
                            tvenc_samples_before(encoder, 0, line)) *
                   info->sample_bytes;
    void *samples = malloc(bytes);
    tvenc_picture picture = {sizeof picture, {{PIXELS, 16}}, 16, 16, TVENC_GREY};
    if (tvenc_render_lines(encoder, &(tvenc_frame){sizeof(tvenc_frame), 0, {&picture}}, line, 1,
                           samples, bytes, NULL, NULL) != TVENC_OK)
        abort();
    free(samples);
    tvenc_close(&encoder);
}

#endif
