/* SNA, Z80 and SZX. */
#include "core/error.h"
#include "formats/spectrum/libspectrum/library.h"
#include "formats/spectrum/little_endian.h"
#include "formats/spectrum/readers.h"
#include "spectrum/hardware.h"

#include <string.h>

static libspectrum_id_t identifier_of(SpectrumFormat format) {
    if (format == SPECTRUM_FORMAT_SNA) return LIBSPECTRUM_ID_SNAPSHOT_SNA;
    return format == SPECTRUM_FORMAT_Z80 ? LIBSPECTRUM_ID_SNAPSHOT_Z80
                                         : LIBSPECTRUM_ID_SNAPSHOT_SZX;
}

/* The first for each memory is the one written. A 128K SNA file is taken for a Pentagon's. */
static const struct {
    libspectrum_machine machine;
    SpectrumMemory memory;
} MACHINES[] = {
    {LIBSPECTRUM_MACHINE_16, SPECTRUM_16K},       {LIBSPECTRUM_MACHINE_48, SPECTRUM_48K},
    {LIBSPECTRUM_MACHINE_128, SPECTRUM_128K},     {LIBSPECTRUM_MACHINE_PLUS2A, SPECTRUM_PLUS3},
    {LIBSPECTRUM_MACHINE_48_NTSC, SPECTRUM_48K},  {LIBSPECTRUM_MACHINE_TC2048, SPECTRUM_48K},
    {LIBSPECTRUM_MACHINE_PLUS2, SPECTRUM_128K},   {LIBSPECTRUM_MACHINE_PENT, SPECTRUM_128K},
    {LIBSPECTRUM_MACHINE_128E, SPECTRUM_PLUS3},   {LIBSPECTRUM_MACHINE_PLUS3, SPECTRUM_PLUS3},
    {LIBSPECTRUM_MACHINE_PLUS3E, SPECTRUM_PLUS3},
};

/* ---- SZX: a header, then blocks of a tag, a size and the content ---- */

enum { SZX_HEADER_SIZE = 8, SZX_TAG_SIZE = 4, SZX_BLOCK_HEADER_SIZE = 8 };

static bool szx_page_is_whole(const Library *library, romless_span content,
                              bool seen[UINT8_MAX + 1]) {
    enum { COMPRESSED = 0x01, PAGE_NUMBER = 2, PAGE_HEADER_SIZE = 3 };
    if (content.size < PAGE_HEADER_SIZE || seen[content.data[PAGE_NUMBER]]) return false;
    seen[content.data[PAGE_NUMBER]] = true;
    romless_span bytes = span_from(content, PAGE_HEADER_SIZE);
    if (!(content.data[0] & COMPRESSED)) return bytes.size == SPECTRUM_BANK_SIZE;
    Buffer page = {0};
    bool whole = library_inflate(library, bytes, true, SPECTRUM_BANK_SIZE, &page) &&
                 page.size == SPECTRUM_BANK_SIZE;
    buffer_free(&page);
    return whole;
}

static bool szx_block_matters(const char *tag) {
    static const char TAGS[][SZX_TAG_SIZE] = {"CRTR", "Z80R", "SPCR", "RAMP", "KEYB", "AY"};
    for (size_t i = 0; i < COUNT_OF(TAGS); i++)
        if (memcmp(tag, TAGS[i], SZX_TAG_SIZE) == 0) return true;
    return false;
}

/* Checks the blocks, and copies the file without those of peripherals that are not here. */
static bool sift_szx(const Library *library, romless_span file, Buffer *sifted,
                     romless_error *error) {
    if (!spectrum_has_signature(file, SPECTRUM_FORMAT_SZX) || file.size < SZX_HEADER_SIZE)
        return error_set(error, "this is no SZX file: it lacks the header");
    buffer_add(sifted, file.data, SZX_HEADER_SIZE);
    bool has_registers = false, pages_seen[UINT8_MAX + 1] = {0};
    for (size_t offset = SZX_HEADER_SIZE, number = 1; offset < file.size; number++) {
        size_t start = offset + SZX_BLOCK_HEADER_SIZE;
        size_t size = number_at(file, offset + SZX_TAG_SIZE, 4);
        if (!span_holds(file, start, size))
            return error_set(error, "block %zu, at byte %zu, is cut short", number, offset);
        const char *tag = (const char *)file.data + offset;
        if (memcmp(tag, "RAMP", SZX_TAG_SIZE) == 0 &&
            !szx_page_is_whole(library, (romless_span){file.data + start, size}, pages_seen))
            return error_set(error, "block %zu, a page of memory at byte %zu, is corrupt", number,
                             offset);
        has_registers |= memcmp(tag, "Z80R", SZX_TAG_SIZE) == 0;
        if (szx_block_matters(tag)) buffer_add(sifted, tag, SZX_BLOCK_HEADER_SIZE + size);
        offset = start + size;
    }
    if (!has_registers) return error_set(error, "the snapshot lacks the processor's registers");
    return !sifted->failed || error_out_of_memory(error);
}

