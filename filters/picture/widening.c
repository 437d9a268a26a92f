#include "filters/picture/widening.h"

#include <string.h>

#include "base/numbers.h"
#include "filters/rows.h"

static struct widening widening_for(struct plane_format format)
{
    int shift = 16 - format.depth;
    double limited_span = (format.is_chroma ? 224 : 219) << 8;
    double span = format.full_range ? ((1 << format.depth) - 1) << shift : limited_span;
    int zero = format.is_chroma ? 1 << 15 : format.full_range ? 0 : 16 << 8;
    int gain = ceil_int((format.is_chroma ? CHROMA_ONE : LUMA_ONE) * 65536.0 / span);
    return (struct widening){shift, (uint16_t)gain, (int16_t) - (zero * gain >> 16)};
}

bool row_widener_init(struct row_widener *widener, struct pool *pool, struct plane_format format)
{
    *widener = (struct row_widener){
        .widening = widening_for(format),
        .width = format.width,
        .sample_bytes = format.depth > 8 ? 2 : 1,
        .gathered = pool_array(pool, (size_t)whole_blocks(format.width), 2),
    };
    return widener->gathered;
}

static void gather(uint8_t *dst, const uint8_t *src, ptrdiff_t step, int bytes, int count)
{
    if (step == bytes)
        memcpy(dst, src, (size_t)count * (size_t)bytes);
    else if (bytes == 1)
        for (int i = 0; i < count; i++)
            dst[i] = src[i * step];
    else
        for (int i = 0; i < count; i++)
            memcpy(dst + 2 * i, src + i * step, 2);
}

void row_widener_run(const struct row_widener *widener, const struct kernels *kernels, int16_t *dst,
                     const uint8_t *src, ptrdiff_t step)
{
    int bytes = widener->sample_bytes, width = widener->width;
    void (*widen)(int16_t *, const uint8_t *, struct widening, int) =
        bytes == 1 ? kernels->widen8 : kernels->widen16;

    if (step == bytes && width >= BLOCK) {
        widen(dst, src, widener->widening, width);
        return;
    }
    gather(widener->gathered, src, step, bytes, width);
    widen(dst, widener->gathered, widener->widening, whole_blocks(width));
}
