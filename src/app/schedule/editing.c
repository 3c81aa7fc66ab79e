#include "app/schedule/editing.h"

#include "app/schedule/apply.h"
#include "app/schedule/lot-dialog.h"
#include "charts/gantt/describe.h"
#include "model/format.h"

#include <glib/gi18n.h>

/* What the cursor is on. `work` is NULL if on nothing. */
typedef struct {
    const LwEvaluation *evaluation;
    LwCursor cursor;
    int lot;
    const LwMachineDay *work;
} Subject;

static Subject get_subject(LwGanttView *view)
{
    const LwGantt *gantt = lw_gantt_view_get_gantt(view);
    Subject subject = {gantt != NULL ? gantt->evaluation : NULL, lw_gantt_view_get_cursor(view),
                       LW_NONE};
    if (gantt != NULL && subject.cursor.machine != LW_NONE) {
        const LwEvaluation *evaluation = gantt->evaluation;
        subject.lot = lw_cursor_find_lot(subject.cursor, evaluation);
        subject.work =
            &evaluation->machine_days[subject.cursor.machine * evaluation->problem->days +
                                      subject.cursor.day];
    }
    return subject;
}

static void take_and_apply(LwGanttView *view, LwEdit *edit, const char *label)
{
    lw_schedule_apply(view, edit, label);
    lw_edit_free(edit);
}

static void add_lot(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    lw_lot_dialog_present(view, LW_LOT_TASK_ADD);
}

static void change_lot(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    lw_lot_dialog_present(view,
                          get_subject(view).lot != LW_NONE ? LW_LOT_TASK_CHANGE : LW_LOT_TASK_ADD);
}

static void split_lot(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    lw_lot_dialog_present(view, LW_LOT_TASK_SPLIT);
}

static void delete_lot(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    Subject at = get_subject(view);
    take_and_apply(view, lw_edit_delete(at.evaluation, at.lot), _("Delete Lot"));
}

static void move_lot(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    Subject at = get_subject(view);
    int along, across;
    LwLotPlace place;
    g_variant_get(parameter, "(ii)", &along, &across);
    if (along != 0 ? lw_find_place_along(at.evaluation, at.lot, along, &place)
                   : lw_find_place_across(at.evaluation, at.lot, across, &place))
        take_and_apply(
            view, lw_edit_move(at.evaluation, at.lot, place, at.evaluation->lots[at.lot].quantity),
            _("Move Lot"));
    else
        gtk_widget_error_bell(view);
}

static void toggle_lock(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    Subject at = get_subject(view);
    gboolean lock = !at.evaluation->lots[at.lot].locked;
    take_and_apply(
        view,
        lw_edit_lock(at.evaluation, at.cursor.machine, at.cursor.day, at.cursor.product, lock),
        lock ? _("Lock Lot") : _("Unlock Lot"));
}

static void lock_machine(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    Subject at = get_subject(view);
    take_and_apply(view, lw_edit_lock(at.evaluation, at.cursor.machine, LW_NONE, LW_NONE, TRUE),
                   _("Lock Machine"));
}

static void unlock_all(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    take_and_apply(view,
                   lw_edit_lock(get_subject(view).evaluation, LW_NONE, LW_NONE, LW_NONE, FALSE),
                   _("Unlock All Lots"));
}

static void freeze(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    take_and_apply(view,
                   lw_edit_freeze(get_subject(view).evaluation, g_variant_get_int32(parameter)),
                   _("Set Frozen Days"));
}

static void set_shifts(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    Subject at = get_subject(view);
    int shifts = g_variant_get_int32(parameter);
    gboolean overtime = at.work->overtime && shifts > 0 && shifts < LW_SHIFTS;
    take_and_apply(
        view, lw_edit_set_shifts(at.evaluation, at.cursor.machine, at.cursor.day, shifts, overtime),
        _("Change Shifts"));
}

