/* The whole program beside its peers, each timed from its start to its exit. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/numbers.h"
#include "bench/bench.h"

enum { RUNS = 9, MAX_COMMAND = 1024 };

#define MOVING(size, rate, seconds) "-f lavfi -i testsrc2=" size ":" rate ":" seconds " "
#define SD MOVING("720x480", "30000/1001", "20")
/* Grain gives the decoder the work that camera pictures do. */
#define H264(rate) "noise=alls=8:allf=t -c:v libx264 -preset veryfast -b:v " rate

/* Each is made when a row first names it. */
static const struct {
    const char *name, *arguments;
} CLIPS[] = {
    {"sd.y4m", SD "-vf setsar=8/9"},
    {"625.y4m", MOVING("720x576", "25", "20") "-vf setsar=16/15"},
    {"brief.y4m", MOVING("720x576", "25", "2") "-vf setsar=16/15"},
    {"pages.t42", "-f lavfi -i \"nullsrc=42x640,format=gray,geq='if(lt(X,2),21,255*random(0))'\" "
                  "-frames 1 -f rawvideo"},
    {"long.y4m", MOVING("720x480", "30000/1001", "200") "-vf setsar=8/9"},
    {"hd.y4m", MOVING("1920x1080", "60", "2")},
    {"sound.nut",
     SD "-f lavfi -i sine=400:r=48000:d=20 -vf setsar=8/9 -c:v rawvideo -c:a pcm_s16le"},
    {"stereo.nut", MOVING("720x576", "25", "10") "-f lavfi -i anoisesrc=c=pink:d=10 -ac 2 -vf "
                                                 "setsar=16/15 -c:v rawvideo -c:a pcm_s16le"},
    {"sd.mp4", SD "-vf setsar=8/9," H264("2500k")},
    {"film.mp4", SD "-f lavfi -i anoisesrc=c=pink:d=20 -vf setsar=8/9," H264("2500k")},
    {"hd.mp4", MOVING("1920x1080", "30000/1001", "20") "-vf " H264("8M")},
};

#define TVENC "\"$TVENC\" encode -qy --cpu $CPU "
#define HACKTV "hacktv -o /dev/null "
#define DECODE "ffmpeg -nostdin -v error -i "

static const struct program_case {
    const char *name, *command;
    const char *peer, *peer_command;
} PROGRAMS[] = {
    {"program ntsc 27M", TVENC "sd.y4m -o /dev/null", "hacktv",
     HACKTV "-m ntsc -s 27000000 sd.y4m"},
    {"program ntsc 20M", TVENC "sd.y4m -s 20M -o /dev/null", "hacktv",
     HACKTV "-m ntsc -s 20000000 sd.y4m"},
    {"program rf", TVENC "sound.nut --signal rf -s 13.5M -t cs8 -o /dev/null", "hacktv",
     HACKTV "-m m -s 13500000 --filter -t int8 sound.nut"},
    {"program NICAM",
     TVENC "stereo.nut -m pal --rf-system i --stereo nicam --target hackrf -o /dev/null", "hacktv",
     HACKTV "-m i -s 16000000 --filter -t int8 stereo.nut"},
    {"program FM video",
     TVENC "stereo.nut -m pal --rf-system fm --emphasis --target hackrf -s 20M -o /dev/null",
     "hacktv", HACKTV "-m pal-fm -s 20000000 --filter -t int8 stereo.nut"},
    {"program secam", TVENC "brief.y4m -m secam -o /dev/null", "hacktv",
     HACKTV "-m secam -s 27000000 brief.y4m"},
    {"program data lines 525",
     TVENC "sd.y4m --wss auto --vits --vitc 0:0:0:0 --captions $SAMPLES/captions.srt -o /dev/null",
     "none", TVENC "sd.y4m -o /dev/null"},
    {"program data lines 625",
     TVENC "625.y4m -m pal --wss auto --vits --vitc 0:0:0:0 --teletext pages.t42 -o /dev/null",
     "none", TVENC "625.y4m -m pal -o /dev/null"},
    {"program H.264 480p", TVENC "sd.mp4 -o /dev/null", "ffmpeg", DECODE "sd.mp4 -f null -"},
    {"program H.264 1080p", TVENC "hd.mp4 -o /dev/null", "ffmpeg",
     DECODE "hd.mp4 -vf scale=720:480 -f null -"},
    {"program line-up",
     "printf 'film.mp4 --channel %s\\n' 2 3 4 | " TVENC "--lineup - --target hackrf -o /dev/null",
     "real time", "20"},
    {"program 1080p60 ypbpr", TVENC "hd.y4m -m 1080p60 -o /dev/null", "memcpy", ""},
    {"program threads", TVENC "sd.y4m --threads 2 -o /dev/null", "one thread",
     TVENC "sd.y4m --threads 1 -o /dev/null"},
    {"program two processes",
     TVENC "sd.y4m --threads 1 --frames 300 -o /dev/null & " TVENC
           "sd.y4m --threads 1 --first-frame 300 -o /dev/null && wait $!",
     "one thread", TVENC "sd.y4m --threads 1 -o /dev/null"},
    {"program to a pipe", TVENC "sd.y4m -o - | cat >/dev/null", "hacktv",
     "hacktv -o - -m ntsc -s 27000000 sd.y4m | cat >/dev/null"},
    {"program to a file", TVENC "sd.y4m -o out", "hacktv",
     "hacktv -o out -m ntsc -s 27000000 sd.y4m"},
    {"program 10x as long", TVENC "long.y4m -o /dev/null", "20 s clip",
     TVENC "sd.y4m -o /dev/null"},
};

