/* Giving variables their values: LET, READ and DIM. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/basic.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/text.h"
#include "sinclair/basic/variables.h"
#include "sinclair/memory.h"

/* Opens a gap just before the mark that ends the variables, with `depth` more on the stack. */
static uint16_t append_variable(Sinclair *zx, uint16_t size, int depth) {
    uint16_t end = (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1);
    zx_deepen(zx, depth);
    zx_make_room(zx, end, size);
    zx_deepen(zx, -depth);
    return end;
}

static uint16_t store_number(Sinclair *zx, uint16_t address) {
    uint8_t bytes[ZX_NUMBER_SIZE];
    zx_number_store(bytes, zx_stack_pop(zx));
    zx_write_value(zx, address, bytes, sizeof bytes);
    zx_charge(zx, COST_LET_NUMBER);
    return address;
}

/* ---- New variables, whose name is in the text at DEST ---- */

/* The characters in the name, and what follows them. */
typedef struct {
    uint16_t length;
    uint8_t next;
} NewName;

static NewName measure_name(Sinclair *zx) {
    enum { FIRST_COLOUR = 0x10, LAST_COLOUR = 0x15 };
    uint16_t at = zx_peek_word(zx, ZX_DEST), length = 1;
    for (uint32_t steps = 0;; steps++) {
        zx_limit_walk(zx, steps);
        uint8_t c = zx_peek(zx, ++at);
        if (c >= FIRST_COLOUR && c <= LAST_COLOUR)
            at++;
        else if (zx_is_alphanumeric(c))
            length++;
        else if (c != ' ')
            return (NewName){length, c};
    }
}

static uint16_t new_number(Sinclair *zx, uint16_t length) {
    uint16_t start = append_variable(zx, (uint16_t)(length + ZX_NUMBER_SIZE), 0);
    uint16_t text = zx_peek_word(zx, ZX_DEST);
    uint8_t letter = zx_peek(zx, text) | ZX_LOWER_CASE;
    zx_poke(zx, start, length == 1 ? letter : letter ^ (ZX_LARGER_FORM | ZX_KIND_STRING));
    for (uint16_t i = 1; i < length; i++) {
        do text++;
        while (zx_peek(zx, text) <= ' ');
        uint8_t last = i + 1 == length ? ZX_LAST_OF_NAME : 0;
        zx_poke(zx, (uint16_t)(start + i), zx_peek(zx, text) | ZX_LOWER_CASE | last);
    }
    zx_charge(zx, COST_LET_NEW + (length - 1U) * COST_LONG_NAME_CHAR);
    return store_number(zx, (uint16_t)(start + length));
}

/* ---- Strings ---- */

/* L-STRING (2BC6). DEST follows the text's last byte, in case making room moves it. */
static uint16_t append_string(Sinclair *zx, uint8_t letter, int depth) {
    enum { DEPTH_OWN = 4 };
    ZxNumber string = zx_stack_pop(zx);
    uint16_t length = zx_entry_length(string);
    zx_set_word(zx, ZX_DEST, (uint16_t)(zx_entry_address(string) + length - 1));
    uint16_t start =
        append_variable(zx, (uint16_t)(length + ZX_BLOCK_HEADER_SIZE), depth + DEPTH_OWN);
    uint16_t text = (uint16_t)(zx_peek_word(zx, ZX_DEST) + 1 - length);
    zx_copy_value(zx, (uint16_t)(start + ZX_BLOCK_HEADER_SIZE), text, length);
    const uint8_t header[] = {letter, (uint8_t)length, (uint8_t)(length >> 8)};
    zx_write_value(zx, start, header, sizeof header);
    zx_charge(zx, COST_LET_STRING + COST_FETCH_STRING + zx_copy_cost(start, length));
    return start;
}

/* The new string goes at the end before the old one is taken out, so there must be room for both.
 */
static void replace_string(Sinclair *zx, uint16_t text, uint16_t length) {
    enum { DEPTH_OLD = 6 };
    uint16_t old = (uint16_t)(text - ZX_BLOCK_HEADER_SIZE),
             size = (uint16_t)(length + ZX_BLOCK_HEADER_SIZE);
    ZxSymbol *symbol = zx_symbol_at(zx->basic.cache, old);
    uint32_t cost = symbol ? symbol->cell.cost : 0;
    uint16_t start = (uint16_t)(append_string(zx, zx_peek(zx, old), DEPTH_OLD) - size);
    zx_reclaim(zx, old, size);
    if (symbol && !symbol->cell.address)
        zx_rebind_later(zx, symbol, (ZxLookup){old, 0, cost}, start);
}

