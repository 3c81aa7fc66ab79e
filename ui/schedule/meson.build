ui_resources += gnome.compile_resources('schedule-resources', 'schedule.gresource.xml',
  c_name: 'lw_schedule')
