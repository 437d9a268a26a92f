/* NTSC and PAL. Chroma is demodulated line by line, cleaned of luma, and then modulated again and
 * taken from the composite signal to leave luma. */
#include <string.h>

#include "base/ratio.h"
#include "monitor/decode/screen.h"

enum { WIDE, NOTCH, NARROW, BLUR };
enum { LOW_LUMA = 2, CHROMA_SIZE }; /* the work planes after U and V */
enum { MAX_COLUMNS = 4096 };        /* enough for 625 lines on the widest screen */

/* The comb's weights, tuned on a photograph. Differences are shares of the swing to white. */
#define ALIKE 0.01F       /* a difference that counts as none */
#define UNLIKE 0.12F      /* and one that makes a line no better than the narrow filter */
#define LUMA_WEIGHT 3     /* of a difference in coarse luma, beside one in chroma */
#define NEIGHBOUR_TRUST 5 /* in the other field's line, which is nearer */

bool quadrature_decoder_init(struct screen *screen)
{
    static const struct {
        double cutoff_mhz, reach_us;
    } SHAPES[] = {
        [WIDE] = {1.6, 0.9}, [NOTCH] = {0.7, 0.9}, [NARROW] = {0.3, 0.9}, [BLUR] = {0, 0.3}};
    double rate_mhz = grid_rate_hz(screen) / 1e6;
    for (int i = 0; i < COUNT_OF(SHAPES); i++)
        if (!fir_low_pass(&screen->filters[i], &screen->pool, SHAPES[i].cutoff_mhz / rate_mhz,
                          ceil_int(SHAPES[i].reach_us * rate_mhz)))
            return false;
    return screen->columns <= MAX_COLUMNS;
}

enum { CARRIER_PIECE = 32, PARTNERS = 3 };

/* What U and V are each multiplied by. */
struct carriers {
    float u[MAX_COLUMNS], v[MAX_COLUMNS];
};

/* One piece is worked out, and turned for each of the others. */
static void make_carriers(const struct screen *screen, int line, struct carriers *carriers)
{
    const struct colour_lock *lock = &screen->receiver->colour;
    double first = colour_phase(lock, line, grid_share(screen, 0));
    double complex turn = turned_by(colour_phase(lock, line, grid_share(screen, 1)) - first),
                   piece = 1, now = turned_by(first);
    float cosines[CARRIER_PIECE], sines[CARRIER_PIECE],
        v_sign = (float)colour_switch(screen->receiver, line);
    for (int i = 0; i < CARRIER_PIECE; i++, piece *= turn) {
        cosines[i] = (float)creal(piece);
        sines[i] = (float)cimag(piece);
    }
    for (int x = 0; x < screen->columns; x += CARRIER_PIECE, now *= piece) {
        float cosine = (float)creal(now), sine = (float)cimag(now);
#pragma omp simd
        for (int i = 0; i < CARRIER_PIECE; i++) {
            carriers->u[x + i] = sine * cosines[i] + cosine * sines[i];
            carriers->v[x + i] = v_sign * cosine * cosines[i] - v_sign * sine * sines[i];
        }
    }
}

static bool is_composite(const struct screen *screen)
{
    return screen->receiver->wiring.form == FORM_COMPOSITE;
}

static bool combs(const struct screen *screen)
{
    return is_composite(screen) && !screen->request.notch;
}

struct line_planes {
    float *u, *v, *luma, *size;
};

static struct line_planes work_on(const struct screen *screen, int line)
{
    line = clamp_int(line, 0, screen->receiver->expected.raster.lines - 1);
    return (struct line_planes){grid_line(screen, screen->work[0], line),
                                grid_line(screen, screen->work[1], line),
                                grid_line(screen, screen->work[LOW_LUMA], line),
                                grid_line(screen, screen->work[CHROMA_SIZE], line)};
}

/* Fills in the work planes. */
static void demodulate(const struct screen *screen, int line)
{
    const float *signal = grid_line(screen, screen->planes[!is_composite(screen)], line);
    float *u = grid_line(screen, screen->planes[1], line),
          *v = grid_line(screen, screen->planes[2], line);
    struct line_planes own = work_on(screen, line);
    struct carriers carriers;
    make_carriers(screen, line, &carriers);
#pragma omp simd
    for (int x = 0; x < screen->columns; x++) {
        float value = 2 * signal[x];
        u[x] = value * carriers.u[x];
        v[x] = value * carriers.v[x];
    }
    int filter = is_composite(screen) && screen->request.notch ? NOTCH : WIDE;
    grid_filter(screen, filter, own.u, u);
    grid_filter(screen, filter, own.v, v);
    if (!combs(screen))
        return;
    grid_filter(screen, WIDE, own.luma, signal);
#pragma omp simd
    for (int x = 0; x < screen->columns; x++)
        own.size[x] = sqrtf(own.u[x] * own.u[x] + own.v[x] * own.v[x]);
}

/* Whether luma that was taken for colour has the opposite sign, that many lines away. */
static bool cancels(const struct expectation *expected, int distance)
{
    double cycles = distance * ratio_value(expected->colour->subcarrier_hz) /
                    ratio_value(expected->line_rate_hz);
    return fabs(fmod(cycles, 1) - 0.5) < 0.07 &&
           (expected->colour->encoding == COLOUR_NTSC || distance % 2 == 0);
}

