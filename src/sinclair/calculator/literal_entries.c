// The routines behind the calculator's literals, for machine code that calls them directly.
#include "sinclair/calculator/calculator.h"
#include "sinclair/entries/registers.h"

// What an operation has charged for the calculator's dispatch, which a direct call does without.
enum { T_DISPATCH = 215 };

// A routine that works on the number at HL, and for two operands on that at DE.
static void apply_in_place(Sinclair *zx, ZxLiteral literal) {
    const Z80 *cpu = zx_cpu(zx);
    ZxOperation operation = zx_operation((uint8_t)literal);
    ZxNumber first = zx_read_number(zx, cpu->hl);
    zx_write_number(zx, cpu->hl,
                    operation.unary
                        ? operation.unary(&zx->maths, first)
                        : operation.binary(&zx->maths, first, zx_read_number(zx, cpu->de)));
    zx_machine(zx)->now -= T_DISPATCH;
}

// A routine that finds the stack for itself.
static void apply_to_stack(Sinclair *zx, ZxLiteral literal) {
    zx_set(zx, ZX_BREG, zx_cpu(zx)->b);
    zx_obey_literal(zx, (uint8_t)literal);
    zx_point_at_stack(zx);
}

static void apply_to_both(Sinclair *zx, ZxLiteral literal) {
    Z80 *cpu = zx_cpu(zx);
    for (int i = 0; i < 2; i++) {
        z80_swap(&cpu->hl, &cpu->de);
        apply_in_place(zx, literal);
    }
}

// The literals whose routines can be called: each one's address, and where its operands are.
#define LITERAL_ROUTINES(X)                                                                        \
    X(0x300F, SUBTRACT, in_place)                                                                  \
    X(0x3014, ADD, in_place)                                                                       \
    X(0x30CA, MULTIPLY, in_place)                                                                  \
    X(0x31AF, DIVIDE, in_place)                                                                    \
    X(0x3214, TRUNCATE, in_place)                                                                  \
    X(0x3293, RESTACK, to_both)                                                                    \
    X(0x3297, RESTACK, in_place)                                                                   \
    X(0x346A, ABS, in_place)                                                                       \
    X(0x346E, NEGATE, in_place)                                                                    \
    X(0x3492, SGN, in_place)                                                                       \
    X(0x34A5, IN, to_stack)                                                                        \
    X(0x34AC, PEEK, to_stack)                                                                      \
    X(0x34B3, USR, to_stack)                                                                       \
    X(0x34BC, USR_STRING, to_stack)                                                                \
    X(0x34F9, GREATER_ZERO, in_place)                                                              \
    X(0x3501, NOT, in_place)                                                                       \
    X(0x3506, LESS_ZERO, in_place)                                                                 \
    X(0x351B, OR, in_place)                                                                        \
    X(0x3524, AND, in_place)                                                                       \
    X(0x359C, JOIN, to_stack)                                                                      \
    X(0x35C9, CHR, to_stack)                                                                       \
    X(0x35DE, VAL, to_stack)                                                                       \
    X(0x361F, STR, to_stack)                                                                       \
    X(0x3645, READ_IN, to_stack)                                                                   \
    X(0x3669, CODE, to_stack)                                                                      \
    X(0x3674, LEN, to_stack)                                                                       \
    X(0x36A0, MODULO, to_stack)                                                                    \
    X(0x36AF, INT, to_stack)                                                                       \
    X(0x36C4, EXP, to_stack)                                                                       \
    X(0x3713, LN, to_stack)                                                                        \
    X(0x3783, REDUCE_ANGLE, to_stack)                                                              \
    X(0x37AA, COS, to_stack)                                                                       \
    X(0x37B5, SIN, to_stack)                                                                       \
    X(0x37DA, TAN, to_stack)                                                                       \
    X(0x37E2, ATN, to_stack)                                                                       \
    X(0x3833, ASN, to_stack)                                                                       \
    X(0x3843, ACS, to_stack)                                                                       \
    X(0x384A, SQR, to_stack)                                                                       \
    X(0x3851, POWER, to_stack)

#define DEFINE_HANDLER(address, name, place)                                                       \
    static void serve_##address(Sinclair *zx) {                                                    \
        apply_##place(zx, ZX_LITERAL_##name);                                                      \
    }
LITERAL_ROUTINES(DEFINE_HANDLER)

#define ENTRY(address, name, place) {address, ZX_ROUTINE, serve_##address},
static const ZxEntry LITERAL_ENTRIES[] = {LITERAL_ROUTINES(ENTRY)};

const ZxEntryTable ZX_LITERAL_ENTRIES = {LITERAL_ENTRIES, COUNT_OF(LITERAL_ENTRIES)};
