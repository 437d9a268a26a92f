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

/* What one sample adds to each term of the quartic through five interpolated values. */
static void weigh_sample(double terms[TRACK_DEGREE], int reach, int tap)
{
    _Static_assert(TRACK_DEGREE == 4, "Newton's form is multiplied out below");
    double y[TRACK_DEGREE + 1];
    for (int i = 0; i <= TRACK_DEGREE; i++)
        y[i] = interpolator_at(reach, tap, (double)i / TRACK_DEGREE);
    for (int order = 1; order <= TRACK_DEGREE; order++)
        for (int i = TRACK_DEGREE; i >= order; i--)
            y[i] = (y[i] - y[i - 1]) / order;
    terms[0] += y[1] - y[2] + 2 * y[3] - 6 * y[4];
    terms[1] += y[2] - 3 * y[3] + 11 * y[4];
    terms[2] += y[3] - 6 * y[4];
    terms[3] += y[4];
}

/* A step raises every sample after it. */
void track_init(struct track *track, const struct plan *plan)
{
    track->plan = plan;
    for (int reach = 1; reach <= LONGEST_TRACK_REACH; reach++) {
        double terms[TRACK_DEGREE] = {0};
        for (int step = 2 * reach - 2; step >= 0; step--) {
            weigh_sample(terms, reach, step + 1);
            for (int term = 0; term < TRACK_DEGREE; term++)
                track->term_taps[reach - 1][term][step] = (float)terms[term];
        }
    }
}

/* It reaches no farther than the caller's sound goes, since the silence beyond may not be real. */
static void fit_terms(struct track *track)
{
    float steps[TRACK_SAMPLES];
    int count = track->count - 1;
    for (int i = 0; i < count; i++)
        steps[i] = (float)(track->values[i + 1] - track->values[i]);
    int first = (int)clamp_double((double)(track->given_first - track->first), 0, count),
        last = (int)clamp_double((double)(track->given_end - 2 - track->first), 0, count - 1);
    for (int at = 0, end; at < count; at = end) {
        int reach = clamp_int(min_int(at - first, last - at), 1, LONGEST_TRACK_REACH);
        end = at > last ? count : reach == LONGEST_TRACK_REACH ? last + 1 - reach : at + 1;
        for (int term = 0; term < TRACK_DEGREE; term++)
            track->plan->kernels->convolve_floats(track->terms[term] + at, steps + at + 1 - reach,
                                                  track->term_taps[reach - 1][term], 2 * reach - 1,
                                                  end - at);
    }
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
    fit_terms(track);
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
    fit_terms(track);
}

void track_take_fm_sound(struct track *track, const tvenc_frame *frame, int channel)
{
    const struct rf_system *system = &track->plan->rf;
    track_take_phase(track, frame, channel, system->deviation_hz / rf_reference_emphasis(system),
                     system->emphasis_us);
}

/* Left to itself, GCC vectorises the loop below the wrong way round. */
typedef float four_floats __attribute__((vector_size(16)));
typedef int32_t four_integers __attribute__((vector_size(16)));
typedef int16_t four_words __attribute__((vector_size(8)));

/* The floats are kept near `bias`, so that they hold the value well and round it down. */
static void read_piece(const struct track *track, int index, float first, float step,
                       int16_t *values, int count)
{
    const float bias = 0x1p20F, (*terms)[TRACK_SAMPLES] = track->terms;
    const int origin = (int)track->values[index];
    const float c[] = {bias + (float)(track->values[index] - origin), terms[0][index],
                       terms[1][index], terms[2][index], terms[3][index]};
    four_floats x = first + (four_floats){0, 1, 2, 3} * step;
    for (int i = 0; i < count; i += 4, x += 4 * step) {
        four_floats y = c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4])));
        four_words words =
            __builtin_convertvector(__builtin_convertvector(y, four_integers) + origin, four_words);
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
        read_piece(track, index, (float)(TRACK_DEGREE * (position + done * step - index)),
                   (float)(TRACK_DEGREE * step), values + done, end - done);
        done = end;
    }
}
