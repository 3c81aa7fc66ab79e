#include "io/sheets/import/names.h"

#include "io/sheets/values.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_HEADER_BYTES 200

/* All words here are folded. They only widen the guess: a field is also found by its name and by
 * its label in the user's language. */
#define PRODUCT_WORDS \
    "product productid productcode productno productnumber item itemid itemcode itemno " \
    "itemnumber part partno partnumber sku article material materialnumber artikel artikelnr " \
    "artikelnummer produkt materialnummer urun urunkodu urunno stokkodu malzeme malzemekodu"
#define MOLD_WORDS \
    "mold mould moldid moldno moldcode moldnumber mouldno tool toolno die werkzeug werkzeugnr " \
    "werkzeugnummer form kalip kalipno kalipkodu"
#define MACHINE_WORDS \
    "machine machineid machineno machinecode press maschine maschinennr makine makina makineno " \
    "makinekodu pres"
#define TYPE_WORDS "type machinetype typ maschinentyp tip tipi makinetipi"
/* Units that nothing converts. They stay in a header's stem, so that it matches no field. */
#define FOREIGN_UNIT_WORDS \
    "ms msec millis milliseconds kg lb lbs 1000 000 thousand thousands tsd bin"
#define DAY_NUMBER_WORDS "day dayno daynumber dueday period tag gun"

static const char *const item_words[LW_N_TABLES] = {
    [LW_TABLE_TYPES] = TYPE_WORDS " code",
    [LW_TABLE_MOLDS] = MOLD_WORDS " code",
    [LW_TABLE_PRODUCTS] = PRODUCT_WORDS " code",
    [LW_TABLE_MACHINES] = MACHINE_WORDS " code",
};

static const struct {
    const char *field;
    const char *words;
} field_words[] = {
    {"name", "description productname itemname partname moldname machinename bezeichnung "
             "beschreibung ad adi isim aciklama urunadi"},
    {"product", PRODUCT_WORDS},
    {"mold", MOLD_WORDS},
    {"machine", MACHINE_WORDS},
    {"type", TYPE_WORDS},
    {"fits", "machinetypes machinetype types maschinentypen makinetipleri"},
    {"day", DAY_NUMBER_WORDS " due duedate deliverydate delivery shipdate needdate requireddate "
                             "deadline eta datum termin liefertermin lieferdatum tarih "
                             "teslimtarihi termintarihi"},
    {"quantity", "qty orderqty orderquantity openqty openquantity itemquantity demand pieces pcs "
                 "units menge bestellmenge stuck stuckzahl anzahl bedarf miktar adet talep "
                 "siparismiktari"},
    {"cycle-seconds", "cycletime zyklus zykluszeit cevrim cevrimsuresi"},
    {"cavities", "cavity kavitaten nester goz gozsayisi"},
    {"scrap", "scraprate ausschuss fire fireorani hurda"},
    {"stock", "onhand inventory bestand lagerbestand stok"},
    {"backlog", "backorder backorders ruckstand"},
    {"safety-stock", "sicherheitsbestand emniyetstogu emniyetstoku"},
    {"shifts", "schichten vardiya"},
    {"seconds", "time duration changeovertime zeit dauer sure"},
};

static const char *const table_words[LW_N_TABLES] = {
    [LW_TABLE_SETTINGS] = "einstellungen ayarlar",
    [LW_TABLE_TYPES] = "types maschinentypen makinetipleri",
    [LW_TABLE_MOLDS] = "moulds tools dies werkzeuge formen kaliplar",
    [LW_TABLE_PRODUCTS] = "items parts produkte artikel urunler",
    [LW_TABLE_MACHINES] = "presses maschinen makineler",
    [LW_TABLE_ORDERS] = "demand auftrage bestellungen bedarf siparisler talep",
    [LW_TABLE_CALENDAR] = "kalender takvim",
    [LW_TABLE_OUTAGES] = "outages",
};

