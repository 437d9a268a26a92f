#include <stdio.h>
#include <windows.h>

#include "system/terminal.h"

/* _isatty() would take NUL for one. */
bool errors_go_to_terminal(void)
{
    DWORD mode;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode);
}

int terminal_columns(void)
{
    CONSOLE_SCREEN_BUFFER_INFO screen;
    return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen)
               ? screen.srWindow.Right - screen.srWindow.Left + 1
               : 0;
}

/* With spaces, since not every console knows the escape that clears a line. */
void terminal_rewrite_line(const char *text)
{
    static int last_length;
    int length = (int)strlen(text);
    fprintf(stderr, "\r%-*s%s", last_length, text, length ? "" : "\r");
    fflush(stderr);
    last_length = length;
}
