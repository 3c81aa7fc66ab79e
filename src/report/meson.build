core_sources += files('dispatch.c')
subdir('methods')
