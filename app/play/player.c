#include "play/player.h"

#include "cli/messages.h"
#include "play/clock.h"

#include <string.h>

enum { FASTEST_STEP = 500 }; /* frames between looks at the wall clock */

bool player_load(Player *player, const char *path) {
    Rig *rig = &player->rig;
    notice_clear(&player->notice);
    romless_file *file = path ? rig_open_file(rig, path) : NULL;
    if (path && !file) return false;
    if (rig->machine) draft_finish(player);
    bool loaded = rig_load(rig, file, path);
    player->saves.deck_is_free = !file || romless_file_get_kind(file) == ROMLESS_FILE_LISTING;
    romless_file_close(file);
    if (!rig->machine) return false;
    if (path && path != player->path) snprintf(player->path, sizeof player->path, "%s", path);
    player->status = romless_get_status(rig->machine);
    player->due = player->status.time;
    player->paused = player->stuck = false;
    return loaded;
}

void player_paste(Player *player, const char *text, size_t size) {
    draft_expect_edit(player);
    if (!romless_type(player->rig.machine, text, size)) complain("out of memory");
}

static void handle_stop(Player *player, romless_state state) {
    if (state == ROMLESS_LIMIT) {
        player->quit = true;
        player->exit_status = EXIT_CUT_SHORT;
    }
    player->stuck = state == ROMLESS_NEEDS_ROM || state == ROMLESS_HALTED;
    if (player->stuck || state == ROMLESS_SYNTAX_ERROR || state == ROMLESS_TOO_LARGE) {
        rig_report(&player->rig, state, player->path[0] ? player->path : "romless");
        notice_keep(&player->notice);
    }
}

static void run_for(Player *player, uint64_t budget) {
    romless_state state = romless_run(player->rig.machine, budget);
    player->status = romless_get_status(player->rig.machine);
    if (player->status.tape_moving) draft_expect_load(&player->draft);
    handle_stop(player, state);
    rig_advise(&player->rig);
}

static bool can_run(const Player *player) {
    return !player->paused && !player->stuck && !player->quit;
}

/* Nobody wants to wait for a tape or for pasted text, nor to spend a core on an idle editor. */
static bool should_hurry(const romless_status *status, bool full_speed) {
    return status->wants_text ? status->text_waiting : full_speed || status->tape_moving;
}

static void hurry(Player *player, int64_t frame_end) {
    const romless_status *status = &player->status;
    uint64_t frames = 1;
    while (can_run(player) && should_hurry(status, player->full_speed) && wall_time() < frame_end) {
        player->hurrying = true;
        run_for(player, frames * status->frame_tstates);
        if (player->full_speed && !status->wants_text && frames < FASTEST_STEP) frames *= 2;
        player->due = status->time;
    }
    player->hurrying = false;
}

void player_advance(Player *player, int64_t frame_end) {
    const romless_status *status = &player->status;
    if (!can_run(player)) return;
    player->due += (uint64_t)(status->frame_tstates * (status->wants_text ? 1 : player->speed));
    while (can_run(player) && status->time < player->due) {
        uint64_t left = player->due - status->time;
        run_for(player, left < status->frame_tstates ? left : status->frame_tstates);
        if (wall_time() > frame_end && status->time < player->due) player->due = status->time;
    }
    hurry(player, frame_end);
    saves_tend(player);
    PrinterFile *paper = &player->rig.printer;
    if (paper->unwritten && status->wants_text && strcmp(paper->path, "-") != 0)
        printer_file_flush(paper);
    draft_tend(player);
}
