ui_resources = [icon_resources]
subdir('shell')
ui_resources = []
subdir('editors')
subdir('transfer')
subdir('views')
subdir('schedule')
subdir('advice')
subdir('methods')
