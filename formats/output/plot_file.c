#include "formats/output/plot_file.h"

#include "system/late_library.h"

static const struct late_library LIBRARY = {"cairo", "2", "libcairo2", "libcairo2-dev"};

#ifdef HAVE_CAIRO

#include <cairo-svg.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "system/names.h"

/* clang-format off */
#define FUNCTIONS(EACH) \
    EACH(append_path) EACH(clip) EACH(copy_path) EACH(create) EACH(destroy) EACH(fill) \
    EACH(image_surface_create) EACH(image_surface_create_for_data) EACH(line_to) \
    EACH(mask_surface) EACH(move_to) EACH(new_path) EACH(new_sub_path) EACH(path_destroy) \
    EACH(rectangle) EACH(restore) EACH(rotate) EACH(save) EACH(select_font_face) EACH(set_dash) \
    EACH(set_font_size) EACH(set_line_join) EACH(set_line_width) EACH(set_source_rgb) \
    EACH(show_text) EACH(status) EACH(status_to_string) EACH(stroke) EACH(surface_destroy) \
    EACH(surface_finish) EACH(surface_status) EACH(surface_write_to_png_stream) \
    EACH(svg_surface_create_for_stream) EACH(text_extents) EACH(translate)
/* clang-format on */

#define POINTER(name) __typeof__(cairo_##name) *(name);
static struct {
    FUNCTIONS(POINTER)
} cairo;

struct page {
    struct plot_file file;
    const struct output_file *output;
    struct fault *fault;
    bool is_svg;
    cairo_surface_t *surface;
    cairo_t *context;
};

static cairo_t *context_of(struct canvas *canvas)
{
    return ((struct page *)canvas)->context;
}

static void line_to(struct canvas *canvas, double x, double y)
{
    cairo.line_to(context_of(canvas), x, y);
}

static void lift_pen(struct canvas *canvas)
{
    cairo.new_sub_path(context_of(canvas));
}

/* Clipping uses up the path, which is therefore set aside meanwhile. */
static void stroke(struct canvas *canvas, struct box clip, struct pen pen)
{
    cairo_t *context = context_of(canvas);
    cairo_path_t *path = cairo.copy_path(context);
    cairo.save(context);
    cairo.new_path(context);
    cairo.rectangle(context, clip.left, clip.top, clip.width, clip.height);
    cairo.clip(context);
    cairo.append_path(context, path);
    cairo.path_destroy(path);
    cairo.set_source_rgb(context, pen.ink.red, pen.ink.green, pen.ink.blue);
    cairo.set_line_width(context, pen.width);
    cairo.set_line_join(context, CAIRO_LINE_JOIN_ROUND);
    cairo.set_dash(context, (double[]){3, 5}, pen.is_dashed ? 2 : 0, 0);
    cairo.stroke(context);
    cairo.restore(context);
}

static void fill(struct canvas *canvas, struct box box, struct ink ink, uint8_t *opacity)
{
    cairo_t *context = context_of(canvas);
    cairo.set_source_rgb(context, ink.red, ink.green, ink.blue);
    if (!opacity) {
        cairo.rectangle(context, box.left, box.top, box.width, box.height);
        cairo.fill(context);
        return;
    }
    int width = (int)box.width;
    cairo_surface_t *mask = cairo.image_surface_create_for_data(opacity, CAIRO_FORMAT_A8, width,
                                                                (int)box.height, (width + 3) & ~3);
    cairo.mask_surface(context, mask, box.left, box.top);
    cairo.surface_finish(mask); /* an SVG page takes its copy now */
    cairo.surface_destroy(mask);
}

static double text_width(struct canvas *canvas, const char *text, double size)
{
    cairo_text_extents_t extents;
    cairo.set_font_size(context_of(canvas), size);
    cairo.text_extents(context_of(canvas), text, &extents);
    return extents.x_advance;
}

static void write_text(struct canvas *canvas, const char *text, struct lettering lettering)
{
    cairo_t *context = context_of(canvas);
    cairo.save(context);
    cairo.translate(context, lettering.x, lettering.y);
    cairo.rotate(context, lettering.runs_up ? -PI / 2 : 0);
    cairo.set_source_rgb(context, lettering.ink.red, lettering.ink.green, lettering.ink.blue);
    cairo.set_font_size(context, lettering.size);
    cairo.move_to(context, -lettering.align * text_width(canvas, text, lettering.size),
                  0.36 * lettering.size);
    cairo.show_text(context, text);
    cairo.new_path(context);
    cairo.restore(context);
}

static cairo_status_t write_bytes(void *context, const unsigned char *bytes, unsigned size)
{
    const struct page *page = context;
    return output_write(page->output, bytes, size, page->fault) ? CAIRO_STATUS_SUCCESS
                                                                : CAIRO_STATUS_WRITE_ERROR;
}

static bool check(const struct page *page, cairo_status_t status)
{
    return status == CAIRO_STATUS_SUCCESS ||
           fail(page->fault, "%s: cannot be drawn: %s", page->output->path,
                cairo.status_to_string(status));
}

static bool finish(struct plot_file *file)
{
    struct page *page = (struct page *)file;
    if (!check(page, cairo.status(page->context)) ||
        (!page->is_svg &&
         !check(page, cairo.surface_write_to_png_stream(page->surface, write_bytes, page))))
        return false;
    cairo.surface_finish(page->surface);
    return check(page, cairo.surface_status(page->surface));
}

static void close_page(struct plot_file *file)
{
    struct page *page = (struct page *)file;
    cairo.destroy(page->context);
    cairo.surface_destroy(page->surface);
    free(page);
}

struct plot_file *plot_file_open(const struct output_file *output, int width, int height,
                                 struct fault *fault)
{
#define SYMBOL(name) {&cairo.name, "cairo_" #name},
    static const struct late_symbol SYMBOLS[] = {FUNCTIONS(SYMBOL)};
    if (!load_late(&LIBRARY, SYMBOLS, COUNT_OF(SYMBOLS), output->path, fault))
        return NULL;
    struct page *page = malloc(sizeof *page);
    if (!page) {
        fail_memory(fault);
        return NULL;
    }
    *page = (struct page){
        {{line_to, lift_pen, stroke, fill, text_width, write_text}, finish, close_page},
        output,
        fault,
        name_has_extension(output->path, ".svg")};
    page->surface = page->is_svg
                        ? cairo.svg_surface_create_for_stream(write_bytes, page, width, height)
                        : cairo.image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    page->context = cairo.create(page->surface);
    cairo.select_font_face(page->context, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           CAIRO_FONT_WEIGHT_NORMAL);
    return &page->file;
}

#else

struct plot_file *plot_file_open(const struct output_file *output, int width, int height,
                                 struct fault *fault)
{
    (void)width, (void)height;
    fail_built_without(&LIBRARY, output->path, fault);
    return NULL;
}

#endif
