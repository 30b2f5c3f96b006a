/* The native firmware as the machine's core sees it. */
#include "level2/entries/entries.h"
#include "level2/system/devices.h"

static bool power_on(Machine *machine, romless_error *error) {
    (void)error;
    Level2 *l2 = (Level2 *)machine;
    l2->system = (L2System){.last_poll = machine->now};
    machine->wants_text = machine->config.interactive;
    l2_build_image(l2);
    l2_basic_power_on(l2);
    return true;
}

static void run(Machine *machine) {
    l2_run_from_root((Level2 *)machine, l2_start);
}

static void destroy(Machine *machine) {
    l2_basic_destroy((Level2 *)machine);
}

static bool variable(Machine *machine, const char *name, Buffer *text) {
    return l2_read_variable((Level2 *)machine, name, text);
}

const FirmwareOps LEVEL2_FIRMWARE = {
    .size = sizeof(Level2),
    .power_on = power_on,
    .main = run,
    .destroy = destroy,
    .prepare_snapshot = l2_prepare_snapshot,
    .variable = variable,
};
