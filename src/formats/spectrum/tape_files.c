/* Reading TAP, and writing TAP and TZX. */
#include "core/error.h"
#include "formats/spectrum/little_endian.h"
#include "formats/spectrum/readers.h"
#include "formats/spectrum/tzx.h"

/* ---- TAP: each block is its size, in two bytes, and its bytes ---- */

static bool read_tap(romless_span file, Tape *tape, romless_error *error) {
    for (size_t offset = 0, size; offset < file.size; offset += 2 + size) {
        size = number_at(file, offset, 2);
        if (!span_holds(file, offset, 2))
            return error_set(error, "block %zu, at byte %zu, is cut short in its length",
                             tape->count + 1, offset);
        if (!span_holds(file, offset + 2, size))
            return error_set(error, "block %zu, at byte %zu, is cut short: %zu of its %zu bytes",
                             tape->count + 1, offset, file.size - offset - 2, size);
        if (tape->count == TAPE_MOST_BLOCKS)
            return error_set(error, "the tape has more than %d blocks", TAPE_MOST_BLOCKS);
        if (size && !tape_add_standard(tape, (romless_span){file.data + offset + 2, size}))
            return error_out_of_memory(error);
    }
    return true;
}

bool spectrum_read_tape(romless_span file, SpectrumFormat format, Tape *tape,
                        romless_error *error) {
    if (format == SPECTRUM_FORMAT_TAP) return read_tap(file, tape, error);
    if (!spectrum_has_signature(file, format))
        return error_set(error, "this is no %s file: it lacks the signature",
                         spectrum_format_name(format));
    return read_tape_with_library(file, format, tape, error);
}

static bool refuse_for_tap(size_t block, romless_error *error) {
    return error_set(error, "block %zu needs a loader of its own: TZX can hold it, TAP cannot",
                     block + 1);
}

/* Fails if any of these blocks, which the firmware's loader passed over, holds data. */
static bool check_nothing_missed(const Tape *tape, size_t first, size_t end, romless_error *error) {
    for (size_t i = first; i < end; i++)
        if (tape->blocks[i].kind == TAPE_BYTES && tape->blocks[i].content.size)
            return refuse_for_tap(i, error);
    return true;
}

/* The block that holds the pulse before `position`. */
static size_t block_just_played(TapePosition position) {
    return position.pulse ? position.block : position.block - 1;
}

static bool write_tap(Buffer *file, const Tape *tape, Buffer *bytes, romless_error *error) {
    TapePosition position = {0};
    size_t checked = 0;
    for (; tape_next_block(tape, &position, UINT16_MAX, bytes); buffer_truncate(bytes, 0)) {
        size_t block = block_just_played(position);
        if (!check_nothing_missed(tape, checked, block, error)) return false;
        if (!tape_block_is_standard(&tape->blocks[block]) && tape_parity(buffer_span(bytes)))
            return refuse_for_tap(block, error);
        checked = block + 1;
        buffer_add_word(file, (uint16_t)bytes->size);
        if (bytes->size) buffer_add(file, bytes->data, bytes->size);
    }
    file->failed |= bytes->failed;
    return check_nothing_missed(tape, checked, tape->count, error);
}

/* ---- TZX ---- */

static void add_number(Buffer *file, size_t number, unsigned size) {
    for (unsigned i = 0; i < size; i++) buffer_add_byte(file, (uint8_t)(number >> 8 * i));
}

/* A field of two bytes. */
static void add_field(Buffer *file, uint32_t value) {
    buffer_add_word(file, (uint16_t)MIN(value, UINT16_MAX));
}

static void write_pause(Buffer *file, uint32_t milliseconds) {
    buffer_add_byte(file, TZX_PAUSE);
    add_field(file, milliseconds);
}

static bool is_firmwares_own(const TapeBlock *block) {
    const TapeEncoding own = tape_standard_encoding(buffer_span(&block->content));
    const TapeEncoding *encoding = &block->encoding;
    return encoding->pilot == own.pilot && encoding->pilot_pulses == own.pilot_pulses &&
           encoding->sync[0] == own.sync[0] && encoding->sync[1] == own.sync[1] &&
           encoding->zero == own.zero && encoding->one == own.one && !encoding->unused_bits &&
           block->content.size <= UINT16_MAX;
}

static void write_bytes(Buffer *file, const TapeBlock *block) {
    const TapeEncoding *encoding = &block->encoding;
    bool standard = is_firmwares_own(block), turbo = !standard && encoding->pilot_pulses;
    buffer_add_byte(file, standard ? TZX_STANDARD : turbo ? TZX_TURBO : TZX_PURE_DATA);
    if (turbo) {
        add_field(file, encoding->pilot);
        add_field(file, encoding->sync[0]);
        add_field(file, encoding->sync[1]);
    }
    if (!standard) {
        add_field(file, encoding->zero);
        add_field(file, encoding->one);
        if (turbo) add_field(file, encoding->pilot_pulses);
        buffer_add_byte(file, 8 - encoding->unused_bits);
    }
    add_field(file, block->pause_ms);
    add_number(file, block->content.size, standard ? 2 : 3);
    buffer_add(file, block->content.data, block->content.size);
}

/* In runs of up to 255. A pulse too long for that becomes a pause. */
static void write_pulses(Buffer *file, const TapeBlock *block) {
    size_t count_offset = 0;
    for (size_t i = 0; i < tape_block_pulses(block) && !file->failed; i++) {
        uint32_t length = tape_block_pulse(block, i);
        if (length > UINT16_MAX) {
            write_pause(file, length / TAPE_MILLISECOND);
            count_offset = 0;
            continue;
        }
        if (!count_offset || file->data[count_offset] == UINT8_MAX) {
            buffer_add_word(file, TZX_PULSES);
            count_offset = file->size - 1;
        }
        add_field(file, length);
        if (!file->failed) file->data[count_offset]++;
    }
    if (block->pause_ms) write_pause(file, block->pause_ms);
}

static void write_note(Buffer *file, const Buffer *text) {
    size_t size = MIN(text->size, UINT8_MAX);
    if (!size) return;
    buffer_add_byte(file, TZX_TEXT);
    buffer_add_byte(file, (uint8_t)size);
    buffer_add(file, text->data, size);
}

static void write_tzx(Buffer *file, const Tape *tape) {
    buffer_add(file, TZX_HEADER, TZX_HEADER_SIZE);
    for (size_t i = 0; i < tape->count; i++) {
        const TapeBlock *block = &tape->blocks[i];
        if (block->kind == TAPE_STOP)
            write_pause(file, 0);
        else if (block->kind == TAPE_NOTE)
            write_note(file, &block->content);
        else if (block->kind == TAPE_BYTES && block->content.size)
            write_bytes(file, block);
        else
            write_pulses(file, block);
    }
}

bool spectrum_write_tape(Buffer *file, SpectrumFormat format, const Tape *tape,
                         romless_error *error) {
    if (format == SPECTRUM_FORMAT_TZX) {
        write_tzx(file, tape);
        return true;
    }
    if (format != SPECTRUM_FORMAT_TAP)
        return error_set(error, "a tape can be written as TAP or TZX, not as %s",
                         spectrum_format_name(format));
    Buffer bytes = {0};
    bool written = write_tap(file, tape, &bytes, error);
    buffer_free(&bytes);
    return written;
}
