core_sources += files('generate.c', 'identical.c', 'industrial.c', 'tv-parts.c')
