/* What the firmware around the interpreter keeps outside the machine's memory. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_STATE_H
#define ROMLESS_SINCLAIR_SYSTEM_STATE_H

#include <stdbool.h>
#include <stdint.h>

#include "sinclair/system/transcript.h"

typedef struct Sinclair Sinclair;

/* A peripheral with firmware of its own, such as Interface 1. Its hardware pages that in when the
 * processor reaches RST 08 or the closing of a channel, and so these are the places for it. Each
 * function returns false if the matter is not its own. */
typedef struct ZxShadowFirmware {
    /* Machine code has called 0008, and the return address is on the stack: a hook code lies there,
     * or it is 15FE and the current channel's routine is wanted. It sets PC. */
    bool (*restart_8)(Sinclair *zx);
    bool (*close_stream)(Sinclair *zx, uint8_t stream);
} ZxShadowFirmware;

typedef struct ZxSystem {
    const ZxShadowFirmware *shadow; /* NULL if there is none */

    bool in_z80;               /* the Z80 is running, and takes its own interrupts */
    uint64_t native_since;     /* otherwise, when it stopped */
    uint64_t interrupt_debt;   /* the time of interrupts served but not yet charged */
    uint64_t next_reckoning;   /* when that is next done unasked */
    uint16_t resume_address;   /* where the original would go on from this state; 0 if nowhere */
    uint8_t last_bank_request; /* BANKM, when it was last obeyed */

    uint16_t usr_sp;       /* SP when the USR that is running was called; 0 if none is */
    bool usr_result_waits; /* a statement is run again, and its USR has already returned... */
    uint16_t usr_result;   /* ...this */

    bool tape_is_starting; /* LOAD "" was typed, and RUN may have to follow */
    bool run_has_begun;    /* so with nobody at the machine, a return to the editor is the end */
    bool run_failed;       /* the last report was an error */
    bool line_was_spelled; /* the line being edited holds typed text */

    ZxTranscript transcript;
    bool printer_fills;     /* the spaces being printed stand for a tab that the host has had */
    bool printer_line_open; /* the printer's text does not end with a newline */
} ZxSystem;

#endif
