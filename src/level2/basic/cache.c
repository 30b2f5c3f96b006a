#include "level2/basic/cache.h"

#include <stdlib.h>

#include "level2/basic/variables.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

enum { PAGE_SIZE = 256, MOST_OPS_ALLOCATED = 1 << 20 };

L2Cache *l2_cache(Level2 *l2) {
    if (l2->basic.cache) return l2->basic.cache;
    L2Cache *cache = calloc(1, sizeof *cache);
    if (!cache) l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    cache->edition = 1;
    cache->first_marked = UINT16_MAX;
    return l2->basic.cache = cache;
}

/* ---- Records ---- */

L2Statement *l2_statement_at(Level2 *l2, L2Entrance entrance, uint16_t address) {
    L2Cache *cache = l2_cache(l2);
    L2Statement *statement = l2_known_statement(cache, entrance, address);
    if (statement) return statement;

    L2Statement ***page = &cache->pages[address / PAGE_SIZE];
    if (!*page) *page = calloc(PAGE_SIZE, sizeof(L2Statement *));
    if (*page) statement = malloc(sizeof *statement);
    if (!statement) l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    L2Statement **first = &(*page)[address % PAGE_SIZE];
    *statement = (L2Statement){.toll = L2_STALE,
                               .address = address,
                               .entrance = (uint8_t)entrance,
                               .same_address = *first};
    return *first = statement;
}

static void point_at_constants(L2Op *op) {
    if (op->code > L2_LAST_OPERAND_READER) return;
    if (!op->left) op->left = op->constants;
    if (!op->right) op->right = op->constants + L2_RIGHT_CONSTANT;
}

void l2_keep_ops(Level2 *l2, L2Statement *statement, const L2Op *from, size_t count) {
    L2Cache *cache = l2->basic.cache;
    if (count > statement->op_capacity) {
        L2Op *ops = realloc(statement->ops, count * sizeof *ops);
        if (!ops) l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
        cache->ops_allocated += count - statement->op_capacity;
        statement->ops = ops;
        statement->op_capacity = (uint16_t)count;
    }
    statement->op_count = (uint16_t)count;
    for (size_t i = 0; i < count; i++) {
        statement->ops[i] = from[i];
        point_at_constants(&statement->ops[i]);
    }
}

void l2_trust_statement(L2Cache *cache, L2Statement *statement) {
    statement->toll = statement->cost;
    cache->longest = MAX(cache->longest, (uint16_t)(statement->last_read - statement->address));
    if (statement->listed) return;
    statement->listed = true;
    statement->next_decoded = cache->decoded;
    cache->decoded = statement;
}

static void free_ops(L2Statement *statement) {
    free(statement->ops);
    statement->ops = NULL;
    statement->op_count = statement->op_capacity = 0;
}

static void free_record(L2Statement *statement) {
    free(statement->ops);
    free(statement);
}

static void for_each_record(L2Cache *cache, void (*visit)(L2Statement *statement)) {
    for (unsigned page = 0; page < MODEL1_PAGES; page++) {
        for (unsigned i = 0; cache->pages[page] && i < PAGE_SIZE; i++) {
            for (L2Statement *next, *one = cache->pages[page][i]; one; one = next) {
                next = one->same_address;
                visit(one);
            }
        }
    }
}

void l2_trim_cache(L2Cache *cache) {
    if (cache->ops_allocated < MOST_OPS_ALLOCATED) return;
    l2_forget_statements(cache);
    for_each_record(cache, free_ops);
    cache->ops_allocated = 0;
}

/* ---- Forgetting ---- */

void l2_forget_statements(L2Cache *cache) {
    for (L2Statement *one = cache->decoded; one; one = one->next_decoded) {
        one->toll = L2_STALE;
        one->listed = false;
    }
    cache->decoded = NULL;
    cache->longest = 0;
    cache->era++;
    cache->alarm = 0;
}

void l2_forget_variables(Level2 *l2) {
    L2Cache *cache = l2->basic.cache;
    if (!cache) return;
    l2_forget_statements(cache);
    L2ScalarIndex *index = &cache->scalar_index;
    if (index->end == 0) return;
    for (unsigned at = index->first; at < index->end; at++)
        cache->roles[at] &= (uint8_t)~L2_ROLE_NAME;
    memset(index, 0, sizeof *index);
}

static void forget_lines(L2Cache *cache) {
    l2_forget_statements(cache);
    cache->line_index.state = L2_LINES_UNKNOWN;
    cache->edition++;
}

void l2_basic_forget(Level2 *l2) {
    l2->basic.last_line = 0;
    L2Cache *cache = l2->basic.cache;
    if (!cache) return;
    l2_forget_variables(l2);
    forget_lines(cache);
    if (cache->first_marked > cache->last_marked) return;
    memset(cache->roles + cache->first_marked, 0, cache->last_marked - cache->first_marked + 1U);
    model1_watch(&l2->model1, MODEL1_RAM, UINT16_MAX, false);
    cache->first_marked = UINT16_MAX;
    cache->last_marked = 0;
}

static void forget_if_reader(L2Statement *statement, uint16_t address) {
    if (statement->last_read < address) return;
    statement->toll = L2_STALE;
    statement->poked_at = address;
}

