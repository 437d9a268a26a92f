/* Times each filter on every CPU path. */
#include "bench/workbench.h"

static double run_many(void *context)
{
    struct workbench *bench = context;
    int samples = 0;
    for (int turn = 0; turn < 256; turn++)
        samples += bench->filter->run(bench, turn);
    return samples;
}

static double measure_filter(const struct filter_case *filter, const struct kernels *kernels)
{
    struct workbench bench = {.filter = filter, .kernels = kernels};
    bench.result = pool_row(&bench.pool, ROOM, 0);
    for (int r = 0; r < ROWS; r++) {
        bench.rows[r] = pool_row(&bench.pool, 3 * SAMPLES, 1024 + r * BLOCK);
        require(bench.rows[r] && bench.result, "out of memory");
        for (int i = 0; i < 3 * SAMPLES; i++)
            bench.rows[r][i] = (int16_t)((i * 7919 + r * 613) % 16384);
    }
    require(!filter->prepare || filter->prepare(&bench), filter->name);
    double speed = measure_throughput(run_many, &bench);
    pool_release(&bench.pool);
    return speed;
}

static void bench_table(struct bench *bench, const struct filter_case *filter)
{
    for (; filter->name; filter++) {
        if (!is_wanted(bench, filter->name))
            continue;
        double speeds[MAX_CPU_PATHS] = {0};
        for (int path = 0; kernels_at(path); path++)
            speeds[path] = measure_filter(filter, kernels_at(path));
        report_throughput(bench, "Filters", filter->name, speeds);
    }
}

void bench_filters(struct bench *bench)
{
    bench_table(bench, PICTURE_FILTERS);
    bench_table(bench, SIGNAL_FILTERS);
}
