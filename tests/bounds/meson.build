core_tests += {'mip': files('test-mip.c')}
