/* The operations that a statement decodes to.
 *
 * They drive an accumulator, as the original does, because the bytes that one value leaves in it
 * show in the next zero. A left operand waits in a slot, which stands for its place on the Z80's
 * stack. The common operations run inside the loop in run.c; each of the others names a function.
 */
#ifndef LEVEL2_BASIC_OPS_H
#define LEVEL2_BASIC_OPS_H

#include "level2/firmware.h"
#include "level2/maths/quick.h"

typedef struct L2Op L2Op;

typedef void L2Action(Level2 *l2, const L2Op *op);
/* Returns the statement to go on with, or NULL for the next operation. */
typedef L2Statement *L2Transfer(Level2 *l2, const L2Op *op);
/* Lets machine code or another part of the firmware read the text; returns where that left off. */
typedef uint16_t L2External(Level2 *l2, const L2Op *op);
typedef L2Number L2Function(L2Maths *maths, L2Number x);
typedef L2Quick L2QuickFunction(L2Single x);

/* An operator on singles has three forms, in this order. */
enum {
    L2_FORM_LEFT,  /* `left` and the accumulator */
    L2_FORM_RIGHT, /* the accumulator and `right` */
    L2_FORM_BOTH,  /* `left` and `right` */
    L2_SINGLE_FORMS
};
#define L2_SINGLE_OPERATOR(X, name) X(name##_LEFT) X(name##_RIGHT) X(name##_BOTH)

/* On other numbers it has two: `slot` and the accumulator, or that and the integer at `right`. */
enum { L2_FORM_HELD, L2_FORM_INTEGER, L2_GENERAL_FORMS };
#define L2_GENERAL_OPERATOR(X, name) X(name##_HELD) X(name##_INTEGER)

/* Those that read through `left` or `right` come first. Operators follow L2Operator's order. */
#define L2_OPERATIONS(X)                                                                           \
    X(LOAD_WORD) /* an integer, or a string's descriptor address */                                \
    X(LOAD_SINGLE)                                                                                 \
    X(LOAD_DOUBLE)                                                                                 \
    X(LOAD_AS_INTEGER)                                                                             \
    L2_SINGLE_OPERATOR(X, ADD)                                                                     \
    L2_SINGLE_OPERATOR(X, SUBTRACT)                                                                \
    L2_SINGLE_OPERATOR(X, MULTIPLY)                                                                \
    L2_SINGLE_OPERATOR(X, DIVIDE)                                                                  \
    L2_SINGLE_OPERATOR(X, COMPARE)                                                                 \
    X(STEP_RIGHT) /* ADD's last two forms, for a constant */                                       \
    X(STEP_BOTH)                                                                                   \
    L2_GENERAL_OPERATOR(X, ADD)                                                                    \
    L2_GENERAL_OPERATOR(X, SUBTRACT)                                                               \
    L2_GENERAL_OPERATOR(X, MULTIPLY)                                                               \
    L2_GENERAL_OPERATOR(X, DIVIDE)                                                                 \
    L2_GENERAL_OPERATOR(X, COMPARE)                                                                \
    X(COMPARE_ZERO)                                                                                \
    X(LOAD_ZERO) /* the integer 0, made a single */                                                \
    X(AND)                                                                                         \
    X(OR)                                                                                          \
    X(NOT)                                                                                         \
    X(TO_SINGLE)                                                                                   \
    X(TO_INTEGER)                                                                                  \
    X(NEGATE) /* these three are for a single */                                                   \
    X(INT)                                                                                         \
    X(TRANSCEND)                                                                                   \
    X(FUNCTION)                                                                                    \
    X(HOLD)                                                                                        \
    X(HOLD_IN_RANGE) /* an integer among the `value` from `address` on, or ?FC */                  \
    X(WIDEN_HELD)                                                                                  \
    X(VECTOR_ADDRESS) /* of an element of a known array of one dimension, into `slot` */           \
    X(VECTOR_SINGLE)                                                                               \
    X(VECTOR_INTEGER)                                                                              \
    X(MATRIX_ADDRESS)  /* likewise for two */                                                      \
    X(ELEMENT_ADDRESS) /* and for more */                                                          \
    X(FETCH_SINGLE)    /* from the address in `slot` */                                            \
    X(FETCH_INTEGER)                                                                               \
    X(STORE_SINGLE)                                                                                \
    X(STORE_INTEGER)                                                                               \
    X(LET_SINGLE) /* these four store, and go on at `link` */                                      \
    X(LET_INTEGER)                                                                                 \
    X(LET_SINGLE_ELEMENT)                                                                          \
    X(LET_INTEGER_ELEMENT)                                                                         \
    X(GO) /* to `link`, for `value` more T-states */                                               \
    X(IF) /* to `consequence`, or else as GO */                                                    \
    X(ON) /* skips up to `value` operations */                                                     \
    X(GOSUB)                                                                                       \
    X(RETURN)                                                                                      \
    X(NEXT)                                                                                        \
    X(ACTION)                                                                                      \
    X(TRANSFER)                                                                                    \
    X(EXTERNAL)                                                                                    \
    X(LEAVE) /* ends a fragment, whose text stops at `address` */

typedef enum {
#define L2_OPCODE(name) L2_OP_##name,
    L2_OPERATIONS(L2_OPCODE)
#undef L2_OPCODE
} L2Opcode;

enum { L2_LAST_OPERAND_READER = L2_OP_COMPARE_INTEGER };

/* How NEXT names its variable. */
enum { L2_NEXT_ANY, L2_NEXT_AT_ADDRESS, L2_NEXT_IN_SLOT };

struct L2Op {
    uint8_t code;     /* L2Opcode */
    uint8_t type;     /* L2Type */
    uint8_t slot;     /* the first that it uses */
    uint8_t detail;   /* a relation, a token, a count or an error */
    uint16_t address; /* of a variable or in the text; or a name */
    uint16_t depth;   /* how much the original has on its stack here: see l2_stack_depth */
    union {
        struct {
            uint32_t value;
            uint32_t unsized; /* a bit for each slot whose size `depth` leaves out */
        };
        struct {
            uint16_t sizes[2]; /* of an array's dimensions */
            uint32_t product_cost;
        };
        uint8_t constants[8]; /* for `left` to point at, and from the fifth byte `right` */
    };
    union {
        const uint8_t *left;
        uint8_t *variable;
        L2Statement *consequence;
        L2Action *action;
        L2Transfer *transfer;
        L2External *external;
        L2Function *function;
    };
    union {
        const uint8_t *right;
        L2Statement *link; /* for an action, the statement that it belongs to */
        L2QuickFunction *quick;
    };
    uint32_t unspent; /* the part of the statement's cost that an error here would save */
};

enum { L2_RIGHT_CONSTANT = 4 };

typedef struct {
    uint8_t high[4]; /* as in memory, so that `left` can point here */
    uint32_t low;
    L2Type type;
} L2Slot;

/* BASIC's truth value for a comparison whose left operand was less (-1), equal or greater (1).
 * `relation` has a bit for each of >, = and <, from the lowest. */
static inline int l2_truth(unsigned relation, int order) {
    return -(int)(relation >> (1 - order) & 1);
}

static inline L2Error l2_error_of(L2MathsError error) {
    return (L2Error)(2 * (error - 1));
}

#endif
