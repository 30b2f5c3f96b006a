/* The check runs in a bare Spectrum that has only its memory, laid out as at power-on. */
#include "sinclair/basic/syntax.h"

#include <stdlib.h>

#include "sinclair/basic/basic.h"
#include "sinclair/basic/text.h"
#include "sinclair/interface1/interface1.h"
#include "sinclair/memory.h"

enum { EDIT_LINE = 0x5CCC, STACK = 0xFF56, AFTER_CHECK = 0x12B7 };

/* Clearing all of it would take far longer than the check. */
static Sinclair *bare_spectrum(void) {
    Sinclair *zx = malloc(sizeof *zx);
    if (!zx) return NULL;
    memset(zx, 0, offsetof(Spectrum, memory));
    memset(zx->spectrum.memory + ZX_KSTATE, 0, EDIT_LINE - ZX_KSTATE);
    zx->basic = (ZxBasic){0};
    return zx;
}

static void type_line(Sinclair *zx, const uint8_t *typed, size_t length) {
    uint16_t end = (uint16_t)(EDIT_LINE + length + 2);
    if (length > 0) memcpy(zx->spectrum.memory + EDIT_LINE, typed, length);
    /* A control code can take the ENTER for its operand, and then these end the reading. */
    memset(zx->spectrum.memory + EDIT_LINE + length, ZX_END_MARK, ZX_ROOM_MARGIN);
    zx->spectrum.memory[EDIT_LINE + length] = ZX_ENTER;
    zx_set_word(zx, ZX_E_LINE, EDIT_LINE);
    zx_set_word(zx, ZX_WORKSP, end);
    zx_clear_work_space(zx);
    zx_cpu(zx)->sp = STACK;
}

static void check(Sinclair *zx, void *number) {
    zx_check_line(zx);
    *(uint16_t *)number = zx_edit_line_number(zx);
}

static void remove_numbers(Sinclair *zx, void *unused) {
    (void)unused;
    zx_remove_numbers(zx, EDIT_LINE);
}

static ZxSyntaxResult judge(Sinclair *zx, size_t length, Buffer *stored) {
    ZxSyntaxResult result = {.report = ZX_REPORT_OK};
    if (zx_try(zx, AFTER_CHECK, check, &result.number)) {
        uint16_t text = zx_peek_word(zx, ZX_CH_ADD);
        buffer_add(stored, zx->spectrum.memory + text, zx_peek_word(zx, ZX_WORKSP) - 1U - text);
        return result;
    }
    result.report = (ZxReport)(zx_peek(zx, ZX_ERR_NR) + 1);
    zx_try(zx, AFTER_CHECK, remove_numbers, NULL);
    result.error_offset =
        MIN(length, MAX(zx_peek_word(zx, ZX_X_PTR), EDIT_LINE) - (size_t)EDIT_LINE);
    return result;
}

static ZxSyntaxResult check_line(const uint8_t *typed, size_t length, bool mend, bool extended,
                                 Buffer *stored) {
    Sinclair *zx = length < STACK - EDIT_LINE - 2 * ZX_ROOM_MARGIN ? bare_spectrum() : NULL;
    if (!zx) return (ZxSyntaxResult){.report = ZX_REPORT_OUT_OF_MEMORY};
    ZxCatch root = {.outer = NULL};
    zx->unwind.innermost = &root;
    zx_machine(zx)->config.mend = mend;
    zx_basic_power_on(zx);
    if (extended) zx->basic.extension = if1_accept_syntax;
    type_line(zx, typed, length);
    ZxSyntaxResult result = judge(zx, length, stored);
    free(zx);
    return result;
}

/* Of two refusals, the one that got further says more. Interface 1 starts by taking the hidden
 * numbers out, which a stray mark would send past the line's end. */
ZxSyntaxResult zx_check_typed_line(const uint8_t *typed, size_t length, bool mend, Buffer *stored) {
    ZxSyntaxResult plain = check_line(typed, length, mend, false, stored);
    if (plain.report == ZX_REPORT_OK || !length || memchr(typed, ZX_NUMBER_MARK, length))
        return plain;
    ZxSyntaxResult extended = check_line(typed, length, mend, true, stored);
    bool better = extended.report == ZX_REPORT_OK || extended.error_offset > plain.error_offset;
    return better ? extended : plain;
}
