#include "tests/support/program/shell.h"

#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/program/needs.h"

static char root[64], command[8192], errors[1 << 16], output[1 << 18];

int enter_scratch(void **state)
{
    (void)state;
    char path[8192];
    snprintf(root, sizeof root, "/tmp/tvenc-test-XXXXXX");
    snprintf(path, sizeof path, BUILD_DIR ":%s", getenv("PATH"));
    return !mkdtemp(root) || chdir(root) || mkdir("work", 0777) || chdir("work") ||
           setenv("PATH", path, 1) || setenv("SOURCE", SOURCE_DIR, 1) ||
           setenv("BUILD", BUILD_DIR, 1) ||
           setenv("PROFILES", "/usr/share/color/icc/ghostscript", 0) ||
           /* so that no test can reach a real radio */
           setenv("SOAPY_SDR_ROOT", root, 1) ||
           setenv("SOAPY_SDR_PLUGIN_PATH", BUILD_DIR "/tests/stand-ins/soapy", 1) ||
           /* so that a sanitizer's report is never taken for a refusal */
           setenv("ASAN_OPTIONS", "exitcode=99", 1) || setenv("UBSAN_OPTIONS", "exitcode=99", 1) ||
           setenv("LSAN_OPTIONS",
                  "print_suppressions=0:suppressions=" SOURCE_DIR
                  "/tests/support/program/known-leaks.txt",
                  1);
}

int leave_scratch(void **state)
{
    (void)state;
    snprintf(command, sizeof command, "rm -rf %s", root);
    return chdir("/") || system(command);
}

static void read_text(const char *path, char *text, size_t size)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    text[fread(text, 1, size - 1, file)] = '\0';
    assert_int_equal(fclose(file), 0);
}

static int run(const char *format, va_list arguments)
{
    vsnprintf(command, sizeof command, format, arguments);
    in_case("%s", command);
    need_programs_in(command);
    assert_int_equal(setenv("COMMAND", command, 1), 0);
    int status = system("bash -o pipefail -c \"$COMMAND\" </dev/null >../stdout 2>../stderr");
    read_text("../stdout", output, sizeof output);
    read_text("../stderr", errors, sizeof errors);
    need_libraries_in(errors);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int shell(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int status = run(format, arguments);
    va_end(arguments);
    return status;
}

void must(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int status = run(format, arguments);
    va_end(arguments);
    if (status != 0)
        fail_msg("%s\nended with %d: %s%.2000s", command, status, errors, output);
}

const char *printed_errors(void)
{
    return errors;
}

const char *printed_output(void)
{
    return output;
}

void check_says(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part))
        return;
    print_error("%s\ndid not say '%s', but: %.3000s\n", command, part, text);
    _fail(file, line);
}

void assert_refused(const char *line, int status, const char *part)
{
    int ended_with = shell("%s", line);
    const char *newline = strchr(errors, '\n');
    if (ended_with != status || !newline || newline[1] || output[0])
        fail_msg("%s\nended with %d: %s", line, ended_with, errors);
    assert_says(part);
}

int64_t file_size(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? status.st_size : -1;
}

void write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

struct wave encode(const char *format, ...)
{
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    must("rm -f ../out.f32; tvenc encode -q -s 13.5M -o ../out.f32 %s", text);
    return wave_load("../out.f32", 13.5, 1);
}

int frames_in(struct wave wave)
{
    assert_int_equal(wave.count % SMALL_FRAME_BYTES, 0);
    return (int)(wave.count / SMALL_FRAME_BYTES);
}

struct rgb screen_colour(struct wave wave, int field, double across, double down)
{
    int line = field / 2 * 525 + (field % 2 ? 284 : 21) + (int)(down * 242);
    return colour_at(wave, &FIGURES[NTSC], line, 9.4 + 52.6 * across);
}

int picture_number(struct wave wave, int field)
{
    return round_int((screen_colour(wave, field, 0.5, 0.5).green * 219 - 4) / 2);
}
