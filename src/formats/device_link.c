/* The mapping and channel count in a device tree. They sit outside the timing's node: above it, in
 * the panel's ports, or in the host's node elsewhere. */
#include "base/words.h"
#include "formats/tree.h"

static lvds_mapping vendor_mapping(lvds_tree *tree, const lvds_node *node, const char *name,
                                   const char *width_name)
{
    const lvds_property *p = lvds_tree_get(tree, node, name);
    if (!p) {
        return LVDS_MAPPING_DEFAULT;
    }
    const char *text = p->text ? p->text : "";
    lvds_mapping mapping = LVDS_MAPPING_DEFAULT;
    if (lvds_mapping_parse(text, &mapping, NULL) == LVDS_OK) {
        return mapping;
    }
    if (lvds_starts_with_word(text, "rgb") || lvds_starts_with_word(text, "bgr")) {
        return LVDS_MAPPING_DEFAULT; /* a parallel bus */
    }
    bool jeida = lvds_same_word(text, "jeida");
    int64_t width = lvds_tree_number(tree, node, width_name, 0);
    if (!jeida && !lvds_same_word(text, "spwg") && !lvds_same_word(text, "vesa")) {
        lvds_refuse(
            tree->r, p->line,
            "%s \"%.40s\" is not a mapping of this link: give vesa-24, jeida-24 or jeida-18", name,
            text);
    } else if (width != 18 && width != 24 && width != 0) {
        lvds_refuse(tree->r, p->line, "%s must be 18 or 24", width_name);
    } else if (width == 0) {
        lvds_note(tree->r, p->line, "%s has no %s beside it; 24 bits are assumed", name,
                  width_name);
    }
    /* Three lanes carry the same bits under either name. */
    return width == 18 ? LVDS_MAPPING_JEIDA_18
           : jeida     ? LVDS_MAPPING_JEIDA_24
                       : LVDS_MAPPING_VESA_24;
}

static void read_link(lvds_tree *tree, lvds_node *node)
{
    static const char *const mappings[][2] = {{"data-mapping", "data-width"},
                                              {"fsl,data-mapping", "fsl,data-width"},
                                              {"rockchip,data-mapping", "rockchip,data-width"}};
    static const char *const dual[] = {"dual-lvds-odd-pixels", "dual-lvds-even-pixels",
                                       "fsl,dual-channel", "rockchip,dual-channel", "dual-channel"};
    lvds_link_facts *link = &node->link;
    const lvds_property *bus = lvds_tree_peek(tree, node, "bus-format");
    if (bus && !bus->text) {
        link->mapping = lvds_bus_mapping(lvds_tree_number(tree, node, "bus-format", 0));
    }
    for (size_t i = 0; i < LVDS_COUNT(mappings); i++) {
        lvds_link_facts more = {.mapping =
                                    vendor_mapping(tree, node, mappings[i][0], mappings[i][1])};
        if (!lvds_merge_link(link, &more)) {
            lvds_refuse(tree->r, node->line, "%.80s states two different mappings; remove one",
                        node->name);
        }
    }
    const lvds_property *output = lvds_tree_get(tree, node, "rockchip,output");
    if (output && output->text) {
        link->channels = strcmp(output->text, "duallvds") == 0 ? 2 : !strcmp(output->text, "lvds");
    }
    for (size_t i = 0; i < LVDS_COUNT(dual); i++) {
        link->channels = lvds_tree_get(tree, node, dual[i]) ? 2 : link->channels;
    }
    link->mirrored = lvds_tree_get(tree, node, "data-mirror") != NULL;
}

static bool says_something(const lvds_link_facts *link)
{
    return link->mapping || link->channels || link->mirrored;
}

/* What a node away from every timing states belongs to the only panel, if there is just one. */
static void adopt_stray(lvds_tree *tree, const lvds_node *node, lvds_node *panel, size_t panels,
                        const lvds_link_facts *own)
{
    lvds_link_facts with_own = *own;
    if (panels != 1) {
        lvds_note(tree->r, node->line,
                  "the mapping or channel count in %.80s is not checked: the file has several "
                  "panels, and it is not in one of them",
                  node->name);
    } else if (!lvds_merge_link(&with_own, &node->link)) {
        lvds_note(tree->r, node->line,
                  "%.80s states another mapping or channel count than the panel's node; the "
                  "panel's is checked. If it drives this panel, make them agree",
                  node->name);
    } else if (!lvds_merge_link(&panel->link, &node->link)) {
        lvds_refuse(tree->r, node->line,
                    "%.80s and an earlier node state different mappings or channel counts; state "
                    "the panel's in its own node",
                    node->name);
    }
}

bool lvds_gather_links(lvds_tree *tree)
{
    lvds_reading *r = tree->r;
    lvds_node *panel = &tree->root;
    size_t panels = 0;
    for (lvds_node *node = &tree->root; node && r->status == LVDS_OK; node = node->next) {
        if (node->deleted || (node->disabled && !node->holds_timing)) {
            continue;
        }
        read_link(tree, node);
        if (node->disabled && r->status == LVDS_ERR_INPUT) {
            r->status = LVDS_OK;
        }
        if (node->is_panel && !node->disabled) {
            panel = node;
            panels++;
        }
        lvds_node *owner = node;
        while (!owner->holds_timing) {
            owner = owner->parent;
        }
        if (owner != node && owner->is_panel && owner->parent) {
            lvds_merge_link(&owner->link, &node->link);
            node->link = (lvds_link_facts){0};
        }
    }
    lvds_link_facts own = lvds_link_of(panel);
    for (const lvds_node *node = &tree->root; node; node = node->next) {
        if (!node->holds_timing && says_something(&node->link)) {
            adopt_stray(tree, node, panel, panels, &own);
        }
    }
    return r->status == LVDS_OK;
}