/* No statement reads beyond its line, so the search ends at the zero before a line's head. */
static void forget_readers_of(L2Cache *cache, uint16_t address) {
    int lowest = address - MIN(address, cache->longest);
    for (int at = address; at >= lowest; at--) {
        L2Statement **page = cache->pages[at / PAGE_SIZE];
        for (L2Statement *one = page ? page[at % PAGE_SIZE] : NULL; one; one = one->same_address)
            forget_if_reader(one, address);
        if (cache->roles[at] & L2_ROLE_LINE_HEAD) lowest = MAX(lowest, at - MODEL1_LINE_HEADER);
    }
}

/* ---- The watch ---- */

void l2_watch_roles(Level2 *l2, uint16_t first, uint16_t last) {
    L2Cache *cache = l2->basic.cache;
    if (first > last) last = UINT16_MAX; /* it has wrapped round, into ROM */
    if (first >= cache->first_marked && last <= cache->last_marked) return;
    cache->first_marked = MIN(cache->first_marked, first);
    cache->last_marked = MAX(cache->last_marked, last);
    /* The system variables lie just below the program, and are watched with it. */
    model1_watch(&l2->model1, MODEL1_RAM, MAX(cache->last_marked, L2_SYSVARS_END), true);
}

void l2_mark(Level2 *l2, uint16_t first, unsigned count, uint8_t role) {
    for (unsigned i = 0; i < count; i++) l2->basic.cache->roles[(uint16_t)(first + i)] |= role;
    l2_watch_roles(l2, first, (uint16_t)(first + count - 1));
}

static bool lies_in(uint16_t address, uint16_t first, unsigned size) {
    return (uint16_t)(address - first) < size;
}

static void system_variable_changed(Level2 *l2, uint16_t address) {
    L2Cache *cache = l2->basic.cache;
    cache->alarm = 0;
    if (lies_in(address, L2_PROGRAM, 2)) forget_lines(cache);
    if (lies_in(address, L2_SCALARS, L2_DATA_POINTER - L2_SCALARS)) l2_forget_variables(l2);
    if (lies_in(address, L2_CURRENT_LINE, 2) || lies_in(address, L2_LETTER_TYPES, L2_LETTERS) ||
        lies_in(address, L2_READER_VECTOR, L2_VECTOR_SIZE) || address >= L2_HOOK_ERROR)
        l2_forget_statements(cache);
}

/* The roles in which a byte that now holds `value` changes the meaning of the text. */
static unsigned roles_upset_by(uint8_t value) {
    unsigned roles = l2_is_digit(value) ? L2_ROLE_READ : L2_ROLE_READ | L2_ROLE_DIGIT;
    switch (value) {
    case 0: return roles | L2_ROLE_REMARK | L2_ROLE_LITERAL | L2_ROLE_SKIPPED;
    case '"': return roles | L2_ROLE_LITERAL | L2_ROLE_SKIPPED;
    case ':':
    case L2_TOKEN_IF: return roles | L2_ROLE_SKIPPED;
    default: return roles;
    }
}

static void text_changed(Level2 *l2, uint16_t address) {
    L2Cache *cache = l2->basic.cache;
    uint8_t *role = &cache->roles[address];
    if (*role & L2_ROLE_LINE_HEAD) forget_lines(cache);
    if (!(*role & roles_upset_by(l2_peek(l2, address)))) return;
    forget_readers_of(cache, address);
    *role = (*role & (L2_ROLE_LINE_HEAD | L2_ROLE_NAME)) | L2_ROLE_POKED;
}

static void on_watched_write(Model1 *model1, uint16_t address) {
    Level2 *l2 = (Level2 *)model1;
    L2Cache *cache = l2->basic.cache;
    if (!cache) return;
    if (address < L2_SYSVARS_END) {
        system_variable_changed(l2, address);
    } else if (address < l2_peek_word(l2, L2_SCALARS)) {
        l2->basic.last_line = 0;
        cache->edition++;
    } else if ((cache->roles[address] & L2_ROLE_NAME) || l2_is_array_header(l2, address)) {
        l2_forget_variables(l2);
    }
    text_changed(l2, address);
}

/* ---- Life cycle ---- */

static _Noreturn void raise_from_maths(L2Maths *maths, L2MathsError error, L2Number accumulator) {
    Level2 *l2 = (Level2 *)(void *)((char *)maths - offsetof(Level2, maths));
    l2_set_accumulator(l2, accumulator);
    l2_raise(l2, l2_error_of(error));
}

void l2_basic_power_on(Level2 *l2) {
    l2->maths = (L2Maths){
        .clock = &l2_machine(l2)->now, .raise = raise_from_maths, .memory = l2->model1.memory};
    l2->model1.on_watched_write = on_watched_write;
    l2->basic = (L2Basic){.cache = l2->basic.cache};
    l2_basic_forget(l2);
}

void l2_basic_unwound(Level2 *l2) {
    l2->basic.unspent = 0;
    l2->basic.awaited = 0;
    L2Cache *cache = l2->basic.cache;
    if (!cache) return;
    cache->level = 0;
    cache->alarm = 0;
}

void l2_basic_destroy(Level2 *l2) {
    L2Cache *cache = l2->basic.cache;
    if (!cache) return;
    for_each_record(cache, free_record);
    for (unsigned page = 0; page < MODEL1_PAGES; page++) free(cache->pages[page]);
    for (unsigned level = 0; level < L2_FRAGMENT_LEVELS; level++)
        free_ops(&cache->fragments[level]);
    buffer_free(&cache->line_index.lines);
    buffer_free(&cache->strings);
    free(cache);
    l2->basic.cache = NULL;
}
