#include "formats/captions/pop_on.h"

#include <libavutil/common.h>

#include "base/numbers.h"

/* Commands of channel CC1. */
enum {
    RESUME_LOADING = 0x1420,
    ERASE_DISPLAYED = 0x142C,
    ERASE_HIDDEN = 0x142E,
    SWAP_MEMORIES = 0x142F,
    TAB = 0x1720,
    MID_ROW_PLAIN = 0x1120,
    MID_ROW_ITALIC = 0x112E,
    PREAMBLE_ITALIC = 0x0E,
    PREAMBLE_INDENT = 0x10,
};

/* The preambles of the top four rows, and of the bottom four. */
static const uint16_t ROW_ADDRESSES[2][CAPTION_ROWS] = {{0x1340, 0x1360, 0x1440, 0x1460},
                                                        {0x1140, 0x1160, 0x1240, 0x1260}};

enum { LEAST_SHOWN_FRAMES = 15 };

/* What loads one caption. Commands stand here once, and are sent twice. */
struct load {
    int count, frames;
    uint16_t words[2 + CAPTION_ROWS * (3 + 2 * CAPTION_COLUMNS)];
};

static bool is_command(uint16_t word)
{
    return word < 0x2000;
}

static void add_word(struct load *load, uint16_t word)
{
    load->words[load->count++] = word;
    load->frames += is_command(word) ? 2 : 1;
}

static void add_command(struct load *load, int command)
{
    /* Some decoders would take two equal commands for one. */
    if (load->count > 0 && load->words[load->count - 1] == command)
        add_word(load, RESUME_LOADING);
    add_word(load, (uint16_t)command);
}

static void add_cell(struct load *load, struct caption_cell cell)
{
    uint16_t *last = &load->words[load->count - 1];
    if (cell.basic && !is_command(*last) && !(*last & 0xFF))
        *last |= cell.basic;
    else if (cell.basic)
        add_word(load, (uint16_t)(cell.basic << 8));
    if (cell.code)
        add_command(load, cell.code);
}

/* A change of style takes a cell and shows as a space, so it can only come between words. */
static void add_row(struct load *load, const struct caption_row *row, uint16_t address)
{
    bool italic = row->cells[0].italic;
    int column = (CAPTION_COLUMNS - row->length) / 2, start = column - (italic && column > 0);
    add_command(load, address | (italic && column == 0 ? PREAMBLE_ITALIC
                                                       : PREAMBLE_INDENT | start / 4 << 1));
    if (start % 4)
        add_command(load, TAB + start % 4);
    if (start < column)
        add_command(load, MID_ROW_ITALIC);
    for (int i = 0; i < row->length; i++) {
        if (row->cells[i].basic == ' ' && i + 1 < row->length &&
            row->cells[i + 1].italic != italic) {
            italic = !italic;
            add_command(load, italic ? MID_ROW_ITALIC : MID_ROW_PLAIN);
        } else {
            add_cell(load, row->cells[i]);
        }
    }
}

static void send(struct pop_on_writer *writer, int64_t frame, uint16_t word)
{
    if (frame > writer->next_frame)
        writer->out_of_memory |=
            !caption_track_put(writer->track, 0, writer->next_frame, IDLE_WORD);
    writer->next_frame = FFMAX(writer->next_frame, frame);
    uint16_t sent = (uint16_t)(with_parity(word >> 8) << 8 | with_parity(word & 0xFF));
    for (int copy = 0; copy <= is_command(word); copy++)
        writer->out_of_memory |= !caption_track_put(writer->track, 0, writer->next_frame++, sent);
}

/* Takes the caption off the screen, if that is due by `frame`. */
static void erase_by(struct pop_on_writer *writer, int64_t frame)
{
    if (writer->is_showing && writer->erase_frame <= frame) {
        send(writer, writer->erase_frame, ERASE_DISPLAYED);
        writer->is_showing = false;
    }
}

void pop_on_write(struct pop_on_writer *writer, const struct caption *caption)
{
    if (caption->end_frame <= 0)
        return;
    struct load load = {0};
    add_command(&load, RESUME_LOADING);
    add_command(&load, ERASE_HIDDEN);
    const uint16_t *addresses =
        ROW_ADDRESSES[caption->at_top] + (caption->at_top ? 0 : CAPTION_ROWS - caption->row_count);
    for (int row = 0; row < caption->row_count; row++)
        add_row(&load, &caption->rows[row], addresses[row]);

    /* With room for erasing the one before, which may fall due on the way. */
    int64_t start = caption->first_frame - load.frames - 3 * writer->is_showing;
    erase_by(writer, start);
    for (int i = 0; i < load.count; i++) {
        erase_by(writer, FFMAX(writer->next_frame, start) + is_command(load.words[i]));
        send(writer, start, load.words[i]);
    }
    erase_by(writer, caption->first_frame - 2);

    int64_t wanted = FFMAX(caption->first_frame, 0), shown = FFMAX(writer->next_frame, wanted);
    send(writer, shown, SWAP_MEMORIES);
    writer->is_showing = true;
    writer->erase_frame =
        FFMAX(caption->end_frame, shown + FFMIN(caption->end_frame - wanted, LEAST_SHOWN_FRAMES));
    writer->worst_delay_frames = FFMAX(writer->worst_delay_frames, shown - wanted);
}

void pop_on_finish(struct pop_on_writer *writer)
{
    erase_by(writer, FOREVER);
}
