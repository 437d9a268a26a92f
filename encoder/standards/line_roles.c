#include "encoder/standards/line_roles.h"

static void assign_field_sync(const struct raster *raster, int field, struct line_role *roles)
{
    const struct field_sync *sync = &raster->field_sync;
    int slots = raster->lines * sync->slots_per_line;
    for (int i = -sync->equalising_before; i < sync->broad + sync->equalising_after; i++) {
        int slot = (sync->first_broad_slot[field] + i + slots) % slots;
        roles[slot / sync->slots_per_line].pulses[slot % sync->slots_per_line] =
            i >= 0 && i < sync->broad ? PULSE_BROAD : PULSE_EQUALISING;
    }
}

static void assign_picture(const struct raster *raster, int field, struct line_role *roles)
{
    const struct field_picture *picture = &raster->pictures[field];
    for (int line = picture->first_line; line <= picture->last_line; line++) {
        struct line_role *role = &roles[line - 1];
        role->field = field;
        int down =
            (line - picture->first_line) / (raster->lines_per_row ? raster->lines_per_row : 1);
        role->row = picture->first_row + down * raster->fields;
        role->active_start = line == raster->late_line ? raster->late_start : raster->active_start;
        role->active_end = line == raster->early_line ? raster->early_end : raster->active_end;
    }
}

void raster_assign_roles(const struct raster *raster, struct line_role *roles)
{
    for (int line = 0; line < raster->lines; line++)
        roles[line] = (struct line_role){.pulses = {PULSE_SYNC, PULSE_NONE},
                                         .field = line * raster->fields / raster->lines,
                                         .row = NO_ROW};
    for (int field = 0; field < raster->fields; field++) {
        assign_field_sync(raster, field, roles);
        assign_picture(raster, field, roles);
    }
}
