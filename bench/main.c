/* tvenc-bench [OPTION]... [NAME]...: runs the rows whose names hold any NAME, or all of them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/bench.h"
#include "system/process.h"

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

#define USAGE "usage: tvenc-bench [--json] [--quick] [--beside TVENC] [NAME]..."

int main(int argc, char **argv)
{
    struct bench bench = {0};
    bool as_json = false;
    int at = 1;
    for (; at < argc && argv[at][0] == '-'; at++) {
        if (strcmp(argv[at], "--json") == 0)
            as_json = true;
        else if (strcmp(argv[at], "--quick") == 0)
            bench.is_quick = true;
        else if (strcmp(argv[at], "--beside") == 0 && at + 1 < argc)
            bench.earlier_program = argv[++at];
        else
            give_up(USAGE);
    }
    bench.wanted = (const char *const *)argv + at;
    bench.wanted_count = argc - at;
    bench.results = as_json ? json_array() : NULL;
    require(!as_json || bench.results, "out of memory");
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!bench.is_quick || bench.wanted_count > 0) {
        bench_filters(&bench);
        bench_signals(&bench);
    }
    bench_programs(&bench);
    require(bench.rows_run > 0, "no row has such a name; " USAGE);
    if (as_json)
        require(json_dumpf(bench.results, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(4)) == 0 &&
                    putchar('\n') != EOF,
                "cannot write the results");
    json_decref(bench.results);
    return 0;
}
