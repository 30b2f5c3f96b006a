#include "differential/common/level2_calls.h"

#include <setjmp.h>
#include <string.h>

#include "level2/entries/entries.h"
#include "level2/firmware.h"

#define I L2_INTEGER
#define S L2_SINGLE
#define D L2_DOUBLE

// clang-format off
const Level2Contract level2_contracts[] = {
    {0x0708, S, "", ""},         {0x070B, S, "m", ""},        {0x0710, S, "m", ""},
    {0x0713, S, "r", ""},        {0x0716, S, "r", ""},        {0x0778, S, "", "ZABDH"},
    {0x07B2, 0, "", ""},         {0x0809, S, "", ""},         {0x0841, S, "", ""},
    {0x0847, S, "r", ""},        {0x0897, S, "", ""},         {0x08A0, S, "s", ""},
    {0x08A2, S, "r", ""},        {0x093E, S, "", ""},         {0x0955, S, "", "FCABDH"},
    {0x0964, S, "", ""},         {0x0977, 0, "", ""},         {0x097B, 0, "", "i"},
    {0x0982, S, "", "BDH"},      {0x098A, 0, "", "BDH"},      {0x098D, 0, "", "ABDH"},
    {0x0994, 0, "", "FCABDH"},    {0x099E, 0, "i", "FCABDH"},   {0x09A4, S, "", "ABHp"},
    {0x09B1, S, "m", "ABDH"},    {0x09B4, S, "r", "ABDH"},    {0x09BF, S, "", "ABDH"},
    {0x09C2, 0, "m", "ABDH"},    {0x09C4, 0, "m", "ABDH"},    {0x09CB, S, "m", "ZABDH"},
    {0x09CE, 0, "m", "ZABDH"},   {0x09D2, 0, "m", "ZABDH"},   {0x09D3, 0, "m", "ZABDH"},
    {0x09D6, 0, "mn", "ZABDH"},  {0x09D7, 0, "mn", "ZABDH"},  {0x09F4, 0, "", "ZABDH"},
    {0x09F7, 0, "m", "ZABDH"},   {0x09FC, 0, "", "ZABDHa"},   {0x09FF, 0, "m", "ZABDH"},
    {0x0A03, 0, "", "BDH"},      {0x0A0C, S, "r", "FCABD"},    {0x0A39, 0, "i", "FCABDH"},
    {0x0A49, D, "m", "FCAa"},     {0x0A4F, D, "", "FCAa"},      {0x0A78, D, "", "FCAa"},
    {0x0A7F, 0, "", "H"},        {0x0A7F, I, "", "BDH"},      {0x0A8A, S, "", "H"},
    {0x0A9A, 0, "i", "FABDH"},   {0x0A9D, 0, "", "FABDH"},    {0x0AB1, 0, "", ""},
    {0x0AB1, S, "", "BDH"},      {0x0AB9, D, "", ""},         {0x0ACC, I, "", ""},
    {0x0ACF, 0, "i", ""},        {0x0ADB, 0, "", ""},         {0x0ADB, D, "", "BDH"},
    {0x0AE3, S, "", "D"},        {0x0AEC, 0, "", "FADH"},     {0x0AEF, 0, "", "FABDH"},
    {0x0AF4, 0, "$", "ZABDH"},   {0x0AF6, 0, "", ""},         {0x0AFB, S, "e", "BDH"},
    {0x0B26, 0, "", ""},         {0x0B37, 0, "", ""},         {0x0B3D, S, "", "i"},
    {0x0B40, S, "", "A"},        {0x0B59, D, "", "i"},        {0x0BAA, 0, "u", "BDH"},
    {0x0BC7, I, "i", "i"},       {0x0BD2, I, "i", "i"},       {0x0BF2, I, "i", "i"},
    {0x0C32, S, "s", ""},        {0x0C4C, 0, "i", "ABDH"},    {0x0C51, 0, "i", "ABDH"},
    {0x0C5B, I, "", "i"},        {0x0C66, 0, "i", ""},        {0x0C70, D, "", ""},
    {0x0C77, D, "", ""},         {0x0DA1, D, "", ""},         {0x0DDC, D, "", ""},
    {0x0DE5, D, "", ""},         {0x0E4D, D, "", ""},         {0x0E65, 0, "t", "H"},
    {0x0E6C, 0, "t", "H"},       {0x0F89, S, "", ""},         {0x0F8F, S, "s", ""},
    {0x0FBD, 0, "", "Ht"},       {0x0FBE, 0, "f", "Ht"},      {0x0FD9, I, "b", "Ht"},
    {0x1034, 0, "", "FABDH"},    {0x132F, I, "mn", "ADH"},    {0x13E7, S, "", ""},
    {0x13F2, 0, "s", ""},        {0x13F5, S, "s", ""},        {0x13F7, S, "r", ""},
    {0x1439, S, "", ""},         {0x149A, S, "mc", ""},       {0x14A9, S, "mc", ""},
    {0x14C9, 0, "", ""},         {0x14CC, 0, "i", ""},        {0x14F0, 0, "", ""},
    {0x1541, S, "", ""},         {0x1547, S, "", ""},         {0x15A8, S, "", ""},
    {0x15BD, S, "", ""},         {0x2490, I, "i", ""},        {0},
};
// clang-format on

