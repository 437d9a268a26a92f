#include "encoder/data/allocation.h"

#include <string.h>

#include "base/ratio.h"
#include "encoder/carriage/carriage.h"
#include "encoder/data/services.h"
#include "encoder/errors.h"
#include "encoder/plan/plan.h"
#include "encoder/standards/rasters.h"

struct line_range {
    int first, last;
};

/* In the order in which they choose; the last two make do with what is left. */
/* clang-format off */
static const struct service_row {
    const char *name;
    struct line_range lines[2][2]; /* of 525 and of 625, in each field */
    bool needs_interlace;
    double min_rate_hz;
} ROWS[SERVICES] = {
    [SERVICE_WSS] =         {"WSS", {{{20, 20}, {283, 283}}, {{23, 23}}}, false, 4e6},
    [SERVICE_BT1119] =      {"BT.1119 WSS", {{{22, 22}, {285, 285}}}, true, 5e6},
    [SERVICE_CAPTIONS] =    {"captions", {{{21, 21}, {284, 284}}, {{22, 22}, {335, 335}}}, true},
    [SERVICE_VITS] =        {"test lines", {{{17, 17}, {280, 280}}, {{17, 18}, {330, 331}}}, false, 10e6},
    [SERVICE_ACP] =         {"ACP pulses", {{{12, 19}, {275, 282}}, {{9, 18}, {321, 330}}}},
    [SERVICE_SECAM_IDENT] = {"SECAM identification", {{{0}}, {{7, 15}, {320, 328}}}},
    [SERVICE_VPS] =         {"VPS", {{{0}}, {{16, 16}}}, false, 10e6},
    [SERVICE_VITC] =        {"VITC", {{{10, 20}, {273, 283}}, {{7, 22}, {320, 335}}}, true, 4e6},
    [SERVICE_TELETEXT] =    {"teletext", {{{0}}, {{7, 22}, {320, 335}}}, false, 10e6},
};
/* clang-format on */

const char *service_name(enum service service)
{
    return ROWS[service].name;
}

static bool has_tv_blanking(const struct plan *plan)
{
    const struct raster *raster = plan->standard->raster;
    return (raster == &LINES_525 || raster == &LINES_625) &&
           plan->raster.lines != LINES_627.lines && !plan->carriage->is_pixels_only;
}

static bool is_wanted(const struct plan *plan, enum service service)
{
    const tvenc_config *config = &plan->config;
    const bool wanted[SERVICES] = {
        [SERVICE_WSS] = config->wss && config->wss < TVENC_WSS_BT1119,
        [SERVICE_BT1119] = config->wss >= TVENC_WSS_BT1119,
        [SERVICE_CAPTIONS] =
            config->captions || (has_tv_blanking(plan) && plan->raster.lines == 525),
        [SERVICE_VITS] = config->vits,
        [SERVICE_ACP] = config->acp,
        [SERVICE_SECAM_IDENT] = config->secam_ident,
        [SERVICE_VPS] = config->vps,
        [SERVICE_VITC] = config->vitc,
        [SERVICE_TELETEXT] = config->teletext,
    };
    return wanted[service];
}

static tvenc_status check_room(const struct plan *plan, const struct service_row *row,
                               tvenc_error *error)
{
    if (!has_tv_blanking(plan))
        return refuse(error,
                      "%s as %s has no room for %s, which takes an analog signal of 525 or 625 "
                      "lines at 15 kHz",
                      plan->standard->name, plan->signal_name, row->name);
    if (!row->lines[plan->allocation.is_625][0].first)
        return refuse(error, "%s is for %d lines, and %s has %d", row->name,
                      plan->allocation.is_625 ? 525 : 625, plan->standard->name,
                      plan->raster.lines);
    if (row->needs_interlace && plan->raster.fields == 1)
        return refuse(error, "a progressive raster cannot carry %s", row->name);
    if (ratio_value(plan->rate_hz) < row->min_rate_hz)
        return refuse(error, "%.10g MS/s is too low for %s: the minimum is %g MS/s",
                      ratio_value(plan->rate_hz) / 1e6, row->name, row->min_rate_hz / 1e6);
    return TVENC_OK;
}

static enum service owner_of(const struct allocation *allocation, int line)
{
    return allocation->lines[line - 1].service;
}

static void take(struct allocation *allocation, enum service service, int line)
{
    allocation->lines[line - 1] =
        (struct allocated_line){service, allocation->line_counts[service]++};
}

/* Teletext passes over a line that is taken; the others need all of theirs. */
static tvenc_status take_ranges(struct plan *plan, enum service service, tvenc_error *error)
{
    struct allocation *allocation = &plan->allocation;
    const struct line_range *ranges = ROWS[service].lines[allocation->is_625];
    for (const struct line_range *range = ranges; range < ranges + plan->raster.fields; range++)
        for (int line = range->first; line && line <= range->last; line++) {
            if (owner_of(allocation, line) == NO_SERVICE)
                take(allocation, service, line);
            else if (service != SERVICE_TELETEXT)
                return refuse(error, "%s and %s both need line %d: choose one",
                              service_name(owner_of(allocation, line)), service_name(service),
                              line);
        }
    return TVENC_OK;
}

