subdir('gantt')
