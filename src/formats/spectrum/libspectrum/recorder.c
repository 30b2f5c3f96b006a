#include "formats/spectrum/libspectrum/recorder.h"

#include "formats/spectrum/little_endian.h"

#include <string.h>

enum { LARGEST_TAPE = 96 << 20 };

typedef libspectrum_tape_block Block;
typedef libspectrum_tape_generalised_data_symbol_table SymbolTable;

static const romless_span NOTHING = {0};

static bool has_room(Recorder *recorder, size_t size) {
    recorder->size += size;
    if (recorder->size > LARGEST_TAPE || recorder->tape->count >= TAPE_MOST_BLOCKS)
        recorder->fault = "it makes the tape too long";
    return !recorder->fault;
}

/* ---- Pulses ---- */

static uint32_t *pulses_of(const Recorder *recorder) {
    return (uint32_t *)(void *)recorder->pulses.data;
}

static size_t pulse_count(const Recorder *recorder) {
    return recorder->pulses.size / sizeof(uint32_t);
}

/* A pulse of no length is two edges at once, which is none. */
static void add_pulse(Recorder *recorder, uint64_t length) {
    uint32_t pulse = (uint32_t)MIN(length, TAPE_STOP_PULSE - 1);
    size_t count = pulse_count(recorder);
    if (!has_room(recorder, sizeof pulse)) return;
    recorder->level = !recorder->level;
    if (pulse && recorder->extends && count) {
        uint32_t *last = &pulses_of(recorder)[count - 1];
        *last = (uint32_t)MIN((uint64_t)*last + pulse, TAPE_STOP_PULSE - 1);
    } else if (pulse) {
        buffer_add(&recorder->pulses, &pulse, sizeof pulse);
    }
    recorder->extends = !pulse && !recorder->extends;
}

static void add_tone(Recorder *recorder, uint32_t length, size_t count) {
    for (size_t i = 0; i < count && !recorder->fault; i++) add_pulse(recorder, length);
}

static void set_level(Recorder *recorder, bool high) {
    if (recorder->level != high) add_pulse(recorder, 0);
}

/* ---- Blocks ---- */

static void add_to_tape(Recorder *recorder, const TapeBlock *block, romless_span content) {
    if (has_room(recorder, content.size) && !tape_add(recorder->tape, block, content))
        recorder->fault = "there is not enough memory";
}

static void flush_pulses(Recorder *recorder) {
    if (recorder->pulses.failed) recorder->fault = "there is not enough memory";
    if (recorder->pulses.size && !recorder->fault) {
        recorder->size -= recorder->pulses.size;
        add_to_tape(recorder, &(TapeBlock){.kind = TAPE_PULSES}, buffer_span(&recorder->pulses));
    }
    buffer_truncate(&recorder->pulses, 0);
    recorder->extends = false;
}

static void add_block(Recorder *recorder, const TapeBlock *block, romless_span content) {
    flush_pulses(recorder);
    add_to_tape(recorder, block, content);
}

/* A lone pulse after bytes only makes sure of their last edge, which comes anyway. */
static void drop_tail(Recorder *recorder) {
    const Tape *tape = recorder->tape;
    if (pulse_count(recorder) == 1 && tape->count &&
        tape->blocks[tape->count - 1].kind == TAPE_BYTES && !tape->blocks[tape->count - 1].pause_ms)
        buffer_truncate(&recorder->pulses, 0);
}

void record_pause(Recorder *recorder, uint32_t milliseconds) {
    if (!milliseconds) return;
    drop_tail(recorder);
    flush_pulses(recorder);
    Tape *tape = recorder->tape;
    TapeBlock *last = tape->count ? &tape->blocks[tape->count - 1] : NULL;
    if (last && !last->pause_ms && last->kind <= TAPE_PULSES)
        last->pause_ms = milliseconds;
    else
        add_block(recorder, &(TapeBlock){.pause_ms = milliseconds}, NOTHING);
    recorder->level = false;
}

void record_stop(Recorder *recorder) {
    add_block(recorder, &(TapeBlock){.kind = TAPE_STOP}, NOTHING);
}

void record_note(Recorder *recorder, romless_span text) {
    add_block(recorder, &(TapeBlock){.kind = TAPE_NOTE}, text);
}

void record_end(Recorder *recorder) {
    drop_tail(recorder);
    flush_pulses(recorder);
    buffer_free(&recorder->pulses);
}

/* ---- libspectrum's blocks ---- */

static romless_span bytes_of(const Recorder *recorder, Block *block) {
    const Library *library = &recorder->library;
    return (romless_span){library->tape_block_data(block), library->tape_block_data_length(block)};
}

static uint8_t unused_bits_of(const Recorder *recorder, Block *block) {
    size_t used = recorder->library.tape_block_bits_in_last_byte(block);
    return used && used < 8 ? (uint8_t)(8 - used) : 0;
}

