#include "monitor/lock/colour_lock.h"

#include "monitor/receive/receiver.h"

bool colour_lock_init(struct colour_lock *lock, struct pool *pool, int lines)
{
    *lock = (struct colour_lock){pool_array(pool, (size_t)lines, sizeof *lock->lines)};
    for (int i = 0; i < COUNT_OF(lock->work); i++)
        if (!(lock->work[i] = pool_array(pool, (size_t)lines, sizeof(double))))
            return false;
    return lock->lines;
}

int colour_switch(const struct receiver *receiver, int line)
{
    if (receiver->expected.colour->encoding == COLOUR_NTSC)
        return 1;
    return line % 2 ? -receiver->colour.first_switch : receiver->colour.first_switch;
}

void colour_lock_find(struct receiver *receiver)
{
    receiver->colour.is_locked = false;
    receiver->colour.steadiness = 0;
    if (receiver->wiring.subcarrier != NO_WIRE)
        (expects_secam(&receiver->expected) ? lock_to_secam : lock_to_bursts)(receiver);
}
