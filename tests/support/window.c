#include "support/window.h"

#include "app/application.h"

#include <gdk/x11/gdkx.h>

/* Generous, for sanitizers on a loaded machine: it only keeps a failing test from hanging. */
#define PATIENCE_SECONDS 90

static GtkApplication *application;

void lw_test_start_application(void)
{
    gtk_init();
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, "gtk-recent-files-enabled", FALSE, NULL);
    g_autoptr(GError) error = NULL;
    application = GTK_APPLICATION(lw_application_new());
    g_application_set_flags(G_APPLICATION(application),
                            G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
    g_application_register(G_APPLICATION(application), NULL, &error);
    g_assert_no_error(error);
}

void lw_test_init_window(int *argc, char ***argv)
{
    lw_test_init(argc, argv);
    lw_test_start_application();
}

void lw_test_wait_step(gint64 since, const char *what)
{
    if (g_get_monotonic_time() - since > (gint64)PATIENCE_SECONDS * G_USEC_PER_SEC)
        g_error("Waited in vain: %s", what);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(1000);
}

static void count_frame(int *frames)
{
    (*frames)++;
}

static void await_frame(GtkWidget *window)
{
    g_autoptr(GtkWidget) kept = g_object_ref(window);
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(kept));
    int frames = 0;
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(count_frame), &frames);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    lw_test_wait_until(frames > 0 || !gtk_widget_get_mapped(kept));
    g_signal_handlers_disconnect_by_data(clock, &frames);
}

static void handle_pending(void)
{
    /* Bounded, since a spinner or a running solve never lets the loop rest. */
    const int most_events = 2000;
    gdk_display_sync(gdk_display_get_default());
    for (int i = 0; i < most_events && g_main_context_iteration(NULL, FALSE); i++)
        continue;
}

void lw_test_settle(void)
{
    handle_pending();
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        if (gtk_widget_get_mapped(window))
            await_frame(window);
    }
    handle_pending();
}

static void on_exited(GObject *process, GAsyncResult *result, gpointer has_exited)
{
    g_assert_true(g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, NULL));
    *(gboolean *)has_exited = TRUE;
}

static void run_xdotool(const char *const *words)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) process = g_subprocess_newv(words, G_SUBPROCESS_FLAGS_NONE, &error);
    g_assert_no_error(error);
    gboolean has_exited = FALSE;
    g_subprocess_wait_check_async(process, NULL, on_exited, &has_exited);
    lw_test_wait_until(has_exited);
    lw_test_settle();
}

void lw_test_xdotool(const char *command)
{
    g_autofree char *line = g_strconcat("xdotool ", command, NULL);
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    run_xdotool((const char *const *)words);
}

void lw_test_press(const char *keys)
{
    g_autofree char *command = g_strconcat("key --delay 4 ", keys, NULL);
    lw_test_xdotool(command);
}

void lw_test_type(const char *text)
{
    run_xdotool((const char *[]){"xdotool", "type", "--delay", "4", "--", text, NULL});
}

static Window get_x_window(GtkNative *native)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(native));
}

void lw_test_point_at(GtkWidget *widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double left = 0;
    double top = 0;
    gtk_native_get_surface_transform(native, &left, &top);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
    g_autofree char *command = g_strdup_printf("mousemove --window %lu %d %d", get_x_window(native),
                                               (int)(left + x), (int)(top + y));
    lw_test_xdotool(command);
}

void lw_test_click(GtkWidget *widget)
{
    g_assert_nonnull(widget);
    /* The pointer may arrive before a popup does, and then GTK takes it to be in the window below.
     */
    const int most_moves = 20;
    for (int move = 0; move < most_moves; move++) {
        lw_test_settle();
        lw_test_point_at(widget, gtk_widget_get_width(widget) / 2.0 + move % 2,
                         gtk_widget_get_height(widget) / 2.0);
        if ((gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_PRELIGHT) != 0 ||
            !gtk_widget_is_sensitive(widget))
            break;
    }
    lw_test_xdotool("click 1");
}

void lw_test_focus_window(GtkWindow *window)
{
    lw_test_wait_until(gtk_widget_get_mapped(GTK_WIDGET(window)));
    lw_test_settle();
    g_autofree char *command = g_strdup_printf("windowfocus %lu", get_x_window(GTK_NATIVE(window)));
    lw_test_xdotool(command);
    lw_test_wait_until(gtk_window_is_active(window));
}

LwWindow *lw_test_open_window(LwProject *project)
{
    lw_test_clean_up_afterwards();
    LwWindow *window = lw_window_new(application);
    if (project != NULL)
        lw_window_open_project(window, project, NULL);
    gtk_window_present(GTK_WINDOW(window));
    lw_test_focus_window(GTK_WINDOW(window));
    return window;
}

void lw_test_close_window(LwWindow *window)
{
    gtk_window_destroy(GTK_WINDOW(window));
    lw_test_settle();
}

static GtkWindow *find_dialog(LwWindow *parent)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (gtk_window_get_transient_for(window) == GTK_WINDOW(parent) &&
            gtk_widget_get_mapped(GTK_WIDGET(window)))
            return window;
    }
    return NULL;
}

GtkWindow *lw_test_await_dialog(LwWindow *parent)
{
    lw_test_wait_until(find_dialog(parent) != NULL);
    GtkWindow *dialog = find_dialog(parent);
    lw_test_focus_window(dialog);
    return dialog;
}

static GtkWidget *find(GtkWidget *widget, GType type, const char *text)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) &&
        (text == NULL || g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text)))
        return widget;
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = find(child, type, text);
    return found;
}

GtkWidget *lw_test_find_type(GtkWidget *root, GType type)
{
    return find(root, type, NULL);
}

GtkWidget *lw_test_find_text(GtkWidget *root, const char *text)
{
    return find(root, GTK_TYPE_LABEL, text);
}
