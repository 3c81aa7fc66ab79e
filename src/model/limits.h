/* What Lotwright accepts. docs/limits.md states the same figures. */
#pragma once

#define LW_MAX_DAYS 400
#define LW_MAX_ORDER_DAY 36600 /* orders and calendar entries may lie far past the horizon */
#define LW_MAX_MACHINES 2500   /* and machine types */
#define LW_MAX_PRODUCTS 25000  /* and molds */
#define LW_MAX_ROWS 2000000    /* of any other table */
#define LW_MAX_SCENARIOS 100
#define LW_MAX_TEXT_BYTES 1000
#define LW_MAX_QUANTITY 1e9
#define LW_MAX_LOT 1e15 /* a lot may serve many orders */
#define LW_MAX_ELEMENTS 3000000
#define LW_MAX_SECONDS 1e8
#define LW_MAX_MONEY 1e9
#define LW_MAX_FILE_BYTES (128 << 20)
#define LW_MAX_NESTING 64
