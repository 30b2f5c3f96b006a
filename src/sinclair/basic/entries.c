#include "sinclair/basic/basic.h"
#include "sinclair/entries/registers.h"

static void statement_loop(Sinclair *zx) {
    zx_run_statements(zx, zx_cpu(zx)->pc);
}

static const ZxEntry ENTRIES[] = {
    {ZX_AT_STMT_LOOP, ZX_TOP_LEVEL, statement_loop},
    {ZX_AT_STMT_RET, ZX_TOP_LEVEL, statement_loop},
    {ZX_AT_STMT_R_1, ZX_TOP_LEVEL, statement_loop},
    {ZX_AT_LINE_RUN, ZX_TOP_LEVEL, statement_loop},
};

const ZxEntryTable ZX_BASIC_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
