install_data('molding-shop.xlsx', 'open-orders.csv',
  install_dir: datadir / 'lotwright/examples/spreadsheets')
