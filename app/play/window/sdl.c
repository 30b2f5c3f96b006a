#include "play/window/sdl.h"

#include "cli/messages.h"

#include <dlfcn.h>

Sdl sdl;

bool sdl_load(void) {
    void *library = dlopen(ROMLESS_SDL2_FILE, RTLD_LAZY);
    bool whole = library != NULL;
#define LOOK_UP(name) whole = whole && (sdl.name = dlsym(library, "SDL_" #name)) != NULL;
    SDL_FUNCTIONS(LOOK_UP)
#undef LOOK_UP
    return whole || complain("a window needs SDL2: %s", dlerror());
}
