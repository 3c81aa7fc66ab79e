ui_resources += gnome.compile_resources('editors-resources', 'editors.gresource.xml',
  c_name: 'lw_editors')
