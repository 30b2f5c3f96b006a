#include "sinclair/interface1/microdrive.h"

#include "sinclair/interface1/channels.h"
#include "sinclair/memory.h"

enum { MAP_SIZE = 32, WRITING = 0x01 };

/* A folder's file may have more records than CHREC can count. The rest of the number lies in two
 * bytes of the sector's header that have no other use. */
enum { CHREC_HIGH = IF1_HDNUMB + 1 };

static bool is_writing(const Sinclair *zx, uint16_t channel) {
    return zx_flag(zx, channel + IF1_CHFLAG, WRITING);
}

static If1Name name_of(const Sinclair *zx, uint16_t channel) {
    return if1_name_at(zx, channel + IF1_CHNAME, IF1_NAME_SIZE);
}

static uint16_t next_file_channel(const Sinclair *zx, uint16_t channel) {
    do channel = if1_next_channel(zx, channel);
    while (channel && if1_channel_letter(zx, channel) != 'M');
    return channel;
}

#define FOR_EACH_FILE(zx, channel)                                                                 \
    for (uint16_t channel = 0; ((channel) = next_file_channel(zx, channel));)

/* ---- Maps. They are kept for programs to look at: the cartridge itself says what is free. ---- */

static uint16_t map_for(Sinclair *zx, uint8_t drive) {
    FOR_EACH_FILE(zx, channel) {
        if (zx_peek(zx, channel + IF1_CHDRIV) == drive)
            return zx_peek_word(zx, channel + IF1_CHMAP);
    }
    uint16_t map = zx_peek_word(zx, ZX_CHANS);
    zx_make_room(zx, map - 1, MAP_SIZE);
    for (unsigned i = 0; i < MAP_SIZE; i++) zx_poke(zx, (uint16_t)(map + i), UINT8_MAX);
    return map;
}

static bool is_map(const Sinclair *zx, uint16_t map) {
    return map >= IF1_SYSVARS_END && map + MAP_SIZE <= zx_peek_word(zx, ZX_CHANS);
}

void if1_release_map(Sinclair *zx, uint16_t map) {
    if (!is_map(zx, map)) return;
    FOR_EACH_FILE(zx, channel) {
        if (zx_peek_word(zx, channel + IF1_CHMAP) == map) return;
    }
    zx_reclaim(zx, map, MAP_SIZE);
    FOR_EACH_FILE(zx, channel) {
        uint16_t other = zx_peek_word(zx, channel + IF1_CHMAP);
        if (other > map) zx_poke_word(zx, channel + IF1_CHMAP, other - MAP_SIZE);
    }
}

void if1_update_map(Drive drive, uint16_t channel) {
    uint8_t used[MAP_SIZE];
    memset(used, drive.is_folder ? 0 : UINT8_MAX, sizeof used);
    for (unsigned i = 0; i < drive.cartridge.count; i++) {
        const Sector *sector = &drive.cartridge.sectors[i];
        unsigned number = sector->header.number;
        if (sector_is_free(sector)) used[number / 8] &= (uint8_t) ~(1U << number % 8);
    }
    uint16_t map = zx_peek_word(drive.zx, channel + IF1_CHMAP);
    if (is_map(drive.zx, map)) if1_put(drive.zx, map, used, sizeof used);
}

/* ---- Opening ---- */

Drive if1_start_for_file(Sinclair *zx, unsigned drive, const If1Name *name) {
    FOR_EACH_FILE(zx, channel) {
        If1Name open = name_of(zx, channel);
        if (zx_peek(zx, channel + IF1_CHDRIV) == drive && is_writing(zx, channel) &&
            if1_same_name(&open, name))
            if1_raise(zx, IF1_READING_WRITE_FILE);
    }
    return drive_start(zx, drive);
}

uint16_t if1_add_file_channel(Sinclair *zx, uint8_t drive, const If1Name *name) {
    static const If1ChannelKind KIND = {'M', IF1_MICRODRIVE_OUTPUT, IF1_MICRODRIVE_INPUT,
                                        IF1_FILE_CHANNEL_LENGTH};
    zx_test_room(zx, IF1_FILE_CHANNEL_LENGTH + MAP_SIZE);
    uint16_t map = map_for(zx, drive), channel = if1_add_channel(zx, KIND);
    if1_put(zx, channel + IF1_CHNAME, name, sizeof *name);
    zx_poke(zx, channel + IF1_CHFLAG, UINT8_MAX);
    zx_poke(zx, channel + IF1_CHDRIV, drive);
    zx_poke_word(zx, channel + IF1_CHMAP, map);
    zx_poke_word(zx, channel + IF1_HDFLAG - 2, UINT16_MAX); /* the ends of the preambles */
    zx_poke_word(zx, channel + IF1_RECFLG - 2, UINT16_MAX);
    return channel;
}

uint16_t if1_open_file(Sinclair *zx, uint8_t drive_number, const If1Name *name) {
    Drive drive = if1_start_for_file(zx, drive_number, name);
    uint16_t channel = if1_add_file_channel(zx, drive_number, name);
    if1_update_map(drive, channel);
    if (!drive.is_folder)
        if1_put(zx, channel + IF1_HDNAME, cartridge_title(drive.cartridge), IF1_NAME_SIZE);
    if (drive_has(drive, name)) {
        zx_poke(zx, channel + IF1_CHFLAG, (uint8_t)~WRITING);
        if1_read_record(zx, channel);
    }
    return channel;
}

