#include "play/window/speaker.h"

#include "rig/rig.h"

enum {
    DEVICE_BUFFER = 512,
    WANTED_QUEUE = SAMPLE_RATE / 20, /* enough to ride out a late frame */
    LONGEST_QUEUE = 5 * WANTED_QUEUE
};

static const double SMOOTHING = 0.02, MOST_STRETCH = 0.005;

void speaker_open(Speaker *speaker) {
    const SDL_AudioSpec spec = {
        .freq = SAMPLE_RATE, .format = AUDIO_S16SYS, .channels = 1, .samples = DEVICE_BUFFER};
    if (sdl.InitSubSystem(SDL_INIT_AUDIO) != 0) return;
    speaker->device = sdl.OpenAudioDevice(NULL, false, &spec, NULL, 0);
    speaker->usual_queue = WANTED_QUEUE;
    if (speaker->device) sdl.PauseAudioDevice(speaker->device, false);
}

double speaker_play(Speaker *speaker, const int16_t *samples, size_t count) {
    static const int16_t SILENCE[WANTED_QUEUE];
    if (!speaker->device) return 0;
    size_t queued = sdl.GetQueuedAudioSize(speaker->device) / sizeof *samples;
    /* One gap after a pause is better than a crackle from a queue that stays nearly dry. */
    if (!queued) sdl.QueueAudio(speaker->device, SILENCE, sizeof SILENCE);
    if (queued < LONGEST_QUEUE)
        sdl.QueueAudio(speaker->device, samples, (Uint32)(count * sizeof *samples));
    speaker->usual_queue += ((double)queued - speaker->usual_queue) * SMOOTHING;
    double excess = speaker->usual_queue / WANTED_QUEUE - 1;
    return MOST_STRETCH * (excess < 1 ? excess : 1);
}