static size_t bit_count_of(const Recorder *recorder, Block *block) {
    size_t size = bytes_of(recorder, block).size;
    return size ? size * 8 - unused_bits_of(recorder, block) : 0;
}

static bool bit_at(const uint8_t *bytes, size_t index) {
    return bytes[index / 8] << index % 8 & 0x80;
}

/* If the pulses that wait are a pilot tone and two sync pulses, makes them the leader of bytes. */
static void adopt_leader(Recorder *recorder, TapeEncoding *encoding) {
    const uint32_t *pulses = pulses_of(recorder);
    size_t count = pulse_count(recorder), pilot = 0;
    while (pilot < count && pulses[pilot] == pulses[0]) pilot++;
    if (encoding->pilot_pulses || recorder->extends || pilot < 2 || pilot + 2 != count) return;
    if (pilot > UINT16_MAX || (pulses[0] | pulses[pilot] | pulses[pilot + 1]) > UINT16_MAX) return;
    encoding->pilot = pulses[0];
    encoding->pilot_pulses = (uint32_t)pilot;
    memcpy(encoding->sync, pulses + pilot, sizeof encoding->sync);
    buffer_truncate(&recorder->pulses, 0);
}

static void record_bytes(Recorder *recorder, TapeEncoding encoding, romless_span bytes) {
    adopt_leader(recorder, &encoding);
    add_block(recorder, &(TapeBlock){.encoding = encoding}, bytes);
}

static void record_timed_bytes(Recorder *recorder, Block *block, bool has_leader) {
    const Library *library = &recorder->library;
    TapeEncoding encoding = {.zero = library->tape_block_bit0_length(block),
                             .one = library->tape_block_bit1_length(block),
                             .unused_bits = unused_bits_of(recorder, block)};
    if (has_leader) {
        encoding.pilot = library->tape_block_pilot_length(block);
        encoding.pilot_pulses = (uint32_t)library->tape_block_pilot_pulses(block);
        encoding.sync[0] = library->tape_block_sync1_length(block);
        encoding.sync[1] = library->tape_block_sync2_length(block);
    }
    record_bytes(recorder, encoding, bytes_of(recorder, block));
}

static void record_pulses(Recorder *recorder, Block *block, bool repeated) {
    const Library *library = &recorder->library;
    for (size_t i = 0; i < library->tape_block_count(block); i++)
        add_tone(recorder, library->tape_block_pulse_lengths(block, i),
                 repeated ? library->tape_block_pulse_repeats(block, i) : 1);
}

static void record_samples(Recorder *recorder, Block *block) {
    const uint8_t *bytes = bytes_of(recorder, block).data;
    uint64_t sample_time = recorder->library.tape_block_bit_length(block);
    size_t count = bit_count_of(recorder, block);
    for (size_t start = 0, end = 0; start < count && !recorder->fault; start = end) {
        while (end < count && bit_at(bytes, end) == bit_at(bytes, start)) end++;
        set_level(recorder, bit_at(bytes, start));
        add_pulse(recorder, (end - start) * sample_time);
    }
}

void record_run_lengths(Recorder *recorder, romless_span runs, uint32_t sample_rate) {
    if (!sample_rate) recorder->fault = "its sample rate is 0";
    for (size_t offset = 0; offset < runs.size && !recorder->fault;) {
        uint64_t samples = runs.data[offset++];
        if (!samples) {
            if (!span_holds(runs, offset, 4)) recorder->fault = "its last pulse is cut short";
            samples = number_at(runs, offset, 4);
            offset += 4;
        }
        add_pulse(recorder, samples * TAPE_CLOCK_HZ / sample_rate);
    }
}

/* PZX's bits: each is any number of pulses, though nearly always a pair. */
static void record_pulse_coded_bits(Recorder *recorder, Block *block) {
    const Library *library = &recorder->library;
    const size_t counts[] = {library->tape_block_bit0_pulse_count(block),
                             library->tape_block_bit1_pulse_count(block)};
    libspectrum_word (*const pulses[])(Block *, size_t) = {library->tape_block_bit0_pulses,
                                                           library->tape_block_bit1_pulses};
    romless_span bytes = bytes_of(recorder, block);
    bool pairs = true;
    for (unsigned bit = 0; bit < 2; bit++)
        pairs = pairs && counts[bit] == 2 && pulses[bit](block, 0) == pulses[bit](block, 1);
    if (pairs) {
        TapeEncoding encoding = {.zero = pulses[0](block, 0),
                                 .one = pulses[1](block, 0),
                                 .unused_bits = unused_bits_of(recorder, block)};
        record_bytes(recorder, encoding, bytes);
    }
    for (size_t i = 0; !pairs && i < bit_count_of(recorder, block) && !recorder->fault; i++) {
        bool bit = bit_at(bytes.data, i);
        for (size_t p = 0; p < counts[bit]; p++) add_pulse(recorder, pulses[bit](block, p));
    }
    uint32_t tail = library->tape_block_tail_length(block);
    if (tail) add_pulse(recorder, tail);
}

