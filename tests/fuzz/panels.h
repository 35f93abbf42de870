#ifndef LVDS_TESTS_FUZZ_PANELS_H
#define LVDS_TESTS_FUZZ_PANELS_H

#include "fuzz.h"

enum {
    BUILTIN_PANELS = 5
};

/* A built-in panel, opened once: that takes far longer than one input does. */
static inline lvds_panel *kept_panel(size_t index)
{
    static lvds_panel *panels[BUILTIN_PANELS];
    index %= BUILTIN_PANELS;
    if (!panels[index]) {
        panels[index] = lvds_panel_open(lvds_panel_builtin(index), NULL);
    }
    REQUIRE(panels[index]);
    return panels[index];
}

#endif