/* ---- Reading ---- */

#define GET_REGISTER(unused, name, member) cpu->member = library->snap_##name(snap);

static void get_registers(const Library *library, libspectrum_snap *snap, Z80 *cpu) {
    SNAP_REGISTERS(GET_REGISTER, )
    cpu->af_alt = (uint16_t)(library->snap_a_(snap) << 8 | library->snap_f_(snap));
    cpu->im = MIN(cpu->im, 2);
    if (library->snap_last_instruction_ei(snap)) cpu->boundary = Z80_AFTER_EI;
    if (cpu->halted) cpu->pc++; /* the files leave it at the HALT */
}

static void get_ports(const Library *library, libspectrum_snap *snap, Snapshot *snapshot) {
    snapshot->frame_time = library->snap_tstates(snap);
    snapshot->ula = library->snap_out_ula(snap);
    snapshot->issue2 = library->snap_issue2(snap);
    if (!spectrum_is_128(snapshot->variant)) return;
    snapshot->port_7ffd = library->snap_out_128_memoryport(snap);
    if (snapshot->variant->memory == SPECTRUM_PLUS3)
        snapshot->port_1ffd = library->snap_out_plus3_memoryport(snap);
    snapshot->ay_selected = library->snap_out_ay_registerport(snap);
    for (int i = 0; i < AY_REGISTERS; i++)
        snapshot->ay_registers[i] = library->snap_ay_registers(snap, i);
}

static bool get_snapshot(const Library *library, libspectrum_snap *snap, Snapshot *snapshot,
                         romless_error *error) {
    libspectrum_machine machine = library->snap_machine(snap);
    for (size_t i = 0; i < COUNT_OF(MACHINES); i++)
        if (MACHINES[i].machine == machine)
            snapshot->variant = spectrum_variant_with(MACHINES[i].memory);
    if (!snapshot->variant)
        return error_set(error, "the snapshot is of a machine that is not here: %s",
                         library->machine_name(machine));
    for (unsigned bank = 0; bank < SNAPSHOT_BANKS; bank++) {
        const uint8_t *bytes = library->snap_pages(snap, (int)bank);
        if (!snapshot_has_bank(snapshot, bank)) continue;
        if (!bytes) return error_set(error, "the snapshot is cut short: it lacks bank %u", bank);
        memcpy(snapshot->banks[bank], bytes, SPECTRUM_BANK_SIZE);
    }
    get_registers(library, snap, &snapshot->cpu);
    get_ports(library, snap, snapshot);
    return true;
}

static bool read_checked(const Library *library, romless_span file, SpectrumFormat format,
                         Snapshot *snapshot, romless_error *error) {
    libspectrum_snap *snap = library->snap_alloc();
    bool read = library->snap_read(snap, file.data, file.size, identifier_of(format), NULL)
                    ? error_set(error, "the snapshot cannot be read: %s", library_complaint())
                    : get_snapshot(library, snap, snapshot, error);
    library->snap_free(snap);
    return read;
}

bool spectrum_read_snapshot(romless_span file, SpectrumFormat format, Snapshot *snapshot,
                            romless_error *error) {
    Library library;
    if (!library_open(&library, error)) return false;
    if (format != SPECTRUM_FORMAT_SZX)
        return (format == SPECTRUM_FORMAT_SNA ? check_sna_layout : check_z80_layout)(file, error) &&
               read_checked(&library, file, format, snapshot, error);
    Buffer sifted = {0};
    bool read = sift_szx(&library, file, &sifted, error) &&
                read_checked(&library, buffer_span(&sifted), format, snapshot, error);
    buffer_free(&sifted);
    return read;
}

