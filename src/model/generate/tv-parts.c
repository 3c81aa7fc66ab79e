/* Invented names for the molds and products of a television plant. */
#include "model/generate/profiles.h"

#include <stdlib.h>

static const int SCREEN_INCHES[] = {24, 28, 32, 39, 40, 43, 49, 50, 55, 58, 65, 75};

/* `bulk` ranks the parts of one screen size. */
static const struct {
    const char *name;
    int bulk;
} PARTS[] = {
    {"sensor window", 10}, {"button strip", 12},   {"cable clip", 14},   {"logo badge", 16},
    {"corner cap", 19},    {"port cover", 22},     {"wall spacer", 25},  {"left foot", 30},
    {"right foot", 31},    {"stand neck", 36},     {"speaker box", 42},  {"board bracket", 48},
    {"power cover", 55},   {"speaker grille", 62}, {"stand base", 70},   {"bottom trim", 80},
    {"panel frame", 100},  {"middle frame", 115},  {"front bezel", 130}, {"back cover", 160},
};

static const char *const FINISHES[LW_TV_MOST_VERSIONS] = {
    "black", "silver", "white", "graphite", "gloss black", "titanium", "champagne", "ivory",
    "navy",  "bronze", "red",   "sand",     "slate",       "copper",   "pearl",
};

typedef struct {
    int inches;
    int part;
} Part;

static int compare_sizes(const void *first, const void *second)
{
    const Part *a = first;
    const Part *b = second;
    int difference = a->inches * PARTS[a->part].bulk - b->inches * PARTS[b->part].bulk;
    return difference != 0 ? difference : a->part - b->part;
}

GStrv lw_tv_parts_dup_names(void)
{
    Part parts[G_N_ELEMENTS(SCREEN_INCHES) * G_N_ELEMENTS(PARTS)];
    const int count = G_N_ELEMENTS(parts);
    G_STATIC_ASSERT(G_N_ELEMENTS(parts) >= LW_TV_MOLDS);

    for (int i = 0; i < count; i++)
        parts[i] = (Part){SCREEN_INCHES[i / G_N_ELEMENTS(PARTS)], (int)(i % G_N_ELEMENTS(PARTS))};
    qsort(parts, count, sizeof(Part), compare_sizes);

    GStrv names = g_new0(char *, LW_TV_MOLDS + 1);
    for (int i = 0; i < LW_TV_MOLDS; i++) {
        const Part *part = &parts[count - LW_TV_MOLDS + i];
        names[i] = g_strdup_printf("%d-inch %s", part->inches, PARTS[part->part].name);
    }
    return names;
}

const char *lw_tv_parts_get_finish(int version)
{
    return FINISHES[version];
}
