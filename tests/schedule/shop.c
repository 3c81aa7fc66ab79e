#include "schedule/shop.h"

#include "solver/search/search.h"

LwProject *shop_new(void)
{
    return lw_test_parse(
        "<plant name='Shop &lt;b&gt;' start='2027-01-04' days='3' currency='EUR'>"
        "<rules shift-seconds='28800' overtime-seconds='7200' setup-cost-per-hour='360'/>"
        "<workforce operators='3' wage='100' overtime-wage='50' overtime-limit='2'/>"
        "<machine-type id='T1' cost-per-hour='36' setup-seconds='1800'/>"
        "<machine-type id='T2' cost-per-hour='36'/>"
        "<machine id='M1' type='T1'/><machine id='M2' type='T1'/><machine id='M3' type='T2'/>"
        "<mold id='F1' name='R&amp;D &lt;1&gt;' version-seconds='360'><fits type='T1'/></mold>"
        "<mold id='F2' copies='2'><fits type='T1'/></mold>"
        "<product id='A' name='=1+1' mold='F1' cycle-seconds='36' holding-cost='0.1'"
        " backlog-cost='2'><demand day='1' quantity='500'/></product>"
        "<product id='B' name='Kalıp İç' mold='F1' cycle-seconds='36' holding-cost='0.1'"
        " backlog-cost='2'><demand day='1' quantity='400'/></product>"
        "<product id='0010' mold='F2' cycle-seconds='36' holding-cost='0.1' backlog-cost='2'>"
        "<demand day='2' quantity='400'/></product>"
        "<calendar machine='M3' shifts='1'/>"
        "</plant>"
        "<plan name='By hand'>"
        "<work machine='M1' day='1' shifts='2'><lot product='A' quantity='400'/>"
        "<lot product='B' quantity='400'/><lot product='0010' quantity='400'/></work>"
        "<work machine='M2' day='2' shifts='1'><lot product='A' quantity='200'/></work>"
        "</plan>");
}

LwEvaluation *shop_evaluate(void)
{
    g_autoptr(LwProject) project = shop_new();
    return lw_test_evaluate(project);
}

LwEvaluation *plant_evaluate(const char *name)
{
    g_autofree char *path = g_strdup_printf("tests/plants/%s.lotw", name);
    g_autoptr(LwProject) project = lw_test_load(path);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    g_autoptr(LwPlan) plan = lw_construct_plan(problem);
    return lw_evaluate(problem, plan);
}
