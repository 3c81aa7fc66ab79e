ui_resources += gnome.compile_resources('views-resources', 'views.gresource.xml', c_name: 'lw_views')
