#include "app/history.h"

#include "io/lotw.h"

#include <gio/gio.h>

#define BYTES_PER_ROW 100

struct LwHistory {
    GPtrArray *states;
    int current;
    gsize memory_bytes;
};

static void free_state(gpointer data)
{
    LwState *state = data;
    lw_project_free(state->project);
    g_bytes_unref(state->packed);
    g_free(state->label);
    g_free(state);
}

static gsize estimate_bytes(const LwProject *project)
{
    gsize rows = 0;
    for (guint i = 0; i < project->scenarios->len; i++) {
        const LwScenario *scenario = lw_project_get_scenario(project, i);
        for (LwTableId table = 0; table < LW_N_TABLES; table++)
            rows += lw_plant_count_rows(scenario->plant, table);
        for (guint j = 0; j < scenario->plans->len; j++)
            rows += lw_plan_count_lots(lw_scenario_get_plan(scenario, j));
    }
    return MAX(rows, 1) * BYTES_PER_ROW;
}

static GBytes *convert(GBytes *bytes, gpointer converter)
{
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, converter);
    g_output_stream_write_all(stream, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL,
                              NULL, NULL);
    g_output_stream_close(stream, NULL, NULL);
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
}

static void pack(LwState *state)
{
    if (state == NULL || state->project == NULL)
        return;
    if (state->packed == NULL) {
        g_autoptr(GBytes) text = lw_lotw_serialize_for_reading(state->project, NULL);
        if (text == NULL)
            return;
        g_autoptr(GZlibCompressor) compressor =
            g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW, 1);
        state->packed = convert(text, compressor);
    }
    g_clear_pointer(&state->project, lw_project_free);
}

static void unpack(LwState *state)
{
    if (state->project != NULL)
        return;
    g_autoptr(GZlibDecompressor) decompressor =
        g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW);
    g_autoptr(GBytes) text = convert(state->packed, decompressor);
    g_autoptr(GError) error = NULL;
    state->project =
        lw_lotw_parse(g_bytes_get_data(text, NULL), g_bytes_get_size(text), "undo", &error);
    g_assert_no_error(error);
}

/* Packs the state that a step in `direction` has just left too far behind. */
static void save_memory(LwHistory *history, int direction)
{
    gsize reach = history->memory_bytes / estimate_bytes(lw_history_peek(history, 0)->project);
    if (reach < history->states->len)
        pack(lw_history_peek(history, -direction * ((int)reach + 1)));
}

LwHistory *lw_history_new(LwProject *project, gsize memory_bytes)
{
    LwHistory *history = g_new(LwHistory, 1);
    *history = (LwHistory){g_ptr_array_new_with_free_func(free_state), -1, memory_bytes};
    lw_history_push(history, project, NULL);
    return history;
}

void lw_history_free(LwHistory *history)
{
    g_ptr_array_unref(history->states);
    g_free(history);
}

LwState *lw_history_peek(LwHistory *history, int steps)
{
    int index = history->current + steps;
    return index >= 0 && index < (int)history->states->len ? history->states->pdata[index] : NULL;
}

LwState *lw_history_push(LwHistory *history, LwProject *project, const char *label)
{
    static guint last_serial;
    LwState *state = g_new(LwState, 1);
    *state = (LwState){project, NULL, g_strdup(label), 0, LW_NONE, ++last_serial};
    g_ptr_array_set_size(history->states, ++history->current);
    g_ptr_array_add(history->states, state);
    save_memory(history, 1);
    return state;
}

void lw_history_move(LwHistory *history, int step)
{
    history->current += step;
    unpack(lw_history_peek(history, 0));
    save_memory(history, step);
}
