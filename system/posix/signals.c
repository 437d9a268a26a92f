#include <signal.h>
#include <stddef.h>

#include "base/numbers.h"
#include "system/stop.h"

void stop_catch_signals(void)
{
    static const int STOPPING[] = {SIGINT, SIGTERM, SIGHUP};
    for (int i = 0; i < COUNT_OF(STOPPING); i++) {
        struct sigaction inherited, action = {.sa_handler = stop_request};
        bool under_nohup = STOPPING[i] == SIGHUP && sigaction(SIGHUP, NULL, &inherited) == 0 &&
                           inherited.sa_handler == SIG_IGN;
        if (!under_nohup)
            sigaction(STOPPING[i], &action, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void stop_catch_more_signals(void)
{
    static const int ENDING[] = {SIGQUIT, SIGTSTP, SIGUSR1, SIGUSR2, SIGALRM, SIGXCPU};
    for (int i = 0; i < COUNT_OF(ENDING); i++)
        sigaction(ENDING[i], &(struct sigaction){.sa_handler = stop_request}, NULL);
}

void stop_pass_on(void)
{
    if (!stop_cause())
        return;
    signal(stop_cause(), SIG_DFL);
    raise(stop_cause());
}
