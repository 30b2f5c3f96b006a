#include "sinclair/system/firmware_ops.h"

#include "sinclair/basic/basic.h"
#include "sinclair/entries/image.h"
#include "sinclair/interface1/interface1.h"
#include "sinclair/system/autostart.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/main_loop.h"
#include "sinclair/system/resume.h"
#include "sinclair/system/snapshot.h"
#include "sinclair/system/startup.h"

static Sinclair *sinclair_of(Machine *machine) {
    return (Sinclair *)machine;
}

static bool power_on(Machine *machine, romless_error *error) {
    (void)error;
    Sinclair *zx = sinclair_of(machine);
    zx->system = (ZxSystem){0};
    zx->unwind = (ZxUnwind){0};
    zx_install_image(&zx->spectrum, machine->config.font);
    zx_basic_power_on(zx);
    if1_plug_in(zx);
    return true;
}

static void start(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    if (machine->start == START_SNAPSHOT) zx_resume_snapshot(zx);
    machine->wants_text = machine->start == START_BARE;
    zx_start_up(zx);
    if (machine->start == START_LISTING) zx_type_listing(zx);
    if (machine->start == START_TAPE) zx_type_load(zx);
    machine_mark_start(machine);
    zx_jump(zx, ZX_MAIN_NEW_LINE);
}

static void run(Machine *machine) {
    zx_run_from_root(sinclair_of(machine), start);
}

static void destroy(Machine *machine) {
    zx_basic_destroy(sinclair_of(machine));
}

static void settle(Machine *machine) {
    zx_settle_interrupts(sinclair_of(machine));
}

static bool prepare_snapshot(Machine *machine, romless_error *error) {
    return zx_prepare_snapshot(sinclair_of(machine), error);
}

static bool read_variable(Machine *machine, const char *name, Buffer *text) {
    return zx_read_variable(sinclair_of(machine), name, text);
}

const FirmwareOps SINCLAIR_FIRMWARE = {
    .size = sizeof(Sinclair),
    .power_on = power_on,
    .main = run,
    .destroy = destroy,
    .settle = settle,
    .keys_changing = settle,
    .prepare_snapshot = prepare_snapshot,
    .variable = read_variable,
};
