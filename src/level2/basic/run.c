/* The inner loop: threaded dispatch over the operations of one statement after another. */

/* Otherwise GCC joins the handlers' ends, and they all share one jump's history. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("no-crossjumping")
#endif

#include "level2/basic/flow.h"
#include "level2/basic/registers.h"
#include "level2/basic/variables.h"
#include "level2/text/keywords.h"

static ALWAYS_INLINE uint8_t *memory_at(const Registers *r, size_t address) {
    return r->l2->model1.memory + address;
}

static ALWAYS_INLINE uint16_t held_word(const Registers *r, const L2Op *op) {
    return load_le16(slot_of(r, op)->high);
}

static ALWAYS_INLINE _Noreturn void fail(const Registers *r, L2Error error) {
    spill(r);
    l2_raise(r->l2, error);
}

/* ---- Entering a statement ---- */

static ALWAYS_INLINE L2Op *enter(Registers *r, L2Statement *statement) {
    uint64_t end = r->now + statement->toll;
    if (UNLIKELY(end >= r->cache->alarm)) {
        spill(r);
        L2Op *op = l2_begin_statement(r->l2, statement);
        refill(r);
        return op;
    }
    r->now = end;
    l2_machine(r->l2)->statements += statement->counts;
    store_le16(statement->address_home, statement->address);
    store_le16(statement->line_home, statement->line);
    return statement->ops;
}

static ALWAYS_INLINE L2Op *go(Registers *r, const L2Op *op) {
    r->now += op->value;
    return enter(r, op->link);
}

/* After a call that may have chosen another statement. A fragment has no loop of its own. */
static ALWAYS_INLINE L2Op *follow(Registers *r, L2Op *op, L2Statement *chosen) {
    refill(r);
    if (!chosen) return op + 1;
    if (UNLIKELY(r->cache->level > 0)) l2_run_statement(r->l2, chosen);
    return enter(r, chosen);
}

static ALWAYS_INLINE void act(Registers *r, const L2Op *op) {
    spill(r);
    op->action(r->l2, op);
    refill(r);
}

static ALWAYS_INLINE L2Op *transfer(Registers *r, L2Op *op, L2Transfer *choose) {
    spill(r);
    return follow(r, op, choose(r->l2, op));
}

static ALWAYS_INLINE L2Op *external(Registers *r, L2Op *op) {
    spill(r);
    op = l2_run_external(r->l2, op);
    refill(r);
    return op;
}

static ALWAYS_INLINE bool is_true(const Registers *r) {
    return (r->high & (r->type == L2_INTEGER ? 0x0000FFFF : 0xFF000000)) != 0;
}

/* ---- Slots and arrays ---- */

static ALWAYS_INLINE void hold(const Registers *r, const L2Op *op) {
    L2Slot *slot = slot_of(r, op);
    store_le32(slot->high, r->high);
    slot->low = accumulator(r).low;
    slot->type = r->type;
}

static ALWAYS_INLINE void hold_word(const Registers *r, const L2Op *op, uint16_t word) {
    store_le16(slot_of(r, op)->high, word);
}

static ALWAYS_INLINE uint16_t checked_integer(const Registers *r, const L2Op *op) {
    if (UNLIKELY((uint16_t)(r->high - op->address) >= op->value)) fail(r, L2_ERROR_ILLEGAL_CALL);
    return (uint16_t)r->high;
}

static ALWAYS_INLINE uint16_t among_arrays(const Registers *r, unsigned offset) {
    return (uint16_t)(load_le16(memory_at(r, L2_ARRAYS)) + offset);
}

/* The last subscript is in the accumulator. */
static ALWAYS_INLINE unsigned last_subscript(const Registers *r, unsigned size) {
    uint16_t index = (uint16_t)r->high;
    if (UNLIKELY(index >= size))
        fail(r, index > INT16_MAX ? L2_ERROR_ILLEGAL_CALL : L2_ERROR_BAD_SUBSCRIPT);
    return index;
}

