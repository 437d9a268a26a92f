/* Limits are from SMPTE 170M and ITU-R BT.470 and BT.1700; docs/monitor.md says which are not. */
#include "monitor/measure/readings.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/ratio.h"

/* clang-format off */
#define AT(mhz) {"response at " #mhz " MHz", "dB", 2}

static const struct readings BLANK = {{
    [LINE_RATE] =        {"line rate error", "ppm", 3},
    [JITTER] =           {"sync jitter, peak", "ns", 1},
    [WRONG_PULSES] =     {"wrong sync pulses", "", 0, true},
    [SYNC_BREAKS] =      {"breaks in sync", "", 0, true},
    [SYNC_WIDTH] =       {"sync width", "us", 3},
    [EQUALISING_WIDTH] = {"equalising width", "us", 3},
    [BROAD_WIDTH] =      {"broad width", "us", 3},
    [SYNC_EDGE] =        {"sync edge 10-90%", "ns", 1},
    [SYNC_TIP] =         {"sync tip", "mV", 1},
    [SYNC_PEAK] =        {"sync peak", "mV", 1},
    [BLANKING] =         {"blanking", "mV", 1},
    [PEAK_LEVEL] =       {"highest level", "mV", 1},
    [HUM] =              {"hum", "mV p-p", 1},
    [NOISE] =            {"noise on sync", "mV rms", 1},
    [CLIPPED] =          {"clipped samples", "", 0, true},
    [SUBCARRIER] =       {"subcarrier error", "Hz", 3},
    [PHASE_NOISE] =      {"subcarrier phase noise, peak", "deg", 2},
    [SCH_PHASE] =        {"SCH phase", "deg", 2},
    [BURST_AMPLITUDE] =  {"burst amplitude", "mV p-p", 1},
    [BURST_START] =      {"burst start", "us", 3},
    [BURST_CYCLES] =     {"burst length", "cycles", 2},
    [WRONG_BURSTS] =     {"wrong burst lines", "", 0, true},
    [RED_REST] =         {"red rest frequency", "kHz", 2},
    [BLUE_REST] =        {"blue rest frequency", "kHz", 2},
    [RED_AMPLITUDE] =    {"red rest amplitude", "mV p-p", 1},
    [BLUE_AMPLITUDE] =   {"blue rest amplitude", "mV p-p", 1},
    [CARRIER_AT_WHITE] = {"carrier at white", "%", 1},
    [CARRIER_AT_SYNC] =  {"carrier at sync", "%", 1},
    [VIDEO_DEVIATION] =  {"video deviation", "MHz/V", 2},
    [SOUND_CARRIER] =    {"sound carrier", "dB", 1},
    [SOUND_SUBCARRIER] = {"sound subcarrier", "rad", 3},
    [SOUND_DEVIATION] =  {"sound deviation, peak", "kHz", 1},
    [STEREO] =           {"stereo", ""},
    [SECOND_CARRIER] =   {"second carrier", "dB", 1},
    [SECOND_SUBCARRIER] = {"second subcarrier", "rad", 3},
    [A2_PILOT] =         {"A2 pilot", "kHz", 2},
    [BTSC_PILOT] =       {"BTSC pilot", "kHz", 2},
    [NICAM_ERRORS] =     {"NICAM parity errors", "", 0, true},
    [BARS] =             {"colour bars", ""},
    [BAR_LUMA] =         {"bars: worst luma error", "mV", 1},
    [BAR_CHROMA] =       {"bars: worst chroma error", "mV", 1},
    [BAR_HUE] =          {"bars: worst hue error", "deg", 2},
    [RESPONSE] =         AT(0.5), AT(1), AT(2), AT(3), AT(3.58), AT(4), AT(4.2), AT(4.8), AT(5.8),
    [PULSE_TO_BAR] =     {"2T pulse to bar", "%", 1},
    [K_FACTOR] =         {"2T K-factor", "%", 1},
    [CHROMA_GAIN] =      {"chroma gain", "dB", 2},
    [CHROMA_DELAY] =     {"chroma delay", "ns", 1},
    [LUMA_NON_LINEARITY] = {"luma non-linearity", "%", 1},
    [DIFFERENTIAL_GAIN] = {"differential gain", "%", 2},
    [DIFFERENTIAL_PHASE] = {"differential phase", "deg", 2},
    [WEIGHTED_NOISE] =   {"signal to weighted noise", "dB", 1},
    [WSS] =              {"WSS", ""},
    [CAPTIONS] =         {"captions", ""},
    [CAPTION_ERRORS] =   {"caption parity errors", "", 0, true},
    [VPS] =              {"VPS", ""},
    [TIME_CODE] =        {"time code", ""},
    [TELETEXT] =         {"teletext lines", "", 0},
}};
/* clang-format on */

