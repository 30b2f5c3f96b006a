#include "cli/messages.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LINE_SIZE = 2048, DELETE = 0x7F, C1_LEAD = 0xC2, C1_END = 0xA0 };

static MessageSink *sink;
static void *sink_user;

void divert_messages(MessageSink *new_sink, void *user) {
    sink = new_sink;
    sink_user = user;
}

static void hide_controls(char *line) {
    for (unsigned char *byte = (unsigned char *)line; *byte; byte++) {
        if (byte[0] == C1_LEAD && byte[1] && byte[1] < C1_END) byte[0] = byte[1] = '?';
        if (*byte < ' ' || *byte == DELETE) *byte = *byte == '\t' ? ' ' : '?';
    }
}

static void emit(const char *prefix, const char *format, va_list arguments) {
    char line[LINE_SIZE];
    vsnprintf(line, sizeof line, format, arguments);
    hide_controls(line);
    if (sink) {
        sink(sink_user, line);
        return;
    }
    fflush(stdout); /* where both go to one place, keep the order */
    fprintf(stderr, "%s%s\n", prefix, line);
}

void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    emit("", format, arguments);
    va_end(arguments);
}

bool complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    emit("romless: ", format, arguments);
    va_end(arguments);
    return false;
}

bool report_error(const char *path, const romless_error *error) {
    if (!error->line)
        say("%s: %s", path, error->message);
    else if (!error->column)
        say("%s:%u: %s", path, error->line, error->message);
    else
        say("%s:%u:%u: %s", path, error->line, error->column, error->message);
    if (!error->column || !error->source[0]) return false;
    say("  %s", error->source);
    if (error->column <= strlen(error->source) + 1) say("  %*s", (int)error->column, "^");
    return false;
}
