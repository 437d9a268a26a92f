#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/terminal.h"

bool errors_go_to_terminal(void)
{
    return isatty(STDERR_FILENO);
}

int terminal_columns(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

void terminal_rewrite_line(const char *text)
{
    fprintf(stderr, "\r%s\033[K", text);
}