static ALWAYS_INLINE uint16_t vector_element(const Registers *r, const L2Op *op, unsigned size) {
    return among_arrays(r, op->address + last_subscript(r, op->sizes[0]) * size);
}

static ALWAYS_INLINE uint16_t matrix_element(Registers *r, const L2Op *op) {
    unsigned column = last_subscript(r, op->sizes[1]), row = held_word(r, op);
    r->now += column ? op->product_cost : 0;
    if (UNLIKELY(row >= op->sizes[0])) fail(r, L2_ERROR_BAD_SUBSCRIPT);
    return among_arrays(r, op->address + (column * op->sizes[0] + row) * op->type);
}

static ALWAYS_INLINE uint16_t any_element(Registers *r, const L2Op *op) {
    spill(r);
    uint16_t array = among_arrays(r, op->address);
    uint16_t address = l2_element_address(r->l2, array, slot_of(r, op), op->detail);
    refill(r);
    return address;
}

static ALWAYS_INLINE void fetch(Registers *r, L2Type type, uint16_t address) {
    if (type == L2_SINGLE)
        load_single(r, load_le32(memory_at(r, address)));
    else
        load_word(r, L2_INTEGER, load_le16(memory_at(r, address)));
}

static ALWAYS_INLINE void store(const Registers *r, L2Type type, uint8_t *variable) {
    if (type == L2_SINGLE)
        store_le32(variable, r->high);
    else
        store_le16(variable, (uint16_t)r->high);
}

static ALWAYS_INLINE L2Op *let(Registers *r, const L2Op *op, L2Type type, uint8_t *variable) {
    store(r, type, variable);
    return enter(r, op->link);
}

/* ---- Frames ---- */

static ALWAYS_INLINE void set_stack(const Registers *r, unsigned sp) {
    l2_cpu(r->l2)->sp = (uint16_t)sp;
    store_le16(memory_at(r, L2_STATEMENT_STACK), (uint16_t)sp);
}

/* The frame on top of the stack, if it has this token. */
static ALWAYS_INLINE const uint8_t *top_frame(const Registers *r, uint8_t token, unsigned size) {
    unsigned sp = l2_cpu(r->l2)->sp;
    return sp + size <= ROMLESS_MEMORY_SIZE && *memory_at(r, sp) == token ? memory_at(r, sp) : NULL;
}

static ALWAYS_INLINE L2Op *call_subroutine(Registers *r, const L2Op *op) {
    unsigned sp = l2_cpu(r->l2)->sp;
    if (UNLIKELY(sp < r->cache->stack_floor)) {
        spill(r);
        l2_push_gosub(r->l2, op);
    } else {
        uint8_t *frame = memory_at(r, sp - L2_GOSUB_SIZE);
        frame[0] = L2_TOKEN_GOSUB;
        store_le16(frame + L2_GOSUB_LINE, load_le16(memory_at(r, L2_CURRENT_LINE)));
        store_le16(frame + L2_GOSUB_TEXT, op->address);
        set_stack(r, sp - L2_GOSUB_SIZE);
    }
    return enter(r, op->link);
}

static ALWAYS_INLINE L2Op *leave_subroutine(Registers *r, L2Op *op) {
    const uint8_t *frame = top_frame(r, L2_TOKEN_GOSUB, L2_GOSUB_SIZE);
    L2Statement *rest =
        frame && load_le16(frame + L2_GOSUB_LINE) != L2_DIRECT_LINE
            ? l2_known_statement(r->cache, L2_AT_REST, load_le16(frame + L2_GOSUB_TEXT))
            : NULL;
    if (UNLIKELY(!rest)) return transfer(r, op, l2_do_return);
    set_stack(r, l2_cpu(r->l2)->sp + L2_GOSUB_SIZE);
    store_le16(memory_at(r, L2_CURRENT_LINE), load_le16(frame + L2_GOSUB_LINE));
    r->now += T_SUBROUTINE_RETURN;
    return enter(r, rest);
}

