core_sources += files('prover.c')
