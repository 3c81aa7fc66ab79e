ui_resources += gnome.compile_resources('methods-resources', 'methods.gresource.xml', c_name: 'lw_methods')
