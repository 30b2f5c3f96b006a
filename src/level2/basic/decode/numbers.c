/* Constants, conversions and arithmetic: choosing the quickest operations that give the
 * original's bytes, in the result and in the rest of the accumulator. */
#include <setjmp.h>

#include "level2/basic/decode/decoder.h"
#include "level2/basic/functions.h"
#include "level2/maths/arithmetic.h"
#include "level2/maths/single.h"

enum {
    T_STAY_SINGLE = 94, /* 0AB1h for a single */
    T_BEFORE_WIDENING = 98,
    SURELY_INTEGER_DIGITS = 4,
};

/* ---- Constants ---- */

/* Arithmetic that is done while decoding. */
typedef struct {
    L2Maths maths;
    uint64_t clock;
    L2MathsError error;
    jmp_buf escape;
} Rehearsal;

static _Noreturn void escape(L2Maths *maths, L2MathsError error, UNUSED L2Number accumulator) {
    Rehearsal *rehearsal = (Rehearsal *)maths;
    rehearsal->error = error;
    longjmp(rehearsal->escape, 1);
}

static void begin_rehearsal(Rehearsal *rehearsal) {
    rehearsal->maths = (L2Maths){.clock = &rehearsal->clock, .raise = escape};
    rehearsal->clock = 0;
    rehearsal->error = L2_MATHS_OK;
}

/* An accumulator that no number but zero leaves as it is. */
static const L2Number UNTOUCHED = {0xA5A5A5A5, 0x00A50000, L2_INTEGER};

static bool rehearse_constant(const Decoder *d, Rehearsal *rehearsal, L2Number *number,
                              size_t *used) {
    begin_rehearsal(rehearsal);
    if (setjmp(rehearsal->escape)) return false;
    *number = l2_parse_number(&rehearsal->maths, UNTOUCHED, d->memory + d->text,
                              ROMLESS_MEMORY_SIZE - d->text, used);
    return true;
}

/* Whether reading the constant does no more to the accumulator than loading its value would. */
static bool is_plain(L2Number number) {
    if (number.type == L2_INTEGER) return number.high >> 16 == UNTOUCHED.high >> 16;
    return !l2_single_is_zero(number.high) &&
           (number.type == L2_DOUBLE || number.low == UNTOUCHED.low);
}

static void emit_constant(Decoder *d, L2Number number) {
    L2Op *op = emit(d, number.type == L2_INTEGER  ? L2_OP_LOAD_WORD
                       : number.type == L2_SINGLE ? L2_OP_LOAD_SINGLE
                                                  : L2_OP_LOAD_DOUBLE);
    op->type = (uint8_t)number.type;
    store_le32(op->constants, number.type == L2_DOUBLE ? number.low : number.high);
    store_le32(op->constants + 4, number.high);
}

static void emit_reading(Decoder *d, uint16_t first) {
    emit_action(d, l2_parse_constant)->address = first;
}

/* Whatever its digits may become. */
static bool is_surely_integer(const Decoder *d, uint16_t first) {
    unsigned digits = 0;
    for (uint16_t at = first; at != d->text; at++) {
        if (!l2_is_digit(d->memory[at]) && !l2_is_blank(d->memory[at])) return false;
        digits += l2_is_digit(d->memory[at]);
    }
    return digits <= SURELY_INTEGER_DIGITS;
}

Kind l2_decode_constant(Decoder *d) {
    uint16_t first = d->text;
    Rehearsal rehearsal;
    L2Number number;
    size_t used = 0;
    bool sound = rehearse_constant(d, &rehearsal, &number, &used);
    /* A blank after a type mark is not skipped, and so ends the expression. */
    for (; used > 0; used--, d->text++) current(d);
    current(d);
    if (!sound) {
        emit_reading(d, first);
        l2_decode_failure(d, l2_error_of(rehearsal.error));
        return IS_NUMBER;
    }
    if (l2_decode_frees_digits(d, first)) {
        emit_reading(d, first);
        return is_surely_integer(d, first) ? IS_INTEGER : IS_NUMBER;
    }
    if (is_plain(number)) {
        emit_constant(d, number);
        charge(d, (unsigned)rehearsal.clock);
    } else {
        emit_reading(d, first);
    }
    return (Kind)number.type;
}

static bool is_constant(const L2Op *op, L2Opcode load) {
    return op && op->code == load && !op->left && op->type != L2_STRING;
}

