cli_sources += files('generate.c')
