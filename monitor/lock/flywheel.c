#include "monitor/lock/flywheel.h"

#include <string.h>

enum { STEADY_LINES = 16, CONFIRMING_LINES = 2 };

/* Of a line: how far a pulse may be from where it is due. */
#define LINE_SLACK (1 / 30.0)
#define HALF_LINE_SLACK (1 / 200.0)

/* It goes forwards from the anchor, and then backwards. */
struct walk {
    int index, direction;
    int slot;
    double moment; /* of the last good pulse, which is in that slot */
};

static double moment_of(const struct flywheel *flywheel, int index)
{
    return pulse_moment(&flywheel->separator->timing, &flywheel->separator->pulses[index]);
}

/* The first of a steady run of line syncs; or -1. */
static int find_anchor(struct flywheel *flywheel)
{
    const struct found_pulse *pulses = flywheel->separator->pulses;
    double nominal = flywheel->separator->timing.line;
    for (int i = 1, run = 0; i < flywheel->separator->count; i++) {
        double spacing = moment_of(flywheel, i) - moment_of(flywheel, i - 1);
        run = pulses[i].kind == PULSE_SYNC && pulses[i - 1].kind == PULSE_SYNC &&
                      fabs(spacing / nominal - 1) < PULL_IN
                  ? run + 1
                  : 0;
        if (run == STEADY_LINES) {
            flywheel->period = (moment_of(flywheel, i) - moment_of(flywheel, i - run)) / run;
            return i - run;
        }
    }
    return -1;
}

static bool has_pulse_ahead(const struct flywheel *flywheel, struct walk walk, double moment)
{
    for (int i = walk.index; i >= 0 && i < flywheel->separator->count; i += walk.direction) {
        double lines = walk.direction * (moment_of(flywheel, i) - moment) / flywheel->period;
        if (lines > -LINE_SLACK)
            return lines < LINE_SLACK;
    }
    return false;
}

/* As at a tape's head switch, or a cut: the next lines keep to this pulse, and not to the last. */
static bool starts_new_timing(const struct flywheel *flywheel, struct walk walk)
{
    double line = walk.direction * flywheel->period, moment = moment_of(flywheel, walk.index),
           line_start = walk.moment - walk.slot % 2 * line / 2,
           due = line_start + line * ceil((moment - line_start) / line);
    for (int n = 0; n < CONFIRMING_LINES; n++)
        if (has_pulse_ahead(flywheel, walk, due + n * line) ||
            !has_pulse_ahead(flywheel, walk, moment + (n + 1) * line))
            return false;
    return true;
}

/* -1 for a stray. */
static int slot_for(const struct flywheel *flywheel, struct walk walk)
{
    enum pulse kind = flywheel->separator->pulses[walk.index].kind;
    if (flywheel->tri_level && kind == PULSE_BROAD)
        return -1;
    double exact =
        walk.slot + 2 * (moment_of(flywheel, walk.index) - walk.moment) / flywheel->period;
    int slot =
        kind == PULSE_SYNC && !flywheel->tri_level ? 2 * round_int(exact / 2) : round_int(exact);
    double slack = slot % 2 ? HALF_LINE_SLACK + 0.5 / flywheel->period : LINE_SLACK;
    return fabs(exact - slot) / 2 < slack || starts_new_timing(flywheel, walk) ? slot : -1;
}

static void number_pulses(struct flywheel *flywheel, struct walk walk)
{
    for (; walk.index >= 0 && walk.index < flywheel->separator->count;
         walk.index += walk.direction) {
        const struct found_pulse *pulse = &flywheel->separator->pulses[walk.index];
        int slot = slot_for(flywheel, walk);
        if (slot < 0 || slot >= flywheel->capacity || flywheel->slots[slot].pulse)
            continue;
        flywheel->slots[slot] =
            (struct slot){pulse->kind, .pulse = pulse, pulse->kind == PULSE_BROAD ? pulse : NULL};
        walk.slot = slot;
        walk.moment = moment_of(flywheel, walk.index);
        line_fit_add(&flywheel->fit, slot, walk.moment);
    }
}

int flywheel_slot_at(const struct flywheel *flywheel, double position)
{
    double slots = (position - line_fit_at(&flywheel->fit, 0)) / line_fit_slope(&flywheel->fit);
    return floor_int(clamp_double(slots, 0, flywheel->capacity - 1));
}

/* They start well after their slots do, and so mark no time. */
static void add_tri_level_broad_pulses(const struct flywheel *flywheel)
{
    const struct sync_separator *separator = flywheel->separator;
    for (const struct found_pulse *pulse = separator->pulses;
         pulse < separator->pulses + separator->count; pulse++) {
        struct slot *slot =
            &flywheel->slots[flywheel_slot_at(flywheel, pulse->lead + separator->timing.sync)];
        if (pulse->kind == PULSE_BROAD)
            *slot = (struct slot){PULSE_BROAD, .pulse = slot->pulse, .broad = pulse};
    }
}

bool flywheel_run(struct flywheel *flywheel, const struct sync_separator *separator)
{
    flywheel->separator = separator;
    flywheel->fit = (struct line_fit){0};
    int anchor = find_anchor(flywheel);
    if (anchor < 0)
        return false;
    memset(flywheel->slots, 0, (size_t)flywheel->capacity * sizeof *flywheel->slots);
    double moment = moment_of(flywheel, anchor);
    int slot = 2 * (flywheel->lines_before + ceil_int(moment / flywheel->period));
    number_pulses(flywheel, (struct walk){anchor, 1, slot, moment});
    number_pulses(flywheel, (struct walk){anchor - 1, -1, slot, moment});
    if (flywheel->fit.count < STEADY_LINES)
        return false;
    if (flywheel->tri_level)
        add_tri_level_broad_pulses(flywheel);
    return true;
}
