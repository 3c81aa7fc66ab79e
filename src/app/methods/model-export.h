/* Saving a model for another solver. */
#pragma once

#include "app/window.h"
#include "solver/formulations/model.h"

/* Asks for an LP or MPS file, and writes the model of the plant on screen there. */
void lw_export_model(LwWindow *window, const LwModelOptions *options);
