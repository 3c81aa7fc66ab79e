/* The page of a window without a plant: ways to begin, examples and recent files. */
#pragma once

#include <adwaita.h>

#define LW_TYPE_WELCOME (lw_welcome_get_type())
G_DECLARE_FINAL_TYPE(LwWelcome, lw_welcome, LW, WELCOME, AdwBin)
