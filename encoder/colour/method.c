#include "encoder/colour/method.h"

#include "encoder/errors.h"

static const struct colour_method NO_COLOUR = {0};

static const struct colour_method *const METHODS[] = {
    [COLOUR_NTSC] = &quadrature_method,
    [COLOUR_PAL] = &quadrature_method,
    [COLOUR_SECAM] = &secam_method,
};

const struct colour_method *colour_method_of(const struct colour_system *colour)
{
    return colour ? METHODS[colour->encoding] : &NO_COLOUR;
}

tvenc_status check_colour_settings(const struct plan *plan, tvenc_error *error)
{
    const struct colour_method *own = colour_method_of(plan->colour);
    for (int i = 0; i < COUNT_OF(METHODS); i++)
        if (METHODS[i] != own && METHODS[i]->check_unused)
            TRY(METHODS[i]->check_unused(plan, error));
    return own->check ? own->check(plan, error) : TVENC_OK;
}