static void toggle_overtime(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    Subject at = get_subject(view);
    take_and_apply(view,
                   lw_edit_set_shifts(at.evaluation, at.cursor.machine, at.cursor.day,
                                      at.work->shifts, !at.work->overtime),
                   _("Change Overtime"));
}

static void repair(GSimpleAction *action, GVariant *parameter, gpointer view)
{
    lw_schedule_offer_repair(view);
}

GSimpleActionGroup *lw_editing_new(LwGanttView *view)
{
    static const GActionEntry entries[] = {
        {"add", add_lot},
        {"change", change_lot},
        {"split", split_lot},
        {"delete", delete_lot},
        {"move", move_lot, "(ii)"},
        {"lock", toggle_lock, NULL, "false"},
        {"lock-machine", lock_machine},
        {"unlock-all", unlock_all},
        {"freeze", freeze, "i"},
        {"shifts", set_shifts, "i", "0"},
        {"overtime", toggle_overtime, NULL, "false"},
        {"repair", repair},
    };
    GSimpleActionGroup *actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), view);
    return actions;
}

static GSimpleAction *enable(GSimpleActionGroup *actions, const char *name, gboolean enabled)
{
    GSimpleAction *action =
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(actions), name));
    g_simple_action_set_enabled(action, enabled);
    return action;
}

