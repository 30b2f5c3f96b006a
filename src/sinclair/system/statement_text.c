#include "sinclair/system/statement_text.h"

#include "sinclair/firmware.h"
#include "sinclair/system/listing.h"
#include "sinclair/text/keywords.h"

/* A place in a line. It stops at the end of memory. */
typedef struct {
    unsigned address;
    bool quoted;
} Reader;

static uint8_t code_at(const Sinclair *zx, Reader reader) {
    return reader.address < UINT16_MAX ? zx_peek(zx, (uint16_t)reader.address) : ZX_ENTER;
}

static void step(const Sinclair *zx, Reader *reader) {
    uint8_t code = code_at(zx, *reader);
    reader->quoted ^= code == '"';
    reader->address += code == ZX_NUMBER_MARK ? 1 + ZX_NUMBER_SIZE : 1;
}

static unsigned end_of_statement(const Sinclair *zx, unsigned start) {
    for (Reader reader = {start, false};; step(zx, &reader)) {
        uint8_t code = code_at(zx, reader);
        if (code == ZX_ENTER || (!reader.quoted && (code == ':' || code == ZX_TOKEN_THEN)))
            return reader.address;
    }
}

static unsigned start_of_running_line(const Sinclair *zx) {
    if (zx_peek_word(zx, ZX_PPC) == ZX_EDIT_LINE_NUMBER) return zx_peek_word(zx, ZX_E_LINE);
    unsigned line = zx_peek_word(zx, ZX_PROG), next_line = zx_peek_word(zx, ZX_NXTLIN);
    while (line < next_line && zx_is_line(zx, (uint16_t)line)) {
        unsigned text = line + ZX_LINE_HEADER_SIZE;
        line = text + zx_peek_word(zx, (uint16_t)(line + 2));
        if (line == next_line) return text;
    }
    return 0;
}

ZxStatementText zx_find_statement(const Sinclair *zx, uint8_t number) {
    unsigned start = start_of_running_line(zx);
    if (!start || !number) return (ZxStatementText){0};
    unsigned end = end_of_statement(zx, start);
    for (unsigned i = 1; i < number; i++) {
        if (code_at(zx, (Reader){end, false}) == ZX_ENTER) return (ZxStatementText){0};
        start = end + 1;
        end = end_of_statement(zx, start);
    }
    Reader first = {start, false};
    while (first.address < end && code_at(zx, first) < ZX_FIRST_COMMAND) first.address++;
    return (ZxStatementText){(uint16_t)start, (uint16_t)end, number, code_at(zx, first)};
}

unsigned zx_count_in_statement(const Sinclair *zx, ZxStatementText text, uint16_t end,
                               uint8_t code) {
    unsigned count = 0;
    for (Reader reader = {text.start, false}; reader.address < MIN(end, text.end);
         step(zx, &reader))
        count += !reader.quoted && code_at(zx, reader) == code;
    return count;
}

void zx_rewind_to_statement(Sinclair *zx, ZxStatementText text) {
    zx_cpu(zx)->sp = zx_peek_word(zx, ZX_ERR_SP);
    zx_set_word(zx, ZX_CH_ADD, text.start - 1);
    zx_set(zx, ZX_SUBPPC, (uint8_t)(text.number - 1));
    zx_set(zx, ZX_NSPPC, ZX_NO_JUMP);
    zx_set_word(zx, ZX_DEFADD, 0);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_RUNNING, true);
}
