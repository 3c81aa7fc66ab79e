core_sources += files('cbc.cpp', 'coin.cpp', 'lp.cpp', 'mip.c')
