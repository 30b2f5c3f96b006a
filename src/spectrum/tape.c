#include "spectrum/tape.h"

#include <stdlib.h>
#include <string.h>

/* What the firmware's loader accepts. It times a bit over both its pulses. */
enum {
    SHORTEST_PILOT = 1800,
    LONGEST_PILOT = 3300,
    FEWEST_PILOT_PULSES = 512,
    LONGEST_SYNC = 1100,
    LONGEST_ZERO_BIT = 2480,
    LONGEST_BIT = 5500,
    PULSES_PER_BYTE = 16
};

/* ---- Building ---- */

bool tape_add(Tape *tape, const TapeBlock *model, romless_span content) {
    if (tape->count == tape->capacity) {
        size_t capacity = MAX(2 * tape->capacity, 16);
        TapeBlock *blocks = realloc(tape->blocks, capacity * sizeof *blocks);
        if (!blocks) return false;
        tape->blocks = blocks;
        tape->capacity = capacity;
    }
    TapeBlock block = *model;
    block.content = (Buffer){0};
    if (content.size) buffer_add(&block.content, content.data, content.size);
    if (block.content.failed) return false;
    tape->blocks[tape->count++] = block;
    return true;
}

TapeEncoding tape_standard_encoding(romless_span bytes) {
    bool header = bytes.size && bytes.data[0] < 0x80;
    return (TapeEncoding){
        .pilot = TAPE_PILOT_PULSE,
        .pilot_pulses = header ? TAPE_HEADER_PILOT_PULSES : TAPE_DATA_PILOT_PULSES,
        .sync = {TAPE_FIRST_SYNC_PULSE, TAPE_SECOND_SYNC_PULSE},
        .zero = TAPE_ZERO_PULSE,
        .one = TAPE_ONE_PULSE,
    };
}

bool tape_add_standard(Tape *tape, romless_span bytes) {
    TapeBlock block = {.encoding = tape_standard_encoding(bytes), .pause_ms = TAPE_PAUSE_MS};
    return tape_add(tape, &block, bytes);
}

bool tape_copy(Tape *empty, const Tape *from) {
    for (size_t i = 0; i < from->count; i++)
        if (!tape_add(empty, &from->blocks[i], buffer_span(&from->blocks[i].content))) return false;
    return true;
}

void tape_free(Tape *tape) {
    for (size_t i = 0; i < tape->count; i++) buffer_free(&tape->blocks[i].content);
    free(tape->blocks);
    *tape = (Tape){0};
}

uint8_t tape_parity(romless_span bytes) {
    uint8_t parity = 0;
    for (size_t i = 0; i < bytes.size; i++) parity ^= bytes.data[i];
    return parity;
}

/* ---- Playing ---- */

static size_t leader_pulses(const TapeEncoding *encoding) {
    return (size_t)encoding->pilot_pulses + (encoding->sync[0] != 0) + (encoding->sync[1] != 0);
}

size_t tape_block_pulses(const TapeBlock *block) {
    size_t size = block->content.size;
    switch (block->kind) {
    case TAPE_BYTES:
        return leader_pulses(&block->encoding) +
               (size ? size * PULSES_PER_BYTE - 2U * block->encoding.unused_bits : 0);
    case TAPE_PULSES: return size / sizeof(uint32_t);
    case TAPE_STOP: return 1;
    default: return 0;
    }
}

static uint32_t encoded_pulse(const TapeBlock *block, size_t index) {
    const TapeEncoding *encoding = &block->encoding;
    size_t leader = leader_pulses(encoding);
    if (index < encoding->pilot_pulses) return encoding->pilot;
    if (index < leader) return encoding->sync[index > encoding->pilot_pulses || !encoding->sync[0]];
    size_t bit = (index - leader) / 2;
    return block->content.data[bit / 8] << bit % 8 & 0x80 ? encoding->one : encoding->zero;
}

uint32_t tape_block_pulse(const TapeBlock *block, size_t index) {
    if (block->kind == TAPE_BYTES) return encoded_pulse(block, index);
    uint32_t length = TAPE_STOP_PULSE;
    if (block->kind == TAPE_PULSES)
        memcpy(&length, block->content.data + index * sizeof length, sizeof length);
    return length;
}

