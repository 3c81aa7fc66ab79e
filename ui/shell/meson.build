ui_resources += gnome.compile_resources('shell-resources', 'shell.gresource.xml', c_name: 'lw_shell')
