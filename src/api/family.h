/* What the API needs of each family of machines: its parts, and how files get in and out. */
#ifndef API_FAMILY_H
#define API_FAMILY_H

#include "core/machine.h"

typedef struct Family {
    const romless_model *(*model_at)(size_t index); /* NULL past the last */
    const HardwareOps *hardware;
    const FirmwareOps *native;
    const FirmwareOps *supervisor; /* of a ROM image */

    /* On a machine just switched on, for a file of this family that is not a text listing: puts
     * the file in, and sets `start`. */
    bool (*load)(Machine *machine, const romless_file *file, romless_error *error);
    bool (*insert_tape)(Machine *machine, const romless_file *tape, romless_error *error);
    /* Every format of romless_save but "png". For a snapshot, call the firmware's
     * `prepare_snapshot` first. */
    bool (*save)(Machine *machine, const char *format, Buffer *file, romless_error *error);
} Family;

extern const Family SPECTRUM_FAMILY;
extern const Family MODEL1_FAMILY;

const Family *family_of(const romless_model *model);

#endif
