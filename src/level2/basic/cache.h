/* The decoded statements, and the watch on all that they were decoded from.
 *
 * A statement's record lasts as long as the machine, so links between records never dangle. When
 * its text, or anything else that it relies on, changes, it goes stale and is decoded anew. */
#ifndef LEVEL2_BASIC_CACHE_H
#define LEVEL2_BASIC_CACHE_H

#include "level2/basic/ops.h"
#include "level2/maths/decimal.h"

/* The places at which text can be entered. `address` is that of the first byte to be read. */
typedef enum {
    L2_AT_SEPARATOR,     /* 1D1Eh: the colon or zero before a statement */
    L2_AT_CLAUSE,        /* 1D5Fh: the statement after THEN or ELSE */
    L2_AT_LINE_NUMBER,   /* 1EC2h: the number after THEN or ELSE */
    L2_AT_CHOSEN_GOTO,   /* the number that ON has chosen */
    L2_AT_CHOSEN_GOSUB,  /* likewise */
    L2_AT_NEXT_VARIABLE, /* a comma in NEXT */
    L2_AT_REST,          /* 1F05h: somewhere in a statement that is to be skipped */

    /* Fragments, which return to machine code or the firmware. They are never kept. */
    L2_AT_EXPRESSION,
    L2_AT_OPERAND,
    L2_AT_VARIABLE,
    L2_AT_USING,
    L2_AT_ARGUMENTS, /* of the statement whose token is in `line` */
} L2Entrance;

struct L2Statement {
    L2Op *ops;
    uint32_t toll; /* `cost`, or L2_STALE: enough to send the loop on its slow way */
    uint16_t address, line;
    uint8_t *address_home, *line_home; /* where entering writes those two */
    uint8_t counts;                    /* 1 if it adds to the statement count */

    uint8_t entrance;
    uint8_t nowhere[2]; /* the home of what is not to be written */
    uint16_t last_read;
    uint16_t poked_at; /* where its text was changed last, or 0 */
    uint16_t op_count, op_capacity;
    uint8_t hooks; /* those that were taken when it was decoded, as the decoder counts them */
    bool listed;   /* among the cache's `decoded` */
    uint32_t cost; /* the T-states that do not depend on data */
    L2Statement *same_address, *next_decoded;
};

#define L2_STALE UINT32_MAX

/* Why a byte matters to what has been decoded. */
enum {
    L2_ROLE_READ = 0x01,      /* any change matters */
    L2_ROLE_REMARK = 0x02,    /* a zero would */
    L2_ROLE_LITERAL = 0x04,   /* or a quote */
    L2_ROLE_SKIPPED = 0x08,   /* or a colon, or IF */
    L2_ROLE_DIGIT = 0x10,     /* anything but a digit would */
    L2_ROLE_LINE_HEAD = 0x20, /* a link or a line number */
    L2_ROLE_NAME = 0x40,      /* a simple variable's name or type */
    L2_ROLE_POKED = 0x80,     /* the program has changed this digit before */
};

enum {
    L2_SLOTS = 128,
    L2_OPS_MAX = 1024,
    L2_FRAGMENT_LEVELS = 64,
    L2_TYPES = 4,
    L2_SECOND_CHARACTERS = 1 + 10 + L2_LETTERS,
    L2_STRING_SCALARS_MAX = ROMLESS_MEMORY_SIZE / 6 + 1, /* a name and a descriptor each */
    L2_DATA_SEARCHES = 16,
    L2_VARIANTS = 32,
    L2_VARIANT_TEXT = 96,
    L2_VARIANT_OPS = 24,
    /* With this much free memory, no statement of common depth can run out of stack. */
    L2_ROOM_MARGIN = 256,
};

typedef struct {
    uint16_t descriptor; /* of the format */
    uint8_t left;        /* how much of it has not been read */
    uint8_t width;       /* of a string field; 0 for a numeric one */
    L2Field field;
} L2Using;

/* What a statement holds while it runs. A fragment saves and restores it. */
typedef struct {
    L2Slot slots[L2_SLOTS];
    L2Using using;
    uint16_t data; /* where READ or INPUT has got to */
} L2Workspace;

typedef struct {
    uint16_t address; /* of its value; 0 if there is no such variable */
    uint32_t cost;    /* of the original's search */
} L2Found;

/* The simple variables by name. */
typedef struct {
    uint16_t first, end; /* of the part of memory that it covers; `end` is 0 if it is empty */
    uint16_t strings;    /* how many of the cache's `string_scalars` there are */
    uint16_t total, of_type[L2_TYPES], of_ending[L2_TYPES][L2_SECOND_CHARACTERS];
    L2Found by_name[L2_TYPES][L2_SECOND_CHARACTERS][L2_LETTERS];
} L2ScalarIndex;

