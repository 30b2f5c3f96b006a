/* Turns the codes that reach the video driver into the host's stream of text. */
#ifndef MODEL1_TEXT_STREAM_H
#define MODEL1_TEXT_STREAM_H

#include "model1/model1.h"

typedef struct TextStream {
    bool line_open;
} TextStream;

#endif
