core_tests += {
  'bounds': files('test-bounds.c'),
  'mip': files('test-mip.c'),
}