typedef struct {
    uint16_t number, address;
} L2IndexedLine;

typedef struct {
    enum { L2_LINES_UNKNOWN, L2_LINES_IN_ORDER, L2_LINES_TANGLED } state;
    Buffer lines; /* of L2IndexedLine; the last is the final zero link */
} L2LineIndex;

/* A search for the next DATA statement, as it went. */
typedef struct {
    uint16_t from, found, line;
    bool crossed_line;
    uint32_t cost;
    uint64_t edition; /* 0 for none */
} L2DataSearch;

typedef struct {
    const L2Statement *of;
    uint64_t era;
    L2Statement header;
    uint8_t text[L2_VARIANT_TEXT], roles[L2_VARIANT_TEXT];
    L2Op ops[L2_VARIANT_OPS];
} L2Variant;

struct L2Cache {
    /* A statement that would end after this time takes the slow way in. It stands for the
     * deadline, the statement limit and all else that is rare: set it to 0 to be looked at. */
    uint64_t alarm;
    uint32_t stack_floor; /* GOSUB takes the slow way below it */
    bool short_of_room;   /* statements are decoded with the original's tests for ?OM */
    L2Workspace work;

    L2Statement **pages[MODEL1_PAGES]; /* the records, by address */
    L2Statement *decoded;
    size_t ops_allocated;
    uint16_t longest; /* the most bytes that one statement has read */
    uint64_t edition; /* counts changes to the program */
    uint64_t era;     /* counts the other changes that call for a new decoding */
    unsigned level;   /* of fragments in progress */
    L2Statement fragments[L2_FRAGMENT_LEVELS];

    L2LineIndex line_index;
    L2DataSearch data_searches[L2_DATA_SEARCHES];
    L2ScalarIndex scalar_index;
    uint16_t string_scalars[L2_STRING_SCALARS_MAX]; /* their descriptors, for the collector */
    L2Variant variants[L2_VARIANTS];
    Buffer strings; /* the garbage collector's scratch */
    uint16_t first_marked, last_marked;
    uint8_t roles[ROMLESS_MEMORY_SIZE];
    L2Op scratch[L2_OPS_MAX];
};

/* Makes the cache if need be. */
L2Cache *l2_cache(Level2 *l2);

/* ---- Records ---- */

static inline L2Statement *l2_known_statement(const L2Cache *cache, L2Entrance entrance,
                                              uint16_t address) {
    L2Statement **page = cache->pages[address >> 8];
    L2Statement *statement = page ? page[address & 0xFF] : NULL;
    while (statement && statement->entrance != entrance) statement = statement->same_address;
    return statement;
}

/* Makes the record if need be. */
L2Statement *l2_statement_at(Level2 *l2, L2Entrance entrance, uint16_t address);

/* Gives the statement a copy of operations as the decoder makes them. */
void l2_keep_ops(Level2 *l2, L2Statement *statement, const L2Op *from, size_t count);

/* Lets the loop enter a statement that has just been decoded without a second look. */
void l2_trust_statement(L2Cache *cache, L2Statement *statement);

/* Frees all operations if they have grown beyond reason. None may be running. */
void l2_trim_cache(L2Cache *cache);

/* ---- What they rely on ---- */

/* Watches the bytes from `first` to `last`, whose `roles` the caller sets. */
void l2_watch_roles(Level2 *l2, uint16_t first, uint16_t last);
void l2_mark(Level2 *l2, uint16_t first, unsigned count, uint8_t role);

void l2_forget_statements(L2Cache *cache);
void l2_forget_variables(Level2 *l2); /* and so the statements */

/* ---- Slots ---- */

static inline L2Slot *l2_slot(Level2 *l2, const L2Op *op) {
    return &l2->basic.cache->work.slots[op->slot];
}

/* The integer or address in the operation's slot, or in one of those after it. */
static inline uint16_t l2_held(Level2 *l2, const L2Op *op, unsigned index) {
    return load_le16(l2_slot(l2, op)[index].high);
}

/* The variable that an operation works on: the decoder gives its address if it knows it. */
static inline uint16_t l2_place(Level2 *l2, const L2Op *op) {
    return op->address ? op->address : l2_held(l2, op, 0);
}

static inline void l2_hold(Level2 *l2, const L2Op *op, uint16_t word) {
    store_le16(l2_slot(l2, op)->high, word);
}

#endif
