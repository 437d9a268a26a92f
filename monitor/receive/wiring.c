#include "monitor/receive/wiring.h"

#include "base/numbers.h"

/* Of the picture that begins with kinds[0]. */
static enum picture_form form_from(const struct channel_kind *const *kinds, int count)
{
    const struct channel_kind *first = kinds[0];
    if (first->component == COMPONENT_RED && count >= 3)
        return FORM_RGB;
    if (!carries_picture(first) || (is_primary(first) && count > 1))
        return FORM_NONE;
    if (first->subcarrier)
        return FORM_COMPOSITE;
    return count == 1 ? FORM_LUMA : first->style == STYLE_COMPOSITE ? FORM_SVIDEO : FORM_COMPONENT;
}

enum picture_form form_of_signal(const char *name)
{
    const struct signal *signal;
    if (!name || signal_find(name, &signal, NULL) != TVENC_OK)
        return FORM_NONE;
    return signal->is_digital ? FORM_RGB
                              : form_from(signal->channels, signal_channel_count(signal));
}

static void find_sync(struct wiring *wiring, const struct expected_channel *channels, int count)
{
    int composite = NO_WIRE, horizontal = NO_WIRE;
    /* Of several, the first at or after the picture is its own. */
    for (int i = count - 1; i >= 0; i--) {
        int c = (wiring->picture[0] + i) % count;
        composite =
            channels[c].kind->sync == SYNC_COMPOSITE && !channels[c].kind->centred ? c : composite;
        horizontal = channels[c].kind->sync == SYNC_HORIZONTAL ? c : horizontal;
        wiring->vertical = channels[c].kind->sync == SYNC_VERTICAL ? c : wiring->vertical;
    }
    wiring->sync = composite != NO_WIRE || wiring->vertical == NO_WIRE ? composite : horizontal;
    if (composite == NO_WIRE)
        return;
    const struct expected_channel *sync = &channels[composite];
    wiring->vertical = NO_WIRE;
    wiring->sync_mv = is_logic(sync->kind) ? 0 : sync->levels.sync;
    if (sync->subcarrier)
        wiring->subcarrier = composite;
    else if (wiring->form == FORM_SVIDEO && channels[wiring->picture[1]].subcarrier)
        wiring->subcarrier = wiring->picture[1];
}

struct wiring wiring_for(const struct expectation *expected, int only, enum picture_form wanted)
{
    static const int WIRES[] = {[FORM_LUMA] = 1,
                                [FORM_COMPOSITE] = 1,
                                [FORM_SVIDEO] = 2,
                                [FORM_COMPONENT] = 3,
                                [FORM_RGB] = 3};
    if (expects_tmds(expected))
        return (struct wiring){.form = FORM_RGB,
                               .picture = {0, 1, 2},
                               .picture_count = 3,
                               .white_mv = 700,
                               .sync = 3,
                               .vertical = 4,
                               .subcarrier = NO_WIRE,
                               .names = {"R", "G", "B", "H", "V"}};
    const struct expected_channel *channels = expected->channels + max_int(only, 0);
    int count = only == NO_WIRE ? expected->channel_count : 1;
    struct wiring wiring = {.vertical = NO_WIRE, .subcarrier = NO_WIRE};
    const struct channel_kind *kinds[TVENC_MAX_CHANNELS] = {0};
    for (int c = 0; c < count; c++) {
        kinds[c] = channels[c].kind;
        wiring.names[c] = kinds[c]->name;
    }
    for (int c = 0; c < count && !wiring.form; c++) {
        enum picture_form form = form_from(kinds + c, count - c);
        if (!form || (wanted && form != wanted))
            continue;
        wiring.form = form;
        for (; wiring.picture_count < WIRES[form]; wiring.picture_count++)
            wiring.picture[wiring.picture_count] = c + wiring.picture_count;
        wiring.black_mv = channels[c].levels.black;
        wiring.white_mv = channels[c].levels.white;
    }
    find_sync(&wiring, channels, count);
    return wiring;
}
