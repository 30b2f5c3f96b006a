/* Operations that choose an element of an array or a slice of a string. */
#include "sinclair/basic/ops.h"
#include "sinclair/text/keywords.h"

/* ---- Subscripts ---- */

static void open_array(Sinclair *zx, ZxSelection *selection, const ZxSymbol *array) {
    zx_charge(zx, COST_OPEN_ARRAY);
    *selection = selection_in(zx, array);
}

static uint16_t next_dimension(const Sinclair *zx, ZxSelection *selection) {
    selection->address += 2;
    return zx_peek_word(zx, (uint16_t)(selection->address - 1));
}

static uint16_t scale(Sinclair *zx, const ZxOp *op, uint32_t index, uint16_t size) {
    zx_charge(zx, COST_MULTIPLY);
    if (UNLIKELY(index * size > UINT16_MAX)) zx_raise_at(zx, op, ZX_REPORT_OUT_OF_MEMORY);
    return (uint16_t)(index * size);
}

/* Returns whether that was the last subscript. */
static bool take_subscript(Sinclair *zx, const ZxOp *op, ZxSelection *selection, ZxNumber value) {
    uint16_t dimension = next_dimension(zx, selection);
    locate(zx, op);
    uint16_t offset = (uint16_t)(zx_to_word(&zx->maths, value) - 1);
    if (UNLIKELY(offset >= dimension)) zx_raise_at(zx, op, ZX_REPORT_SUBSCRIPT_WRONG);
    zx_charge(zx, COST_SUBSCRIPT);
    selection->index = (uint16_t)(scale(zx, op, selection->index, dimension) + offset);
    return --selection->subscripts_left == 0;
}

HANDLER(zx_op_open_array) {
    open_array(zx, selection_of(zx, op), existing(zx, op));
    return go(zx, op + 1, top, below);
}

HANDLER(zx_op_subscript) {
    bool last = take_subscript(zx, op, selection_of(zx, op), top);
    if (UNLIKELY(op->byte != (last ? ')' : ','))) zx_raise_at(zx, op, ZX_REPORT_SUBSCRIPT_WRONG);
    return go_popping(zx, op, below);
}

static uint16_t element_address(Sinclair *zx, const ZxOp *op, const ZxSelection *selection) {
    zx_charge(zx, COST_ELEMENT);
    return (uint16_t)(selection->address + 1 + scale(zx, op, selection->index, ZX_NUMBER_SIZE));
}

HANDLER(zx_op_element) {
    uint16_t address = element_address(zx, op, selection_of(zx, op));
    return go_pushing(zx, op, top, below, zx_read_number(zx, address));
}

/* An array whose dimensions have been POKEd can reach any address. */
HANDLER(zx_op_target_element) {
    const ZxSelection *selection = selection_of(zx, op);
    uint16_t address = element_address(zx, op, selection);
    bool inside =
        address > selection->address && address + (uint32_t)ZX_NUMBER_SIZE <= selection->end;
    zx->basic.target = inside ? address : 0;
    set_target(zx, 0, (uint16_t)(address - 1), selection->address);
    return go(zx, op + 1, top, below);
}

/* ---- Whole strings ---- */

static bool needs_subscripts(const Sinclair *zx, const ZxSymbol *string) {
    const uint8_t *variable = zx->spectrum.memory + string->start;
    return (variable[0] & ZX_LARGER_FORM) && variable[ZX_BLOCK_HEADER_SIZE] != 1;
}

/* A simple string, or an array of characters with one dimension. */
static ZxNumber whole_string(Sinclair *zx, const ZxOp *op, const ZxSymbol *string) {
    if (UNLIKELY(needs_subscripts(zx, string))) zx_raise_at(zx, op, ZX_REPORT_SUBSCRIPT_WRONG);
    bool simple = !(zx_peek(zx, string->start) & ZX_LARGER_FORM);
    uint16_t text = (uint16_t)(string->start + (simple ? 1 : 2) * ZX_BLOCK_HEADER_SIZE);
    zx_charge(zx, COST_WHOLE_STRING + COST_STACK_STRING);
    return zx_string_entry(simple ? ZX_FLAGX_WHOLE_STRING : 0, text,
                           zx_peek_word(zx, (uint16_t)(text - 2)));
}

