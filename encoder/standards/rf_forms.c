#include "encoder/standards/rf_forms.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/errors.h"

/* ITU-R F.405 */
static const struct video_emphasis EMPHASIS_525 = {-10, 0.187e6, 0.875e6},
                                   EMPHASIS_625 = {-11, 0.313e6, 1.565e6};

static double share_of(double db, double otherwise)
{
    return db != 0 ? pow(10, db / 20) : otherwise;
}

double rf_second_share(const struct rf_system *system)
{
    return system->second_hz ? share_of(system->stereo->second_db, system->sound_share) : 0;
}

void rf_system_add_stereo(struct rf_system *system, const struct stereo_system *stereo)
{
    system->stereo = stereo;
    system->second_hz = stereo->second_hz ? system->sound_hz + stereo->second_hz : 0;
    system->sound_share = share_of(stereo->sound_db, system->sound_share);
    system->video_hz = unless_zero(stereo->video_hz, system->video_hz);
    system->sync = fmax(system->sync, stereo->least_sync);
}

static tvenc_status choose_fm(struct rf_system *system, const struct standard *standard,
                              const tvenc_config *config, tvenc_error *error)
{
    if (system->vision != VISION_FM)
        return config->deviation_hz == 0 && !config->video_emphasis && !config->sound_subcarrier_hz
                   ? TVENC_OK
                   : refuse(error,
                            "a deviation, emphasis or sound subcarrier is for FM video, and system "
                            "%s is AM",
                            system->name);
    system->swing_hz = unless_zero(config->deviation_hz, system->swing_hz);
    system->sound_hz = config->sound_subcarrier_hz ? config->sound_subcarrier_hz : system->sound_hz;
    if (config->video_emphasis)
        system->video_emphasis = standard->raster->lines == 525 ? &EMPHASIS_525 : &EMPHASIS_625;
    TRY(check_range(error, "the deviation, in MHz a volt,", system->swing_hz / 1e6, 0.5, 50));
    return check_range(error, "the sound subcarrier, in MHz,", (double)system->sound_hz / 1e6, 4,
                       12);
}

static tvenc_status choose_stereo(struct rf_system *system, const tvenc_config *config,
                                  tvenc_error *error)
{
    const struct stereo_system *stereo;
    if (!config->stereo && !config->second_language)
        return TVENC_OK;
    if (config->no_sound_carrier)
        return refuse(error, "stereo and a second language need the sound carrier");
    TRY(stereo_system_find(config->stereo ? config->stereo : stereo_name_at(0), system, &stereo,
                           error));
    rf_system_add_stereo(system, stereo);
    system->has_second_language = config->second_language;
    return TVENC_OK;
}

tvenc_status rf_system_make(struct rf_system *system, const struct standard *standard,
                            const tvenc_config *config, tvenc_error *error)
{
    const struct rf_system *row;
    TRY(rf_system_find(config->rf_system, standard, &row, error));
    *system = *row;
    system->line_rate_hz = ratio_value(standard->pixel_clock_hz) / standard->raster->clocks;
    system->is_mirrored ^= config->rf_inverted;
    if (config->no_group_delay)
        system->group_delay = NULL;
    TRY(choose_fm(system, standard, config, error));
    return choose_stereo(system, config, error);
}

/* The library has taken these names and figures, so nothing fails. */
struct rf_system rf_system_of_info(const tvenc_info *info)
{
    const tvenc_config config = {.rf_system = info->rf_system,
                                 .no_group_delay = !info->group_delay,
                                 .stereo = info->stereo,
                                 .second_language = info->second_language,
                                 .rf_inverted = info->rf_inverted,
                                 .video_emphasis = info->video_emphasis,
                                 .deviation_hz = info->deviation_hz,
                                 .sound_subcarrier_hz = info->sound_subcarrier_hz};
    const struct standard *standard;
    struct rf_system system = {0};
    standard_find(info->standard, &standard, NULL);
    rf_system_make(&system, standard, &config, NULL);
    return system;
}
