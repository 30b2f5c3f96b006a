#include "play/draft.h"

#include "cli/messages.h"
#include "play/clock.h"
#include "play/folder.h"
#include "play/player.h"
#include "romless_files.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* ---- Where drafts are kept ---- */

static FileFamily drafts_of(const Player *player, char folder[PATH_MAX]) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state && state[0] == '/')
        snprintf(folder, PATH_MAX, "%s/romless/", state);
    else
        snprintf(folder, PATH_MAX, "%s/.local/state/romless/", home ? home : ".");
    return (FileFamily){folder, player->rig.model->name, player_tape_ending(player)};
}

static void make_folders(char *folder) {
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, S_IRWXU);
        *slash = '/';
    }
}

static bool write_draft(Player *player, romless_span tape) {
    char folder[PATH_MAX], *path = player->draft.path;
    FileFamily family = drafts_of(player, folder);
    make_folders(folder);
    return (path[0] || claim_path(family, path)) && write_file(path, tape);
}

/* ---- What the program is ---- */

/* Programs are compared by their listings, because running one changes its variables. The result
 * is empty if the tape holds no program. */
static romless_bytes listing_of(const Player *player, romless_span tape) {
    const char *name = player_is_spectrum(player) ? ".tap" : ".cas";
    romless_file *file = romless_file_open(tape, name, player->rig.model->name, NULL);
    romless_bytes text = {0};
    if (file) romless_list(file, NULL, &text, NULL);
    romless_file_close(file);
    return text;
}

typedef struct Program {
    romless_bytes tape, listing;
} Program;

static Program program_in_memory(const Player *player) {
    Program program = {0};
    if (romless_save(player->rig.machine, player_tape_ending(player), &program.tape, NULL))
        program.listing = listing_of(player, span_of(program.tape));
    return program;
}

static void program_free(Program *program) {
    romless_bytes_free(&program->tape);
    romless_bytes_free(&program->listing);
}

static bool same_bytes(romless_bytes one, romless_bytes other) {
    return one.size == other.size && (!one.size || memcmp(one.data, other.data, one.size) == 0);
}

static void count_as_safe(Draft *draft, Program *program) {
    romless_bytes_free(&draft->safe);
    draft->safe = program->listing;
    program->listing = (romless_bytes){0};
}

/* ---- Keeping ---- */

static void update(Player *player) {
    Draft *draft = &player->draft;
    if (!draft->watching) return;
    Program program = program_in_memory(player);
    bool changed = program.listing.size && !same_bytes(program.listing, draft->safe);
    if (changed && write_draft(player, span_of(program.tape))) count_as_safe(draft, &program);
    program_free(&program);
}

void draft_expect_edit(Player *player) {
    Draft *draft = &player->draft;
    if (draft->watching) {
        update(player); /* this key may be the ENTER of a NEW */
    } else {
        Program program = program_in_memory(player);
        count_as_safe(draft, &program);
        program_free(&program);
    }
    draft->watching = true;
    draft->next_look = wall_time() + SECOND / 2;
}

void draft_expect_load(Draft *draft) {
    draft->watching = false;
}

void draft_tend(Player *player) {
    Draft *draft = &player->draft;
    if (!draft->next_look || wall_time() < draft->next_look) return;
    update(player);
    draft->next_look = player->status.text_waiting ? wall_time() + SECOND : 0;
}

void draft_note_saved(Player *player, romless_span tape) {
    Draft *draft = &player->draft;
    Program program = program_in_memory(player);
    romless_bytes saved = listing_of(player, tape);
    if (saved.size && same_bytes(saved, program.listing)) {
        if (draft->path[0]) unlink(draft->path);
        draft->path[0] = '\0';
        count_as_safe(draft, &program);
    }
    romless_bytes_free(&saved);
    program_free(&program);
}

void draft_finish(Player *player) {
    Draft *draft = &player->draft;
    update(player);
    if (draft->path[0]) say("The unsaved program is kept in %s; F12 brings it back", draft->path);
    romless_bytes_free(&draft->safe);
    *draft = (Draft){0};
}

/* ---- Bringing back ---- */

bool draft_is_waiting(const Player *player) {
    char folder[PATH_MAX], path[PATH_MAX];
    int64_t before = INT64_MAX;
    return find_newest(drafts_of(player, folder), &before, path);
}

static bool find_draft(const Player *player, int64_t *before, char path[PATH_MAX]) {
    char folder[PATH_MAX];
    while (find_newest(drafts_of(player, folder), before, path))
        if (strcmp(path, player->draft.path) != 0) return true;
    return false;
}

void draft_restore(Player *player) {
    char path[PATH_MAX];
    int64_t time = player->draft.restored_time ? player->draft.restored_time : INT64_MAX;
    if (!find_draft(player, &time, path)) {
        notice_hint(&player->notice, "There is no other unsaved program");
        player->draft.restored_time = 0;
        return;
    }
    TapeFile tape = {0};
    if (player_load(player, NULL) && tape_file_open(&tape, path) &&
        tape_file_insert(&tape, player->rig.machine, player->rig.model)) {
        /* A Model I first asks for its memory size. */
        const char *command = player_is_spectrum(player) ? "LOAD \"\"\n" : "\nCLOAD\n";
        romless_type(player->rig.machine, command, strlen(command));
        memcpy(player->draft.path, path, sizeof path);
        player->draft.restored_time = time;
        notice_clear(&player->notice);
        notice_hint(&player->notice, "Your program is back; F12 again brings an older one");
    }
    tape_file_close(&tape);
}
