/* Shortcuts for jumps and loops. */
#include "sinclair/basic/shortcuts.h"

HANDLER(zx_short_load_if) {
    if (UNLIKELY(!op->cell->address)) return with_empty_stack(zx_op_load, zx, op);
    now += op->cell->cost;
    if (zx_is_zero(loaded(zx, op->cell))) return follow_at(zx, op + 3, now);
    return follow_at(zx, op + 2, now);
}

/* ---- Jumps ---- */

static ALWAYS_INLINE bool holds_line_number(const Sinclair *zx, const ZxCell *cell) {
    ZxNumber line = number_at(zx, cell->address);
    return cell->address && zx_is_natural(line) && zx_small_value(line) < ZX_LINE_NUMBER_LIMIT;
}

static ALWAYS_INLINE ZxOp *go_to_loaded_at(Sinclair *zx, ZxOp *op, uint64_t now) {
    uint16_t line = zx_small_value(loaded(zx, op->cell));
    return jump_at(zx, op + 2, zx_destination(line, 0),
                   now + (op->cell->cost + COST_NATURAL_TO_WORD + COST_GO_TO));
}

HANDLER(zx_short_load_go_to) {
    if (UNLIKELY(!holds_line_number(zx, op->cell))) return with_empty_stack(zx_op_load, zx, op);
    return go_to_loaded_at(zx, op, now);
}

/* A frame: the error handler's address, a line and a statement. */
enum { FRAME_LINE = 2, FRAME_STATEMENT = 4, FRAME_SIZE = 5, FRAME_GROWTH = 3 };

static ALWAYS_INLINE bool frame_is_unguarded(const Sinclair *zx, uint16_t frame) {
    const uint8_t *flags = zx->spectrum.page_flags;
    return frame < ROMLESS_MEMORY_SIZE - FRAME_SIZE &&
           !((flags[frame >> 8] | flags[(frame + FRAME_SIZE) >> 8]) & PAGE_GUARDED);
}

static ALWAYS_INLINE void move_handler(Sinclair *zx, uint16_t from, uint16_t to) {
    memcpy(zx->spectrum.memory + to, zx->spectrum.memory + from, sizeof(uint16_t));
    zx_set_word(zx, ZX_ERR_SP, to);
    zx_cpu(zx)->sp = to;
}

HANDLER(zx_short_load_go_sub) {
    uint16_t sp = zx_cpu(zx)->sp, frame = (uint16_t)(sp - FRAME_GROWTH);
    if (UNLIKELY(!holds_line_number(zx, op->cell) || !frame_is_unguarded(zx, frame) ||
                 zx_room(zx) < ZX_AMPLE_ROOM + FRAME_GROWTH + ZX_GO_SUB_ROOM))
        return with_empty_stack(zx_op_load, zx, op);
    uint8_t *memory = zx->spectrum.memory;
    move_handler(zx, sp, frame);
    memcpy(memory + frame + FRAME_LINE, memory + ZX_PPC, sizeof(uint16_t));
    memory[frame + FRAME_STATEMENT] = (uint8_t)(memory[ZX_SUBPPC] + 1);
    return go_to_loaded_at(zx, op, now + COST_GO_SUB + COST_TEST_ROOM);
}

HANDLER(zx_short_return) {
    uint16_t frame = zx_cpu(zx)->sp;
    const uint8_t *bytes = zx->spectrum.memory + frame;
    if (UNLIKELY(!frame_is_unguarded(zx, frame) || bytes[FRAME_LINE + 1] == ZX_GO_SUB_END_MARK))
        return with_empty_stack(zx_op_return, zx, op);
    uint32_t destination = zx_destination_at(bytes + FRAME_LINE);
    move_handler(zx, frame, (uint16_t)(frame + FRAME_GROWTH));
    return jump_at(zx, op + 1, destination, now + COST_RETURN);
}

/* ---- NEXT, with small integers ---- */

enum { NEGATIVE_SMALL = 0xFF, SMALL_VALUE_BITS = 0x00FFFF00 };

static ALWAYS_INLINE ZxOp *end_next_at(Sinclair *zx, ZxOp *op, ZxNumber value, bool over,
                                       uint64_t now) {
    const ZxSymbol *symbol = zx_symbol_of(op);
    size_t variable = symbol->cell.address;
    now += symbol->cell.cost + COST_NEXT + ZX_T_ADD_SMALL;
    target_number(zx, symbol);
    set_number_at(zx, variable, value);
    if (UNLIKELY(over)) return follow_at(zx, op + 2, now);
    return jump_at(zx, op + 1, zx_destination_at(zx->spectrum.memory + variable + ZX_LOOP_LINE),
                   now + COST_NEXT_JUMP);
}

/* Adding the step's sixteen bits carries out just when the sum is not negative. */
static NEVER_INLINE HANDLER(next_downwards) {
    size_t variable = op->cell->address;
    ZxNumber value = number_at(zx, variable), limit = number_at(zx, variable + ZX_LOOP_LIMIT);
    ZxNumber step = number_at(zx, variable + ZX_LOOP_STEP);
    uint32_t sum = value.body + (step.body & SMALL_VALUE_BITS);
    step.body ^= NEGATIVE_SMALL;
    if (!zx_both_natural(value, limit) || !zx_is_natural(step) || sum <= SMALL_VALUE_BITS)
        return with_empty_stack(zx_op_next, zx, op);
    value.body = sum & SMALL_VALUE_BITS;
    return end_next_at(zx, op, value, limit.body > value.body,
                       now + ZX_T_NEXT_LOOP_DOWN + zx_natural_subtraction_time(value));
}

HANDLER(zx_short_next) {
    size_t variable = op->cell->address;
    if (UNLIKELY(!variable || !is_control_variable(zx, variable)))
        return with_empty_stack(zx_op_next, zx, op);
    ZxNumber value = number_at(zx, variable), limit = number_at(zx, variable + ZX_LOOP_LIMIT);
    ZxNumber step = number_at(zx, variable + ZX_LOOP_STEP), sum = {0, value.body + step.body};
    ZxNumber all = {value.exponent | limit.exponent | step.exponent,
                    value.body | limit.body | step.body | sum.body};
    if (UNLIKELY(!zx_is_natural(all))) return with_empty_stack(next_downwards, zx, op);
    return end_next_at(zx, op, sum, sum.body > limit.body,
                       now + ZX_T_NEXT_LOOP + zx_natural_subtraction_time(limit));
}
