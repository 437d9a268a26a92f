#include "monitor/lock/frame_lock.h"

bool frame_lock_init(struct frame_lock *lock, struct pool *pool, const struct raster *raster,
                     const struct line_role *roles, int vertical_channel, int window_lines)
{
    int capacity = 2 * (2 * window_lines + 3 * raster->lines);
    *lock = (struct frame_lock){raster,
                                vertical_channel,
                                pool_array(pool, 2 * (size_t)raster->lines, sizeof(struct slot)),
                                {pool_array(pool, (size_t)capacity, sizeof(struct slot)), capacity,
                                 raster->lines, raster->tri_level}};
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
    return lock->expected && lock->flywheel.slots;
}

/* In the middle of a slot. */
static double vertical_level(const struct frame_lock *lock, const struct window *window, int slot)
{
    double position = line_fit_at(&lock->flywheel.fit, slot + 0.5);
    return window->channels[lock->vertical_channel][(int)window_within(window, position)];
}

/* The wire rests at the level that it has for most of the time. */
static void mark_vertical_sync(const struct frame_lock *lock, const struct window *window)
{
    const struct flywheel *flywheel = &lock->flywheel;
    int first = flywheel_slot_at(flywheel, 0), last = flywheel_slot_at(flywheel, window->count);
    double low = INFINITY, high = -INFINITY, mean = 0;
    for (int slot = first; slot <= last; slot++) {
        double value = vertical_level(lock, window, slot);
        low = fmin(low, value);
        high = fmax(high, value);
        mean += value / (last + 1 - first);
    }
    double middle = (low + high) / 2;
    for (int slot = first; slot <= last; slot++)
        flywheel->slots[slot].in_vertical_sync =
            (vertical_level(lock, window, slot) > middle) != (mean > middle);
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
static int find_frame_start(const struct frame_lock *lock)
{
    enum { MAX_MARKS = 512 };
    int frame = 2 * lock->raster->lines, marks[MAX_MARKS], count = 0, expected = 0;
    for (int slot = 0; slot < lock->flywheel.capacity && count < MAX_MARKS; slot++) {
        if (is_field_sync(&lock->flywheel.slots[slot]))
            marks[count++] = slot;
        expected += slot < frame && is_field_sync(&lock->expected[slot]);
    }
    int best = -1, best_score = 0;
    for (int start = 0; start < frame; start += 2) {
        int score = 0;
        for (int i = 0; i < count; i++)
            score += slots_match(&lock->flywheel.slots[marks[i]],
                                 &lock->expected[(marks[i] + frame - start) % frame]);
        best = score > best_score ? start : best;
        best_score = max_int(score, best_score);
    }
    /* A games console may send only three broad pulses. */
    bool is_enough = best_score >= 0.3 * expected || (lock->raster->fields == 1 && best_score >= 3);
    return is_enough && best_score > 0.6 * min_int(count, expected) ? best : -1;
}

static void fit_frame(struct frame_lock *lock)
{
    struct line_fit fit = {0};
    for (int slot = 0; slot < 2 * lock->raster->lines; slot++)
        if (lock->slots[slot].pulse)
            line_fit_add(&fit, slot,
                         pulse_moment(&lock->flywheel.separator->timing, lock->slots[slot].pulse));
    lock->origin = line_fit_at(&fit, 0);
    lock->period = 2 * line_fit_slope(&fit);
}

/* Pulses that the ends of the window cut are not judged. */
static int count_wrong_pulses(const struct frame_lock *lock, const struct window *window)
{
    const struct sync_separator *separator = lock->flywheel.separator;
    double margin = lock->period / 4;
    double start =
        fmax(lock->origin - margin,
             lock->origin + ceil(2 * (margin - lock->origin) / lock->period) * lock->period / 2 -
                 margin);
    double end = fmin(lock->origin + lock->raster->lines * lock->period - margin,
                      window->count - lock->period);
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
    const struct raster *raster = lock->raster;
    struct flywheel *flywheel = &lock->flywheel;
    if (!flywheel_run(flywheel, separator))
        return LOCK_NO_LINES;
    if (lock->vertical_channel >= 0)
        mark_vertical_sync(lock, window);
    int start = find_frame_start(lock);
    if (start < 0)
        return LOCK_NO_FIELDS;

    /* A frame is whole if its picture is. */
    while (start + 2 * (raster->pictures[0].first_line - 1) < flywheel_slot_at(flywheel, 0))
        start += 2 * raster->lines;
    if (start + 2 * raster->pictures[raster->fields - 1].last_line >
        flywheel_slot_at(flywheel, window->count + flywheel->period / 8))
        return LOCK_PART_OF_FRAME;
    lock->slots = lock->flywheel.slots + start;
    fit_frame(lock);
    if (fabs(lock->period / flywheel->period - 1) > PULL_IN)
        return LOCK_NO_LINES;
    lock->wrong_pulses = count_wrong_pulses(lock, window);
    return lock->wrong_pulses < raster->lines ? LOCKED : LOCK_NO_FIELDS;
}
