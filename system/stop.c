#include "system/stop.h"

static atomic_int caught;
static _Thread_local const atomic_bool *own_flag;

void stop_request(int cause)
{
    caught = cause;
}

int stop_cause(void)
{
    return caught;
}

void stop_this_thread_at(const atomic_bool *flag)
{
    own_flag = flag;
}

const atomic_bool *stop_own_flag(void)
{
    return own_flag;
}

bool stop_requested(void)
{
    return caught != 0 || (own_flag && *own_flag);
}
