core_tests += {
  'sheets': files('sheets-csv.c', 'sheets-values.c', 'sheets-workbooks.c', 'sheets.c'),
  'import': files(
    'import-command.c',
    'import-orders.c',
    'import-plants.c',
    'import-tables.c',
    'import.c',
  ),
}
window_tests += {'import-dialog': files('import-dialog.c')}