/* Steps the variable, and gives the sign of its new value less the limit. False on overflow. */
static ALWAYS_INLINE bool step(Registers *r, const uint8_t *frame, uint8_t *variable, int *order) {
    if ((int8_t)frame[L2_FOR_TYPE] >= 0) {
        if (!l2_single_step(load_le32(variable), load_le32(frame + L2_FOR_STEP), &r->high, &r->now))
            return false;
        store_le32(variable, r->high);
        *order = -l2_single_compare(load_le32(frame + L2_FOR_LIMIT), r->high, &r->now);
        r->type = L2_SINGLE;
        r->now += T_NEXT_SINGLE + T_NEXT_END;
        return true;
    }
    int16_t value = (int16_t)load_le16(variable),
            limit = (int16_t)load_le16(frame + L2_FOR_INTEGER_LIMIT);
    if (!l2_integer_add(value, (int16_t)load_le16(frame + L2_FOR_INTEGER_STEP), &value, &r->now))
        return false;
    store_le16(variable, (uint16_t)value);
    *order = l2_integer_compare(value, limit, &r->now);
    load_word(r, L2_INTEGER, value);
    r->now += T_NEXT_INTEGER + T_NEXT_END;
    return true;
}

/* The quick way serves the same variable and the same body as last time. */
static ALWAYS_INLINE L2Op *next(Registers *r, L2Op *op) {
    const uint8_t *frame = top_frame(r, L2_TOKEN_FOR, L2_FOR_SIZE);
    int order;
    if (UNLIKELY(!frame || load_le16(frame + L2_FOR_VARIABLE) != op->address ||
                 load_le16(frame + L2_FOR_BODY) != op->value ||
                 !step(r, frame, memory_at(r, op->address), &order))) {
        spill(r);
        return follow(r, op, l2_do_next(r->l2, op));
    }
    if (UNLIKELY((uint8_t)order == frame[L2_FOR_DIRECTION])) {
        set_stack(r, l2_cpu(r->l2)->sp + L2_FOR_SIZE);
        return op + 1;
    }
    store_le16(memory_at(r, L2_CURRENT_LINE), load_le16(frame + L2_FOR_LINE));
    return enter(r, op->link);
}

/* ---- The loop ---- */

