/* Which channel goes to which DAC. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "devices/fl2k/player.h"

enum { NOT_FOUND = -9 };

static bool is_named(const char *name, size_t length, const char *candidate)
{
    return strlen(candidate) == length && strncasecmp(name, candidate, length) == 0;
}

static int source_named(const char *name, size_t length, const char *const *channel_names,
                        int count)
{
    static const struct {
        const char *name;
        int source;
    } OTHERS[] = {{"-", DAC_UNUSED}, {"left", DAC_LEFT}, {"right", DAC_RIGHT}};
    for (int i = 0; i < COUNT_OF(OTHERS); i++)
        if (is_named(name, length, OTHERS[i].name))
            return OTHERS[i].source;
    for (int c = 0; c < count; c++)
        if (is_named(name, length, channel_names[c]))
            return c;
    return NOT_FOUND;
}

/* Component video goes where its cables' colours say; anything else, in order. */
static void assign_as_usual(struct player_request *request, const char *const *channel_names)
{
    bool is_component = request->channel_count >= DACS && strcmp(channel_names[1], "Pb") == 0;
    for (int dac = 0; dac < DACS; dac++)
        request->sources[dac] = is_component                   ? (dac + 2) % DACS
                                : dac < request->channel_count ? dac
                                                               : DAC_UNUSED;
    if (request->channel_count > DACS)
        warn("an FL2000 has three DACs, so %s and any later channel are not played; --dacs chooses",
             channel_names[DACS]);
}

bool player_assign(struct player_request *request, const char *list,
                   const char *const *channel_names, struct fault *fault)
{
    if (!list) {
        assign_as_usual(request, channel_names);
        return true;
    }
    const char *at = list;
    bool known = true;
    for (int dac = 0; dac < DACS; dac++) {
        size_t length = strcspn(at, ",");
        request->sources[dac] =
            length ? source_named(at, length, channel_names, request->channel_count) : DAC_UNUSED;
        known &= request->sources[dac] != NOT_FOUND;
        at += length + (at[length] == ',');
    }
    char names[100] = "";
    for (int c = 0; c < request->channel_count; c++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%.8s, ", channel_names[c]);
    return (known && !*at) ||
           fail_usage(fault, "--dacs takes up to three of %sleft, right and -, not '%s'", names,
                      list);
}
