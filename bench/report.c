/* Results as tables, or as JSON. */
#include <stdio.h>
#include <string.h>

#include "bench/bench.h"

static bool starts_table(struct bench *bench, const char *heading)
{
    bool is_new = !bench->heading || strcmp(bench->heading, heading) != 0;
    bench->heading = heading;
    return is_new;
}

static void add_result(struct bench *bench, json_t *result)
{
    require(json_array_append_new(bench->results, result) == 0, "out of memory");
}

void report_throughput(struct bench *bench, const char *table, const char *name,
                       const double *samples_per_second)
{
    bench->rows_run++;
    for (int path = 0; bench->results && kernels_at(path); path++)
        add_result(bench,
                   json_pack("{ss ss ss sf sf}", "table", table, "name", name, "cpu",
                             kernels_at(path)->name, "samples_per_second", samples_per_second[path],
                             "times_reference", samples_per_second[path] / samples_per_second[0]));
    if (bench->results)
        return;
    if (starts_table(bench, table)) {
        printf("\n%s, in millions of samples a second on one core\n%-30s", table, "");
        for (int path = 0; kernels_at(path); path++)
            printf("%8s%8s", kernels_at(path)->name, "");
        printf("\n");
    }
    printf("%-30s", name);
    for (int path = 0; kernels_at(path); path++)
        printf("%8.0f %5.1fx ", samples_per_second[path] / 1e6,
               samples_per_second[path] / samples_per_second[0]);
    printf("\n");
}

static void print_ratio(double ratio, bool as_speed)
{
    if (ratio == 0)
        printf("%17s", "-");
    else
        printf("%8.2fx as %s", as_speed ? 1 / ratio : ratio, as_speed ? "fast" : "long");
}

void report_comparison(struct bench *bench, const struct comparison *row)
{
    bench->rows_run++;
    if (bench->results) {
        add_result(bench, json_pack("{ss ss sf sf sf ss sf sf}", "table", "Programs", "name",
                                    row->name, "seconds", row->seconds, "avx2_seconds",
                                    row->avx2_ratio * row->peer_seconds, "peak_megabytes",
                                    row->megabytes, "peer", row->peer, "peer_seconds",
                                    row->peer_seconds, "times_peer", row->ratio));
        return;
    }
    if (starts_table(bench, "Programs"))
        printf("\nPrograms, as medians of the wall time of alternating runs\n"
               "%-24s%8s%6s  %-14s%8s%17s%17s\n",
               "", "seconds", "MB", "beside", "seconds", "best CPU path", "AVX2");
    printf("%-24s%8.3f%6.0f  %-14s%8.3f", row->name, row->seconds, row->megabytes, row->peer,
           row->peer_seconds);
    print_ratio(row->ratio, row->as_speed);
    print_ratio(row->avx2_ratio, row->as_speed);
    printf("\n");
}
