#include "sinclair/interface1/hooks.h"

#include "sinclair/interface1/channels.h"
#include "sinclair/interface1/microdrive.h"
#include "sinclair/interface1/network.h"
#include "sinclair/interface1/serial.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/reports.h"

#include <stdio.h>

enum { T_HOOK = 600, T_SECTOR = 110000, NO_ERROR = 0xFF };

static void set_carry(Sinclair *zx, bool carry) {
    z80_set_flag(zx_cpu(zx), Z80_CARRY, carry);
}

/* ---- The console, the printer and RS232 ---- */

static void wait_for_key(Sinclair *zx) {
    zx_enable_interrupts(zx);
    zx_forget_key(zx);
    while (!zx_key_is_new(zx)) {
        if1_expect_key(zx);
        zx_wait_for_interrupt(zx, 0);
    }
    zx_cpu(zx)->a = zx_peek(zx, ZX_LAST_K);
}

static void print_without_asking(Sinclair *zx, int stream) {
    uint8_t code = zx_cpu(zx)->a;
    zx_set(zx, ZX_SCR_CT, UINT8_MAX);
    zx_select_stream(zx, stream);
    zx_print_char(zx, code);
}

static void print_on_screen(Sinclair *zx) {
    print_without_asking(zx, ZX_STREAM_SYSTEM_SCREEN);
}

static void print_on_printer(Sinclair *zx) {
    print_without_asking(zx, ZX_STREAM_PRINTER);
}

static void test_keyboard(Sinclair *zx) {
    enum { KEY_BITS = 0x1F };
    Z80 *cpu = zx_cpu(zx);
    cpu->a = (uint8_t)((spectrum_in(&zx->spectrum, ULA_PORT) & KEY_BITS) - KEY_BITS);
    set_carry(zx, cpu->a != 0);
    z80_set_flag(cpu, Z80_ZERO, cpu->a == 0);
}

static void read_serial(Sinclair *zx) {
    int code = if1_serial_get(zx);
    if (code < 0) if1_wait(zx, 0);
    zx_cpu(zx)->a = (uint8_t)MAX(code, 0);
    set_carry(zx, code >= 0);
    z80_set_flag(zx_cpu(zx), Z80_ZERO, code < 0);
}

static void write_serial(Sinclair *zx) {
    if1_serial_put(zx, zx_cpu(zx)->a);
}

static void open_binary(Sinclair *zx) {
    zx_cpu(zx)->de = if1_open_serial(zx, 'B');
    if1_make_permanent(zx, zx_cpu(zx)->de);
}

/* ---- Files. IX is the channel's record. ---- */

static void select_drive(Sinclair *zx) {
    uint8_t number = zx_cpu(zx)->a;
    if (number) drive_start(zx, number);
    (number ? zx_disable_interrupts : zx_enable_interrupts)(zx);
}

static If1Name wanted_name(const Sinclair *zx) {
    uint16_t length = zx_peek_word(zx, IF1_N_STR1);
    return if1_name_at(zx, zx_peek_word(zx, IF1_T_STR1), length > INT16_MAX ? 0 : length);
}

/* HL is what a stream's entry would hold. */
static void give_channel(Sinclair *zx, uint16_t channel) {
    zx_cpu(zx)->ix = channel;
    zx_cpu(zx)->hl = (uint16_t)(channel - zx_peek_word(zx, ZX_CHANS) + 1);
}

static void open_file(Sinclair *zx) {
    If1Name name = wanted_name(zx);
    give_channel(zx, if1_open_file(zx, zx_peek(zx, IF1_D_STR1), &name));
}

static void make_channel(Sinclair *zx) {
    If1Name name = wanted_name(zx);
    give_channel(zx, if1_add_file_channel(zx, zx_peek(zx, IF1_D_STR1), &name));
}

static void remove_channel(Sinclair *zx) {
    if1_remove_channel(zx, zx_cpu(zx)->ix);
}

static void close_channel(Sinclair *zx) {
    if1_finish_channel(zx, zx_cpu(zx)->ix);
    remove_channel(zx);
    zx_enable_interrupts(zx);
}

static void erase_file(Sinclair *zx) {
    If1Name name = wanted_name(zx);
    drive_erase(if1_start_for_file(zx, zx_peek(zx, IF1_D_STR1), &name), &name);
}

static void refuse_saved_file(Sinclair *zx) {
    if (!zx_flag(zx, zx_cpu(zx)->ix + IF1_RECFLG, FLAG_SAVED)) return;
    remove_channel(zx);
    if1_raise(zx, IF1_WRONG_FILE_TYPE);
}

static void read_record(Sinclair *zx) {
    if1_read_record(zx, zx_cpu(zx)->ix);
    refuse_saved_file(zx);
}

static void read_next_record(Sinclair *zx) {
    uint16_t channel = zx_cpu(zx)->ix;
    if (zx_flag(zx, channel + IF1_RECFLG, FLAG_LAST_RECORD)) zx_raise(zx, ZX_REPORT_END_OF_FILE);
    if1_read_next_record(zx, channel);
    refuse_saved_file(zx);
}

static void write_record(Sinclair *zx) {
    if1_write_record(zx, zx_cpu(zx)->ix);
}

/* ---- Sectors, which a folder lacks. The head is at the one whose header the channel holds. ----
 */

