/* A Microdrive cartridge, as an MDR file holds it: a loop of sectors, each a header and a record.
 * A file is the records that bear its name, in any order. There is no directory. */
#ifndef SINCLAIR_INTERFACE1_CARTRIDGE_H
#define SINCLAIR_INTERFACE1_CARTRIDGE_H

#include "romless_interface1.h"

enum { IF1_NAME_SIZE = 10, IF1_RECORD_SIZE = 512 };

typedef struct {
    uint8_t bytes[IF1_NAME_SIZE]; /* padded with spaces */
} If1Name;

/* A part of a file, whatever medium holds it. */
typedef struct {
    If1Name name;
    uint32_t number; /* from 0; a cartridge keeps the low byte */
    uint16_t length;
    bool last;
    bool saved; /* by SAVE, as opposed to PRINT */
    uint8_t data[IF1_RECORD_SIZE];
} If1Record;

typedef struct {
    uint8_t flags, number, unused[2];
    If1Name title;
    uint8_t checksum;
} SectorHeader;

typedef struct {
    uint8_t flags, number, length[2];
    If1Name name;
    uint8_t checksum;
} RecordHeader;

typedef struct {
    RecordHeader header;
    uint8_t data[IF1_RECORD_SIZE];
    uint8_t checksum;
} StoredRecord;

typedef struct {
    SectorHeader header;
    StoredRecord record;
} Sector;

_Static_assert(sizeof(Sector) == ROMLESS_SECTOR_SIZE, "a sector has no padding");

enum { FLAG_SECTOR_HEADER = 0x01, FLAG_LAST_RECORD = 0x02, FLAG_SAVED = 0x04 };

typedef struct {
    Sector *sectors;
    unsigned count;
} Cartridge;

bool if1_same_name(const If1Name *a, const If1Name *b);

void record_store(StoredRecord *stored, const If1Record *record);
void record_seal(StoredRecord *stored); /* sets both checksums */
bool record_header_is_sound(const StoredRecord *stored);
bool record_is_sound(const StoredRecord *stored);

/* A sector whose headers are damaged is neither free nor in use. */
bool sector_is_formatted(const Sector *sector);
bool sector_is_free(const Sector *sector);
bool sector_is_in_use(const Sector *sector);

void cartridge_format(Cartridge cartridge, const If1Name *title);
/* NULL if no sector is formatted. */
const If1Name *cartridge_title(Cartridge cartridge);
unsigned cartridge_free_sectors(Cartridge cartridge);
/* The sector with that number in its header, or NULL. */
Sector *cartridge_sector(Cartridge cartridge, uint8_t number);
/* The formatted sector that next passes the head. There must be one. */
Sector *cartridge_next_sector(Cartridge cartridge, const Sector *after);

bool cartridge_has(Cartridge cartridge, const If1Name *name);
/* Fills in the record with this name and number. False if it is missing or damaged. */
bool cartridge_read(Cartridge cartridge, If1Record *record);
/* False if the cartridge is full. */
bool cartridge_write(Cartridge cartridge, const If1Record *record);
void cartridge_erase(Cartridge cartridge, const If1Name *name);

#endif
