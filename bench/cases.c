#include "bench/cases.h"

#include <stddef.h>

#define FFMPEG "ffmpeg -nostdin "
#define MOVING(size, rate, seconds) FFMPEG "-f lavfi -i testsrc2=" size ":" rate ":" seconds " "
#define SD MOVING("720x480", "30000/1001", "20")
#define NOISE(seconds) "-f lavfi -i anoisesrc=c=pink:d=" seconds " "
#define RAW " -pix_fmt yuv420p -c:v rawvideo -c:a pcm_s16le"
/* Grain gives the decoder the work that camera pictures do. */
#define GRAIN "noise=alls=8:allf=t "
#define H264(rate) GRAIN "-pix_fmt yuv420p -c:v libx264 -preset veryfast -b:v " rate
#define HLG                                                                                        \
    GRAIN "-pix_fmt yuv420p10le -c:v libx265 -preset veryfast -b:v 10M "                           \
          "-color_primaries bt2020 -color_trc arib-std-b67 -colorspace bt2020nc"

/* A clip comes after any that it is made from. The name of the clip ends its command. */
const struct clip CLIPS[] = {
    {"sd.y4m", SD "-vf setsar=8/9"},
    {"625.y4m", MOVING("720x576", "25", "20") "-vf setsar=16/15"},
    /* Unlike FFmpeg's test picture, it has few colours that RF must dim. */
    {"mild.y4m",
     FFMPEG "-stream_loop 9 -i \"$SAMPLES/clip.mp4\" -vf fps=25,scale=720:576,setsar=16/15"},
    {"brief.y4m", MOVING("720x576", "25", "2") "-vf setsar=16/15"},
    {"pages.t42",
     FFMPEG "-f lavfi -i \"nullsrc=42x640,format=gray,geq='if(lt(X,2),21,255*random(0))'\" "
            "-frames 1 -pix_fmt gray -f rawvideo"},
    {"long.y4m", MOVING("720x480", "30000/1001", "200") "-vf setsar=8/9"},
    {"hd.y4m", MOVING("1920x1080", "60", "2")},
    {"sound.nut", SD "-f lavfi -i sine=400:r=48000:d=20 -vf setsar=8/9" RAW},
    {"stereo.nut", MOVING("720x576", "25", "10") NOISE("10") "-ac 2 -vf setsar=16/15" RAW},
    {"sd.mp4", SD "-vf setsar=8/9," H264("2500k")},
    {"film.mp4", SD NOISE("20") "-vf setsar=8/9," H264("2500k")},
    {"feature.mp4", FFMPEG "-stream_loop 30 -i film.mp4 -c copy"},
    {"hd.mp4", MOVING("1920x1080", "30000/1001", "20") "-vf " H264("8M")},
    {"hlg.mp4", MOVING("1920x1080", "30", "8") "-vf " HLG},
    {"pal.s16", "\"$TVENC\" encode 625.y4m -m pal -s 4fsc --frames 100 -o"},
    {NULL},
};

#define ENCODE "\"$TVENC\" encode -qy $CPU "
#define TO_NULL(arguments) ENCODE arguments " -o /dev/null"
#define BESIDE_HACKTV(arguments) HACKTV, "hacktv", "hacktv -o /dev/null " arguments
#define BESIDE_FFMPEG(arguments)                                                                   \
    OTHER_PROGRAM, "ffmpeg", FFMPEG "-v error -i " arguments " -f null -"
