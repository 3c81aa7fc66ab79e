ui_resources += gnome.compile_resources('advice-resources', 'advice.gresource.xml', c_name: 'lw_advice')
