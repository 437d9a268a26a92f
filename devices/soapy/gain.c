/* An SDR's gain, which is never higher than was asked for. */
#include <libavutil/avstring.h>
#include <stdio.h>
#include <string.h>

#include "devices/soapy/library.h"
#include "devices/soapy/sdr.h"
#include "formats/text/values.h"

struct stages {
    SoapySDRDevice *sdr;
    char **names;
    size_t count;
};

/* NULL if there is none. */
static const char *stage_named(const struct stages *stages, const char *name)
{
    for (size_t i = 0; i < stages->count; i++)
        if (av_strcasecmp(stages->names[i], name) == 0)
            return stages->names[i];
    return NULL;
}

/* A NULL `name` stands for all stages together. */
static SoapySDRRange range_of(SoapySDRDevice *sdr, const char *name)
{
    return name ? soapy.getGainElementRange(sdr, TX, name) : soapy.getGainRange(sdr, TX);
}

static bool set_stage(SoapySDRDevice *sdr, const char *name, double db, struct fault *fault)
{
    SoapySDRRange range = range_of(sdr, name);
    if (db < range.minimum || db > range.maximum)
        return fail_usage(fault, "--gain takes %g to %g dB for %s, not %g", range.minimum,
                          range.maximum, name ? name : "this SDR", db);
    return soapy_check(name ? soapy.setGainElement(sdr, TX, name, db) : soapy.setGain(sdr, TX, db),
                       "set its gain", fault);
}

static bool refuse_wish(const struct stages *stages, const char *wish, struct fault *fault)
{
    char names[200] = "";
    for (size_t i = 0; i < stages->count; i++)
        av_strlcatf(names, sizeof names, "%s%s", i ? ", " : "", stages->names[i]);
    return fail_usage(fault, "--gain takes decibels, or STAGE=DB for the stages (%s), not '%s'",
                      names, wish);
}

static bool set_named_stages(const struct stages *stages, const char *wish, struct fault *fault)
{
    for (const char *at = wish; *at; at += strcspn(at, ","), at += *at == ',') {
        char part[64], *value = part;
        snprintf(part, sizeof part, "%.*s", (int)strcspn(at, ","), at);
        const char *name = stage_named(stages, strsep(&value, "="));
        double db;
        if (!name || !value || !read_number(value, "dB", &db))
            return refuse_wish(stages, wish, fault);
        if (!set_stage(stages->sdr, name, db, fault))
            return false;
    }
    return true;
}

/* A driver would share a gain out among all stages, and so turn a HackRF's amplifier on. */
static const char *stage_for_plain_gain(const struct stages *stages)
{
    const char *amplifier = stage_named(stages, "AMP");
    for (size_t i = 0; amplifier && i < stages->count; i++)
        if (stages->names[i] != amplifier)
            return stages->names[i];
    return NULL;
}

bool sdr_set_gain(SoapySDRDevice *sdr, const char *wish, struct fault *fault)
{
    struct stages stages = {sdr};
    stages.names = soapy.listGains(sdr, TX, &stages.count);
    bool is_set = stages.count > 0 || set_stage(sdr, NULL, range_of(sdr, NULL).minimum, fault);
    for (size_t i = 0; is_set && i < stages.count; i++)
        is_set = set_stage(sdr, stages.names[i], range_of(sdr, stages.names[i]).minimum, fault);
    double db;
    if (is_set && wish)
        is_set = read_number(wish, "dB", &db)
                     ? set_stage(sdr, stage_for_plain_gain(&stages), db, fault)
                     : set_named_stages(&stages, wish, fault);
    soapy.SoapySDRStrings_clear(&stages.names, stages.count);
    return is_set;
}
