#include "fixtures.h"

#include "io/lotw.h"

LwProject *lw_fixture_new(int days, int operators, const char *day_start, const char *plant,
                          const char *plan_attributes, const char *plan)
{
    g_autofree char *xml =
        g_strdup_printf("<plant start='2027-01-04' days='%d'>"
                        "<rules shift-seconds='1000' setup-cost-per-hour='3600' day-start='%s'/>"
                        "<workforce operators='%d' wage='1'/>"
                        "<machine-type id='T' setup-seconds='100'/>%s</plant>"
                        "<plan name='Plan' %s>%s</plan>",
                        days, day_start, operators, plant, plan_attributes, plan);

    return lw_test_parse(xml);
}

LwProject *lw_fixture_new_random(guint32 seed, gboolean locks)
{
    LwProject *project = lw_project_new(lw_tiny_plant_new(seed, LW_TINY_EVERYTHING));
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);

    lw_scenario_add_plan(lw_project_get_scenario(project, 0),
                         lw_tiny_plan_new(problem, seed, locks));
    return project;
}

char *lw_fixture_dup_text(const LwProject *project)
{
    g_autoptr(GBytes) bytes = lw_lotw_serialize(project);

    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}
