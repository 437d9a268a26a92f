/* The far end of a pipe of Windows, since Wine's cmd makes none. Runs a command line with the
 * pipe, and ends with its status.
 *
 * pipe_server send|stall COMMAND gives it standard input, and then closes the pipe or leaves it
 * open. pipe_server take|leave COMMAND copies all of its output, or the first of it. */
#include <stdbool.h>
#include <string.h>
#include <windows.h>

static void copy(HANDLE from, HANDLE to, bool once)
{
    static char bytes[1 << 16];
    DWORD count;
    while (ReadFile(from, bytes, sizeof bytes, &count, NULL) && count &&
           WriteFile(to, bytes, count, &count, NULL) && !once)
        continue;
}

int main(int argc, char **argv)
{
    HANDLE ends[2];
    if (argc != 3 || !CreatePipe(&ends[0], &ends[1], NULL, 0))
        return 99;
    bool sends = argv[1][0] == 's';
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE), output = GetStdHandle(STD_OUTPUT_HANDLE),
           theirs = ends[!sends], ours = ends[sends];
    STARTUPINFOA start = {sizeof start, .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = sends ? theirs : input, sends ? output : theirs,
                          GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION child;
    if (!SetHandleInformation(theirs, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) ||
        !CreateProcessA(NULL, argv[2], NULL, NULL, TRUE, 0, NULL, NULL, &start, &child))
        return 99;
    CloseHandle(theirs);
    copy(sends ? input : ours, sends ? ours : output, strcmp(argv[1], "leave") == 0);
    if (strcmp(argv[1], "stall") != 0)
        CloseHandle(ours);
    DWORD status = 99;
    if (WaitForSingleObject(child.hProcess, 30000) != WAIT_OBJECT_0)
        TerminateProcess(child.hProcess, status);
    GetExitCodeProcess(child.hProcess, &status);
    return (int)status;
}
