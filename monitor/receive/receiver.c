#include "monitor/receive/receiver.h"

#include "base/ratio.h"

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

/* The window counts in int, and holds over two frames. */
enum { MOST_FRAME_SAMPLES = 1 << 28 };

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
    return timing.line * raster->lines < MOST_FRAME_SAMPLES &&
           window_init(&receiver->window, pool, feed, samples_in(receiver, 2),
                       ceil_int(timing.line)) &&
           sync_separator_init(&receiver->sync, pool, timing, receiver->wiring.sync,
                               receiver->window.capacity) &&
           frame_lock_init(&receiver->lock, pool, raster, receiver->roles,
                           receiver->wiring.vertical,
                           ceil_int(receiver->window.capacity / timing.line)) &&
           time_base_init(&receiver->time, pool, raster->lines) &&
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
    if ((result == LOCKED && receiver->lock.wrong_pulses == 0) || receiver->frames_found)
        return result;
    bool has_pulses = result > LOCK_NO_LINES || sync_usual_spacing(&receiver->sync) > 0;
    receiver->sync.sign = -receiver->sync.sign;
    enum lock_result inverted = try_lock(receiver);
    if (merit_of(receiver, inverted) > merit)
        return inverted;
    receiver->sync.sign = -receiver->sync.sign;
    return has_pulses ? try_lock(receiver) : result;
}

static bool search_on(struct receiver *receiver, double frame)
{
    struct window *window = &receiver->window;
    while (receiver->best_result != LOCKED) {
        enum lock_result result = search(receiver);
        receiver->best_result = result > receiver->best_result ? result : receiver->best_result;
        if (result == LOCKED)
            break;
        double stride = result == LOCK_NO_LINES ? 1.9 : 1;
        if ((window->ended && window->count < samples_in(receiver, stride + 0.5)) ||
            (!receiver->frames_found && (double)window->first > FRAMES_TO_FIND_SYNC * frame))
            return false;
        window_move(window, (int)(stride * frame), 0);
    }
    return true;
}

/* A cut between sources slips by part of a frame, which is made up only when it adds up to one. */
static void count_frames(struct receiver *receiver, double frame)
{
    const struct time_base *time = &receiver->time;
    double first = (double)receiver->window.first;
    receiver->slip = receiver->frames_found ? first + time->starts[0] - receiver->end : 0;
    receiver->has_break = fabs(receiver->slip) > time->usual_length / 8;
    receiver->end = first + time_base_position(time, time->lines - 1, 1);
    receiver->lag += receiver->slip / frame;
    receiver->frames_missed = max_int(floor_int(receiver->lag + 0.02), 0);
    receiver->lag -= (double)receiver->frames_missed;
    receiver->frames_found++;
}

bool receiver_next_frame(struct receiver *receiver)
{
    struct window *window = &receiver->window;
    double line = receiver->frames_found ? receiver->lock.period : receiver->sync.timing.line,
           frame = receiver->expected.raster.lines * line;
    receiver->best_result = LOCK_NO_LINES;
    if (receiver->frames_found) {
        window_move(window, (int)(receiver->end - (double)window->first - SPARE_LINES * line),
                    samples_in(receiver, 1));
        receiver->best_result = try_lock(receiver);
    }
    if (!search_on(receiver, frame))
        return false;
    receiver->gain = receiver->wiring.sync_mv != 0
                         ? receiver->wiring.sync_mv / (receiver->sync.tip - receiver->sync.blanking)
                         : 1;
    time_base_follow(&receiver->time, &receiver->lock);
    colour_lock_find(receiver);
    count_frames(receiver, frame);
    return true;
}

double receiver_line_gain(const struct receiver *receiver, int line)
{
    double gain = receiver->wiring.sync_mv /
                  sync_levels_at(&receiver->sync, receiver->time.starts[line]).depth,
           change = fabs(log2(gain / receiver->gain));
    return change > 0.07 && change < 2 ? gain : receiver->gain;
}

double receiver_mv(const struct receiver *receiver, int line, double value)
{
    return (value - sync_levels_at(&receiver->sync, receiver->time.starts[line]).blanking) *
           receiver_line_gain(receiver, line);
}

double complex receiver_tone(const struct receiver *receiver, int channel, int line,
                             double start_us, double end_us, double hz)
{
    return window_phasor(&receiver->window, channel, receiver_position(receiver, line, start_us),
                         receiver_position(receiver, line, end_us),
                         2 * PI * hz / receiver->rate_hz);
}

double receiver_porch(const struct receiver *receiver, int channel, int line)
{
    double start = receiver->time.starts[line];
    return window_mean(&receiver->window, channel, start + receiver->sync.timing.porch_start,
                       start + receiver->sync.timing.porch_end);
}
