#include "sinclair/interface1/absence.h"

#include "sinclair/interface1/hooks.h"
#include "sinclair/text/keywords.h"

enum { FARTHEST_KEYWORD = 40 };

/* Looks back from the fault, since the firmware's own search takes time and may never end. */
static uint16_t keyword_before(const Sinclair *zx, uint16_t fault) {
    uint16_t at = fault - 1;
    for (int i = 0; i < FARTHEST_KEYWORD && zx_peek(zx, at) < ZX_FIRST_COMMAND; i++) at--;
    return at;
}

static bool is_extended_statement(const Sinclair *zx, ZxReport report) {
    uint16_t fault = zx_peek_word(zx, ZX_CH_ADD);
    uint8_t c = zx_peek(zx, fault);
    switch (zx_peek(zx, keyword_before(zx, fault))) {
    case ZX_TOKEN_CAT:
    case ZX_TOKEN_FORMAT:
    case ZX_TOKEN_ERASE:
    case ZX_TOKEN_MOVE: return true;
    case ZX_TOKEN_SAVE:
    case ZX_TOKEN_LOAD:
    case ZX_TOKEN_VERIFY:
    case ZX_TOKEN_MERGE: return c == '*';
    case ZX_TOKEN_CLS:
    case ZX_TOKEN_CLEAR: return c == '#';
    case ZX_TOKEN_OPEN: return c == ';' || c == ',' || report == ZX_REPORT_INVALID_FILE_NAME;
    default: return false;
    }
}

void if1_notice_absence(Sinclair *zx, ZxReport report) {
    int code = (int)report - 1;
    if ((code >= IF1_FIRST_HOOK_CODE && code <= IF1_LAST_HOOK_CODE) ||
        (if1_heeds(report) && is_extended_statement(zx, report)))
        zx_machine(zx)->missed_interface1 = true;
}
