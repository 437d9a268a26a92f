#include "formats/live/live_clock.h"

#include "base/numbers.h"

#define SPAN 2.5
#define SAFETY 0.02
/* Input that is later than this has stalled, and is not merely uneven. */
#define MAX_JITTER 0.5
#define SETTLING 0.25

/* A small excess of delay is worked off by a change of speed that cannot be heard. */
#define MAX_EXCESS 0.06
#define STEERING 15.0
#define MAX_SPEED_EXCESS 0.002
#define SPEED_SMOOTHING 1.0

static struct recent_least starting_at(double value, double now)
{
    return (struct recent_least){{value, value}, now + SPAN};
}

static double least_of(const struct recent_least *recent)
{
    return fmin(recent->spans[0], recent->spans[1]);
}

static void note(struct recent_least *recent, double value, double now)
{
    if (now >= recent->span_end)
        *recent = (struct recent_least){{recent->spans[1], value}, now + SPAN, true};
    recent->spans[1] = fmin(recent->spans[1], value);
}

void live_clock_take(struct live_clock *clock, struct live_step picture, double now)
{
    double offset = picture.start - now, rise = offset - least_of(&clock->input);
    bool starts_afresh = !clock->has_input || fabs(rise) > MAX_JITTER,
         is_backlog = now < clock->settles_at && rise > 0;
    if (starts_afresh || is_backlog)
        clock->input = starting_at(offset, now);
    if (starts_afresh || (is_backlog && rise > SAFETY / 4))
        clock->settles_at = now + SETTLING;
    note(&clock->input, offset, now);
    clock->has_input = true;
    clock->input_end = picture.start + picture.length;
}

static void skip(struct live_clock *clock, double seconds)
{
    seconds = clamp_double(seconds, 0, fmax(clock->input_end - SAFETY - clock->position, 0));
    clock->position += seconds;
    clock->skipped += seconds;
    for (int i = 0; i < 2; i++)
        clock->lead.spans[i] -= seconds;
}

/* `excess` is how much further behind this field is than it need be. */
static void steer(struct live_clock *clock, double excess, double field_seconds, double now)
{
    double lasting = least_of(&clock->input) + least_of(&clock->lead) - SAFETY;
    if (excess > MAX_JITTER || (now < clock->settles_at && excess > MAX_EXCESS))
        skip(clock, excess);
    else if (clock->lead.is_full && lasting > MAX_EXCESS)
        skip(clock, lasting);
    else
        clock->speed_excess +=
            (clamp_double(lasting / STEERING, -MAX_SPEED_EXCESS, MAX_SPEED_EXCESS) -
             clock->speed_excess) *
            field_seconds / SPEED_SMOOTHING;
}

struct live_step live_clock_step(struct live_clock *clock, double field_seconds, double now)
{
    double lead = now - clock->position - field_seconds,
           excess = least_of(&clock->input) + lead - SAFETY;
    bool has_field = clock->position + field_seconds <= clock->input_end;
    if (!clock->has_ended && !(has_field && (clock->is_running || excess >= 0))) {
        clock->is_running = false;
        clock->held += clock->position > 0 ? field_seconds : 0;
        return (struct live_step){clock->position};
    }
    if (!clock->is_running)
        clock->lead = starting_at(lead, now);
    clock->is_running = true;
    note(&clock->lead, lead, now);
    steer(clock, excess, field_seconds, now);
    struct live_step step = {clock->position, field_seconds * (1 + clock->speed_excess)};
    clock->position += step.length;
    return step;
}