static void target_string(Sinclair *zx, ZxNumber string) {
    zx_charge(zx, COST_FETCH_STRING + COST_TARGET_STRING);
    set_target(zx, (uint8_t)string.exponent, zx_entry_address(string), zx_entry_length(string));
}

HANDLER(zx_op_string) {
    return go_pushing(zx, op, top, below, whole_string(zx, op, existing(zx, op)));
}

HANDLER(zx_op_target_string) {
    if (zx_find_target(zx, op)) target_string(zx, whole_string(zx, op, zx_symbol_of(op)));
    return go(zx, op + 1, top, below);
}

HANDLER(zx_op_target_slice) {
    target_string(zx, top);
    return go_popping(zx, op, below);
}

/* ---- Slices ---- */

static void open_slice(Sinclair *zx, ZxSelection *selection, ZxNumber string) {
    uint16_t length = zx_entry_length(string);
    zx_charge(zx, COST_FETCH_STRING);
    *selection = (ZxSelection){.slicing = true,
                               .address = zx_entry_address(string),
                               .length = length,
                               .first = 1,
                               .last = length};
}

HANDLER(zx_op_open_slice) {
    open_slice(zx, selection_of(zx, op), top);
    return go_popping(zx, op, below);
}

HANDLER(zx_op_open_string) {
    const ZxSymbol *string = existing(zx, op);
    ZxSelection *selection = selection_of(zx, op);
    if (needs_subscripts(zx, string)) {
        open_array(zx, selection, string);
        selection->subscripts_left--; /* the last dimension is the length */
    } else {
        open_slice(zx, selection, whole_string(zx, op, string));
    }
    return go(zx, op + 1, top, below);
}

static void take_string_subscript(Sinclair *zx, const ZxOp *op, ZxSelection *selection,
                                  ZxNumber value) {
    bool last = take_subscript(zx, op, selection, value);
    if (op->byte != ',' && !(last && op->byte == ')'))
        zx_raise_at(zx, op, ZX_REPORT_SUBSCRIPT_WRONG);
    if (!last) return;
    uint16_t length = next_dimension(zx, selection);
    uint16_t address = (uint16_t)(selection->address + 1 + scale(zx, op, selection->index, length));
    zx_charge(zx, op->byte == ',' ? COST_STRING_ELEMENT + COST_STACK_STRING : 0);
    open_slice(zx, selection, zx_string_entry(0, address, length));
}

/* A place outside the string is a fault only if the slice turns out not to be empty. */
static uint16_t take_place(Sinclair *zx, const ZxOp *op, ZxSelection *selection, ZxNumber value) {
    locate(zx, op);
    uint16_t place = zx_to_word(&zx->maths, value);
    selection->out_of_range |= place == 0 || place > selection->length;
    return place;
}

HANDLER(zx_op_index) {
    ZxSelection *selection = selection_of(zx, op);
    if (!selection->slicing) {
        take_string_subscript(zx, op, selection, top);
    } else {
        selection->first = take_place(zx, op, selection, top);
        if (op->byte == ')')
            selection->last = selection->first;
        else if (op->byte != ZX_TOKEN_TO)
            zx_raise_at(zx, op, ZX_REPORT_NONSENSE);
    }
    return go_popping(zx, op, below);
}

HANDLER(zx_op_no_index) {
    if (!selection_of(zx, op)->slicing) zx_raise_at(zx, op, ZX_REPORT_NONSENSE);
    return go(zx, op + 1, top, below);
}

HANDLER(zx_op_slice_end) {
    ZxSelection *selection = selection_of(zx, op);
    selection->last = take_place(zx, op, selection, top);
    return go_popping(zx, op, below);
}

HANDLER(zx_op_slice) {
    const ZxSelection *slice = selection_of(zx, op);
    bool empty = slice->last < slice->first;
    if (UNLIKELY(slice->out_of_range && !empty)) zx_raise_at(zx, op, ZX_REPORT_SUBSCRIPT_WRONG);
    uint16_t length = empty ? 0 : (uint16_t)(slice->last - slice->first + 1);
    zx_charge(zx, COST_STACK_STRING);
    return go_pushing(zx, op, top, below,
                      zx_string_entry(0, (uint16_t)(slice->address + slice->first - 1), length));
}