static char folder[MAX_COMMAND];

/* The seconds that a shell command took, or 0 if it failed. */
static double run(const char *command, const char *cpu, double *megabytes)
{
    double start = now_seconds();
    pid_t child = fork();
    require(child >= 0, "cannot start a process");
    if (child == 0) {
        if (chdir(folder) == 0 && setenv("CPU", cpu, 1) == 0 && freopen("/dev/null", "w", stderr))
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

static double run_afresh(const char *command, const char *cpu, double *megabytes)
{
    run("rm -f out*", "", NULL);
    return run(command, cpu, megabytes);
}

static void remove_folder(void)
{
    run("rm -f ./* && rmdir \"$PWD\"", "", NULL);
}

static bool make_clips(const char *command)
{
    if (!folder[0]) {
        const char *temporary = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/tvenc-bench-XXXXXX", temporary ? temporary : "/tmp");
        require(mkdtemp(folder) && setenv("TVENC", TVENC_PROGRAM, 1) == 0 &&
                    setenv("SAMPLES", SAMPLES_DIR, 1) == 0 && atexit(remove_folder) == 0,
                "cannot make a folder for the clips");
    }
    for (int i = 0; i < COUNT_OF(CLIPS); i++) {
        char make[MAX_COMMAND];
        snprintf(make, sizeof make,
                 "[ -e %s ] || { ffmpeg -nostdin %s -pix_fmt %s %s && sync %s; }", CLIPS[i].name,
                 CLIPS[i].arguments, strstr(CLIPS[i].name, ".t42") ? "gray" : "yuv420p",
                 CLIPS[i].name, CLIPS[i].name);
        if (strstr(command, CLIPS[i].name) && run(make, "", NULL) == 0)
            return false;
    }
    return true;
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

/* The command of real time is the clip's seconds. */
static double time_peer(const struct program_case *program, const char *cpu)
{
    if (strcmp(program->peer, "real time") == 0)
        return strtod(program->peer_command, NULL);
    return *program->peer_command ? run_afresh(program->peer_command, cpu, NULL) : time_memcpy();
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double times[RUNS])
{
    qsort(times, RUNS, sizeof *times, compare_times);
    return times[RUNS / 2];
}

static struct comparison compare(const struct program_case *program)
{
    const char *best = kernels_find(NULL)->name;
    bool peer_is_tvenc = strstr(program->peer_command, "$TVENC");
    struct comparison result = {.name = program->name,
                                .peer = program->peer,
                                .as_speed = strstr("hacktv, one thread, real time", program->peer)};
    double ours[RUNS], with_avx2[RUNS] = {0}, theirs[RUNS];
    for (int i = 0; i < RUNS; i++) {
        ours[i] = run_afresh(program->command, best, &result.megabytes);
        require(ours[i] > 0, program->command);
        if (kernels_find("avx2") && !peer_is_tvenc)
            with_avx2[i] = run_afresh(program->command, "avx2", NULL);
        theirs[i] = time_peer(program, best);
    }
    result.seconds = median(ours);
    result.avx2_seconds = median(with_avx2);
    result.peer_seconds = median(theirs);
    return result;
}

void bench_programs(struct bench *bench)
{
    for (const struct program_case *program = PROGRAMS; program < PROGRAMS + COUNT_OF(PROGRAMS);
         program++) {
        if (!is_wanted(bench, program->name))
            continue;
        require(make_clips(program->command) && make_clips(program->peer_command),
                "the program rows need the ffmpeg program, to make their clips");
        struct comparison comparison = compare(program);
        if (strcmp(program->peer, "hacktv") == 0 && run("command -v hacktv >&2", "", NULL) == 0) {
            comparison.peer = "no hacktv";
            comparison.peer_seconds = 0;
        }
        report_comparison(bench, &comparison);
    }
}