Drive if1_channel_drive(Sinclair *zx, uint16_t channel) {
    return drive_start(zx, zx_peek(zx, channel + IF1_CHDRIV));
}

void if1_require_print_file(Sinclair *zx, uint16_t channel) {
    if (is_writing(zx, channel)) drive_require_writable(if1_channel_drive(zx, channel));
    if (zx_flag(zx, channel + IF1_RECFLG, FLAG_SAVED)) if1_raise(zx, IF1_WRONG_FILE_TYPE);
}

/* ---- Records ---- */

static uint32_t record_number(const Sinclair *zx, uint16_t channel) {
    return zx_peek(zx, channel + IF1_CHREC) | (uint32_t)zx_peek_word(zx, channel + CHREC_HIGH) << 8;
}

static void start_record(Sinclair *zx, uint16_t channel, uint32_t number) {
    zx_poke_word(zx, channel + IF1_CHBYTE, 0);
    zx_poke(zx, channel + IF1_CHREC, (uint8_t)number);
    zx_poke_word(zx, channel + CHREC_HIGH, (uint16_t)(number >> 8));
}

static void hold_record(Sinclair *zx, uint16_t channel, const If1Record *record) {
    StoredRecord stored;
    record_store(&stored, record);
    if1_put(zx, channel + IF1_RECFLG, &stored, sizeof stored);
}

static void read_record(Sinclair *zx, uint16_t channel, uint32_t number) {
    If1Record record = {.name = name_of(zx, channel), .number = number};
    drive_read(if1_channel_drive(zx, channel), &record);
    hold_record(zx, channel, &record);
    start_record(zx, channel, number);
}

void if1_read_record(Sinclair *zx, uint16_t channel) {
    read_record(zx, channel, record_number(zx, channel));
}

void if1_read_next_record(Sinclair *zx, uint16_t channel) {
    read_record(zx, channel, record_number(zx, channel) + 1);
}

/* A channel that finds its drive full is closed. */
void if1_write_record(Sinclair *zx, uint16_t channel) {
    If1Record record = {.name = name_of(zx, channel),
                        .number = record_number(zx, channel),
                        .length = MIN(zx_peek_word(zx, channel + IF1_CHBYTE), IF1_RECORD_SIZE),
                        .last = zx_flag(zx, channel + IF1_RECFLG, FLAG_LAST_RECORD),
                        .saved = zx_flag(zx, channel + IF1_RECFLG, FLAG_SAVED)};
    if1_get(zx, channel + IF1_CHDATA, record.data, record.length);
    Drive drive = if1_channel_drive(zx, channel);
    if (!drive.is_folder && record.length && !cartridge_free_sectors(drive.cartridge)) {
        if1_remove_channel(zx, channel);
        if1_raise(zx, IF1_FULL);
    }
    drive_write(drive, &record);
    if1_update_map(drive, channel);
    hold_record(zx, channel, &record);
    start_record(zx, channel, record.number + 1);
}

/* ---- Bytes ---- */

/* The buffer is full on entry only if its last write failed. */
void if1_file_put(Sinclair *zx, uint16_t channel, uint8_t byte) {
    if (!is_writing(zx, channel)) if1_raise(zx, IF1_WRITING_READ_FILE);
    if (zx_peek_word(zx, channel + IF1_CHBYTE) >= IF1_RECORD_SIZE) if1_write_record(zx, channel);
    uint16_t count = zx_peek_word(zx, channel + IF1_CHBYTE);
    zx_poke(zx, (uint16_t)(channel + IF1_CHDATA + count), byte);
    zx_poke_word(zx, channel + IF1_CHBYTE, ++count);
    if (count == IF1_RECORD_SIZE) if1_write_record(zx, channel);
}

int if1_file_get(Sinclair *zx, uint16_t channel) {
    if (is_writing(zx, channel)) if1_raise(zx, IF1_READING_WRITE_FILE);
    if (zx_peek_word(zx, channel + IF1_CHBYTE) >= zx_peek_word(zx, channel + IF1_RECLEN)) {
        if (zx_flag(zx, channel + IF1_RECFLG, FLAG_LAST_RECORD)) return ZX_END_OF_FILE;
        if1_read_next_record(zx, channel);
        if (!zx_peek_word(zx, channel + IF1_RECLEN)) return ZX_END_OF_FILE;
    }
    uint16_t taken = zx_peek_word(zx, channel + IF1_CHBYTE);
    zx_poke_word(zx, channel + IF1_CHBYTE, taken + 1);
    return zx_peek(zx, (uint16_t)(channel + IF1_CHDATA + taken));
}

void if1_finish_file(Sinclair *zx, uint16_t channel) {
    if (!is_writing(zx, channel)) return;
    zx_poke(zx, channel + IF1_RECFLG, zx_peek(zx, channel + IF1_RECFLG) | FLAG_LAST_RECORD);
    if1_write_record(zx, channel);
}
