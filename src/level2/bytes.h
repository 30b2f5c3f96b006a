/* Words as the Z80 keeps them, low byte first, at any alignment. Each is one move on most hosts. */
#ifndef LEVEL2_BYTES_H
#define LEVEL2_BYTES_H

#include <stdint.h>
#include <string.h>

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define LITTLE_ENDIAN_WORD(bits, word) (word)
#else
#define LITTLE_ENDIAN_WORD(bits, word) __builtin_bswap##bits(word)
#endif

static inline uint16_t load_le16(const uint8_t *bytes) {
    uint16_t word;
    memcpy(&word, bytes, sizeof word);
    return LITTLE_ENDIAN_WORD(16, word);
}

static inline uint32_t load_le32(const uint8_t *bytes) {
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return LITTLE_ENDIAN_WORD(32, word);
}

static inline void store_le16(uint8_t *bytes, uint16_t word) {
    word = LITTLE_ENDIAN_WORD(16, word);
    memcpy(bytes, &word, sizeof word);
}

static inline void store_le32(uint8_t *bytes, uint32_t word) {
    word = LITTLE_ENDIAN_WORD(32, word);
    memcpy(bytes, &word, sizeof word);
}

#endif
