/* What is in a Microdrive: an MDR file or a folder. */
#ifndef APP_DEVICES_MICRODRIVE_H
#define APP_DEVICES_MICRODRIVE_H

#include "romless_interface1.h"

#include <sys/stat.h>

/* A zeroed one is empty. */
typedef struct Microdrive {
    const char *path;
    romless_medium medium;
    int folder; /* a descriptor, through which every file is reached */

    uint8_t *image; /* room for the largest cartridge */
    unsigned sectors;
    bool tab_removed, kept_from_change; /* protected by the file itself; or by the front end */
    bool current;                       /* the image is that of the file... */
    struct stat file;                   /* ...which was this; zeroed if there was none */
} Microdrive;

/* A cartridge that does not exist is a new, formatted one, which is written at its first change. */
bool microdrive_open(Microdrive *drive, const char *path);
void microdrive_close(Microdrive *drive);

/* Reads the cartridge again if another program has changed it. */
romless_drive microdrive_look(Microdrive *drive);
romless_io microdrive_keep(Microdrive *drive);

/* A folder's regular files, as romless_interface1 describes. Links are never followed. */
romless_io microdrive_read(const Microdrive *drive, const char *name, uint64_t offset,
                           uint8_t *bytes, size_t *size);
romless_io microdrive_write(const Microdrive *drive, const char *name, uint64_t offset,
                            romless_span bytes);
romless_io microdrive_erase(const Microdrive *drive, const char *name);
void microdrive_list(const Microdrive *drive, romless_file_visitor *visit, void *context);

#endif