static int find_scale(const char *word)
{
    static const char *const words[] = {
        [LW_SCALE_STORED] = "s sec secs seconds sek sekunden sn saniye",
        [LW_SCALE_MINUTES] = "min mins minutes minuten dk dakika",
        [LW_SCALE_HOURS] = "h hrs hours std stunden saat",
        [LW_SCALE_PERCENT] = "percent pct prozent yuzde",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if (lw_words_contain(words[i], word))
            return i;
    return LW_NONE;
}

/* Words end at punctuation, and before a capital as in "cycleSeconds". */
static const char *find_word_end(const char *p)
{
    gboolean after_lower = FALSE;
    for (; *p != '\0'; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (!(g_unichar_isalnum(c) || g_unichar_ismark(c)) || (after_lower && g_unichar_isupper(c)))
            break;
        after_lower = g_unichar_islower(c);
    }
    return p;
}

LwHeader lw_header_parse(const char *text)
{
    LwHeader header = {.whole = lw_text_dup_folded(text), .scale = LW_NONE};
    GString *stem = g_string_new(NULL);
    gboolean in_brackets = FALSE;
    for (const char *p = text; *p != '\0';) {
        const char *end = find_word_end(p);
        if (end == p) {
            in_brackets = strchr("([", *p) != NULL || (in_brackets && strchr(")]", *p) == NULL);
            if (*p == '%')
                header.scale = LW_SCALE_PERCENT;
            p = g_utf8_next_char(p);
            continue;
        }
        g_autofree char *spelled = g_strndup(p, end - p);
        g_autofree char *word = lw_text_dup_folded(spelled);
        /* In "min stock" and "minQty" it is no unit. */
        int scale = p > text || *end == '\0' ? find_scale(word) : LW_NONE;
        if (scale != LW_NONE)
            header.scale = scale;
        else if (!in_brackets || lw_words_contain(FOREIGN_UNIT_WORDS, word))
            g_string_append(stem, word);
        p = end;
    }
    header.stem = g_string_free(stem, FALSE);
    return header;
}

LwHeader lw_header_from_cell(const LwCell *cell)
{
    if (cell->kind != LW_CELL_TEXT || strnlen(cell->text, MAX_HEADER_BYTES) == MAX_HEADER_BYTES)
        return (LwHeader){.scale = LW_NONE};
    return lw_header_parse(cell->text);
}

void lw_header_clear(LwHeader *header)
{
    g_clear_pointer(&header->whole, g_free);
    g_clear_pointer(&header->stem, g_free);
}

LwFieldNames lw_field_names_make(LwTableId table, const LwField *field)
{
    LwFieldNames names = {.name = lw_header_parse(lw_field_get_header(field)),
                          .label = lw_header_parse(field->label),
                          .local_label = lw_header_parse(_(field->label)),
                          .synonyms = ""};
    if (field->kind == LW_FIELD_ID && item_words[table] != NULL)
        names.synonyms = item_words[table];
    for (size_t i = 0; i < G_N_ELEMENTS(field_words); i++)
        if (strcmp(field_words[i].field, field->name) == 0)
            names.synonyms = field_words[i].words;
    return names;
}

void lw_field_names_clear(LwFieldNames *names)
{
    lw_header_clear(&names->name);
    lw_header_clear(&names->label);
    lw_header_clear(&names->local_label);
}

int lw_header_match(const LwHeader *header, const LwFieldNames *names)
{
    if (header->whole == NULL || g_ascii_isdigit(*header->whole))
        return LW_MATCH_NONE;
    if (strcmp(header->whole, names->name.whole) == 0)
        return LW_MATCH_NAME;
    if (*header->stem == '\0')
        return *names->name.stem == '\0' && header->scale != LW_NONE ? LW_MATCH_LABEL
                                                                     : LW_MATCH_NONE;
    if (strcmp(header->stem, names->name.stem) == 0 ||
        strcmp(header->stem, names->label.stem) == 0 ||
        strcmp(header->stem, names->local_label.stem) == 0)
        return LW_MATCH_LABEL;
    return lw_words_contain(names->synonyms, header->stem) ? LW_MATCH_SYNONYM : LW_MATCH_NONE;
}

gboolean lw_header_means_day_number(const LwHeader *header)
{
    return header->stem != NULL && lw_words_contain(DAY_NUMBER_WORDS, header->stem);
}

int lw_text_get_day_number(const char *text)
{
    g_autofree char *word = lw_text_dup_folded(text);
    char *digits = word + strcspn(word, "0123456789");
    guint64 number = 0;
    g_ascii_string_to_unsigned(digits, 10, 1, G_MAXUINT16, &number, NULL);
    *digits = '\0';
    return lw_words_contain(DAY_NUMBER_WORDS, word) ? number : 0;
}

int lw_import_find_table(const char *name)
{
    g_autofree char *folded = lw_text_dup_folded(name);
    for (int table = 0; table < LW_N_TABLES; table++) {
        const LwTable *described = lw_table_get(table);
        const char *const spellings[] = {described->name, described->label, _(described->label)};
        for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
            g_autofree char *spelling = lw_text_dup_folded(spellings[i]);
            if (strcmp(spelling, folded) == 0)
                return table;
        }
        if (table_words[table] != NULL && lw_words_contain(table_words[table], folded))
            return table;
    }
    return LW_NONE;
}

gboolean lw_text_means_total(const char *text, gboolean loosely)
{
    static const char words[] =
        "total totals sum subtotal grandtotal summe gesamt gesamtsumme "
        "zwischensumme ergebnis gesamtergebnis toplam aratoplam geneltoplam";
    if (strnlen(text, MAX_HEADER_BYTES) == MAX_HEADER_BYTES || strstr(text, LW_LITERAL_MARK))
        return FALSE;
    g_auto(GStrv) parts = g_strsplit(text, " ", loosely ? -1 : 1);
    for (char **part = parts; *part != NULL; part++) {
        g_autofree char *folded = lw_text_dup_folded(*part);
        if (lw_words_contain(words, folded))
            return TRUE;
    }
    return FALSE;
}
