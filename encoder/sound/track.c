#include "encoder/sound/track.h"

#include <string.h>

#include "base/ratio.h"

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
                track->interpolators[reach - 1][place][tap] =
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

/* Left to itself, GCC vectorises the loops below the wrong way round. */
typedef double two_doubles __attribute__((vector_size(16)));
typedef float four_floats __attribute__((vector_size(16)));
typedef int32_t four_integers __attribute__((vector_size(16)));
typedef int16_t four_words __attribute__((vector_size(8)));

static inline two_doubles pair_at(const double *values)
{
    return (two_doubles){values[0], values[1]};
}

/* It reaches no farther than the caller's sound goes, since the silence beyond may not be real. */
static void oversample(const struct track *track, int index, double fine[TRACK_OVERSAMPLING])
{
    int64_t before = track->first + index - track->given_first,
            after = track->given_end - 2 - track->first - index;
    int reach =
        (int)clamp_double((double)(before < after ? before : after), 1, LONGEST_TRACK_REACH);
    const double *values = track->values + index + 1 - reach;
    fine[0] = track->values[index];
    two_doubles sums[TRACK_OVERSAMPLING] = {{0}};
    for (int t = 0; t < 2 * reach; t += 2)
        for (int place = 1; place < TRACK_OVERSAMPLING; place++)
            sums[place] +=
                pair_at(values + t) * pair_at(track->interpolators[reach - 1][place] + t);
    for (int place = 1; place < TRACK_OVERSAMPLING; place++)
        fine[place] = sums[place][0] + sums[place][1];
}

/* From a sample to the next, the quartic through the oversampled values. It is kept near BIAS, so
 * that floats hold it well, and round it down. */
struct piece {
    uint16_t origin;
    float terms[TRACK_OVERSAMPLING + 1];
};
#define BIAS 0x1p20

static struct piece piece_at(const struct track *track, int index)
{
    _Static_assert(TRACK_OVERSAMPLING == 4, "five values make a quartic");
    double y[TRACK_OVERSAMPLING + 1];
    oversample(track, index, y);
    y[TRACK_OVERSAMPLING] = track->values[index + 1];
    for (int order = 1; order <= TRACK_OVERSAMPLING; order++)
        for (int i = TRACK_OVERSAMPLING; i >= order; i--)
            y[i] = (y[i] - y[i - 1]) * (1.0 / order);
    int origin = (int)y[0];
    return (struct piece){
        (uint16_t)origin,
        {(float)(y[0] - origin + BIAS), (float)(y[1] - y[2] + 2 * y[3] - 6 * y[4]),
         (float)(y[2] - 3 * y[3] + 11 * y[4]), (float)(y[3] - 6 * y[4]), (float)y[4]}};
}

static void read_piece(struct piece piece, float first, float step, int16_t *values, int count)
{
    const float *c = piece.terms;
    four_floats steps = {0, 1, 2, 3};
    for (int i = 0; i < count; i += 4, steps += 4) {
        four_floats x = first + steps * step,
                    y = c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4])));
        four_words words = __builtin_convertvector(
            __builtin_convertvector(y, four_integers) + piece.origin, four_words);
        memcpy(values + i, &words, sizeof words);
    }
}

void track_read(const struct track *track, struct points points, int16_t *values)
{
    double per_sample = sound_per_sample(track->plan), step = points.spacing * per_sample,
           per_step = 1 / step,
           position = (double)points.first_sample * per_sample - (double)track->first;
    for (int index = (int)position, done = 0; done < points.count; index++) {
        int end = min_int((int)((index + 1 - position) * per_step) + 1, points.count);
        read_piece(piece_at(track, index),
                   (float)(TRACK_OVERSAMPLING * (position + done * step - index)),
                   (float)(TRACK_OVERSAMPLING * step), values + done, end - done);
        done = end;
    }
}
