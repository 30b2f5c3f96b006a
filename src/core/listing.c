#include "core/listing.h"

#include "core/error.h"

#include <stdlib.h>
#include <string.h>

static void *duplicate(const void *bytes, size_t size) {
    void *copy = calloc(size + 1, 1);
    return copy && size ? memcpy(copy, bytes, size) : copy;
}

static void free_line(const ListingLine *line) {
    free((void *)line->bytes);
    free((void *)line->source);
    free((void *)line->columns);
}

static bool make_room(Listing *listing) {
    if (listing->count < listing->capacity) return true;
    size_t capacity = listing->capacity * 2 + 16;
    ListingLine *lines = realloc(listing->lines, capacity * sizeof *lines);
    if (!lines) return false;
    listing->lines = lines;
    listing->capacity = capacity;
    return true;
}

bool listing_add(Listing *listing, const ListingLine *line) {
    if (!make_room(listing)) return false;
    ListingLine copy = *line;
    copy.bytes = duplicate(line->bytes, line->size);
    if (line->source) copy.source = duplicate(line->source, strlen(line->source));
    if (line->columns) copy.columns = duplicate(line->columns, (line->size + 1) * sizeof(uint32_t));
    if (!copy.bytes || (line->source && !copy.source) || (line->columns && !copy.columns)) {
        free_line(&copy);
        return false;
    }
    listing->lines[listing->count++] = copy;
    return true;
}

bool listing_copy(Listing *empty, const Listing *from) {
    for (size_t i = 0; i < from->count; i++)
        if (!listing_add(empty, &from->lines[i])) return false;
    buffer_add(&empty->variables, from->variables.data, from->variables.size);
    empty->has_start = from->has_start;
    empty->start_line = from->start_line;
    return !empty->variables.failed;
}

void listing_free(Listing *listing) {
    for (size_t i = 0; i < listing->count; i++) free_line(&listing->lines[i]);
    free(listing->lines);
    buffer_free(&listing->variables);
    *listing = (Listing){0};
}

const ListingLine *listing_find(const Listing *listing, unsigned number) {
    for (size_t i = listing->count; i-- > 0;)
        if (listing->lines[i].number == number) return &listing->lines[i];
    return NULL;
}

bool listing_place_error(const ListingLine *line, size_t offset, romless_error *error) {
    uint32_t column = line->columns ? line->columns[MIN(offset, line->size)] : 0;
    return error_place(error, line->source_line, column, line->source);
}
