/* What the interpreter offers to the rest of the firmware.
 *
 * As in the original, "at CH_ADD" routines obey the running bit of FLAGS: while it is clear they
 * check syntax and insert hidden numbers, and evaluate nothing. */
#ifndef SINCLAIR_BASIC_BASIC_H
#define SINCLAIR_BASIC_BASIC_H

#include "core/buffer.h"
#include "sinclair/maths/number.h"

typedef struct Sinclair Sinclair;

/* ---- Life cycle ---- */

/* At power-on: readies `maths`, and forgets all that was decoded. */
void zx_basic_power_on(Sinclair *zx);
void zx_basic_destroy(Sinclair *zx);

/* Call after changing the program or the variables behind the back of memory.h and `zx_poke`. */
void zx_basic_forget(Sinclair *zx);

/* ---- Lines ---- */

/* E-LINE-NO (19FB): reads the edit line's number (0 for none), and leaves CH_ADD after it. */
uint16_t zx_edit_line_number(Sinclair *zx);

/* LINE-SCAN (1B17): checks the edit line. Returns if it is sound, and raises a report if not. */
void zx_check_line(Sinclair *zx);

/* The places at which the statement loop can be joined, with SP at the address to return to when
 * the program ends (as a rule 1303). All that they need is in the system variables. */
typedef enum {
    ZX_AT_STMT_LOOP = 0x1B28, /* CH_ADD is just before a statement */
    ZX_AT_STMT_L_1 = 0x1B29,  /* CH_ADD is at a statement */
    ZX_AT_STMT_RET = 0x1B76,  /* a statement is over: BREAK, then jump or go on */
    ZX_AT_STMT_R_1 = 0x1B7D,  /* likewise without BREAK */
    ZX_AT_LINE_RUN = 0x1B8A,  /* run the edit line from statement NSPPC */
    ZX_AT_LINE_NEW = 0x1B9E,  /* jump to NEWPPC and NSPPC */
    ZX_AT_LINE_END = 0x1BB3,  /* go on at NXTLIN */
    ZX_AT_STMT_NEXT = 0x1BF4, /* CH_ADD is at the end of a statement */
} ZxLoopEntry;

/* LINE-USE (1BBF): makes the line at `line` the current one. Returns where the loop goes on. */
ZxLoopEntry zx_use_line(Sinclair *zx, uint16_t line, uint8_t statement);

/* Runs BASIC. Only the root may call it: from elsewhere, `zx_jump` to the entry's address. */
_Noreturn void zx_run_statements(Sinclair *zx, ZxLoopEntry entry);

/* ---- Text and expressions at CH_ADD ---- */

uint8_t zx_get_char(Sinclair *zx);  /* RST 18 */
uint8_t zx_next_char(Sinclair *zx); /* RST 20 */

/* SCANNING (24FB): leaves the value on the calculator stack, and says whether it is a number. */
bool zx_scan(Sinclair *zx);
void zx_scan_number(Sinclair *zx); /* EXPT-1NUM (1C82) */
void zx_scan_string(Sinclair *zx); /* EXPT-EXP (1C8C) */

/* ---- For `ZxBasic.extension` ---- */

/* Undoes the statement that has failed: empties the work space, takes out the hidden numbers if
 * syntax is being checked, and leaves CH_ADD at its keyword, which it returns. The extension then
 * reads it with the functions above, and ends it with `zx_finish_statement` or a report. */
uint8_t zx_restart_statement(Sinclair *zx);

/* Goes on with the statement loop or the syntax check, from the end of a statement at CH_ADD. */
_Noreturn void zx_finish_statement(Sinclair *zx);

/* ---- For the calculator ---- */

/* The literals whose work is the interpreter's, on the calculator stack: PEEK, IN, both kinds of
 * USR, VAL, VAL$, STR$, CHR$, CODE, LEN, read-in, and every operator on strings. Each charges its
 * own time. Returns false, having done nothing, for any other literal. */
bool zx_basic_calculate(Sinclair *zx, uint8_t literal);

/* ---- For the host ---- */

/* Appends the value of the variable `name` ("total", "a$", "m(2,3)") as PRINT would show it. */
bool zx_read_variable(Sinclair *zx, const char *name, Buffer *text);

#endif
