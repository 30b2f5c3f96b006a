#include "devices/interface1.h"

#include "cli/files.h"
#include "cli/messages.h"
#include "devices/microdrive.h"
#include "devices/network.h"
#include "devices/serial.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The machine counts a frame for each try. Under `play` the front end lets that time pass. */
enum { FRAME_MS = 20 };

struct Interface1 {
    romless_interface1 host;
    Microdrive drives[ROMLESS_DRIVES];
    Serial serial;
    Network network;
    int patience; /* in milliseconds */
};

/* ---- What the machine calls ---- */

static Microdrive *drive_of(void *user, unsigned number) {
    return &((Interface1 *)user)->drives[number - 1];
}

static romless_drive look_in_drive(void *user, unsigned drive) {
    return microdrive_look(drive_of(user, drive));
}

static romless_io keep_cartridge(void *user, unsigned drive) {
    return microdrive_keep(drive_of(user, drive));
}

static romless_io read_in_folder(void *user, unsigned drive, const char *name, uint64_t offset,
                                 uint8_t *bytes, size_t *size) {
    return microdrive_read(drive_of(user, drive), name, offset, bytes, size);
}

static romless_io write_in_folder(void *user, unsigned drive, const char *name, uint64_t offset,
                                  romless_span bytes) {
    return microdrive_write(drive_of(user, drive), name, offset, bytes);
}

static romless_io erase_in_folder(void *user, unsigned drive, const char *name) {
    return microdrive_erase(drive_of(user, drive), name);
}

static void list_folder(void *user, unsigned drive, romless_file_visitor *visit, void *context) {
    microdrive_list(drive_of(user, drive), visit, context);
}

static romless_io read_serial(void *user, uint8_t *byte) {
    Interface1 *interface = user;
    return serial_read(&interface->serial, byte, interface->patience);
}

static romless_io write_serial(void *user, uint8_t byte) {
    Interface1 *interface = user;
    return serial_write(&interface->serial, byte, interface->patience);
}

static romless_io send_packet(void *user, const romless_packet *packet) {
    Interface1 *interface = user;
    return network_send(&interface->network, packet, interface->patience);
}

static romless_io receive_packet(void *user, romless_packet *packet) {
    Interface1 *interface = user;
    return network_receive(&interface->network, packet, interface->patience);
}

static romless_interface1 host_for(Interface1 *interface, const Options *options) {
    return (romless_interface1){
        .user = interface,
        .station = (unsigned)options->station.value,
        .drive = look_in_drive,
        .cartridge_changed = keep_cartridge,
        .file_read = read_in_folder,
        .file_write = write_in_folder,
        .file_erase = erase_in_folder,
        .file_list = list_folder,
        .serial_read = options->serial || options->serial_in ? read_serial : NULL,
        .serial_write = options->serial || options->serial_out ? write_serial : NULL,
        .network_send = options->network ? send_packet : NULL,
        .network_receive = options->network ? receive_packet : NULL,
    };
}

/* ---- The options ---- */

static const char *first_cartridge(const Options *options) {
    return options->file_count && has_ending(options->files[0], "mdr") ? options->files[0] : NULL;
}

bool interface1_starts_from(const Options *options, const char *path) {
    return first_cartridge(options) && strcmp(path, first_cartridge(options)) == 0;
}

romless_file *interface1_starter(const char *machine) {
    static const char LISTING[] = "1 LOAD *\"m\";1;\"run\"\n";
    romless_span text = {(const uint8_t *)LISTING, sizeof LISTING - 1};
    return romless_file_open(text, "run.bas", machine ? machine : "zx48", NULL);
}

bool interface1_may_wait(const Options *options) {
    return options->serial || options->serial_in || options->serial_out || options->network;
}

/* "N=PATH" names its drive; any other text is a path for the first drive that is empty. */
static const char *path_in(const char *text) {
    return text[0] >= '0' && text[0] <= '9' && text[1] == '=' ? text + 2 : text;
}

bool interface1_holds(const Options *options, const char *path) {
    for (size_t i = 0; i < options->microdrives.count; i++)
        if (is_same_file(path, path_in(options->microdrives.items[i]))) return true;
    return false;
}

static unsigned first_empty_drive(const Interface1 *interface) {
    unsigned index = 0;
    while (index < ROMLESS_DRIVES && interface->drives[index].path) index++;
    return index;
}

static bool insert(Interface1 *interface, const char *text) {
    const char *path = path_in(text);
    unsigned index = path == text ? first_empty_drive(interface) : (unsigned)(text[0] - '1');
    if (index >= ROMLESS_DRIVES)
        return complain("%s: the drives are 1 to %d", text, ROMLESS_DRIVES);
    if (interface->drives[index].path) return complain("drive %u is given twice", index + 1);
    return microdrive_open(&interface->drives[index], path);
}

/* The file that is run is never written to. */
static bool insert_protected(Microdrive *drive, const char *path) {
    if (!microdrive_open(drive, path)) return false;
    drive->kept_from_change = true;
    return true;
}

static bool connect_devices(Interface1 *interface, const Options *options) {
    const char *first = first_cartridge(options);
    if (first && access(first, R_OK) != 0)
        return complain("cannot read %s: %s", first, strerror(errno));
    if (first && !insert_protected(&interface->drives[0], first)) return false;
    for (size_t i = 0; i < options->microdrives.count; i++)
        if (!insert(interface, options->microdrives.items[i])) return false;
    return (!options->network || network_open(&interface->network, options->network)) &&
           serial_open(&interface->serial, options);
}

bool interface1_open(Interface1 **result, const Options *options, romless_config *config) {
    if (!options->interface1 && !options->microdrives.count && !options->station.given &&
        !interface1_may_wait(options) && !first_cartridge(options))
        return true;
    Interface1 *interface = *result = calloc(1, sizeof *interface);
    if (!interface) return complain("out of memory");
    interface->host = host_for(interface, options);
    interface->serial = SERIAL_CLOSED;
    interface->patience = config->interactive ? 0 : FRAME_MS;
    config->interface1 = &interface->host;
    return connect_devices(interface, options);
}

void interface1_close(Interface1 *interface) {
    if (!interface) return;
    for (size_t i = 0; i < ROMLESS_DRIVES; i++) microdrive_close(&interface->drives[i]);
    serial_close(&interface->serial);
    network_close(&interface->network);
    free(interface);
}
