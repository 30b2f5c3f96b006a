#include "core/error.h"
#include "spectrum/hardware.h"

#include <string.h>

enum {
    LONGEST_SAMPLING_GAP = 1000, /* T-states between a loader's reads */
    READS_TO_START = 16,
    COASTING_TIME = 200000,   /* how long the tape runs on when the reading stops */
    READS_TO_STARVE = 1000000 /* some twenty seconds */
};

void deck_free(Deck *deck) {
    tape_free(&deck->tape);
    buffer_free(&deck->block);
    *deck = (Deck){0};
}

bool deck_insert(Spectrum *spectrum, const Tape *tape) {
    Deck *deck = &spectrum->deck;
    deck_free(deck);
    return tape_copy(&deck->tape, tape);
}

/* ---- Edges ---- */

static void stop_at(Deck *deck, uint64_t time) {
    if (deck->moving) deck->next_edge = deck->next_edge > time ? deck->next_edge - time : 0;
    deck->moving = false;
    deck->loader_reads = 0;
}

void deck_stop(Spectrum *spectrum) {
    stop_at(&spectrum->deck, spectrum->machine.now);
}

static void play_until(Spectrum *spectrum, uint64_t time) {
    Deck *deck = &spectrum->deck;
    while (deck->moving && deck->next_edge <= time) {
        uint32_t length;
        deck->level = !deck->level;
        if (!tape_next_pulse(&deck->tape, &deck->position, &length)) {
            deck->next_edge = NEVER;
        } else if (length == TAPE_STOP_PULSE) {
            deck->next_edge += COASTING_TIME;
        } else {
            deck->next_edge += (uint64_t)length * spectrum->machine.clock_hz / TAPE_CLOCK_HZ;
        }
    }
}

static bool is_at_end(const Deck *deck) {
    return deck->position.block >= deck->tape.count;
}

/* Plays up to the present, or to where the tape came to rest since it was last listened to. */
static void catch_up(Spectrum *spectrum) {
    Deck *deck = &spectrum->deck;
    uint64_t rest = deck->last_listened + COASTING_TIME;
    play_until(spectrum, MIN(spectrum->machine.now, rest));
    if (deck->moving && spectrum->machine.now > rest) stop_at(deck, rest);
}

static void keep_moving(Spectrum *spectrum) {
    Deck *deck = &spectrum->deck;
    if (is_at_end(deck) && (!deck->moving || deck->next_edge == NEVER)) return;
    deck->last_listened = spectrum->machine.now;
    if (deck->moving) return;
    deck->moving = true;
    deck->next_edge = spectrum->machine.now + MIN(deck->next_edge, UINT32_MAX);
}

uint64_t deck_next_edge(Spectrum *spectrum) {
    Deck *deck = &spectrum->deck;
    catch_up(spectrum);
    keep_moving(spectrum);
    play_until(spectrum, spectrum->machine.now);
    return deck->moving ? deck->next_edge : NEVER;
}

/* ---- Telling a loader from other readers of the port ---- */

typedef enum Interest { IN_NEITHER, IN_KEYS, IN_EAR } Interest;

/* Which bits the code after an IN goes on to look at, as far as its first mask shows. */
static Interest interest_of_code(const Spectrum *spectrum) {
    enum { RRA = 0x1F, RRCA = 0x0F, AND_N = 0xE6, OR_N = 0xF6, BITS = 0xCB, BIT_6_A = 0x77 };
    enum { LOOK_AHEAD = 8 };
    unsigned ear = 0x40;
    for (unsigned i = 0; i < LOOK_AHEAD; i++) {
        uint8_t opcode = spectrum->memory[(uint16_t)(spectrum->cpu.pc + i)];
        uint8_t operand = spectrum->memory[(uint16_t)(spectrum->cpu.pc + i + 1)];
        if (opcode == RRA || opcode == RRCA) ear >>= 1;
        if (opcode == AND_N) return operand == ear ? IN_EAR : IN_KEYS;
        if (opcode == OR_N) return IN_KEYS;
        if (opcode == BITS && operand == BIT_6_A) return IN_EAR;
    }
    return IN_NEITHER;
}

