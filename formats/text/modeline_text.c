#include "formats/text/modeline_text.h"

#include <libavutil/avstring.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "formats/text/values.h"

#define SPACES " \t\r\n"
enum { MAX_WORD = 64 };

/* Copies the next word, or a whole quoted name. False at the end. */
static bool take_word(const char **text, char word[MAX_WORD])
{
    const char *at = *text + strspn(*text, SPACES);
    while (*at == '#') {
        at += strcspn(at, "\n");
        at += strspn(at, SPACES);
    }
    const char *closing = *at == '"' ? strchr(at + 1, '"') : NULL;
    size_t length = closing ? (size_t)(closing + 1 - at) : strcspn(at, SPACES "#");
    snprintf(word, MAX_WORD, "%.*s", (int)length, at);
    *text = at + length;
    return length > 0;
}

static bool read_flag(const char *word, tvenc_modeline *modeline, struct composite_sync *sync)
{
    const struct {
        const char *name;
        bool *flag, value;
    } flags[] = {
        {"+hsync", &modeline->hsync_positive, true}, {"-hsync", &modeline->hsync_positive, false},
        {"+vsync", &modeline->vsync_positive, true}, {"-vsync", &modeline->vsync_positive, false},
        {"+csync", &sync->is_positive, true},        {"-csync", &sync->is_positive, false},
        {"interlace", &modeline->interlaced, true},  {"doublescan", &modeline->doublescan, true},
        {"composite", &sync->is_wanted, true},       {"csync", &sync->is_wanted, true},
    };
    for (int i = 0; i < COUNT_OF(flags); i++) {
        if (strcasecmp(word, flags[i].name) == 0) {
            *flags[i].flag = flags[i].value;
            return true;
        }
    }
    return false;
}

/* It delays a graphics card's display enable, and no signal here has one. */
static bool pass_skew(const char **text, struct fault *fault)
{
    char word[MAX_WORD];
    int64_t pixels;
    return (take_word(text, word) && read_integer(word, &pixels)) ||
           fail_usage(fault, "a modeline's hskew is followed by a whole number of pixels");
}

static bool read_flags(const char *text, tvenc_modeline *modeline, struct composite_sync *sync,
                       struct fault *fault)
{
    for (char word[MAX_WORD]; take_word(&text, word);)
        if (strcasecmp(word, "hskew") == 0 ? !pass_skew(&text, fault)
                                           : !read_flag(word, modeline, sync))
            return fail_usage(fault,
                              "unknown modeline flag '%s'; choose from +hsync, -hsync, +vsync, "
                              "-vsync, composite, +csync, -csync, interlace, doublescan, hskew",
                              word);
    return true;
}

static bool fail_form(struct fault *fault, const char *word)
{
    return fail_usage(fault,
                      "a modeline is a clock in MHz and eight whole numbers, such as "
                      "'25.175 640 656 752 800 480 490 492 525 -hsync -vsync'; %s%s%s",
                      *word ? "'" : "this one ends early", word, *word ? "' does not fit" : "");
}

bool modeline_read(const char *text, tvenc_modeline *modeline, struct composite_sync *sync,
                   struct fault *fault)
{
    *modeline = (tvenc_modeline){0};
    *sync = (struct composite_sync){0};
    char word[MAX_WORD];
    double mhz;
    if (take_word(&text, word) && strcasecmp(word, "modeline") == 0)
        take_word(&text, word);
    if (*word && (!av_isdigit(*word) || strpbrk(word, "xX")))
        take_word(&text, word);
    if (!read_number(word, "MHz", &mhz) || mhz < 0.1 || mhz > 2000)
        return fail_form(fault, word);
    modeline->clock_hz = llrint(mhz * 1e6);

    for (int i = 0; i < 8; i++) {
        int64_t count;
        if (!take_word(&text, word) || !read_integer(word, &count) || count < 0 ||
            count > INT32_MAX)
            return fail_form(fault, word);
        (i < 4 ? modeline->horizontal : modeline->vertical)[i % 4] = (int)count;
    }
    return read_flags(text, modeline, sync, fault);
}

struct modeline_text modeline_text(const tvenc_modeline *modeline)
{
    const int *h = modeline->horizontal, *v = modeline->vertical;
    struct modeline_text result;
    snprintf(result.text, sizeof result.text, "%.10g %d %d %d %d %d %d %d %d %chsync %cvsync%s%s",
             (double)modeline->clock_hz / 1e6, h[0], h[1], h[2], h[3], v[0], v[1], v[2], v[3],
             modeline->hsync_positive ? '+' : '-', modeline->vsync_positive ? '+' : '-',
             modeline->interlaced ? " interlace" : "", modeline->doublescan ? " doublescan" : "");
    return result;
}
