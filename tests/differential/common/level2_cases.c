#include "differential/common/level2_cases.h"

#include <stdio.h>
#include <string.h>

#include "core/compiler.h"

enum { PAIRS = 1000000, ARGUMENTS = 300000, SLOW_ARGUMENTS = 100000 };

#define OPERATOR(name, routine)                                                                    \
    {name "-integer", routine, L2_INTEGER, PAIRS}, {name "-single", routine, L2_SINGLE, PAIRS},    \
        {name "-double", routine, L2_DOUBLE, PAIRS}, {                                             \
        name "-mixed", routine, 0, PAIRS                                                           \
    }

const Level2Topic level2_topics[] = {
    OPERATOR("add", CASE_ADD),
    OPERATOR("subtract", CASE_SUBTRACT),
    OPERATOR("multiply", CASE_MULTIPLY),
    OPERATOR("divide", CASE_DIVIDE),
    OPERATOR("compare", CASE_COMPARE),
    {"power", CASE_POWER, 0, PAIRS},
    {"negate", CASE_NEGATE, 0, ARGUMENTS},
    {"abs", CASE_ABS, 0, ARGUMENTS},
    {"sgn", CASE_SGN, 0, ARGUMENTS},
    {"int", CASE_INT, 0, ARGUMENTS},
    {"fix", CASE_FIX, 0, ARGUMENTS},
    {"cint", CASE_CINT, 0, ARGUMENTS},
    {"csng", CASE_CSNG, 0, ARGUMENTS},
    {"cdbl", CASE_CDBL, 0, ARGUMENTS},
    {"sqr", CASE_SQR, L2_SINGLE, SLOW_ARGUMENTS},
    {"log", CASE_LOG, L2_SINGLE, SLOW_ARGUMENTS},
    {"exp", CASE_EXP, L2_SINGLE, SLOW_ARGUMENTS},
    {"sin", CASE_SIN, L2_SINGLE, SLOW_ARGUMENTS},
    {"cos", CASE_COS, L2_SINGLE, SLOW_ARGUMENTS},
    {"tan", CASE_TAN, L2_SINGLE, SLOW_ARGUMENTS},
    {"atn", CASE_ATN, L2_SINGLE, SLOW_ARGUMENTS},
    {"rnd", CASE_RND, 0, ARGUMENTS},
    {"literal", CASE_LITERAL, 0, SLOW_ARGUMENTS},
    {"val", CASE_VAL, 0, SLOW_ARGUMENTS},
    {"str-integer", CASE_STR, L2_INTEGER, SLOW_ARGUMENTS},
    {"str-single", CASE_STR, L2_SINGLE, SLOW_ARGUMENTS},
    {"str-double", CASE_STR, L2_DOUBLE, SLOW_ARGUMENTS},
    {"using-integer", CASE_USING, L2_INTEGER, SLOW_ARGUMENTS},
    {"using-single", CASE_USING, L2_SINGLE, SLOW_ARGUMENTS},
    {"using-double", CASE_USING, L2_DOUBLE, SLOW_ARGUMENTS},
    {0},
};

static bool one_in(Random *random, uint32_t count) {
    return random_below(random, count) == 0;
}

static int between(Random *random, int lowest, int highest) {
    return lowest + (int)random_below(random, (uint32_t)(highest - lowest + 1));
}

static char one_of(Random *random, const char *choices) {
    return choices[random_below(random, (uint32_t)strlen(choices))];
}

static L2Double with_exponent(L2Double x, int exponent) {
    return (x << 8 >> 8) | (L2Double)(uint8_t)exponent << 56;
}

// digits * 10^power, cut to 56 bits.
static L2Double decimal_value(uint64_t digits, int power) {
    if (digits == 0) return 0;
    __extension__ unsigned __int128 value = digits;
    int exponent = 128 + 56;
    for (;; power += power < 0 ? 1 : -1) {
        for (; value >> 120 == 0; exponent--) value <<= 1;
        if (power == 0) break;
        value = power < 0 ? value / 10 : value * 10;
        for (; value >> 121; exponent++) value >>= 1;
    }
    return with_exponent((L2Double)(value >> 65) & ~L2_DOUBLE_SIGN, exponent + 65);
}

static L2Double everyday_float(Random *random) {
    uint32_t digits = random_below(random, one_in(random, 2) ? 30 : 3000);
    L2Double x = decimal_value(digits, one_in(random, 2) ? 0 : between(random, -3, -1));
    return one_in(random, 6) ? x | L2_DOUBLE_SIGN : x;
}

static int edgy_exponent(Random *random) {
    static const uint8_t edges[] = {0, 1, 64, 104, 128, 135, 144, 152, 184, 192, 254};
    if (one_in(random, 4)) return between(random, 0, 255);
    if (one_in(random, 2)) return between(random, 112, 152);
    int edge = edges[random_below(random, COUNT_OF(edges))];
    return edge + between(random, -1, 1);
}

// A power of ten, a multiple of a quarter turn or a short decimal, give or take a few bits.
static L2Double nearly_round_float(Random *random, L2Type type) {
    uint64_t digits = one_in(random, 2) ? 1 : random_below(random, 2000) + 1;
    L2Double x = one_in(random, 4) ? decimal_value(digits * 157079632679489662 / 2000, -14)
                                   : decimal_value(digits, between(random, -20, 20));
    x += (L2Double)between(random, -9, 9) << (type == L2_SINGLE ? 32 : 0);
    return one_in(random, 3) ? x | L2_DOUBLE_SIGN : x;
}

