#include "cli/cli.h"

#include "config.h"
#include "io/file.h"
#include "model/error.h"
#include "model/field-text.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <math.h>

static GPtrArray *option_values;

static void keep_values(const GOptionEntry *options)
{
    if (option_values == NULL)
        option_values = g_ptr_array_new_with_free_func(g_free);
    for (const GOptionEntry *option = options; option->long_name != NULL; option++) {
        if (option->arg == G_OPTION_ARG_STRING || option->arg == G_OPTION_ARG_FILENAME) {
            g_ptr_array_add(option_values, *(char **)option->arg_data);
        } else if (option->arg == G_OPTION_ARG_STRING_ARRAY) {
            GStrv texts = *(GStrv *)option->arg_data;
            for (int i = 0; texts != NULL && texts[i] != NULL; i++)
                g_ptr_array_add(option_values, texts[i]);
            g_ptr_array_add(option_values, texts);
        }
    }
}

void lw_cli_free_options(void)
{
    g_clear_pointer(&option_values, g_ptr_array_unref);
}

GStrv lw_cli_parse(GStrv arguments, const LwUsage *usage, GError **error)
{
    g_autofree char *command = g_strdup(arguments[0]);
    g_autofree char *program = g_strconcat("lotwright-cli ", command, NULL);
    g_set_prgname(program);

    g_auto(GStrv) operands = NULL;
    const GOptionEntry rest[] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands, NULL, NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(usage->operands);
    g_option_context_set_summary(context, lw_cli_get_summary(command));
    g_option_context_add_main_entries(context, usage->options, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, rest, NULL);
    g_auto(GStrv) words = g_strdupv(arguments);
    if (!g_option_context_parse_strv(context, &words, error))
        return NULL;
    keep_values(usage->options);

    if (operands == NULL)
        operands = g_new0(char *, 1);
    int count = g_strv_length(operands);
    if (count < usage->min_operands || count > usage->max_operands) {
        lw_fail(error, LW_ERROR_INVALID, _("Usage: %s %s [OPTION…]"), program, usage->operands);
        return NULL;
    }
    return g_steal_pointer(&operands);
}

static gboolean read_within(const char *option, const char *text, double min, double max,
                            gboolean whole, double *value, GError **error)
{
    if (lw_number_from_text(text, value) && *value >= min && *value <= max &&
        (!whole || *value == floor(*value)))
        return TRUE;
    g_autofree char *low = lw_number_to_text(min);
    g_autofree char *high = lw_number_to_text(max);
    return lw_fail(error, LW_ERROR_INVALID,
                   whole ? _("%s takes a whole number from %s to %s, not “%s”")
                         : _("%s takes a number from %s to %s, not “%s”"),
                   option, low, high, text);
}

gboolean lw_cli_read_number(const char *option, const char *text, double min, double max,
                            double *value, GError **error)
{
    return text == NULL || read_within(option, text, min, max, FALSE, value, error);
}

gboolean lw_cli_read_whole(const char *option, const char *text, int min, int max, int *value,
                           GError **error)
{
    double number = 0;
    if (text == NULL)
        return TRUE;
    if (!read_within(option, text, min, max, TRUE, &number, error))
        return FALSE;
    *value = (int)number;
    return TRUE;
}

gboolean lw_cli_read_seed(const char *text, guint32 *seed, GError **error)
{
    double number = 0;
    if (text == NULL)
        return TRUE;
    if (!read_within("--seed", text, 0, G_MAXUINT32, TRUE, &number, error))
        return FALSE;
    *seed = (guint32)number;
    return TRUE;
}

gboolean lw_cli_check_output(const char *path, GError **error)
{
    if (path == NULL)
        return lw_fail(error, LW_ERROR_INVALID, _("Say where to write, with -o FILE"));
    return lw_file_check_writable(path, error);
}

static gboolean on_interrupt(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_CONTINUE;
}

static gpointer await_signals(gpointer context)
{
    g_autoptr(GMainLoop) loop = g_main_loop_new(context, FALSE);
    g_main_loop_run(loop);
    return NULL;
}

GCancellable *lw_cli_get_interrupt(void)
{
    static GCancellable *interrupt;
    if (interrupt != NULL)
        return interrupt;

    /* Commands block rather than run a main loop, so the signals get a thread of their own. */
    static const int numbers[] = {SIGINT, SIGTERM};
    interrupt = g_cancellable_new();
    GMainContext *context = g_main_context_new();
    for (guint i = 0; i < G_N_ELEMENTS(numbers); i++) {
        g_autoptr(GSource) source = g_unix_signal_source_new(numbers[i]);
        g_source_set_callback(source, on_interrupt, interrupt, NULL);
        g_source_attach(source, context);
    }
    g_thread_unref(g_thread_new("signals", await_signals, context));
    return interrupt;
}