enum { FORMAT_FLAGS = 0x40D8, SECOND_DATA = CALL_DATA + 0x40 };

static uint8_t *at(Level2State *state, uint16_t address) {
    return &state->ram[address - CALL_RAM];
}

static void put_double(Level2State *state, uint16_t address, L2Number x) {
    store_le32(at(state, address), x.low);
    store_le32(at(state, address + 4), x.high);
}

static L2Single random_single(Random *random) {
    return level2_random_number(random, L2_SINGLE, random_below(random, 2)).high;
}

static uint16_t random_word(Random *random) {
    return (uint16_t)level2_random_number(random, L2_INTEGER, random_below(random, 2)).high;
}

static Level2Case random_case_of(Random *random, Level2Routine routine) {
    return level2_random_case(random, &(Level2Topic){.routine = routine}, random_below(random, 2));
}

static void add_text_input(Random *random, Level2State *state, char input) {
    if (input == 't') { // a number's text at HL
        memcpy(at(state, state->hl = CALL_DATA), random_case_of(random, CASE_VAL).text,
               CASE_TEXT_SIZE);
    } else if (input == 'f') { // a field in A, B and C
        L2Field field = random_case_of(random, CASE_USING).field;
        state->af = random_below(random, 8) ? (uint16_t)((field.flags | 0x80) << 8) : 0;
        state->bc = (uint16_t)(field.before << 8 | field.after);
    } else if (input == 'b') { // the number buffer, begun by 1034
        *at(state, state->hl = L2_NUMBER_BUFFER) = ' ';
        *at(state, FORMAT_FLAGS) = 0;
        state->af = 0;
    }
}

static void add_input(Random *random, Level2State *state, char input) {
    L2Single operand = random_single(random);
    switch (input) {
    case 's': // a single in BCDE, which the caller is to stack
    case 'r': // or to leave there
        state->bc = (uint16_t)(operand >> 16);
        state->de = (uint16_t)operand;
        break;
    case 'm': // at HL, with a double at DE
        store_le32(at(state, state->hl = CALL_DATA), operand);
        put_double(state, state->de = SECOND_DATA, level2_random_number(random, D, true));
        break;
    case 'c': // coefficients at HL
        *at(state, CALL_DATA) = (uint8_t)(1 + random_below(random, 6));
        for (int i = 0; i < 6; i++)
            store_le32(at(state, CALL_DATA + 1 + 4 * i), random_single(random));
        break;
    case 'n': // small counts in A, B and C
        state->af = (uint16_t)((1 + random_below(random, 9)) << 8);
        state->bc = state->af | (uint16_t)random_below(random, 5);
        break;
    case 'u': // integers in BC and DE
    case 'i': // in HL and DE
        state->de = random_word(random);
        *(input == 'i' ? &state->hl : &state->bc) = random_word(random);
        break;
    case 'e': // the exponent in A, low enough for 24 bits
        *at(state, L2_ACCUMULATOR + 3) %= L2_WHOLE_EXPONENT;
        state->af = (uint16_t)(*at(state, L2_ACCUMULATOR + 3) << 8);
        break;
    case '$': // perhaps a string
        if (random_below(random, 2)) *at(state, L2_TYPE) = L2_STRING;
        break;
    default: add_text_input(random, state, input);
    }
}

Level2State level2_random_call(Random *random, const Level2Contract *contract) {
    uint64_t bits = random_bits(random);
    Level2State state = {(uint16_t)bits, (uint16_t)(bits >> 16), (uint16_t)(bits >> 32),
                         (uint16_t)(bits >> 48), .sp = CALL_STACK};
    L2Number x = level2_random_number(random, contract->type, random_below(random, 2));
    put_double(&state, L2_ACCUMULATOR_LOW, x);
    *at(&state, L2_TYPE) = (uint8_t)x.type;
    put_double(&state, L2_ARGUMENT, level2_random_number(random, D, random_below(random, 2)));
    memcpy(at(&state, L2_RND_MULTIPLIER), "\x40\xE6\x4D", 3);
    store_le16(at(&state, L2_RND_SEED), random_word(random));
    for (const char *input = contract->inputs; *input; input++) add_input(random, &state, *input);
    return state;
}

