/* TZX, PZX and CSW. libspectrum gets one block of sound at a time, once its sizes have been
 * checked, so that a fault can be placed and cannot lead it astray. */
#include "core/error.h"
#include "formats/spectrum/libspectrum/recorder.h"
#include "formats/spectrum/little_endian.h"
#include "formats/spectrum/readers.h"
#include "formats/spectrum/tzx.h"

#include <string.h>

enum { LARGEST_RUNS = 24 << 20, MOST_STEPS = 1 << 20 };

static bool fail_at(size_t index, size_t offset, const char *fault, romless_error *error) {
    return error_set(error, "block %zu, at byte %zu, cannot be read: %s", index + 1, offset, fault);
}

/* Records one block as a file of its own. */
static void record_alone(Recorder *recorder, romless_span header, romless_span block,
                         libspectrum_id_t type) {
    Buffer file = {0};
    buffer_add(&file, header.data, header.size);
    buffer_add(&file, block.data, block.size);
    if (file.failed) recorder->fault = "there is not enough memory";
    record_file(recorder, buffer_span(&file), type);
    buffer_free(&file);
}

/* ---- CSW ---- */

static void record_packed_runs(Recorder *recorder, romless_span packed, uint32_t compression,
                               uint32_t sample_rate) {
    enum { PLAIN = 1, DEFLATED = 2 };
    Buffer runs = {0};
    if (compression == PLAIN)
        record_run_lengths(recorder, packed, sample_rate);
    else if (compression != DEFLATED)
        recorder->fault = "its compression is of no known kind";
    else if (library_inflate(&recorder->library, packed, true, LARGEST_RUNS, &runs))
        record_run_lengths(recorder, buffer_span(&runs), sample_rate);
    else
        recorder->fault = "its pulses are cut short, corrupt or too many";
    buffer_free(&runs);
}

static bool read_csw(Recorder *recorder, romless_span file, romless_error *error) {
    enum { VERSION = 0x17, RATE = 0x19, OLD_COMPRESSION = 0x1B, OLD_HEADER_SIZE = 0x20 };
    enum { COMPRESSION = 0x21, EXTRA_SIZE = 0x23, HEADER_SIZE = 0x34 };
    bool old = number_at(file, VERSION, 1) == 1;
    size_t start = old ? OLD_HEADER_SIZE : HEADER_SIZE + number_at(file, EXTRA_SIZE, 1);
    if (start > file.size) return error_set(error, "the recording's header is cut short");
    record_packed_runs(recorder, span_from(file, start),
                       number_at(file, old ? OLD_COMPRESSION : COMPRESSION, 1),
                       number_at(file, RATE, old ? 2 : 4));
    return !recorder->fault ||
           error_set(error, "the recording cannot be read: %s", recorder->fault);
}

/* ---- PZX: blocks of a tag, a size and the content ---- */

enum { PZX_TAG_SIZE = 4, PZX_BLOCK_HEADER_SIZE = 8 };

static bool pzx_data_is_whole(romless_span content) {
    enum { PULSE_COUNTS = 6, FIXED_SIZE = 8 };
    uint32_t bits = number_at(content, 0, 4) & INT32_MAX;
    uint32_t pulses = number_at(content, PULSE_COUNTS, 1) + number_at(content, PULSE_COUNTS + 1, 1);
    return span_holds(content, FIXED_SIZE + 2 * pulses, (bits + 7) / 8);
}

static void record_pzx_block(Recorder *recorder, romless_span block) {
    static const uint8_t HEADER[] = {'P', 'Z', 'X', 'T', 2, 0, 0, 0, 1, 0};
    romless_span content = span_from(block, PZX_BLOCK_HEADER_SIZE);
    char tag[PZX_TAG_SIZE + 1] = {0};
    memcpy(tag, block.data, PZX_TAG_SIZE);
    if (strcmp(tag, "DATA") == 0 && !pzx_data_is_whole(content))
        recorder->fault = "it has fewer bits than it says";
    else if (strcmp(tag, "DATA") == 0 || (strcmp(tag, "PULS") == 0 && content.size))
        record_alone(recorder, (romless_span){HEADER, sizeof HEADER}, block,
                     LIBSPECTRUM_ID_TAPE_PZX);
    else if (strcmp(tag, "PAUS") == 0)
        record_pause(recorder, (number_at(content, 0, 4) & INT32_MAX) / TAPE_MILLISECOND);
    else if (strcmp(tag, "STOP") == 0)
        record_stop(recorder);
    else if (strcmp(tag, "BRWS") == 0)
        record_note(recorder, content);
}

