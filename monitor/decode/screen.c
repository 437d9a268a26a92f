#include "monitor/decode/screen.h"

#include <string.h>

#include "base/ratio.h"

enum { LOBES = 12 };
#define SYNC_DEPTH (3.0F / 7) /* of the swing from black to white */

static const struct colour_decoder {
    bool (*init)(struct screen *screen);
    void (*decode)(struct screen *screen);
} DECODERS[] = {
    [COLOUR_NTSC] = {quadrature_decoder_init, quadrature_decode},
    [COLOUR_PAL] = {quadrature_decoder_init, quadrature_decode},
    [COLOUR_SECAM] = {secam_decoder_init, secam_decode},
};

/* The grid has square pixels, unless that would lose detail; 240p and 288p count lines twice. */
static void lay_out(struct screen *screen)
{
    const struct expectation *expected = &screen->receiver->expected;
    const struct raster *raster = &expected->raster;
    int rows = raster->rows * (expected->progressive ? 2 : 1);
    int square = 2 * round_int(rows * ratio_value(raster->aspect) / 2);
    bool is_wide = square >= 0.85 * raster->width && !expected->pixel_exact;
    int across = is_wide ? square : raster->width;
    screen->clocks_per_column = (raster->active_end - raster->active_start) / across;

    /* A hard sync edge lies half a sample before the 0H that the raster counts from. */
    double first_centre =
        raster->active_start + screen->clocks_per_column / 2 + (expected->pixel_exact ? 0.5 : 0);
    int before = round_int((first_centre + (raster->clocks - raster->active_end) / 2) /
                           screen->clocks_per_column);
    screen->first_clock = first_centre - before * screen->clocks_per_column;
    screen->columns =
        max_int(round_int(raster->clocks / screen->clocks_per_column), before + across);

    bool whole = screen->request.whole_raster;
    screen->first_column = whole ? 0 : before;
    screen->width = whole ? screen->columns : across;
    screen->height = whole ? raster->lines : raster->rows;
    double pixel_aspect = ratio_value(raster->aspect) * raster->rows / across *
                          (whole && raster->lines_per_row ? raster->lines_per_row : 1);
    screen->shown_width = round_int(screen->width * (pixel_aspect > 1.005 ? pixel_aspect : 1));
    screen->shown_height = round_int(screen->height / (pixel_aspect < 0.995 ? pixel_aspect : 1));
}

static bool has_subcarrier(const struct screen *screen)
{
    const struct wiring *wiring = &screen->receiver->wiring;
    return wiring->subcarrier != NO_WIRE &&
           (wiring->form == FORM_COMPOSITE || wiring->form == FORM_SVIDEO);
}

bool screen_init(struct screen *screen, const struct receiver *receiver,
                 struct screen_request request)
{
    *screen = (struct screen){request, receiver};
    lay_out(screen);
    int lines = receiver->expected.raster.lines, points = lines * (screen->columns + GRID_MARGIN);
    for (int i = 0; i < 3; i++)
        if (!(screen->planes[i] = float_row(&screen->pool, points, GRID_MARGIN)) ||
            !(screen->rgb[i] = float_row(&screen->pool, screen->width * screen->height, 0)))
            return false;
    for (int i = 0; i < WORK_PLANES && has_subcarrier(screen); i++)
        if (!(screen->work[i] = float_row(&screen->pool, points, GRID_MARGIN)))
            return false;
    screen->porches = pool_array(&screen->pool, (size_t)lines, sizeof(double));
    double step = fmin(receiver->rate_hz / grid_rate_hz(screen),
                       (receiver->window.margin - 2.0 - FLOAT_TAP_GROUP) / LOBES);
    return screen->porches &&
           reconstructor_init(&screen->reconstructor, &screen->pool, step, LOBES) &&
           (!has_subcarrier(screen) || DECODERS[receiver->expected.colour->encoding].init(screen));
}

void screen_release(struct screen *screen)
{
    pool_release(&screen->pool);
}

static int row_of_line(const struct screen *screen, int line)
{
    const struct raster *raster = &screen->receiver->expected.raster;
    int first_field = (raster->lines + 1) / 2;
    if (!screen->request.whole_raster)
        return screen->receiver->roles[line].row;
    return raster->fields == 1  ? line
           : line < first_field ? 2 * line
                                : 2 * (line - first_field) + 1;
}

/* What the second and third planes add to blue and red, and take from green. */
struct matrix {
    float blue, red, green[2];
};

