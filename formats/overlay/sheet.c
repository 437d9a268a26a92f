#include "formats/overlay/sheet.h"

#include <libswscale/swscale.h>

#include "base/numbers.h"

#define SAFE_MARGIN 0.05

/* In the order of FFmpeg's planes, with where each stands in 0xAARRGGBB. */
enum { GREEN, BLUE, RED, ALPHA, SHEET_PLANES };
static const int SHIFTS[SHEET_PLANES] = {8, 0, 16, 24};

struct area safe_area(const tvenc_info *screen)
{
    int left = ceil_int(SAFE_MARGIN * screen->picture_width);
    int top = ceil_int(SAFE_MARGIN * screen->picture_height);
    return (struct area){left, top, max_int(screen->picture_width - 2 * left, 1),
                         max_int(screen->picture_height - 2 * top, 1)};
}

static bool *rows_used(const AVFrame *sheet)
{
    return (bool *)sheet->opaque_ref->data;
}

static uint8_t *pixel_at(const AVFrame *sheet, int plane, int x, int y)
{
    return sheet->data[plane] + (ptrdiff_t)y * sheet->linesize[plane] + x;
}

bool sheet_start(AVFrame *sheet, int width, int height)
{
    sheet->format = AV_PIX_FMT_GBRAP;
    sheet->width = width;
    sheet->height = height;
    sheet->opaque_ref = av_buffer_allocz((size_t)height * sizeof(bool));
    if (!sheet->opaque_ref || av_frame_get_buffer(sheet, 0) < 0)
        return false;
    for (int plane = 0; plane < SHEET_PLANES; plane++)
        memset(sheet->data[plane], 0, (size_t)height * (size_t)sheet->linesize[plane]);
    return true;
}

static uint8_t share_of(int value, int share)
{
    return (uint8_t)((value * share + 127) / 255);
}

static void split_colour(uint8_t parts[SHEET_PLANES], uint32_t colour, int coverage)
{
    parts[ALPHA] = share_of((int)(colour >> SHIFTS[ALPHA]), coverage);
    for (int plane = 0; plane < ALPHA; plane++)
        parts[plane] = share_of((int)(colour >> SHIFTS[plane] & 0xFF), parts[ALPHA]);
}

static void lay_pixel(AVFrame *sheet, int x, int y, const uint8_t parts[SHEET_PLANES])
{
    if (parts[ALPHA] == 0 || x < 0 || x >= sheet->width || y < 0 || y >= sheet->height)
        return;
    rows_used(sheet)[y] = true;
    for (int plane = 0; plane < SHEET_PLANES; plane++) {
        uint8_t *value = pixel_at(sheet, plane, x, y);
        *value = av_clip_uint8(parts[plane] + share_of(*value, 255 - parts[ALPHA]));
    }
}

void sheet_stencil(AVFrame *sheet, struct area area, uint32_t colour, const uint8_t *coverage,
                   int stride)
{
    for (int y = 0; y < area.height; y++, coverage += stride)
        for (int x = 0; x < area.width; x++) {
            uint8_t parts[SHEET_PLANES];
            split_colour(parts, colour, coverage[x]);
            lay_pixel(sheet, area.left + x, area.top + y, parts);
        }
}

void sheet_fill_indexed(AVFrame *sheet, const uint32_t *palette, const uint8_t *numbers, int stride)
{
    for (int y = 0; y < sheet->height; y++, numbers += stride)
        for (int x = 0; x < sheet->width; x++) {
            uint8_t parts[SHEET_PLANES];
            split_colour(parts, palette[numbers[x]], 255);
            lay_pixel(sheet, x, y, parts);
        }
}

/* A plane at a time, since libswscale would take RGB by way of YUV. Its bilinear filter averages
 * as it shrinks, and never makes a colour greater than its alpha. */
static bool scale_sheet(AVFrame *scaled, const AVFrame *sheet)
{
    struct SwsContext *scaler = sws_getContext(
        sheet->width, sheet->height, AV_PIX_FMT_GRAY8, scaled->width, scaled->height,
        AV_PIX_FMT_GRAY8, SWS_BILINEAR | SWS_ACCURATE_RND | SWS_BITEXACT, NULL, NULL, NULL);
    bool is_scaled = scaler;
    for (int plane = 0; is_scaled && plane < SHEET_PLANES; plane++)
        is_scaled =
            sws_scale(scaler, (const uint8_t *[4]){sheet->data[plane]},
                      (int[4]){sheet->linesize[plane]}, 0, sheet->height,
                      (uint8_t *[4]){scaled->data[plane]}, (int[4]){scaled->linesize[plane]}) >= 0;
    sws_freeContext(scaler);
    return is_scaled;
}

bool sheet_paste(AVFrame *sheet, struct area area, const AVFrame *other)
{
    AVFrame *scaled = av_frame_alloc();
    bool is_scaled = scaled &&
                     sheet_start(scaled, max_int(area.width, 1), max_int(area.height, 1)) &&
                     scale_sheet(scaled, other);
    for (int y = 0; is_scaled && y < scaled->height; y++)
        for (int x = 0; x < scaled->width; x++) {
            uint8_t parts[SHEET_PLANES];
            for (int plane = 0; plane < SHEET_PLANES; plane++)
                parts[plane] = *pixel_at(scaled, plane, x, y);
            lay_pixel(sheet, area.left + x, area.top + y, parts);
        }
    av_frame_free(&scaled);
    return is_scaled;
}

tvenc_overlay sheet_view(const AVFrame *sheet)
{
    static const int ORDER[SHEET_PLANES] = {RED, GREEN, BLUE, ALPHA};
    tvenc_overlay overlay = {sizeof overlay, .rows_used = rows_used(sheet)};
    for (int i = 0; i < SHEET_PLANES; i++)
        overlay.planes[i] = (tvenc_plane){sheet->data[ORDER[i]], sheet->linesize[ORDER[i]]};
    return overlay;
}
