#include "monitor/receive/receiver.h"

#include <stdio.h>

#include "base/ratio.h"
#include "encoder/standards/raster_forms.h"

enum { SPARE_LINES = 6, FRAMES_TO_FIND_SYNC = 150 };

static struct sync_timing nominal_timing(const struct receiver *receiver)
{
    const struct raster *raster = &receiver->expected.raster;
    double per_clock = receiver->rate_hz / ratio_value(receiver->expected.pixel_clock_hz);
    bool is_composite = receiver->wiring.vertical == NO_WIRE;
    double sync = is_composite ? raster->sync_clocks : raster->hsync_clocks;
    /* The digital picture may start before the analog one. */
    double porch = fmin(raster->active_start, raster->first_pixel) - sync;
    return (struct sync_timing){
        .line = raster->clocks * per_clock,
        .sync = sync * per_clock,
        .equalising =
            is_composite && !raster->tri_level ? raster->equalising_clocks * per_clock : 0,
        .porch_start = (sync + 0.1 * porch) * per_clock,
        .porch_end = (sync + 0.9 * porch) * per_clock,
        .tri_level = raster->tri_level && receiver->wiring.sync_mv != 0,
    };
}

static int samples_in(const struct receiver *receiver, double frames)
{
    return ceil_int(1.01 * (frames * receiver->expected.raster.lines + 2 * SPARE_LINES) *
                    receiver->sync.timing.line);
}

/* NULL when memory runs out. */
static struct feed *baseband_of(struct receiver *receiver, struct feed *feed,
                                const struct tuning_wishes *wishes)
{
    if (expects_tmds(&receiver->expected))
        return tmds_decoder_init(&receiver->tmds, &receiver->pool, feed) ? &receiver->tmds.feed
                                                                         : NULL;
    if (receiver->expected.is_for_holding_dac)
        return holding_dac_init(&receiver->dac, &receiver->pool, feed) ? &receiver->dac.feed : NULL;
    if (!receiver->expected.rf_system)
        return feed;
    struct aerial aerial = {feed, receiver->expected.rf_system, wishes->offset_hz,
                            wishes->has_neighbours ? receiver->expected.rf_half_width_hz : 0};
    return sound_receiver_init(&receiver->sound, &receiver->pool, aerial.system, feed->rate_hz,
                               wishes->sound)
               ? tuner_open(&receiver->pool, &aerial, &receiver->sound)
               : NULL;
}

bool receiver_init(struct receiver *receiver, struct feed *feed, const struct tuning_wishes *wishes)
{
    const struct raster *raster = &receiver->expected.raster;
    struct pool *pool = &receiver->pool;
    feed = baseband_of(receiver, feed, wishes);
    receiver->roles = pool_array(pool, (size_t)raster->lines, sizeof *receiver->roles);
    if (!feed || !receiver->roles)
        return false;
    raster_assign_roles(raster, receiver->roles);
    receiver->rate_hz = feed->rate_hz;
    struct sync_timing timing = receiver->sync.timing = nominal_timing(receiver);
    return window_init(&receiver->window, pool, feed, samples_in(receiver, 2),
                       ceil_int(timing.line)) &&
           sync_separator_init(&receiver->sync, pool, timing, receiver->wiring.sync,
                               receiver->window.capacity) &&
           frame_lock_init(&receiver->lock, pool, raster, receiver->roles,
                           receiver->wiring.vertical,
                           ceil_int(receiver->window.capacity / timing.line)) &&
           colour_lock_init(&receiver->colour, pool, raster->lines);
}

void receiver_release(struct receiver *receiver)
{
    pool_release(&receiver->pool);
}

static enum lock_result try_lock(struct receiver *receiver)
{
    if (receiver->window.count == 0)
        return LOCK_NO_LINES;
    sync_separate(&receiver->sync, &receiver->window);
    return frame_lock_find(&receiver->lock, &receiver->window, &receiver->sync);
}

/* A picture can pass for sync that is upside down, but only with many wrong pulses. */
static int merit_of(const struct receiver *receiver, enum lock_result result)
{
    return (int)result * receiver->expected.raster.lines -
           (result == LOCKED ? receiver->lock.wrong_pulses : 0);
}

/* In the next two frames' worth of samples. Until a frame is found, it may be upside down. */
static enum lock_result search(struct receiver *receiver)
{
    window_move(&receiver->window, 0, samples_in(receiver, 2));
    enum lock_result result = try_lock(receiver);
    int merit = merit_of(receiver, result);
    if ((result == LOCKED && receiver->lock.wrong_pulses < receiver->expected.raster.lines / 8) ||
        receiver->frames_found)
        return result;
    receiver->sync.sign = -receiver->sync.sign;
    enum lock_result inverted = try_lock(receiver);
    if (merit_of(receiver, inverted) > merit)
        return inverted;
    receiver->sync.sign = -receiver->sync.sign;
    return try_lock(receiver);
}

bool receiver_next_frame(struct receiver *receiver)
{
    struct window *window = &receiver->window;
    const struct frame_lock *lock = &receiver->lock;
    double frame = receiver->expected.raster.lines *
                   (receiver->frames_found ? lock->period : receiver->sync.timing.line);
    double due = receiver->frames_found ? (double)window->first + lock->origin + frame : 0;
    receiver->best_result = LOCK_NO_LINES;
    if (receiver->frames_found) {
        window_move(window, (int)(lock->origin + frame - SPARE_LINES * lock->period),
                    samples_in(receiver, 1));
        receiver->best_result = try_lock(receiver);
    }
    for (int tries = 1; receiver->best_result != LOCKED; tries++) {
        enum lock_result result = search(receiver);
        receiver->best_result = result > receiver->best_result ? result : receiver->best_result;
        if (result == LOCKED)
            break;
        if ((window->ended && window->count < samples_in(receiver, 1.5)) ||
            (!receiver->frames_found && tries == FRAMES_TO_FIND_SYNC))
            return false;
        window_move(window, (int)frame, 0);
    }
    receiver->slip = receiver->frames_found ? (double)window->first + lock->origin - due : 0;
    receiver->frames_missed = llrint(fmax(receiver->slip / frame, 0));
    receiver->frames_found++;
    receiver->gain = receiver->wiring.sync_mv != 0
                         ? receiver->wiring.sync_mv / (receiver->sync.tip - receiver->sync.blanking)
                         : 1;
    colour_lock_find(&receiver->colour, receiver);
    return true;
}

double receiver_porch(const struct receiver *receiver, int channel, int line)
{
    double start = receiver->lock.line_starts[line];
    return window_mean(&receiver->window, channel, start + receiver->sync.timing.porch_start,
                       start + receiver->sync.timing.porch_end);
}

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
        snprintf(
            text, size,
            "no sync was found for %s at %.10g MS/s; check the sample type (-t), the rate (-s), "
            "--signal, and that the file holds a TV signal",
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
