#include "encoder/carriage/carriage.h"

#include "encoder/errors.h"

static const struct carriage BASEBAND = {.usual_type = TVENC_S16};

static const struct carriage *const CARRIAGES[] = {
    [CARRIED_AS_IS] = &BASEBAND,
    [CARRIED_ON_RF] = &rf_carriage,
    [CARRIED_AS_SYMBOLS] = &tmds_symbol_carriage,
    [CARRIED_AS_BITS] = &tmds_bit_carriage,
};

const struct carriage *carriage_of(const struct signal *signal)
{
    return CARRIAGES[signal->carriage];
}

tvenc_status plan_carriage(struct plan *plan, tvenc_error *error)
{
    const struct carriage *own = plan->carriage;
    for (int i = 0; i < COUNT_OF(CARRIAGES); i++)
        if (CARRIAGES[i]->check_unused && CARRIAGES[i]->check_unused != own->check_unused)
            TRY(CARRIAGES[i]->check_unused(plan, error));
    return own->plan ? own->plan(plan, error) : TVENC_OK;
}
