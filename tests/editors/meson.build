core_tests += {'checks': files('checks.c')}
