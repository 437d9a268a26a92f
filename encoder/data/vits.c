/* Insertion test signals: those of ITU-T J.63 on 625 lines, and of NTC-7 on 525. */
#include "base/ratio.h"
#include "encoder/data/services.h"

enum shape {
    END,
    BAR,        /* from `start` to `end`; `width` is the rise of its edges, in us */
    PULSE,      /* sine-squared about `start`; `width` is its half-height duration, in us */
    MULTIBURST, /* whole cycles from `start` to at most `end`; `width` is their MHz */
};

/* Times are in the line's own units, and levels in percent of white: peak for luma, peak to peak
 * for chroma and the multiburst. Elements add up. */
struct element {
    enum shape shape;
    double start, end, luma, chroma, width;
};

struct test_line {
    double units_per_line, chroma_degrees;
    struct element elements[14];
};

/* clang-format off */
#define STEP(start, end, percent, rise) {BAR, start, end, percent, 0, rise}
#define CHROMA(start, end, percent, rise) {BAR, start, end, 0, percent, rise}
#define PACKET(start, end, percent, mhz) {MULTIBURST, start, end, percent, 0, mhz}
#define BAR_2T_AND_STAIRS_625 STEP(6, 11, 100, 0.2), {PULSE, 13, 0, 100, 0, 0.2}, \
    STEP(20, 31, 20, 0.24), STEP(22, 31, 20, 0.24), STEP(24, 31, 20, 0.24), \
    STEP(26, 31, 20, 0.24), STEP(28, 31, 20, 0.24)

static const struct test_line LINES[2][4] = {{
    {128, 180, {STEP(24, 60, 100, 0.25), {PULSE, 68, 0, 100, 0, 0.25}, {PULSE, 75, 0, 50, 100, 1.57},
                STEP(92, 124, 18, 0.25), STEP(98, 124, 18, 0.25), STEP(104, 124, 18, 0.25),
                STEP(110, 124, 18, 0.25), STEP(116, 124, 18, 0.25), CHROMA(84, 122, 40, 0.4)}},
    {128, 90, {STEP(24, 32, 50, 0.25), STEP(24, 124, 50, 0.25), PACKET(36, 46.2, 50, 0.5),
               PACKET(48, 54.2, 50, 1), PACKET(56, 62.2, 50, 2), PACKET(64, 70.2, 50, 3),
               PACKET(72, 78.2, 50, 3.58), PACKET(80, 86.2, 50, 4.2), CHROMA(92, 120, 20, 0.4),
               CHROMA(100, 120, 20, 0.4), CHROMA(108, 120, 40, 0.4)}},
}, {
    {32, 60, {BAR_2T_AND_STAIRS_625, {PULSE, 16, 0, 50, 100, 2}}},
    {32, 60, {STEP(6, 31, 50, 0.2), STEP(6, 8, 30, 0.2), STEP(8, 10, -30, 0.2),
              PACKET(12, 14.1, 60, 0.5), PACKET(15, 17.1, 60, 1), PACKET(18, 20.1, 60, 2),
              PACKET(21, 23.1, 60, 4), PACKET(24, 26.1, 60, 4.8), PACKET(27, 29.1, 60, 5.8)}},
    {32, 60, {BAR_2T_AND_STAIRS_625, CHROMA(15, 30, 40, 1)}},
    {32, 60, {STEP(6, 31, 50, 0.2), CHROMA(7, 14, 100, 1), CHROMA(17, 30, 60, 1)}},
}};
/* clang-format on */

struct drawing {
    const struct services *services;
    const struct test_line *line;
    bool is_chroma;
};

/* The integral of a sine-squared pulse, whose rise from 10% to 90% is 0.964 of its duration. */
static double edge_at(double us, double rise_us)
{
    double x = us * 0.964 / rise_us;
    return x <= -1 ? 0 : x >= 1 ? 1 : (1 + x + sin(PI * x) / PI) / 2;
}

/* From 0 to 1; a packet swings from -0.5 to 0.5, and is left out if the rate cannot carry it. */
static double element_at(const struct element *element, double us, double unit_us, double rate_mhz)
{
    double since_us = us - element->start * unit_us,
           length_us = (element->end - element->start) * unit_us;
    if (element->shape == BAR)
        return edge_at(since_us, element->width) - edge_at(since_us - length_us, element->width);
    if (element->shape == PULSE)
        return fabs(since_us) < element->width ? 0.5 + 0.5 * cos(PI * since_us / element->width)
                                               : 0;
    double mhz = element->width, whole_us = floor(length_us * mhz) / mhz;
    double gate = edge_at(since_us, 0.2) - edge_at(since_us - whole_us, 0.2);
    return gate != 0 && mhz < FULL_BANDWIDTH * rate_mhz ? gate * sin(2 * PI * mhz * since_us) / 2
                                                        : 0;
}

static double test_line_mv(double us, const void *context)
{
    const struct drawing *drawing = context;
    const struct services *services = drawing->services;
    double percent = 0, unit_us = services->line_us / drawing->line->units_per_line;
    for (const struct element *element = drawing->line->elements; element->shape != END;
         element++) {
        double level = drawing->is_chroma ? element->chroma / 2 : element->luma;
        if (level != 0)
            percent += level *
                       element_at(element, us, unit_us, ratio_value(services->plan->rate_hz) / 1e6);
    }
    return percent / 100 * services->white_mv;
}

static bool init(struct service_tools *tools, struct pool *pool, const struct services *services)
{
    for (int i = 0; i < 2 * services->plan->allocation.line_counts[SERVICE_VITS]; i++) {
        struct drawing drawing = {services, &LINES[services->is_625][i / 2], i % 2};
        if (!data_row_init_drawn(&tools->rows[i], pool, services->plan, test_line_mv, &drawing))
            return false;
    }
    return true;
}

static struct data_waveform draw(const struct service_line *line)
{
    const struct plan *plan = line->services->plan;
    const struct data_row *rows = line->tools->rows + 2 * line->place;
    return (struct data_waveform){data_row_samples(&rows[0], plan, line->time->phase),
                                  data_row_samples(&rows[1], plan, line->time->phase),
                                  LINES[line->services->is_625][line->place].chroma_degrees,
                                  .start_us = 12, .end_us = 62};
}

const struct service_kind vits_service = {{0}, init, draw};
