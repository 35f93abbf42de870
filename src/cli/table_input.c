#include "table_input.h"

bool cli_load_table(const cli_call *call, lvds_overdrive_table **table)
{
    const char *path = cli_value(call, "table", 0);
    if (!path) {
        return true;
    }
    if (cli_has(call, "no-overdrive")) {
        cli_refuse("give either --table or --no-overdrive");
        return false;
    }
    lvds_error error;
    *table = lvds_overdrive_table_load(path, &error);
    if (!*table) {
        cli_failed(&error);
    }
    return *table != NULL;
}
