/* The document and its undo, without a window. */
#include "app/document.h"
#include "app/history.h"
#include "io/lotw.h"
#include "model/proof.h"
#include "support/support.h"
#include "support/tiny.h"

static LwDocument *open_document(LwProject *project)
{
    LwDocument *document = lw_document_new();
    lw_document_reset(document, project, NULL);
    return document;
}

static void edit_at_random(LwDraft *draft, GRand *dice)
{
    LwPlant *plant = draft->scenario->plant;
    if (plant->n_products > 0 && g_rand_int_range(dice, 0, 8) == 0) {
        lw_scenario_remove_rows(draft->scenario, LW_TABLE_PRODUCTS, (gboolean[]){TRUE, 0, 0});
    } else if (g_rand_boolean(dice)) {
        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        draft->plan = plant->n_products > 0 ? lw_tiny_plan_new(problem, g_rand_int(dice), TRUE)
                                            : lw_plan_new(NULL);
        lw_scenario_add_plan(draft->scenario, draft->plan);
    } else {
        plant->settings.wage = g_rand_double(dice);
    }
}

static void assert_saves_as(const LwProject *project, GBytes *expected)
{
    g_autoptr(GBytes) bytes = lw_lotw_serialize(project);
    g_assert_true(g_bytes_equal(bytes, expected));
}

static void test_undo_restores_the_same_file(void)
{
    const int steps = 12;
    for (guint32 seed = 0; seed < 10; seed++) {
        g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
        g_autoptr(LwDocument) document =
            open_document(lw_project_new(lw_tiny_plant_new(seed, LW_TINY_EVERYTHING)));
        g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
        for (int i = 0; i < steps; i++) {
            g_ptr_array_add(files, lw_lotw_serialize(lw_document_get_project(document)));
            g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
            edit_at_random(draft, dice);
            g_assert_true(lw_document_commit(document, draft, "Edit", NULL));
        }
        for (int i = steps - 1; i >= 0; i--) {
            g_assert_true(lw_document_is_modified(document));
            lw_document_undo(document);
            assert_saves_as(lw_document_get_project(document), files->pdata[i]);
        }
        g_assert_false(lw_document_is_modified(document));
        g_assert_null(lw_document_get_undo_label(document));
        for (int i = 1; i < steps; i++) {
            lw_document_redo(document);
            assert_saves_as(lw_document_get_project(document), files->pdata[i]);
        }
    }
}

static void test_packed_states_come_back(void)
{
    g_autoptr(LwProject) first = lw_test_load("tests/formats/version-1.lotw");
    g_autoptr(GBytes) file = lw_lotw_serialize(first);
    g_autoptr(LwHistory) history = lw_history_new(lw_project_copy(first), 0);
    lw_history_push(history, lw_project_new(lw_plant_new()), "Clear");
    g_assert_null(lw_history_peek(history, -1)->project);
    lw_history_move(history, -1);
    assert_saves_as(lw_history_peek(history, 0)->project, file);
    g_assert_null(lw_history_peek(history, 1)->project);
}

static void test_edits_outdate_plans(void)
{
    g_autoptr(LwDocument) document = open_document(lw_test_load("tests/formats/version-1.lotw"));
    lw_document_select(document, 1, LW_NONE);
    g_assert_cmpfloat(lw_document_get_evaluation(document)->cost, ==, 600);

    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
    draft->scenario->plant->products[0].backlog_cost = -1;
    g_autoptr(GError) error = NULL;
    g_assert_false(lw_document_commit(document, draft, "Edit", &error));
    lw_assert_contains(error->message, "Products, P1: Lateness cost");
    g_assert_false(lw_document_is_modified(document));

    draft->scenario->plant->products[0].backlog_cost = 3;
    g_assert_true(lw_document_commit(document, draft, "Edit", NULL));
    const LwEvaluation *evaluation = lw_document_get_evaluation(document);
    g_assert_cmpfloat(evaluation->cost, ==, 900);
    g_assert_true(lw_plan_is_out_of_date(evaluation->plan, evaluation->problem));
    g_assert_cmpint(lw_evaluation_get_proof(evaluation, NULL), ==, LW_PROOF_NONE);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/document/undo-restores-the-same-file", test_undo_restores_the_same_file);
    g_test_add_func("/document/packed-states-come-back", test_packed_states_come_back);
    g_test_add_func("/document/edits-outdate-plans", test_edits_outdate_plans);
    return g_test_run();
}
