#include "encoder/sound/track.h"

#include <string.h>

#include "base/ratio.h"

/* More samples than the points of a line lie among. */
enum { LINE_SAMPLES = 16 };

/* Lagrange's, which is exact on the steady rise of a phase whatever its reach. */
static double interpolator_at(int reach, int tap, double fraction)
{
    double weight = 1;
    for (int other = 0; other < 2 * reach; other++)
        weight *= other == tap ? 1 : (reach - 1 + fraction - other) / (tap - other);
    return weight;
}

void track_init(struct track *track, const struct plan *plan)
{
    track->plan = plan;
    for (int reach = 1; reach <= LONGEST_TRACK_REACH; reach++)
        for (int tap = 0; tap < 2 * reach; tap++)
            for (int place = 0; place < TRACK_OVERSAMPLING; place++)
                track->interpolators[reach - 1][tap][place] =
                    interpolator_at(reach, tap, (double)place / TRACK_OVERSAMPLING);
}

static double sound_per_sample(const struct plan *plan)
{
    return TVENC_SOUND_RATE_HZ / ratio_value(plan->rate_hz);
}

static void start(struct track *track, const tvenc_frame *frame)
{
    const struct plan *plan = track->plan;
    double per_sample = sound_per_sample(plan);
    track->first =
        (int64_t)((double)timeline_locate(plan, frame->number, 0).first_sample * per_sample) -
        TVENC_FULL_SOUND_MARGIN;
    track->count =
        min_int(ceil_int(plan->raster.lines * ratio_value(plan->samples_per_line) * per_sample) +
                    2 * TVENC_FULL_SOUND_MARGIN + 1,
                TRACK_SAMPLES);
    track->given_first = frame->sound_first;
    track->given_end =
        frame->sound_first + (frame->sound || frame->stereo ? frame->sound_count : 0);
}

/* Silence, beyond what the frame brings. */
static inline int sound_at(const struct track *track, const tvenc_frame *frame, int channel,
                           int64_t index)
{
    if (index < track->given_first || index >= track->given_end)
        return 0;
    return frame->stereo ? frame->stereo[index - track->given_first].values[channel]
                         : frame->sound[index - track->given_first];
}

void track_take_level(struct track *track, const tvenc_frame *frame, int channel, double gain,
                      double level)
{
    start(track, frame);
    for (int i = 0; i < track->count; i++)
        track->values[i] = level + gain * sound_at(track, frame, channel, track->first + i);
}

static uint32_t sum_before(const struct track *track, const tvenc_frame *frame, int channel)
{
    uint32_t sum = frame->stereo && frame->sound_count ? frame->stereo->sums[channel]
                                                       : (uint32_t)frame->sound_sum_before;
    for (int64_t index = track->given_first; index < track->first && index < track->given_end;
         index++)
        sum += (uint32_t)sound_at(track, frame, channel, index);
    return sum;
}

/* Pre-emphasis adds a multiple of the sound's slope to the frequency, and so of the sound itself to
 * the phase. That leaves the running sum as the only memory. It may wrap, since each unit of it is
 * a whole step of a 32-bit phase. */
void track_take_phase(struct track *track, const tvenc_frame *frame, int channel,
                      double deviation_hz, double emphasis_us)
{
    start(track, frame);
    uint32_t step = (uint32_t)llrint(TURN * deviation_hz / INT16_MAX / TVENC_SOUND_RATE_HZ);
    double origin = sum_before(track, frame, channel) * step / (TURN / PHASE_TURN),
           gain = step / (TURN / PHASE_TURN), emphasis = emphasis_us / 1e6 * TVENC_SOUND_RATE_HZ;
    int before = sound_at(track, frame, channel, track->first - 1),
        sample = sound_at(track, frame, channel, track->first);
    for (int i = 0, added = 0; i < track->count; i++) {
        int after = sound_at(track, frame, channel, track->first + i + 1);
        /* The trapezoid rule, with the first of Euler and Maclaurin's corrections. */
        track->values[i] =
            origin + gain * (added + sample * (0.5 + emphasis) - (after - before) * (1 / 24.0));
        added += sample;
        before = sample;
        sample = after;
    }
}

void track_take_fm_sound(struct track *track, const tvenc_frame *frame, int channel)
{
    const struct rf_system *system = &track->plan->rf;
    track_take_phase(track, frame, channel, system->deviation_hz / rf_reference_emphasis(system),
                     system->emphasis_us);
}

/* It reaches no farther than the caller's sound goes, since the silence beyond may not be real. */
static void oversample(const struct track *track, int index, double fine[TRACK_OVERSAMPLING])
{
    int64_t before = track->first + index - track->given_first,
            after = track->given_end - 2 - track->first - index;
    int reach =
        (int)clamp_double((double)(before < after ? before : after), 1, LONGEST_TRACK_REACH);
    const double *values = track->values + index + 1 - reach;
    double sums[2][TRACK_OVERSAMPLING] = {{0}};
    for (int t = 0; t < 2 * reach; t += 2)
        for (int half = 0; half < 2; half++)
            for (int place = 0; place < TRACK_OVERSAMPLING; place++)
                sums[half][place] +=
                    values[t + half] * track->interpolators[reach - 1][t + half][place];
    for (int place = 0; place < TRACK_OVERSAMPLING; place++)
        fine[place] = sums[0][place] + sums[1][place];
}

/* Oversamples what the points lie among, and joins that with cubics. */
void track_read(const struct track *track, struct points points, int16_t *values)
{
    double per_fine = TRACK_OVERSAMPLING * sound_per_sample(track->plan),
           step = points.spacing * per_fine,
           position =
               (double)points.first_sample * per_fine - TRACK_OVERSAMPLING * (double)track->first;
    int first = ((int)position - 1) / TRACK_OVERSAMPLING;
    position -= TRACK_OVERSAMPLING * first;
    int last = (int)(position + (points.count - 1) * step);

    double fine[LINE_SAMPLES * TRACK_OVERSAMPLING], cubics[COUNT_OF(fine)][4];
    for (int i = 0; i <= (last + 2) / TRACK_OVERSAMPLING; i++)
        oversample(track, first + i, fine + i * TRACK_OVERSAMPLING);
    for (int i = (int)position; i <= last; i++) {
        const double *p = fine + i - 1;
        double bend = (p[0] + p[2]) / 2 - p[1],
               twist = (p[3] - p[0]) * (1 / 6.0) + (p[1] - p[2]) / 2;
        memcpy(cubics[i], (double[]){p[1], p[2] - p[1] - bend - twist, bend, twist},
               sizeof *cubics);
    }
    for (int i = 0; i < points.count; i++) {
        double at = position + i * step, x = at - (int)at;
        const double *c = cubics[(int)at];
        values[i] = (int16_t)(int)(c[0] + x * (c[1] + x * (c[2] + x * c[3])));
    }
}
