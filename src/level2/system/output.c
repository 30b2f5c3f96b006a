/* BASIC's output, which goes to the screen, the printer or the cassette. */
#include "level2/basic/strings.h"
#include "level2/maths/decimal.h"
#include "level2/system/devices.h"
#include "level2/system/messages.h"

#include <string.h>

enum { AFTER_OUTPUT_HOOK = 0x032F, AFTER_NEW_LINE_HOOK = 0x2106 };

/* T-states. */
enum {
    CHOOSE_DEVICE = 63,
    FREE_HOOK = 27,
    STRING_STEP = 68,
    STRING_END = 15,
    NEW_LINE = 24,
    AFTER_NEW_LINE = 14,
    FRESH_LINE = 22,
    UNPACK_STRING = 114,
    DESCRIBE_TEXT = 34,
    MEASURE_CHARACTER = 58,
    MEASURE = 985 /* and to make and free a descriptor */
};

/* The hook has the code in C, and may change it. True if it has dropped its return address and BC,
 * to keep the code from the device; the first address pushed stands for that of 032Ah's caller. */
static bool hook_takes_code(Level2 *l2, uint8_t *code) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t sp = cpu->sp;
    l2_push(l2, AFTER_OUTPUT_HOOK);
    l2_push(l2, cpu->bc);
    cpu->a = cpu->c = *code;
    l2_call_hook(l2, L2_HOOK_OUTPUT, AFTER_OUTPUT_HOOK);
    if (cpu->sp == sp) return true;
    *code = cpu->c;
    cpu->bc = l2_pop(l2);
    l2_pop(l2);
    return false;
}

void l2_print_char(Level2 *l2, uint8_t code) {
    if (l2_hook_is_free(l2, L2_HOOK_OUTPUT))
        l2_charge(l2, FREE_HOOK);
    else if (hook_takes_code(l2, &code))
        return;
    l2_charge(l2, CHOOSE_DEVICE);
    uint8_t device = l2_peek(l2, L2_DEVICE);
    if (device == L2_DEVICE_SCREEN)
        l2_display_counted(l2, code);
    else if (device & L2_DEVICE_CASSETTE)
        l2_cassette_write(l2, code);
    else
        l2_print_on_paper(l2, code);
}

static size_t print_plain(Level2 *l2, const uint8_t *codes, size_t count, unsigned tstates) {
    if (l2_peek(l2, L2_DEVICE) != L2_DEVICE_SCREEN || !l2_hook_is_free(l2, L2_HOOK_OUTPUT))
        return 0;
    return l2_display_plain(l2, codes, count, FREE_HOOK + CHOOSE_DEVICE + tstates);
}

void l2_print_bytes(Level2 *l2, const uint8_t *codes, size_t count) {
    for (size_t done = 0; (done += print_plain(l2, codes + done, count - done, 0)) < count;)
        l2_print_char(l2, codes[done++]);
}

static void after_new_line(Level2 *l2) {
    l2_hook_replaces_routine(l2, L2_HOOK_NEW_LINE, AFTER_NEW_LINE_HOOK);
    l2_charge(l2, AFTER_NEW_LINE);
}

static void print_run(Level2 *l2, const uint8_t *codes, size_t count) {
    for (size_t done = 0;
         (done += print_plain(l2, codes + done, count - done, STRING_STEP)) < count;) {
        uint8_t code = codes[done++];
        l2_charge(l2, STRING_STEP);
        l2_print_char(l2, code);
        if (code == L2_CODE_ENTER) after_new_line(l2);
    }
}

void l2_print_string(Level2 *l2, uint16_t address, uint8_t length) {
    size_t before_wrap = MIN(length, ROMLESS_MEMORY_SIZE - (size_t)address);
    print_run(l2, l2->model1.memory + address, before_wrap);
    if (before_wrap < length) print_run(l2, l2->model1.memory, length - before_wrap);
    l2_charge(l2, STRING_END);
}

void l2_print_message(Level2 *l2, const char *text) {
    size_t length = strlen(text);
    l2_charge(l2, MEASURE + length * MEASURE_CHARACTER + STRING_END);
    print_run(l2, (const uint8_t *)text, length);
}

uint16_t l2_print_accumulator(Level2 *l2) {
    L2String string = l2_release_string(l2, l2_peek_word(l2, L2_ACCUMULATOR));
    l2_charge(l2, UNPACK_STRING);
    l2_print_string(l2, string.address, string.length);
    return string.address + string.length;
}

uint16_t l2_print_text_at(Level2 *l2, uint16_t text) {
    l2_charge(l2, DESCRIBE_TEXT);
    l2_push_text(l2, text, '"', '"');
    return l2_print_accumulator(l2);
}

uint16_t l2_print_to_zero(Level2 *l2, uint16_t text) {
    enum { EACH = 51, END = 22 };
    for (uint8_t code; (code = l2_peek(l2, text)); text++) {
        l2_charge(l2, EACH);
        l2_print_char(l2, code);
    }
    l2_charge(l2, END);
    return text;
}

void l2_print_line_number(Level2 *l2, uint16_t number) {
    L2NumberText digits;
    l2_set_accumulator(l2, l2_format_unsigned(&l2->maths, l2_accumulator(l2), number, &digits));
    l2_print_text_at(l2, digits.address);
}

void l2_new_line(Level2 *l2) {
    l2_charge(l2, NEW_LINE);
    l2_print_char(l2, L2_CODE_ENTER);
    after_new_line(l2);
}

void l2_wrap_line(Level2 *l2) {
    l2->system.session.stream.wrapping = l2_peek(l2, L2_DEVICE) == L2_DEVICE_SCREEN;
    l2_new_line(l2);
}

void l2_fresh_line(Level2 *l2) {
    l2_charge(l2, FRESH_LINE);
    if (l2_peek(l2, L2_COLUMN)) l2_new_line(l2);
}
