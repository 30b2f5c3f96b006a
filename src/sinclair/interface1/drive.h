/* A Microdrive, with a cartridge in it or a folder of the host's behind it. These functions raise
 * the interface's reports, and have the host keep each change before they return. */
#ifndef SINCLAIR_INTERFACE1_DRIVE_H
#define SINCLAIR_INTERFACE1_DRIVE_H

#include "sinclair/interface1/file.h"
#include "sinclair/interface1/shadow.h"

/* Good only until the machine next lets the host run. */
typedef struct {
    Sinclair *zx;
    unsigned number;
    bool is_folder, read_only;
    Cartridge cartridge; /* a folder has no sectors */
    uint64_t free_bytes; /* of a folder */
} Drive;

enum { IF1_MOST_LISTED = 1000 };

typedef struct {
    If1Name title;
    If1Name names[IF1_MOST_LISTED]; /* in order, without the hidden ones */
    size_t count;
    uint16_t free_kb;
} If1Catalogue;

/* Raises "Microdrive not present" unless it holds something that can be read. */
Drive drive_start(Sinclair *zx, unsigned number);
void drive_require_writable(Drive drive);
/* After a change to the cartridge's sectors. */
void drive_keep(Drive drive);

void drive_format(Sinclair *zx, unsigned number, const If1Name *title);
void drive_list(Drive drive, If1Catalogue *catalogue);
bool drive_has(Drive drive, const If1Name *name);
void drive_erase(Drive drive, const If1Name *name);

/* Fills in the record whose name and number are set. */
void drive_read(Drive drive, If1Record *record);
void drive_write(Drive drive, const If1Record *record);

void drive_load(Drive drive, const If1Name *name, If1File *file);
void drive_save(Drive drive, const If1Name *name, const If1File *file, unsigned copies);

#endif
