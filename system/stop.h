/* Ctrl-C, as a request that work end at the next whole frame. */
#ifndef SYSTEM_STOP_H
#define SYSTEM_STOP_H

#include <stdatomic.h>
#include <stdbool.h>

/* Also makes closed pipes and file size limits fail a write instead of ending the process. */
void stop_catch_signals(void);

/* Ctrl-Z, Ctrl-\ and the rest, for work that must not be left as it stands. */
void stop_catch_more_signals(void);

/* For the calling thread alone, the flag is a request too. */
void stop_this_thread_at(const atomic_bool *flag);

bool stop_requested(void);

/* Why a job has made nothing. */
#define STOPPED_TOO_SOON "stopped before the first frame"

/* If a signal was caught, dies of it, so that a calling shell stops too. */
void stop_pass_on(void);

/* How often a thread that waits looks for a request. */
enum { STOP_GLANCE_MS = 100 };

/* For the system's own side. `cause` is its number for the signal, and never 0. */
void stop_request(int cause);
int stop_cause(void);
/* That of the calling thread; or NULL. */
const atomic_bool *stop_own_flag(void);

#endif