static bool is_integer_constant(const L2Op *op, bool zero) {
    return op && is_constant(op, L2_OP_LOAD_WORD) && (load_le16(op->constants) == 0) == zero;
}

Kind l2_emit_negation(Decoder *d, Kind kind) {
    if (kind == IS_STRING) mismatch(d);
    L2Opcode code = kind == IS_INTEGER ? L2_OP_LOAD_WORD : L2_OP_LOAD_SINGLE;
    L2Op *load = last_op(d, code);
    if (!is_constant(load, code) || load_le16(load->constants) == (uint16_t)INT16_MIN) {
        emit(d, kind == IS_SINGLE ? L2_OP_NEGATE : L2_OP_FUNCTION)->function = l2_negate;
        return kind == IS_INTEGER ? IS_SHORT : kind;
    }
    Rehearsal rehearsal;
    begin_rehearsal(&rehearsal);
    L2Number number = {.high = load_le32(load->constants), .type = (L2Type)kind};
    store_le32(load->constants, l2_negate(&rehearsal.maths, number).high);
    charge(d, (unsigned)rehearsal.clock);
    return kind;
}

/* ---- Conversions ---- */

void l2_emit_to_integer(Decoder *d, Kind kind) {
    L2Op *load = last_op(d, L2_OP_LOAD_SINGLE);
    if (kind == IS_STRING) {
        mismatch(d);
    } else if (kind == IS_INTEGER) {
        charge(d, T_STAY_INTEGER);
    } else if (load) {
        load->code = L2_OP_LOAD_AS_INTEGER;
        load->unspent = d->cost; /* an overflow comes after the load */
    } else {
        emit(d, L2_OP_TO_INTEGER);
    }
}

static void widen_constant(Decoder *d, L2Op *load) {
    uint64_t clock = 0;
    store_le32(load->constants, l2_single_from_integer(load_le16(load->constants), &clock));
    load->code = L2_OP_LOAD_SINGLE;
    load->type = L2_SINGLE;
    charge(d, (unsigned)clock);
}

static void widen(Decoder *d) {
    L2Op *load = last_op(d, L2_OP_LOAD_WORD);
    if (is_integer_constant(load, false))
        widen_constant(d, load);
    else if (is_integer_constant(load, true))
        load->code = L2_OP_LOAD_ZERO;
    else
        emit(d, L2_OP_TO_SINGLE);
}

void l2_emit_to_single(Decoder *d, Kind kind) {
    if (kind == IS_STRING) mismatch(d);
    if (kind != IS_SINGLE) widen(d);
    if (kind != IS_DOUBLE) charge(d, kind == IS_SINGLE ? T_STAY_SINGLE : T_BEFORE_WIDENING);
}

/* ---- Operators ---- */

static void remove_ops(Decoder *d, size_t first, size_t count) {
    d->count -= count;
    memmove(d->ops + first, d->ops + first + count, (d->count - first) * sizeof *d->ops);
}

/* Whether the operation replaces the whole single in the accumulator, without looking at it. */
static bool loads_single(const L2Op *op) {
    if (op->code == L2_OP_LOAD_SINGLE || op->code == L2_OP_LOAD_AS_INTEGER ||
        op->code == L2_OP_STEP_BOTH)
        return true;
    return op->code >= L2_OP_ADD_LEFT && op->code <= L2_OP_COMPARE_BOTH &&
           (op->code - L2_OP_ADD_LEFT) % L2_SINGLE_FORMS == L2_FORM_BOTH;
}

static L2Op *emit_single_form(Decoder *d, const Binary *binary, unsigned form) {
    L2Op *op = emit(d, L2_OP_ADD_LEFT + L2_SINGLE_FORMS * binary->operation + form);
    op->detail = binary->relation;
    return op;
}

static void read_left_from(L2Op *op, const L2Op *load) {
    op->left = load->left;
    memcpy(op->constants, load->constants, L2_SINGLE);
}

static void read_right_from(L2Op *op, const L2Op *load) {
    op->right = load->left;
    memcpy(op->constants + L2_RIGHT_CONSTANT, load->constants, L2_SINGLE);
}

/* The right operand, if it is nothing but a load with this code: taken out, with the hold. */
static bool take_right(Decoder *d, const Binary *binary, L2Opcode code, L2Op *load) {
    if (d->count != binary->hold + 2 || !last_op(d, code)) return false;
    *load = d->ops[d->count - 1];
    d->count = binary->hold;
    return true;
}

