/* load_plugins now|lazy|deep PLUGIN...: loads them all privately, and then runs each, twice over. */
#include <dlfcn.h>
#include <string.h>

#include "support/host.h"

int main(int argc, char** argv) {
    enum { most = 16 };
    void (*runs[most])(void);
    REQUIRE(argc > 2 && argc <= most);
    const int mode = strcmp(argv[1], "lazy") == 0
                         ? RTLD_LAZY
                         : RTLD_NOW | (strcmp(argv[1], "deep") == 0 ? RTLD_DEEPBIND : 0);
    for (int i = 2; i < argc; ++i) {
        void* plugin = dlopen(argv[i], mode);
        if (plugin == NULL) puts(dlerror());
        REQUIRE(plugin != NULL);
        *(void**)&runs[i] = dlsym(plugin, "run");
    }
    for (int round = 0; round < 2; ++round) {
        for (int i = 2; i < argc; ++i) runs[i]();
    }
    return 0;
}
