#include "level2/basic/syntax.h"

#include <stdlib.h>

#include "level2/basic/decode/decoder.h"

/* Stands in for a machine that holds nothing but the line. */
typedef struct {
    uint8_t memory[ROMLESS_MEMORY_SIZE], roles[ROMLESS_MEMORY_SIZE];
    L2Op ops[L2_OPS_MAX];
} Page;

static Decoder decoder_at(Page *page, uint16_t text) {
    return (Decoder){.memory = page->memory, .roles = page->roles, .ops = page->ops, .text = text};
}

static void check_statement(Decoder *d) {
    if (rescan(d) == L2_TOKEN_ELSE) {
        d->text++;
        l2_decode_branch(d);
    } else {
        l2_decode_clause(d);
    }
    if (!at_end(d)) l2_decode_failure(d, L2_ERROR_SYNTAX);
}

static uint16_t end_of_statement(Page *page, uint16_t text) {
    Decoder d = decoder_at(page, text);
    l2_decode_skip(&d, ':');
    return d.text;
}

size_t l2_check_line(romless_span tokens, L2Fault *faults, size_t most) {
    Page *page = tokens.size ? malloc(sizeof *page) : NULL;
    if (!page) return 0;
    size_t size = MIN(tokens.size, INT16_MAX), count = 0;
    memcpy(page->memory, tokens.data, size);
    memset(page->memory + size, 0, L2_OPS_MAX); /* a stopped decoder steps a little further */
    memset(page->roles, 0, size + L2_OPS_MAX);
    for (uint16_t text = 0; count < most; text++) {
        Decoder d = decoder_at(page, text);
        check_statement(&d);
        if (d.stopped) faults[count++] = (L2Fault){d.error, d.error_at};
        text = d.stopped ? end_of_statement(page, text) : d.text;
        if (page->memory[text] == 0) break;
    }
    free(page);
    return count;
}
