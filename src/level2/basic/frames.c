/* FOR, NEXT, GOSUB and RETURN in full. The loop in run.c does the common cases by itself. */
#include "level2/basic/costs.h"
#include "level2/basic/flow.h"
#include "level2/basic/lines.h"
#include "level2/basic/memory.h"
#include "level2/basic/text.h"
#include "level2/maths/arithmetic.h"
#include "level2/maths/integer.h"
#include "level2/maths/single.h"
#include "level2/text/keywords.h"

enum {
    T_FRAME_PASSED = 195,
    FOR_ROOM = 16,
    GOSUB_ROOM = 6,
    INTEGER_LOOP = 0xFF,
    SINGLE_LOOP = 1,
    ANY_VARIABLE = 0,
    NO_VARIABLE = -1,
};

static uint16_t word_in(const Level2 *l2, uint16_t frame, unsigned offset) {
    return l2_peek_word(l2, (uint16_t)(frame + offset));
}

static L2Single single_at(const Level2 *l2, uint16_t frame, unsigned offset) {
    return word_in(l2, frame, offset) | (uint32_t)word_in(l2, frame, offset + 2) << 16;
}

static void cut_stack_to(Level2 *l2, unsigned sp) {
    l2_cpu(l2)->sp = (uint16_t)sp;
    l2_put_word(l2, L2_STATEMENT_STACK, (uint16_t)sp);
}

static void push_frame(Level2 *l2, const uint8_t *frame, unsigned size) {
    uint16_t sp = (uint16_t)(l2_cpu(l2)->sp - size);
    if (l2_is_data(l2, sp, size))
        memcpy(l2->model1.memory + sp, frame, size);
    else
        model1_write_bytes(&l2->model1, sp, frame, size);
    cut_stack_to(l2, sp);
}

uint16_t l2_find_frame(Level2 *l2, uint16_t frame, int32_t variable) {
    for (; l2_peek(l2, frame) == L2_TOKEN_FOR; frame += L2_FOR_SIZE) {
        if (variable == ANY_VARIABLE || word_in(l2, frame, L2_FOR_VARIABLE) == variable) break;
        l2_charge(l2, T_FRAME_PASSED);
    }
    return frame;
}

/* ---- FOR ---- */

void l2_open_loop(Level2 *l2, const L2Op *op) {
    uint16_t frame = l2_find_frame(l2, l2_cpu(l2)->sp, l2_place(l2, op));
    if (l2_peek(l2, frame) == L2_TOKEN_FOR) {
        cut_stack_to(l2, frame + L2_FOR_SIZE);
        l2_charge(l2, T_FRAME_PASSED);
    }
    l2_require_stack(l2, FOR_ROOM, 0);
}

void l2_push_loop(Level2 *l2, const L2Op *op) {
    uint8_t frame[L2_FOR_SIZE] = {L2_TOKEN_FOR};
    const uint8_t *limit = l2_slot(l2, op)[1].high;
    uint32_t given = l2_get_long(l2, L2_ACCUMULATOR);
    if (op->type == L2_INTEGER) {
        int16_t step = (int16_t)(op->detail ? given : 1);
        frame[L2_FOR_DIRECTION] = (uint8_t)((step > 0) - (step < 0));
        frame[L2_FOR_TYPE] = INTEGER_LOOP;
        store_le16(frame + L2_FOR_STEP,
                   (uint16_t)op->value); /* a leftover, which ?RG can uncover */
        store_le16(frame + L2_FOR_INTEGER_STEP, (uint16_t)step);
        memcpy(frame + L2_FOR_INTEGER_LIMIT, limit, L2_INTEGER);
    } else {
        L2Single step = op->detail ? given : L2_ONE;
        frame[L2_FOR_DIRECTION] = (uint8_t)l2_single_sign(step);
        frame[L2_FOR_TYPE] = SINGLE_LOOP;
        store_le32(frame + L2_FOR_STEP, step);
        memcpy(frame + L2_FOR_LIMIT, limit, L2_SINGLE);
    }
    store_le16(frame + L2_FOR_VARIABLE, l2_place(l2, op));
    store_le16(frame + L2_FOR_LINE, l2_peek_word(l2, L2_CURRENT_LINE));
    store_le16(frame + L2_FOR_BODY, (uint16_t)op->value);
    push_frame(l2, frame, sizeof frame);
}

/* ---- NEXT. Each step returns the sign of the variable's new value less the limit. ---- */

static int step_single(Level2 *l2, uint16_t frame, uint16_t variable) {
    uint64_t *clock = &l2_machine(l2)->now;
    L2Number step = l2_with_single(l2_accumulator(l2), single_at(l2, frame, L2_FOR_STEP));
    L2Number sum = l2_settle(&l2->maths, step, l2_sum(single_at(l2, variable, 0), step.high));
    l2_set_accumulator(l2, sum);
    l2_store_number(l2, L2_SINGLE, variable);
    *clock += T_NEXT_SINGLE;
    return -l2_single_compare(single_at(l2, frame, L2_FOR_LIMIT), sum.high, clock);
}

