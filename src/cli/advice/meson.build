cli_sources += files('common.c', 'explain.c', 'print-comparison.c', 'roll.c', 'scenario.c', 'stress.c')
