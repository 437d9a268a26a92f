/* tvenc-bench [--json] [NAME]...: runs the rows whose names hold any NAME, or all of them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "bench/bench.h"

_Noreturn void give_up(const char *why)
{
    fprintf(stderr, "tvenc-bench: %s\n", why);
    exit(EXIT_FAILURE);
}

bool is_wanted(const struct bench *bench, const char *name)
{
    for (int i = 0; i < bench->wanted_count; i++)
        if (strcasestr(name, bench->wanted[i]))
            return true;
    return bench->wanted_count == 0;
}

double now_seconds(void)
{
    struct timespec now;
    require(clock_gettime(CLOCK_MONOTONIC, &now) == 0, "there is no clock");
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double measure_throughput(double (*step)(void *context), void *context)
{
    enum { TRIALS = 5 };
    const double trial_seconds = 0.02;
    double best = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        double start = now_seconds(), samples = 0, elapsed;
        do {
            samples += step(context);
            elapsed = now_seconds() - start;
        } while (elapsed < trial_seconds);
        best = samples / elapsed > best ? samples / elapsed : best;
    }
    return best;
}

int main(int argc, char **argv)
{
    bool as_json = argc > 1 && strcmp(argv[1], "--json") == 0;
    struct bench bench = {.wanted = (const char *const *)argv + 1 + as_json,
                          .wanted_count = argc - 1 - as_json,
                          .results = as_json ? json_array() : NULL};
    require(!as_json || bench.results, "out of memory");
    setvbuf(stdout, NULL, _IOLBF, 0);
    bench_filters(&bench);
    bench_signals(&bench);
    bench_programs(&bench);
    require(bench.rows_run > 0, "no row has such a name; usage: tvenc-bench [--json] [NAME]...");
    if (as_json)
        require(json_dumpf(bench.results, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(4)) == 0 &&
                    putchar('\n') != EOF,
                "cannot write the results");
    json_decref(bench.results);
    return 0;
}
