/* Takes snapshots of BASIC programs at random moments, on the original and natively, and lets the
 * other firmware finish the run. It must end as an unbroken run does, or be refused. */
#include "differential/common/trial.h"
#include "sinclair/sysvars.h"
#include "unit/common/zx_session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const PROGRAMS[] = {
    "10 FOR i=1 TO 300: NEXT i: PRINT i\n",
    "10 LET t=0: FOR i=1 TO 40: LET t=t+SIN i*RND: IF t>1 THEN LET t=t-1\n20 NEXT i: PRINT t\n",
    "10 FOR i=0 TO 20: PRINT AT i,i;INK 2;\"row \";i/3: PLOT i,i: DRAW 50,i: NEXT i\n",
    "10 LET a$=\"\": DIM n(30)\n20 GO SUB 50: IF LEN a$<30 THEN GO TO 20\n30 PRINT a$: STOP\n"
    "50 LET a$=a$+CHR$ (65+RND*26): LET n(LEN a$)=SQR LEN a$: RETURN\n",
    "10 FOR i=1 TO 8: READ n: BEEP .02,n: PAUSE 3: PRINT n*1.5: NEXT i: CIRCLE 99,99,30\n"
    "20 DATA 0,2,4,5,7,9,11,12\n",
    "10 DEF FN f(x)=x*x+1\n20 FOR i=1 TO 50: POKE 22528+i,FN f(i/4): NEXT i\n",
    /* Machine code that counts for a while and returns 1234. */
    "10 FOR i=0 TO 11: READ b: POKE 4e4+i,b: NEXT i: DATA 1,0,0,11,120,177,32,251,1,210,4,201\n"
    "20 RANDOMIZE USR 4e4: LET a=2*USR 4e4+1: PRINT USR 4e4;\" \";a\n",
};

static romless_machine *start(romless_span content, const char *name, romless_span rom) {
    romless_error error;
    romless_file *file = romless_file_open(content, name, "zx48", &error);
    romless_machine *machine =
        romless_create(&(romless_config){.rom = rom, .font = zx_session_font()}, &error);
    if (!file || !machine || !romless_load(machine, file, &error)) {
        fprintf(stderr, "%s\n", error.message);
        exit(2);
    }
    romless_file_close(file);
    return machine;
}

/* The screen, the program, the variables and SEED. */
static romless_state finish(romless_machine *machine, uint8_t memory[ROMLESS_MEMORY_SIZE]) {
    enum { SCREEN_END = 0x5B00 };
    romless_state state = romless_run(machine, 1000000000);
    zx_session_memory(machine, memory);
    memset(memory + SCREEN_END, 0, ZX_SEED - SCREEN_END);
    memset(memory + ZX_FRAMES, 0, ZX_SYSVARS_END - ZX_FRAMES);
    return state;
}

/* Returns whether the snapshot was refused. */
static bool hand_over(Trial *trial, romless_span from, romless_span to) {
    static uint8_t want[ROMLESS_MEMORY_SIZE], got[ROMLESS_MEMORY_SIZE];
    unsigned index = random_below(&trial->random, COUNT_OF(PROGRAMS));
    romless_span listing = {(const uint8_t *)PROGRAMS[index], strlen(PROGRAMS[index])};
    romless_machine *first = start(listing, "a.bas", from);
    finish(first, want);
    romless_status whole = romless_get_status(first);
    romless_destroy(first);

    enum { MARGIN = 500000 }; /* RUN at the start, and the report at the end */
    uint64_t moment = MARGIN + random_below(&trial->random, (uint32_t)whole.tstates - 2 * MARGIN);
    first = start(listing, "a.bas", from);
    romless_run(first, whole.time - whole.tstates + moment);
    romless_bytes snapshot;
    if (!romless_save(first, "szx", &snapshot, NULL)) abort();
    romless_machine *second = start((romless_span){snapshot.data, snapshot.size}, "a.szx", to);
    bool refused = finish(second, got) == ROMLESS_NEEDS_ROM;
    if (refused && getenv("VERBOSE")) printf("%u: %s\n", index, romless_report(second)->message);
    if (!refused && memcmp(want, got, sizeof want) != 0 && trial_differs(trial))
        printf("program %u at %u T-states: %s\n", index, (unsigned)moment,
               romless_report(second)->message);
    romless_bytes_free(&snapshot);
    romless_destroy(first);
    romless_destroy(second);
    return refused;
}

static void compare(Trial *trial, const char *topic, romless_span from, romless_span to) {
    unsigned refused = 0;
    for (trial_begin(trial, topic, 1000); trial_next(trial);) refused += hand_over(trial, from, to);
    if (refused) printf("%u refused\n", refused);
}

int main(int argc, char **argv) {
    Trial trial = trial_from_arguments(argc, argv);
    Buffer rom = read_whole_file(trial.rom_path);
    const romless_span native = {0};
    compare(&trial, "to-original", native, buffer_span(&rom));
    compare(&trial, "to-native", buffer_span(&rom), native);
    compare(&trial, "native", native, native);
    buffer_free(&rom);
    return trial.differences != 0;
}
