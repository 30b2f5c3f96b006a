/* Decoded BASIC: operations for a stack machine, and the units that own them.
 *
 * An operation is a function that ends by calling the next one, which the compiler makes a jump,
 * so the top of the calculator stack stays in a register. The rest of that stack is the host's.
 * It moves into the machine's memory around each action, which is ordinary firmware code. */
#ifndef SINCLAIR_BASIC_CODE_H
#define SINCLAIR_BASIC_CODE_H

#include "sinclair/firmware.h"

#define MAYBE_UNUSED __attribute__((unused))

typedef struct ZxUnit ZxUnit;
typedef struct ZxCode ZxCode;
typedef struct ZxDecoder ZxDecoder;

/* Decodes some part of a statement. */
typedef void ZxGrammar(ZxDecoder *d);

/* Returns the operation to go on with, or NULL when the code has ended. `now` is a copy of the
 * machine's clock, so that a run of quick handlers does not wait to read back what each has added.
 */
typedef ZxOp *ZxHandler(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below, uint64_t now);

/* Work on the machine's own calculator stack, with SP and CH_ADD as the original has them. */
typedef void ZxAction(Sinclair *zx, const ZxOp *op);

typedef ZxNumber ZxFunction(ZxMaths *maths, ZxNumber x);

/* Where five bytes lie: a variable's, a parameter's, or a number's that is hidden in the text. */
typedef struct {
    uint16_t address; /* 0 for a variable that must be looked for again */
    uint16_t length;  /* of a numeric array with one dimension; otherwise 0 */
    uint32_t cost;    /* of the original's search */
} ZxCell;

/* The way from the end of one statement to the start of another, once it has been travelled. */
typedef struct {
    ZxUnit *unit;
    uint32_t cost;
    uint32_t destination; /* for a jump: see `zx_destination` */
} ZxLink;

/* A relation, laid out for comparing small integers. */
typedef struct {
    uint16_t cost;
    bool swaps;     /* the original takes the left operand from the right one */
    bool truths[3]; /* for a left operand that is less, equal and greater */
} ZxComparison;

/* Each kind of operation, the name of its handler, and the entries that it adds to the stack. */
#define ZX_OPERATIONS(X)                                                                           \
    X(RAISE, raise, 0)                                                                             \
    X(TEST_ROOM, test_room, 0)                                                                     \
    X(SPEND, spend, 0)                                                                             \
    X(ACT, act, 0)                                                                                 \
    X(LOAD, load, 1)                                                                               \
    X(CONSTANT, constant, 1)                                                                       \
    X(ADD, add, -1)                                                                                \
    X(SUBTRACT, subtract, -1)                                                                      \
    X(MULTIPLY, multiply, -1)                                                                      \
    X(DIVIDE, divide, -1)                                                                          \
    X(POWER, power, -1)                                                                            \
    X(COMPARE, compare, -1)                                                                        \
    X(AND, and, -1)                                                                                \
    X(OR, or, -1)                                                                                  \
    X(FUNCTION, function, 0)                                                                       \
    X(RND, rnd, 1)                                                                                 \
    X(PEEK, peek, 0)                                                                               \
    X(ARGUMENT, argument, -1)                                                                      \
    X(OPEN_ARRAY, open_array, 0)                                                                   \
    X(SUBSCRIPT, subscript, -1)                                                                    \
    X(ELEMENT, element, 1)                                                                         \
    X(STRING, string, 1)                                                                           \
    X(OPEN_STRING, open_string, 0)                                                                 \
    X(OPEN_SLICE, open_slice, -1)                                                                  \
    X(INDEX, index, -1)                                                                            \
    X(NO_INDEX, no_index, 0)                                                                       \
    X(SLICE_END, slice_end, -1)                                                                    \
    X(SLICE, slice, 1)                                                                             \
    X(CONCATENATE, concatenate, -1)                                                                \
    X(COMPARE_STRINGS, compare_strings, -1)                                                        \
    X(STRING_AND, string_and, -1)                                                                  \
    X(LEN, len, 0)                                                                                 \
    X(CODE, code, 0)                                                                               \
    X(CHR, chr, 0)                                                                                 \
    X(TARGET, target, 0)                                                                           \
    X(TARGET_ELEMENT, target_element, 0)                                                           \
    X(TARGET_STRING, target_string, 0)                                                             \
    X(TARGET_SLICE, target_slice, -1)                                                              \
    X(STORE, store, -1)                                                                            \
    X(STORE_TARGET, store_target, -1)                                                              \
    X(STORE_STRING, store_string, -1)                                                              \
    X(POKE, poke, -2)                                                                              \
    X(IF, if, -1)                                                                                  \
    X(FOR, for, -3)                                                                                \
    X(NEXT, next, 0)                                                                               \
    X(GO_TO, go_to, -1)                                                                            \
    X(GO_SUB, go_sub, -1)                                                                          \
    X(RETURN, return, 0)                                                                           \
    X(LEAVE, leave, 0)                                                                             \
    X(RESULT, result, 0)

