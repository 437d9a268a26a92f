/* What the parts of the benchmark share. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <jansson.h>
#include <stdbool.h>

#include "filters/kernels.h"

enum { MAX_CPU_PATHS = 3 };

struct bench {
    const char *const *wanted; /* parts of names; none means all */
    int wanted_count;
    bool is_quick;
    const char *earlier_program; /* another build of tvenc, by its full path; or NULL */
    int rows_run;
    json_t *results;     /* an array; NULL when printing tables */
    const char *heading; /* of the table that is being printed */
};

bool is_wanted(const struct bench *bench, const char *name);

_Noreturn void give_up(const char *why);

static inline void require(bool condition, const char *why_not)
{
    if (!condition)
        give_up(why_not);
}

/* Repeats `step`, which returns how many samples it made, and gives the best samples a second. */
double measure_throughput(double (*step)(void *context), void *context);

/* One figure for each of kernels_at(). */
void report_throughput(struct bench *bench, const char *table, const char *name,
                       const double *samples_per_second);

struct comparison {
    const char *name, *peer;
    double seconds, peer_seconds;
    double ratio, avx2_ratio; /* of our time to the peer's; 0 where not run */
    double megabytes;
    bool as_speed; /* show how many times as fast, not how many times as long */
};
void report_comparison(struct bench *bench, const struct comparison *row);

void bench_filters(struct bench *bench);
void bench_signals(struct bench *bench);
void bench_programs(struct bench *bench);

#endif
