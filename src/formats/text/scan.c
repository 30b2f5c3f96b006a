#include "formats/text/scan.h"

#include <string.h>

int char_index(const char *set, uint32_t c) {
    const char *found = c && c < 0x80 ? strchr(set, (int)c) : NULL;
    return found ? (int)(found - set) : -1;
}

bool scan_blanks(Scan *scan) {
    size_t start = scan->at;
    while (char_is_blank(scan_peek(scan, 0))) scan->at++;
    return scan->at > start;
}

bool scan_rest_is_blank(Scan scan) {
    scan_blanks(&scan);
    return scan_done(&scan);
}

bool scan_rest_has(Scan scan, uint32_t c) {
    while (!scan_done(&scan) && scan_peek(&scan, 0) != c) scan.at++;
    return !scan_done(&scan);
}

bool scan_take(Scan *scan, const char *word) {
    Scan ahead = *scan;
    for (; *word; word++) {
        if (*word == ' ')
            scan_blanks(&ahead);
        else if (char_upper(scan_peek(&ahead, 0)) == char_upper((uint8_t)*word))
            ahead.at++;
        else
            return false;
    }
    *scan = ahead;
    return true;
}

bool scan_number(Scan *scan, unsigned base, uint32_t *value) {
    size_t start = scan->at;
    uint64_t sum = 0;
    for (;; scan->at++) {
        int digit = char_index("0123456789ABCDEF", char_upper(scan_peek(scan, 0)));
        if (digit < 0 || (unsigned)digit >= base) break;
        if (sum < UINT32_MAX) sum = sum * base + (unsigned)digit;
    }
    *value = sum < UINT32_MAX ? (uint32_t)sum : UINT32_MAX;
    return scan->at > start;
}

bool scan_digits(Scan *scan, unsigned base, size_t count, uint32_t *value) {
    Scan field = {scan->text, scan->at + count, scan->at};
    if (field.size > scan->size || !scan_number(&field, base, value) || !scan_done(&field))
        return false;
    scan->at = field.at;
    return true;
}
