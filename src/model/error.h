#pragma once

#include <glib.h>

#define LW_ERROR (lw_error_quark())

/* Messages are translated and name the place and the cause. */
typedef enum {
    LW_ERROR_INVALID,      /* bad data or usage */
    LW_ERROR_TOO_LARGE,    /* past a limit, or past the memory */
    LW_ERROR_NEWER_FORMAT, /* written by a later release */
    LW_ERROR_AMBIGUOUS,    /* the user has to choose a reading */
    LW_ERROR_UNSUPPORTED,  /* the chosen method cannot express the plant */
    LW_ERROR_LOCKS,        /* no plan keeps all the locks */
    LW_ERROR_FAILED,
} LwError;

GQuark lw_error_quark(void);

/* Sets an LW_ERROR and returns FALSE, for `return lw_fail(...)`. */
gboolean lw_fail(GError **error, LwError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
