/* Frequency response: the size of a multiburst's packets beside that of its flag. */
#include "monitor/chain/instruments.h"

enum { PACKETS = 6 };
#define EDGE_US 0.3

const double RESPONSE_MHZ[RESPONSE_COUNT] = {0.5, 1, 2, 3, 3.58, 4, 4.2, 4.8, 5.8};

/* For 525 and 625 lines, as places in that table. */
static const int FREQUENCIES[2][PACKETS] = {{0, 1, 2, 3, 4, 6}, {0, 1, 2, 5, 7, 8}};

/* Levels are shares of the swing to white. A packet has whole cycles, and the flag's height. */
struct multiburst {
    struct span flag_top, flag_foot;
    double top, foot;
    struct span packets[PACKETS];
};

/* clang-format off */
/* NTC-7's combination signal, and line 18 of ITU-T J.63. Some generators make the first's packets
 * shorter than tvenc does. */
static const struct multiburst TEST_LINES[2] = {
    {{12.9, 15.2}, {43.4, 45.1}, 1, 0.5,
     {{17.87, 22.9}, {23.83, 26.9}, {27.95, 30}, {31.95, 34}, {35.95, 38}, {39.95, 41.9}}},
    {{13, 15.3}, {17, 19.3}, 0.8, 0.2,
     {{24, 28.2}, {30, 34.2}, {36, 40.2}, {42, 46.2}, {48, 52.2}, {54, 58.2}}},
};
/* clang-format on */

static double packet_mv(struct probed_line line, const struct multiburst *multiburst, int packet)
{
    struct span span = multiburst->packets[packet];
    double mhz = RESPONSE_MHZ[FREQUENCIES[line.is_625][packet]],
           end_us = span.start_us + floor((span.end_us - span.start_us) * mhz) / mhz;
    return 2e6 * mhz < line.receiver->rate_hz
               ? 2 * cabs(line_tone(line, (struct span){span.start_us + EDGE_US, end_us - EDGE_US},
                                    mhz))
               : NAN;
}

static bool look_at(struct chain *chain, struct probed_line line,
                    const struct multiburst *multiburst)
{
    double white = line.receiver->wiring.white_mv, foot = line_level(line, multiburst->flag_foot),
           flag = line_level(line, multiburst->flag_top) - foot;
    if (!(fabs(flag / white / (multiburst->top - multiburst->foot) - 1) < 0.4 &&
          fabs(foot / white - multiburst->foot) < 0.15 &&
          fabs(packet_mv(line, multiburst, 0) / flag - 1) < 0.4 &&
          fabs(packet_mv(line, multiburst, 1) / flag - 1) < 0.6))
        return false;
    for (int packet = 0; packet < PACKETS; packet++)
        mean_add(&chain->response[FREQUENCIES[line.is_625][packet]],
                 packet_mv(line, multiburst, packet) / flag);
    return true;
}

bool look_at_multiburst_line(struct chain *chain, struct probed_line line)
{
    return look_at(chain, line, &TEST_LINES[line.is_625]);
}

/* The pattern has seven slots, of which the flag takes the first. */
static struct span slot_span(struct probed_line line, double start, double end)
{
    return (struct span){line_picture_us(line, start / (PACKETS + 1)),
                         line_picture_us(line, end / (PACKETS + 1))};
}

bool look_at_multiburst_pattern(struct chain *chain, struct probed_line line)
{
    struct multiburst pattern = {slot_span(line, 0.2, 0.35), slot_span(line, 0.5, 0.72), 0.8, 0.2};
    for (int packet = 0; packet < PACKETS; packet++)
        pattern.packets[packet] = slot_span(line, packet + 1.05, packet + 1.9);
    return look_at(chain, line, &pattern);
}

void report_response(const struct chain *chain, struct readings *readings)
{
    for (int i = 0; i < RESPONSE_COUNT; i++)
        readings_note(readings, (enum quantity)(RESPONSE + i),
                      20 * log10(mean_of(chain->response[i])));
}