bool level2_takes_stacked_operand(const Level2Contract *contract) {
    return strchr(contract->inputs, 's') != NULL;
}

typedef struct {
    Level2 l2;
    jmp_buf on_error;
    L2MathsError error;
} Bench;

static Bench bench;

static void catch_error(L2Maths *maths, L2MathsError error, L2Number accumulator) {
    (void)maths;
    (void)accumulator;
    bench.error = error;
    longjmp(bench.on_error, 1);
}

static void serve(Level2 *l2, const Level2Contract *contract) {
    const L2Entry *entry = l2_maths_entries;
    while (entry->address != contract->address) entry++;
    l2_push(l2, 0);
    if (level2_takes_stacked_operand(contract)) {
        l2_push(l2, l2_cpu(l2)->de);
        l2_push(l2, l2_cpu(l2)->bc);
    }
    entry->serve(l2);
    l2_pop(l2);
}

Level2State level2_native_call(const Level2Contract *contract, const Level2State *before) {
    Level2 *const l2 = &bench.l2;
    Z80 *const cpu = l2_cpu(l2);
    l2->maths = (L2Maths){&l2_machine(l2)->now, l2->model1.memory, catch_error};
    l2_machine(l2)->now = 0;
    *cpu = (Z80){
        .af = before->af, .bc = before->bc, .de = before->de, .hl = before->hl, .sp = before->sp};
    memcpy(l2->model1.memory + CALL_RAM, before->ram, CALL_RAM_SIZE);
    bench.error = L2_MATHS_OK;
    if (setjmp(bench.on_error) == 0) serve(l2, contract);

    Level2State after = {cpu->af, cpu->bc,     cpu->de, cpu->hl,
                         cpu->sp, bench.error, {0},     l2_machine(l2)->now};
    memcpy(after.ram, l2->model1.memory + CALL_RAM, CALL_RAM_SIZE);
    return after;
}

static void keep(Level2State *kept, const Level2State *from, uint16_t address, size_t size) {
    memcpy(at(kept, address), &from->ram[address - CALL_RAM], size);
}

static void keep_output(Level2State *kept, const Level2State *after, char output) {
    switch (output) {
    case 'A': kept->af |= after->af & 0xFF00; break;
    case 'F': kept->af |= after->af & (Z80_SIGN | Z80_ZERO); break;
    case 'C': kept->af |= after->af & Z80_CARRY; break;
    case 'Z': kept->af |= after->af & Z80_ZERO; break;
    case 'B': kept->bc = after->bc; break;
    case 'D': kept->de = after->de; break;
    case 'H': kept->hl = after->hl; break;
    case 'i': // HL, if the result is an integer
        if (*at(kept, L2_TYPE) == L2_INTEGER) kept->hl = after->hl;
        break;
    case 'a': keep(kept, after, L2_ARGUMENT, L2_DOUBLE); break;
    case 'p': keep(kept, after, after->sp, L2_SINGLE); break; // what it has pushed
    default:                                                  // the text at HL
        keep(kept, after, after->hl, strlen((const char *)&after->ram[after->hl - CALL_RAM]));
    }
}

// Every entry promises the stack pointer, the accumulator, the seed and the caller's data.
Level2State level2_promised(const Level2Contract *contract, const Level2State *after) {
    Level2State kept = {.error = after->error};
    if (after->error) return kept;
    kept.sp = after->sp;
    keep(&kept, after, L2_ACCUMULATOR_LOW, L2_DOUBLE);
    keep(&kept, after, L2_TYPE, 1);
    keep(&kept, after, L2_RND_SEED, 3);
    keep(&kept, after, CALL_DATA, SECOND_DATA + 0x10 - CALL_DATA);
    for (const char *output = contract->outputs; *output; output++)
        keep_output(&kept, after, *output);
    return kept;
}

uint64_t level2_state_digest(uint64_t digest, const Level2State *state) {
    const uint16_t words[] = {state->af, state->bc, state->de,
                              state->hl, state->sp, (uint16_t)state->error};
    for (size_t i = 0; i < COUNT_OF(words); i++) digest = level2_mix(digest, words[i]);
    for (size_t i = 0; i < CALL_RAM_SIZE; i++) digest = level2_mix(digest, state->ram[i]);
    return digest;
}
