#include "differential/common/zx_native.h"

#include <stdlib.h>

#include "differential/common/zx_original.h"
#include "sinclair/basic/basic.h"
#include "sinclair/entries/table.h"

enum { ERROR_HANDLER = 0x1303 };

Sinclair *zx_native_open(void) {
    Sinclair *zx = calloc(1, sizeof *zx);
    if (!zx) abort();
    zx_machine(zx)->deadline = NEVER;
    zx_cpu(zx)->sp = ZX_TEST_SP;
    zx_basic_power_on(zx);
    zx_set_word(zx, ZX_STKBOT, ZX_TEST_STACK);
    zx_set_word(zx, ZX_STKEND, ZX_TEST_STACK);
    zx_set_word(zx, ZX_MEM, ZX_MEMBOT);
    return zx;
}

void zx_native_close(Sinclair *zx) {
    zx_basic_destroy(zx);
    free(zx);
}

static void serve(Sinclair *zx, void *address) {
    zx_find_entry(*(uint16_t *)address)->serve(zx);
}

int zx_native_call(Sinclair *zx, uint16_t address) {
    zx_machine(zx)->now = 0;
    zx_cpu(zx)->sp = ZX_TEST_SP;
    zx_cpu(zx)->pc = ZX_TEST_TEXT;
    return zx_try(zx, ERROR_HANDLER, serve, &address) ? 0 : zx_peek(zx, ZX_ERR_NR) + 1;
}
