/* What the interpreter keeps outside the machine's memory. All of it can be dropped at any time. */
#ifndef SINCLAIR_BASIC_STATE_H
#define SINCLAIR_BASIC_STATE_H

#include "sinclair/maths/number.h"
#include "sinclair/unwind.h"

typedef struct ZxCache ZxCache;
typedef struct ZxOp ZxOp;

typedef struct ZxBasic {
    ZxCache *cache;       /* NULL until something runs */
    uint32_t watched_end; /* of the pages that the cache watches */

    /* One statement passes straight to the next only while the count of statements is below this.
     * It stands for every reason to go back to the statement loop but the clock. */
    uint64_t pause_at;
    bool disturbed; /* the system variables or the cache have changed under the running statement */
    bool tight;     /* memory is so short that decoded code must test for room at each operand */
    bool adrift;    /* the running statement no longer knows where CH_ADD is */
    bool without_shortcuts; /* for tests, which show that they change nothing */

    ZxNumber *stack; /* the bottom of the operations' own calculator stack */
    ZxNumber *below; /* its state while no operation holds it in registers */
    ZxNumber top;
    ZxOp *exit;      /* the operation at which code last ended */
    uint16_t target; /* the number that DEST names, if it can be written directly; or 0 */

    /* An interface that adds statements, or NULL. It sees each report before the report is raised,
     * and either returns or takes the statement over: see `zx_restart_statement`. */
    void (*extension)(Sinclair *zx, ZxReport report);
} ZxBasic;

#endif
