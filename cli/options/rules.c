#include "cli/options/rules.h"

#include "base/numbers.h"

/* Two options that cannot stand together, or of which the first needs the second. */
struct option_rule {
    const char *first, *second;
    bool needs;
};

static const struct option_rule RULES[] = {
    {"duration", "frames", false},
    {"modeline", "standard", false},
    {"channel", "frequency", false},
    {"captions", "no-captions", false},
    {"sinc-correction", "no-sinc-correction", false},
    {"loop", "free-run", false},
    {"loop", "first-frame", false},
    {"seed", "shuffle", true},
    {"gain", "sdr", true},
    {"antenna", "sdr", true},
    {"sdr", "dacs", false},
    {"sdr", "device", false},
    {"live", "second-sound", false},
    {"live", "start", false},
    {"live", "first-frame", false},
    {"live", "loop", false},
    {"lineup", "offset", false},
    {"lineup", "first-frame", false},
    {"lineup", "loop", false},
    {"lineup", "split", false},
    {"lineup", "audio", false},
    {"lineup", "dac-bits", false},
    {"mode", "chip", true},
    {"registers", "chip", true},
    {"set", "chip", true},
    {"input-porch", "chip", true},
    {"mode", "registers", false},
    {"i2cset", "json", false},
    /* A chip has registers for these. */
    {"progressive", "chip", false},
    {"mono", "chip", false},
    {"dvi-ctl", "chip", false},
    {"flicker", "chip", false},
    {"text-flicker", "chip", false},
    {"chroma-flicker", "chip", false},
    {"text", "chip", false},
    {"contrast", "chip", false},
    {"deinterlace", "chip", false},
    {"luma-bandwidth", "chip", false},
    {"chroma-bandwidth", "chip", false},
    {"dac-bits", "chip", false},
    {"fsci", "chip", false},
    {"free-run", "chip", false},
    {"no-dot-crawl", "chip", false},
    {"input-rate", "input-size", true},
};

bool check_rules(const struct settings *settings, struct fault *fault)
{
    for (const struct option_rule *rule = RULES; rule < RULES + COUNT_OF(RULES); rule++)
        if (was_given(settings, rule->first) && was_given(settings, rule->second) != rule->needs)
            return fail_usage(fault, "--%s %s --%s", rule->first,
                              rule->needs ? "needs" : "cannot be used with", rule->second);
    return true;
}
