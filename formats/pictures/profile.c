#include "formats/pictures/profile.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "system/late_library.h"

static const struct late_library LIBRARY = {"lcms2", "2", "liblcms2-2", "liblcms2-dev"};

#ifdef HAVE_LCMS

#include <lcms2.h>

/* clang-format off */
#define FUNCTIONS(EACH) \
    EACH(cmsCloseProfile) EACH(cmsCreate_sRGBProfile) EACH(cmsCreateTransform) \
    EACH(cmsDeleteTransform) EACH(cmsDoTransform) EACH(cmsGetColorSpace) EACH(cmsOpenProfileFromMem)
/* clang-format on */

static struct {
    FUNCTIONS(LATE_POINTER)
} lcms;

static bool load_library(const char *name, struct fault *fault)
{
#define SYMBOL(function) {&lcms.function, #function},
    static const struct late_symbol SYMBOLS[] = {FUNCTIONS(SYMBOL)};
    return load_late(&LIBRARY, SYMBOLS, COUNT_OF(SYMBOLS), name, fault);
}

/* A grey picture has been made RGB by now, and its first part will do. Little CMS's short cut for
 * 16-bit RGB is a coarse table. */
static cmsHTRANSFORM transform_between(cmsHPROFILE source, cmsHPROFILE srgb,
                                       enum profiled_pixels pixels)
{
    static const struct {
        cmsUInt32Number colour, grey, output, flags;
    } FORMS[] = {
        [PROFILED_RGB24] = {TYPE_RGB_8, TYPE_GRAY_8 | EXTRA_SH(2), TYPE_RGB_8},
        [PROFILED_RGB48] = {TYPE_RGB_16, TYPE_GRAY_16 | EXTRA_SH(2), TYPE_RGB_16,
                            cmsFLAGS_NOOPTIMIZE},
        [PROFILED_INKS64] = {TYPE_CMYK_16, TYPE_CMYK_16, TYPE_RGBA_16},
    };
    bool is_grey = lcms.cmsGetColorSpace(source) == cmsSigGrayData;
    return lcms.cmsCreateTransform(source, is_grey ? FORMS[pixels].grey : FORMS[pixels].colour,
                                   srgb, FORMS[pixels].output, INTENT_PERCEPTUAL,
                                   is_grey ? cmsFLAGS_NOOPTIMIZE : FORMS[pixels].flags);
}

/* Most photos carry a copy of sRGB, and converting would only round them. */
static bool is_srgb(cmsHPROFILE source, cmsHPROFILE srgb)
{
    static const uint8_t LEVELS[] = {0, 12, 60, 130, 200, 255};
    enum { SIDE = COUNT_OF(LEVELS) };
    cmsHTRANSFORM transform = lcms.cmsCreateTransform(source, TYPE_RGB_8, srgb, TYPE_RGB_8,
                                                      INTENT_PERCEPTUAL, cmsFLAGS_NOOPTIMIZE);
    if (!transform)
        return false;
    int error = 0;
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        uint8_t in[] = {LEVELS[i % SIDE], LEVELS[i / SIDE % SIDE], LEVELS[i / SIDE / SIDE]}, out[3];
        lcms.cmsDoTransform(transform, in, out, 1);
        for (int part = 0; part < 3; part++)
            error = max_int(error, abs(in[part] - out[part]));
    }
    lcms.cmsDeleteTransform(transform);
    return error <= 2;
}

static bool make_transform(struct profile *profile, const char *name, struct fault *fault)
{
    if (!load_library(name, fault))
        return false;
    cmsHPROFILE srgb = lcms.cmsCreate_sRGBProfile();
    cmsHPROFILE source =
        lcms.cmsOpenProfileFromMem(profile->bytes->data, (cmsUInt32Number)profile->bytes->size);
    bool is_usable = srgb && source;
    if (is_usable && !is_srgb(source, srgb))
        is_usable = (profile->transform = transform_between(source, srgb, profile->pixels));
    if (source)
        lcms.cmsCloseProfile(source);
    if (srgb)
        lcms.cmsCloseProfile(srgb);
    return is_usable ||
           fail(fault, "%s: its colour profile is damaged, or is not for such pixels", name);
}

void profile_convert(const struct profile *profile, void *pixels, int count)
{
    lcms.cmsDoTransform(profile->transform, pixels, pixels, (cmsUInt32Number)count);
}

static void delete_transform(void *transform)
{
    lcms.cmsDeleteTransform(transform);
}

#else

static bool make_transform(struct profile *profile, const char *name, struct fault *fault)
{
    (void)profile;
    return fail_built_without(&LIBRARY, name, fault);
}

/* Without a transform, these are never reached. */
void profile_convert(const struct profile *profile, void *pixels, int count)
{
    (void)profile, (void)pixels, (void)count;
}

static void delete_transform(void *transform)
{
    (void)transform;
}

#endif

void profile_release(struct profile *profile)
{
    if (profile->transform)
        delete_transform(profile->transform);
    av_buffer_unref(&profile->bytes);
    *profile = (struct profile){0};
}

bool profile_prepare(struct profile *profile, const AVFrame *frame, enum profiled_pixels pixels,
                     const char *name)
{
    const AVFrameSideData *data = av_frame_get_side_data(frame, AV_FRAME_DATA_ICC_PROFILE);
    if (data && profile->bytes && profile->pixels == pixels &&
        profile->bytes->size == data->buf->size &&
        memcmp(profile->bytes->data, data->buf->data, data->buf->size) == 0)
        return true;
    profile_release(profile);
    if (!data)
        return true;
    *profile = (struct profile){av_buffer_ref(data->buf), pixels};
    struct fault problem = {0};
    if (profile->bytes && !make_transform(profile, name, &problem))
        warn("%s; its colours are shown without the profile", problem.text);
    return profile->bytes;
}