static struct matrix matrix_of(const struct screen *screen)
{
    const struct receiver *receiver = screen->receiver;
    bool is_hd = receiver->expected.standard->matrix == TVENC_BT709,
         is_component = receiver->wiring.form == FORM_COMPONENT;
    double red_share = is_hd ? 0.2126 : 0.299, blue_share = is_hd ? 0.0722 : 0.114,
           green_share = 1 - red_share - blue_share;
    double blue = is_component ? 2 * (1 - blue_share) : 1 / U_PER_BLUE,
           red = is_component ? 2 * (1 - red_share) : 1 / V_PER_RED;
    if (!is_component && !(has_subcarrier(screen) && receiver->colour.is_locked))
        return (struct matrix){0};
    return (struct matrix){
        (float)blue,
        (float)red,
        {(float)(blue * blue_share / green_share), (float)(red * red_share / green_share)}};
}

static void write_row(const struct screen *screen, int line, struct matrix matrix,
                      float *const rgb[3])
{
    const float *planes[3];
    for (int i = 0; i < 3; i++)
        planes[i] = grid_line(screen, screen->planes[i], line) + screen->first_column;
    if (screen->receiver->wiring.form == FORM_RGB) {
        for (int i = 0; i < 3; i++)
            memcpy(rgb[i], planes[i], (size_t)screen->width * sizeof(float));
        return;
    }
#pragma omp simd
    for (int x = 0; x < screen->width; x++) {
        float y = planes[0][x], u = planes[1][x], v = planes[2][x];
        rgb[0][x] = y + matrix.red * v;
        rgb[1][x] = y - matrix.green[0] * u - matrix.green[1] * v;
        rgb[2][x] = y + matrix.blue * u;
    }
}

/* Sync is drawn from its own wires, since the picture's may have none, or have it as colour. */
static void show_sync(const struct screen *screen, int line, float *const rgb[3])
{
    const struct receiver *receiver = screen->receiver;
    const struct sync_separator *sync = &receiver->sync;
    struct sync_levels levels = sync_levels_at(sync, receiver->time.starts[line]);
    for (int x = 0; x < screen->width; x++) {
        int half = clamp_int(2 * line + floor_int(2 * grid_share(screen, x)), 0,
                             2 * receiver->expected.raster.lines - 1);
        double depth =
            (sync->sign * sync->smooth[(int)grid_position(screen, line, x)] - levels.blanking) /
            levels.depth;
        bool is_sync = depth > 0.5 || receiver->lock.slots[half].in_vertical_sync;
        for (int c = 0; c < 3; c++)
            rgb[c][x] = is_sync ? 0 : (rgb[c][x] + SYNC_DEPTH / 2) / (1 + SYNC_DEPTH / 2);
    }
}

void screen_show(struct screen *screen)
{
    const struct receiver *receiver = screen->receiver;
    for (int plane = 0; plane < receiver->wiring.picture_count; plane++)
        grid_sample_wire(screen, plane);
    if (has_subcarrier(screen) && receiver->colour.is_locked)
        DECODERS[receiver->expected.colour->encoding].decode(screen);
    struct matrix matrix = matrix_of(screen);
#pragma omp parallel for
    for (int line = 0; line < receiver->expected.raster.lines; line++) {
        int row = row_of_line(screen, line);
        if (row == NO_ROW)
            continue;
        int at = row * screen->width;
        float *const rgb[3] = {screen->rgb[0] + at, screen->rgb[1] + at, screen->rgb[2] + at};
        write_row(screen, line, matrix, rgb);
        if (screen->request.whole_raster)
            show_sync(screen, line, rgb);
    }
}

static inline int code_of(float value)
{
    float code = 255 * value + 0.5F;
    code = code > 0 ? code : 0;
    return (int)(code < 255 ? code : 255);
}

static void read_row(const struct screen *screen, int row, uint8_t *pixels)
{
    enum { PIECE = 256 };
    for (int first = 0; first < screen->width; first += PIECE) {
        int at = row * screen->width + first, count = min_int(PIECE, screen->width - first);
        const float *red = screen->rgb[0] + at, *green = screen->rgb[1] + at,
                    *blue = screen->rgb[2] + at;
        int32_t codes[PIECE]; /* little-endian, as all samples are */
#pragma omp simd
        for (int x = 0; x < count; x++)
            codes[x] = code_of(red[x]) | code_of(green[x]) << 8 | code_of(blue[x]) << 16;
        for (int x = 0; x < count; x++)
            memcpy(pixels + 3 * (first + x), codes + x, 3);
    }
}

void screen_read(const struct screen *screen, int field, uint8_t *pixels, ptrdiff_t stride)
{
    const struct raster *raster = &screen->receiver->expected.raster;
    int parity = field < 0                      ? 0
                 : screen->request.whole_raster ? field
                                                : raster->pictures[field].first_row % 2;
#pragma omp parallel for
    for (int y = 0; y < screen->height; y++) {
        int row = field < 0 || y % 2 == parity ? y : y ? y - 1 : 1;
        read_row(screen, row, pixels + y * stride);
    }
}
