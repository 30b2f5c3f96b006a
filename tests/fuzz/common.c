#include "common.h"

#include "core/utf8.h"
#include "tools/contents.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FRAMES = 50, STATEMENTS = 2000, BUDGET = 70000, MOST_TURNS = 400, INPUT_SIZE = 48 };

static void require(bool kept, const char *promise) {
    if (kept) return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

uint8_t take_choice(romless_span *input) {
    if (!input->size) return 0;
    input->size--;
    return *input->data++;
}

static void require_printable(const void *text, size_t size) {
    for (size_t at = 0; at < size;) {
        uint32_t c = utf8_decode(text, size, &at);
        require(!utf8_is_raw_byte(c) && (c == '\n' || !utf8_is_control(c)),
                "text is printable UTF-8");
    }
}

static void take_text(bool made, romless_bytes *text) {
    if (!made) return;
    require_printable(text->data, text->size);
    romless_bytes_free(text);
}

static void take_finding(void *user, romless_severity severity, const romless_error *finding) {
    (void)user;
    (void)severity;
    require_printable(finding->message, strlen(finding->message));
}

/* A program that has no name is given one if it goes on a tape. */
static bool same_program(const FoundProgram *before, FoundProgram *after) {
    const ProgramHeading *heading = &before->program.heading;
    if (!before->named) memcpy(after->program.heading.name, heading->name, sizeof heading->name);
    return memcmp(heading, &after->program.heading, sizeof *heading) == 0 &&
           program_same_bytes(&before->program, &after->program);
}

static void require_exact_listing(const romless_file *file) {
    romless_bytes text;
    if (file->kind == ROMLESS_FILE_LISTING ||
        !romless_list(file, &(romless_list_options){.exact = true}, &text, NULL))
        return;
    romless_error error = {0};
    romless_file *again =
        romless_file_open((romless_span){text.data, text.size}, "exact.txt", NULL, &error);
    require(again, error.message);
    Programs before = {0}, after = {0};
    bool same = find_programs(file, 0, &before, NULL) && find_programs(again, 0, &after, NULL) &&
                programs_count(&before) == programs_count(&after);
    for (size_t i = 0; same && i < programs_count(&before); i++)
        same = same_program(programs_at(&before, i), programs_at(&after, i));
    require(same, "an exact listing gives back the same programs");
    programs_free(&before);
    programs_free(&after);
    romless_file_close(again);
    take_text(true, &text);
}

static void try_conversions(const romless_file *file, bool edited) {
    static const char *const FORMATS[] = {"txt", "tap",       "tzx", "cas",
                                          "cmd", "tokenised", "scr", "bin"};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        romless_conversion conversion = {
            .format = FORMATS[i], .renumber = {edited, 10}, .name = edited ? "new" : NULL};
        romless_bytes made;
        if (romless_convert_to_bytes(file, &conversion, &made, NULL)) romless_bytes_free(&made);
    }
}

void try_tools(romless_span content, const char *name, const char *machine) {
    romless_error error;
    romless_check(content, name, machine, take_finding, NULL, NULL);
    romless_file *file = romless_file_open(content, name, machine, &error);
    if (!file) {
        take_finding(NULL, ROMLESS_ERROR, &error);
        return;
    }
    romless_bytes text;
    take_text(romless_list(file, &(romless_list_options){.variables = true}, &text, NULL), &text);
    take_text(romless_info(file, content.size % 2, &text, NULL), &text);
    if (file->kind != ROMLESS_FILE_SNAPSHOT)
        take_text(romless_disassemble(file, NULL, &text, NULL), &text);
    require_exact_listing(file);
    try_conversions(file, content.size % 3 == 0);
    romless_file_close(file);
}

static void ignore_text(void *user, const char *text, size_t size) {
    (void)user;
    (void)text;
    (void)size;
}

static void run_to_stop(romless_machine *machine, romless_span input) {
    char script[INPUT_SIZE + 1] = {0};
    input.size = MIN(input.size, INPUT_SIZE);
    if (input.size) memcpy(script, input.data, input.size);
    romless_script_keys(machine, script, NULL);
    romless_state state = ROMLESS_RUNNING;
    for (unsigned turn = 0;
         turn < MOST_TURNS && (state == ROMLESS_RUNNING || state == ROMLESS_NEEDS_INPUT); turn++) {
        if (state == ROMLESS_NEEDS_INPUT) {
            romless_type(machine, script, input.size);
            romless_type(machine, "\n", 1);
        }
        state = romless_run(machine, BUDGET);
    }
    romless_bytes text;
    take_text(romless_screen_text(machine, &text), &text);
}

static void run_file(romless_span content, const char *name, const char *machine_name,
                     romless_span input, const romless_interface1 *interface1) {
    romless_file *file = romless_file_open(content, name, machine_name, NULL);
    if (!file) return;
    romless_config config = {.machine = machine_name,
                             .interface1 = interface1,
                             .seeded = true,
                             .limit_statements = true,
                             .max_statements = STATEMENTS,
                             .max_frames = FRAMES,
                             .host.text = ignore_text};
    romless_machine *machine = romless_create(&config, NULL);
    if (machine && romless_load(machine, file, NULL)) run_to_stop(machine, input);
    romless_destroy(machine);
    romless_file_close(file);
}

void try_running(romless_span content, const char *name, const char *machine, romless_span input) {
    run_file(content, name, machine, input, NULL);
}

void try_with_interface1(romless_span listing, const romless_interface1 *interface1) {
    run_file(listing, "fuzz.bas", "zx48", listing, interface1);
}

void try_program(romless_span input, const char *const machines[4], TryStored *try_stored) {
    uint8_t choice = take_choice(&input);
    const char *machine = machines[choice / 4 % 4];
    if (choice % 4 < 2)
        try_running(input, "fuzz.bas", machine, input);
    else
        try_stored(input, choice % 4 == 3, machine);
}
