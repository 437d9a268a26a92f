/* Turns the words of a pixel bus into pixels. */
#ifndef FORMATS_INPUT_BUS_PIXELS_H
#define FORMATS_INPUT_BUS_PIXELS_H

#include "encoder/tvenc.h"

enum { MAX_PIXEL_BYTES = 4 };

struct bus_decoder {
    bool is_ycbcr;
    int pixel_bytes; /* in the capture */
    /* What each byte of a pixel adds to its red, green and blue, in the three low bytes. */
    uint32_t shares[MAX_PIXEL_BYTES][256];
};

/* `words` are those of a tvenc_input_port. */
void bus_decoder_init(struct bus_decoder *decoder, const char *const words[3]);

/* Writes UYVY for YCbCr, and otherwise RGB in three bytes. */
void bus_decode_row(const struct bus_decoder *decoder, uint8_t *pixels, const uint8_t *bytes,
                    int width);

#endif