/* A constant is as a rule small beside what it is added to, and that addition has a quicker way. */
static void prefer_step(Decoder *d, const Binary *binary, L2Op *op, bool both) {
    if (op->right || binary->operation > L2_SUBTRACT) return;
    op->code = both ? L2_OP_STEP_BOTH : L2_OP_STEP_RIGHT;
    if (binary->operation == L2_ADD) return;
    uint8_t *constant = op->constants + L2_RIGHT_CONSTANT;
    store_le32(constant, load_le32(constant) ^ L2_SINGLE_SIGN);
    charge(d, L2_SUBTRACT_TSTATES);
}

static void emit_with_simple_right(Decoder *d, const Binary *binary, const L2Op *right) {
    if (binary->left != IS_SINGLE) widen(d);
    bool both = last_op(d, L2_OP_LOAD_SINGLE);
    L2Op left = both ? d->ops[--d->count] : (L2Op){0};
    L2Op *op = emit_single_form(d, binary, both ? L2_FORM_BOTH : L2_FORM_RIGHT);
    read_left_from(op, &left);
    read_right_from(op, right);
    prefer_step(d, binary, op, both);
}

/* A simple left operand is read when it is needed, if nothing could tell that it was not loaded. */
static void emit_with_waiting_left(Decoder *d, const Binary *binary) {
    L2Op left = d->ops[binary->hold - 1];
    bool integer = is_integer_constant(&left, false);
    bool single = left.code == L2_OP_LOAD_SINGLE && loads_single(&d->ops[binary->hold + 1]);
    if (binary->reachable && (integer || single)) {
        if (integer) widen_constant(d, &left);
        remove_ops(d, binary->hold - 1, 2);
        read_left_from(emit_single_form(d, binary, L2_FORM_LEFT), &left);
        return;
    }
    if (binary->left != IS_SINGLE) emit(d, L2_OP_WIDEN_HELD);
    emit_single_form(d, binary, L2_FORM_LEFT)->left = d->l2->basic.cache->work.slots[d->slots].high;
}

static void emit_on_singles(Decoder *d, const Binary *binary) {
    charge(d, binary->left != IS_SINGLE    ? L2_DISPATCH_INTEGER_SINGLE_TSTATES
              : binary->right != IS_SINGLE ? L2_DISPATCH_SINGLE_INTEGER_TSTATES
                                           : L2_DISPATCH_SINGLES_TSTATES);
    if (binary->right != IS_SINGLE) widen(d);
    if (d->stopped) return;
    L2Op right;
    if (take_right(d, binary, L2_OP_LOAD_SINGLE, &right))
        emit_with_simple_right(d, binary, &right);
    else if (binary->operation == COMPARISON && take_right(d, binary, L2_OP_LOAD_ZERO, &right))
        emit(d, L2_OP_COMPARE_ZERO)->detail = binary->relation;
    else
        emit_with_waiting_left(d, binary);
}

static void emit_on_any(Decoder *d, const Binary *binary) {
    L2Op right;
    bool simple = take_right(d, binary, L2_OP_LOAD_WORD, &right);
    unsigned form = simple ? L2_FORM_INTEGER : L2_FORM_HELD;
    L2Op *op = emit(d, L2_OP_ADD_HELD + L2_GENERAL_FORMS * binary->operation + form);
    op->detail = binary->relation;
    if (simple) read_right_from(op, &right);
}

static bool is_short(Kind kind) {
    return kind == IS_INTEGER || kind == IS_SINGLE || kind == IS_SHORT;
}

static Kind kind_of_result(const Binary *binary) {
    Kind left = binary->left, right = binary->right;
    if (binary->operation == COMPARISON) return IS_INTEGER;
    if (left == IS_DOUBLE || right == IS_DOUBLE) return IS_DOUBLE;
    if (!is_short(left) || !is_short(right)) return IS_NUMBER;
    bool single = left == IS_SINGLE || right == IS_SINGLE || binary->operation == L2_DIVIDE;
    return single ? IS_SINGLE : IS_SHORT;
}

Kind l2_emit_binary(Decoder *d, const Binary *binary) {
    if (d->stopped || !d->l2) return kind_of_result(binary);
    bool some_single = binary->left == IS_SINGLE || binary->right == IS_SINGLE;
    if (some_single && is_short(binary->left) && is_short(binary->right))
        emit_on_singles(d, binary);
    else
        emit_on_any(d, binary);
    return kind_of_result(binary);
}
