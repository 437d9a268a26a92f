#include "devices/band_plan.h"

#include "base/numbers.h"
#include "devices/radios/radio.h"

/* Carriers are set off from their channels by up to this. */
#define OFFSET_HZ 30e3
#define USABLE_SHARE 0.9

static double edge_hz(const struct planned_channel *channel, int side)
{
    return (double)channel->vision_hz + channel->info->rf_band_hz[side];
}

static bool lies_below(const struct planned_channel *one, const struct planned_channel *other)
{
    return (double)(one->vision_hz - other->vision_hz) + one->info->rf_channel_hz[1] <=
           other->info->rf_channel_hz[0] + OFFSET_HZ;
}

bool band_choose_tuning(const struct planned_channel *channels, int count, struct tuning *tuning,
                        struct fault *fault)
{
    double low = INFINITY, high = -INFINITY;
    for (const struct planned_channel *one = channels; one < channels + count; one++) {
        for (const struct planned_channel *other = channels; other < one; other++)
            if (!lies_below(one, other) && !lies_below(other, one))
                return fail_usage(fault,
                                  "%s: its channel, at %.9g MHz, overlaps the one at %.9g (%s); "
                                  "they need %g MHz between them",
                                  one->label, (double)one->vision_hz / 1e6,
                                  (double)other->vision_hz / 1e6, other->label,
                                  (other->info->rf_channel_hz[1] - one->info->rf_channel_hz[0]) /
                                      1e6);
        low = fmin(low, edge_hz(one, 0));
        high = fmax(high, edge_hz(one, 1));
    }
    tuning->centre_hz = llrint((low + high) / 2);
    tuning->width_hz = 2 * fmax(high - (double)tuning->centre_hz, (double)tuning->centre_hz - low);
    return true;
}

int64_t band_usual_rate_hz(struct tuning tuning)
{
    return llrint(
        fmax(1e6 * ceil(tuning.width_hz / USABLE_SHARE / 1e6 - 1e-6), USUAL_RADIO_RATE_HZ));
}

bool band_check_rate(const struct planned_channel *channels, int count, struct tuning tuning,
                     double rate_hz, struct fault *fault)
{
    double mean_hz = 0;
    for (int i = 0; i < count; i++)
        mean_hz += (double)channels[i].vision_hz / count;
    const struct planned_channel *farthest = channels;
    for (const struct planned_channel *one = channels; one < channels + count; one++)
        if (fabs((double)one->vision_hz - mean_hz) >= fabs((double)farthest->vision_hz - mean_hz))
            farthest = one;
    return tuning.width_hz <= rate_hz ||
           fail_usage(fault,
                      "%s: its channel does not fit in %.9g MS/s: the line-up is %.4g MHz wide, "
                      "and -s %dM would do",
                      farthest->label, rate_hz / 1e6, tuning.width_hz / 1e6,
                      ceil_int(tuning.width_hz / 1e6));
}

struct tuning tuning_of_one(const tvenc_info *info, int64_t vision_hz)
{
    double offset_hz = (double)info->rf_offset_hz;
    return (struct tuning){
        vision_hz - info->rf_offset_hz,
        2 * fmax(fabs(offset_hz + info->rf_band_hz[0]), fabs(offset_hz + info->rf_band_hz[1]))};
}
