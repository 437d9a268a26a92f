#include "formats/samples/sample_types.h"

#include <libavutil/avstring.h>
#include <strings.h>

#include "base/numbers.h"
#include "system/names.h"

static const struct sample_type TYPES[] = {
    {"u8", "ru8", TVENC_U8, 1},
    {"s8", "ri8", TVENC_S8, 1},
    {"u16", "ru16_le", TVENC_U16, 2},
    {"s16", "ri16_le", TVENC_S16, 2},
    {"f32", "rf32_le", TVENC_F32, 4},
    {"cu8", "cu8", TVENC_U8, 1, true},
    {"cs8", "ci8", TVENC_S8, 1, true},
    {"cu16", "cu16_le", TVENC_U16, 2, true},
    {"cs16", "ci16_le", TVENC_S16, 2, true},
    {"cf32", "cf32_le", TVENC_F32, 4, true},
};

/* Extensions that other tools use for the same. */
static const struct {
    const char *extension, *name;
} ALIASES[] = {{".r8", "u8"}, {".r16", "u16"}, {".cfile", "cf32"}};

const struct sample_type *sample_type_at(int index)
{
    return index < COUNT_OF(TYPES) ? &TYPES[index] : NULL;
}

const char *sample_type_name_at(int index)
{
    return index < COUNT_OF(TYPES) ? TYPES[index].name : NULL;
}

const struct sample_type *sample_type_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(TYPES); i++)
        if (strcasecmp(name, TYPES[i].name) == 0)
            return &TYPES[i];
    return NULL;
}

const struct sample_type *sample_type_of_extension(const char *path)
{
    for (int i = 0; i < COUNT_OF(ALIASES); i++)
        if (name_has_extension(path, ALIASES[i].extension))
            return sample_type_named(ALIASES[i].name);
    const char *extension = name_extension(path);
    return *extension ? sample_type_named(extension + 1) : NULL;
}

const struct sample_type *real_sample_type(tvenc_sample_type type)
{
    return sample_type_of(&(tvenc_info){.sample_type = type});
}

const struct sample_type *sample_type_of(const tvenc_info *info)
{
    const struct sample_type *type = TYPES;
    while (type->type != info->sample_type || type->is_complex != (info->rf_system != NULL))
        type++;
    return type;
}

bool is_named_as_video(const char *path)
{
    return av_match_name(name_extension(path),
                         ".mp4,.mkv,.mov,.avi,.webm,.mpg,.ts,.y4m,.gif,.png,.jpg");
}
