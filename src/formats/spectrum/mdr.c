#include "formats/spectrum/mdr.h"

#include "core/error.h"
#include "formats/tape_header.h"
#include "sinclair/interface1/cartridge.h"
#include "sinclair/interface1/file.h"

#include <stdio.h>
#include <stdlib.h>

static bool add_note(Tape *tape, const char *kind, const If1Name *name) {
    char text[64];
    int length = snprintf(text, sizeof text, "%s: ", kind);
    for (size_t i = 0; i < IF1_NAME_SIZE; i++)
        text[length++] =
            (char)(name->bytes[i] >= ' ' && name->bytes[i] <= '~' ? name->bytes[i] : '?');
    while (text[length - 1] == ' ') length--;
    return tape_add(tape, &(TapeBlock){.kind = TAPE_NOTE},
                    (romless_span){(const uint8_t *)text, (size_t)length});
}

static bool add_saved_file(Tape *tape, const If1Name *name, const If1File *file) {
    If1FileHeader found = if1_file_header(file);
    if (found.length > TAPE_FILE_MAX) return add_note(tape, "too long for a tape", name);
    If1TapeWords words = if1_tape_words(found);
    TapeHeader header = {found.type, {0}, found.length, words.first, words.second};
    memcpy(header.name, name->bytes, sizeof header.name);
    return tape_add_file(tape, &header, file->bytes + IF1_FILE_HEADER_SIZE);
}

/* FORMAT marks a bad sector as a scrap of a hidden file, which is no damage to report. */
static bool add_file(Tape *tape, Cartridge cartridge, const If1Name *name, If1File *file) {
    If1Record record = {.name = *name};
    for (size_t size = 0; !if1_file_is_whole(file, size); record.number++) {
        bool found = cartridge_read(cartridge, &record);
        if (found && !record.saved) return add_note(tape, "stream", name);
        if (!found || !record.length) return !name->bytes[0] || add_note(tape, "damaged", name);
        size = if1_add_part(file, size, record.data, record.length);
    }
    return add_saved_file(tape, name, file);
}

static bool add_files(Tape *tape, Cartridge cartridge, If1File *file) {
    bool added = add_note(tape, "cartridge", cartridge_title(cartridge));
    for (unsigned i = 0; added && i < cartridge.count; i++) {
        const Sector *sector = &cartridge.sectors[i];
        const If1Name *name = &sector->record.header.name;
        if (sector_is_in_use(sector) && !cartridge_has((Cartridge){cartridge.sectors, i}, name))
            added = add_file(tape, cartridge, name, file);
    }
    return added;
}

bool mdr_read(const Buffer *content, Tape *tape, romless_error *error) {
    Cartridge cartridge = {(Sector *)content->data, romless_cartridge_sectors(content->size)};
    if (!cartridge.count)
        return error_set(error,
                         "this is not a cartridge: its %zu bytes are not 1 to %d sectors of %d",
                         content->size, ROMLESS_MAX_SECTORS, ROMLESS_SECTOR_SIZE);
    if (!cartridge_title(cartridge)) return error_set(error, "the cartridge is not formatted");
    If1File *file = malloc(sizeof *file);
    bool added = file && add_files(tape, cartridge, file);
    free(file);
    return added || error_out_of_memory(error);
}