static bool can_replace_at_once(Sinclair *zx, const ZxSymbol *symbol, ZxNumber string) {
    enum { MOST_DEPTH = 24 };
    uint16_t length = zx_entry_length(string), end = zx_peek_word(zx, ZX_STKEND);
    uint32_t edit_line = zx_peek_word(zx, ZX_E_LINE);
    return symbol &&
           symbol->end == zx_peek_word(zx, ZX_DEST) + (uint32_t)zx_peek_word(zx, ZX_STRLEN) &&
           symbol->end < edit_line && edit_line <= end &&
           zx_entry_address(string) + length <= ROMLESS_MEMORY_SIZE &&
           zx_room(zx) - MOST_DEPTH - length >= ZX_AMPLE_ROOM &&
           zx_is_plain(zx, symbol->start, end + (uint32_t)length + MOST_DEPTH - symbol->start);
}

bool zx_let_string_at_once(Sinclair *zx, ZxNumber string) {
    if (zx_peek(zx, ZX_FLAGX) != ZX_FLAGX_WHOLE_STRING) return false;
    ZxCache *cache = zx->basic.cache;
    ZxSymbol *symbol =
        zx_symbol_at(cache, (uint16_t)(zx_peek_word(zx, ZX_DEST) - ZX_BLOCK_HEADER_SIZE));
    if (!can_replace_at_once(zx, symbol, string)) return false;

    uint8_t *memory = zx->spectrum.memory;
    uint16_t length = zx_entry_length(string), size = (uint16_t)(length + ZX_BLOCK_HEADER_SIZE);
    ZxLookup old = {symbol->start, symbol->cell.address, symbol->cell.cost};
    uint16_t old_size = (uint16_t)(symbol->end - old.start);
    uint16_t start = (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1 - old_size);
    uint8_t letter = memory[old.start];
    memcpy(cache->text, memory + zx_entry_address(string), length);
    if (start != old.start) zx_variable_leaving(zx, old.start, old_size);
    zx_set_word(zx, ZX_DEST, (uint16_t)(zx_entry_address(string) + length - 1));
    zx_resize_variables(zx, old.start, old_size, size);
    memory[start] = letter;
    zx_set_word(zx, (uint16_t)(start + 1), length);
    memcpy(memory + start + ZX_BLOCK_HEADER_SIZE, cache->text, length);
    zx_charge(zx, COST_LET_STRING + COST_FETCH_STRING + zx_copy_cost(start, length));
    if (start != old.start) {
        zx_rebind_later(zx, symbol, old, start);
    } else {
        symbol->end = (uint32_t)start + size;
        zx_watch_up_to(zx, symbol->end);
    }
    return true;
}

/* The text is cut or padded to fit. It goes by way of the work space, so it may overlap its place.
 */
static void overwrite_string(Sinclair *zx, uint16_t place, uint16_t length) {
    enum { DEPTH_PLACE = 2 };
    if (length == 0) return;
    zx_deepen(zx, DEPTH_PLACE);
    uint16_t copy = zx_reserve(zx, length);
    zx_deepen(zx, -DEPTH_PLACE);
    ZxNumber string = zx_stack_pop(zx);
    uint16_t used = MIN(length, zx_entry_length(string));
    zx_copy(zx, copy, zx_entry_address(string), used);
    for (uint16_t i = used; i < length; i++) zx_put(zx, (uint16_t)(copy + i), ' ');
    zx_copy_value(zx, place, copy, length);
    zx_charge(zx, COST_LET_SLICE + zx_copy_cost(copy, 2U * length + used));
}

/* ---- LET ---- */

uint16_t zx_let(Sinclair *zx) {
    uint16_t dest = zx_peek_word(zx, ZX_DEST), length = zx_peek_word(zx, ZX_STRLEN);
    if (zx_flag(zx, ZX_FLAGX, ZX_FLAGX_NEW_VARIABLE)) {
        NewName name = measure_name(zx);
        if (name.next != '$') return new_number(zx, name.length);
        append_string(zx, zx_peek(zx, dest) & (uint8_t)~ZX_LOWER_CASE, 0);
    } else if (zx_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC)) {
        return store_number(zx, (uint16_t)(dest + 1));
    } else if (zx_flag(zx, ZX_FLAGX, ZX_FLAGX_WHOLE_STRING)) {
        replace_string(zx, dest, length);
    } else {
        overwrite_string(zx, dest, length);
    }
    return 0;
}

ACTION(zx_act_let) {
    zx_let(zx);
}

void zx_assign_from_text(Sinclair *zx, bool numeric) {
    enum { DEPTH_OWN = 2, DEPTH_FLAGS = 2 };
    zx_charge(zx, COST_FETCH_VALUE);
    zx_deepen(zx, DEPTH_OWN + DEPTH_FLAGS);
    if (zx_scan(zx) != numeric) zx_raise(zx, ZX_REPORT_NONSENSE);
    zx_deepen(zx, -DEPTH_FLAGS);
    if (zx_is_running(zx)) zx_let(zx);
    zx_deepen(zx, -DEPTH_OWN);
}