#define BESIDE_OWN(name, arguments) OWN_OPTIONS, name, TO_NULL(arguments)
#define ON_ONE_CORE(arguments, length)                                                             \
    TO_NULL(arguments " --threads 1 --duration " #length), REAL_TIME, .seconds = (length),         \
                                                                      .on_one_core = true
#define NICAM "stereo.nut -m pal --rf-system i --stereo nicam --target hackrf"
#define FM_VIDEO "stereo.nut -m pal --rf-system fm --emphasis --target hackrf -s 20M"
#define HALF(frames) TO_NULL("sd.y4m --threads 1 " frames)
#define PART_AT(frame) "feature.mp4 --target hackrf --frames 1 --first-frame " frame

const struct program_case PROGRAMS[] = {
    {"earlier pal 27M", TO_NULL("625.y4m -m pal"), EARLIER_BUILD},
    {"earlier pal 20M", TO_NULL("625.y4m -m pal -s 20M"), EARLIER_BUILD},
    {"earlier hackrf", TO_NULL("625.y4m -m pal --target hackrf"), EARLIER_BUILD},
    {"earlier hackrf, mild", TO_NULL("mild.y4m -m pal --target hackrf"), EARLIER_BUILD},
    {"earlier secam", TO_NULL("625.y4m -m secam"), EARLIER_BUILD},
    {"earlier dvi", TO_NULL("625.y4m -m 1024x768@60 --signal dvi --duration 10"), EARLIER_BUILD},
    {"earlier preview", "\"$TVENC\" preview -q $CPU pal.s16 -o - >/dev/null", EARLIER_BUILD},

    {"one core pal", ON_ONE_CORE("625.y4m -m pal", 10)},
    {"one core secam", ON_ONE_CORE("625.y4m -m secam", 5)},
    {"one core svideo", ON_ONE_CORE("625.y4m -m pal --signal svideo", 5)},
    {"one core scart", ON_ONE_CORE("625.y4m -m pal --signal scart", 5)},
    {"one core rf", ON_ONE_CORE("625.y4m -m pal --target hackrf", 3)},
    {"one core NICAM", ON_ONE_CORE(NICAM, 3)},
    {"one core FM video", ON_ONE_CORE(FM_VIDEO, 3)},
    {"one core vga", ON_ONE_CORE("625.y4m -m 1024x768@60", 2)},
    {"one core dvi", ON_ONE_CORE("625.y4m -m 1024x768@60 --signal dvi", 2)},
    {"one core dvi-serial", ON_ONE_CORE("625.y4m -m 640x480@60 --signal dvi-serial", 0.5)},
    {"one core 1080p60", ON_ONE_CORE("hd.y4m -m 1080p60", 1)},

    {"program ntsc 27M", TO_NULL("sd.y4m"), BESIDE_HACKTV("-m ntsc -s 27000000 sd.y4m")},
    {"program ntsc 20M", TO_NULL("sd.y4m -s 20M"), BESIDE_HACKTV("-m ntsc -s 20000000 sd.y4m")},
    {"program rf", TO_NULL("sound.nut --signal rf -s 13.5M -t cs8"),
     BESIDE_HACKTV("-m m -s 13500000 --filter -t int8 sound.nut")},
    {"program NICAM", TO_NULL(NICAM),
     BESIDE_HACKTV("-m i -s 16000000 --filter -t int8 stereo.nut")},
    {"program FM video", TO_NULL(FM_VIDEO),
     BESIDE_HACKTV("-m pal-fm -s 20000000 --filter -t int8 stereo.nut")},
    {"program secam", TO_NULL("brief.y4m -m secam"),
     BESIDE_HACKTV("-m secam -s 27000000 brief.y4m")},
    {"program data lines 525",
     TO_NULL("sd.y4m --wss auto --vits --vitc 0:0:0:0 --captions \"$SAMPLES/captions.srt\""),
     BESIDE_OWN("none", "sd.y4m")},
    {"program data lines 625",
     TO_NULL("625.y4m -m pal --wss auto --vits --vitc 0:0:0:0 --teletext pages.t42"),
     BESIDE_OWN("none", "625.y4m -m pal")},
    {"program H.264 480p", TO_NULL("sd.mp4"), BESIDE_FFMPEG("sd.mp4")},
    {"program H.264 1080p", TO_NULL("hd.mp4"), BESIDE_FFMPEG("hd.mp4 -vf scale=720:480")},
    {"program HLG 1080p", TO_NULL("hlg.mp4"), BESIDE_FFMPEG("hlg.mp4")},
    {"program line-up",
     "printf 'film.mp4 --channel %s\\n' 2 3 4 | " TO_NULL("--lineup - --target hackrf"), REAL_TIME,
     .seconds = 20},
    {"program 1080p60 ypbpr", TO_NULL("hd.y4m -m 1080p60"), MEMCPY, "memcpy"},
    {"program threads", TO_NULL("sd.y4m --threads 2"),
     BESIDE_OWN("one thread", "sd.y4m --threads 1")},
    {"program two processes", HALF("--frames 300") " & " HALF("--first-frame 300") " && wait $!",
     BESIDE_OWN("one thread", "sd.y4m --threads 1")},
    {"program to a pipe", ENCODE "sd.y4m -o - | cat >/dev/null", HACKTV, "hacktv",
     "hacktv -o - -m ntsc -s 27000000 sd.y4m | cat >/dev/null"},
    {"program to a file", ENCODE "sd.y4m -o out", HACKTV, "hacktv",
     "hacktv -o out -m ntsc -s 27000000 sd.y4m"},
    {"program 10x as long", TO_NULL("long.y4m"), BESIDE_OWN("20 s clip", "sd.y4m")},
    {"program part at 10 min", TO_NULL(PART_AT("18000")), BESIDE_FFMPEG("feature.mp4 -vn -t 600")},
    {"program part 10x as far", TO_NULL(PART_AT("18000")), BESIDE_OWN("at 1 min", PART_AT("1800"))},
    {NULL},
};
