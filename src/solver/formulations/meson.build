core_sources += files('thesis.c')
