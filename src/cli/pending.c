#include "cli/cli.h"

__attribute__((weak)) int lw_command_model(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_generate(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_compare(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_import(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_export(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_report(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_explain(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_scenario(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_roll(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
__attribute__((weak)) int lw_command_stress(GStrv arguments, GError **error)
{
    return LW_EXIT_BAD_INPUT;
}
