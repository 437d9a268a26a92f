/* A clear sheet to draw on: a frame of planar RGB and alpha, whose colours are multiplied by
 * their alpha. */
#ifndef FORMATS_OVERLAY_SHEET_H
#define FORMATS_OVERLAY_SHEET_H

#include <libavutil/frame.h>

#include "encoder/tvenc.h"

struct area {
    int left, top, width, height;
};

/* The middle 90% each way, which any TV shows. */
struct area safe_area(const tvenc_info *screen);

/* Makes an empty frame into one. Those that return bool fail only when memory runs out. */
bool sheet_start(AVFrame *sheet, int width, int height);

/* Lays a colour of 0xAARRGGBB over the area, as far as `coverage` says for each pixel. */
void sheet_stencil(AVFrame *sheet, struct area area, uint32_t colour, const uint8_t *coverage,
                   int stride);

/* Fills it from colours of 0xAARRGGBB, by number. */
void sheet_fill_indexed(AVFrame *sheet, const uint32_t *palette, const uint8_t *numbers,
                        int stride);

/* Lays another sheet over the area, scaled to fill it. */
bool sheet_paste(AVFrame *sheet, struct area area, const AVFrame *other);

/* For the encoder, without copying it. */
tvenc_overlay sheet_view(const AVFrame *sheet);

#endif
