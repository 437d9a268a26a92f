/* Each field of each chip changes the samples, unless docs/chips.md says that it does not. */
#include "tests/support/chips.h"
#include "tests/support/program/shell.h"

/* Between them, these bring every field into play. */
static const struct scene {
    const char *chips;
    int mode;
    const char *signal, *fields;
} SCENES[] = {
    {"ch7004 ch7013", 24, "cvbs,svideo", "FY=2 YSV=1"},
    {"ch7004 ch7013 ch7011 ch7015", 17, "input-hsync,input-vsync", ""},
    {"ch7004 ch7013", 17, NULL, "FSCI=545259000 SCO=3"},
    {"ch7011 ch7015", 17, "cvbs,svideo", "FSCI=545259000"},
    {"ch7011 ch7015", 17, NULL, "SYNCO=1 BCOEN=1 BCO=6"},
    {"ch7011 ch7015", 14, NULL, "CIVEN=1"},
    {"ch7015", 38, NULL, "WSSEN=1 BLKEN=0 BL=140 SYNCO=2 GPHSS=1 GOENB1=0"},
    {"ch7015", 61, NULL, "MEDFEN=1"},
    {"ch7015", 50, NULL, "N=371 M=70"},
    {"ch7301", -1, "dvi,vga", ""},
    {"ch7301", -1, NULL, "DVIP=0 DACBP=1"},
    {"ch7301", -1, NULL, ""},
};

struct outcome {
    char signal[64];
    tvenc_config config;
    uint8_t *samples; /* NULL if the registers are refused */
    size_t size;
};

/* Nothing is rendered for the same configuration as `other`. */
static struct outcome outcome_of(tvenc_chip *chip, const struct scene *scene,
                                 const struct outcome *other)
{
    static tvenc_picture noise;
    if (!noise.size)
        noise = canvas_noise(720, 480);
    struct outcome outcome = {.config = {sizeof outcome.config, .signal = scene->signal}};
    if (tvenc_chip_configure(chip, &outcome.config, NULL) != TVENC_OK)
        return outcome;
    snprintf(outcome.signal, sizeof outcome.signal, "%s", outcome.config.signal);
    tvenc_config config = outcome.config;
    outcome.config.signal = NULL;
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a difference only costs time. */
    if (other && memcmp(&outcome, other, offsetof(struct outcome, samples)) == 0)
        return outcome;
    noise.field = config.deinterlace ? TVENC_TOP_FIELD : TVENC_WHOLE;
    outcome.samples = render_bytes(config, &noise, config.fsci ? 3 : 1, &outcome.size);
    return outcome;
}

static bool changes_samples(const char *name, const struct scene *scene,
                            const struct outcome *before, const tvenc_chip_field *changed)
{
    bool changes = false;
    for (int bit = 0; bit < changed->width && !changes; bit++) {
        tvenc_chip *chip = programmed(name, scene->mode, NULL, scene->signal, scene->fields);
        tvenc_chip_set(chip, changed->name, field(chip, changed->name) ^ 1U << bit, NULL);
        struct outcome after = outcome_of(chip, scene, before);
        changes = after.samples && (after.size != before->size ||
                                    after.config.rate_hz.num != before->config.rate_hz.num ||
                                    memcmp(after.samples, before->samples, after.size) != 0);
        free(after.samples);
        tvenc_chip_close(&chip);
    }
    return changes;
}

static void find_acting_fields(const char *name, const struct scene *scene,
                               bool acts[MAX_CHIP_FIELDS])
{
    tvenc_chip *chip = programmed(name, scene->mode, NULL, scene->signal, scene->fields);
    struct outcome before = outcome_of(chip, scene, NULL);
    tvenc_chip_field entry = {sizeof entry};
    for (int i = 0; tvenc_chip_field_at(chip, i, &entry); i++)
        acts[i] = acts[i] || (!entry.read_only && changes_samples(name, scene, &before, &entry));
    free(before.samples);
    tvenc_chip_close(&chip);
}

TEST(every_field_acts_unless_the_manual_lists_it)
{
    static const char *const CHIPS[] = {"ch7004", "ch7013", "ch7011", "ch7015", "ch7301"};
    int wrong = 0;
    for (int c = 0; c < COUNT_OF(CHIPS); c++) {
        must("sed -n '/^## Fields that change no/,/^## Bus/p' $SOURCE/docs/chips.md | grep -E '^. "
             "(all|[^|]*%s)' | cut -d'|' -f3 | tr '\\n,' '  '",
             CHIPS[c] + 2);
        bool acts[MAX_CHIP_FIELDS] = {0};
        for (int i = 0; i < COUNT_OF(SCENES); i++)
            if (strstr(SCENES[i].chips, CHIPS[c]))
                find_acting_fields(CHIPS[c], &SCENES[i], acts);
        tvenc_chip *chip;
        tvenc_chip_field entry = {sizeof entry};
        assert_int_equal(tvenc_chip_open(&chip, CHIPS[c], NULL), TVENC_OK);
        for (int i = 0; tvenc_chip_field_at(chip, i, &entry); i++) {
            char word[20];
            snprintf(word, sizeof word, " %s ", entry.name);
            if (entry.read_only || acts[i] == !strstr(printed_output(), word))
                continue;
            print_error("%s of the %s %s\n", entry.name, CHIPS[c],
                        acts[i] ? "acts" : "does nothing");
            wrong++;
        }
        tvenc_chip_close(&chip);
    }
    assert_int_equal(wrong, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_field_acts_unless_the_manual_lists_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
