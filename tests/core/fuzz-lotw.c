/* Whatever is read must evaluate, and must survive a save unchanged. */
#include "io/lotw.h"
#include "model/evaluate.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LwProject) project = lw_lotw_parse((const char *)data, size, "fuzz", &error);
    if (project == NULL) {
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        return 0;
    }
    const LwScenario *base = lw_project_get_scenario(project, 0);
    g_autoptr(LwProblem) problem = lw_problem_new(base->plant, &error);
    g_assert_no_error(error);
    for (guint i = 0; i < base->plans->len; i++)
        lw_evaluation_unref(lw_evaluate(problem, lw_scenario_get_plan(base, i)));

    g_autoptr(GBytes) saved = lw_lotw_serialize(project);
    g_autoptr(LwProject) again =
        lw_lotw_parse(g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), "saved", &error);
    g_assert_no_error(error);
    g_autoptr(GBytes) saved_again = lw_lotw_serialize(again);
    g_assert_true(g_bytes_equal(saved, saved_again));
    return 0;
}
