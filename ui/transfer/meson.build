ui_resources += gnome.compile_resources('transfer-resources', 'transfer.gresource.xml',
  c_name: 'lw_transfer')
