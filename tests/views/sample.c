#include "sample.h"

#include "support/tiny.h"

/* P takes 0.01 h a unit on type A and 0.02 h on B; Q takes 0.02 h.
 *
 *   A1, day 1:  8 h staffed; P for 2 h, a setup of 0.5 h, Q for 2 h
 *   A1, day 2: 10 h staffed, with overtime; P for 4 h
 *   B1, day 3: 16 h staffed; P for 8 h
 *
 * P's supply reaches 250, 650 and 1,050 against dues of 350, 950 and 1,450. R is never made. */
static const char sample[] =
    "<plant name='R&amp;D &lt;1&gt;' start='2027-01-04' days='3' currency='EUR'>"
    "<rules shift-seconds='28800' overtime-seconds='7200' setup-cost-per-hour='100'/>"
    "<workforce operators='4' wage='50' overtime-wage='20' overtime-limit='2'/>"
    "<machine-type id='A' name='R&amp;D &lt;1&gt;' cost-per-hour='10' setup-seconds='1800'/>"
    "<machine-type id='B' cost-per-hour='20'/>"
    "<machine id='A1' type='A'/><machine id='A2' type='A'/><machine id='B1' type='B'/>"
    "<mold id='F' copies='2'><fits type='A'/><fits type='B' cycle-factor='2'/></mold>"
    "<mold id='G' name='Kalıp İç'><fits type='A'/></mold>"
    "<mold id='H'><fits type='A'/><fits type='B' cycle-factor='2'/></mold>"
    "<product id='P' mold='F' cycle-seconds='36' stock='50' backlog='150' backlog-cost='2'>"
    "<demand day='1' quantity='200'/><demand day='2' quantity='600'/>"
    "<demand day='3' quantity='500'/></product>"
    "<product id='Q' mold='G' cycle-seconds='72'><demand day='1' quantity='100'/></product>"
    "<product id='R' name='=1+1' mold='H' cycle-seconds='36' backlog-cost='3'>"
    "<demand day='2' quantity='300'/></product>"
    "<calendar machine='A2' day='3' shifts='0'/>"
    "</plant><plan name='Plan 1'>"
    "<work machine='A1' day='1' shifts='1'>"
    "<lot product='P' quantity='200'/><lot product='Q' quantity='100'/></work>"
    "<work machine='A1' day='2' shifts='1' overtime='true'><lot product='P' quantity='400'/></work>"
    "<work machine='B1' day='3' shifts='2'><lot product='P' quantity='400'/></work>"
    "</plan>";

LwProject *lw_sample_new(void)
{
    return lw_test_parse(sample);
}

LwEvaluation *lw_sample_evaluate(void)
{
    g_autoptr(LwProject) project = lw_sample_new();

    return lw_test_evaluate(project);
}

LwEvaluation *lw_sample_evaluate_random(guint32 seed)
{
    g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
    g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
    g_autoptr(LwPlan) plan = lw_tiny_plan_new(problem, seed, FALSE);

    return lw_evaluate(problem, plan);
}

LwSpot lw_sample_find_spot(const LwChart *chart, LwBox box, const char *heading)
{
    for (int y = 0; y < box.height; y += 18) {
        for (int x = 0; x < box.width; x += 50) {
            LwSpot spot;

            if (lw_chart_find_spot(chart, box, box.x + x, box.y + y, &spot) &&
                g_str_has_prefix(spot.tooltip, heading))
                return spot;
            lw_spot_clear(&spot);
        }
    }
    g_error("No spot of \"%s\" starts with \"%s\"", chart->title, heading);
}
