/* What all parts of the interface's firmware share: system variables, reports and waiting. */
#ifndef SINCLAIR_INTERFACE1_SHADOW_H
#define SINCLAIR_INTERFACE1_SHADOW_H

#include "sinclair/firmware.h"
#include "sinclair/interface1/cartridge.h"

/* The system variables, which come into being when the interface is first paged in. */
enum {
    IF1_FLAGS3 = 0x5CB6,
    IF1_VECTOR = 0x5CB7,
    IF1_BAUD = 0x5CC3,
    IF1_NTSTAT = 0x5CC5,
    IF1_SER_FL = 0x5CC7, /* 1 if a byte waits in the next address */
    IF1_NTRESP = 0x5CCD,
    IF1_NTDEST = 0x5CCE, /* the header of the last packet received */
    IF1_D_STR1 = 0x5CD6, /* the drive, station or baud rate */
    IF1_S_STR1 = 0x5CD8,
    IF1_L_STR1 = 0x5CD9,
    IF1_N_STR1 = 0x5CDA, /* a name's length... */
    IF1_T_STR1 = 0x5CDC, /* ...and address */
    IF1_HD_00 = 0x5CE6,  /* the header of the last file saved or loaded */
    IF1_HD_11 = 0x5CED,
    IF1_COPIES = 0x5CEF,
    IF1_SYSVARS_END = 0x5CF0,

    IF1_COLUMN = ZX_NMIADD, /* the text channel borrows these two */
    IF1_WIDTH = ZX_NMIADD + 1,
};

enum { IF1_FLAGS3_TRAP_ERRORS = 0x04, IF1_FLAGS3_MOVING = 0x10 };

enum { IF1_NO_EXTENSION = 0x01F0 }; /* in VECTOR */

/* Each value is that of ERR_NR. */
typedef enum {
    IF1_NONSENSE,
    IF1_INVALID_STREAM,
    IF1_INVALID_DEVICE,
    IF1_INVALID_NAME,
    IF1_INVALID_DRIVE,
    IF1_INVALID_STATION,
    IF1_MISSING_NAME,
    IF1_MISSING_STATION,
    IF1_MISSING_DRIVE,
    IF1_MISSING_BAUD_RATE,
    IF1_ALREADY_OPEN = 0x0B,
    IF1_WRITING_READ_FILE,
    IF1_READING_WRITE_FILE,
    IF1_WRITE_PROTECTED,
    IF1_FULL,
    IF1_NOT_PRESENT,
    IF1_FILE_NOT_FOUND,
    IF1_HOOK_CODE_ERROR,
    IF1_CODE_ERROR,
    IF1_MERGE_ERROR,
    IF1_VERIFICATION_FAILED,
    IF1_WRONG_FILE_TYPE,
    IF1_PROGRAM_FINISHED = 0xFF,
} If1Report;

static inline const romless_interface1 *if1_host(Sinclair *zx) {
    return zx_machine(zx)->config.interface1;
}

/* The reports with which the Spectrum rejects a statement that may be the interface's. */
static inline bool if1_heeds(ZxReport report) {
    return report == ZX_REPORT_NONSENSE || report == ZX_REPORT_INVALID_FILE_NAME ||
           report == ZX_REPORT_INVALID_STREAM;
}

/* Makes the system variables, which moves the program. False if they were there already. */
bool if1_create_variables(Sinclair *zx);

/* Unlike the Spectrum's own reports, these pass by a program's handler at ERR_SP. */
_Noreturn void if1_raise(Sinclair *zx, If1Report report);

/* Lets a frame pass for a device that is not ready, which it has not been for `frames`. */
void if1_wait(Sinclair *zx, unsigned frames);
/* Before a wait for a key: tells the host if none will come. */
void if1_expect_key(Sinclair *zx);

/* Copy between the host's memory and the machine's. */
void if1_put(Sinclair *zx, uint16_t address, const void *bytes, size_t size);
void if1_get(const Sinclair *zx, uint16_t address, void *bytes, size_t size);

If1Name if1_name_at(const Sinclair *zx, uint16_t address, uint16_t length);

#endif
