app_sources += files('methods.c', 'methods-page.c', 'model-export.c', 'template-dialog.c')
