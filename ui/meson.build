ui_resources = [icon_resources]
subdir('shell')
subdir('editors')
subdir('transfer')
subdir('views')
subdir('schedule')
subdir('advice')
subdir('methods')
