/* The whole program beside its peers, each timed from its start to its exit. */
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/numbers.h"
#include "bench/bench.h"
#include "bench/cases.h"
#include "system/process.h"

enum { RUNS = 9, QUICK_RUNS = 3, SLOW_RUNS = 5, SLOW_RUN_SECONDS = 6, MAX_COMMAND = 1024 };

static char folder[MAX_COMMAND];

/* What a command runs with. Either of the first two may be NULL. */
struct setting {
    const char *program, *cpu;
    bool on_one_core;
};

static bool keep_to_one_core(void)
{
    cpu_set_t cores;
    CPU_ZERO(&cores);
    CPU_SET((size_t)max_int(sched_getcpu(), 0), &cores);
    return sched_setaffinity(0, sizeof cores, &cores) == 0;
}

static bool enter(struct setting setting)
{
    char option[40] = "";
    if (setting.cpu)
        snprintf(option, sizeof option, "--cpu %s", setting.cpu);
    return chdir(folder) == 0 && setenv("CPU", option, 1) == 0 &&
           setenv("SAMPLES", SAMPLES_DIR, 1) == 0 &&
           setenv("TVENC", setting.program ? setting.program : TVENC_PROGRAM, 1) == 0 &&
           (!setting.on_one_core || keep_to_one_core()) && freopen("/dev/null", "w", stderr);
}

/* The seconds that a shell command took, or 0 if it failed. */
static double run(const char *command, struct setting setting, double *megabytes)
{
    double start = now_seconds();
    pid_t child = fork();
    require(child >= 0, "cannot start a process");
    if (child == 0) {
        if (enter(setting))
            execl("/bin/sh", "sh", "-c", command, NULL);
        _exit(EXIT_FAILURE);
    }
    int status;
    struct rusage usage;
    require(wait4(child, &status, 0, &usage) == child, "lost a process");
    if (megabytes)
        *megabytes = fmax(*megabytes, (double)usage.ru_maxrss * 1024 / 1e6);
    return status == 0 ? now_seconds() - start : 0;
}

static bool succeeds(const char *command)
{
    return run(command, (struct setting){0}, NULL) > 0;
}

static double run_afresh(const char *command, struct setting setting, double *megabytes)
{
    succeeds("rm -f out*");
    return run(command, setting, megabytes);
}

static void remove_folder(void)
{
    succeeds("rm -f ./* && rmdir \"$PWD\"");
}

static void make_folder(void)
{
    const char *temporary = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/tvenc-bench-XXXXXX", temporary ? temporary : "/tmp");
    require(mkdtemp(folder) && atexit(remove_folder) == 0, "cannot make a folder for the clips");
}

static void make_clip(const struct clip *clip)
{
    char make[MAX_COMMAND];
    snprintf(make, sizeof make, "[ -e %s ] || { %s %s && sync %s; }", clip->name, clip->command,
             clip->name, clip->name);
    require(succeeds(make),
            "the program rows need the ffmpeg program, with x264 and x265, to make their clips");
}

static void make_clips(const char *command)
{
    if (!folder[0])
        make_folder();
    for (const struct clip *clip = CLIPS; clip->name; clip++) {
        if (!strstr(command, clip->name))
            continue;
        for (const struct clip *earlier = CLIPS; earlier < clip; earlier++)
            if (strstr(clip->command, earlier->name))
                make_clip(earlier);
        make_clip(clip);
    }
}

/* Copies as many bytes as two seconds of 1080p60 ypbpr hold, a frame at a time. */
static double time_memcpy(void)
{
    enum { FRAME_BYTES = 2200 * 1125 * 3 * 2, FRAMES = 120 };
    char *volatile from = malloc(FRAME_BYTES), *volatile to = malloc(FRAME_BYTES);
    require(from && to, "out of memory");
    memset(from, 1, FRAME_BYTES);
    memset(to, 2, FRAME_BYTES);
    double start = now_seconds();
    for (int frame = 0; frame < FRAMES; frame++)
        memcpy(to, from, FRAME_BYTES);
    double seconds = now_seconds() - start;
    free(from);
    free(to);
    return seconds;
}

static double time_peer(const struct bench *bench, const struct program_case *program,
                        const char *cpu)
{
    switch (program->peer) {
    case REAL_TIME:
        return program->seconds;
    case MEMCPY:
        return time_memcpy();
    case EARLIER_BUILD:
        return run_afresh(program->command, (struct setting){bench->earlier_program, cpu}, NULL);
    default:
        return run_afresh(program->peer_command, (struct setting){0}, NULL);
    }
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *times, int count)
{
    qsort(times, (size_t)count, sizeof *times, compare_times);
    return times[count / 2];
}

static const char *name_of_peer(const struct program_case *program)
{
    if (program->peer == HACKTV && !succeeds("command -v hacktv >&2"))
        return "no hacktv";
    return program->peer == REAL_TIME       ? "real time"
           : program->peer == EARLIER_BUILD ? "that commit"
                                            : program->peer_name;
}

/* An earlier build is held to AVX2 too, if its command has that option. */
static double ratio_with_avx2(const struct bench *bench, const struct program_case *program,
                              double peer_seconds)
{
    double ours =
        run_afresh(program->command, (struct setting){NULL, "avx2", program->on_one_core}, NULL);
    if (program->peer == EARLIER_BUILD)
        peer_seconds = unless_zero(time_peer(bench, program, "avx2"), peer_seconds);
    return peer_seconds > 0 ? ours / peer_seconds : 0;
}

/* The machine's speed drifts, so each run is compared with its neighbour. */
static struct comparison compare(const struct bench *bench, const struct program_case *program)
{
    struct comparison result = {program->name, name_of_peer(program),
                                .as_speed = program->peer == HACKTV || program->peer == REAL_TIME};
    bool tries_avx2 = kernels_find("avx2") && program->peer != OWN_OPTIONS &&
                      (!bench->is_quick || program->peer == REAL_TIME);
    int runs = bench->is_quick ? QUICK_RUNS : RUNS;
    double ours[RUNS], theirs[RUNS], ratios[RUNS], avx2_ratios[RUNS];
    for (int i = 0; i < runs; i++) {
        double start = now_seconds();
        ours[i] =
            run_afresh(program->command, (struct setting){.on_one_core = program->on_one_core},
                       &result.megabytes);
        require(ours[i] > 0, program->command);
        theirs[i] = time_peer(bench, program, NULL);
        ratios[i] = theirs[i] > 0 ? ours[i] / theirs[i] : 0;
        avx2_ratios[i] = tries_avx2 ? ratio_with_avx2(bench, program, theirs[i]) : 0;
        if (i == 0 && now_seconds() - start > SLOW_RUN_SECONDS)
            runs = min_int(runs, SLOW_RUNS);
    }
    result.seconds = median(ours, runs);
    result.peer_seconds = median(theirs, runs);
    result.ratio = median(ratios, runs);
    result.avx2_ratio = median(avx2_ratios, runs);
    return result;
}

static bool is_due(const struct bench *bench, const struct program_case *program)
{
    if (program->peer == EARLIER_BUILD)
        return bench->earlier_program;
    return !bench->is_quick || program->on_one_core || bench->wanted_count > 0;
}

void bench_programs(struct bench *bench)
{
    for (const struct program_case *program = PROGRAMS; program->name; program++) {
        if (!is_wanted(bench, program->name) || !is_due(bench, program))
            continue;
        make_clips(program->command);
        make_clips(program->peer_command ? program->peer_command : "");
        struct comparison comparison = compare(bench, program);
        report_comparison(bench, &comparison);
    }
}
