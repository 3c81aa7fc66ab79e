cli_sources += files('export.c', 'import-report.c', 'import.c')
