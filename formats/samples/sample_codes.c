#include "formats/samples/sample_codes.h"

/* Halves round up, even where a float holds a hair less. */
static inline int unsigned_code(float value, float half_range)
{
    float code = value + half_range + (0.5F + 1.0F / 512);
    return (int)(code < 0 ? 0 : code < 2 * half_range - 1 ? code : 2 * half_range - 1);
}

void codes_of_values(void *codes, tvenc_sample_type type, const float *values, float gain,
                     size_t count)
{
    int flip = type == TVENC_S8 ? 0x80 : type == TVENC_S16 ? 0x8000 : 0;
    if (type == TVENC_F32)
        for (size_t i = 0; i < count; i++)
            ((float *)codes)[i] = gain * values[i];
    else if (type == TVENC_S8 || type == TVENC_U8)
        for (size_t i = 0; i < count; i++)
            ((uint8_t *)codes)[i] = (uint8_t)(unsigned_code(gain * 128 * values[i], 128) ^ flip);
    else
        for (size_t i = 0; i < count; i++)
            ((uint16_t *)codes)[i] =
                (uint16_t)(unsigned_code(gain * 32768 * values[i], 32768) ^ flip);
}
