#include <stdlib.h>
#include <windows.h>

#include "system/stop.h"

/* Windows runs this on a thread of its own. */
static BOOL WINAPI catch_event(DWORD event)
{
    stop_request((int)event + 1);
    /* When the console is closing, the process ends as soon as this returns. */
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(INFINITE);
    return TRUE;
}

void stop_catch_signals(void)
{
    SetConsoleCtrlHandler(catch_event, TRUE);
}

/* There are no more. */
void stop_catch_more_signals(void)
{
}

void stop_pass_on(void)
{
    if (stop_cause())
        exit((int)STATUS_CONTROL_C_EXIT);
}