static Sector *find_sector(Drive drive, bool next) {
    Sinclair *zx = drive.zx;
    uint16_t channel = zx_cpu(zx)->ix;
    uint8_t number = next ? zx_peek(zx, channel + IF1_HDNUMB) : zx_peek(zx, channel + IF1_CHREC);
    Sector *sector = cartridge_sector(drive.cartridge, number);
    if (next && !drive.is_folder) sector = cartridge_next_sector(drive.cartridge, sector);
    if (!sector) if1_raise(zx, IF1_FILE_NOT_FOUND);
    if1_put(zx, channel + IF1_HDFLAG, &sector->header, sizeof sector->header);
    zx_charge(zx, T_SECTOR);
    return sector;
}

static const StoredRecord *find_record(Sinclair *zx, bool next) {
    return &find_sector(if1_channel_drive(zx, zx_cpu(zx)->ix), next)->record;
}

/* The original shows nothing of a record that it will not give, and sets the carry. */
static void give_record(Sinclair *zx, const StoredRecord *record, size_t size, bool given) {
    static const StoredRecord NOTHING = {0};
    if1_put(zx, zx_cpu(zx)->ix + IF1_RECFLG, given ? record : &NOTHING,
            given ? size : sizeof NOTHING);
    set_carry(zx, !given);
}

static void give_print_record(Sinclair *zx, const StoredRecord *record) {
    give_record(zx, record, sizeof *record,
                record_is_sound(record) && !(record->header.flags & FLAG_SAVED));
}

static void read_sector(Sinclair *zx) {
    give_print_record(zx, find_record(zx, false));
}

static void read_next_sector(Sinclair *zx) {
    give_print_record(zx, find_record(zx, true));
}

static void read_next_header(Sinclair *zx) {
    const StoredRecord *record = find_record(zx, true);
    give_record(zx, record, sizeof record->header,
                record_header_is_sound(record) && record->header.name.bytes[0]);
}

static void write_sector(Sinclair *zx) {
    uint16_t channel = zx_cpu(zx)->ix;
    Drive drive = if1_channel_drive(zx, channel);
    StoredRecord *record = &find_sector(drive, false)->record;
    drive_require_writable(drive);
    if1_get(zx, channel + IF1_RECFLG, record, sizeof *record);
    record_seal(record);
    drive_keep(drive);
    if1_update_map(drive, channel);
}

/* ---- The network ---- */

static void open_network(Sinclair *zx) {
    zx_cpu(zx)->ix = zx_cpu(zx)->de = if1_open_network(zx, zx_peek(zx, IF1_D_STR1));
}

static void receive_packet(Sinclair *zx) {
    bool received = if1_receive_packet(zx, zx_cpu(zx)->ix);
    if (!received) if1_wait(zx, 0);
    set_carry(zx, !received);
}

static void send_packet(Sinclair *zx) {
    if1_send_packet(zx, zx_cpu(zx)->ix, zx_cpu(zx)->a != 0);
}

/* ---- The table ---- */

/* Every hook makes the system variables. */
static void create_variables(Sinclair *zx) {
    (void)zx;
}

static void call_shadow_rom(Sinclair *zx) {
    char text[sizeof zx_machine(zx)->report.message];
    snprintf(text, sizeof text, "hook code 32h, calling %04Xh, needs Interface 1's own ROM",
             zx_peek_word(zx, IF1_HD_11));
    zx_stop(zx, ROMLESS_NEEDS_ROM, text);
}

#define HOOK(code) [(code)-IF1_FIRST_HOOK_CODE]

static void (*const HOOKS[])(Sinclair *zx) = {
    HOOK(0x1B) = wait_for_key,     HOOK(0x1C) = print_on_screen,  HOOK(0x1D) = read_serial,
    HOOK(0x1E) = write_serial,     HOOK(0x1F) = print_on_printer, HOOK(0x20) = test_keyboard,
    HOOK(0x21) = select_drive,     HOOK(0x22) = open_file,        HOOK(0x23) = close_channel,
    HOOK(0x24) = erase_file,       HOOK(0x25) = read_next_record, HOOK(0x26) = write_record,
    HOOK(0x27) = read_record,      HOOK(0x28) = read_sector,      HOOK(0x29) = read_next_sector,
    HOOK(0x2A) = write_sector,     HOOK(0x2B) = make_channel,     HOOK(0x2C) = remove_channel,
    HOOK(0x2D) = open_network,     HOOK(0x2E) = close_channel,    HOOK(0x2F) = receive_packet,
    HOOK(0x30) = send_packet,      HOOK(0x31) = create_variables, HOOK(0x32) = call_shadow_rom,
    HOOK(0x33) = read_next_header, HOOK(0x34) = open_binary,
};

void if1_serve_hook(Sinclair *zx, uint8_t code) {
    size_t index = (size_t)code - IF1_FIRST_HOOK_CODE;
    if (index >= COUNT_OF(HOOKS)) if1_raise(zx, IF1_HOOK_CODE_ERROR);
    zx_set(zx, ZX_ERR_NR, NO_ERROR);
    zx_charge(zx, T_HOOK);
    HOOKS[index](zx);
    zx_poke(zx, IF1_FLAGS3, 0);
}