static bool read_pzx(Recorder *recorder, romless_span file, romless_error *error) {
    for (size_t offset = 0, index = 0; offset < file.size; index++) {
        uint64_t size = (uint64_t)PZX_BLOCK_HEADER_SIZE + number_at(file, offset + PZX_TAG_SIZE, 4);
        if (!span_holds(file, offset, size))
            return fail_at(index, offset, "it is cut short", error);
        record_pzx_block(recorder, (romless_span){file.data + offset, (size_t)size});
        if (recorder->fault) return fail_at(index, offset, recorder->fault, error);
        offset += (size_t)size;
    }
    return true;
}

/* ---- TZX ---- */

/* After its number a block has a fixed part, which may end with a count of the units that follow.
 */
typedef struct TzxShape {
    uint8_t number, fixed_size, count_size, unit_size;
} TzxShape;

static const TzxShape TZX_SHAPES[] = {
    {TZX_STANDARD, 4, 2, 1}, {TZX_TURBO, 18, 3, 1},      {TZX_TONE, 4, 0, 0},
    {TZX_PULSES, 1, 1, 2},   {TZX_PURE_DATA, 10, 3, 1},  {TZX_SAMPLES, 8, 3, 1},
    {TZX_CSW, 4, 4, 1},      {TZX_GENERALISED, 4, 4, 1}, {TZX_PAUSE, 2, 0, 0},
    {TZX_GROUP, 1, 1, 1},    {TZX_GROUP_END, 0, 0, 0},   {TZX_JUMP, 2, 0, 0},
    {TZX_LOOP, 2, 0, 0},     {TZX_LOOP_END, 0, 0, 0},    {TZX_CALL, 2, 2, 2},
    {TZX_RETURN, 0, 0, 0},   {TZX_SELECT, 2, 2, 1},      {TZX_STOP_48K, 4, 4, 1},
    {TZX_LEVEL, 4, 4, 1},    {TZX_TEXT, 1, 1, 1},        {TZX_MESSAGE, 2, 1, 1},
    {TZX_ARCHIVE, 2, 2, 1},  {TZX_HARDWARE, 1, 1, 3},    {TZX_EMULATION, 8, 0, 0},
    {TZX_CUSTOM, 20, 4, 1},  {TZX_GLUE, 9, 0, 0},
};

/* With its number; 0 for a block of no known kind. */
static uint64_t tzx_block_size(romless_span rest) {
    for (const TzxShape *shape = TZX_SHAPES; shape < TZX_SHAPES + COUNT_OF(TZX_SHAPES); shape++) {
        if (shape->number != rest.data[0]) continue;
        size_t size = 1U + shape->fixed_size;
        return size + (uint64_t)number_at(rest, size - shape->count_size, shape->count_size) *
                          shape->unit_size;
    }
    return 0;
}

/* Adds a romless_span for each block to `blocks`. */
static bool find_tzx_blocks(romless_span file, Buffer *blocks, romless_error *error) {
    if (file.size < TZX_HEADER_SIZE) return error_set(error, "the tape's header is cut short");
    for (size_t offset = TZX_HEADER_SIZE, index = 0; offset < file.size; index++) {
        uint64_t size = tzx_block_size(span_from(file, offset));
        if (!size) return fail_at(index, offset, "it is of no known kind", error);
        if (!span_holds(file, offset, size))
            return fail_at(index, offset, "it is cut short", error);
        buffer_add(blocks, &(romless_span){file.data + offset, (size_t)size}, sizeof(romless_span));
        offset += (size_t)size;
    }
    return !blocks->failed || error_out_of_memory(error);
}

/* Two streams, the pilot and the data, each with a table of symbols. */
static bool generalised_is_whole(romless_span block) {
    enum { FIRST_STREAM = 7, STREAM_SIZE = 6, PILOT_ENTRY_BITS = 24 };
    uint64_t size = FIRST_STREAM + 2 * STREAM_SIZE;
    for (size_t stream = 0; stream < 2; stream++) {
        size_t at = FIRST_STREAM + stream * STREAM_SIZE;
        uint64_t count = number_at(block, at, 4), pulses = number_at(block, at + 4, 1);
        unsigned symbols = (number_at(block, at + 5, 1) + UINT8_MAX) % 256 + 1, bits = 0;
        while (1U << bits < symbols) bits++;
        if (count) size += symbols * (1 + 2 * pulses);
        size += (count * (stream ? bits : PILOT_ENTRY_BITS) + 7) / 8;
    }
    return size == block.size;
}

static void record_tzx_csw(Recorder *recorder, romless_span block) {
    enum { PAUSE = 5, RATE = 7, COMPRESSION = 10, RUNS = 15 };
    record_packed_runs(recorder, span_from(block, MIN(RUNS, block.size)),
                       number_at(block, COMPRESSION, 1), number_at(block, RATE, 3));
    record_pause(recorder, number_at(block, PAUSE, 2));
}

