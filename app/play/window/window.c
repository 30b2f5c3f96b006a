#include "play/window/window.h"

#include "cli/messages.h"
#include "play/window/display.h"
#include "play/window/input.h"
#include "play/window/speaker.h"

#include <stdlib.h>
#include <string.h>

typedef struct Window {
    FrontEnd front;
    Display display;
    Input input;
    Speaker speaker;
} Window;

static void take_event(Window *window, Player *player, const SDL_Event *event) {
    switch (event->type) {
    case SDL_QUIT: player->quit = true; break;
    case SDL_WINDOWEVENT:
        window->display.damaged = true;
        if (event->window.event == SDL_WINDOWEVENT_FOCUS_LOST) host_keys_all_up(player);
        break;
    case SDL_DROPFILE:
        player_load(player, event->drop.file);
        sdl.free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        player_paste(player, event->drop.file, strlen(event->drop.file));
        sdl.free(event->drop.file);
        break;
    default: input_take_event(&window->input, player, event);
    }
}

static void read_input(FrontEnd *front, Player *player) {
    for (SDL_Event event; sdl.PollEvent(&event);) take_event((Window *)front, player, &event);
}

static void show(FrontEnd *front, Player *player) {
    display_show(&((Window *)front)->display, player);
}

static void play_sound(FrontEnd *front, const int16_t *samples, size_t count) {
    front->stretch = speaker_play(&((Window *)front)->speaker, samples, count);
}

static void close_window(FrontEnd *front) {
    display_close(&((Window *)front)->display);
    sdl.Quit();
    free(front);
}

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

bool window_is_possible(void) {
#ifdef __APPLE__
    return true;
#else
    return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY") || is_set("SDL_VIDEODRIVER");
#endif
}

/* Left to itself, SDL falls back on a window that nobody can see. */
static bool start_video(void) {
    sdl.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    sdl.SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    if (sdl.Init(SDL_INIT_VIDEO) != 0) return complain("cannot open a window: %s", sdl.GetError());
    const char *driver = sdl.GetCurrentVideoDriver();
    bool unseen = strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0;
    return !unseen || is_set("SDL_VIDEODRIVER") || complain("cannot reach the display");
}

FrontEnd *window_open(Player *player) {
    Window *window = sdl_load() ? calloc(1, sizeof *window) : NULL;
    if (!window) return NULL;
    window->front = (FrontEnd){read_input, show, close_window, play_sound, 0};
    bool opened = start_video() && (display_open(&window->display, player) ||
                                    complain("cannot open a window: %s", sdl.GetError()));
    if (!opened) {
        close_window(&window->front);
        return NULL;
    }
    if (!player->rig.options->mute) speaker_open(&window->speaker);
    sdl.InitSubSystem(SDL_INIT_GAMECONTROLLER);
    return &window->front;
}
