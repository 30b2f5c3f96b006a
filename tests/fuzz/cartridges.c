/* Interface 1: random bytes as a cartridge and as RS232's input, or as a program that uses them. */
#include "common.h"
#include "sinclair/interface1/cartridge.h"

#include <string.h>

enum { SECTORS = 8, AS_LISTING = 0x80, AS_IT_IS = 0x40 };

static const char *const PROGRAMS[] = {
    "1 CAT 1: LOAD *\"m\";1;\"a\"",
    "1 MERGE *\"m\";1;\"a\": LIST",
    "1 LOAD *\"m\";1;\"a\"CODE : VERIFY *\"m\";1;\"a\"CODE",
    "1 LOAD *\"m\";1;\"a\" DATA a(): PRINT a(1)",
    "1 MOVE \"m\";1;\"a\" TO \"m\";1;\"b\": ERASE \"m\";1;\"a\": SAVE *\"m\";1;\"a\"",
    "1 OPEN #4;\"m\";1;\"a\": INPUT #4;a$: PRINT INKEY$#4: CLOSE #4",
    "1 LOAD *\"b\"",
    "1 OPEN #4;\"t\": INPUT #4;a: MOVE #4 TO \"t\"",
};

typedef struct {
    Sector sectors[SECTORS];
    romless_span serial;
} Devices;

static romless_drive look_in_drive(void *user, unsigned drive) {
    (void)drive;
    Devices *devices = user;
    return (romless_drive){
        .medium = ROMLESS_CARTRIDGE, .image = (uint8_t *)devices->sectors, .sectors = SECTORS};
}

static romless_io read_serial(void *user, uint8_t *byte) {
    Devices *devices = user;
    if (!devices->serial.size) return ROMLESS_IO_END;
    *byte = take_choice(&devices->serial);
    return ROMLESS_IO_DONE;
}

static romless_io write_serial(void *user, uint8_t byte) {
    (void)user;
    (void)byte;
    return ROMLESS_IO_DONE;
}

/* The checksums would stop nearly every input, so they are supplied. */
static void fill_records(Sector *sector, romless_span input) {
    for (size_t i = 0, at = 0; i < SECTORS && at < input.size; i++, at += sizeof(StoredRecord)) {
        memcpy(&sector[i].record, input.data + at, MIN(input.size - at, sizeof(StoredRecord)));
        record_seal(&sector[i].record);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    romless_span input = {data, size};
    uint8_t choice = take_choice(&input);
    Devices devices = {.serial = input};
    const romless_interface1 interface1 = {.user = &devices,
                                           .drive = look_in_drive,
                                           .serial_read = read_serial,
                                           .serial_write = write_serial};
    romless_format_cartridge((uint8_t *)devices.sectors, SECTORS, "fuzz");
    if (choice & AS_LISTING) {
        try_with_interface1(input, &interface1);
    } else if (choice & AS_IT_IS) {
        try_tools(input, "fuzz.mdr", NULL);
    } else {
        const char *program = PROGRAMS[choice % COUNT_OF(PROGRAMS)];
        fill_records(devices.sectors, input);
        try_tools((romless_span){(uint8_t *)devices.sectors, sizeof devices.sectors}, "fuzz.mdr",
                  NULL);
        try_with_interface1((romless_span){(const uint8_t *)program, strlen(program)}, &interface1);
    }
    return 0;
}
