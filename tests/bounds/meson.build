core_tests += {
  'bounds-curves': files('test-curves.c'),
  'bounds-plants': files('test-plants.c'),
  'bounds-tiny': files('test-tiny.c'),
  'mip': files('test-mip.c'),
}