/* Twice in each field, on the free lines nearest to the usual ones. */
static void take_vitc_lines(struct plan *plan)
{
    struct allocation *allocation = &plan->allocation;
    const struct line_range *ranges = ROWS[SERVICE_VITC].lines[allocation->is_625];
    int to_second_field = ranges[1].first - ranges[0].first, usual = allocation->is_625 ? 19 : 14;
    int lines[2] = {0};
    for (int copy = 0; copy < 2; copy++)
        for (int tried = 0; !lines[copy] && tried < 32; tried++) {
            int line = usual + 2 * copy + (tried % 2 ? -(tried + 1) / 2 : tried / 2);
            if (line < ranges[0].first || line > ranges[0].last || owner_of(allocation, line) ||
                owner_of(allocation, line + to_second_field))
                continue;
            lines[copy] = line;
            take(allocation, SERVICE_VITC, line);
            take(allocation, SERVICE_VITC, line + to_second_field);
        }
    if (lines[0] != usual || lines[1] != usual + 2)
        plan_notice(plan, "VITC is on lines %d and %d, since %d and %d are taken",
                    min_int(lines[0], lines[1]), max_int(lines[0], lines[1]), usual, usual + 2);
}

static tvenc_status plan_vitc(struct plan *plan, tvenc_error *error)
{
    struct allocation *allocation = &plan->allocation;

    const char *wrong =
        timecode_read(plan->config.vitc, allocation->is_625 ? 25 : 30, &allocation->first_timecode);
    if (!wrong && allocation->first_timecode.was_dropped)
        wrong = "frames 00 and 01 of that minute are dropped";
    if (wrong)
        return refuse(error, "'%.40s' is not a time code: %s", plan->config.vitc, wrong);
    take_vitc_lines(plan);
    return TVENC_OK;
}

static tvenc_status check_settings(const struct plan *plan, tvenc_error *error)
{
    static const int BITS[] = {[TVENC_WSS_BITS] = 14,
                               [TVENC_WSS_WITH_CRC] = 20,
                               [TVENC_WSS_BT1119] = 9,
                               [TVENC_WSS_BT1119_WITH_CRC] = 15};
    const tvenc_config *config = &plan->config;
    TRY(check_range(error, "the kind of WSS", config->wss, 0, TVENC_WSS_BT1119_WITH_CRC));
    TRY(check_range(error, "the WSS bits", config->wss_bits, 0, (1 << BITS[config->wss]) - 1));
    if (config->wss == TVENC_WSS_WITH_CRC && plan->allocation.is_625)
        return refuse(error, "WSS has a CRC on 525 lines only");
    bool has_sync = false;
    for (int c = 0; c < plan->channel_count; c++)
        has_sync |= carries_picture_and_sync(plan->channels[c].kind);
    return !config->acp || has_sync
               ? TVENC_OK
               : refuse(error, "ACP pulses need sync and picture on one wire, which %s lacks",
                        plan->signal_name);
}

tvenc_status plan_services(struct plan *plan, tvenc_error *error)
{
    struct allocation *allocation = &plan->allocation;
    allocation->is_625 = plan->standard->raster == &LINES_625;
    TRY(check_settings(plan, error));
    TRY(plan_vps(plan, error));
    for (enum service service = NO_SERVICE + 1; service < SERVICES; service++) {
        if (!is_wanted(plan, service))
            continue;
        TRY(check_room(plan, &ROWS[service], error));
        TRY(service == SERVICE_VITC ? plan_vitc(plan, error) : take_ranges(plan, service, error));
    }
    int packets = allocation->line_counts[SERVICE_TELETEXT],
        usual = TVENC_MAX_TELETEXT_PACKETS / 2 * plan->raster.fields;
    if (plan->config.teletext && packets < usual)
        plan_notice(plan, "teletext has %d of its %d lines, since other services take the rest",
                    packets, usual);
    return TVENC_OK;
}

int first_field_packets(const struct plan *plan)
{
    int count = 0;
    for (int line = 1; line <= ROWS[SERVICE_TELETEXT].lines[true][0].last; line++)
        count += owner_of(&plan->allocation, line) == SERVICE_TELETEXT;
    return count;
}

static bool is_all_zeros(const uint8_t *bytes, size_t count)
{
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, count - 1) == 0;
}

tvenc_status services_accept(const struct plan *plan, const tvenc_frame *frame, tvenc_error *error)
{
    const int *counts = plan->allocation.line_counts;
    if (!counts[SERVICE_CAPTIONS] &&
        !is_all_zeros((const uint8_t *)frame->captions, sizeof frame->captions))
        return refuse(error, "the frame has captions, but the configuration has no lines for them");
    if (frame->teletext_count && !frame->teletext)
        return refuse(error, "the teletext packets are NULL");
    return check_range(error, "the number of teletext packets", (double)frame->teletext_count, 0,
                       counts[SERVICE_TELETEXT]);
}

enum service service_on_line(const struct plan *plan, const tvenc_frame *frame, int line)
{
    if (line >= MAX_SERVICE_LINE)
        return NO_SERVICE;
    enum service service = plan->allocation.lines[line].service;
    size_t place = (size_t)plan->allocation.lines[line].place;
    if (service == SERVICE_CAPTIONS && is_all_zeros(frame->captions[place], 2))
        return NO_SERVICE;
    if (service == SERVICE_TELETEXT &&
        (place >= frame->teletext_count ||
         is_all_zeros(frame->teletext + place * TVENC_TELETEXT_BYTES, TVENC_TELETEXT_BYTES)))
        return NO_SERVICE;
    return service;
}
