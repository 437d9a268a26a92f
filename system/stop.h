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

/* Waits until `fd` is ready for the poll() `events`. False if a stop comes first. */
bool stop_wait_for(int fd, short events);

/* If a signal was caught, dies of it, so that a calling shell stops too. */
void stop_pass_on(void);

#endif
