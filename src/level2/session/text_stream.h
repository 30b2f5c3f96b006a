/* Turns the codes that are sent to the screen into the host's stream of text. */
#ifndef LEVEL2_SESSION_TEXT_STREAM_H
#define LEVEL2_SESSION_TEXT_STREAM_H

#include "level2/sysvars.h"
#include "model1/model1.h"

typedef struct TextStream {
    bool muted;
    bool wrapping; /* the next new line only keeps a number off the screen's edge */
    bool line_open;
    bool after_prefix;
    uint16_t cursor; /* where the next character goes, unless the program moves the cursor */
} TextStream;

static inline bool text_stream_is_on(const TextStream *stream, const Model1 *model1) {
    return model1->machine.config.host.text && model1->machine.started && !stream->muted;
}

/* A code is about to be shown with the cursor at that address. */
void text_stream_put(TextStream *stream, Model1 *model1, uint8_t code, uint16_t cursor);

/* A code is about to be handed to the screen's driver. */
static inline void text_stream_see(TextStream *stream, Model1 *model1, uint8_t code) {
    if (text_stream_is_on(stream, model1))
        text_stream_put(stream, model1, code, model1_read_word(model1, L2_CURSOR));
}

/* A line has been typed, while the stream was muted, and is in memory. */
void text_stream_put_typed(TextStream *stream, Model1 *model1, uint16_t text, uint8_t length);

void text_stream_end_line(TextStream *stream, Model1 *model1);

#endif