static gboolean can_make_something(const LwProblem *problem, int machine)
{
    LwList molds = problem->type_molds[problem->plant->machines[machine].type];
    for (int i = 0; i < molds.length; i++) {
        if (problem->mold_products[molds.items[i]].length > 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean has_locked_lot(const LwEvaluation *evaluation)
{
    for (int i = 0; i < evaluation->n_lots; i++) {
        if (evaluation->lots[i].locked)
            return TRUE;
    }
    return FALSE;
}

void lw_editing_update(GSimpleActionGroup *actions, LwGanttView *view, gboolean editable)
{
    Subject at = get_subject(view);
    const LwMachineDay work = at.work != NULL ? *at.work : (LwMachineDay){0};
    const LwTimedLot lot = at.lot != LW_NONE ? at.evaluation->lots[at.lot] : (LwTimedLot){0};
    gboolean on_plan = editable && at.evaluation != NULL;
    gboolean on_day = on_plan && at.work != NULL;
    gboolean on_lot = on_day && at.lot != LW_NONE;
    gboolean can_add = on_day && can_make_something(at.evaluation->problem, at.cursor.machine);

    enable(actions, "add", can_add);
    enable(actions, "change", on_lot || can_add);
    enable(actions, "split", on_lot && lot.quantity >= 2);
    enable(actions, "delete", on_lot);
    enable(actions, "move", on_lot);
    enable(actions, "lock-machine", on_day);
    enable(actions, "unlock-all", on_plan && has_locked_lot(at.evaluation));
    enable(actions, "freeze", on_plan);
    enable(actions, "repair", on_plan && !lw_evaluation_is_valid(at.evaluation));
    g_simple_action_set_state(enable(actions, "lock", on_lot), g_variant_new_boolean(lot.locked));
    g_simple_action_set_state(enable(actions, "shifts", on_day), g_variant_new_int32(work.shifts));
    g_simple_action_set_state(
        enable(actions, "overtime",
               on_day && (work.overtime || (work.shifts > 0 && work.shifts < LW_SHIFTS))),
        g_variant_new_boolean(work.overtime));
}

static const struct {
    const char *key;
    const char *action;
} shortcuts[] = {
    {"Return", "plan.change"},
    {"KP_Enter", "plan.change"},
    {"a", "plan.add"},
    {"Insert", "plan.add"},
    {"s", "plan.split"},
    {"Delete", "plan.delete"},
    {"l", "plan.lock"},
    {"o", "plan.overtime"},
    {"0", "plan.shifts(0)"},
    {"1", "plan.shifts(1)"},
    {"2", "plan.shifts(2)"},
    {"3", "plan.shifts(3)"},
    {"<Control>Left", "plan.move((-1, 0))"},
    {"<Control>Right", "plan.move((1, 0))"},
    {"<Control>Up", "plan.move((0, -1))"},
    {"<Control>Down", "plan.move((0, 1))"},
};

void lw_editing_add_shortcuts(LwGanttView *view)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        g_autofree char *name = NULL;
        g_autoptr(GVariant) target = NULL;
        g_action_parse_detailed_name(shortcuts[i].action, &name, &target, NULL);
        GtkShortcut *shortcut = gtk_shortcut_new(
            gtk_shortcut_trigger_parse_string(shortcuts[i].key), gtk_named_action_new(name));
        gtk_shortcut_set_arguments(shortcut, target);
        gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
    }
    gtk_widget_add_controller(GTK_WIDGET(view), controller);
}

static void add_item(GMenu *menu, const char *label, const char *action)
{
    g_autoptr(GMenuItem) item = g_menu_item_new(label, action);
    for (gsize i = G_N_ELEMENTS(shortcuts); i-- > 0;) {
        if (g_str_equal(shortcuts[i].action, action))
            g_menu_item_set_attribute(item, "accel", "s", shortcuts[i].key);
    }
    g_menu_append_item(menu, item);
}

/* Both return a menu that their parent owns. */
static GMenu *add_section(GMenu *menu)
{
    g_autoptr(GMenu) section = g_menu_new();
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    return section;
}

static GMenu *add_submenu(GMenu *menu, const char *label)
{
    g_autoptr(GMenu) submenu = g_menu_new();
    g_menu_append_submenu(menu, label, G_MENU_MODEL(submenu));
    return submenu;
}

static void add_lot_items(GMenu *menu)
{
    GMenu *section = add_section(menu);
    add_item(section, _("_Change Lot…"), "plan.change");
    add_item(section, _("_Split Lot…"), "plan.split");
    GMenu *moves = add_submenu(section, _("_Move Lot"));
    add_item(moves, _("_Earlier"), "plan.move((-1, 0))");
    add_item(moves, _("_Later"), "plan.move((1, 0))");
    add_item(moves, _("To the Machine _Above"), "plan.move((0, -1))");
    add_item(moves, _("To the Machine _Below"), "plan.move((0, 1))");
    add_item(section, _("_Delete Lot"), "plan.delete");
    add_item(section, _("_Locked"), "plan.lock");
}

static void add_day_items(GMenu *menu)
{
    GMenu *section = add_section(menu);
    add_item(section, _("_Add Lot…"), "plan.add");
    GMenu *choices = add_submenu(section, _("S_hifts"));
    for (int shifts = 0; shifts <= LW_SHIFTS; shifts++) {
        g_autofree char *label = lw_describe_shifts(shifts, FALSE);
        g_autofree char *action = g_strdup_printf("plan.shifts(%d)", shifts);
        add_item(choices, label, action);
    }
    add_item(section, _("_Overtime"), "plan.overtime");
}

GMenuModel *lw_editing_dup_menu(LwGanttView *view, int day)
{
    Subject at = get_subject(view);
    GMenu *menu = g_menu_new();
    if (at.lot != LW_NONE)
        add_lot_items(menu);
    if (at.work != NULL) {
        add_day_items(menu);
        day = at.cursor.day;
    }

    GMenu *locks = add_section(menu);
    if (at.work != NULL)
        add_item(locks, _("Lock All Lots of This Machine"), "plan.lock-machine");
    if (day != LW_NONE && day + 1 != at.evaluation->plan->frozen_days) {
        g_autofree char *date = lw_format_day(at.evaluation->problem->plant, day);
        g_autofree char *label = g_strdup_printf(_("_Freeze Through %s"), date);
        g_autofree char *action = g_strdup_printf("plan.freeze(%d)", day + 1);
        add_item(locks, label, action);
    }
    if (at.evaluation->plan->frozen_days > 0)
        add_item(locks, _("_Unfreeze All Days"), "plan.freeze(0)");
    if (at.work == NULL)
        add_item(locks, _("Unlock All Lots"), "plan.unlock-all");
    return G_MENU_MODEL(menu);
}
