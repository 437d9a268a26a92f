#include "tests/support/program/needs.h"

#include "tests/support/check.h"

static struct program {
    const char *word, *package, *probe;
    bool is_found;
} programs[] = {
    {"ffmpeg ", "ffmpeg, with libx264", "ffmpeg -h encoder=libx264 | grep '^Encoder libx264'"},
    {"ffprobe ", "ffmpeg", "command -v ffprobe"},
    {"hacktv ", "hacktv", "command -v hacktv"},
    /* Debian sid's writes nothing, or hangs, if its input has sound. */
    {"timeout 60 hacktv ", "a hacktv that can read sound",
     "ffmpeg -nostdin -f lavfi -i color=d=1 -f lavfi -i sine=d=1 -c:v ffv1 -c:a flac p.mkv; "
     "timeout -s KILL 20 hacktv -m a -o p.bin p.mkv; test -s p.bin"},
    {"convert ", "imagemagick", "command -v convert"},
    {"$PROFILES", "libgs-common", "test -e $PROFILES/a98.icc"},
    {"heif-enc ", "libheif-examples, with x265", "heif-enc --list-encoders | grep x265"},
    {"avifenc ", "libavif-bin", "command -v avifenc"},
    {"mkvmerge ", "mkvtoolnix", "command -v mkvmerge"},
    {"c++ ", "g++", "command -v c++"},
    {"parallel", "parallel", "command -v parallel"},
    {"sqlite3 ", "sqlite3", "command -v sqlite3"},
};

static void skip_for(const char *package, int length)
{
    printf("skipped for want of %.*s\n", length, package);
    skip();
}

void need_programs_in(const char *command)
{
    for (struct program *program = programs; program < programs + COUNT_OF(programs); program++) {
        if (program->is_found || !strstr(command, program->word))
            continue;
        char line[300];
        snprintf(line, sizeof line, "(%s) >/dev/null 2>&1", program->probe);
        program->is_found = system(line) == 0;
        if (!program->is_found)
            skip_for(program->package, (int)strlen(program->package));
    }
}

void need_libraries_in(const char *errors)
{
    static const char ADVICE[] = "; install ";
    const char *absence = strstr(errors, "this tvenc was built without");
    const char *advice = absence ? strstr(absence, ADVICE) : NULL;
    if (advice)
        skip_for(advice + strlen(ADVICE), (int)strcspn(advice + strlen(ADVICE), " "));
}