bool tape_next_pulse(const Tape *tape, TapePosition *position, uint32_t *length) {
    while (position->block < tape->count) {
        const TapeBlock *block = &tape->blocks[position->block];
        if (position->pulse < tape_block_pulses(block)) {
            *length = tape_block_pulse(block, position->pulse++);
            return true;
        }
        *position = (TapePosition){position->block + 1, 0};
        *length = (uint32_t)MIN((uint64_t)block->pause_ms * TAPE_MILLISECOND, TAPE_STOP_PULSE - 1);
        if (*length) return true;
    }
    return false;
}

/* ---- Listening as the firmware does ---- */

static bool is_pilot(uint32_t length) {
    return length >= SHORTEST_PILOT && length <= LONGEST_PILOT;
}

bool tape_block_is_standard(const TapeBlock *block) {
    const TapeEncoding *encoding = &block->encoding;
    return block->kind == TAPE_BYTES && is_pilot(encoding->pilot) &&
           encoding->pilot_pulses >= FEWEST_PILOT_PULSES && encoding->sync[0] &&
           encoding->sync[0] <= LONGEST_SYNC && encoding->sync[1] &&
           encoding->zero <= LONGEST_ZERO_BIT / 2 && encoding->one > LONGEST_ZERO_BIT / 2 &&
           encoding->one <= LONGEST_BIT / 2 && !encoding->unused_bits;
}

static bool hear_byte(const Tape *tape, TapePosition *position, uint8_t *byte) {
    for (unsigned bit = 0; bit < 8; bit++) {
        uint32_t first, second;
        if (!tape_next_pulse(tape, position, &first) || first > LONGEST_BIT) return false;
        if (!tape_next_pulse(tape, position, &second)) second = first;
        /* A recording may lack the edge between its last pulse and the silence. */
        if (second > LONGEST_BIT - first && bit < 7) return false;
        if (second > LONGEST_BIT - first) second = first;
        *byte = (uint8_t)(*byte << 1 | (first + second > LONGEST_ZERO_BIT));
    }
    return true;
}

/* From just after the first sync pulse. Returns whether there were any. */
static bool hear_bytes(const Tape *tape, TapePosition *position, size_t most, Buffer *bytes) {
    uint32_t second_sync;
    uint8_t byte = 0;
    size_t count = 0;
    if (!tape_next_pulse(tape, position, &second_sync)) return false;
    for (; count < most && hear_byte(tape, position, &byte); count++) buffer_add_byte(bytes, byte);
    return count;
}

/* Returns whether the block's bytes are all there is to hear, with no more running on after. */
static bool stands_alone(const Tape *tape, size_t index) {
    if (!tape_block_is_standard(&tape->blocks[index])) return false;
    if (tape->blocks[index].pause_ms || index + 1 == tape->count) return true;
    const TapeBlock *next = &tape->blocks[index + 1];
    return next->kind != TAPE_BYTES || next->encoding.pilot_pulses || !next->content.size;
}

/* Takes the bytes of a standard block without its pulses, unless the pilot tone is past. */
static bool take_bytes(const TapeBlock *block, TapePosition *position, size_t most, Buffer *bytes) {
    if (position->pulse > block->encoding.pilot_pulses) return false;
    size_t count = MIN(most, block->content.size);
    if (count) buffer_add(bytes, block->content.data, count);
    position->pulse = leader_pulses(&block->encoding) + count * PULSES_PER_BYTE;
    return true;
}

/* Moves past the silence and the notes before the next sound. False if there is none. */
static bool skip_silence(const Tape *tape, TapePosition *position) {
    while (position->block < tape->count &&
           position->pulse >= tape_block_pulses(&tape->blocks[position->block]))
        *position = (TapePosition){position->block + 1, 0};
    return position->block < tape->count;
}

bool tape_next_block(const Tape *tape, TapePosition *position, size_t most, Buffer *bytes) {
    size_t pilot_pulses = 0;
    uint32_t length;
    while (skip_silence(tape, position)) {
        if (stands_alone(tape, position->block)) {
            if (take_bytes(&tape->blocks[position->block], position, most, bytes)) return true;
            *position = (TapePosition){position->block + 1, 0};
        } else if (tape_next_pulse(tape, position, &length)) {
            bool sync = pilot_pulses >= FEWEST_PILOT_PULSES && length <= LONGEST_SYNC;
            if (sync && hear_bytes(tape, position, most, bytes)) return true;
            /* Once it has locked on, the loader puts up with a pulse that is somewhat short. */
            bool lenient = pilot_pulses >= FEWEST_PILOT_PULSES && !sync && length < SHORTEST_PILOT;
            pilot_pulses = is_pilot(length) || lenient ? pilot_pulses + 1 : 0;
        }
    }
    return false;
}