/* A loader reads in a tight loop, and masks the EAR bit or at least counts its turns in B. */
void deck_listen(Spectrum *spectrum) {
    Deck *deck = &spectrum->deck;
    uint64_t now = spectrum->machine.now;
    bool tight = now - deck->last_read <= LONGEST_SAMPLING_GAP;
    uint8_t counted = (uint8_t)(spectrum->cpu.b - deck->last_counter);
    deck->last_read = now;
    deck->last_counter = spectrum->cpu.b;
    catch_up(spectrum);
    Interest interest = tight ? interest_of_code(spectrum) : IN_KEYS;
    if (interest == IN_KEYS) deck->loader_reads = 0;
    if (interest == IN_KEYS || (interest == IN_NEITHER && counted != 1 && counted != 0xFF)) return;
    if (deck->moving || ++deck->loader_reads >= READS_TO_START) keep_moving(spectrum);
    if (interest == IN_EAR && !deck->moving && is_at_end(deck)) deck->silent_reads++;
}

/* ---- Whole blocks ---- */

static void ask_for_tape(Spectrum *spectrum, const char *wanted) {
    const romless_host *host = &spectrum->machine.config.host;
    if (host->tape_wanted) host->tape_wanted(host->user, wanted ? wanted : "");
}

static void wait_for_tape(Machine *machine) {
    if (machine->config.interactive || machine_keys_expected(machine)) {
        machine_idle(machine, machine->now + machine->frame_tstates);
        return;
    }
    error_set(&machine->report, "the program waits for a tape, and there is no more");
    machine_suspend(machine, ROMLESS_NEEDS_TAPE);
}

void deck_check_starved(Spectrum *spectrum) {
    if (spectrum->deck.silent_reads < READS_TO_STARVE) return;
    spectrum->deck.silent_reads = 0;
    ask_for_tape(spectrum, NULL);
    if (is_at_end(&spectrum->deck) && !spectrum->machine.config.interactive)
        wait_for_tape(&spectrum->machine);
}

static bool read_block(Spectrum *spectrum, size_t most) {
    Deck *deck = &spectrum->deck;
    deck_stop(spectrum);
    deck->next_edge = 0;
    deck->silent_reads = 0;
    buffer_truncate(&deck->block, 0);
    return tape_next_block(&deck->tape, &deck->position, most, &deck->block);
}

static TapeResult transfer_block(Spectrum *spectrum, TapeTransfer *transfer, romless_span block) {
    transfer->parity = 0;
    for (size_t i = 0; i < block.size; i++) {
        uint8_t byte = transfer->last_byte = block.data[i];
        transfer->parity ^= byte;
        if (i == 0) {
            if (byte != transfer->flag) return TAPE_WRONG_FLAG;
            continue;
        }
        if (!transfer->length) return transfer->parity ? TAPE_BAD_PARITY : TAPE_LOADED;
        if (!transfer->verify)
            spectrum_write(spectrum, transfer->address, byte);
        else if (spectrum->memory[transfer->address] != byte)
            return TAPE_DIFFERS;
        transfer->address++;
        transfer->length--;
    }
    return TAPE_TOO_SHORT;
}

TapeResult deck_load(Spectrum *spectrum, TapeTransfer *transfer) {
    size_t size = (size_t)transfer->length + 2;
    if (!read_block(spectrum, size)) {
        ask_for_tape(spectrum, transfer->wanted);
        if (!read_block(spectrum, size)) {
            wait_for_tape(&spectrum->machine);
            return TAPE_RAN_OUT;
        }
    }
    return transfer_block(spectrum, transfer, buffer_span(&spectrum->deck.block));
}

