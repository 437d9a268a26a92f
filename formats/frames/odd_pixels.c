#include "formats/frames/odd_pixels.h"

#include <libavutil/intfloat.h>
#include <libavutil/pixdesc.h>

#include "base/numbers.h"
#include "formats/frames/pixel_rows.h"

static void widen_row(uint16_t (*rgba)[PIXEL_PARTS], const struct pixel_row *row,
                      const void *context)
{
    (void)context;
    for (int part = 0; part < 3; part++) {
        uint16_t wide[1 << 6];
        int most = (1 << row->depths[part]) - 1;
        for (int code = 0; code <= most; code++)
            wide[code] = (uint16_t)((code * UINT16_MAX + most / 2) / most);
        for (int x = 0; x < row->width; x++)
            rgba[x][part] = wide[row->parts[part][x]];
    }
}

static double value_of_half(uint32_t bits)
{
    int exponent = (int)(bits >> 10 & 31), fraction = (int)(bits & 1023);
    double size = exponent ? ldexp(1024 + fraction, exponent - 25) : ldexp(fraction, -24);
    return bits >> 15 ? -size : size;
}

/* From 0 to 1. What is not a number is 0. */
static double float_part(const struct pixel_row *row, int part, int x)
{
    uint32_t bits = row->parts[part][x];
    double value = row->depths[part] == 16 ? value_of_half(bits) : av_int2float(bits);
    return value > 0 ? fmin(value, 1) : 0;
}

/* IEC 61966-2-1. */
static double srgb_code(double light)
{
    return light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

/* Light comes already multiplied by its alpha, so it lies over black as it is. */
static void unpack_float_row(uint16_t (*rgba)[PIXEL_PARTS], const struct pixel_row *row,
                             const void *context)
{
    bool is_light = *(const bool *)context, is_grey = !row->depths[2];
    int alpha = is_grey ? 1 : 3;
    for (int x = 0; x < row->width; x++)
        for (int part = 0; part < 3; part++) {
            double value = float_part(row, is_grey ? 0 : part, x);
            double opacity = row->depths[alpha] ? float_part(row, alpha, x) : 1;
            rgba[x][part] =
                (uint16_t)round_int(UINT16_MAX * (is_light ? srgb_code(value) : value * opacity));
        }
}

bool unpack_odd_pixels(AVFrame *frame)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    if (layout->flags & AV_PIX_FMT_FLAG_FLOAT) {
        bool is_light = frame->color_trc == AVCOL_TRC_LINEAR;
        frame->color_trc = is_light ? AVCOL_TRC_IEC61966_2_1 : frame->color_trc;
        return remake_pixels(frame, false, unpack_float_row, &is_light);
    }
    bool is_shallow = layout->flags & AV_PIX_FMT_FLAG_RGB &&
                      !(layout->flags & AV_PIX_FMT_FLAG_BAYER) && layout->comp[1].depth <= 6;
    return !is_shallow || remake_pixels(frame, false, widen_row, NULL);
}

bool frame_is_invisible(const AVFrame *frame)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    if ((layout->flags & (AV_PIX_FMT_FLAG_ALPHA | AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_FLOAT)) !=
        AV_PIX_FMT_FLAG_ALPHA)
        return false;
    uint16_t alpha[256];
    for (int y = 0; y < frame->height; y++)
        for (int x = 0; x < frame->width; x += COUNT_OF(alpha)) {
            int count = min_int(COUNT_OF(alpha), frame->width - x);
            av_read_image_line(alpha, (const uint8_t **)frame->data, frame->linesize, layout, x, y,
                               layout->nb_components - 1, count, 0);
            while (count > 0)
                if (alpha[--count])
                    return false;
        }
    return true;
}
