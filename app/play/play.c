/* Chooses a front end, and keeps the machine in step with the wall clock. */
#include "play/play.h"

#include "cli/messages.h"
#include "cli/signals.h"
#include "play/clock.h"
#include "play/player.h"
#include "play/terminal/terminal.h"
#include "play/window/window.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* ---- --watch ---- */

typedef struct Watch {
    const char *path; /* NULL if nothing is watched */
    struct stat seen;
    bool changing;
    int64_t next_look;
} Watch;

static bool differs(const struct stat *one, const struct stat *other) {
    return one->st_ino != other->st_ino || one->st_size != other->st_size ||
           nanoseconds(one->st_mtim) != nanoseconds(other->st_mtim);
}

/* A file counts as changed once it has stopped changing: an editor may write it in steps. */
static bool has_changed(Watch *watch) {
    struct stat now;
    if (!watch->path || wall_time() < watch->next_look) return false;
    watch->next_look = wall_time() + SECOND / 10;
    if (stat(watch->path, &now) != 0) return false;
    bool was_changing = watch->changing;
    watch->changing = differs(&now, &watch->seen);
    watch->seen = now;
    return was_changing && !watch->changing;
}

/* ---- Setting up ---- */

static bool read_speed(Player *player, const char *text) {
    static const double SLOWEST = 0.01, FASTEST = 100000;
    player->speed = 1;
    player->full_speed = text && strcmp(text, "max") == 0;
    if (!text || player->full_speed) return true;
    char *end;
    player->speed = strtod(text, &end);
    return (!*end && player->speed >= SLOWEST && player->speed <= FASTEST) ||
           complain("--speed takes max or a number from %g to %g, not \"%s\"", SLOWEST, FASTEST,
                    text);
}

static void take_sound(void *user, const int16_t *samples, size_t count) {
    Player *player = user;
    rig_take_sound(user, samples, count);
    if (player->front && player->front->play_sound && !player->hurrying && player->speed == 1)
        player->front->play_sound(player->front, samples, count);
}

static bool wants_window(const Options *options) {
    return !options->terminal && window_is_possible();
}

static bool set_up(Player *player, const Options *options) {
    romless_config config = {
        .interactive = true,
        .spelled_keywords = !options->one_key,
        .exact_picture = wants_window(options),
        .host = {.tape_saved = saves_record, .tape_wanted = saves_find},
    };
    if (wants_window(options) && !options->mute) config.host.sound = take_sound;
    const char *path = options->file_count ? options->files[0] : NULL;
    if (!rig_open(&player->rig, options, &config) || !read_speed(player, options->speed))
        return false;
    if (options->watch && (!path || strcmp(path, "-") == 0))
        return complain("--watch needs a file to watch");
    player->full_screen = options->full_screen;
    return player_load(player, path);
}

static FrontEnd *open_front_end(Player *player) {
    FrontEnd *window = wants_window(player->rig.options) ? window_open(player) : NULL;
    player->notice.echoed = window != NULL;
    return window ? window : terminal_open();
}

/* ---- Playing ---- */

static void greet(Player *player) {
    if (!player->path[0] && draft_is_waiting(player))
        notice_hint(&player->notice, "F12 brings back your unsaved program.");
    notice_hint(&player->notice, "F1 is help.");
}

static int64_t frame_length(const Player *player) {
    double seconds = (double)player->status.frame_tstates / player->status.clock_hz;
    return (int64_t)(seconds * (1 + player->front->stretch) * (double)SECOND);
}

static void play(Player *player) {
    const int64_t most_lag = SECOND / 10; /* beyond which time is given up, not made up */
    FrontEnd *front = player->front;
    Watch watch = {.path = player->rig.options->watch ? player->rig.options->files[0] : NULL};
    if (watch.path) stat(watch.path, &watch.seen);
    for (int64_t frame_end = wall_time(); !player->quit && !interrupted(); sleep_until(frame_end)) {
        if (wall_time() - frame_end > most_lag) frame_end = wall_time();
        frame_end += frame_length(player);
        front->read_input(front, player);
        if (has_changed(&watch) && !player_load(player, watch.path)) notice_keep(&player->notice);
        player_advance(player, wall_time() + frame_length(player));
        front->show(front, player);
    }
}

int command_play(const Options *options) {
    static Player player; /* too large for a small stack */
    setlocale(LC_CTYPE, "C.UTF-8");
    catch_interruptions();
    player.front = set_up(&player, options) ? open_front_end(&player) : NULL;
    if (!player.front) return rig_close(&player.rig, EXIT_BAD_INPUT);
    divert_messages(notice_take_line, &player.notice);
    greet(&player);
    play(&player);
    divert_messages(NULL, NULL);
    player.front->close(player.front);
    player.front = NULL;
    draft_finish(&player);
    tape_file_close(&player.saves.file);
    return rig_close(&player.rig, player.exit_status);
}
