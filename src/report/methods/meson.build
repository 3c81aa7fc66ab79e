core_sources += files('contest-views.c')