/* clang-format off */
#define JUMP(name, next_op) name: r->op = op = (next_op); goto *HANDLERS[op->code];
#define STEP(name, work) JUMP(name, ((work), op + 1))
#define SINGLE_OPERATOR(name, work, how)                                                           \
    STEP(name##_LEFT, work(r, how, left_and_accumulator(r, op)))                                   \
    STEP(name##_RIGHT, work(r, how, accumulator_and_right(r, op)))                                 \
    STEP(name##_BOTH, work(r, how, left_and_right(r, op)))
#define GENERAL_OPERATOR(name, work, how)                                                          \
    STEP(name##_HELD, work(r, how, held_and_accumulator(r, op)))                                   \
    STEP(name##_INTEGER, work(r, how, accumulator_and_integer(r, op)))
#define HANDLER(name) &&name, // NOLINT(bugprone-macro-parentheses): a label

const L2Op *l2_run_ops(Level2 *l2, L2Op *op) {
    static const void *const HANDLERS[] = {L2_OPERATIONS(HANDLER)};
    Registers registers = {.l2 = l2, .cache = l2->basic.cache, .op = op}, *r = &registers;
    refill(r);
    goto *HANDLERS[op->code];

    STEP(LOAD_WORD, load_word(r, op->type, load_le16(op->left)))
    STEP(LOAD_SINGLE, load_single(r, load_le32(op->left)))
    STEP(LOAD_DOUBLE, load_double(r, op->left))
    STEP(LOAD_AS_INTEGER, load_as_integer(r, load_le32(op->left)))
    STEP(LOAD_ZERO, accumulator_and_zero(r))

    SINGLE_OPERATOR(ADD, operate_on_singles, L2_ADD)
    SINGLE_OPERATOR(SUBTRACT, operate_on_singles, L2_SUBTRACT)
    SINGLE_OPERATOR(MULTIPLY, operate_on_singles, L2_MULTIPLY)
    SINGLE_OPERATOR(DIVIDE, operate_on_singles, L2_DIVIDE)
    SINGLE_OPERATOR(COMPARE, compare_singles, op->detail)
    STEP(STEP_RIGHT, step_single(r, accumulator_and_right(r, op)))
    STEP(STEP_BOTH, step_single(r, left_and_right(r, op)))
    GENERAL_OPERATOR(ADD, operate, L2_ADD)
    GENERAL_OPERATOR(SUBTRACT, operate, L2_SUBTRACT)
    GENERAL_OPERATOR(MULTIPLY, operate, L2_MULTIPLY)
    GENERAL_OPERATOR(DIVIDE, operate, L2_DIVIDE)
    GENERAL_OPERATOR(COMPARE, compare, op->detail)
    STEP(COMPARE_ZERO, compare_singles(r, op->detail, accumulator_and_zero(r)))
    STEP(AND, r->high &= 0xFFFF0000 | held_word(r, op))
    STEP(OR, r->high |= held_word(r, op))
    STEP(NOT, r->high ^= 0xFFFF)
    STEP(TO_SINGLE, to_single(r))
    STEP(TO_INTEGER, to_integer(r))
    STEP(NEGATE, negate(r))
    STEP(INT, round_down(r))
    STEP(TRANSCEND, transcend(r, op))
    STEP(FUNCTION, apply(r, op->function))

    STEP(HOLD, hold(r, op))
    STEP(HOLD_IN_RANGE, hold_word(r, op, checked_integer(r, op)))
    STEP(WIDEN_HELD, widen_held(r, slot_of(r, op)))
    STEP(VECTOR_ADDRESS, hold_word(r, op, vector_element(r, op, op->type)))
    STEP(VECTOR_SINGLE, fetch(r, L2_SINGLE, vector_element(r, op, L2_SINGLE)))
    STEP(VECTOR_INTEGER, fetch(r, L2_INTEGER, vector_element(r, op, L2_INTEGER)))
    STEP(MATRIX_ADDRESS, hold_word(r, op, matrix_element(r, op)))
    STEP(ELEMENT_ADDRESS, hold_word(r, op, any_element(r, op)))
    STEP(FETCH_SINGLE, fetch(r, L2_SINGLE, held_word(r, op)))
    STEP(FETCH_INTEGER, fetch(r, L2_INTEGER, held_word(r, op)))

    STEP(STORE_SINGLE, store(r, L2_SINGLE, op->variable))
    STEP(STORE_INTEGER, store(r, L2_INTEGER, op->variable))
    JUMP(LET_SINGLE, let(r, op, L2_SINGLE, op->variable))
    JUMP(LET_INTEGER, let(r, op, L2_INTEGER, op->variable))
    JUMP(LET_SINGLE_ELEMENT, let(r, op, L2_SINGLE, memory_at(r, held_word(r, op))))
    JUMP(LET_INTEGER_ELEMENT, let(r, op, L2_INTEGER, memory_at(r, held_word(r, op))))

    JUMP(GO, go(r, op))
    JUMP(IF, is_true(r) ? enter(r, op->consequence) : go(r, op))
    JUMP(ON, op + 1 + MIN((uint8_t)(r->high - 1), op->value))
    JUMP(GOSUB, call_subroutine(r, op))
    JUMP(RETURN, leave_subroutine(r, op))
    JUMP(NEXT, next(r, op))
    STEP(ACTION, act(r, op))
    JUMP(TRANSFER, transfer(r, op, op->transfer))
    JUMP(EXTERNAL, external(r, op))
LEAVE:
    spill(r);
    return op;
}
/* clang-format on */
