cli_sources += files('compare.c', 'contest-output.c', 'generate.c', 'model.c', 'sizes.c')
