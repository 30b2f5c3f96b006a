#include "sinclair/interface1/drive.h"

#include "sinclair/interface1/folder.h"

/* A sector's passing. The wait for it to come round, up to seven seconds, is left out. */
enum { T_RECORD = 110000 };

static Drive look_in(Sinclair *zx, unsigned number) {
    const romless_interface1 *host = if1_host(zx);
    romless_drive found = {.medium = ROMLESS_NO_MEDIUM};
    if (host->drive && number && number <= ROMLESS_DRIVES) found = host->drive(host->user, number);
    if (found.medium == ROMLESS_NO_MEDIUM) if1_raise(zx, IF1_NOT_PRESENT);
    Drive drive = {zx,  number,          found.medium == ROMLESS_FOLDER, found.read_only,
                   {0}, found.free_bytes};
    if (!drive.is_folder) drive.cartridge = (Cartridge){(Sector *)found.image, found.sectors};
    return drive;
}

Drive drive_start(Sinclair *zx, unsigned number) {
    Drive drive = look_in(zx, number);
    if (!drive.is_folder && !cartridge_title(drive.cartridge)) if1_raise(zx, IF1_NOT_PRESENT);
    return drive;
}

void drive_require_writable(Drive drive) {
    if (drive.read_only) if1_raise(drive.zx, IF1_WRITE_PROTECTED);
}

static void check_written(Drive drive, romless_io result) {
    if (result == ROMLESS_IO_DONE) return;
    if1_raise(drive.zx, result == ROMLESS_IO_FULL ? IF1_FULL : IF1_WRITE_PROTECTED);
}

void drive_keep(Drive drive) {
    const romless_interface1 *host = if1_host(drive.zx);
    if (host->cartridge_changed)
        check_written(drive, host->cartridge_changed(host->user, drive.number));
}

/* A folder's files are the user's own, so FORMAT leaves them alone. */
void drive_format(Sinclair *zx, unsigned number, const If1Name *title) {
    Drive drive = look_in(zx, number);
    drive_require_writable(drive);
    if (drive.is_folder) return;
    cartridge_format(drive.cartridge, title);
    drive_keep(drive);
}

/* ---- Names ---- */

static void add_name(void *context, const If1Name *name) {
    If1Catalogue *catalogue = context;
    size_t at = 0;
    while (at < catalogue->count && memcmp(&catalogue->names[at], name, sizeof *name) < 0) at++;
    if (!name->bytes[0] || at == IF1_MOST_LISTED) return;
    if (at < catalogue->count && if1_same_name(&catalogue->names[at], name)) return;
    catalogue->count = MIN(catalogue->count + 1, IF1_MOST_LISTED);
    If1Name *place = &catalogue->names[at];
    memmove(place + 1, place, (catalogue->count - 1 - at) * sizeof *name);
    *place = *name;
}

void drive_list(Drive drive, If1Catalogue *catalogue) {
    enum { KB = 1024 };
    Cartridge cartridge = drive.cartridge;
    catalogue->count = 0;
    if (drive.is_folder) {
        catalogue->title = (If1Name){"folder    "};
        catalogue->free_kb = (uint16_t)MIN(drive.free_bytes / KB, UINT16_MAX);
        folder_list(drive, add_name, catalogue);
        return;
    }
    catalogue->title = *cartridge_title(cartridge);
    catalogue->free_kb = (uint16_t)(cartridge_free_sectors(cartridge) * IF1_RECORD_SIZE / KB);
    for (unsigned i = 0; i < cartridge.count; i++)
        if (sector_is_in_use(&cartridge.sectors[i]))
            add_name(catalogue, &cartridge.sectors[i].record.header.name);
}

bool drive_has(Drive drive, const If1Name *name) {
    return drive.is_folder ? folder_has(drive, name) : cartridge_has(drive.cartridge, name);
}

/* It is no error if there is no such file. */
void drive_erase(Drive drive, const If1Name *name) {
    drive_require_writable(drive);
    if (!drive_has(drive, name)) return;
    if (drive.is_folder) {
        check_written(drive, folder_erase(drive, name));
    } else {
        cartridge_erase(drive.cartridge, name);
        drive_keep(drive);
    }
}

/* ---- Records ---- */

static void cut_record(const If1File *file, If1Record *record) {
    size_t start = (size_t)record->number * IF1_RECORD_SIZE, left = if1_file_size(file) - start;
    record->length = (uint16_t)MIN(left, IF1_RECORD_SIZE);
    record->last = left <= IF1_RECORD_SIZE;
    record->saved = true;
    memcpy(record->data, file->bytes + start, record->length);
}

static unsigned records_in(const If1File *file) {
    return (unsigned)((if1_file_size(file) + IF1_RECORD_SIZE - 1) / IF1_RECORD_SIZE);
}

static bool read_from_folder(Drive drive, If1Record *record) {
    If1File file;
    if (!folder_load(drive, &record->name, &file)) return folder_read(drive, record);
    if (record->number >= records_in(&file)) return false;
    cut_record(&file, record);
    return true;
}

void drive_read(Drive drive, If1Record *record) {
    bool found =
        drive.is_folder ? read_from_folder(drive, record) : cartridge_read(drive.cartridge, record);
    if (!found) if1_raise(drive.zx, IF1_FILE_NOT_FOUND);
    zx_charge(drive.zx, T_RECORD);
}

void drive_write(Drive drive, const If1Record *record) {
    drive_require_writable(drive);
    zx_charge(drive.zx, T_RECORD);
    if (drive.is_folder) {
        check_written(drive, folder_write(drive, record));
        return;
    }
    if (!cartridge_write(drive.cartridge, record)) if1_raise(drive.zx, IF1_FULL);
    drive_keep(drive);
}

/* ---- Whole files ---- */

void drive_load(Drive drive, const If1Name *name, If1File *file) {
    If1Record record = {.name = *name};
    for (size_t size = 0; !if1_file_is_whole(file, size); record.number++) {
        drive_read(drive, &record);
        if (!record.saved) if1_raise(drive.zx, IF1_WRONG_FILE_TYPE);
        if (!record.length) if1_raise(drive.zx, IF1_FILE_NOT_FOUND);
        size = if1_add_part(file, size, record.data, record.length);
    }
}

/* Spare copies guard against a worn tape. They are written as far as there is room. */
void drive_save(Drive drive, const If1Name *name, const If1File *file, unsigned copies) {
    unsigned count = records_in(file);
    drive_require_writable(drive);
    if (drive_has(drive, name)) if1_raise(drive.zx, IF1_WRITING_READ_FILE);
    zx_charge(drive.zx, (uint64_t)count * T_RECORD);
    if (drive.is_folder) {
        check_written(drive, folder_save(drive, name, file));
        return;
    }
    copies = MIN(copies, cartridge_free_sectors(drive.cartridge) / count);
    if (!copies) if1_raise(drive.zx, IF1_FULL);
    for (unsigned i = 0; i < copies * count; i++) {
        If1Record record = {.name = *name, .number = i % count};
        cut_record(file, &record);
        cartridge_write(drive.cartridge, &record);
    }
    drive_keep(drive);
}
