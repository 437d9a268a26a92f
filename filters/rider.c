#include "filters/rider.h"

#include "base/numbers.h"

void rider_init(struct rider *rider, int hold, double recovery_db)
{
    *rider = (struct rider){hold, (float)pow(10, recovery_db / 20), .start = 1, .end = 1};
    for (int i = 0; i < COUNT_OF(rider->allowed); i++)
        rider->allowed[i] = 1;
    for (int i = 0; i < RIDER_LOOK_AHEAD; i++)
        rider->floors[i] = 1;
}

/* Every floor in the mean has seen this block and the next, so the gain suits both. */
void rider_advance(struct rider *rider, float allowed)
{
    int length = RIDER_LOOK_AHEAD + 1 + rider->hold;
    rider->now = (rider->now + 1) % length;
    rider->allowed[rider->now] = allowed;
    float least = fminf(rider->floors[0] * rider->recovery, 1), sum = 0;
    for (int i = 0; i < length; i++)
        least = rider->allowed[i] < least ? rider->allowed[i] : least;
    for (int i = RIDER_LOOK_AHEAD - 1; i >= 0; i--) {
        rider->floors[i] = i ? rider->floors[i - 1] : least;
        sum += rider->floors[i];
    }
    rider->start = rider->end;
    rider->end = sum / RIDER_LOOK_AHEAD;
}