#define ZX_KIND(kind, name, effect) OP_##kind,
typedef enum { ZX_OPERATIONS(ZX_KIND) OP_END } ZxOpKind;
#undef ZX_KIND

#define ZX_HANDLER(kind, name, effect) ZxHandler zx_op_##name;
ZX_OPERATIONS(ZX_HANDLER)
#undef ZX_HANDLER

/* How OP_TEST_ROOM depends on the last entries on the stack. */
typedef enum { ZX_TEST_ALWAYS, ZX_TEST_IF_FLOAT, ZX_TEST_FUNCTION } ZxRoomTest;

/* How OP_LEAVE ends a statement. */
typedef enum { ZX_EXIT_STATEMENT, ZX_EXIT_JUMP, ZX_EXIT_THEN, ZX_EXIT_LINE } ZxExit;

struct ZxOp {
    ZxHandler *run;
    uint16_t at;    /* CH_ADD while it runs */
    uint16_t depth; /* how far the original's SP then lies below the code's own */
    uint8_t kind;
    uint8_t byte;       /* a small operand: a report, a relation, a character */
    int8_t effect;      /* the entries that it adds to the stack */
    bool numeric : 1;   /* the bit of FLAGS, as the original has it then */
    bool calls_out : 1; /* machine code may run in it, or the text may move */
    union {
        struct {
            ZxCell *cell;
            uint16_t name; /* the address of the variable's name in the text */
        };
        struct {
            ZxAction *action;
            uint16_t words[3];
        };
        ZxFunction *function;
        ZxNumber number;
        uint32_t cost;
        uint8_t literal; /* whose room OP_TEST_ROOM tests for */
        ZxComparison comparison;
        ZxLink link;
        ZxCode *code; /* OP_END names the code that it ends */
    };
};

/* A place where machine code left CH_ADD somewhere else. */
typedef struct {
    uint16_t call;   /* which of the operations that call out, from 1 */
    uint16_t offset; /* of CH_ADD from the start of the text */
} ZxDetour;

enum { ZX_MAX_DETOURS = 15 };

/* All that decides what a text decodes to, but for the text. */
typedef struct {
    uint16_t start;
    uint16_t parameters;   /* DEFADD, or 0 */
    bool is_statement;     /* else an expression */
    ZxGrammar *grammar;    /* for something else again, or NULL */
    uint16_t resumed_call; /* start after this operation that calls out, from 1; 0 for none */
    uint8_t detour_count;
    ZxDetour detours[ZX_MAX_DETOURS];
} ZxSource;

struct ZxCode {
    ZxCode *next; /* an earlier version of a unit's code, or what was retired before */
    ZxSource source;
    uint16_t anchor; /* the pointer that the text moves with, PROG or E_LINE, as it was */
    bool in_program;
    bool kept;            /* by a unit */
    bool tight;           /* as `ZxBasic.tight` was */
    bool stale;           /* its text has changed */
    uint32_t cost;        /* all that does not depend on the data, up to the first OP_SPEND */
    ZxOp *entry;          /* NULL if the text no longer has the call to resume after */
    unsigned entry_stack; /* the entries that the stack must hold there */
    const uint8_t *text;  /* a copy of what it was decoded from, if it is kept */
    uint16_t text_size;
    ZxOp ops[];
};

/* A statement, or an expression (a DATA item, a function's body), at one address in the program.
 * It outlives its code, so that a POKE into it leaves the links to it as they are. It keeps the
 * last few versions, for a program that POKEs the same bytes in turn. */
struct ZxUnit {
    ZxOp *ops; /* NULL until it is decoded, and after a change */
    uint32_t cost;
    uint8_t place[4];     /* NSPPC, PPC and SUBPPC, as they lie in memory */
    uint8_t next_line[2]; /* NXTLIN */
    uint16_t start, parameters;
    bool is_statement;
    ZxCode *code;
    ZxUnit *next;
};

static inline uint32_t zx_destination(uint16_t line, uint8_t statement) {
    return line | (uint32_t)statement << 16;
}

/* As a control variable or a GO SUB frame holds it. */
static inline uint32_t zx_destination_at(const uint8_t *bytes) {
    return (uint32_t)(bytes[0] | bytes[1] << 8) | (uint32_t)bytes[2] << 16;
}

#endif
