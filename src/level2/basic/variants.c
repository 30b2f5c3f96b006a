#include "level2/basic/variants.h"

/* The byte that was POKEd last chooses the place. */
static L2Variant *place_for(Level2 *l2, const L2Statement *statement) {
    unsigned key = statement->address + l2_peek(l2, statement->poked_at);
    return &l2->basic.cache->variants[key % L2_VARIANTS];
}

static size_t text_size(const L2Statement *statement) {
    return statement->last_read - statement->address + 1U;
}

void l2_keep_variant(Level2 *l2, const L2Statement *statement) {
    const L2Cache *cache = l2->basic.cache;
    size_t size = text_size(statement);
    if (size > L2_VARIANT_TEXT || statement->op_count > L2_VARIANT_OPS) return;
    L2Variant *variant = place_for(l2, statement);
    variant->of = statement;
    variant->era = cache->era;
    variant->header = *statement;
    memcpy(variant->text, l2->model1.memory + statement->address, size);
    memcpy(variant->roles, cache->roles + statement->address, size);
    memcpy(variant->ops, cache->scratch, statement->op_count * sizeof(L2Op));
}

bool l2_recall_variant(Level2 *l2, L2Statement *statement) {
    L2Cache *cache = l2->basic.cache;
    const L2Variant *variant = place_for(l2, statement);
    if (variant->of != statement || variant->era != cache->era) return false;
    size_t size = text_size(&variant->header);
    if (memcmp(variant->text, l2->model1.memory + statement->address, size) != 0) return false;

    uint8_t *roles = cache->roles + statement->address;
    for (size_t i = 0; i < size; i++) roles[i] |= variant->roles[i];
    l2_keep_ops(l2, statement, variant->ops, variant->header.op_count);
    statement->cost = variant->header.cost;
    statement->counts = variant->header.counts;
    statement->hooks = variant->header.hooks;
    statement->last_read = variant->header.last_read;
    statement->line = variant->header.line;
    statement->line_home = variant->header.line_home;
    return true;
}
