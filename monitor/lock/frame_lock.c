#include "monitor/lock/frame_lock.h"

#include <string.h>

enum { STEADY_LINES = 16, WANDER_LINES = 8 };
#define PULL_IN 0.03 /* of the line rate */

/* What one search works with. Slots are half lines; a frame's worth lie before the window's start.
 */
struct search {
    struct frame_lock *lock;
    const struct window *window;
    const struct sync_separator *separator;
    struct line_fit fit; /* position by slot */
};

bool frame_lock_init(struct frame_lock *lock, struct pool *pool, const struct raster *raster,
                     const struct line_role *roles, int vertical_channel, int window_lines)
{
    int capacity = 2 * (2 * window_lines + 3 * raster->lines);
    *lock =
        (struct frame_lock){raster,
                            roles,
                            vertical_channel,
                            pool_array(pool, 2 * (size_t)raster->lines, sizeof(struct slot)),
                            capacity,
                            pool_array(pool, (size_t)capacity, sizeof(struct slot)),
                            .line_starts = pool_array(pool, (size_t)raster->lines, sizeof(double))};
    for (int slot = 0; lock->expected && slot < 2 * raster->lines; slot++) {
        const struct line_role *role = &roles[slot / 2];
        enum pulse kind = role->pulses[slot % 2];
        if (vertical_channel >= 0)
            lock->expected[slot] = (struct slot){slot % 2 ? PULSE_NONE : PULSE_SYNC,
                                                 is_in_vertical_sync(raster, role, slot % 2)};
        else
            lock->expected[slot].kind =
                raster->tri_level && kind == PULSE_EQUALISING ? PULSE_SYNC : kind;
    }
    return lock->expected && lock->all_slots && lock->line_starts;
}

static double moment_of(const struct search *search, const struct found_pulse *pulse)
{
    return pulse_moment(&search->separator->timing, pulse);
}

/* The first of a steady run of line syncs, and their period; or -1. */
static int find_anchor(const struct search *search, double *period)
{
    const struct found_pulse *pulses = search->separator->pulses;
    double nominal = search->separator->timing.line;
    for (int i = 1, run = 0; i < search->separator->count; i++) {
        double spacing = moment_of(search, &pulses[i]) - moment_of(search, &pulses[i - 1]);
        run = pulses[i].kind == PULSE_SYNC && pulses[i - 1].kind == PULSE_SYNC &&
                      fabs(spacing / nominal - 1) < PULL_IN
                  ? run + 1
                  : 0;
        if (run == STEADY_LINES) {
            *period = (moment_of(search, &pulses[i]) - moment_of(search, &pulses[i - run])) / run;
            return i - run;
        }
    }
    return -1;
}

/* A tri-level broad pulse starts well after its slot does. */
static bool marks_time(const struct search *search, const struct found_pulse *pulse)
{
    return !search->lock->raster->tri_level || pulse->kind != PULSE_BROAD;
}

/* A flywheel: each pulse near a half line after the last good one is good too. */
static void number_pulses(struct search *search, int anchor, int direction, double period)
{
    const struct found_pulse *pulses = search->separator->pulses;
    double last = moment_of(search, &pulses[anchor]);
    int slot = 2 * (search->lock->raster->lines + ceil_int(last / period));
    for (int i = anchor + (direction < 0 ? -1 : 0); i >= 0 && i < search->separator->count;
         i += direction) {
        double moment = moment_of(search, &pulses[i]), halves = 2 * (moment - last) / period;
        int next = slot + round_int(halves);
        bool is_near = fabs(halves - round(halves)) * period / 2 <
                       (next % 2 ? period / 200 + 0.5 : period / 30);
        if (!marks_time(search, &pulses[i]) || !is_near || next < 0 ||
            next >= search->lock->slot_capacity || search->lock->all_slots[next].pulse)
            continue;
        search->lock->all_slots[next] = (struct slot){pulses[i].kind, .pulse = &pulses[i]};
        line_fit_add(&search->fit, next, moment);
        slot = next;
        last = moment;
    }
}

static int slot_at(const struct search *search, double position)
{
    double slots = (position - line_fit_at(&search->fit, 0)) / line_fit_slope(&search->fit);
    return floor_int(clamp_double(slots, 0, search->lock->slot_capacity - 1));
}

static void mark_broad_pulses(const struct search *search)
{
    const struct sync_separator *separator = search->separator;
    for (const struct found_pulse *pulse = separator->pulses;
         pulse < separator->pulses + separator->count; pulse++) {
        if (pulse->kind != PULSE_BROAD)
            continue;
        struct slot *slot =
            &search->lock->all_slots[slot_at(search, pulse->lead + separator->timing.sync)];
        if (!marks_time(search, pulse) || slot->pulse == pulse)
            *slot = (struct slot){PULSE_BROAD, .pulse = slot->pulse, .broad = pulse};
    }
}

/* The wire rests at the level that it has for most of the time. */
static void mark_vertical_sync(const struct search *search)
{
    const struct window *window = search->window;
    const float *values = window->channels[search->lock->vertical_channel];
    int first = slot_at(search, 0), last = slot_at(search, window->count);
    double low = INFINITY, high = -INFINITY, mean = 0;
    for (int pass = 0; pass < 2; pass++)
        for (int slot = first; slot <= last; slot++) {
            double value =
                       values[(int)window_within(window, line_fit_at(&search->fit, slot + 0.5))],
                   middle = (low + high) / 2;
            if (pass == 1) {
                search->lock->all_slots[slot].in_vertical_sync =
                    (value > middle) != (mean > middle);
                continue;
            }
            low = fmin(low, value);
            high = fmax(high, value);
            mean += value / (last + 1 - first);
        }
}