static void record_symbol(Recorder *recorder, const SymbolTable *table, size_t number) {
    const Library *library = &recorder->library;
    if (number >= library->tape_generalised_data_symbol_table_symbols_in_table(table))
        recorder->fault = "it uses a symbol that it does not define";
    if (!has_room(recorder, 1)) return;
    const libspectrum_tape_generalised_data_symbol *symbol =
        library->tape_generalised_data_symbol_table_symbol(table, number);
    switch (library->tape_generalised_data_symbol_type(symbol)) {
    case LIBSPECTRUM_TAPE_GENERALISED_DATA_SYMBOL_NO_EDGE: add_pulse(recorder, 0); break;
    case LIBSPECTRUM_TAPE_GENERALISED_DATA_SYMBOL_LOW: set_level(recorder, false); break;
    case LIBSPECTRUM_TAPE_GENERALISED_DATA_SYMBOL_HIGH: set_level(recorder, true); break;
    default: break;
    }
    for (size_t i = 0; i < library->tape_generalised_data_symbol_table_max_pulses(table); i++) {
        uint32_t length = library->tape_generalised_data_symbol_pulse(symbol, i);
        if (!length) break;
        add_pulse(recorder, length);
    }
}

static void record_generalised(Recorder *recorder, Block *block) {
    const Library *library = &recorder->library;
    const SymbolTable *pilot = library->tape_block_pilot_table(block);
    size_t count = library->tape_generalised_data_symbol_table_symbols_in_block(pilot);
    for (size_t i = 0; i < count; i++)
        for (unsigned n = library->tape_block_pilot_repeats(block, i); n && !recorder->fault; n--)
            record_symbol(recorder, pilot, library->tape_block_pilot_symbols(block, i));

    const SymbolTable *data = library->tape_block_data_table(block);
    size_t width = library->tape_block_bits_per_data_symbol(block);
    count = library->tape_generalised_data_symbol_table_symbols_in_block(data);
    for (size_t i = 0; i < count && !recorder->fault; i++) {
        size_t number = 0;
        for (size_t bit = 0; bit < width; bit++)
            number = number << 1 | bit_at(library->tape_block_data(block), i * width + bit);
        record_symbol(recorder, data, number);
    }
}

/* Returns whether a block of its kind ends with a pause. */
static bool record_sound(Recorder *recorder, Block *block) {
    const Library *library = &recorder->library;
    switch (library->tape_block_type(block)) {
    case LIBSPECTRUM_TAPE_BLOCK_ROM:
        record_bytes(recorder, tape_standard_encoding(bytes_of(recorder, block)),
                     bytes_of(recorder, block));
        return true;
    case LIBSPECTRUM_TAPE_BLOCK_TURBO: record_timed_bytes(recorder, block, true); return true;
    case LIBSPECTRUM_TAPE_BLOCK_PURE_DATA: record_timed_bytes(recorder, block, false); return true;
    case LIBSPECTRUM_TAPE_BLOCK_RAW_DATA: record_samples(recorder, block); return true;
    case LIBSPECTRUM_TAPE_BLOCK_GENERALISED_DATA: record_generalised(recorder, block); return true;
    case LIBSPECTRUM_TAPE_BLOCK_PURE_TONE:
        add_tone(recorder, library->tape_block_pulse_length(block),
                 library->tape_block_count(block));
        return false;
    case LIBSPECTRUM_TAPE_BLOCK_PULSES: record_pulses(recorder, block, false); return false;
    case LIBSPECTRUM_TAPE_BLOCK_PULSE_SEQUENCE: record_pulses(recorder, block, true); return false;
    case LIBSPECTRUM_TAPE_BLOCK_DATA_BLOCK: record_pulse_coded_bits(recorder, block); return false;
    default: return false;
    }
}

void record_file(Recorder *recorder, romless_span file, libspectrum_id_t type) {
    const Library *library = &recorder->library;
    if (!has_room(recorder, file.size)) return;
    libspectrum_tape *tape = library->tape_alloc();
    libspectrum_tape_iterator iterator;
    if (library->tape_read(tape, file.data, file.size, type, NULL))
        recorder->fault = library_complaint();
    for (Block *block = library->tape_iterator_init(&iterator, tape); block && !recorder->fault;
         block = library->tape_iterator_next(&iterator))
        if (record_sound(recorder, block)) record_pause(recorder, library->tape_block_pause(block));
    library->tape_free(tape);
}
