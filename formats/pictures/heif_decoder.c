#include "formats/pictures/heif_decoder.h"

#include "system/late_library.h"

static const struct late_library LIBRARY = {"heif", "1", "libheif1", "libheif-dev"};

#ifdef HAVE_HEIF

#include <libavutil/imgutils.h>
#include <libheif/heif.h>

#include "base/numbers.h"
#include "formats/input/picture_size.h"

/* clang-format off */
#define FUNCTIONS(EACH) \
    EACH(context_alloc) EACH(context_free) EACH(context_get_number_of_top_level_images) \
    EACH(context_get_primary_image_handle) EACH(context_read_from_memory_without_copy) \
    EACH(decode_image) EACH(have_decoder_for_format) EACH(image_get_bits_per_pixel_range) \
    EACH(image_get_height) EACH(image_get_nclx_color_profile) EACH(image_get_plane_readonly) \
    EACH(image_get_width) EACH(image_handle_get_height) EACH(image_handle_get_luma_bits_per_pixel) \
    EACH(image_handle_get_nclx_color_profile) EACH(image_handle_get_raw_color_profile) \
    EACH(image_handle_get_raw_color_profile_size) EACH(image_handle_get_width) \
    EACH(image_handle_has_alpha_channel) EACH(image_handle_is_premultiplied_alpha) \
    EACH(image_handle_release) EACH(image_release) EACH(nclx_color_profile_free) EACH(init)
/* clang-format on */

#define POINTER(name) __typeof__(heif_##name) *(name);
static struct {
    FUNCTIONS(POINTER)
} heif;

static bool check(struct heif_error error, const char *name, struct fault *fault)
{
    if (error.subcode == heif_suberror_End_of_data)
        return fail(fault, "%s: is cut off: the end of the picture is missing", name);
    return error.code == heif_error_Ok ||
           fail(fault, "%s: cannot be decoded: %s", name, error.message);
}

bool heif_decoder_load(bool for_avif, const char *name, struct fault *fault)
{
#define SYMBOL(name) {&heif.name, "heif_" #name},
    static const struct late_symbol SYMBOLS[] = {FUNCTIONS(SYMBOL)};
    if (!load_late(&LIBRARY, SYMBOLS, COUNT_OF(SYMBOLS), name, fault) ||
        !check(heif.init(NULL), name, fault))
        return false;
    return heif.have_decoder_for_format(for_avif ? heif_compression_AV1 : heif_compression_HEVC) ||
           fail(fault, "%s: libheif has no decoder for it; install libheif-plugin-%s", name,
                for_avif ? "dav1d" : "libde265");
}

static bool take_colours(AVFrame *frame, const struct heif_image_handle *photo,
                         const struct heif_image *image)
{
    struct heif_color_profile_nclx *tags = NULL;
    if (heif.image_handle_get_nclx_color_profile(photo, &tags).code == heif_error_Ok ||
        heif.image_get_nclx_color_profile(image, &tags).code == heif_error_Ok) {
        frame->color_primaries = (enum AVColorPrimaries)tags->color_primaries;
        frame->color_trc = (enum AVColorTransferCharacteristic)tags->transfer_characteristics;
        heif.nclx_color_profile_free(tags);
    }
    size_t size = heif.image_handle_get_raw_color_profile_size(photo);
    if (size == 0)
        return true;
    AVFrameSideData *profile = av_frame_new_side_data(frame, AV_FRAME_DATA_ICC_PROFILE, size);
    return profile &&
           heif.image_handle_get_raw_color_profile(photo, profile->data).code == heif_error_Ok;
}

/* libheif leaves deep values in the low bits of their words. */
static void widen(AVFrame *frame, int depth)
{
    int count = av_image_get_linesize(frame->format, frame->width, 0) / 2;
    for (int y = 0; y < frame->height; y++) {
        uint16_t *row = (void *)(frame->data[0] + (ptrdiff_t)y * frame->linesize[0]);
        for (int i = 0; i < count; i++)
            row[i] = (uint16_t)(row[i] << (16 - depth) | row[i] >> (2 * depth - 16));
    }
}

static bool take_pixels(AVFrame *frame, const struct heif_image *image)
{
    int stride, depth = heif.image_get_bits_per_pixel_range(image, heif_channel_interleaved);
    const uint8_t *pixels = heif.image_get_plane_readonly(image, heif_channel_interleaved, &stride);
    frame->width = heif.image_get_width(image, heif_channel_interleaved);
    frame->height = heif.image_get_height(image, heif_channel_interleaved);
    if (!pixels || av_frame_get_buffer(frame, 0) < 0)
        return false;
    av_image_copy_plane(frame->data[0], frame->linesize[0], pixels, stride,
                        av_image_get_linesize(frame->format, frame->width, 0), frame->height);
    if (depth > 8 && depth < 16)
        widen(frame, depth);
    return true;
}

static bool decode_photo(AVFrame *frame, const struct heif_image_handle *photo, const char *name,
                         struct fault *fault)
{
    /* By depth, and then by alpha. */
    static const struct {
        enum heif_chroma chroma;
        enum AVPixelFormat format;
    } FORMS[2][2] = {
        {{heif_chroma_interleaved_RGB, AV_PIX_FMT_RGB24},
         {heif_chroma_interleaved_RGBA, AV_PIX_FMT_RGBA}},
        {{heif_chroma_interleaved_RRGGBB_LE, AV_PIX_FMT_RGB48LE},
         {heif_chroma_interleaved_RRGGBBAA_LE, AV_PIX_FMT_RGBA64LE}},
    };
    bool is_deep = heif.image_handle_get_luma_bits_per_pixel(photo) > 8;
    bool has_alpha = heif.image_handle_has_alpha_channel(photo) &&
                     !heif.image_handle_is_premultiplied_alpha(photo);
    frame->format = FORMS[is_deep][has_alpha].format;
    struct heif_image *image = NULL;
    bool decoded =
        check_picture_size(name, heif.image_handle_get_width(photo),
                           heif.image_handle_get_height(photo), fault) &&
        check(heif.decode_image(photo, &image, heif_colorspace_RGB,
                                FORMS[is_deep][has_alpha].chroma, NULL),
              name, fault) &&
        ((take_pixels(frame, image) && take_colours(frame, photo, image)) || fail_memory(fault));
    if (image)
        heif.image_release(image);
    return decoded;
}

bool heif_decode(AVFrame *frame, const void *bytes, size_t size, const char *name,
                 struct warnings *warnings, struct fault *fault)
{
    struct heif_context *context = heif.context_alloc();
    if (!context)
        return fail_memory(fault);
    struct heif_image_handle *photo = NULL;
    bool decoded = check(heif.context_read_from_memory_without_copy(context, bytes, size, NULL),
                         name, fault) &&
                   check(heif.context_get_primary_image_handle(context, &photo), name, fault) &&
                   decode_photo(frame, photo, name, fault);
    int count = heif.context_get_number_of_top_level_images(context);
    if (count > 1)
        warn_later(warnings, "holds %d pictures, and only the main one is shown", count);
    if (photo)
        heif.image_handle_release(photo);
    heif.context_free(context);
    return decoded;
}

#else

bool heif_decoder_load(bool for_avif, const char *name, struct fault *fault)
{
    (void)for_avif;
    return fail_built_without(&LIBRARY, name, fault);
}

bool heif_decode(AVFrame *frame, const void *bytes, size_t size, const char *name,
                 struct warnings *warnings, struct fault *fault)
{
    (void)frame, (void)bytes, (void)size, (void)warnings;
    return fail_built_without(&LIBRARY, name, fault);
}

#endif
