#include "encoder/line/limits.h"

#include "base/ratio.h"

/* For the rounding that comes after. */
#define MARGIN_MV 0.5
/* That of chroma itself. */
#define CHROMA_RISE_US 0.4
/* The upper sideband of an edge is corrected more than the subcarrier. */
#define SIDEBAND_HZ 0.3e6

static struct legal_range range_within(double lowest_mv, double highest_mv, double boost)
{
    return (struct legal_range){in_units(lowest_mv + MARGIN_MV), in_units(highest_mv - MARGIN_MV),
                                boost};
}

/* Corrected chroma may fit a TV but not the DAC. A range that was too narrow anyway is left to
 * clip. */
static bool may_outgrow_dac(const struct plan *plan, const struct channel *channel)
{
    return plan->config.sinc_correction && channel->subcarrier &&
           plan->config.sample_type != TVENC_F32 && channel->low_mv <= channel->legal_mv[0] &&
           channel->high_mv >= channel->legal_mv[1];
}

struct legaliser_spec limits_of(const struct plan *plan, const struct channel *channel, int count)
{
    double rate_hz = ratio_value(plan->rate_hz);
    double bandwidth_hz =
        channel->kind->centred ? channel->chroma_bandwidth_hz : channel->luma_bandwidth_hz;
    const double *legal_mv = channel->legal_mv;
    struct legaliser_spec spec = {count, bandwidth_hz / rate_hz, CHROMA_RISE_US * rate_hz / 1e6};
    if (legal_mv[0] == legal_mv[1])
        return spec;
    spec.ranges[spec.range_count++] = range_within(legal_mv[0], legal_mv[1], 1);
    if (may_outgrow_dac(plan, channel))
        spec.ranges[spec.range_count++] = range_within(
            channel->low_mv, channel->high_mv,
            1 / sinc((ratio_value(plan->colour->subcarrier_hz) + SIDEBAND_HZ) / rate_hz));
    return spec;
}
