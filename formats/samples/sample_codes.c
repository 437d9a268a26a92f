#include "formats/samples/sample_codes.h"

/* Halves round up, even where a float holds a hair less. */
static inline int unsigned_code(float value, float half_range)
{
    float code = value + half_range + (0.5F + 1.0F / 512);
    return (int)(code < 0 ? 0 : code < 2 * half_range - 1 ? code : 2 * half_range - 1);
}

void codes_of_values(void *codes, tvenc_sample_type type, const float *values, size_t count)
{
    int flip = type == TVENC_S8 ? 0x80 : type == TVENC_S16 ? 0x8000 : 0;
    if (type == TVENC_F32)
        for (size_t i = 0; i < count; i++)
            ((float *)codes)[i] = values[i];
    else if (type == TVENC_S8 || type == TVENC_U8)
        for (size_t i = 0; i < count; i++)
            ((uint8_t *)codes)[i] = (uint8_t)(unsigned_code(128 * values[i], 128) ^ flip);
    else
        for (size_t i = 0; i < count; i++)
            ((uint16_t *)codes)[i] = (uint16_t)(unsigned_code(32768 * values[i], 32768) ^ flip);
}

void codes_of_words(void *restrict codes, tvenc_sample_type type, const int16_t *words,
                    size_t count)
{
    const int16_t highest = INT16_MAX - 128,
                  flip = type == TVENC_U8 || type == TVENC_U16 ? INT16_MIN : 0;
    if (type == TVENC_F32)
        for (size_t i = 0; i < count; i++)
            ((float *)codes)[i] = (float)words[i] / 32768;
    else if (type == TVENC_S8 || type == TVENC_U8)
        for (size_t i = 0; i < count; i++)
            ((int8_t *)codes)[i] =
                (int8_t)((int16_t)(((words[i] < highest ? words[i] : highest) + 128) ^ flip) >> 8);
    else
        for (size_t i = 0; i < count; i++)
            ((int16_t *)codes)[i] = (int16_t)(words[i] ^ flip);
}
