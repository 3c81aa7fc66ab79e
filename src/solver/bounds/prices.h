/* First guesses at the prices of a pool's rows. Any prices give a true bound; good ones save time.
 */
#pragma once

#include "solver/bounds/pool.h"

/* They charge `second_price` for all working time, and nothing else. */
double *lw_prices_guess(const LwPool *pool, double second_price);
/* For a split pool, from the prices of the `n_rows` that it has in common with the plain one. */
double *lw_prices_guess_split(const LwPool *pool, const double *plain_prices, int n_rows);
