/* PRINT USING: reading the format. Its text is looked up anew after each value, since the garbage
 * collector may have moved it. */
#include "level2/basic/costs.h"
#include "level2/basic/functions.h"
#include "level2/basic/memory.h"
#include "level2/basic/print.h"
#include "level2/basic/strings.h"
#include "level2/system/system.h"

enum {
    UP_ARROW = '[',
    NUMERIC_FIELD_DEPTH = 2, /* more than a string field, on the original's stack */

    T_LITERAL = 270,
    T_FIELD = 330,
    T_FIELD_CHARACTER = 72,
    T_STRING_FIELD = 200
};

typedef struct {
    Level2 *l2;
    uint16_t at;
    uint8_t left;
} Format;

/* Steps over `text` if the format goes on with it. */
static bool take(Format *format, const char *text) {
    uint8_t length = 0;
    for (; text[length]; length++) {
        if (length == format->left) return false;
        if (l2_peek(format->l2, (uint16_t)(format->at + length)) != (uint8_t)text[length])
            return false;
    }
    format->at += length;
    format->left -= length;
    l2_charge(format->l2, T_FIELD_CHARACTER * length);
    return true;
}

/* "!", or spaces between two "%". Returns the field's width, or 0. */
static uint8_t take_string_field(Format *format) {
    if (take(format, "!")) return 1;
    Format rest = *format;
    if (!take(&rest, "%")) return 0;
    while (take(&rest, " ")) continue;
    if (!take(&rest, "%")) return 0;
    uint8_t width = format->left - rest.left;
    *format = rest;
    return width;
}

/* What may stand before the point. False if no field starts here. */
static bool take_whole_part(Format *format, L2Field *field) {
    uint8_t left = format->left;
    if (take(format, "**"))
        field->flags |= L2_FIELD_ASTERISKS | (take(format, "$") ? L2_FIELD_DOLLAR : 0);
    else if (take(format, "$$"))
        field->flags |= L2_FIELD_DOLLAR;
    else if (!take(format, "#"))
        return false;
    for (;;) {
        if (take(format, ","))
            field->flags |= L2_FIELD_COMMAS;
        else if (!take(format, "#"))
            break;
    }
    field->before = left - format->left;
    return true;
}

static void take_ending(Format *format, L2Field *field) {
    if (take(format, (const char[]){UP_ARROW, UP_ARROW, UP_ARROW, UP_ARROW, 0}))
        field->flags |= L2_FIELD_EXPONENT;
    if (field->flags & L2_FIELD_PLUS)
        field->before++;
    else if (take(format, "-"))
        field->flags |= L2_FIELD_TRAILING_SIGN;
    else if (take(format, "+"))
        field->flags |= L2_FIELD_TRAILING_SIGN | L2_FIELD_PLUS;
}

static bool take_numeric_field(Format *format, L2Field *field) {
    Format rest = *format;
    *field = (L2Field){.flags = take(&rest, "+") ? L2_FIELD_PLUS : 0};
    bool whole = take_whole_part(&rest, field);
    uint8_t left = rest.left;
    if (take(&rest, whole ? "." : ".#")) {
        while (take(&rest, "#")) continue;
        field->after = left - rest.left;
    } else if (!whole) {
        return false;
    }
    take_ending(&rest, field);
    *format = rest;
    return true;
}

/* Prints up to the next field and reads that. False at the end of the format. */
static bool find_field(Level2 *l2, L2Using *using) {
    L2String string = l2_string_at(l2, using->descriptor);
    Format format = {l2, (uint16_t)(string.address + (uint8_t)(string.length - using->left)),
                     using->left};
    for (; format.left > 0; format.at++, format.left--) {
        using->width = take_string_field(&format);
        if (using->width || take_numeric_field(&format, &using->field)) {
            using->left = format.left;
            l2->basic.cache->work.slots[0].type = using->width ? 0 : NUMERIC_FIELD_DEPTH;
            l2_charge(l2, T_FIELD);
            return true;
        }
        l2_charge(l2, T_LITERAL);
        l2_print_char(l2, l2_peek(l2, format.at));
    }
    return false;
}

/* A format without a field is printed once before it is refused. */
static void start_format(Level2 *l2, L2Using *using) {
    using->left = l2_peek(l2, using->descriptor);
    if (!find_field(l2, using)) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
}

void l2_begin_using(Level2 *l2, UNUSED const L2Op *op) {
    L2Using *using = &l2->basic.cache->work.using;
    using->descriptor = l2_accumulator_word(l2);
    start_format(l2, using);
}

void l2_next_field(Level2 *l2, UNUSED const L2Op *op) {
    L2Using *using = &l2->basic.cache->work.using;
    if (!find_field(l2, using)) start_format(l2, using);
}

void l2_end_using(Level2 *l2, const L2Op *op) {
    L2Using *using = &l2->basic.cache->work.using;
    find_field(l2, using);
    if (op->detail) l2_new_line(l2);
    l2_release_string(l2, using->descriptor);
}

static void print_string_field(Level2 *l2, uint8_t width) {
    if (l2_peek(l2, L2_TYPE) != L2_STRING) l2_raise(l2, L2_ERROR_TYPE_MISMATCH);
    l2_slice_string(l2, l2_accumulator_word(l2), 0, width);
    l2_print_text(l2, NULL);
    l2_print_spaces(l2, (uint8_t)(width - l2_peek(l2, l2_accumulator_word(l2))));
    l2_charge(l2, T_STRING_FIELD);
}

static void print_numeric_field(Level2 *l2, L2Field field) {
    if (field.before + field.after > L2_FIELD_MAX) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    if (l2_peek(l2, L2_TYPE) == L2_STRING) l2_raise(l2, L2_ERROR_TYPE_MISMATCH);
    L2NumberText text;
    l2_set_accumulator(l2, l2_format_field(&l2->maths, l2_accumulator(l2), field, &text));
    l2_push_formatted(l2, &text);
    l2_print_text(l2, NULL);
}

void l2_print_field(Level2 *l2, const L2Op *op) {
    l2_put_word(l2, L2_OPERAND_END, op->address);
    const L2Using *using = &l2->basic.cache->work.using;
    if (using->width)
        print_string_field(l2, using->width);
    else
        print_numeric_field(l2, using->field);
}
