#include "formats/shared_library.h"

#include "core/error.h"

#include <dlfcn.h>
#include <string.h>

bool shared_library_open(const char *file, const char *const names[], void *table,
                         romless_error *error) {
    void *library = dlopen(file, RTLD_LAZY | RTLD_NODELETE);
    if (!library) return error_set(error, "this kind of file needs %s: %s", file, dlerror());
    size_t count = 0;
    for (void *function; names[count] && (function = dlsym(library, names[count])); count++)
        memcpy((char *)table + count * sizeof function, &function, sizeof function);
    dlclose(library);
    return !names[count] || error_set(error, "%s is too old: it lacks %s", file, names[count]);
}
