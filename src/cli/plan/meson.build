cli_sources += files('check.c', 'solve.c', 'summary.c')
