#include "system/stop.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stddef.h>

#include "base/numbers.h"

static atomic_int caught_signal;
static _Thread_local const atomic_bool *own_stop;

static void catch_signal(int number)
{
    caught_signal = number;
}

void stop_catch_signals(void)
{
    static const int STOPPING[] = {SIGINT, SIGTERM, SIGHUP};
    for (int i = 0; i < COUNT_OF(STOPPING); i++) {
        struct sigaction inherited, action = {.sa_handler = catch_signal};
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
        sigaction(ENDING[i], &(struct sigaction){.sa_handler = catch_signal}, NULL);
}

void stop_this_thread_at(const atomic_bool *flag)
{
    own_stop = flag;
}

bool stop_requested(void)
{
    return caught_signal != 0 || (own_stop && *own_stop);
}

/* The signal may go to any thread, so this one looks up from time to time. */
bool stop_wait_for(int fd, short events)
{
    enum { GLANCE_MS = 100 };
    for (;;) {
        int ready = poll(&(struct pollfd){.fd = fd, .events = events}, 1, GLANCE_MS);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
        if (stop_requested())
            return false;
    }
}

void stop_pass_on(void)
{
    if (!stop_requested())
        return;
    signal(caught_signal, SIG_DFL);
    raise(caught_signal);
}
