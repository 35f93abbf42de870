#include "panel_figures.h"

static json_t *json_panel(const lvds_panel *panel)
{
    const lvds_panel_info *info = lvds_panel_get_info(panel);
    json_t *bands = json_array();
    for (size_t i = 0; i < info->rate_band_count; i++) {
        json_array_append_new(bands, cli_json_range(&info->rate_bands_millihz[i], 1e3));
    }
    json_t *pins = json_array();
    for (size_t i = 0; lvds_panel_pin(panel, i); i++) {
        const lvds_pin *pin = lvds_panel_pin(panel, i);
        json_array_append_new(pins, json_pack("{s:o, s:i, s:s, s:b}", "name",
                                              cli_json_text(pin->name), "number", (int)pin->number,
                                              "open_reads", lvds_level_name(pin->open_reads),
                                              "open_assumed", pin->open_assumed));
    }
    lvds_timing typical = lvds_panel_typical(panel);
    return json_pack(
        "{s:o, s:o, s:i, s:i, s:i, s:i, s:b, s:s, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}", "model",
        cli_json_text(info->model), "maker", cli_json_text(info->maker), "width", (int)info->width,
        "height", (int)info->height, "channels", (int)info->channels, "depth_bits",
        (int)info->depth_bits, "frc", info->frc, "mapping",
        lvds_mapping_name(lvds_panel_straps(panel)->mapping), "clock_hz",
        cli_json_range(&info->clock_hz, 1), "frame_rate_hz", bands, "h_total",
        cli_json_range(&info->h_total, 1), "h_blank", cli_json_range(&info->h_blank, 1), "v_total",
        cli_json_range(&info->v_total, 1), "v_blank", cli_json_range(&info->v_blank, 1), "typical",
        cli_json_timing(&typical, true), "pins", pins);
}

static void print_limits(const lvds_panel_info *info)
{
    const int64_t none = LVDS_UNSTATED;
    printf("\n  %-24s %8s %8s %8s\n", "per channel; (tentative)", "min", "typ", "max");
    cli_print_range("Clock", info->clock_hz, 1e6, "MHz");
    for (size_t i = 0; i < info->rate_band_count; i++) {
        cli_print_range(i ? "  or" : "Frame rate", info->rate_bands_millihz[i], 1e3, "Hz");
    }
    cli_print_range("Th", info->h_total, 1, "clocks");
    cli_print_range("Thb", info->h_blank, 1, "clocks");
    cli_print_range("Tv", info->v_total, 1, "lines");
    cli_print_range("Tvb", info->v_blank, 1, "lines");
    cli_print_range("Setup", (lvds_range){info->setup_ps, none, none, false, false}, 1, "ps");
    cli_print_range("Hold", (lvds_range){info->hold_ps, none, none, false, false}, 1, "ps");
    cli_print_range("Jitter", (lvds_range){none, none, info->jitter_ps, false, false}, 1, "ps");
}

/* Finds out what a level does by setting it, with the other pins open. */
static void print_effect(lvds_panel *panel, const lvds_pin *pin, lvds_level level)
{
    lvds_straps other;
    (void)lvds_panel_set_pin(panel, pin->name,
                             level == LVDS_LEVEL_LOW ? LVDS_LEVEL_HIGH : LVDS_LEVEL_LOW, NULL);
    other = *lvds_panel_straps(panel);
    (void)lvds_panel_set_pin(panel, pin->name, level, NULL);
    const lvds_straps *straps = lvds_panel_straps(panel);
    printf(" %s:", lvds_level_name(level));
    if (straps->mapping != other.mapping) {
        printf(" %s", lvds_mapping_name(straps->mapping));
    }
    if (straps->rotated != other.rotated) {
        printf(" %s", straps->rotated ? "turned 180 degrees" : "upright");
    }
    if (straps->overdrive_reserved) {
        printf(" reserved");
    } else if (straps->overdrive_hz != other.overdrive_hz) {
        printf(" %u Hz overdrive table", straps->overdrive_hz);
    }
    putchar(';');
    (void)lvds_panel_set_pin(panel, pin->name, LVDS_LEVEL_OPEN, NULL);
}

