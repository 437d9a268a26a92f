#include "encoder/line/limits.h"

#include "base/ratio.h"

/* For the rounding that comes after. */
#define MARGIN_MV 0.5
/* That of chroma itself. */
#define CHROMA_RISE_US 0.4

static struct legal_range range_within(double lowest_mv, double highest_mv, double boost)
{
    return (struct legal_range){in_units(lowest_mv + MARGIN_MV), in_units(highest_mv - MARGIN_MV),
                                boost};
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
    return spec;
}
