/* NTSC and PAL. Chroma is demodulated line by line, cleaned of luma, and then modulated again and
 * taken from the composite signal to leave luma. */
#include "base/ratio.h"
#include "monitor/decode/screen.h"
enum { WIDE, NOTCH, NARROW, BLUR };
enum { LOW_LUMA = 2 };       /* the work plane after U and V */
enum { MAX_COLUMNS = 4096 }; /* enough for 625 lines on the widest screen */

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

struct oscillation {
    double complex now, turn; /* the real part goes with V, and the imaginary with U */
    float v_sign;
};

static struct oscillation subcarrier_on(const struct screen *screen, int line)
{
    const struct colour_lock *lock = &screen->receiver->colour;
    double first = colour_phase(lock, line, grid_share(screen, 0));
    return (struct oscillation){turned_by(first),
                                turned_by(colour_phase(lock, line, grid_share(screen, 1)) - first),
                                (float)colour_switch(screen->receiver, line)};
}

static bool is_composite(const struct screen *screen)
{
    return screen->receiver->wiring.form == FORM_COMPOSITE;
}

/* Leaves U and V in the work planes. */
static void demodulate(const struct screen *screen, int line)
{
    const float *signal = grid_line(screen, screen->planes[!is_composite(screen)], line);
    float *u = grid_line(screen, screen->planes[1], line),
          *v = grid_line(screen, screen->planes[2], line);
    struct oscillation carrier = subcarrier_on(screen, line);
    for (int x = 0; x < screen->columns; x++, carrier.now *= carrier.turn) {
        float value = 2 * signal[x];
        u[x] = value * (float)cimag(carrier.now);
        v[x] = value * (float)creal(carrier.now) * carrier.v_sign;
    }
    const struct fir *filter =
        &screen->filters[is_composite(screen) && screen->request.notch ? NOTCH : WIDE];
    for (int i = 0; i < 2; i++)
        fir_run(filter, grid_line(screen, screen->work[i], line), i ? v : u, screen->columns);
    fir_run(&screen->filters[WIDE], grid_line(screen, screen->work[LOW_LUMA], line),
            grid_line(screen, screen->planes[0], line), screen->columns);
}

struct line_planes {
    const float *u, *v, *luma;
};

static struct line_planes work_on(const struct screen *screen, int line)
{
    line = clamp_int(line, 0, screen->receiver->expected.raster.lines - 1);
    return (struct line_planes){grid_line(screen, screen->work[0], line),
                                grid_line(screen, screen->work[1], line),
                                grid_line(screen, screen->work[LOW_LUMA], line)};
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
static int find_partners(const struct expectation *expected, int line, int partners[3])
{
    int lines = expected->raster.lines, count = 0, within = cancels(expected, 1) ? 1 : 2;
    partners[count++] = line - within;
    partners[count++] = line + within;
    for (int across = lines / 2;
         across <= lines / 2 + 1 && expected->raster.fields == 2 && count < 3; across++)
        if (cancels(expected, across))
            partners[count++] = line + (line < lines / 2 ? across : -across);
    return count;
}

static inline float power_of(float u, float v)
{
    return u * u + v * v;
}

/* Low where two lines show the same thing: fine luma has the same size on both, and so has colour.
 */
static void measure_unlikeness(const struct screen *screen, struct line_planes a,
                               struct line_planes b, float *unlikeness)
{
    float row[MAX_COLUMNS + 2 * GRID_MARGIN] = {0}, *errors = row + GRID_MARGIN;
    for (int x = 0; x < screen->columns; x++) {
        float luma = a.luma[x] - b.luma[x];
        float chroma = sqrtf(power_of(a.u[x], a.v[x])) - sqrtf(power_of(b.u[x], b.v[x]));
        errors[x] = LUMA_WEIGHT * luma * luma + chroma * chroma;
    }
    fir_run(&screen->filters[BLUR], unlikeness, errors, screen->columns);
}

/* A mean with each partner, weighted by how alike they are. Where none is, a narrow filter has to
 * do. */
static void comb(const struct screen *screen, int line)
{
    struct line_planes own = work_on(screen, line);
    float *u = grid_line(screen, screen->planes[1], line),
          *v = grid_line(screen, screen->planes[2], line);
    float unlikeness[MAX_COLUMNS], total[MAX_COLUMNS];
    fir_run(&screen->filters[NARROW], u, own.u, screen->columns);
    fir_run(&screen->filters[NARROW], v, own.v, screen->columns);
    for (int x = 0; x < screen->columns; x++)
        total[x] = 1 / (UNLIKE * UNLIKE);
    int partners[3];
    for (int p = 0, count = find_partners(&screen->receiver->expected, line, partners); p < count;
         p++) {
        struct line_planes other = work_on(screen, partners[p]);
        measure_unlikeness(screen, own, other, unlikeness);
        float trust = p == 2 ? NEIGHBOUR_TRUST : 1;
        for (int x = 0; x < screen->columns; x++) {
            float weight = trust / (fabsf(unlikeness[x]) + ALIKE * ALIKE);
            total[x] += weight;
            u[x] += ((own.u[x] + other.u[x]) / 2 - u[x]) * weight / total[x];
            v[x] += ((own.v[x] + other.v[x]) / 2 - v[x]) * weight / total[x];
        }
    }
}

static void remove_chroma(const struct screen *screen, int line, const float *u, const float *v)
{
    float *luma = grid_line(screen, screen->planes[0], line);
    struct oscillation carrier = subcarrier_on(screen, line);
    for (int x = 0; x < screen->columns; x++, carrier.now *= carrier.turn)
        luma[x] -=
            u[x] * (float)cimag(carrier.now) + v[x] * (float)creal(carrier.now) * carrier.v_sign;
}

static void separate(const struct screen *screen, int line, float saturation)
{
    bool combs = is_composite(screen) && !screen->request.notch;
    /* Even a cheap PAL set has a delay line, to average out errors of phase. */
    bool delays =
        screen->request.notch && screen->receiver->expected.colour->encoding == COLOUR_PAL;
    struct line_planes own = work_on(screen, line), other = work_on(screen, line - delays);
    float *u = grid_line(screen, screen->planes[1], line),
          *v = grid_line(screen, screen->planes[2], line);
    if (combs)
        comb(screen, line);
    if (is_composite(screen))
        remove_chroma(screen, line, combs ? u : own.u, combs ? v : own.v);
    for (int x = 0; x < screen->columns; x++) {
        u[x] = saturation * (combs ? u[x] : (own.u[x] + other.u[x]) / 2);
        v[x] = saturation * (combs ? v[x] : (own.v[x] + other.v[x]) / 2);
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
