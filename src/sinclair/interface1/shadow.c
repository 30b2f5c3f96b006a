#include "sinclair/interface1/shadow.h"

#include "sinclair/interface1/channels.h"
#include "sinclair/memory.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/main_loop.h"
#include "sinclair/system/reports.h"

enum { BAUD_9600 = 12, TEXT_WIDTH = 80, FRAMES_TO_GIVE_UP = 500 };

static const char *const REPORT_TEXTS[] = {
    [IF1_NONSENSE] = "Nonsense in BASIC",
    [IF1_INVALID_STREAM] = "Invalid stream number",
    [IF1_INVALID_DEVICE] = "Invalid device expression",
    [IF1_INVALID_NAME] = "Invalid name",
    [IF1_INVALID_DRIVE] = "Invalid drive number",
    [IF1_INVALID_STATION] = "Invalid station number",
    [IF1_MISSING_NAME] = "Missing name",
    [IF1_MISSING_STATION] = "Missing station number",
    [IF1_MISSING_DRIVE] = "Missing drive number",
    [IF1_MISSING_BAUD_RATE] = "Missing baud rate",
    [IF1_ALREADY_OPEN] = "Stream already open",
    [IF1_WRITING_READ_FILE] = "Writing to a 'read' file",
    [IF1_READING_WRITE_FILE] = "Reading a 'write' file",
    [IF1_WRITE_PROTECTED] = "Drive 'write' protected",
    [IF1_FULL] = "Microdrive full",
    [IF1_NOT_PRESENT] = "Microdrive not present",
    [IF1_FILE_NOT_FOUND] = "File not found",
    [IF1_HOOK_CODE_ERROR] = "Hook code error",
    [IF1_CODE_ERROR] = "CODE error",
    [IF1_MERGE_ERROR] = "MERGE error",
    [IF1_VERIFICATION_FAILED] = "Verification has failed",
    [IF1_WRONG_FILE_TYPE] = "Wrong file type",
};

bool if1_create_variables(Sinclair *zx) {
    if (zx_peek_word(zx, ZX_CHANS) > ZX_SYSVARS_END) return false;
    zx_make_room(zx, ZX_SYSVARS_END - 1, IF1_SYSVARS_END - ZX_SYSVARS_END);
    for (unsigned at = IF1_FLAGS3; at < IF1_SYSVARS_END; at++) zx_poke(zx, (uint16_t)at, 0);
    zx_poke_word(zx, IF1_VECTOR, IF1_NO_EXTENSION);
    zx_poke_word(zx, IF1_BAUD, BAUD_9600);
    zx_poke(zx, IF1_NTSTAT, (uint8_t)MAX(if1_host(zx)->station, 1));
    zx_poke(zx, IF1_COPIES, 1);
    zx_set(zx, IF1_COLUMN, 0);
    zx_set(zx, IF1_WIDTH, TEXT_WIDTH);
    return true;
}

void if1_raise(Sinclair *zx, If1Report report) {
    bool trapped = zx_flag(zx, IF1_FLAGS3, IF1_FLAGS3_TRAP_ERRORS);
    zx_poke(zx, IF1_FLAGS3, 0);
    if1_remove_temporary_channels(zx);
    if (trapped) zx_raise_unmarked(zx, (uint8_t)(report + 1));
    zx_set(zx, ZX_ERR_NR, (uint8_t)report);
    if (report == IF1_PROGRAM_FINISHED) zx_end_in_words(zx, "Program finished");
    zx_end_in_words(zx, REPORT_TEXTS[report]);
}

/* A statement that waits would never come to a limit on statements, so that limits the wait too. */
void if1_wait(Sinclair *zx, unsigned frames) {
    Machine *machine = zx_machine(zx);
    zx_wait_until(zx, machine->now + machine->frame_tstates);
    zx_service(zx);
    if (zx_break_is_pressed(zx)) zx_raise(zx, ZX_REPORT_BREAK_INTO_PROGRAM);
    if (frames >= FRAMES_TO_GIVE_UP && machine->max_statements != NEVER)
        zx_stop(zx, ROMLESS_LIMIT, "stopped after waiting 10 seconds for RS232 or the network");
}

void if1_expect_key(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    if (machine->config.interactive || machine_keys_expected(machine)) return;
    zx_set_report(zx, "the program waits for a key");
    machine_suspend(machine, ROMLESS_NEEDS_KEY);
}

void if1_put(Sinclair *zx, uint16_t address, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        zx_poke(zx, (uint16_t)(address + i), ((const uint8_t *)bytes)[i]);
}

void if1_get(const Sinclair *zx, uint16_t address, void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) ((uint8_t *)bytes)[i] = zx_peek(zx, (uint16_t)(address + i));
}

If1Name if1_name_at(const Sinclair *zx, uint16_t address, uint16_t length) {
    If1Name name;
    memset(name.bytes, ' ', sizeof name.bytes);
    if1_get(zx, address, name.bytes, MIN(length, sizeof name.bytes));
    return name;
}
