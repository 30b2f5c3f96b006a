/* The garbage collector.
 *
 * The original looks through every descriptor for the highest string that it has not yet moved,
 * moves that to the top, and starts again. Sorting the descriptors once gives the same bytes. The
 * time charged is the original's, which grows with the square of their number. */
#include "level2/basic/costs.h"
#include "level2/basic/memory.h"
#include "level2/basic/strings.h"
#include "level2/basic/variables.h"

enum {
    T_PASS = 420,
    T_PASS_TEMPORARY = 115,
    T_PASS_SCALAR = 172,
    T_PASS_ARRAY = 245,
    T_PASS_ELEMENT = 102,
    T_EMPTY = 54, /* these three are for a descriptor, in one pass */
    T_MOVED = 141,
    T_UNMOVED = 263,
    T_NEW_HIGHEST = 67,
    T_MOVE = 260,

    FEW = 32, /* are quicker to sort by insertion */
    DIGITS = 256,
};

/* Sorts as wanted: by falling address of the string, and otherwise in the order of finding. */
typedef struct {
    uint16_t rank; /* the address, complemented */
    uint16_t descriptor;
} Entry;

typedef struct {
    Level2 *l2;
    Entry *entries;
    size_t count;
    uint16_t floor, highest;
    uint64_t pass_cost, rises;
} Census;

/* What comparing `count` addresses takes more for those that share a page with the other one. */
static uint64_t same_page_cost(uint64_t count, uint64_t span) {
    enum { NEAR = 192 };
    return (T_COMPARE_SAME_PAGE - T_COMPARE_PAGES) * count * NEAR / MAX(span, NEAR);
}

static void count_string(Census *census, uint16_t descriptor) {
    L2String string = l2_string_at(census->l2, descriptor);
    census->pass_cost += string.length ? T_UNMOVED : T_EMPTY;
    if (string.length == 0 || string.address <= census->floor) return;
    census->entries[census->count++] = (Entry){(uint16_t)~string.address, descriptor};
    census->rises += string.address > census->highest;
    census->highest = MAX(census->highest, string.address);
}

static void count_run(Census *census, unsigned first, unsigned end, unsigned cost) {
    if (first < end)
        census->pass_cost += same_page_cost((end - first) / L2_DESCRIPTOR_SIZE, end - first);
    const uint8_t *memory = census->l2->model1.memory;
    unsigned count = 0, empty = 0;
    for (unsigned at = first; at < end; at += L2_DESCRIPTOR_SIZE, count++) {
        if (memory[at])
            count_string(census, (uint16_t)at);
        else
            empty++;
    }
    census->pass_cost += count * cost + empty * T_EMPTY;
}

static void take_census(Census *census) {
    Level2 *l2 = census->l2;
    unsigned temporaries = MIN(l2_peek_word(l2, L2_NEXT_TEMPORARY), L2_STRINGS);
    count_run(census, L2_TEMPORARIES, temporaries, T_PASS_TEMPORARY);

    const L2ScalarIndex *scalars = l2_scalar_index(l2);
    census->pass_cost += (uint64_t)T_PASS_SCALAR * scalars->total;
    for (size_t i = 0; i < scalars->strings; i++)
        count_string(census, l2->basic.cache->string_scalars[i]);

    unsigned end = l2_peek_word(l2, L2_FREE);
    for (unsigned at = l2_peek_word(l2, L2_ARRAYS), next; at < end; at = next) {
        next = l2_next_array(l2, at);
        census->pass_cost += T_PASS_ARRAY;
        if (l2_peek(l2, (uint16_t)at) == L2_STRING)
            count_run(census, MAX(l2_array_elements(l2, (uint16_t)at), at), MIN(next, end),
                      T_PASS_ELEMENT);
    }
}

static void sort_by_insertion(Entry *entries, size_t count) {
    for (size_t i = 1; i < count; i++) {
        Entry entry = entries[i];
        size_t at = i;
        for (; at > 0 && entries[at - 1].rank > entry.rank; at--) entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}

static void sort_by_digit(const Entry *from, Entry *to, size_t count, unsigned shift) {
    uint16_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++) starts[(from[i].rank >> shift) % DIGITS + 1]++;
    for (unsigned digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < count; i++) to[starts[(from[i].rank >> shift) % DIGITS]++] = from[i];
}

/* There is room for as many again after the entries. */
static void sort(Entry *entries, size_t count) {
    if (count <= FEW) {
        sort_by_insertion(entries, count);
        return;
    }
    sort_by_digit(entries, entries + count, count, 0);
    sort_by_digit(entries + count, entries, count, 8);
}

/* Room for twice the descriptors that the variables can hold. */
static Entry *scratch(Level2 *l2) {
    Buffer *buffer = &l2_cache(l2)->strings;
    unsigned scalars = l2_peek_word(l2, L2_SCALARS), arrays = l2_peek_word(l2, L2_ARRAYS);
    size_t bytes = (uint16_t)(arrays - scalars) + (uint16_t)(l2_peek_word(l2, L2_FREE) - arrays);
    size_t size = (bytes + L2_STRINGS - L2_TEMPORARIES) * sizeof(Entry);
    if (buffer->size < size && !buffer_extend(buffer, size - buffer->size))
        l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    return (Entry *)(void *)buffer->data;
}

void l2_collect_garbage(Level2 *l2) {
    Census census = {.l2 = l2, .entries = scratch(l2), .floor = l2_peek_word(l2, L2_STACK_TOP)};
    take_census(&census);
    sort(census.entries, census.count);

    uint16_t free = l2_peek_word(l2, L2_MEMORY_TOP);
    uint64_t moves = 0, bytes = 0;
    for (size_t i = 0; i < census.count; i++) {
        uint16_t descriptor = census.entries[i].descriptor;
        L2String string = l2_string_at(l2, descriptor);
        if (string.address > free) continue;
        free -= string.length;
        l2_copy_down(l2, (uint16_t)(free + 1), string.address, string.length);
        l2_write_descriptor(l2, descriptor, (L2String){(uint16_t)(free + 1), string.length});
        moves++;
        bytes += string.length;
    }
    l2_put_word(l2, L2_STRINGS, free);

    /* A string that has been moved is passed over more quickly, on average in half the passes. */
    uint64_t saved = (T_UNMOVED - T_MOVED) * moves, rises = T_NEW_HIGHEST * census.rises;
    uint64_t pass =
        T_PASS + census.pass_cost - saved / 2 + rises / 2 + same_page_cost(2 * moves, bytes);
    l2_charge(l2, pass * (moves + 1) + T_MOVE * moves + T_SHIFT_BYTE * bytes);
}
