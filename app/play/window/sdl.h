/* SDL2, opened only when a window is wanted. Linking it would load fifty libraries, and take
 * longer than most of `romless run`'s programs do. */
#ifndef APP_PLAY_WINDOW_SDL_H
#define APP_PLAY_WINDOW_SDL_H

#define SDL_DISABLE_IMMINTRIN_H
#include <SDL.h>
#include <stdbool.h>

/* clang-format off */
#define SDL_FUNCTIONS(F) \
    F(Init) F(InitSubSystem) F(Quit) F(GetError) F(SetHint) F(free) \
    F(GetCurrentVideoDriver) F(GetDisplayUsableBounds) F(ShowCursor) \
    F(CreateWindow) F(DestroyWindow) F(SetWindowTitle) F(SetWindowFullscreen) \
    F(CreateRenderer) F(DestroyRenderer) F(GetRendererOutputSize) F(SetRenderDrawColor) \
    F(RenderClear) F(RenderCopy) F(RenderPresent) \
    F(CreateTexture) F(DestroyTexture) F(LockTexture) F(UnlockTexture) \
    F(SetTextureBlendMode) F(SetTextureScaleMode) \
    F(PollEvent) F(GetClipboardText) \
    F(GameControllerOpen) F(GameControllerClose) F(GameControllerFromInstanceID) \
    F(OpenAudioDevice) F(PauseAudioDevice) F(QueueAudio) F(GetQueuedAudioSize)
/* clang-format on */

typedef struct Sdl {
#define DECLARE_POINTER(name) __typeof__(SDL_##name) *(name);
    SDL_FUNCTIONS(DECLARE_POINTER)
#undef DECLARE_POINTER
} Sdl;

extern Sdl sdl;

/* Fills `sdl`. Says why if it cannot. */
bool sdl_load(void);

#endif
