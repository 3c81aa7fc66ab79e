core_sources += files('cbc.cpp', 'coin.cpp', 'mip.c')
