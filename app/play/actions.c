#include "play/actions.h"

#include "cli/messages.h"
#include "play/folder.h"
#include "play/player.h"

#include <string.h>
#include <unistd.h>

static void hint(Player *player, const char *text) {
    notice_clear(&player->notice);
    notice_hint(&player->notice, text);
}

static void toggle_help(Player *player) {
    player->panel = player->panel == PANEL_HELP ? PANEL_NONE : PANEL_HELP;
}

static void toggle_keyboard(Player *player) {
    player->panel = player->panel == PANEL_KEYBOARD ? PANEL_NONE : PANEL_KEYBOARD;
}

static void switch_video_cut(Player *player) {
    static const char *const VIEWS[] = {"The whole screen", "The left half", "The right half"};
    player->video_cut = (player->video_cut + 1) % COUNT_OF(VIEWS);
    romless_set_switch(player->rig.machine, ROMLESS_VIDEO_CUT, player->video_cut);
    bool has_switch = strcmp(player->rig.model->name, "trs80") != 0;
    hint(player, has_switch ? VIEWS[player->video_cut] : "Only the HT-1080Z has this switch");
}

static void switch_entry(Player *player) {
    bool *spelled = &player->rig.config.spelled_keywords;
    *spelled = !*spelled;
    romless_set_switch(player->rig.machine, ROMLESS_SPELLED_KEYWORDS, *spelled);
    hint(player, *spelled ? "Keywords are spelled out"
                          : "One key, one keyword. Ctrl is SYMBOL SHIFT; F2 shows the keys");
}

static void switch_mode(Player *player) {
    (player_is_spectrum(player) ? switch_entry : switch_video_cut)(player);
}

static void toggle_pause(Player *player) {
    player->paused = !player->paused;
}

static void reset(Player *player) {
    player_load(player, NULL);
}

static void toggle_full_speed(Player *player) {
    player->full_speed = !player->full_speed;
    hint(player, player->full_speed ? "Full speed" : "Normal speed");
}

/* Pictures and snapshots are named after the file that was loaded. */
static FileFamily own_files(const Player *player, const char *ending, char stem[STEM_SIZE]) {
    const char *slash = strrchr(player->path, '/'), *base = slash ? slash + 1 : player->path;
    char name[STEM_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(base, "."), base);
    make_stem(name[0] ? name : "romless", stem);
    return (FileFamily){"", stem, ending};
}

static void save_as(Player *player, const char *ending) {
    char stem[STEM_SIZE], path[PATH_MAX];
    if (!claim_path(own_files(player, ending, stem), path)) return;
    if (rig_save(&player->rig, path))
        say("Saved in %s", path);
    else
        unlink(path);
}

static const char *snapshot_ending(const Player *player) {
    return player_is_spectrum(player) ? "szx" : "m1s";
}

static void save_snapshot(Player *player) {
    save_as(player, snapshot_ending(player));
}

static void restore_snapshot(Player *player) {
    char stem[STEM_SIZE], path[PATH_MAX];
    int64_t before = INT64_MAX;
    FileFamily snapshots = own_files(player, snapshot_ending(player), stem);
    if (!find_newest(snapshots, &before, path))
        say("There is no %s.%s in this folder; F7 saves one", stem, snapshots.ending);
    else if (player_load(player, path))
        say("Restored from %s", path);
}

static void save_screenshot(Player *player) {
    save_as(player, "png");
}

static void quit(Player *player) {
    player->quit = true;
}

static void toggle_full_screen(Player *player) {
    player->full_screen = !player->full_screen;
}

const Action ACTIONS[FUNCTION_KEYS] = {
    {toggle_help, "this help", NULL},
    {toggle_keyboard, "the machine's keyboard", NULL},
    {switch_mode, "spelled or one-key keywords", "whole or half screen (HT)"},
    {toggle_pause, "pause", NULL},
    {reset, "reset", NULL},
    {toggle_full_speed, "full speed", NULL},
    {save_snapshot, "save a snapshot", NULL},
    {restore_snapshot, "restore the snapshot", NULL},
    {save_screenshot, "save a screenshot", NULL},
    {quit, "quit", NULL},
    {toggle_full_screen, "full screen", NULL},
    {draft_restore, "bring back unsaved work", NULL},
};
