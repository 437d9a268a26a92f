#include "monitor/lock/trend.h"

#include "monitor/receive/dsp.h"

enum { WIDEST_REACH = 32 };
#define CONFIDENCE 2 /* standard deviations */
#define MEDIAN_OF_NORMAL 0.6745

static int gather(struct series series, int first, int last, double *found)
{
    int count = 0;
    for (int i = max_int(first, 0); i <= min_int(last, series.count - 1); i++)
        if (!isnan(series.values[i]))
            found[count++] = series.values[i];
    return count;
}

double series_median_near(struct series series, int index, int reach)
{
    double near[2 * MAX_MEDIAN_REACH + 1];
    int count = gather(series, index - reach, index + reach, near);
    return count ? quantile(near, count, 0.5) : NAN;
}

double series_median(struct series series, double *scratch)
{
    return quantile(scratch, gather(series, 0, series.count - 1, scratch), 0.5);
}

double series_noise(struct series series, double *scratch)
{
    int count = 0;
    for (int i = 1; i < series.count; i++)
        if (!isnan(series.values[i] - series.values[i - 1]))
            scratch[count++] = fabs(series.values[i] - series.values[i - 1]);
    return quantile(scratch, count, 0.5) / (MEDIAN_OF_NORMAL * sqrt(2));
}

/* For a straight line through so few values that plain sums keep their precision, and are quick. */
struct sums {
    double count, x, y, xx, xy;
};

static void add_neighbour(struct sums *sums, struct series series, int index, int distance)
{
    if (index + distance < 0 || index + distance >= series.count ||
        isnan(series.values[index + distance]))
        return;
    double x = distance, y = series.values[index + distance];
    *sums = (struct sums){sums->count + 1, sums->x + x, sums->y + y, sums->xx + x * x,
                          sums->xy + x * y};
}

/* The reach doubles until the new fit's confidence interval misses what the narrower ones share. */
double series_trend(struct series series, int index, double noise)
{
    struct sums fit = {0};
    add_neighbour(&fit, series, index, 0);
    double trend = fit.y, low = -INFINITY, high = INFINITY;
    if (fit.count > 0) {
        low = trend - CONFIDENCE * noise;
        high = trend + CONFIDENCE * noise;
    }
    for (int reach = 1; reach < series.count && (reach <= WIDEST_REACH || isinf(low)); reach *= 2) {
        for (int distance = reach / 2 + 1; distance <= reach; distance++) {
            add_neighbour(&fit, series, index, -distance);
            add_neighbour(&fit, series, index, distance);
        }
        if (fit.count < 2)
            continue;
        double spread = fit.count * fit.xx - fit.x * fit.x,
               value = (fit.xx * fit.y - fit.x * fit.xy) / spread,
               doubt = CONFIDENCE * noise * sqrt(fit.xx / spread);
        low = fmax(low, value - doubt);
        high = fmin(high, value + doubt);
        if (low > high)
            break;
        trend = clamp_double(value, low, high);
    }
    return trend;
}
