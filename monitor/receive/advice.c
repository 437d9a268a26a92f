/* What to tell a user whose signal was not found. */
#include <stdio.h>

#include "base/ratio.h"
#include "encoder/standards/raster_forms.h"
#include "monitor/receive/receiver.h"

/* The standard whose lines come nearest to lasting that long, within 0.3%; or NULL. */
static const char *standard_with_line(double us)
{
    const char *name = NULL;
    double least = 0.003;
    for (int i = 0; standard_at(i); i++) {
        struct raster raster;
        if (raster_of_standard(&raster, standard_at(i), false, 0, NULL) != TVENC_OK)
            continue;
        double line_hz = ratio_value(standard_pixel_clock_hz(standard_at(i))) / raster.clocks;
        double error = fabs(us * line_hz / 1e6 - 1);
        name = error < least ? standard_at(i)->name : name;
        least = fmin(error, least);
    }
    return name;
}

void receiver_explain(const struct receiver *receiver, char *text, size_t size)
{
    const struct expectation *expected = &receiver->expected;
    double spacing = sync_usual_spacing(&receiver->sync), rate_mhz = receiver->rate_hz / 1e6;
    const char *other = standard_with_line(spacing / rate_mhz);
    bool lines_fit = fabs(spacing / receiver->sync.timing.line - 1) < 0.003;
    bool is_short =
        receiver->window.first == 0 &&
        receiver->window.count < expected->raster.lines * receiver->sync.timing.line * 0.99;
    if ((is_short || receiver->best_result == LOCK_PART_OF_FRAME) && (lines_fit || spacing == 0))
        snprintf(text, size, "holds no whole frame of %s at %.10g MS/s: it is too short",
                 expected->standard->name, rate_mhz);
    else if (spacing == 0)
        snprintf(text, size,
                 "no sync was found for %s at %.10g MS/s; check the sample type (-t), the rate "
                 "(-s), --signal, and that the file holds a TV signal. RF from a video head or a "
                 "LaserDisc must first go through vhs-decode or ld-decode",
                 expected->standard->name, rate_mhz);
    else if (lines_fit)
        snprintf(text, size,
                 "it has the line sync of %s, but no field sync that fits; check the standard (-m) "
                 "and --progressive",
                 expected->standard->name);
    else
        snprintf(text, size,
                 "no sync was found for %s at %.10g MS/s, but there is a pulse every %.1f samples; "
                 "try %s%s%s-s %.4gM",
                 expected->standard->name, rate_mhz, spacing, other ? "-m " : "",
                 other ? other : "", other ? ", or " : "", spacing / receiver_line_us(receiver));
}
