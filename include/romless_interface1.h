/* The host's side of the ZX Interface 1: what lies behind its Microdrives, RS232 and network.
 *
 * Point `romless_config.interface1` at one of these. Each call comes from inside romless_run, and
 * gets `user` first. A part whose functions are all NULL is not connected. */
#ifndef ROMLESS_INTERFACE1_H
#define ROMLESS_INTERFACE1_H

#include "romless.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    ROMLESS_DRIVES = 8,
    ROMLESS_SECTOR_SIZE = 543, /* in an MDR file, which may end with a byte for write protection */
    ROMLESS_MAX_SECTORS = 254,
    ROMLESS_STATIONS = 64,
    ROMLESS_PACKET_SIZE = 255
};

typedef enum romless_io {
    ROMLESS_IO_DONE,
    ROMLESS_IO_WAIT, /* not now: the machine lets a frame pass, heeds BREAK, and tries again */
    ROMLESS_IO_END,  /* there is no such file, or no more input */
    ROMLESS_IO_FULL,
    ROMLESS_IO_FAILED
} romless_io;

typedef enum romless_medium { ROMLESS_NO_MEDIUM, ROMLESS_CARTRIDGE, ROMLESS_FOLDER } romless_medium;

typedef struct romless_drive {
    romless_medium medium;
    bool read_only;
    uint8_t *image; /* a cartridge's sectors, which the machine changes in place */
    unsigned sectors;
    uint64_t free_bytes; /* in a folder */
} romless_drive;

typedef struct romless_packet {
    uint16_t block;   /* counts from 0 in each file */
    uint8_t to, from; /* stations; `to` is 0 for a broadcast */
    uint8_t last;     /* 1 if it ends the file */
    uint8_t size;
    uint8_t data[ROMLESS_PACKET_SIZE];
} romless_packet;

typedef void romless_file_visitor(void *context, const char *name);

typedef struct romless_interface1 {
    void *user;
    unsigned station; /* the number that the machine starts with; 1 by default */

    /* What is in a drive, from 1 to 8. The answer must hold until the next call for that drive. */
    romless_drive (*drive)(void *user, unsigned drive);
    /* The image has changed and should be kept. On a failure the host undoes the change. */
    romless_io (*cartridge_changed)(void *user, unsigned drive);

    /* The files of a folder. A name is printable ASCII, has no slash and starts with no dot.
     * A read leaves in `size` how much it got. A write at offset 0 makes a new file, and any other
     * adds to the end of one. */
    romless_io (*file_read)(void *user, unsigned drive, const char *name, uint64_t offset,
                            uint8_t *bytes, size_t *size);
    romless_io (*file_write)(void *user, unsigned drive, const char *name, uint64_t offset,
                             romless_span bytes);
    romless_io (*file_erase)(void *user, unsigned drive, const char *name);
    void (*file_list)(void *user, unsigned drive, romless_file_visitor *visit, void *context);

    romless_io (*serial_read)(void *user, uint8_t *byte);
    romless_io (*serial_write)(void *user, uint8_t byte);

    /* ROMLESS_IO_WAIT while the station does not listen. Nobody need hear a broadcast. */
    romless_io (*network_send)(void *user, const romless_packet *packet);
    /* Takes the next packet with the `to` and `from` that are set; for broadcasts both are 0. */
    romless_io (*network_receive)(void *user, romless_packet *packet);
} romless_interface1;

/* How many sectors an MDR file of that size holds; 0 if it cannot be one. */
ROMLESS_API unsigned romless_cartridge_sectors(size_t file_size);

/* Makes `image`, of `sectors` times ROMLESS_SECTOR_SIZE bytes, an empty cartridge. */
ROMLESS_API void romless_format_cartridge(uint8_t *image, unsigned sectors, const char *title);

#ifdef __cplusplus
}
#endif

#endif
