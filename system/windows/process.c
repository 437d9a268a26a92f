#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "system/process.h"
#include "system/windows/win32.h"

static UINT earlier_code_page;

/* The console outlives the program. */
static void restore_console(void)
{
    fflush(NULL);
    SetConsoleOutputCP(earlier_code_page);
}

static void prepare_streams(void)
{
    for (int fd = 0; fd < 3; fd++)
        _setmode(fd, _O_BINARY);
    /* Byte by byte, a console would be given parts of characters. */
    setvbuf(stdout, NULL, _IOFBF, 1 << 16);
    setvbuf(stderr, NULL, _IOFBF, 1 << 16);
    earlier_code_page = GetConsoleOutputCP();
    if (earlier_code_page && earlier_code_page != CP_UTF8 && atexit(restore_console) == 0)
        SetConsoleOutputCP(CP_UTF8);
}

/* Those that main() is given have lost all that the user's code page lacks. */
static char **utf8_arguments(void)
{
    int count;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    char **arguments = wide ? calloc((size_t)count + 1, sizeof *arguments) : NULL;
    int made = 0;
    while (arguments && made < count && (arguments[made] = utf8_text(wide[made])))
        made++;
    LocalFree(wide);
    if (!arguments || made == count)
        return arguments;
    while (made > 0)
        free(arguments[--made]);
    free(arguments);
    return NULL;
}

char **process_start(char **argv)
{
    (void)argv;
    /* No library is taken from the current folder, and a missing one opens no dialogue. */
    SetDllDirectoryW(L"");
    SetErrorMode(SEM_FAILCRITICALERRORS);
    /* Work does not count as activity, so the computer would go to sleep. */
    SetThreadExecutionState(ES_CONTINUOUS | ES_SYSTEM_REQUIRED);
    prepare_streams();
    return utf8_arguments();
}

double now_seconds(void)
{
    LARGE_INTEGER count, rate;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&rate);
    return (double)count.QuadPart / (double)rate.QuadPart;
}

void sleep_seconds(double seconds)
{
    if (seconds > 0)
        Sleep((DWORD)(1000 * seconds) + 1);
}

int local_minutes_east(void)
{
    time_t now = time(NULL);
    struct tm local;
    return localtime_s(&local, &now) == 0 ? (int)((_mkgmtime(&local) - now) / 60) : 0;
}

const char *error_text(int number)
{
    return number == EBUSY    ? "Another program has it open"
           : number == EILSEQ ? "Windows allows no such name"
                              : strerror(number);
}

/* The C library calls a closed pipe an invalid argument. */
bool flush_standard_output(void)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return true;
    if (GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) == FILE_TYPE_PIPE)
        errno = EPIPE;
    return false;
}
