#include "files.h"

#include <stdio.h>
#include <stdlib.h>

Buffer read_whole_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        exit(2);
    }
    Buffer content = {0};
    for (int byte; (byte = getc(file)) != EOF;) buffer_add_byte(&content, (uint8_t)byte);
    fclose(file);
    return content;
}