static bool is_field_sync(const struct slot *slot)
{
    return slot->kind > PULSE_SYNC || slot->in_vertical_sync;
}

static bool slots_match(const struct slot *a, const struct slot *b)
{
    return a->kind == b->kind && a->in_vertical_sync == b->in_vertical_sync;
}

/* The slot, within the first frame's worth, at which the field sync fits best; or -1. */
static int find_frame_start(const struct search *search)
{
    enum { MAX_MARKS = 512 };
    const struct frame_lock *lock = search->lock;
    int frame = 2 * lock->raster->lines, marks[MAX_MARKS], count = 0, expected = 0;
    for (int slot = 0; slot < lock->slot_capacity && count < MAX_MARKS; slot++) {
        if (is_field_sync(&lock->all_slots[slot]))
            marks[count++] = slot;
        expected += slot < frame && is_field_sync(&lock->expected[slot]);
    }
    int best = -1, best_score = 0;
    for (int start = 0; start < frame; start += 2) {
        int score = 0;
        for (int i = 0; i < count; i++)
            score += slots_match(&lock->all_slots[marks[i]],
                                 &lock->expected[(marks[i] + frame - start) % frame]);
        best = score > best_score ? start : best;
        best_score = max_int(score, best_score);
    }
    return 10 * best_score >= 3 * expected && 10 * best_score > 6 * min_int(count, expected) ? best
                                                                                             : -1;
}

static double residual_of(const struct search *search, int slot)
{
    const struct frame_lock *lock = search->lock;
    return moment_of(search, lock->slots[slot].pulse) - lock->origin - slot * lock->period / 2;
}

static void fit_frame(const struct search *search)
{
    struct frame_lock *lock = search->lock;
    int lines = lock->raster->lines;
    struct line_fit fit = {0};
    for (int slot = 0; slot < 2 * lines; slot++)
        if (lock->slots[slot].pulse)
            line_fit_add(&fit, slot, moment_of(search, lock->slots[slot].pulse));
    lock->origin = line_fit_at(&fit, 0);
    lock->period = 2 * line_fit_slope(&fit);
    lock->jitter = 0;
    for (int line = 0; line < lines; line++) {
        double sum = 0, count = 0;
        for (int near = max_int(line - WANDER_LINES, 0);
             near <= min_int(line + WANDER_LINES, lines - 1); near++)
            if (lock->slots[2 * near].pulse) {
                sum += residual_of(search, 2 * near);
                count++;
                lock->jitter = fmax(lock->jitter, fabs(residual_of(search, 2 * near)));
            }
        lock->line_starts[line] = lock->origin + line * lock->period + sum / fmax(count, 1);
    }
}

/* Pulses that the ends of the window cut are not judged. */
static int count_wrong_pulses(const struct search *search)
{
    const struct frame_lock *lock = search->lock;
    const struct sync_separator *separator = search->separator;
    double margin = lock->period / 4;
    double start =
        fmax(lock->origin - margin,
             lock->origin + ceil(2 * (margin - lock->origin) / lock->period) * lock->period / 2 -
                 margin);
    double end = fmin(lock->origin + lock->raster->lines * lock->period - margin,
                      search->window->count - lock->period);
    int wrong = 0, strays = 0;
    for (int i = 0; i < separator->count; i++)
        strays += separator->pulses[i].lead >= start && separator->pulses[i].lead < end;
    for (int i = 0; i < 2 * lock->raster->lines; i++) {
        const struct slot *slot = &lock->slots[i];
        double position = lock->origin + i * lock->period / 2;
        wrong += position >= start && position < end && !slots_match(slot, &lock->expected[i]);
        const struct found_pulse *own[] = {slot->pulse,
                                           slot->broad == slot->pulse ? NULL : slot->broad};
        for (int p = 0; p < 2; p++)
            strays -= own[p] && own[p]->lead >= start && own[p]->lead < end;
    }
    return wrong + strays;
}

enum lock_result frame_lock_find(struct frame_lock *lock, const struct window *window,
                                 const struct sync_separator *separator)
{
    struct search search = {lock, window, separator};
    const struct raster *raster = lock->raster;
    double period;
    int anchor = find_anchor(&search, &period);
    if (anchor < 0)
        return LOCK_NO_LINES;
    memset(lock->all_slots, 0, (size_t)lock->slot_capacity * sizeof *lock->all_slots);
    number_pulses(&search, anchor, 1, period);
    number_pulses(&search, anchor, -1, period);
    if (search.fit.count < STEADY_LINES)
        return LOCK_NO_LINES;
    if (lock->vertical_channel >= 0)
        mark_vertical_sync(&search);
    else
        mark_broad_pulses(&search);
    int start = find_frame_start(&search);
    if (start < 0)
        return LOCK_NO_FIELDS;

    /* A frame is whole if its picture is. */
    while (start + 2 * (raster->pictures[0].first_line - 1) < slot_at(&search, 0))
        start += 2 * raster->lines;
    if (start + 2 * raster->pictures[raster->fields - 1].last_line >
        slot_at(&search, window->count + period / 8))
        return LOCK_PART_OF_FRAME;
    lock->slots = lock->all_slots + start;
    fit_frame(&search);
    if (fabs(lock->period / period - 1) > PULL_IN)
        return LOCK_NO_LINES;
    lock->wrong_pulses = count_wrong_pulses(&search);
    return lock->wrong_pulses < raster->lines ? LOCKED : LOCK_NO_FIELDS;
}