static L2Double edgy_float(Random *random, L2Type type) {
    if (one_in(random, 6)) return everyday_float(random);
    if (one_in(random, 5)) return nearly_round_float(random, type);
    L2Double bits = random_bits(random);
    if (!one_in(random, 3)) {
        uint32_t upper = random_edgy_bits(random);
        uint32_t lower = one_in(random, 3) ? -(upper & 1) : random_edgy_bits(random);
        bits = (bits & L2_DOUBLE_SIGN) | ((L2Double)upper << 32 | lower) >> 9;
    }
    return with_exponent(bits, edgy_exponent(random));
}

static int random_integer(Random *random, bool everyday) {
    if (everyday) return between(random, -3, one_in(random, 2) ? 20 : 170);
    if (one_in(random, 3)) return between(random, -260, 260);
    uint32_t bits = random_edgy_bits(random);
    return (int16_t)(one_in(random, 2) ? bits >> 16 : bits);
}

L2Number level2_random_number(Random *random, L2Type type, bool everyday) {
    static const L2Type types[] = {L2_INTEGER, L2_SINGLE, L2_SINGLE, L2_DOUBLE};
    if (!type) type = types[random_below(random, COUNT_OF(types))];
    L2Number leftovers = l2_from_double(random_bits(random));
    if (type == L2_INTEGER) return l2_with_integer(leftovers, random_integer(random, everyday));
    L2Number x = l2_from_double(everyday ? everyday_float(random) : edgy_float(random, type));
    return type == L2_DOUBLE ? x : l2_with_single(leftovers, x.high);
}

// Gives a float an exponent that brings it near the other's, or their product or quotient near an
// end of the range.
static L2Number related_number(Random *random, L2Number x, L2Number other) {
    if (x.type == L2_INTEGER || other.type == L2_INTEGER) return x;
    int exponent = (int)l2_single_exponent(other.high);
    if (one_in(random, 4)) {
        other.high ^= one_in(random, 2) ? L2_SINGLE_SIGN : 0;
        *(x.type == L2_DOUBLE ? &other.low : &other.high) += (uint32_t)between(random, -2, 2);
        return (L2Number){other.low, other.high, x.type};
    }
    if (one_in(random, 3)) {
        exponent = one_in(random, 2) ? 128 - exponent : 128 + exponent;
        exponent += between(random, -3, 3);
    } else {
        int reach = x.type == L2_DOUBLE ? 58 : 26;
        exponent += between(random, -reach, reach);
    }
    x.high = (uint32_t)(with_exponent(l2_double_of(x), exponent) >> 32);
    return x;
}

static char *put_digits(Random *random, char *text, int count) {
    const char *choices =
        one_in(random, 4) ? (one_in(random, 2) ? "99999995" : "00000001") : "0123456789";
    for (; count > 0; count--) *text++ = one_of(random, choices);
    return text;
}

static void random_literal(Random *random, char *text, bool everyday) {
    char *end = text;
    if (!everyday && one_in(random, 3)) *end++ = one_of(random, "--+ ");
    if (!everyday && one_in(random, 10)) end += sprintf(end, "%d", between(random, 32760, 32775));
    int longest = everyday ? 3 : one_in(random, 4) ? 20 : 7;
    end = put_digits(random, end, between(random, everyday, longest));
    if (one_in(random, 2)) {
        *end++ = '.';
        end = put_digits(random, end, between(random, 0, longest));
    }
    if (everyday) return;
    if (one_in(random, 2)) {
        *end++ = one_of(random, "EEEDD!#%");
        if (one_in(random, 2)) *end++ = one_of(random, "+--\xCD\xCE");
        end += sprintf(end, "%d", between(random, 0, one_in(random, 9) ? 300 : 40));
    }
    char *spoilt = text + between(random, 0, (int)(end - text));
    if (one_in(random, 4)) *spoilt = one_of(random, "  \t\n.E-:%X");
}

static L2Field random_field(Random *random, bool everyday) {
    const uint8_t all_flags = 0x7D;
    L2Field field = {(uint8_t)(random_bits(random) & all_flags), 0, 0};
    if (everyday || one_in(random, 2)) field.flags &= (uint8_t)random_bits(random);
    int width = between(random, 1, everyday || one_in(random, 2) ? 8 : L2_FIELD_MAX);
    field.after = (uint8_t)(one_in(random, 3) ? 0 : between(random, 0, width));
    field.before = (uint8_t)(width - field.after);
    return field;
}

Level2Case level2_random_case(Random *random, const Level2Topic *topic, bool everyday) {
    Level2Case test = {.routine = topic->routine, .multiplier = {0x40, 0xE6, 0x4D}};
    test.accumulator = level2_random_number(random, topic->type, everyday);
    test.left = level2_random_number(random, test.routine == CASE_POWER ? L2_SINGLE : topic->type,
                                     everyday);
    if (!everyday && test.routine <= CASE_COMPARE && !one_in(random, 3))
        test.left = related_number(random, test.left, test.accumulator);
    if (test.routine == CASE_POWER && one_in(random, 2))
        test.accumulator = l2_with_integer(test.accumulator, between(random, -5, 9));

    if (test.routine == CASE_VAL || test.routine == CASE_LITERAL) {
        random_literal(random, test.text, everyday);
    } else if (test.routine == CASE_USING) {
        test.field = random_field(random, everyday);
        test.last_point = (uint8_t)between(random, 0x28, 0x58);
        put_digits(random, test.text, between(random, 0, 24));
    } else if (test.routine == CASE_RND) {
        uint32_t seed = random_edgy_bits(random), multiplier = random_edgy_bits(random);
        for (int i = 0; i < 3; i++) test.seed[i] = (uint8_t)(seed >> 8 * i);
        if (!everyday && one_in(random, 8))
            for (int i = 0; i < 3; i++) test.multiplier[i] = (uint8_t)(multiplier >> 8 * i);
    }
    return test;
}
