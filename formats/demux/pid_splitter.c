#include "formats/demux/pid_splitter.h"

#include <libavutil/crc.h>
#include <libavutil/intreadwrite.h>
#include <stdlib.h>
#include <string.h>

enum { TS_PACKET_BYTES = 188, TS_PIDS = 1 << 13 };

/* ITU-T H.222.0, 2.4.4.9. */
enum { SYNC_BYTE = 0x47, PMT_TABLE = 2, PMT_HEAD_BYTES = 12, ENTRY_BYTES = 5, CRC_BYTES = 4 };
enum { MAX_SECTION_BYTES = 1024, MAX_ENTRIES = 200, OPEN_SECTIONS = 16, MAX_ALIASES = 64 };

struct entry {
    uint16_t pid, alias;
    uint8_t type;
};

/* A programme map table, which may span packets and is rewritten as it goes by. */
struct section {
    int pid, size, next_entry, entry_count;
    bool is_open;
    uint32_t old_crc, new_crc;
    uint8_t bytes[MAX_SECTION_BYTES];
    struct entry entries[MAX_ENTRIES];
};

struct pid_splitter {
    bool is_used[TS_PIDS];
    uint8_t first_types[TS_PIDS];
    uint16_t aliases_now[TS_PIDS]; /* 0 for none */
    int alias_count;
    struct entry aliases[MAX_ALIASES];
    struct section sections[OPEN_SECTIONS];
};

struct pid_splitter *pid_splitter_new(void)
{
    return calloc(1, sizeof(struct pid_splitter));
}

void pid_splitter_restart(struct pid_splitter *splitter)
{
    memset(splitter->aliases_now, 0, sizeof splitter->aliases_now);
    memset(splitter->sections, 0, sizeof splitter->sections);
}

/* It differs in the low byte alone, since the high one may have gone by in the packet before. */
static uint16_t alias_for(struct pid_splitter *splitter, uint16_t pid, uint8_t type)
{
    if (!splitter->first_types[pid] || splitter->first_types[pid] == type)
        return pid;
    for (int i = 0; i < splitter->alias_count; i++)
        if (splitter->aliases[i].pid == pid && splitter->aliases[i].type == type)
            return splitter->aliases[i].alias;
    for (uint16_t alias = (pid | 0xFF) - 1; alias & 0xE0 && splitter->alias_count < MAX_ALIASES;
         alias--)
        if (!splitter->is_used[alias]) {
            splitter->is_used[alias] = true;
            splitter->aliases[splitter->alias_count++] = (struct entry){pid, alias, type};
            return alias;
        }
    return pid;
}

static void obey_section(struct pid_splitter *splitter, const struct section *section)
{
    for (const struct entry *entry = section->entries;
         entry < section->entries + section->entry_count; entry++) {
        splitter->is_used[entry->pid] = true;
        splitter->aliases_now[entry->pid] = entry->alias;
        if (!splitter->first_types[entry->pid])
            splitter->first_types[entry->pid] = entry->type;
    }
}

static int length_at(const struct section *section, int at)
{
    return AV_RB16(section->bytes + at) & 0xFFF;
}

static void rewrite_entry_byte(struct pid_splitter *splitter, struct section *section, int at,
                               uint8_t *byte)
{
    if (at == PMT_HEAD_BYTES - 1 ||
        (section->next_entry && at == section->next_entry + ENTRY_BYTES - 1))
        section->next_entry = at + 1 + length_at(section, at - 1);
    if (!section->next_entry || at != section->next_entry + 2 ||
        section->entry_count == MAX_ENTRIES)
        return;
    uint16_t pid = AV_RB16(section->bytes + at - 1) % TS_PIDS;
    uint8_t type = section->bytes[at - 2];
    struct entry entry = {pid, alias_for(splitter, pid, type), type};
    section->entries[section->entry_count++] = entry;
    *byte = (uint8_t)entry.alias;
}

/* A table that was damaged stays so. */
static void rewrite_byte(struct pid_splitter *splitter, struct section *section, uint8_t *byte)
{
    const AVCRC *table = av_crc_get_table(AV_CRC_32_IEEE);
    int at = section->size++, end = at < 3 ? MAX_SECTION_BYTES : 3 + length_at(section, 1);
    section->bytes[at] = *byte;
    if (at < end - CRC_BYTES)
        rewrite_entry_byte(splitter, section, at, byte);
    else
        *byte ^= (uint8_t)(section->old_crc ^ section->new_crc);
    section->old_crc = av_crc(table, section->old_crc, section->bytes + at, 1);
    section->new_crc = av_crc(table, section->new_crc, byte, 1);
    section->is_open = section->size < end && end <= MAX_SECTION_BYTES;
    if (section->size == end && section->old_crc == 0)
        obey_section(splitter, section);
}

static void rewrite_packet(struct pid_splitter *splitter, uint8_t *packet)
{
    int pid = AV_RB16(packet + 1) % TS_PIDS, at = packet[3] & 0x20 ? 5 + packet[4] : 4;
    bool has_payload = packet[3] & 0x10 && at < TS_PACKET_BYTES, starts = packet[1] & 0x40;
    struct section *section = &splitter->sections[pid % OPEN_SECTIONS];
    splitter->is_used[pid] = true;
    if (splitter->aliases_now[pid])
        packet[2] = (uint8_t)splitter->aliases_now[pid];
    if (has_payload && starts) {
        at += 1 + packet[at];
        if (at >= TS_PACKET_BYTES || packet[at] != PMT_TABLE)
            return;
        *section = (struct section){pid, .is_open = true, UINT32_MAX, UINT32_MAX};
    }
    while (has_payload && section->is_open && section->pid == pid && at < TS_PACKET_BYTES)
        rewrite_byte(splitter, section, packet + at++);
}

/* Blu-ray puts 4 bytes between packets, and DVB's error correction 16. */
size_t pid_splitter_run(struct pid_splitter *splitter, uint8_t *bytes, size_t size)
{
    size_t at = 0;
    while (at + TS_PACKET_BYTES + 16 < size) {
        const uint8_t *next = bytes + at + TS_PACKET_BYTES;
        bool is_packet = bytes[at] == SYNC_BYTE &&
                         (next[0] == SYNC_BYTE || next[4] == SYNC_BYTE || next[16] == SYNC_BYTE);
        if (is_packet)
            rewrite_packet(splitter, bytes + at);
        at += is_packet ? TS_PACKET_BYTES : 1;
    }
    return at;
}

void pid_splitter_finish(struct pid_splitter *splitter, uint8_t *bytes, size_t size)
{
    if (size >= TS_PACKET_BYTES)
        bytes = memchr(bytes, SYNC_BYTE, size - TS_PACKET_BYTES + 1);
    if (size >= TS_PACKET_BYTES && bytes)
        rewrite_packet(splitter, bytes);
}
