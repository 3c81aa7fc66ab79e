core_sources += files('checks.c', 'loads.c')
