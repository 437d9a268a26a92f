#include "formats/tbc/metadata.h"

#include <jansson.h>
#include <string.h>

#include "base/ratio.h"

static json_t *describe_video(const struct tbc_contents *contents)
{
    const struct tbc_layout *layout = contents->layout;
    return json_pack("{ss sI si si sf si si si si si si sb sb sb}", "system", layout->system,
                     "numberOfSequentialFields", (json_int_t)contents->field_count, "fieldWidth",
                     layout->width, "fieldHeight", layout->height, "sampleRate",
                     ratio_value(layout->rate_hz), "black16bIre", layout->black, "white16bIre",
                     layout->white, "colourBurstStart", layout->burst[0], "colourBurstEnd",
                     layout->burst[1], "activeVideoStart", layout->active[0], "activeVideoEnd",
                     layout->active[1], "isSubcarrierLocked", layout->is_subcarrier_locked,
                     "isWidescreen", contents->is_widescreen, "isMapped", false);
}

/* There is no sound, but ld-discmap needs to know its form. */
static json_t *describe_sound(void)
{
    return json_pack("{si sb sb si}", "bits", 16, "isLittleEndian", true, "isSigned", true,
                     "sampleRate", 44100);
}

static json_t *describe_field(const struct tbc_contents *contents, int64_t index)
{
    return json_pack("{sI sb si si sf}", "seqNo", (json_int_t)index + 1, "isFirstField",
                     index % 2 == 0, "fieldPhaseID",
                     (int)((contents->first_field + index) % contents->layout->phases) + 1,
                     "syncConf", 100, "medianBurstIRE", tbc_burst_ire(contents->layout));
}

/* Takes over `json`. */
static bool write_after(const struct output_file *file, const char *before, json_t *json,
                        struct fault *fault)
{
    char *text = json_dumps(json, JSON_COMPACT | JSON_REAL_PRECISION(12));
    bool written = (text || fail_memory(fault)) &&
                   output_write(file, before, strlen(before), fault) &&
                   output_write(file, text, strlen(text), fault);
    free(text);
    json_decref(json);
    return written;
}

/* A field at a time, so that memory does not grow with the video. */
bool tbc_write_json(const struct output_file *file, const struct tbc_contents *contents,
                    struct fault *fault)
{
    bool written = write_after(file, "{\"videoParameters\":", describe_video(contents), fault) &&
                   write_after(file, ",\n\"pcmAudioParameters\":", describe_sound(), fault);
    for (int64_t i = 0; written && i < contents->field_count; i++)
        written =
            write_after(file, i ? ",\n" : ",\n\"fields\":[\n", describe_field(contents, i), fault);
    return written && output_write(file, "]}\n", 3, fault);
}
