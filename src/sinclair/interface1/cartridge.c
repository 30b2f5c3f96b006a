#include "sinclair/interface1/cartridge.h"

#include "sinclair/interface1/file.h"

#include <string.h>

/* The real drive needs a sector's time to deal with a record, so the next lies two further on. */
enum { INTERLEAVE = 2 };

static uint8_t checksum(const void *bytes, size_t size) {
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++) sum += ((const uint8_t *)bytes)[i];
    return (uint8_t)(sum % UINT8_MAX);
}

#define HEADER_CHECKSUM(header) checksum(&(header), sizeof(header) - 1)

bool if1_same_name(const If1Name *a, const If1Name *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* ---- Records and sectors ---- */

static unsigned length_of(const StoredRecord *stored) {
    return if1_word(stored->header.length);
}

void record_seal(StoredRecord *stored) {
    stored->header.checksum = HEADER_CHECKSUM(stored->header);
    stored->checksum = checksum(stored->data, sizeof stored->data);
}

void record_store(StoredRecord *stored, const If1Record *record) {
    *stored = (StoredRecord){
        .header = {.flags =
                       (record->last ? FLAG_LAST_RECORD : 0) | (record->saved ? FLAG_SAVED : 0),
                   .number = (uint8_t)record->number,
                   .length = {(uint8_t)record->length, (uint8_t)(record->length >> 8)},
                   .name = record->name}};
    memcpy(stored->data, record->data, record->length);
    record_seal(stored);
}

bool record_header_is_sound(const StoredRecord *stored) {
    return !(stored->header.flags & FLAG_SECTOR_HEADER) &&
           stored->header.checksum == HEADER_CHECKSUM(stored->header);
}

bool record_is_sound(const StoredRecord *stored) {
    return record_header_is_sound(stored) &&
           stored->checksum == checksum(stored->data, sizeof stored->data);
}

bool sector_is_formatted(const Sector *sector) {
    return sector->header.flags & FLAG_SECTOR_HEADER &&
           sector->header.checksum == HEADER_CHECKSUM(sector->header);
}

static bool is_readable(const Sector *sector) {
    return sector_is_formatted(sector) && record_header_is_sound(&sector->record);
}

/* Every record of a file is full, or its last. */
static bool holds_data(const Sector *sector) {
    return sector->record.header.flags & FLAG_LAST_RECORD ||
           length_of(&sector->record) & IF1_RECORD_SIZE;
}

bool sector_is_free(const Sector *sector) {
    return !holds_data(sector) && is_readable(sector);
}

bool sector_is_in_use(const Sector *sector) {
    return holds_data(sector) && is_readable(sector);
}

static bool belongs_to(const Sector *sector, const If1Name *name) {
    return if1_same_name(&sector->record.header.name, name) && sector_is_in_use(sector);
}

/* ---- The whole cartridge ---- */

void cartridge_format(Cartridge cartridge, const If1Name *title) {
    for (unsigned i = 0; i < cartridge.count; i++) {
        Sector *sector = &cartridge.sectors[i];
        *sector = (Sector){.header = {.flags = FLAG_SECTOR_HEADER,
                                      .number = (uint8_t)(cartridge.count - i),
                                      .title = *title}};
        sector->header.checksum = HEADER_CHECKSUM(sector->header);
    }
}

unsigned romless_cartridge_sectors(size_t file_size) {
    size_t sectors = file_size / ROMLESS_SECTOR_SIZE, rest = file_size % ROMLESS_SECTOR_SIZE;
    return sectors <= ROMLESS_MAX_SECTORS && rest <= 1 ? (unsigned)sectors : 0;
}

void romless_format_cartridge(uint8_t *image, unsigned sectors, const char *title) {
    If1Name name;
    memset(name.bytes, ' ', sizeof name.bytes);
    memcpy(name.bytes, title, strnlen(title, sizeof name.bytes));
    cartridge_format((Cartridge){(Sector *)image, sectors}, &name);
}

const If1Name *cartridge_title(Cartridge cartridge) {
    for (unsigned i = 0; i < cartridge.count; i++)
        if (sector_is_formatted(&cartridge.sectors[i])) return &cartridge.sectors[i].header.title;
    return NULL;
}

unsigned cartridge_free_sectors(Cartridge cartridge) {
    unsigned count = 0;
    for (unsigned i = 0; i < cartridge.count; i++) count += sector_is_free(&cartridge.sectors[i]);
    return count;
}

Sector *cartridge_sector(Cartridge cartridge, uint8_t number) {
    for (unsigned i = 0; i < cartridge.count; i++) {
        Sector *sector = &cartridge.sectors[i];
        if (sector->header.number == number && sector_is_formatted(sector)) return sector;
    }
    return NULL;
}

static Sector *sector_after(Cartridge cartridge, const Sector *sector, unsigned distance) {
    size_t index = sector ? (size_t)(sector - cartridge.sectors) : cartridge.count - 1;
    return &cartridge.sectors[(index + distance) % cartridge.count];
}

Sector *cartridge_next_sector(Cartridge cartridge, const Sector *after) {
    Sector *sector = sector_after(cartridge, after, 1);
    while (!sector_is_formatted(sector)) sector = sector_after(cartridge, sector, 1);
    return sector;
}

/* ---- Files ---- */

bool cartridge_has(Cartridge cartridge, const If1Name *name) {
    for (unsigned i = 0; i < cartridge.count; i++)
        if (belongs_to(&cartridge.sectors[i], name)) return true;
    return false;
}

/* There may be several copies, of which any sound one will do. */
static Sector *find_record(Cartridge cartridge, const If1Name *name, uint8_t number) {
    for (unsigned i = 0; i < cartridge.count; i++) {
        Sector *sector = &cartridge.sectors[i];
        if (sector->record.header.number == number && belongs_to(sector, name) &&
            length_of(&sector->record) <= IF1_RECORD_SIZE && record_is_sound(&sector->record))
            return sector;
    }
    return NULL;
}

bool cartridge_read(Cartridge cartridge, If1Record *record) {
    const Sector *sector = find_record(cartridge, &record->name, (uint8_t)record->number);
    if (!sector) return false;
    record->length = (uint16_t)length_of(&sector->record);
    record->last = sector->record.header.flags & FLAG_LAST_RECORD;
    record->saved = sector->record.header.flags & FLAG_SAVED;
    memcpy(record->data, sector->record.data, sizeof record->data);
    return true;
}

/* An empty last record is also the mark of a bad sector, so the one before ends the file. */
bool cartridge_write(Cartridge cartridge, const If1Record *record) {
    uint8_t number = (uint8_t)record->number;
    Sector *previous = number ? find_record(cartridge, &record->name, number - 1) : NULL;
    if (previous && record->last && !record->length) {
        previous->record.header.flags |= FLAG_LAST_RECORD;
        record_seal(&previous->record);
        return true;
    }
    for (unsigned i = 0; i < cartridge.count; i++) {
        Sector *sector = sector_after(cartridge, previous, INTERLEAVE + i);
        if (!sector_is_free(sector)) continue;
        record_store(&sector->record, record);
        return true;
    }
    return false;
}

void cartridge_erase(Cartridge cartridge, const If1Name *name) {
    for (unsigned i = 0; i < cartridge.count; i++)
        if (belongs_to(&cartridge.sectors[i], name))
            cartridge.sectors[i].record = (StoredRecord){0};
}