static int step_integer(Level2 *l2, uint16_t frame, uint16_t variable) {
    uint64_t *clock = &l2_machine(l2)->now;
    L2Number value = l2_with_integer(l2_accumulator(l2), word_in(l2, variable, 0));
    L2Number step = l2_with_integer(value, word_in(l2, frame, L2_FOR_INTEGER_STEP));
    L2Number sum = l2_operate(&l2->maths, L2_ADD, value, step);
    l2_set_accumulator(l2, sum);
    if (sum.type != L2_INTEGER) l2_raise(l2, L2_ERROR_OVERFLOW);
    l2_store_number(l2, L2_INTEGER, variable);
    *clock += T_NEXT_INTEGER - L2_DISPATCH_INTEGERS_TSTATES;
    int16_t limit = (int16_t)word_in(l2, frame, L2_FOR_INTEGER_LIMIT);
    return l2_integer_compare(l2_integer_of(sum), limit, clock);
}

/* Lets the loop in run.c do the next round by itself. */
static void remember_loop(Level2 *l2, L2Op *op, uint16_t variable, L2Statement *body) {
    if (op->detail == L2_NEXT_IN_SLOT || !l2_is_data(l2, variable, L2_SINGLE)) return;
    op->address = variable;
    op->value = body->address;
    op->link = body;
}

L2Statement *l2_do_next(Level2 *l2, L2Op *op) {
    uint16_t frame = l2_find_frame(l2, l2_cpu(l2)->sp,
                                   op->detail == L2_NEXT_ANY ? ANY_VARIABLE : l2_place(l2, op));
    if (l2_peek(l2, frame) != L2_TOKEN_FOR) l2_raise(l2, L2_ERROR_NEXT_WITHOUT_FOR);
    uint16_t variable = word_in(l2, frame, L2_FOR_VARIABLE);
    cut_stack_to(l2, frame + L2_FOR_DIRECTION); /* an overflow leaves the frame without its head */
    bool integer = (int8_t)l2_peek(l2, (uint16_t)(frame + L2_FOR_TYPE)) < 0;
    int order = (integer ? step_integer : step_single)(l2, frame, variable);
    l2_charge(l2, T_NEXT_END);
    if ((uint8_t)order == l2_peek(l2, (uint16_t)(frame + L2_FOR_DIRECTION))) {
        cut_stack_to(l2, frame + L2_FOR_SIZE);
        return NULL;
    }
    cut_stack_to(l2, frame);
    l2_put_word(l2, L2_CURRENT_LINE, word_in(l2, frame, L2_FOR_LINE));
    L2Statement *body = l2_statement_after(l2, word_in(l2, frame, L2_FOR_BODY));
    remember_loop(l2, op, variable, body);
    return body;
}

/* ---- GOTO, GOSUB and RETURN ---- */

L2Statement *l2_jump_to(Level2 *l2, uint16_t number, uint16_t text) {
    uint16_t line = l2_jump_target(l2, number, l2_skip_line(l2, text));
    return l2_statement_after(l2, (uint16_t)(line - 1));
}

L2Statement *l2_do_goto(Level2 *l2, const L2Op *op) {
    uint16_t text = op->address, number = l2_read_line_number(l2, &text);
    return l2_jump_to(l2, number, text);
}

void l2_push_gosub(Level2 *l2, const L2Op *op) {
    uint8_t frame[L2_GOSUB_SIZE] = {L2_TOKEN_GOSUB};
    l2_require_stack(l2, GOSUB_ROOM, 2);
    store_le16(frame + L2_GOSUB_LINE, l2_peek_word(l2, L2_CURRENT_LINE));
    store_le16(frame + L2_GOSUB_TEXT, op->address);
    uint16_t sp = l2_cpu(l2)->sp;
    push_frame(l2, frame, sizeof frame);
    /* The frame is not safe from an error until the next statement begins. */
    l2_put_word(l2, L2_STATEMENT_STACK, sp);
    l2->basic.cache->alarm = 0;
}

L2Statement *l2_do_return(Level2 *l2, UNUSED const L2Op *op) {
    uint16_t frame = l2_find_frame(l2, l2_cpu(l2)->sp, NO_VARIABLE);
    cut_stack_to(l2, frame + 1); /* so each ?RG that is trapped costs the stack a byte */
    if (l2_peek(l2, frame) != L2_TOKEN_GOSUB) l2_raise(l2, L2_ERROR_RETURN_WITHOUT_GOSUB);
    cut_stack_to(l2, frame + L2_GOSUB_SIZE);
    l2_put_word(l2, L2_CURRENT_LINE, word_in(l2, frame, L2_GOSUB_LINE));
    l2_charge(l2, T_SUBROUTINE_RETURN);
    if (l2_is_direct(l2) && l2_peek(l2, L2_BUFFER_REUSED)) l2_halt(l2, false);
    return l2_statement_at(l2, L2_AT_REST, word_in(l2, frame, L2_GOSUB_TEXT));
}
