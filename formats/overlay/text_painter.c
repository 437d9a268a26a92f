/* Subtitles that are text, drawn by libass. */
#include "formats/overlay/painter.h"

static const struct late_library LIBRARY = {"ass", "9", "libass9", "libass-dev"};

#ifdef HAVE_ASS

#include <ass/ass.h>

#include "base/numbers.h"
#include "base/ratio.h"

/* clang-format off */
#define FUNCTIONS(EACH) \
    EACH(add_font) EACH(flush_events) EACH(free_track) EACH(library_done) EACH(library_init) \
    EACH(new_track) EACH(process_chunk) EACH(process_codec_private) EACH(render_frame) \
    EACH(renderer_done) EACH(renderer_init) EACH(set_cache_limits) EACH(set_check_readorder) \
    EACH(set_extract_fonts) EACH(set_fonts) EACH(set_frame_size) EACH(set_message_cb) \
    EACH(set_pixel_aspect)
/* clang-format on */

#define POINTER(name) __typeof__(ass_##name) *(name);
static struct {
    FUNCTIONS(POINTER)
} ass;

/* Large enough for a composite signal, with some 40 characters to a row. */
static const char OWN_STYLES[] =
    "[Script Info]\nScriptType: v4.00+\nPlayResX: 384\nPlayResY: 288\nScaledBorderAndShadow: yes\n"
    "[V4+ Styles]\n"
    "Format: Name, Fontname, Fontsize, PrimaryColour, OutlineColour, BorderStyle, Outline, ScaleX, "
    "ScaleY, Alignment, MarginL, MarginR, MarginV, Encoding\n"
    "Style: Default,sans-serif,19,&HEBEBEB,&H000000,1,1.3,100,100,2,4,4,6,-1\n"
    "[Events]\nFormat: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n";

enum { CACHE_MEGABYTES = 16 };

struct text_painter {
    struct painter painter;
    ASS_Library *library;
    ASS_Renderer *renderer;
    ASS_Track *track;
    uint64_t shown; /* a hash of which cues the track holds */
    const ASS_Image *images;
};

static bool load_library(const char *name, struct fault *fault)
{
#define SYMBOL(name) {&ass.name, "ass_" #name},
    static const struct late_symbol SYMBOLS[] = {FUNCTIONS(SYMBOL)};
    return load_late(&LIBRARY, SYMBOLS, COUNT_OF(SYMBOLS), name, fault);
}

static void listen_to_libass(int level, const char *format, va_list arguments, void *context)
{
    (void)level, (void)arguments;
    if (strstr(format, "failed to find any fallback"))
        warn_later(context, "no installed font has some characters of its subtitles");
}

static void close_text(struct painter *painter)
{
    struct text_painter *text = (struct text_painter *)painter;
    if (text->track)
        ass.free_track(text->track);
    if (text->renderer)
        ass.renderer_done(text->renderer);
    if (text->library)
        ass.library_done(text->library);
    free(text);
}

static bool start_libass(struct text_painter *text)
{
    struct subtitles *subtitles = text->painter.subtitles;
    const tvenc_info *screen = text->painter.screen;
    ass.set_message_cb(text->library, listen_to_libass, &subtitles->warnings);
    ass.set_extract_fonts(text->library, true);
    for (int i = 0; i < subtitles->font_count; i++)
        ass.add_font(text->library, "attached", (char *)subtitles->fonts[i]->data,
                     (int)subtitles->fonts[i]->size);
    text->track = ass.new_track(text->library);
    text->renderer = ass.renderer_init(text->library);
    if (!text->track || !text->renderer)
        return false;
    const char *styles = subtitles->styles ? subtitles->styles : OWN_STYLES;
    ass.process_codec_private(text->track, (char *)styles, (int)strlen(styles));
    ass.set_check_readorder(text->track, false);
    struct area safe = safe_area(screen);
    ass.set_frame_size(text->renderer, safe.width, safe.height);
    ass.set_pixel_aspect(text->renderer, 1 / ratio_value(screen->pixel_aspect));
    ass.set_cache_limits(text->renderer, 0, CACHE_MEGABYTES);
    ass.set_fonts(text->renderer, NULL, "sans-serif", ASS_FONTPROVIDER_AUTODETECT, NULL, true);
    return true;
}

static struct painter *open_text(struct subtitles *subtitles, const tvenc_info *screen)
{
    struct text_painter *text = malloc(sizeof *text);
    if (!text)
        return NULL;
    *text = (struct text_painter){{&text_painter, subtitles, screen, .is_blank = true},
                                  ass.library_init()};
    if (text->library && start_libass(text))
        return &text->painter;
    close_text(&text->painter);
    return NULL;
}

static bool is_due(const struct text_cue *cue, int64_t ticks)
{
    return cue->start <= ticks && ticks < cue->end;
}

static long long milliseconds_of(int64_t ticks)
{
    return av_rescale_rnd(ticks, 1000, TICKS_PER_SECOND, AV_ROUND_DOWN);
}

/* libass keeps a cue where it first put it, which depends on the cues before. So it is given only
 * those that are due, afresh at each change. */
static void advance_text(struct painter *painter, int64_t ticks)
{
    struct text_painter *text = (struct text_painter *)painter;
    const struct text_cues *cues = &painter->subtitles->cues;
    uint64_t due = 0;
    for (int i = 0; i < cues->count; i++)
        due = is_due(&cues->all[i], ticks) ? due * UINT64_C(0x9E3779B97F4A7C15) + (unsigned)i + 1
                                           : due;
    if (due != text->shown)
        ass.flush_events(text->track);
    for (const struct text_cue *cue = cues->all;
         due != text->shown && cue < cues->all + cues->count; cue++)
        if (is_due(cue, ticks))
            ass.process_chunk(text->track, cue->event, (int)strlen(cue->event),
                              milliseconds_of(cue->start),
                              milliseconds_of(cue->end - cue->start) + 2);
    int change = 0;
    text->images =
        due ? ass.render_frame(text->renderer, text->track, milliseconds_of(ticks), &change) : NULL;
    painter->has_changed |= change || due != text->shown;
    painter->is_blank = !text->images;
    text->shown = due;
}

static bool draw_text(struct painter *painter, AVFrame *sheet)
{
    struct area safe = safe_area(painter->screen);
    for (const ASS_Image *image = ((struct text_painter *)painter)->images; image;
         image = image->next)
        sheet_stencil(
            sheet,
            (struct area){safe.left + image->dst_x, safe.top + image->dst_y, image->w, image->h},
            image->color >> 8 | ~image->color << 24, image->bitmap, image->stride);
    return true;
}

const struct painter_kind text_painter = {load_library, open_text, advance_text, draw_text,
                                          close_text};

#else

static bool refuse_text(const char *name, struct fault *fault)
{
    return fail_built_without(&LIBRARY, name, fault);
}

const struct painter_kind text_painter = {.load = refuse_text};

#endif
