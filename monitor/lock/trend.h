/* Finds what lies under the noise of a value that is measured once a line. */
#ifndef MONITOR_LOCK_TREND_H
#define MONITOR_LOCK_TREND_H

/* A value is NAN where it could not be measured. */
struct series {
    double *values;
    int count;
};

enum { MAX_MEDIAN_REACH = 24 };

/* Of the values within `reach` of one. It keeps a step where it is. NAN if there are none. */
double series_median_near(struct series series, int index, int reach);

/* These need as much `scratch` as there are values, and give 0 if there are none. The noise is the
 * standard deviation, going by how neighbours differ. */
double series_median(struct series series, double *scratch);
double series_noise(struct series series, double *scratch);

/* The straight line through as many neighbours as agree with it, given the noise. So a steady value
 * is averaged over many lines, and one that moves is followed. 0 if there are no values. */
double series_trend(struct series series, int index, double noise);

#endif