/* With DEFADD set by a POKE, LET can copy from anywhere to anywhere. */
ACTION(zx_act_target_parameter) {
    ZxNumber string = zx_read_number(zx, op->words[0]);
    zx->basic.target = 0;
    zx_set(zx, ZX_FLAGX, op->numeric ? 0 : (uint8_t)string.exponent);
    zx_set_word(zx, ZX_DEST, op->numeric ? (uint16_t)(op->words[0] - 1) : zx_entry_address(string));
    zx_set_word(zx, ZX_STRLEN, zx_entry_length(string));
    if (!op->numeric) zx_charge(zx, COST_STACK_NUMBER + COST_FETCH_STRING);
}

/* ---- READ ---- */

static uint16_t next_data_item(Sinclair *zx) {
    ZxSearch search = {.at = zx_peek_word(zx, ZX_DATADD), .line = zx_peek_word(zx, ZX_NEWPPC)};
    if (zx_peek(zx, search.at) == ',') return search.at;
    zx_look_through_program(zx, &search, ZX_TOKEN_DATA);
    zx_set_word(zx, ZX_NEWPPC, search.line);
    if (!search.found) zx_raise(zx, ZX_REPORT_OUT_OF_DATA);
    return search.at;
}

/* X_PTR keeps the place in the statement meanwhile, because it moves with the text. */
ACTION(zx_act_read) {
    zx_charge(zx, COST_READ);
    zx_set_word(zx, ZX_X_PTR, zx_peek_word(zx, ZX_CH_ADD));
    zx_set_word(zx, ZX_CH_ADD, (uint16_t)(next_data_item(zx) + 1));
    zx_assign_from_text(zx, op->numeric);
    zx_set_word(zx, ZX_DATADD, zx_peek_word(zx, ZX_CH_ADD));
    zx_set_word(zx, ZX_CH_ADD, zx_peek_word(zx, ZX_X_PTR));
    zx_set(zx, ZX_X_PTR + 1, 0);
}

/* ---- DIM. The sizes so far lie on the machine's stack, the last on top. ---- */

ACTION(zx_act_delete_array) {
    ZxLookup old = zx_look_up(zx, (ZxName){.key = op->byte});
    bool bracket = op->words[0];
    if (!old.value && !bracket) zx_raise(zx, ZX_REPORT_NONSENSE);
    zx_charge(zx, old.cost + COST_DIM);
    if (old.value) zx_reclaim(zx, old.start, zx_item_size(zx, old.start));
}

static uint16_t dimension_on_stack(Sinclair *zx, unsigned from_top) {
    return zx_peek_word(zx, (uint16_t)(zx_cpu(zx)->sp + 2 * from_top));
}

static uint32_t elements_size(Sinclair *zx, uint8_t key, unsigned dimensions) {
    uint32_t size = (key & ZX_KIND_STRING) ? 1 : ZX_NUMBER_SIZE;
    for (unsigned i = 0; i < dimensions; i++) {
        size *= dimension_on_stack(zx, i);
        if (size > UINT16_MAX) zx_raise_unmarked(zx, ZX_REPORT_OUT_OF_MEMORY);
    }
    return size;
}

/* The largest size is what the original happens to have in HL: FFh, and then the low byte of the
 * address of the size's text. */
ACTION(zx_act_dimension) {
    enum { LARGEST_HIGH_BYTE = 0xFF00 };
    uint16_t size = zx_pop_word(zx);
    if (size == 0 || size > (LARGEST_HIGH_BYTE | (uint8_t)op->words[1]))
        zx_raise(zx, ZX_REPORT_SUBSCRIPT_WRONG);
    zx_charge(zx, COST_SUBSCRIPT + COST_MULTIPLY);
    zx_poke_word(zx, zx_cpu(zx)->sp, size);
    elements_size(zx, op->byte, op->words[0] + 1U);
}

ACTION(zx_act_create_array) {
    enum { DEPTH_OWN = 6 };
    uint8_t dimensions = (uint8_t)op->words[0];
    uint32_t elements = elements_size(zx, op->byte, op->words[0]);
    uint32_t header = ZX_BLOCK_HEADER_SIZE + 1 + 2U * dimensions;
    if (header + elements > UINT16_MAX) zx_raise_unmarked(zx, ZX_REPORT_OUT_OF_MEMORY);
    uint16_t at = append_variable(zx, (uint16_t)(header + elements), DEPTH_OWN);
    zx_poke(zx, at, op->byte | ZX_LARGER_FORM);
    zx_poke_word(zx, (uint16_t)(at + 1), (uint16_t)(header + elements - ZX_BLOCK_HEADER_SIZE));
    zx_poke(zx, (uint16_t)(at + ZX_BLOCK_HEADER_SIZE), dimensions);
    for (unsigned i = 0; i < dimensions; i++)
        zx_poke_word(zx, (uint16_t)(at + header - 2 * (i + 1)), dimension_on_stack(zx, i));
    zx_fill_value(zx, (uint16_t)(at + header), (op->byte & ZX_KIND_STRING) ? ' ' : 0,
                  (uint16_t)elements);
    zx_charge(zx, zx_copy_cost(at, elements));
}