static void record_tzx_title(Recorder *recorder, romless_span block) {
    enum { FIRST_KIND = 4, FIRST_SIZE = 5, FIRST_TEXT = 6, TITLE = 0 };
    size_t size = number_at(block, FIRST_SIZE, 1);
    if (span_holds(block, FIRST_TEXT, size) && block.data[FIRST_KIND] == TITLE)
        record_note(recorder, (romless_span){block.data + FIRST_TEXT, size});
}

static void record_tzx_block(Recorder *recorder, romless_span block) {
    static const romless_span HEADER = {(const uint8_t *)TZX_HEADER, TZX_HEADER_SIZE};
    uint32_t word = number_at(block, 1, 2);
    switch (block.data[0]) {
    case TZX_STANDARD ... TZX_SAMPLES:
    case TZX_GENERALISED:
        if (block.data[0] == TZX_GENERALISED && !generalised_is_whole(block))
            recorder->fault = "its size does not go with its contents";
        record_alone(recorder, HEADER, block, LIBSPECTRUM_ID_TAPE_TZX);
        break;
    case TZX_CSW: record_tzx_csw(recorder, block); break;
    case TZX_PAUSE: word ? record_pause(recorder, word) : record_stop(recorder); break;
    case TZX_STOP_48K: record_stop(recorder); break;
    case TZX_TEXT: record_note(recorder, span_from(block, 2)); break;
    case TZX_ARCHIVE: record_tzx_title(recorder, block); break;
    default: break;
    }
}

/* Where a tape's loops and calls have got to. Neither may nest. */
typedef struct TzxFlow {
    size_t loop, turns_left;
    size_t call, calls_made;
    bool in_call;
} TzxFlow;

static size_t next_call(TzxFlow *flow, const romless_span *blocks) {
    romless_span block = blocks[flow->call];
    flow->in_call = flow->calls_made < number_at(block, 1, 2);
    if (!flow->in_call) return flow->call + 1;
    return flow->call + (size_t)(int16_t)number_at(block, 3 + 2 * flow->calls_made++, 2);
}

/* The block that plays after this one. A jump back would make the tape endless, so it ends it. */
static size_t next_tzx_block(TzxFlow *flow, const romless_span *blocks, size_t index) {
    uint16_t word = (uint16_t)number_at(blocks[index], 1, 2);
    switch (blocks[index].data[0]) {
    case TZX_JUMP: return (int16_t)word > 0 ? index + word : SIZE_MAX;
    case TZX_LOOP:
        flow->loop = index;
        flow->turns_left = word;
        return index + 1;
    case TZX_LOOP_END: return (flow->turns_left && --flow->turns_left ? flow->loop : index) + 1;
    case TZX_CALL:
        flow->call = index;
        flow->calls_made = 0;
        return next_call(flow, blocks);
    case TZX_RETURN: return flow->in_call ? next_call(flow, blocks) : index + 1;
    default: return index + 1;
    }
}

static bool play_tzx(Recorder *recorder, romless_span file, const romless_span *blocks,
                     size_t count, romless_error *error) {
    TzxFlow flow = {0};
    for (size_t i = 0, steps = 0; i < count; i = next_tzx_block(&flow, blocks, i)) {
        record_tzx_block(recorder, blocks[i]);
        if (++steps > MOST_STEPS) recorder->fault = "it makes the tape too long";
        if (recorder->fault)
            return fail_at(i, (size_t)(blocks[i].data - file.data), recorder->fault, error);
    }
    return true;
}

static bool read_tzx(Recorder *recorder, romless_span file, romless_error *error) {
    Buffer blocks = {0};
    bool read = find_tzx_blocks(file, &blocks, error) &&
                play_tzx(recorder, file, (const romless_span *)(void *)blocks.data,
                         blocks.size / sizeof(romless_span), error);
    buffer_free(&blocks);
    return read;
}

bool read_tape_with_library(romless_span file, SpectrumFormat format, Tape *tape,
                            romless_error *error) {
    Recorder recorder = {.tape = tape};
    if (!library_open(&recorder.library, error)) return false;
    bool read = format == SPECTRUM_FORMAT_TZX   ? read_tzx(&recorder, file, error)
                : format == SPECTRUM_FORMAT_PZX ? read_pzx(&recorder, file, error)
                                                : read_csw(&recorder, file, error);
    record_end(&recorder);
    return read && (!recorder.fault || error_set(error, "the last block: %s", recorder.fault));
}
