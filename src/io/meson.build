core_sources += files('file.c', 'lotw-fields.c', 'lotw-read.c', 'lotw-write.c', 'program.c', 'xml.c')
subdir('sheets')
