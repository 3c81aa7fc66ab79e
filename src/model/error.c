#include "model/error.h"

GQuark lw_error_quark(void)
{
    return g_quark_from_static_string("lw-error");
}

gboolean lw_fail(GError **error, LwError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(LW_ERROR, code, format, arguments));
    va_end(arguments);
    return FALSE;
}
