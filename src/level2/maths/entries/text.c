// The entry points that read and print numbers.
#include <string.h>

#include "level2/maths/digits.h"
#include "level2/maths/entries/handlers.h"

enum { FORMATTED = 0x80, FORMAT_FLAGS = 0x40D8, BEGIN_TSTATES = 43 };

static void parse_at_hl(Level2 *l2, L2Parser *parse) {
    Z80 *cpu = l2_cpu(l2);
    size_t used;
    l2_set_accumulator(l2, parse(&l2->maths, l2_accumulator(l2), l2->model1.memory + cpu->hl,
                                 sizeof l2->model1.memory - cpu->hl, &used));
    cpu->hl += (uint16_t)used;
}

void l2_serve_read_number(Level2 *l2) {
    parse_at_hl(l2, l2_parse_number);
}

void l2_serve_read_double(Level2 *l2) {
    parse_at_hl(l2, l2_parse_double);
}

static void give_text(Level2 *l2, const L2NumberText *text) {
    l2_cpu(l2)->hl = text->address;
    l2_cpu(l2)->de = text->address + text->length;
}

void l2_serve_write_number(Level2 *l2) {
    L2NumberText text;
    l2_set_accumulator(l2, l2_format_number(&l2->maths, l2_accumulator(l2), &text));
    give_text(l2, &text);
}

// A holds the flags, and B and C the places. A wider field would overwrite Disk BASIC's vectors.
void l2_serve_write_field(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    if (!(cpu->a & FORMATTED)) {
        l2_serve_write_number(l2);
        return;
    }
    if (cpu->b + cpu->c > L2_FIELD_MAX) fail(l2, L2_MATHS_ILLEGAL_CALL);
    L2NumberText text;
    L2Field field = {cpu->a, cpu->b, cpu->c};
    l2_set_accumulator(l2, l2_format_field(&l2->maths, l2_accumulator(l2), field, &text));
    give_text(l2, &text);
}

// Programs call this and the next as 0FAF does, to get a line number's digits without output.
void l2_serve_begin_text(Level2 *l2) {
    l2_put(l2, FORMAT_FLAGS, l2_cpu(l2)->a);
    l2_put(l2, l2_cpu(l2)->hl = L2_NUMBER_BUFFER, ' ');
    l2_charge(l2, BEGIN_TSTATES);
}

void l2_serve_write_unsigned(Level2 *l2) {
    L2Number x = l2_accumulator(l2);
    if (x.type != L2_INTEGER) {
        l2_serve_write_number(l2);
        return;
    }
    L2NumberText text;
    l2_set_accumulator(l2, l2_format_unsigned(&l2->maths, x, (uint16_t)x.high, &text));
    l2_cpu(l2)->hl = text.address - 1;
}

// Five digits and a zero byte go to HL, which may be anywhere. B and C count to a point and comma.
void l2_serve_write_five_digits(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint8_t *buffer = l2->model1.memory + L2_NUMBER_BUFFER, kept[12], text[sizeof kept];
    L2Digits digits = {&l2->maths, l2_accumulator(l2), L2_NUMBER_BUFFER, 0, cpu->b, cpu->c};
    memcpy(kept, buffer, sizeof kept);
    l2_digits_put_integer(&digits);
    memcpy(text, buffer, sizeof text);
    memcpy(buffer, kept, sizeof kept);

    uint16_t length = digits.next - L2_NUMBER_BUFFER;
    model1_write_bytes(&l2->model1, cpu->hl, text, length + 1U);
    l2_put_word(l2, L2_ACCUMULATOR, 0);
    cpu->hl += length;
    cpu->a = 0;
}