static void print_details(lvds_panel *panel)
{
    const lvds_panel_info *info = lvds_panel_get_info(panel);
    lvds_timing typical = lvds_panel_typical(panel);
    cli_print_panel(panel);
    printf("%-9s %u bits%s\n", "Depth", info->depth_bits, info->frc ? " + FRC" : "");
    cli_print_timing("Typical", &typical, info->channels);
    print_limits(info);
    for (size_t i = 0; lvds_panel_pin(panel, i); i++) {
        const lvds_pin *pin = lvds_panel_pin(panel, i);
        printf("%s  %-8s", i ? "" : "\n", pin->name);
        print_effect(panel, pin, LVDS_LEVEL_LOW);
        print_effect(panel, pin, LVDS_LEVEL_HIGH);
        printf(" open reads %s%s\n", lvds_level_name(pin->open_reads),
               pin->open_assumed ? " (assumed)" : "");
    }
    cli_print_panel_figures(panel);
}

static void print_row(const lvds_panel *panel)
{
    const lvds_panel_info *info = lvds_panel_get_info(panel);
    lvds_timing typical = lvds_panel_typical(panel);
    char timing[80];
    lvds_timing_text(&typical, timing, sizeof timing);
    printf("%-12s %-9u %-9s %-28s", info->model, info->channels,
           lvds_mapping_name(lvds_panel_straps(panel)->mapping), timing);
    for (size_t i = 0; lvds_panel_pin(panel, i); i++) {
        printf(" %s", lvds_panel_pin(panel, i)->name);
    }
    putchar('\n');
}

static void show(const cli_call *call, lvds_panel *panel, json_t *list)
{
    if (call->json) {
        json_t *entry = json_panel(panel);
        cli_json_add_panel_figures(entry, panel);
        if (cli_has(call, "export")) {
            json_object_set_new(entry, "file", cli_json_text(lvds_panel_text(panel)));
        }
        json_array_append_new(list, entry);
    } else if (cli_has(call, "export")) {
        fputs(lvds_panel_text(panel), stdout);
    } else if (cli_operand(call, 0)) {
        print_details(panel);
    } else {
        print_row(panel);
    }
}

static int run(const cli_call *call)
{
    const char *named = cli_operand(call, 0);
    if (!named && cli_has(call, "export")) {
        return cli_refuse("--export needs a panel: lvdsim panels NAME --export");
    }
    if (!named && !call->json) {
        printf("%-12s %-9s %-9s %-28s %s\n", "model", "channels", "mapping", "typical timing",
               "option pins");
    }
    json_t *root = cli_json_root();
    json_t *list = json_array();
    json_object_set_new(root, "panels", list);
    for (size_t i = 0; named ? i == 0 : lvds_panel_builtin(i) != NULL; i++) {
        lvds_error error;
        lvds_panel *panel = lvds_panel_open(named ? named : lvds_panel_builtin(i), &error);
        if (!panel) {
            json_decref(root);
            return cli_failed(&error);
        }
        show(call, panel, list);
        lvds_panel_free(panel);
    }
    if (call->json) {
        cli_json_print(root);
    } else {
        json_decref(root);
    }
    return CLI_PASS;
}

const cli_command cli_panels = {
    .name = "panels",
    .usage = "[NAME] [--export]",
    .summary = "List the built-in panels, or show one",
    .options =
        (const cli_option[]){{"export", NULL, false, "print the panel's file, to copy and edit"},
                             {0}},
    .max_operands = 1,
    .examples = "  lvdsim panels\n"
                "  lvdsim panels V460H1-L04\n"
                "  lvdsim panels V320B1-L05 --export > my-panel.ini\n",
    .run = run,
};
