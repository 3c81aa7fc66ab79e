cli_sources += files('options.c', 'text-table.c')
