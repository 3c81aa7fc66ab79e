#include "app/application.h"
#include "io/program.h"
#include "solver/solve.h"

#include <unistd.h>

int main(int argc, char **argv)
{
    lw_program_init("lotwright");
    GApplication *application = G_APPLICATION(lw_application_new());
    int status = g_application_run(application, argc, argv);
    g_object_unref(application);
    if (lw_solve_has_workers())
        _exit(status);
    return status;
}
