#include "formats/overlay/logo.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "formats/frames/filter_graph.h"
#include "formats/frames/frame_view.h"
#include "formats/frames/odd_pixels.h"
#include "formats/frames/orientation.h"

#define LARGEST_SHARE 0.2 /* of the screen's width, and of its height */

static bool read_picture(AVFrame *frame, const char *path, const tvenc_info *screen,
                         struct fault *fault)
{
    struct source_options options = {screen, .threads = 1};
    struct source *source = source_open((struct input){path}, &options, fault);
    struct timed_picture picture = {frame};
    bool is_read = source && source->kind->read(source, &picture, fault) == READ_OK;
    if (is_read)
        warn_now(&source->warnings, source->name);
    if (is_read && !picture.still)
        warn("%s: a logo does not move, so only its first picture is shown", source->name);
    source_close(&source);
    return is_read && (unpack_odd_pixels(frame) || fail_memory(fault));
}

static bool make_sheet(AVFrame *frame, const char *path, struct fault *fault)
{
    char filters[120];
    snprintf(filters, sizeof filters, "format=gbrap,%spremultiply=inplace=1,format=gbrap,",
             orientation_filters(orientation_of(frame)));
    struct filter_graph graph = {0};
    frame_settle_colour(frame);
    bool is_made = filter_graph_run(&graph, filters, 1, frame, path, fault);
    filter_graph_release(&graph);
    return is_made;
}

/* Its pixels are square, and as large as a row, or as half a row of 240p and 288p. */
static struct area place_logo(const AVFrame *sheet, const tvenc_info *screen)
{
    double height = sheet->height * (screen->progressive ? 0.5 : 1);
    double width = height * sheet->width / sheet->height / ratio_value(screen->pixel_aspect);
    double scale = fmin(
        LARGEST_SHARE * fmin(screen->picture_width / width, screen->picture_height / height), 1);
    struct area safe = safe_area(screen);
    int shown_width = round_int(width * scale);
    return (struct area){safe.left + safe.width - shown_width, safe.top, shown_width,
                         round_int(height * scale)};
}

bool logo_load(struct logo *logo, const char *path, const tvenc_info *screen, struct fault *fault)
{
    logo->sheet = av_frame_alloc();
    if (!logo->sheet)
        return fail_memory(fault);
    if (!read_picture(logo->sheet, path, screen, fault) || !make_sheet(logo->sheet, path, fault))
        return false;
    logo->area = place_logo(logo->sheet, screen);
    AVFrame *whole = logo->sheet;
    struct area own = {0, 0, max_int(logo->area.width, 1), max_int(logo->area.height, 1)};
    logo->sheet = av_frame_alloc();
    bool is_shrunk = logo->sheet && sheet_start(logo->sheet, own.width, own.height) &&
                     sheet_paste(logo->sheet, own, whole);
    av_frame_free(&whole);
    return is_shrunk || fail_memory(fault);
}
