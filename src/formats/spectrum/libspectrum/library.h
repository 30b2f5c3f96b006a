/* libspectrum, opened when a file needs it, and the zlib that comes with it. */
#ifndef FORMATS_SPECTRUM_LIBSPECTRUM_LIBRARY_H
#define FORMATS_SPECTRUM_LIBSPECTRUM_LIBRARY_H

#include "core/buffer.h"
#include "formats/shared_library.h"

#include <libspectrum.h>
#include <zlib.h>

/* clang-format off */

/* The fields of a snapshot that are a member of Z80 as they stand: libspectrum's name and ours. */
#define SNAP_REGISTERS(X, Y)                                                                       \
    X(Y, a, a) X(Y, f, f) X(Y, bc, bc) X(Y, de, de) X(Y, hl, hl) X(Y, ix, ix) X(Y, iy, iy)         \
    X(Y, bc_, bc_alt) X(Y, de_, de_alt) X(Y, hl_, hl_alt) X(Y, sp, sp) X(Y, pc, pc) X(Y, i, i)     \
    X(Y, r, r) X(Y, im, im) X(Y, iff1, iff1) X(Y, iff2, iff2) X(Y, memptr, memptr)                 \
    X(Y, halted, halted) X(Y, last_instruction_set_f, flags_changed)

#define SNAP_FIELD(X, name) X(snap_##name) X(snap_set_##name)
#define SNAP_REGISTER(X, name, member) SNAP_FIELD(X, name)

/* Each without its "libspectrum_". */
#define LIBSPECTRUM_FUNCTIONS(X)                                                                   \
    X(free) X(malloc0_n)                                                                           \
    X(snap_alloc) X(snap_free) X(snap_read) X(snap_write) SNAP_REGISTERS(SNAP_REGISTER, X)         \
    SNAP_FIELD(X, a_) SNAP_FIELD(X, f_) SNAP_FIELD(X, last_instruction_ei) SNAP_FIELD(X, machine)  \
    SNAP_FIELD(X, tstates) SNAP_FIELD(X, pages) SNAP_FIELD(X, issue2) SNAP_FIELD(X, out_ula)       \
    SNAP_FIELD(X, out_128_memoryport) SNAP_FIELD(X, out_plus3_memoryport)                          \
    SNAP_FIELD(X, out_ay_registerport) SNAP_FIELD(X, ay_registers) X(machine_name)                 \
    X(snap_set_joystick_active_count) X(snap_set_joystick_list) X(snap_set_joystick_inputs)        \
    X(creator_alloc) X(creator_free) X(creator_set_program)                                        \
    X(tape_alloc) X(tape_free) X(tape_read) X(tape_iterator_init) X(tape_iterator_next)            \
    X(tape_block_type) X(tape_block_data) X(tape_block_data_length) X(tape_block_pause)            \
    X(tape_block_pilot_length) X(tape_block_pilot_pulses)              \
    X(tape_block_sync1_length) X(tape_block_sync2_length) X(tape_block_bit0_length)                \
    X(tape_block_bit1_length) X(tape_block_bits_in_last_byte) X(tape_block_bit_length)             \
    X(tape_block_count) X(tape_block_pulse_length) X(tape_block_pulse_lengths)                     \
    X(tape_block_pulse_repeats) X(tape_block_tail_length)                      \
    X(tape_block_bit0_pulse_count) X(tape_block_bit1_pulse_count) X(tape_block_bit0_pulses)        \
    X(tape_block_bit1_pulses) X(tape_block_pilot_table) X(tape_block_data_table)                   \
    X(tape_block_pilot_symbols) X(tape_block_pilot_repeats) X(tape_block_bits_per_data_symbol)     \
    X(tape_generalised_data_symbol_table_symbols_in_block)                                         \
    X(tape_generalised_data_symbol_table_symbols_in_table)                                         \
    X(tape_generalised_data_symbol_table_max_pulses) X(tape_generalised_data_symbol_table_symbol)  \
    X(tape_generalised_data_symbol_type) X(tape_generalised_data_symbol_pulse)                     \
    X(error_function)

#define ZLIB_FUNCTIONS(X) X(inflateInit2_) X(inflate) X(inflateEnd) X(crc32)

/* clang-format on */

#define LIBSPECTRUM_MEMBER(name) __typeof__(libspectrum_##name) *(name);

typedef struct Library {
    LIBSPECTRUM_FUNCTIONS(LIBSPECTRUM_MEMBER)
    ZLIB_FUNCTIONS(SHARED_MEMBER)
} Library;

bool library_open(Library *library, romless_error *error);

/* Why libspectrum's last call in this thread failed. */
const char *library_complaint(void);

/* Adds what a deflate stream holds to `bytes`; `wrapped` if it has zlib's header and checksum.
 * False if it is corrupt or holds more than `most`. */
bool library_inflate(const Library *library, romless_span stream, bool wrapped, size_t most,
                     Buffer *bytes);

#endif