/* The lines to comb with: above and below in the field, and the neighbour in the other field. */
static int find_partners(const struct expectation *expected, int line, int partners[PARTNERS])
{
    int lines = expected->raster.lines, count = 0, within = cancels(expected, 1) ? 1 : 2;
    partners[count++] = line - within;
    partners[count++] = line + within;
    for (int across = lines / 2;
         across <= lines / 2 + 1 && expected->raster.fields == 2 && count < PARTNERS; across++)
        if (cancels(expected, across))
            partners[count++] = line + (line < lines / 2 ? across : -across);
    return count;
}

/* Low where two lines show the same thing: fine luma, like colour, has the same size on both. */
static void measure_unlikeness(const struct screen *screen, struct line_planes a,
                               struct line_planes b, float *unlikeness)
{
    float row[MAX_COLUMNS + 2 * GRID_MARGIN], *errors = row + GRID_MARGIN;
    for (int i = 0; i < screen->filters[BLUR].reach; i++)
        errors[-1 - i] = errors[screen->columns + i] = 0;
    for (int x = 0; x < screen->columns; x++) {
        float luma = a.luma[x] - b.luma[x], chroma = a.size[x] - b.size[x];
        errors[x] = LUMA_WEIGHT * luma * luma + chroma * chroma;
    }
    grid_filter(screen, BLUR, unlikeness, errors);
}

/* A mean with each partner, weighted by how alike they are. Where none is, a narrow filter has to
 * do. */
static void comb(const struct screen *screen, int line)
{
    struct line_planes own = work_on(screen, line), others[PARTNERS];
    float *u = grid_line(screen, screen->planes[1], line),
          *v = grid_line(screen, screen->planes[2], line);
    float unlikeness[PARTNERS][MAX_COLUMNS], trust[PARTNERS] = {1, 1, NEIGHBOUR_TRUST};
    int partners[PARTNERS], count = find_partners(&screen->receiver->expected, line, partners);
    for (int p = 0; p < PARTNERS; p++) {
        others[p] = work_on(screen, p < count ? partners[p] : line);
        if (p < count) {
            measure_unlikeness(screen, own, others[p], unlikeness[p]);
        } else {
            trust[p] = 0;
            memset(unlikeness[p], 0, (size_t)screen->columns * sizeof(float));
        }
    }
    grid_filter(screen, NARROW, u, own.u);
    grid_filter(screen, NARROW, v, own.v);
    /* Half of each partner's weight goes to the line itself. */
    const float narrow = 2 / (UNLIKE * UNLIKE);
#pragma omp simd
    for (int x = 0; x < screen->columns; x++) {
        float total = 0, sum_u = narrow * u[x], sum_v = narrow * v[x];
        for (int p = 0; p < PARTNERS; p++) {
            float weight = trust[p] / (fabsf(unlikeness[p][x]) + ALIKE * ALIKE);
            total += weight;
            sum_u += weight * others[p].u[x];
            sum_v += weight * others[p].v[x];
        }
        float share = 1 / (narrow + 2 * total);
        u[x] = (sum_u + total * own.u[x]) * share;
        v[x] = (sum_v + total * own.v[x]) * share;
    }
}

static void remove_chroma(const struct screen *screen, int line, const float *u, const float *v)
{
    float *luma = grid_line(screen, screen->planes[0], line);
    struct carriers carriers;
    make_carriers(screen, line, &carriers);
#pragma omp simd
    for (int x = 0; x < screen->columns; x++)
        luma[x] -= u[x] * carriers.u[x] + v[x] * carriers.v[x];
}

static void separate(const struct screen *screen, int line, float saturation)
{
    bool is_combed = combs(screen);
    /* Even a cheap PAL set has a delay line, to average out errors of phase. */
    bool delays =
        screen->request.notch && screen->receiver->expected.colour->encoding == COLOUR_PAL;
    struct line_planes own = work_on(screen, line), other = work_on(screen, line - delays);
    float *u = grid_line(screen, screen->planes[1], line),
          *v = grid_line(screen, screen->planes[2], line);
    if (is_combed)
        comb(screen, line);
    if (is_composite(screen))
        remove_chroma(screen, line, is_combed ? u : own.u, is_combed ? v : own.v);
    for (int x = 0; x < screen->columns; x++) {
        u[x] = saturation * (is_combed ? u[x] : (own.u[x] + other.u[x]) / 2);
        v[x] = saturation * (is_combed ? v[x] : (own.v[x] + other.v[x]) / 2);
    }
}

void quadrature_decode(struct screen *screen)
{
    const struct receiver *receiver = screen->receiver;
    double burst_mv = 2 * receiver->colour.amplitude * fabs(receiver->gain);
    double saturation =
        screen->request.as_measured
            ? 1
            : receiver->expected.standard->composite_levels->burst_peak_to_peak / burst_mv;
#pragma omp parallel
    {
#pragma omp for
        for (int line = 0; line < receiver->expected.raster.lines; line++)
            demodulate(screen, line);
#pragma omp for
        for (int line = 0; line < receiver->expected.raster.lines; line++)
            separate(screen, line, (float)saturation);
    }
}