/* A and the flags at each of LD-BYTES's ways out. */
static uint16_t loader_af(const Spectrum *spectrum, const TapeTransfer *transfer,
                          TapeResult result) {
    enum { LOADED = 0x0093, TIMED_OUT = 0x0050 };
    switch (result) {
    case TAPE_LOADED: return LOADED;
    case TAPE_WRONG_FLAG: return (uint16_t)((transfer->flag ^ transfer->last_byte) << 8);
    case TAPE_DIFFERS:
        return (uint16_t)((spectrum->memory[transfer->address] ^ transfer->last_byte) << 8);
    case TAPE_BAD_PARITY:
        return (uint16_t)(transfer->parity << 8 | Z80_SUBTRACT |
                          (transfer->parity == 1 ? Z80_ZERO : 0));
    default: return TIMED_OUT;
    }
}

void deck_set_registers(Spectrum *spectrum, const TapeTransfer *transfer, TapeResult result) {
    enum { TIMING_CONSTANT = 0xB0, EDGE_AND_BORDER = 0x01 };
    Z80 *cpu = &spectrum->cpu;
    cpu->af = loader_af(spectrum, transfer, result);
    cpu->b = result == TAPE_TOO_SHORT ? 0 : TIMING_CONSTANT;
    cpu->c = EDGE_AND_BORDER;
    cpu->de = transfer->length;
    cpu->h = transfer->parity;
    cpu->l = transfer->last_byte;
    cpu->ix = transfer->address;
}

bool deck_load_by_registers(Spectrum *spectrum) {
    const Z80 *cpu = &spectrum->cpu;
    TapeTransfer transfer = {
        .flag = cpu->a, .address = cpu->ix, .length = cpu->de, .verify = !z80_flag(cpu, Z80_CARRY)};
    TapeResult result = deck_load(spectrum, &transfer);
    if (result != TAPE_RAN_OUT) deck_set_registers(spectrum, &transfer, result);
    return result != TAPE_RAN_OUT;
}

/* The name in a header block, without its padding; NULL for any other block. */
static const char *header_name(romless_span block, char name[TAPE_NAME_SIZE + 1]) {
    enum { NAME_OFFSET = 2 };
    if (block.size != TAPE_HEADER_SIZE + 2 || block.data[0] != TAPE_HEADER_FLAG) return NULL;
    size_t size = TAPE_NAME_SIZE;
    while (size && block.data[NAME_OFFSET + size - 1] == ' ') size--;
    memcpy(name, block.data + NAME_OFFSET, size);
    name[size] = '\0';
    return name;
}

void deck_save(Spectrum *spectrum, uint8_t flag, uint16_t address, uint16_t length) {
    enum { SIZE_FIELD = 2, LONGEST_DATA = UINT16_MAX - 2, MOST_BLOCKS = 4096 };
    const romless_host *host = &spectrum->machine.config.host;
    Deck *deck = &spectrum->deck;
    Buffer *record = &deck->block;
    length = MIN(length, LONGEST_DATA); /* all that TAP can hold */
    buffer_truncate(record, 0);
    buffer_add_word(record, (uint16_t)(length + 2));
    buffer_add_byte(record, flag);
    for (unsigned i = 0; i < length; i++)
        buffer_add_byte(record, spectrum->memory[(uint16_t)(address + i)]);
    buffer_add_byte(record, 0);
    if (record->failed) return;
    romless_span block = {record->data + SIZE_FIELD, record->size - SIZE_FIELD};
    record->data[record->size - 1] = tape_parity(block);
    /* Like a real one, the tape has an end: a program that saves for ever cannot fill the host. */
    if (deck->tape.count < MOST_BLOCKS) tape_add_standard(&deck->tape, block);
    char name[TAPE_NAME_SIZE + 1];
    if (host->tape_saved)
        host->tape_saved(host->user, header_name(block, name), buffer_span(record));
}

void deck_status(const Spectrum *spectrum, romless_status *status) {
    const Deck *deck = &spectrum->deck;
    uint64_t played = deck->position.pulse, whole = 0;
    for (size_t i = 0; i < deck->tape.count; i++) {
        whole += tape_block_pulses(&deck->tape.blocks[i]);
        if (i + 1 == deck->position.block) played += whole;
    }
    status->tape_moving =
        deck->moving && spectrum->machine.now <= deck->last_listened + COASTING_TIME;
    status->tape_percent = whole ? (unsigned)(played * 100 / whole) : 0;
}
