#include "app/parts.h"

__attribute__((weak)) void lw_editors_install(LwWindow *window)
{
}
__attribute__((weak)) void lw_transfer_install(LwWindow *window)
{
}
__attribute__((weak)) void lw_views_install(LwWindow *window)
{
}
__attribute__((weak)) void lw_schedule_install(LwWindow *window)
{
}
__attribute__((weak)) void lw_advice_install(LwWindow *window)
{
}
__attribute__((weak)) void lw_methods_install(LwWindow *window)
{
}
