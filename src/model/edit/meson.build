core_sources += files('consequence.c', 'edit.c')
