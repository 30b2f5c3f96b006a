/* The keywords of both BASICs, for editors. */
#include "level2/text/keywords.h"
#include "romless_files.h"
#include "sinclair/text/keywords.h"

static romless_keyword sinclair_keyword(uint8_t token) {
    bool inside = token == ZX_TOKEN_AT || token == ZX_TOKEN_TAB || token == ZX_TOKEN_NOT ||
                  token >= ZX_TOKEN_OR;
    romless_keyword_kind kind = inside ? ROMLESS_OPERATOR : ROMLESS_FUNCTION;
    if (token < ZX_FIRST_TOKEN || token >= ZX_FIRST_COMMAND) kind = ROMLESS_STATEMENT;
    return (romless_keyword){zx_keyword(token), token, kind};
}

static romless_keyword level2_keyword(uint8_t token) {
    bool inside = token == L2_TOKEN_TAB || token == L2_TOKEN_TO || token == L2_TOKEN_USING ||
                  (token >= L2_TOKEN_THEN && token < L2_FIRST_FUNCTION);
    romless_keyword_kind kind = inside ? ROMLESS_OPERATOR : ROMLESS_FUNCTION;
    if (token <= L2_LAST_STATEMENT || token == L2_TOKEN_APOSTROPHE) kind = ROMLESS_STATEMENT;
    return (romless_keyword){l2_keyword(token), token, kind};
}

bool romless_keyword_at(romless_family family, size_t index, romless_keyword *keyword) {
    bool sinclair = family == ROMLESS_SPECTRUM;
    size_t first = sinclair ? ZX_TOKEN_SPECTRUM : L2_FIRST_TOKEN;
    size_t last = sinclair ? ZX_TOKEN_COPY : L2_LAST_TOKEN;
    if (index > last - first) return false;
    uint8_t token = (uint8_t)(first + index);
    *keyword = sinclair ? sinclair_keyword(token) : level2_keyword(token);
    return true;
}
