/* The models of both families as one list. */
#include "api/family.h"

#include <string.h>

static const Family *const FAMILIES[] = {
    [ROMLESS_SPECTRUM] = &SPECTRUM_FAMILY,
    [ROMLESS_MODEL1] = &MODEL1_FAMILY,
};

const Family *family_of(const romless_model *model) {
    return FAMILIES[model->family];
}

const romless_model *romless_model_at(size_t index) {
    for (size_t family = 0; family < COUNT_OF(FAMILIES); family++) {
        const romless_model *model;
        for (size_t i = 0; (model = FAMILIES[family]->model_at(i)); i++)
            if (index-- == 0) return model;
    }
    return NULL;
}

const romless_model *romless_model_named(const char *name) {
    const romless_model *model;
    for (size_t i = 0; (model = romless_model_at(i)); i++)
        if (strcmp(model->name, name) == 0) return model;
    return NULL;
}
