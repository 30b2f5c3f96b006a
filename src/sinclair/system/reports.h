/* The report that ends every command. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_REPORTS_H
#define ROMLESS_SINCLAIR_SYSTEM_REPORTS_H

#include "sinclair/firmware.h"

enum { ZX_REPORT_COUNT = 28 };

#define ZX_ROM_ADVICE "run it with --rom and an image of the original ROM"

extern const char *const ZX_REPORT_TEXTS[ZX_REPORT_COUNT];

/* ERR_NR and NSPPC both say "none" with their top bit. */
static inline bool zx_error_is_pending(const Sinclair *zx) {
    return zx_peek(zx, ZX_ERR_NR) <= INT8_MAX;
}

static inline bool zx_jump_is_pending(const Sinclair *zx) {
    return zx_peek(zx, ZX_NSPPC) <= INT8_MAX;
}

static inline void zx_forget_error(Sinclair *zx) {
    zx_set(zx, ZX_ERR_NR, (uint8_t)(ZX_REPORT_OK - 1));
}

/* The digit or letter that a report starts with. */
uint8_t zx_report_letter(uint8_t code);

/* MAIN-G (1313): tidies up after a command, shows the report with that code, tells the host, and
 * notes where CONTINUE will go. `words`, unless NULL, stand for the code and its message. */
void zx_report(Sinclair *zx, uint8_t code, const char *words);

/* Gives the host words of our own, placed at the current line; and likewise, stopping for good. */
void zx_set_report(Sinclair *zx, const char *text);
_Noreturn void zx_stop(Sinclair *zx, romless_state state, const char *text);

#endif
