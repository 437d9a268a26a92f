#include "monitor/chain/instruments.h"

enum { MOST_FRAMES = 25, FIRST_TEST_LINE = 17, TEST_LINES = 4 };

/* The pattern is looked for only where no test line does its job. */
static const struct instrument {
    bool (*look_at_test_line)(struct chain *chain, struct probed_line line);
    bool (*look_at_pattern)(struct chain *chain, struct probed_line line);
    void (*report)(const struct chain *chain, struct readings *readings);
} INSTRUMENTS[] = {
    {look_at_multiburst_line, look_at_multiburst_pattern, report_response},
    {look_at_staircase, look_at_ramp, report_linearity},
    {look_at_pulses, NULL, report_pulses},
};

/* A pattern is the same all the way down. */
static void look_at_picture(struct chain *chain, const struct instrument *instrument,
                            struct probed_line line)
{
    enum { PROBES = 8 };
    const struct field_picture *picture = &line.receiver->expected.raster.pictures[0];
    struct chain with_pattern = *chain;
    for (int i = 1; i <= PROBES; i++) {
        line.line =
            picture->first_line + i * (picture->last_line - picture->first_line) / (PROBES + 1);
        if (!instrument->look_at_pattern(&with_pattern, line))
            return;
    }
    *chain = with_pattern;
}

void chain_measure(struct chain *chain, const struct receiver *receiver)
{
    const struct raster *raster = &receiver->expected.raster;
    if (!receiver_has_television_lines(receiver) || chain->frames == MOST_FRAMES)
        return;
    chain->frames++;
    struct probed_line line = {receiver,
                               .is_625 = receiver->expected.standard->raster->lines == 625};
    for (const struct instrument *instrument = INSTRUMENTS;
         instrument < INSTRUMENTS + COUNT_OF(INSTRUMENTS); instrument++) {
        bool is_found = false;
        for (int i = 0; i < TEST_LINES * raster->fields; i++) {
            line.line =
                FIRST_TEST_LINE - 1 + i % TEST_LINES + i / TEST_LINES * (raster->lines + 1) / 2;
            is_found |= instrument->look_at_test_line(chain, line);
        }
        if (!is_found && instrument->look_at_pattern)
            look_at_picture(chain, instrument, line);
    }
    look_at_noise(chain, receiver);
}

void chain_report(const struct chain *chain, struct readings *readings)
{
    for (int i = 0; i < COUNT_OF(INSTRUMENTS); i++)
        INSTRUMENTS[i].report(chain, readings);
    readings_note(readings, WEIGHTED_NOISE, -10 * log10(mean_of(chain->noise_power)));
}