static void allow(struct readings *readings, enum quantity quantity, double nominal,
                  double tolerance)
{
    readings->of[quantity].low = nominal - tolerance;
    readings->of[quantity].high = nominal + tolerance;
}

static void allow_up_to(struct readings *readings, enum quantity quantity, double most)
{
    allow(readings, quantity, most / 2, most / 2);
}

static void limit_television_sync(struct readings *readings, bool is_525)
{
    allow(readings, LINE_RATE, 0, is_525 ? 3 : 1);
    allow(readings, SYNC_WIDTH, 4.7, is_525 ? 0.1 : 0.2);
    allow(readings, EQUALISING_WIDTH, is_525 ? 2.3 : 2.35, 0.1);
    allow(readings, BROAD_WIDTH, is_525 ? 27.08 : 27.3, 0.1);
    allow(readings, SYNC_EDGE, is_525 ? 140 : 200, is_525 ? 20 : 100);
}

static void limit_other_sync(struct readings *readings, const struct receiver *receiver)
{
    const struct raster *raster = &receiver->expected.raster;
    double us_per_clock = 1e6 / ratio_value(receiver->expected.pixel_clock_hz);
    allow(readings, LINE_RATE, 0, raster->is_computer ? 5000 : 10);
    allow(readings, SYNC_WIDTH, receiver->sync.timing.sync / receiver->rate_hz * 1e6,
          3 * us_per_clock);
    allow(readings, BROAD_WIDTH, (raster->broad_end - raster->broad_start) * us_per_clock,
          3 * us_per_clock);
    if (raster->tri_level)
        allow(readings, SYNC_EDGE, 4e3 * us_per_clock, 1.5e3 * us_per_clock);
}

static void limit_colour(struct readings *readings, const struct expectation *expected)
{
    const struct colour_system *colour = expected->colour;
    bool is_525 = expected->standard->raster->lines == 525,
         is_ntsc = colour->encoding == COLOUR_NTSC;
    double burst_mv = expected->standard->composite_levels->burst_peak_to_peak;
    allow(readings, SUBCARRIER, 0, is_525 ? 10 : 5);
    allow(readings, SCH_PHASE, 0, is_ntsc ? 10 : 20);
    allow(readings, BURST_AMPLITUDE, burst_mv, (is_ntsc ? 0.025 : 0.1) * burst_mv);
    allow(readings, BURST_START, is_ntsc ? 5.21 : colour->burst_start_us, is_ntsc ? 0.5 : 0.1);
    allow(readings, BURST_CYCLES, colour->burst_cycles, 1);
    allow(readings, RED_REST, 4406.25, 2);
    allow(readings, BLUE_REST, 4250, 2);
    allow(readings, RED_AMPLITUDE, 214.5, 23);
    allow(readings, BLUE_AMPLITUDE, 166.7, 18);
}

/* Rounding to a coarse DAC moves a level by up to a step, and an edge by the time that it takes to
 * cross one. */