/* ---- Writing ---- */

#define SET_REGISTER(unused, name, member) library->snap_set_##name(snap, cpu.member);

static void set_registers(const Library *library, libspectrum_snap *snap, Z80 cpu) {
    if (cpu.halted || cpu.boundary == Z80_AFTER_PREFIX) cpu.pc--;
    SNAP_REGISTERS(SET_REGISTER, )
    library->snap_set_a_(snap, (uint8_t)(cpu.af_alt >> 8));
    library->snap_set_f_(snap, (uint8_t)cpu.af_alt);
    library->snap_set_last_instruction_ei(snap, cpu.boundary == Z80_AFTER_EI);
}

static void set_ports(const Library *library, libspectrum_snap *snap, const Snapshot *snapshot) {
    library->snap_set_tstates(snap, snapshot->frame_time);
    library->snap_set_out_ula(snap, snapshot->ula);
    library->snap_set_issue2(snap, snapshot->issue2);
    library->snap_set_joystick_active_count(snap, 1);
    library->snap_set_joystick_list(snap, 0, LIBSPECTRUM_JOYSTICK_KEMPSTON);
    library->snap_set_joystick_inputs(snap, 0, 0);
    if (!spectrum_is_128(snapshot->variant)) return;
    library->snap_set_out_128_memoryport(snap, snapshot->port_7ffd);
    library->snap_set_out_plus3_memoryport(snap, snapshot->port_1ffd);
    library->snap_set_out_ay_registerport(snap, snapshot->ay_selected);
    for (int i = 0; i < AY_REGISTERS; i++)
        library->snap_set_ay_registers(snap, i, snapshot->ay_registers[i]);
}

static void set_snapshot(const Library *library, libspectrum_snap *snap, const Snapshot *snapshot) {
    size_t machine = 0;
    while (MACHINES[machine].memory != snapshot->variant->memory) machine++;
    library->snap_set_machine(snap, MACHINES[machine].machine);
    /* All of them, because for a 16K machine libspectrum writes banks that it has not. */
    for (unsigned bank = 0; bank < SNAPSHOT_BANKS; bank++) {
        uint8_t *bytes = library->malloc0_n(SPECTRUM_BANK_SIZE, 1); /* which `snap` will own */
        memcpy(bytes, snapshot->banks[bank], SPECTRUM_BANK_SIZE);
        library->snap_set_pages(snap, (int)bank, bytes);
    }
    set_registers(library, snap, snapshot->cpu);
    set_ports(library, snap, snapshot);
}

/* A 48K SNA file keeps PC on the stack. */
static bool check_fit_for_sna(const Snapshot *snapshot, romless_error *error) {
    SpectrumMemory memory = snapshot->variant->memory;
    if (memory == SPECTRUM_16K || snapshot->port_1ffd & PLUS3_ALL_RAM)
        return error_set(error, "SNA cannot hold this machine's memory: use Z80 or SZX");
    return spectrum_is_128(snapshot->variant) || snapshot->cpu.sp >= SPECTRUM_ROM_SIZE + 2 ||
           error_set(error, "SNA needs a stack in RAM, and SP is %04Xh: use Z80 or SZX",
                     snapshot->cpu.sp);
}

bool spectrum_write_snapshot(Buffer *file, SpectrumFormat format, const Snapshot *snapshot,
                             romless_error *error) {
    Library library;
    if (!library_open(&library, error)) return false;
    if (format == SPECTRUM_FORMAT_SNA && !check_fit_for_sna(snapshot, error)) return false;
    libspectrum_snap *snap = library.snap_alloc();
    libspectrum_creator *creator = library.creator_alloc();
    libspectrum_byte *bytes = NULL;
    size_t size = 0;
    int losses;
    library.creator_set_program(creator, "Romless");
    set_snapshot(&library, snap, snapshot);
    bool failed =
        library.snap_write(&bytes, &size, &losses, snap, identifier_of(format), creator, 0);
    if (!failed) buffer_add(file, bytes, size);
    library.free(bytes);
    library.creator_free(creator);
    library.snap_free(snap);
    return !failed || error_set(error, "the snapshot cannot be written: %s", library_complaint());
}
