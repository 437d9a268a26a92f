/* Chooses a CPU path, and lays out the shuffle tables that the paths share. */
#include "filters/kernels.h"

#include <stddef.h>
#include <string.h>
#include <strings.h>

const struct kernels *kernels_at(int index)
{
    const struct kernels *paths[3] = {&reference_kernels};
    int count = 1;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
        paths[count++] = &avx2_kernels;
    if (count == 2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw"))
        paths[count++] =
            __builtin_cpu_supports("avx512vnni") ? &avx512_vnni_kernels : &avx512_kernels;
#elif defined(__aarch64__)
    paths[count++] = &neon_kernels;
#endif
    return index >= 0 && index < count ? paths[index] : NULL;
}

const char *kernels_name_at(int index)
{
    return kernels_at(index) ? kernels_at(index)->name : NULL;
}

const struct kernels *kernels_find(const char *name)
{
    const struct kernels *found = NULL;
    for (int i = 0; kernels_at(i); i++)
        if (!name || strcasecmp(name, kernels_at(i)->name) == 0)
            found = kernels_at(i);
    return found;
}

void resampler_group_place(struct resampler_group *group, int index, int pixel)
{
    if (index % 4 == 0)
        group->quad_start[index / 4] = pixel;
    for (int word = 0; word < 2; word++)
        group->pixels[index][word] = (uint16_t)(pixel - group->quad_start[0] + word);
    for (int byte = 0; byte < 4; byte++) {
        group->quad_bytes[index][byte] =
            (uint8_t)(2 * (pixel - group->quad_start[index / 4]) + byte);
        group->octet_bytes[index][byte] =
            (uint8_t)(2 * (pixel - group->quad_start[index / 8 * 2]) + byte);
    }
}

void interleaving_init(struct interleaving *how, int channels)
{
    enum { NO_BYTE = 0x80, LANE_WORDS = 8 };
    memset(how, 0, sizeof *how);
    memset(how->bytes, NO_BYTE, sizeof how->bytes);
    how->channels = channels;
    for (int word = 0; word < channels * BLOCK; word++) {
        how->words[word / BLOCK][word % BLOCK] =
            (uint16_t)(word / channels + (word % channels == 1 ? BLOCK : 0));
        how->word_masks[word / BLOCK][word % channels] |= 1U << word % BLOCK;
    }
    for (int byte = 0; byte < channels * LANE_WORDS * 2; byte++) {
        int word = byte / 2;
        how->bytes[word / LANE_WORDS][word % channels][byte % 16] =
            (uint8_t)(word / channels * 2 + byte % 2);
    }
}