static void allow_for_dac(struct readings *readings, const struct receiver *receiver)
{
    const double sync_mv = 300, edge_ns = 200, degrees_per_ns = 1.6;
    double step_mv = receiver->expected.step_mv, share = step_mv / sync_mv;
    const struct {
        enum quantity quantity;
        double slack;
    } SLACKS[] = {{SYNC_TIP, step_mv},
                  {HUM, step_mv},
                  {SYNC_PEAK, step_mv},
                  {BURST_AMPLITUDE, step_mv},
                  {RED_AMPLITUDE, step_mv},
                  {BLUE_AMPLITUDE, step_mv},
                  {BAR_LUMA, step_mv},
                  {BAR_CHROMA, step_mv},
                  {BAR_HUE, share * 180 / PI},
                  {SCH_PHASE, share * edge_ns * degrees_per_ns},
                  {SYNC_EDGE, 3 * share * edge_ns}};
    for (int i = 0; i < COUNT_OF(SLACKS); i++) {
        readings->of[SLACKS[i].quantity].low -= SLACKS[i].slack;
        readings->of[SLACKS[i].quantity].high += SLACKS[i].slack;
    }
}

void readings_init(struct readings *readings, const struct receiver *receiver)
{
    const struct expectation *expected = &receiver->expected;
    *readings = BLANK;
    for (enum quantity quantity = LINE_RATE; quantity < QUANTITIES; quantity++)
        allow(readings, quantity, readings->of[quantity].is_count ? 0 : NAN, 0);
    if (!expected->raster.is_computer && receiver->sync.timing.equalising > 0)
        limit_television_sync(readings, expected->standard->raster->lines == 525);
    else
        limit_other_sync(readings, receiver);
    if (expected->colour)
        limit_colour(readings, expected);
    /* A channel's band limit slows the edge. */
    if (expected->rf_system)
        allow(readings, SYNC_EDGE, NAN, 0);
    allow(readings, SYNC_TIP, receiver->wiring.sync_mv, MV_PER_IRE);
    allow(readings, SYNC_PEAK, -receiver->wiring.sync_mv, MV_PER_IRE);
    allow(readings, BLANKING, 0, 50);
    allow_up_to(readings, HUM, 14);
    /* Hard edges lie on whole samples. */
    allow_up_to(readings, JITTER, 25 + 1e9 / receiver->rate_hz);
    allow(readings, CARRIER_AT_WHITE, expected->rf_system ? 100 * expected->rf_system->white : 0,
          2.5);
    allow(readings, CARRIER_AT_SYNC, 3, 3);
    allow(readings, A2_PILOT, 2.5, 0.5);
    allow(readings, BTSC_PILOT, 5, 0.5);
    allow(readings, BAR_LUMA, 0, 14);
    allow(readings, BAR_CHROMA, 0, 18);
    allow(readings, BAR_HUE, 0, 3);
    allow_for_dac(readings, receiver);
}

void readings_note(struct readings *readings, enum quantity quantity, double value)
{
    struct reading *reading = &readings->of[quantity];
    double middle =
        isnan(reading->low) || reading->low == 0 ? 0 : (reading->low + reading->high) / 2;
    if (!isfinite(value))
        return;
    if (reading->is_count)
        reading->value += value;
    else if (!reading->is_measured || fabs(value - middle) > fabs(reading->value - middle))
        reading->value = value;
    reading->is_measured = true;
}

void readings_excuse(struct readings *readings, enum quantity quantity, double value, double rest)
{
    struct reading *reading = &readings->of[quantity];
    if (reading_fails(reading) && reading->value == value && rest >= reading->low &&
        rest <= reading->high)
        allow(readings, quantity, NAN, 0);
}

void readings_note_text(struct readings *readings, enum quantity quantity, const char *format, ...)
{
    struct reading *reading = &readings->of[quantity];
    va_list arguments;
    va_start(arguments, format);
    if (!reading->is_measured)
        vsnprintf(reading->text, sizeof reading->text, format, arguments);
    va_end(arguments);
    reading->is_measured = true;
}

bool reading_fails(const struct reading *reading)
{
    return reading->is_measured &&
           (reading->value < reading->low || reading->value > reading->high);
}

int readings_failures(const struct readings *readings)
{
    int count = 0;
    for (enum quantity quantity = LINE_RATE; quantity < QUANTITIES; quantity++)
        count += reading_fails(&readings->of[quantity]);
    return count;
}
